"""The tables of a member's loads, supports and notches."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from ....engine.base.display import Units
from ....engine.model import WINDS, AxialLoad, LateralLoad, LineLoad, Load, Support
from ...qt import translate
from ..common import captions
from ..common.entry_table import Entry, EntryTable
from ..common.inputs import ChoiceInput, QuantityInput, TextInput
from ..common.quantities import AREA_LOAD, DIMENSION, FORCE, LENGTH, LINE_LOAD, Quantity
from ..common.tables import TextTable

_SHAPES = {
    "line": ("line", "line_end", "from", "to"),
    "area": ("area", "width", "from", "to"),
    "point": ("point", "at"),
}
_POST_SHAPES = {
    "axial": ("axial", "eccentricity", "eccentricity_weak"),
    "line": ("line", "axis"),
    "area": ("area", "width", "axis"),
}
_ANY_SHAPE = ("case", "applied", "label")


def _text(entry: Entry, key: str, kind: Quantity, units: Units, blank: str = "…") -> str:
    return kind.text(entry[key], units) if entry.get(key) else blank


def _from_left() -> str:
    return translate("BeamWorkbench", "Level distance from the member's left end in the sketch")


class LoadTable(EntryTable):
    def __init__(self, units: Units) -> None:
        headings = (
            translate("BeamWorkbench", "Case"),
            translate("BeamWorkbench", "Load"),
            translate("BeamWorkbench", "Where"),
        )
        super().__init__(headings, translate("BeamWorkbench", "Add load"))
        self._units = units
        shapes = {
            "point": translate("BeamWorkbench", "Point load"),
            "line": translate("BeamWorkbench", "Line load"),
            "area": translate("BeamWorkbench", "Area load"),
        }
        faces = {
            "top": translate("BeamWorkbench", "On top"),
            "side": translate("BeamWorkbench", "Hung on the side"),
        }
        add = self.form.add
        add("case", translate("BeamWorkbench", "Case"), ChoiceInput(captions.cases()))
        add("shape", translate("BeamWorkbench", "Kind"), ChoiceInput(shapes))
        self._add_amounts()
        self._add_places()
        tip = translate(
            "BeamWorkbench",
            "A load that hangs on the side counts fully in shear, even near a support.",
        )
        add("applied", translate("BeamWorkbench", "Applied"), ChoiceInput(faces), tip)
        add("label", translate("BeamWorkbench", "Label"), TextInput())
        self.connect_form()

    def _add_amounts(self) -> None:
        add, units = self.form.add, self._units
        tip = translate("BeamWorkbench", "Down is positive; give uplift with a minus sign.")
        for name, kind in (("point", FORCE), ("line", LINE_LOAD), ("area", AREA_LOAD)):
            add(name, translate("BeamWorkbench", "Load"), QuantityInput(units, kind), tip)
        add(
            "line_end",
            translate("BeamWorkbench", "Tapers to"),
            QuantityInput(units, LINE_LOAD, placeholder=translate("BeamWorkbench", "uniform")),
        )
        add("width", translate("BeamWorkbench", "Width carried"), QuantityInput(units, LENGTH))

    def _add_places(self) -> None:
        for name, title, blank in (
            ("at", translate("BeamWorkbench", "At"), ""),
            ("from", translate("BeamWorkbench", "From"), translate("BeamWorkbench", "left end")),
            ("to", translate("BeamWorkbench", "To"), translate("BeamWorkbench", "right end")),
        ):
            field = QuantityInput(self._units, LENGTH, placeholder=blank)
            self.form.add(name, title, field, _from_left())

    @staticmethod
    def _shape(entry: Entry) -> str:
        return next((shape for shape in _SHAPES if shape in entry), "line")

    def new_entry(self) -> Entry:
        return {"case": "L", "point": ""}

    def field_values(self, entry: Entry) -> Entry:
        shape = self._shape(entry)
        values = {name: entry.get(name) or None for name in (*_ANY_SHAPE, *_SHAPES[shape])}
        return {**values, "shape": shape, "applied": entry.get("applied", "top")}

    def changed(self, entry: Entry, name: str, value: Any) -> Entry:
        if name == "shape":
            kept = {key: entry[key] for key in (*_ANY_SHAPE, *_SHAPES[value]) if key in entry}
            return {value: "", **kept}
        if name in _SHAPES:
            value = value or ""  # a blank amount still tells the shape
        return super().changed(entry, name, None if (name, value) == ("applied", "top") else value)

    def cells(self, entry: Entry) -> Sequence[str]:
        units, shape, case = self._units, self._shape(entry), str(entry.get("case", ""))
        if shape == "point":
            return case, _text(entry, "point", FORCE, units), _text(entry, "at", LENGTH, units)
        amount = _text(entry, shape, AREA_LOAD if shape == "area" else LINE_LOAD, units)
        if shape == "area":
            amount += f" × {_text(entry, 'width', LENGTH, units)}"
        elif "line_end" in entry:
            amount += f" → {_text(entry, 'line_end', LINE_LOAD, units)}"
        if "from" not in entry and "to" not in entry:
            return case, amount, translate("BeamWorkbench", "all along")
        start = _text(entry, "from", LENGTH, units, "0")
        end = _text(entry, "to", LENGTH, units, translate("BeamWorkbench", "end"))
        return case, amount, f"{start} – {end}"


class AxialTable(EntryTable):
    """A post's loads, along it and across it."""

    def __init__(self, units: Units) -> None:
        headings = (
            translate("BeamWorkbench", "Case"),
            translate("BeamWorkbench", "Load"),
            translate("BeamWorkbench", "Off center"),
        )
        super().__init__(headings, translate("BeamWorkbench", "Add load"))
        self._units, add = units, self.form.add
        shapes = {
            "axial": translate("BeamWorkbench", "Along the post"),
            "line": translate("BeamWorkbench", "Across, per length"),
            "area": translate("BeamWorkbench", "Across, per area"),
        }
        axes = {
            "strong": translate("BeamWorkbench", "Strong axis"),
            "weak": translate("BeamWorkbench", "Weak axis"),
        }
        add("case", translate("BeamWorkbench", "Case"), ChoiceInput(captions.cases()))
        add("shape", translate("BeamWorkbench", "Kind"), ChoiceInput(shapes))
        tip = translate("BeamWorkbench", "Along the post; compression is positive.")
        add("axial", translate("BeamWorkbench", "Load"), QuantityInput(units, FORCE), tip)
        tip = translate("BeamWorkbench", "Over the post's whole height, acting either way")
        for name, kind in (("line", LINE_LOAD), ("area", AREA_LOAD)):
            add(name, translate("BeamWorkbench", "Load"), QuantityInput(units, kind), tip)
        add("width", translate("BeamWorkbench", "Width carried"), QuantityInput(units, LENGTH))
        tip = translate("BeamWorkbench", "Wind on a wall bends an ordinary stud's strong axis.")
        add("axis", translate("BeamWorkbench", "Bends its"), ChoiceInput(axes), tip)
        tip = translate("BeamWorkbench", "How far from the post's center the load acts")
        for name, title in (
            ("eccentricity", translate("BeamWorkbench", "Off center, strong axis")),
            ("eccentricity_weak", translate("BeamWorkbench", "Off center, weak axis")),
        ):
            add(name, title, QuantityInput(units, DIMENSION), tip)
        add("label", translate("BeamWorkbench", "Label"), TextInput())
        self.connect_form()

    @staticmethod
    def _shape(entry: Entry) -> str:
        return next((shape for shape in _POST_SHAPES if shape in entry), "axial")

    def new_entry(self) -> Entry:
        return {"case": "L" if self.entries else "D", "axial": ""}

    def field_values(self, entry: Entry) -> Entry:
        shape = self._shape(entry)
        values = {name: entry.get(name) or None for name in ("case", "label", *_POST_SHAPES[shape])}
        axis = {} if shape == "axial" else {"axis": entry.get("axis", "strong")}
        return {**values, **axis, "shape": shape}

    def changed(self, entry: Entry, name: str, value: Any) -> Entry:
        if name == "shape":
            names = ("case", "label", *_POST_SHAPES[value])
            kept = {key: entry[key] for key in names if key in entry}
            # A row that is still blank is turned across the post for wind, nearly always.
            blank = value != "axial" and entry.get("axial") == ""
            return {value: "", **kept, **({"case": "W"} if blank else {})}
        if name in _POST_SHAPES:
            value = value or ""
        found = super().changed(entry, name, None if (name, value) == ("axis", "strong") else value)
        # Unless it is wind, a load acts across a model's post only where its axis is named.
        across = self._shape(found) != "axial" and found.get("case") not in WINDS
        return {"axis": "strong", **found} if across else found

    def cells(self, entry: Entry) -> Sequence[str]:
        units, shape, case = self._units, self._shape(entry), str(entry.get("case", ""))
        if shape == "axial":
            arms = (_text(entry, name, DIMENSION, units, "0") for name in _POST_SHAPES[shape][1:])
            return case, _text(entry, "axial", FORCE, units), ", ".join(arms)
        amount = _text(entry, shape, AREA_LOAD if shape == "area" else LINE_LOAD, units)
        if shape == "area":
            amount += f" × {_text(entry, 'width', LENGTH, units)}"
        return case, translate("BeamWorkbench", "{load} across").format(load=amount), ""


class SupportTable(EntryTable):
    """`bare` leaves out the keys that an added support does not have."""

    def __init__(self, units: Units, bare: bool = False) -> None:
        headings = (
            translate("BeamWorkbench", "At"),
            translate("BeamWorkbench", "Support"),
            translate("BeamWorkbench", "On"),
        )
        super().__init__(headings, translate("BeamWorkbench", "Add support"))
        self._units, add = units, self.form.add
        self._checked: Sequence[Support] = ()
        tip = translate(
            "BeamWorkbench",
            "Measure to the center of a bearing, or to the face that holds a hanger.",
        )
        at = QuantityInput(units, LENGTH)
        add("at", translate("BeamWorkbench", "At"), at, f"{_from_left()}\n{tip}")
        add("kind", translate("BeamWorkbench", "Kind"), ChoiceInput(captions.support_kinds()))
        bearing = QuantityInput(units, DIMENSION)
        add("bearing", translate("BeamWorkbench", "Bearing length"), bearing)
        if not bare:
            whole = translate("BeamWorkbench", "the member's")
            width = QuantityInput(units, DIMENSION, placeholder=whole)
            add("width", translate("BeamWorkbench", "Bearing width"), width)
            notch = QuantityInput(units, DIMENSION, placeholder=translate("BeamWorkbench", "none"))
            tip = translate("BeamWorkbench", "Depth of a notch or birdsmouth that is not drawn")
            add("notch", translate("BeamWorkbench", "Notch"), notch, tip)
        self.connect_form()

    def new_entry(self) -> Entry:
        return {"kind": "bearing"}

    def field_values(self, entry: Entry) -> Entry:
        kind = entry.get("kind", "bearing")
        names = self.form.rows if kind == "bearing" else ("at",)
        return {**{name: entry.get(name) for name in names}, "kind": kind}

    def changed(self, entry: Entry, name: str, value: Any) -> Entry:
        if name == "kind" and value != "bearing":
            entry = {key: entry[key] for key in ("at", "label") if key in entry}
        return super().changed(entry, name, value)

    def cells(self, entry: Entry) -> Sequence[str]:
        kind = str(entry.get("kind", "bearing"))
        what = captions.support_kinds().get(kind, kind)
        if kind == "bearing":
            what += " " + _text(entry, "bearing", DIMENSION, self._units)
        at = LENGTH.read(entry["at"]) if LENGTH.accepts(entry.get("at")) else math.inf
        under = next((each.label for each in self._checked if abs(each.at - at) < 0.01), "")
        return _text(entry, "at", LENGTH, self._units), what, under

    def name_carriers(self, checked: Sequence[Support]) -> None:
        self._checked = checked
        self._fill(self.table.current())


class NotchTable(EntryTable):
    def __init__(self, units: Units) -> None:
        headings = (
            translate("BeamWorkbench", "Notch"),
            translate("BeamWorkbench", "Depth"),
            translate("BeamWorkbench", "Face"),
        )
        super().__init__(headings, translate("BeamWorkbench", "Add notch"))
        self._units, add = units, self.form.add
        self._faces = {
            "bottom": translate("BeamWorkbench", "Bottom"),
            "top": translate("BeamWorkbench", "Top"),
        }
        add("from", translate("BeamWorkbench", "From"), QuantityInput(units, LENGTH), _from_left())
        add("to", translate("BeamWorkbench", "To"), QuantityInput(units, LENGTH), _from_left())
        add("depth", translate("BeamWorkbench", "Depth"), QuantityInput(units, DIMENSION))
        add("face", translate("BeamWorkbench", "Face"), ChoiceInput(self._faces))
        self.connect_form()

    def new_entry(self) -> Entry:
        return {"face": "bottom"}

    def field_values(self, entry: Entry) -> Entry:
        return {**super().field_values(entry), "face": entry.get("face", "bottom")}

    def cells(self, entry: Entry) -> Sequence[str]:
        where = " – ".join(_text(entry, end, LENGTH, self._units) for end in ("from", "to"))
        face = self._faces.get(str(entry.get("face", "bottom")), "")
        return where, _text(entry, "depth", DIMENSION, self._units), face


class TracedTable(TextTable):
    """The loads that come from the model, to be read only."""

    def __init__(self, units: Units) -> None:
        headings = (
            translate("BeamWorkbench", "Case"),
            translate("BeamWorkbench", "Load"),
            translate("BeamWorkbench", "Where"),
            translate("BeamWorkbench", "Source"),
        )
        super().__init__(headings, most_rows=6)
        self._units = units

    def show_loads(self, loads: Sequence[Load | AxialLoad | LateralLoad]) -> None:
        self.set_rows([(load.case, *self._figures(load), load.source) for load in loads])
        self.setVisible(bool(loads))

    def _figures(self, load: Load | AxialLoad | LateralLoad) -> tuple[str, str]:
        units = self._units
        if isinstance(load, AxialLoad):
            return units.force(load.force), ""
        if isinstance(load, LateralLoad):
            return units.line_load(load.w), translate("BeamWorkbench", "across")
        if not isinstance(load, LineLoad):
            return units.force(load.force), units.length(load.at)
        amounts = dict.fromkeys(map(units.line_load, (load.w_start, load.w_end)))
        return " → ".join(amounts), f"{units.length(load.start)} – {units.length(load.end)}"
