"""Blocks and drawings as HTML and SVG. All text passes through `text`."""

from __future__ import annotations

import html
from collections.abc import Sequence

from ..drawing import LIGHT, Drawing, Shape, Text
from .content import (
    Badge,
    Banner,
    Block,
    Brackets,
    Equation,
    Figure,
    Fraction,
    Heading,
    Inline,
    Meter,
    Node,
    Operator,
    PageBreak,
    Paragraph,
    Power,
    Root,
    Space,
    Styled,
    Symbol,
    Table,
    row_of,
    status_color,
)
from .metrics import one_line

# Signs that stretch to the height of what they enclose.
_STRETCHED = (
    '<span class="sign {}"><svg viewBox="0 0 10 20" preserveAspectRatio="none" aria-hidden="true">'
    '<path d="{}" fill="none" stroke="#000" vector-effect="non-scaling-stroke"/></svg></span>'
)
_RADICAL = _STRETCHED.format("radical", "M0 13L2.5 12L5.5 20L10 0")
_OPEN = _STRETCHED.format("bracket", "M9 0Q-4 10 9 20")
_CLOSE = _STRETCHED.format("bracket", "M1 0Q14 10 1 20")


def text(words: str) -> str:
    return html.escape(one_line(f"|{words}|")[1:-1], quote=False)


def attribute(words: str) -> str:
    return html.escape(one_line(words))


def _is_tall(node: Node) -> bool:
    if isinstance(node, Power):
        return _is_tall(node.base)
    if isinstance(node, (Root, Brackets)):
        return any(map(_is_tall, node.inside))
    return isinstance(node, Fraction)


def inline(content: Inline) -> str:
    return "".join(map(_node, row_of(content)))


def _node(node: Node) -> str:
    match node:
        case str():
            return text(node)
        case Styled():
            tag = "b" if node.bold else "span"
            color = "" if node.color == "ink" else f' class="{node.color}"'
            return f"<{tag}{color}>{text(node.text)}</{tag}>"
        case Symbol():
            sub = f"<sub>{text(node.sub)}</sub>" if node.sub else ""
            sup = node.sup if node.sup in ("", "′", "*") else f"<sup>{text(node.sup)}</sup>"
            return f"<var>{text(node.base)}{sub}{sup}</var>"
        case Operator():
            return f" {node.sign} " if node.sign else "&thinsp;"
        case Fraction():
            parts = f"<span>{inline(node.top)}</span> <span>{inline(node.bottom)}</span>"
            return f'<span class="fraction">{parts}</span>'
        case Root():
            return f'<span class="root">{_RADICAL}<span>{inline(node.inside)}</span></span>'
        case Brackets() if _is_tall(node):
            return (
                f'<span class="brackets">{_OPEN}<span>{inline(node.inside)}</span>{_CLOSE}</span>'
            )
        case Brackets():
            return f"({inline(node.inside)})"
        case Power():
            high = ' class="high"' if _is_tall(node) else ""
            return f"{_node(node.base)}<sup{high}>{text(node.exponent)}</sup>"
        case Badge():
            return f'<b class="badge {status_color(node.status)}">{text(node.status)}</b>'
        case Meter():
            color, share = "ok" if node.share <= 1 else "ng", max(0.0, min(1.0, node.share))
            return f'<span class="meter {color}"><span style="width:{share:.0%}"></span></span>'


def _cells(cells: Sequence[Inline], align: str, tag: str) -> str:
    if len(cells) < len(align):
        return f'<tr><td></td> <td colspan="{len(align) - 1}">{inline(cells[0])}</td></tr>'
    parts = (f'<{tag} class="{a}">{inline(c)}</{tag}>' for c, a in zip(cells, align, strict=True))
    return f"<tr>{' '.join(parts)}</tr>"


def _table(table: Table) -> str:
    columns = "".join(f'<col style="width:{share:.0%}">' for share in table.shares)
    head = f"<thead>{_cells(table.head, table.align, 'th')}</thead>" if table.head else ""
    rows = "\n".join(_cells(row, table.align, "td") for row in table.rows)
    return f"<table>{columns}{head}<tbody>\n{rows}\n</tbody></table>"


def _equation(equation: Equation) -> str:
    sides = " ".join(
        f'<span class="side">{"= " if index else ""}{inline(side)}</span>'
        for index, side in enumerate(equation.sides)
    )
    return (
        f'<div class="equation{" closing" if equation.closing else ""}">'
        f'<div class="title">{text(equation.title)}</div> <div class="math">{sides}</div> '
        f'<div class="remark">{inline(equation.remark)}</div></div>'
    )


def block(content: Block) -> str:
    match content:
        case Heading():
            tag = "h3" if content.minor else "h2"
            aside = f" <small>{text(content.aside)}</small>" if content.aside else ""
            return f"<{tag}><span>{text(content.text)}</span>{aside}</{tag}>"
        case Paragraph():
            tied = ";break-after:avoid" * content.leads + ";break-before:avoid" * content.follows
            style = f'style="font-size:{content.size / 8:.3g}em{tied}"'
            if not content.marker:
                return f"<p {style}>{inline(content.text)}</p>"
            marker = f'<span class="marker">{text(content.marker)}</span>'
            return f'<p class="item" {style}>{marker} {inline(content.text)}</p>'
        case Banner():
            return (
                f'<div class="banner"><div><h1>{text(content.title)}</h1> '
                f"<p>{text(content.subtitle)}</p></div> "
                f'<div class="verdict {status_color(content.status)}">'
                f"<strong>{text(content.status)}</strong> {text(content.verdict)}</div></div>"
            )
        case Table():
            return _table(content)
        case Equation():
            return _equation(content)
        case Figure():
            tied = ' style="break-after:avoid"' * content.leads
            return f"<figure{tied}>{svg(content.drawing, content.description)}</figure>"
        case Space():
            return f'<div style="height:{content.height / 8:.3g}em"></div>'
        case PageBreak():
            return '<hr class="break">'


def _svg_text(item: Text, x: float, y: float) -> str:
    x, y = x + item.x, y + item.y
    style = f'font-size="{item.size:g}" fill="{LIGHT[item.color]}" text-anchor="{item.anchor}"'
    style += ' font-weight="bold"' * item.bold + ' font-style="italic"' * item.italic
    if item.upright:
        style += f' transform="rotate(-90 {x:.1f} {y:.1f})"'
    fit = f'textLength="{item.width:.1f}" lengthAdjust="spacingAndGlyphs"'
    return f'<text x="{x:.1f}" y="{y:.1f}" {style} {fit}>{text(item.text)}</text>'


def _svg_shape(item: Shape, x: float, y: float) -> str:
    points = " ".join(f"{x + px:.1f},{y + py:.1f}" for px, py in item.points)
    style = f'fill="{LIGHT[item.fill] if item.fill else "none"}"'
    if item.stroke:
        style += f' stroke="{LIGHT[item.stroke]}" stroke-width="{item.weight:g}"'
        style += ' stroke-dasharray="2 1.5"' * item.dashed
    return f'<{"polygon" if item.fill else "polyline"} points="{points}" {style}/>'


def svg(drawing: Drawing, description: str, attributes: str = "") -> str:
    box = f"0 0 {drawing.width:.1f} {drawing.height:.1f}"
    parts = [f'<svg {attributes}viewBox="{box}" role="img" aria-label="{attribute(description)}">']
    for x, y, item in drawing.walk():
        if isinstance(item, Text):
            parts.append(_svg_text(item, x, y))
        elif isinstance(item, Shape):
            parts.append(_svg_shape(item, x, y))
    return "\n".join((*parts, "</svg>"))
