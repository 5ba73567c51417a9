"""A plate's caption: its headline, a caveat, the key figures as a small table, and notes."""

from collections.abc import Sequence
from dataclasses import dataclass

from graphostatik.drawing.lettering import Typesetter
from graphostatik.drawing.sheet import Caption, KeyFigure
from graphostatik.drawing.view import Like, View

BETWEEN, ROW = 4.4, 3.5  # mm between two cells of the table, and from one of its rows to the next
ALARM: Like = ("alarm", 0)


@dataclass(frozen=True)
class CaptionBlock:
    """A caption as it is set on a page. `role` is the lettering of the headline."""

    caption: Caption
    setter: Typesetter
    role: str = "heading"

    def draw(self, view: View, left: float, top: float, width: float) -> float:
        """Draw the caption downwards from a top left corner, and return the level under it."""
        caption, setter, view.step = self.caption, self.setter, "verdict"
        y = setter.paragraph(view, caption.headline, self.role, left, top, width, ALARM if caption.alarm else None)
        role, like = ("strong", ALARM) if caption.caveat_alarm else ("label", None)
        y = setter.paragraph(view, caption.caveat, role, left, y, width, like)
        if figures := [*caption.figures, *filter(None, [caption.loading])]:
            y = self._table(view, figures, left, y - 0.5, width) - 0.4
        return setter.paragraph(view, " ".join(caption.notes), "label", left, y, width)

    def _table(self, view: View, figures: Sequence[KeyFigure], left: float, top: float, width: float) -> float:
        """Draw the key figures: values under their names if they fit abreast, or else all beside their names."""
        abreast, taken = 0, -BETWEEN
        while abreast < len(figures) and (taken := taken + BETWEEN + self._cell(figures[abreast])) <= width:
            abreast += 1
        if abreast < len(self.caption.figures):
            return self._listed(view, figures, left, top, width)
        x = left
        for n, figure in enumerate(figures[:abreast]):
            if n:
                view.line("divider", [(x - BETWEEN / 2, top - 0.2), (x - BETWEEN / 2, top - 2 * ROW + 0.2)])
            view.note(figure.name, (x, top - 2.5))
            view.note(figure.value, (x, top - 2.5 - ROW), self._role(figure))
            x += self._cell(figure) + BETWEEN
        return self._listed(view, figures[abreast:], left, top - 2 * ROW - 0.3 if abreast else top, width)

    def _listed(self, view: View, figures: Sequence[KeyFigure], left: float, top: float, width: float) -> float:
        """List key figures in as many columns as fit. One that is too long for a row runs on as a sentence."""
        setter = self.setter
        rows = [figure for figure in figures if figure is not self.caption.loading and self._row([figure]) <= width]
        for count in (3, 2, 1):
            size = -(-len(rows) // count) or 1
            columns = [rows[start : start + size] for start in range(0, len(rows), size)]
            if sum(self._row(column) + BETWEEN for column in columns) - BETWEEN <= width:
                break
        x = left
        for column in columns:
            wide = min(self._row(column), width)
            if x > left:
                view.line("divider", [(x - BETWEEN / 2, top - 0.2), (x - BETWEEN / 2, top - size * ROW + 0.2)])
            for n, figure in enumerate(column):
                view.note(figure.name, (x, top - 2.5 - n * ROW))
                view.note(figure.value, (x + wide, top - 2.5 - n * ROW), "strong", "end")
            x += wide + BETWEEN
        top -= size * ROW if rows else 0
        for figure in figures:
            if figure not in rows:
                top = setter.paragraph(view, f"{figure.name}: {figure.value}", "label", left, top, width)
        return top

    def _role(self, figure: KeyFigure) -> str:
        return "label" if figure is self.caption.loading else "strong"

    def _cell(self, figure: KeyFigure) -> float:
        return max(self.setter.width(figure.name), self.setter.width(figure.value, self._role(figure)))

    def _row(self, figures: Sequence[KeyFigure]) -> float:
        return max(self.setter.width(name) + 2.5 + self.setter.width(value, "strong") for name, value in figures)
