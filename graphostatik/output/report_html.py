"""A report as one HTML file. Its plates and sketches keep their size in mm."""

from html import escape

from graphostatik.drawing.blocks import Block, Contents, Figure, Form, Grid, Heading, Paperwork, Prose, Together
from graphostatik.drawing.page import Page
from graphostatik.output.markup import html_table, marked_up
from graphostatik.output.svg import inline_svg

TAGS = {"title": "h1", "subheading": "h3"}
STYLE = """
@page { size: A4; margin: 20mm }
body { font: 9.5pt/1.45 "DejaVu Sans", Verdana, sans-serif; color: #111; margin: 15mm }
body > :not(figure) { max-width: 170mm }
h1 { font-size: 16pt } h2 { font-size: 12pt; margin-top: 1.8em } h3 { font-size: 9.5pt; margin: 1.3em 0 0.3em }
h2, h3 { break-after: avoid } section, tr { break-inside: avoid } p { margin: 0.35em 0; overflow-wrap: anywhere }
table { border-collapse: collapse; border-block: 0.3mm solid; margin: 0.7em 0; font-size: 8pt }
th { font-weight: normal; border-bottom: 0.15mm solid; vertical-align: bottom } th, td { padding: 0.5mm 1.6mm }
td { vertical-align: top } sub { line-height: 0 } .headless thead { display: none }
.wide table { width: 100%; table-layout: fixed; overflow-wrap: anywhere }
.verdict, .alarm, .strong { font-weight: bold } .alarm { color: #cc4400 } .small, footer { font-size: 8pt; color: #444 }
.item { display: list-item; margin-left: 5mm } .formula { margin-left: 5mm } footer { margin-top: 3em }
.form { display: flex; gap: 4mm; align-items: end } .form > div { flex-basis: 0; min-width: 0 }
.entry { display: flex; align-items: end; border-bottom: 0.2mm solid; margin: 0 }
nav ol { margin: 0; padding-left: 8mm } nav a { color: inherit }
figure { margin: 8mm 0; overflow-x: auto } figure.sketch { margin: 2mm 0 } svg { display: block }
@media print { body, figure { margin: 0; overflow: visible } }
"""


def report_html(paperwork: Paperwork) -> bytes:
    sizes = {(block.width, block.height) for block in paperwork.blocks if isinstance(block, Page)}
    papers = "".join(
        f"@page {_paper(*size)} {{ size: {size[0]:g}mm {size[1]:g}mm; margin: 0 }}" for size in sorted(sizes)
    )
    head = f'<meta charset="utf-8"><title>{escape(paperwork.title)}</title><style>{STYLE}{papers}</style>'
    body = "\n".join(_block(block, paperwork) for block in paperwork.blocks)
    body += f"<footer>{escape(paperwork.footer)}</footer>"
    return f'<!doctype html>\n<html lang="{paperwork.lang}"><head>{head}</head><body>\n{body}</body></html>\n'.encode()


def _paper(width: float, height: float) -> str:
    return f"sheet{width:.0f}x{height:.0f}"


def _block(block: Block, paperwork: Paperwork) -> str:
    match block:
        case Prose(text, role):
            tag = TAGS.get(role, "p")
            return f'<{tag} class="{role}">{marked_up(text)}</{tag}>'
        case Heading(number, text):
            return f'<h2 id="chapter-{number}">{number}&ensp;{marked_up(text)}</h2>'
        case Contents(title):
            links = (f'<a href="#chapter-{one.number}">{marked_up(one.text)}</a>' for one in paperwork.headings)
            return f"<nav><h3>{marked_up(title)}</h3><ol>{''.join(f'<li>{link}</li>' for link in links)}</ol></nav>"
        case Grid():
            return _table(block)
        case Form():
            return _form(block)
        case Figure(page):
            return f'<figure class="sketch">{inline_svg(page)}</figure>'
        case Together(parts):
            return f"<section>{''.join(_block(part, paperwork) for part in parts)}</section>"
        case Page():
            return f'<figure style="page:{_paper(block.width, block.height)}">{inline_svg(block)}</figure>'


def _table(grid: Grid) -> str:
    widths = "".join(f'<col style="width:{share:.0%}">' for share in grid.shares)
    table = html_table(grid.columns, grid.strong).replace("<table>", f"<table>{widths}", 1)
    return f'<div class="{"wide" if grid.shares else "grid"}{"" if grid.headed else " headless"}">{table}</div>'


def _form(form: Form) -> str:
    blanks = (
        f'<div style="flex-grow:{blank.share:g}">'
        f'<p class="entry" style="min-height:{form.room:g}mm">{marked_up(blank.entry)}</p>'
        f'<p class="small">{marked_up(blank.label)}</p></div>'
        for blank in form.blanks
    )
    return f'<div class="form">{"".join(blanks)}</div>'
