"""Arithmetic that remembers its formula.

A clause is written once, over `Number`. Given floats it is a fast function; given `Expr`s it gives
the same number and the tree that a report typesets.

Symbols are marked up as `F_b'`, `F_{c⊥}'` or `F_b^*`: a base, then a subscript, then a superscript
or a prime.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, TypeVar

Op = Literal["symbol", "number", "+", "-", "*", "/", "^", "sqrt", "min"]

_ARITHMETIC: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "min": min,
}


@dataclass(frozen=True)
class Expr:
    """A symbol or a number, or an operation on `args`: one for a root, else two."""

    op: Op
    value: float
    args: tuple[Expr, ...] = ()
    symbol: str = ""
    unit: str = ""  # "", "in", "ft", "in2", "in3", "in4", "lb", "lb-in", "psi", "pcf" or "plf"
    digits: int = 2  # decimals to print

    def __add__(self, other: Expr | float) -> Expr:
        return _apply("+", self, other)

    def __radd__(self, other: float) -> Expr:
        return _apply("+", other, self)

    def __sub__(self, other: Expr | float) -> Expr:
        return _apply("-", self, other)

    def __rsub__(self, other: float) -> Expr:
        return _apply("-", other, self)

    def __mul__(self, other: Expr | float) -> Expr:
        return _apply("*", self, other)

    def __rmul__(self, other: float) -> Expr:
        return _apply("*", other, self)

    def __truediv__(self, other: Expr | float) -> Expr:
        return _apply("/", self, other)

    def __rtruediv__(self, other: float) -> Expr:
        return _apply("/", other, self)

    def __pow__(self, other: Expr | float) -> Expr:
        if other == 0.5:
            return Expr("sqrt", self.value**0.5, (self,))
        return _apply("^", self, other)


Number = TypeVar("Number", float, Expr)


def _apply(op: Op, *operands: Expr | float) -> Expr:
    left, right = (x if isinstance(x, Expr) else Expr("number", x) for x in operands)
    return Expr(op, _ARITHMETIC[op](left.value, right.value), (left, right))


def lesser(first: Number, second: Any) -> Number:
    """`min` of two floats or two expressions."""
    if isinstance(first, Expr):
        return _apply("min", first, second)
    return min(first, float(second))


def given(symbol: str, value: float, unit: str = "", digits: int = 2) -> Expr:
    return Expr("symbol", value, symbol=symbol, unit=unit, digits=digits)


@dataclass(frozen=True)
class Step:
    """One line of a calculation: result = formula = formula with numbers = value."""

    title: str
    result: Expr  # a symbol
    formula: Expr | None  # None where the value comes from the analysis or a table
    clause: str = ""
    customary: bool = False  # its constants hold in inches and feet only


class Working:
    """Collects the steps of one check."""

    def __init__(self) -> None:
        self.steps: list[Step] = []

    def state(self, title: str, result: Expr, clause: str = "") -> Expr:
        self.steps.append(Step(title, result, None, clause))
        return result

    def derive(
        self,
        title: str,
        symbol: str,
        formula: Expr,
        unit: str = "",
        digits: int = 2,
        clause: str = "",
        customary: bool = False,
    ) -> Expr:
        result = given(symbol, formula.value, unit, digits)
        self.steps.append(Step(title, result, formula, clause, customary))
        return result
