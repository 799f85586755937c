"""Strips to the bodies of pages."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ..drawing import Drawing
from .layout import Strip


def height_of(run: Iterable[Strip]) -> float:
    return sum(strip.before + strip.drawing.height for strip in run)


def _runs(found: Sequence[Strip], height: float) -> Iterator[Sequence[Strip]]:
    """Strips that stay together. Where they cannot, the first few still do."""
    start = 0
    for end, strip in enumerate(found, 1):
        if strip.tied and end < len(found):
            continue
        run, start = found[start:end], end
        if height_of((*run[0].repeat, *run)) <= height:
            yield run
        else:
            first = 4 if height_of(run[:4]) < height / 2 else 1
            yield run[:first]
            yield from ([each] for each in run[first:])


def paginate(found: Sequence[Strip], width: float, height: float) -> list[Drawing]:
    """Each body is as high as what it holds."""
    bodies = [Drawing(width)]
    for run in _runs(found, height):
        if run[0].breaks:
            bodies += [Drawing(width)] * bool(bodies[-1].parts)
            continue
        if bodies[-1].parts and bodies[-1].height + height_of(run) > height:
            bodies.append(Drawing(width))
            run = (*run[0].repeat, *run)
        body = bodies[-1]
        for strip in run:
            body.height += strip.before if body.parts else 0.0
            body.place(strip.drawing, 0, body.height)
            body.height += strip.drawing.height
    return bodies


def place_of_each(found: Iterable[Strip], bodies: Sequence[Drawing]) -> list[tuple[int, float]]:
    """The index of the body that each strip was put in, and how far down."""
    places = {id(part): (n, y) for n, body in enumerate(bodies) for _, y, part in body.parts}
    return [places[id(strip.drawing)] for strip in found]
