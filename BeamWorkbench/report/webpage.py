"""A report as one HTML file that needs nothing else."""

from __future__ import annotations

from collections.abc import Iterable
from string import Template

from ..engine.spec.project import Project
from .drawing import LIGHT
from .sheet import PROGRAM, SCOPE, title_fields
from .typesetting import markup
from .typesetting.content import Block
from .typesetting.markup import text
from .typesetting.metrics import FONTS

_STYLE = Template("""
@page { size: $paper_size; margin: 10mm 13mm 14mm 17mm;
  @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 7.5pt $fonts } }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact }
body { font: 13px/1.35 $fonts; color: $ink; background: $paper; max-width: 68em;
  margin: 2em auto; padding: 0 1em }
@media print { body { font-size: 7.6pt; max-width: none; margin: 0; padding: 0 } }
h1, p, figure { margin: 0 }
h1 { font-size: 2em; line-height: 1.15 }
h1, p, header td { overflow-wrap: anywhere }
h2, h3 { display: flex; justify-content: space-between; align-items: baseline; gap: 1.5em;
  margin: 1.1em 0 .25em; padding-bottom: .1em; break-after: avoid }
h2 { font-size: 1.19em; border-bottom: 1px solid $ink }
h3 { font-size: 1.06em; border-bottom: 1px solid $rule }
small { font-size: .76em; font-weight: normal; color: $muted }
p { margin-top: .2em }
.item { padding-left: 1.3em; text-indent: -1.3em }
.marker { display: inline-block; width: 1em; text-indent: 0; color: $muted }
table { width: 100%; border-collapse: collapse }
th, td { padding: 0; text-align: left; vertical-align: top }
.sheet { table-layout: fixed }
main th, main td { padding: .14em .5em; font-size: .94em; border-bottom: 1px solid $rule;
  overflow-wrap: break-word; max-width: 30em }
main th, .closing { background: $tint }
main tr, figure, .equation { break-inside: avoid }
.break { margin: 2em 0 0; border: 0; border-top: 1px dashed $rule }
@media print { .break { margin: 0; border: 0; break-after: page } }
.r { text-align: right } .c { text-align: center }
header table { border: 1px solid $ink; margin-bottom: 1em; table-layout: fixed }
header td { border: 1px solid $rule; padding: .15em .5em; height: 2.5em }
header small { display: block }
header .firm { width: 35%; vertical-align: middle }
header img { float: left; max-width: 7.5em; max-height: 5.8em; margin-right: .8em }
footer { margin-top: 1.2em; padding-top: .3em; border-top: 1px solid $rule; font-size: .78em;
  color: $muted }
figure svg { display: block; width: 100%; margin-top: .4em }
.ok { color: $ok } .ng { color: $ng } .muted, .remark { color: $muted }
.banner { display: flex; justify-content: space-between; align-items: flex-start; gap: 1.5em }
.verdict { flex: none; min-width: 15em; padding: .3em 1em .4em; text-align: center;
  font-weight: bold }
.verdict strong { display: block; font-size: 1.9em; line-height: 1.2 }
.badge { display: inline-block; min-width: 2.6em; padding: 0 .35em; font-size: .92em;
  line-height: 1.2; text-align: center; white-space: nowrap }
.badge, .verdict { border: 1px solid }
.badge.muted, .verdict.muted { border-style: dashed }
.verdict.ok { background: $ok_tint }
.badge.ng, .verdict.ng { color: $paper; background: $ng; border-color: $ng }
.meter { display: inline-block; width: 5em; border: 1px solid $rule }
.meter span { display: block; border-top: .5em solid }
.equation { display: flex; align-items: center; padding: .15em .5em }
.title { flex: none; width: 23%; padding-right: .6em; font-size: .92em }
.closing { break-before: avoid }
.closing .title { font-weight: bold }
.math { flex: 1; min-width: 0 }
.remark { flex: none; width: 15%; text-align: right; font-size: .9em }
.side { display: inline-block; margin: .1em 0 }
sub, sup { font-size: .74em; font-style: normal; line-height: 0 }
sup.high { vertical-align: 1.3em }
.fraction, .root, .brackets { display: inline-block; vertical-align: middle; white-space: nowrap }
.fraction { margin: 0 .12em; text-align: center }
.fraction > span { display: block; padding: 0 .2em .08em }
.fraction > span + span { border-top: 1px solid }
.root, .brackets { position: relative }
.root { padding-left: .9em }
.root > span + span { display: block; padding: .15em .1em 0; border-top: 1px solid }
.brackets { padding: 0 .5em }
.sign { position: absolute; top: 0; bottom: 0; left: 0; width: .5em }
.radical { width: .9em }
span + .bracket { left: auto; right: 0 }
.sign svg { position: absolute; top: 0; left: 0; width: 100%; height: 100%; overflow: visible }
""")


def style(project: Project) -> str:
    fonts = ", ".join((*(f'"{name}"' for name in FONTS), "sans-serif"))
    return _STYLE.substitute(LIGHT, fonts=fonts, paper_size=project.paper)


def title_block(project: Project) -> str:
    values = title_fields(project)

    def cell(label: str, span: int = 1) -> str:
        return f'<td colspan="{span}"><small>{label}</small> {text(values[label])}</td> '

    logo = f'<img src="{project.logo_uri}" alt="Logo">' if project.logo else ""
    name = project.company or ("" if logo else "Structural calculations")
    lines = (f"<b>{text(name)}</b>", *map(text, project.company_address.splitlines()))
    return (
        f'<header><table><tr><td class="firm" rowspan="3">{logo}{" <br>".join(lines)}</td> '
        f"{cell('Subject', 2)}{cell('Job number')}</tr>"
        f"<tr>{cell('Customer')}{cell('Location')}{cell('Date')}</tr>"
        f"<tr>{cell('Engineer', 2)}{cell('Revision')}</tr></table></header>"
    )


def webpage(title: str, blocks: Iterable[Block], project: Project) -> str:
    """One outer table holds it all, because browsers print a table's head on every page."""
    body = "\n".join(map(markup.block, blocks))
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="{PROGRAM}">
<title>{text(title)}</title>
<style>{style(project)}</style>
</head>
<body>
<table class="sheet" role="presentation">
<thead><tr><td>{title_block(project)}</td></tr></thead>
<tbody><tr><td><main>
{body}
</main></td></tr></tbody>
<tfoot><tr><td><footer><b>{PROGRAM}.</b> {SCOPE}</footer></td></tr></tfoot>
</table>
</body>
</html>
"""
