"""The layers that a dead load is built up from."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ....engine.base.display import Units, exact_length
from ....engine.base.errors import InputError
from ....engine.site.layers import materials, read_layer
from ...qt import translate
from ..common.entry_table import Entry, EntryTable
from ..common.inputs import ChoiceInput, QuantityInput, TextInput
from ..common.quantities import AREA_LOAD, DIMENSION

_OTHER = ""  # the choice of a layer that is not in the table
_THICKNESS = "0.5 in"
# What is offered for the first layers of each use.
_USUAL = {
    "roof": ("Asphalt shingles", "Plywood", "Gypsum board"),
    "floor": ("Hardwood flooring, 7/8 in", "Subflooring, 3/4 in", "Gypsum board"),
    "deck": ("Wood decking, 2 in",),
    "ceiling": ("Gypsum board",),
}


def _of(name: str) -> Entry:
    return {"material": name, **({"thickness": _THICKNESS} if materials()[name].per_inch else {})}


def _spelled(typed: object) -> Entry:
    """With the table's own name for its material."""
    try:
        layer = read_layer(typed, "")
    except InputError:
        return dict(typed) if isinstance(typed, Mapping) else {"material": str(typed)}
    thickness = {"thickness": exact_length(layer.thickness)} if layer.thickness else {}
    return {**thickness, **(typed if isinstance(typed, Mapping) else {}), "material": layer.name}


class LayersTable(EntryTable):
    def __init__(self, units: Units) -> None:
        headings = translate("BeamWorkbench", "Layer"), translate("BeamWorkbench", "Weight")
        super().__init__(headings, translate("BeamWorkbench", "Add a layer"))
        self._units, self.use = units, "floor"
        choices = {name: name for name in sorted(materials())}
        choices[_OTHER] = translate("BeamWorkbench", "Something else…")
        add = self.form.add
        add("choice", translate("BeamWorkbench", "Material"), ChoiceInput(choices))
        add("material", translate("BeamWorkbench", "Name"), TextInput())
        add("thickness", translate("BeamWorkbench", "Thickness"), QuantityInput(units, DIMENSION))
        add("weight", translate("BeamWorkbench", "Weight"), QuantityInput(units, AREA_LOAD))
        self.connect_form()

    def set_layers(self, layers: Sequence[object]) -> None:
        self.set_entries([_spelled(each) for each in layers])

    def cells(self, entry: Entry) -> Sequence[str]:
        name = entry.get("material", "")
        if "thickness" in entry:
            name += f", {DIMENSION.text(entry['thickness'], self._units)}"
        try:
            return name, self._units.area_load(read_layer(entry, "").psi)
        except InputError:
            return name, "?"

    def new_entry(self) -> Entry:
        usual, have = _USUAL[self.use], {entry.get("material") for entry in self.entries}
        return _of(next((name for name in usual if name not in have), usual[-1]))

    def field_values(self, entry: Entry) -> Entry:
        material = materials().get(entry.get("material", ""))
        if material is None or "weight" in entry:
            return {
                "choice": _OTHER,
                "material": entry.get("material"),
                "weight": entry.get("weight"),
            }
        thickness = {"thickness": entry.get("thickness")} if material.per_inch else {}
        return {"choice": material.name, **thickness}

    def changed(self, entry: Entry, name: str, value: Any) -> Entry:
        if name == "choice":
            other = {"material": translate("BeamWorkbench", "Other"), "weight": None}
            return _of(value) if value else other
        found = super().changed(entry, name, value)
        return {"weight": None, **found} if "weight" in entry else found
