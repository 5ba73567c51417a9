"""A report as one HTML file. Its plates keep their size in mm."""

from html import escape

from graphostatik.drawing.blocks import Block, Grid, Paperwork, Together, Words
from graphostatik.drawing.page import Page
from graphostatik.output.markup import html_table, marked_up
from graphostatik.output.svg import svg

TAGS = {"title": "h1", "heading": "h2", "subheading": "h3"}
STYLE = """
@page { size: A4; margin: 20mm }
body { font: 9.5pt/1.45 "DejaVu Sans", Verdana, sans-serif; color: #111; margin: 15mm }
body > :not(figure) { max-width: 170mm }
h1 { font-size: 16pt } h2 { font-size: 12pt; margin-top: 1.8em } h3 { font-size: 9.5pt; margin: 1.3em 0 0.3em }
h2, h3 { break-after: avoid } section, tr { break-inside: avoid } p { margin: 0.35em 0; overflow-wrap: anywhere }
table { border-collapse: collapse; border-block: 0.3mm solid; margin: 0.7em 0; font-size: 8pt }
th { font-weight: normal; border-bottom: 0.15mm solid; vertical-align: bottom } th, td { padding: 0.5mm 1.6mm }
td { vertical-align: top } sub { line-height: 0 }
.verdict, .alarm, .strong { font-weight: bold } .alarm { color: #cc4400 } .small, footer { font-size: 8pt; color: #444 }
.item { display: list-item; margin-left: 5mm } .formula { margin-left: 5mm } footer { margin-top: 3em }
figure { margin: 8mm 0; overflow-x: auto } svg { display: block }
@media print { body, figure { margin: 0; overflow: visible } }
"""


def report_html(paperwork: Paperwork) -> bytes:
    sizes = {(block.width, block.height) for block in paperwork.blocks if isinstance(block, Page)}
    papers = "".join(
        f"@page {_paper(*size)} {{ size: {size[0]:g}mm {size[1]:g}mm; margin: 0 }}" for size in sorted(sizes)
    )
    head = f'<meta charset="utf-8"><title>{escape(paperwork.title)}</title><style>{STYLE}{papers}</style>'
    body = "\n".join(map(_block, paperwork.blocks)) + f"<footer>{escape(paperwork.footer)}</footer>"
    return f'<!doctype html>\n<html lang="{paperwork.lang}"><head>{head}</head><body>\n{body}</body></html>\n'.encode()


def _paper(width: float, height: float) -> str:
    return f"sheet{width:.0f}x{height:.0f}"


def _block(block: Block) -> str:
    if isinstance(block, Words):
        tag = TAGS.get(block.role, "p")
        return f'<{tag} class="{block.role}">{marked_up(block.text)}</{tag}>'
    if isinstance(block, Grid):
        return html_table(block.columns, block.strong)
    if isinstance(block, Together):
        return f"<section>{''.join(map(_block, block.parts))}</section>"
    return f'<figure style="page:{_paper(block.width, block.height)}">{svg(block).decode().partition("?>")[2]}</figure>'
