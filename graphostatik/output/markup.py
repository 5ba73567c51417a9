"""Text and tables as HTML. Users' text is escaped here."""

from collections.abc import Sequence
from html import escape

from graphostatik.drawing.sheet import Column
from graphostatik.language import DOWN, UP


def marked_up(text: str) -> str:
    return escape(text, quote=False).replace(DOWN, "<sub>").replace(UP, "</sub>")


def html_table(columns: Sequence[Column], strong: Sequence[int] = ()) -> str:
    def row(tag: str, cells: Sequence[str], bold: bool = False) -> str:
        sides = ["left" if column.left else "right" for column in columns]
        tagged = (f'<{tag} style="text-align:{side}">{cell}</{tag}>' for side, cell in zip(sides, cells, strict=True))
        return ('<tr class="strong">' if bold else "<tr>") + "".join(tagged) + "</tr>"

    head = row(
        "th", ["<br>".join(marked_up(part) for part in (column.head, column.unit) if part) for column in columns]
    )
    rows = zip(*(map(marked_up, column.cells) for column in columns), strict=True)
    body = "".join(row("td", cells, n in strong) for n, cells in enumerate(rows))
    return f"<table><thead>{head}</thead><tbody>{body}</tbody></table>"
