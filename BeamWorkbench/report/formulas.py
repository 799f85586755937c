"""The engine's working as equations: symbol, formula, numbers and result."""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from ..engine.base.display import US, Units, rounded, trimmed
from ..engine.base.working import Expr, Step
from .typesetting.content import (
    Brackets,
    Equation,
    Fraction,
    Node,
    Operator,
    Power,
    Root,
    Row,
    Symbol,
    strong,
)

# SI working is in newtons and millimeters, so that the numbers need no powers of ten between them.
# By the engine's unit: that unit, how many of it are in the one displayed, and its zeros.
_COHERENT = {
    "lb": ("N", 1e3, 3),
    "lb-in": ("N·mm", 1e6, 6),
    "lb-in2": ("N·mm²", 1e9, 9),
    "lb-ft": ("N·m", 1e3, 3),
    "lb/in": ("N/mm", 1.0, 0),
    "plf": ("N/m", 1e3, 3),
}
_MARKUP = re.compile(r"([^_^']+)(?:_(?:\{(.*?)\}|([^^'])))?(?:\^\{?(.+?)\}?)?('?)")
_ARITHMETIC: dict[str, Callable[..., Any]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv,
    "^": math.pow, "sqrt": math.sqrt, "min": min,
}  # fmt: skip
_SIGNS = {"+": "+", "-": "−"}
_CLOSE = 3e-4  # how nearly the printed numbers must give the printed result

Printer = Callable[[Expr], str]


def symbol(markup: str) -> Symbol:
    found = _MARKUP.fullmatch(markup)
    if found is None:
        return Symbol(markup)
    base, braced, single, sup, prime = found.groups("")
    return Symbol(base, braced or single, sup + ("′" if prime else ""))


def number(value: float, unit: str, digits: int, units: Units) -> str:
    """In the unit that `unit_label` names. Moduli and the like have their thousands set off."""
    if units.si and unit in _COHERENT:
        _, scale, zeros = _COHERENT[unit]
        places = len(units.number(0.0, unit, digits).partition(".")[2])
        text = rounded(units.convert(value, unit) * scale, max(0, places - zeros))
    else:
        text = units.number(value, unit, digits)
    large = abs(float(text)) >= 1e5 and (units.si or unit in ("psi", "lb-in2"))
    return rounded(float(text), len(text.partition(".")[2]), group=True) if large else text


def unit_label(unit: str, units: Units) -> str:
    return _COHERENT[unit][0] if units.si and unit in _COHERENT else units.label(unit)


def quantity(value: float, unit: str, digits: int, units: Units) -> str:
    return f"{number(value, unit, digits, units)} {unit_label(unit, units)}".rstrip()


def _constant(value: float) -> str:
    return trimmed(value, 6)


def _evaluate(expr: Expr, printer: Printer) -> float:
    if expr.op == "number":
        return float(_constant(expr.value))
    if expr.op == "symbol":
        return float(printer(expr).replace(",", ""))
    return float(_ARITHMETIC[expr.op](*(_evaluate(arg, printer) for arg in expr.args)))


def _printer(units: Units, extra: int) -> Printer:
    def printed(leaf: Expr) -> str:
        plain = number(leaf.value, leaf.unit, leaf.digits, units)
        longer = number(leaf.value, leaf.unit, leaf.digits + extra, units)
        longer = longer.rstrip("0").rstrip(".") if "." in longer else longer
        return max(plain, longer, key=len)

    return printed


def _true_printer(formula: Expr, result: Expr, units: Units) -> Printer | None:
    """With as many more digits as it takes for a reader's calculator to give the result."""
    shown = number(result.value, result.unit, result.digits, units).replace(",", "")
    tolerance = max(_CLOSE * abs(float(shown)), 0.75 * 10.0 ** -len(shown.partition(".")[2]))
    for extra in range(9):
        printer = _printer(units, extra)
        try:
            if abs(_evaluate(formula, printer) - float(shown)) <= tolerance:
                return printer
        except (ArithmeticError, ValueError):  # a divisor that rounds to nothing
            continue
    return None


def _leaf(expr: Expr, printer: Printer | None) -> Node:
    if expr.op == "symbol" and printer is None:
        return symbol(expr.symbol)
    text = printer(expr) if printer and expr.op == "symbol" else _constant(expr.value)
    return Brackets((text.replace("-", "−"),)) if text.startswith("-") else text


def _factor(expr: Expr, printer: Printer | None) -> Row:
    row = typeset(expr, printer)
    return (Brackets(row),) if expr.op in _SIGNS else row


def typeset(expr: Expr, printer: Printer | None = None) -> Row:
    """In symbols, or with a printer in numbers."""
    if not expr.args:
        return (_leaf(expr, printer),)
    first, last = expr.args[0], expr.args[-1]
    if expr.op == "sqrt":
        return (Root(typeset(first, printer)),)
    if expr.op == "/":
        return (Fraction(typeset(first, printer), typeset(last, printer)),)
    if expr.op == "min":
        return "min", Brackets((*typeset(first, printer), ", ", *typeset(last, printer)))
    if expr.op == "^":
        base = Brackets(typeset(first, printer)) if first.args else _leaf(first, printer)
        return (Power(base, "1/3" if last.value == 1 / 3 else _constant(last.value)),)
    if expr.op == "*":
        left, right = _factor(first, printer), _factor(last, printer)
        start = right[0].base if isinstance(right[0], Power) else right[0]
        beside = printer is None and not isinstance(start, str | Fraction)
        return *left, Operator("" if beside else "×"), *right
    right = _factor(last, printer) if expr.op == "-" else typeset(last, printer)
    return *typeset(first, printer), Operator(_SIGNS[expr.op]), *right


@lru_cache(maxsize=1024)
def equation(step: Step, units: Units) -> Equation:
    """A formula that holds only in inches and pounds is worked in them, and then converted."""
    result, worked_in = step.result, units
    sides: list[Row] = [(symbol(result.symbol),)]
    if step.formula is not None:
        printer = None if step.customary else _true_printer(step.formula, result, units)
        if printer is None:
            worked_in = US
            printer = _true_printer(step.formula, result, US) or _printer(US, 8)
        sides.append(typeset(step.formula))
        if step.formula.args:
            sides.append(typeset(step.formula, printer))
    values = dict.fromkeys(
        quantity(result.value, result.unit, result.digits, each) for each in (worked_in, units)
    )
    *first, final = values
    sides += [*((value,) for value in first), (strong(final),)]
    if result.unit == "lb-in" and not units.si:
        sides.append((quantity(result.value / 12, "lb-ft", 0, units),))
    title = step.title if worked_in == units else f"{step.title} (US units)"
    return Equation(title, tuple(sides), step.clause)
