"""The area loads and the uses that are given by name, and the pieces that they lie on."""

from __future__ import annotations

from collections import defaultdict

from ..doubts import Doubt
from ..model import Piece
from .pressure import Cover, Entry, Pressure, pressure_of
from .structure import Structure


class Given:
    def __init__(self, structure: Structure) -> None:
        self._structure, self._settings = structure, structure.settings
        self.of_use = {use: pressure_of(load) for use, load in self._settings.use_loads.items()}
        # By key, then by the index of the area load: the decking that it lies on.
        self.entries: dict[str, dict[int, list[Piece]]] = defaultdict(dict)
        self.named: dict[str, list[str]] = defaultdict(list)
        self.through: dict[str, list[str]] = defaultdict(list)  # named by what carries it
        self.on_decking: dict[Piece, list[int]] = defaultdict(list)  # indices of area loads
        self.decking_uses: dict[Piece, list[str]] = defaultdict(list)
        self.used: set[str] = set()  # the uses whose loads lie on some plane
        self._place_loads()

    def _place_loads(self) -> None:
        structure, loads = self._structure, self._settings.area_loads
        self.pressures = [pressure_of(e, self._settings.use_loads.get(e.use)) for e in loads]
        for index, load in enumerate(loads):
            chosen = structure.named(load.on)
            under = ((piece, structure.framing_of(piece)) for piece in chosen)
            sheets = {piece: keys for piece, keys in under if keys or piece.role == "decking"}
            for piece, keys in sheets.items():
                self.on_decking[piece].append(index)
                for key in keys:
                    self.entries[key].setdefault(index, []).append(piece)
            for piece in (piece for piece in chosen if piece not in sheets):
                self.entries[piece.key][index] = []
        for name, use in self._settings.uses.items():
            for piece in structure.named([name]):
                decking = piece.role == "decking"
                if decking:
                    self.decking_uses[piece].append(use)
                for key in structure.under_decking(piece) if decking else [piece.key]:
                    self.named[key].append(use)
                for each in structure.carried(piece) if piece.role in ("beam", "ledger") else ():
                    if each.role in ("joist", "rafter"):
                        self.through[each.key].append(use)

    def dead_on(self, layer: Piece) -> float:
        """psi that are put on it by name."""
        indices = self.on_decking.get(layer, ())
        return sum(dict(self.pressures[index].values).get("D", 0.0) for index in indices)

    def with_entries(self, piece: Piece, usual: Cover, uses: tuple[str, ...], named: bool) -> Cover:
        """An entry with live load or snow names the use. Dead load alone lies on what is there."""
        key, entries = piece.key, []
        adds, roofed = self._structure.own_of(piece).adds, uses == ("roof",) and usual.base
        total: dict[str, float] = defaultdict(float)
        for case, psi in (
            each for index in self.entries[key] for each in self.pressures[index].values
        ):
            total[case] += abs(psi)
        for index, decking in self.entries[key].items():
            load, pressure = self._settings.area_loads[index], self.pressures[index]
            beneath = any(key in each.overhead for each in decking) and uses != (load.use,)
            guessed = not named and {load.use, uses[0]} <= {"floor", "deck"}
            other = beneath or not (guessed or load.use in uses)
            entry = Entry(pressure, None, tuple(decking), other)
            if (is_whole(entry) or not usual.base) and not (roofed and load.use != "roof"):
                entry = entry._replace(under=self.of_use.get(load.use), adds=False)
                self.used.add(load.use)
            under = (
                dict((entry.under or usual.base or pressure).values)
                if entry.under or not is_whole(entry) or "D" not in dict(pressure.values)
                else {}
            )
            if under and len(pressure.values) == 1:
                under = self._with_site(under, entry.under or usual.base)
            lowers = any(total[case] < abs(under.get(case, 0.0)) for case, _ in pressure.values)
            if (
                lowers
                and not entry.adds
                and len(pressure.values) < len(under)
                and adds is not False
            ):
                reason = f'The area load "{load.name}" is less than the load that it would replace.'
                doubt = None if adds else Doubt("replaces", load.name, key, reason)
                entry = entry._replace(adds=True, doubt=doubt)
            entries.append(entry)
        return usual._replace(entries=tuple(entries))

    def _with_site(self, values: dict[str, float], of: Pressure | None) -> dict[str, float]:
        """Roughly, to tell an area load that adds to a roof's from one that replaces it."""
        site = self._settings.site
        if not (site and of and of.from_site):
            return values
        return {
            case: (site.ground_snow or 0.0) * (case == "S") for case, _ in of.from_site
        } | values


def is_whole(entry: Entry) -> bool:
    """Whether it gives the whole load of a use, and not a layer on top of one."""
    imposed = any(case != "D" for case, _ in entry.pressure.values)
    return not entry.adds and bool(imposed or entry.under or entry.pressure.from_site)
