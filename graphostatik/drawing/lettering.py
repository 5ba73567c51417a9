"""Setting running text in a view, downwards from a top left corner, in mm."""

from collections.abc import Sequence
from dataclasses import dataclass

from graphostatik.drawing import text
from graphostatik.drawing.style import Style
from graphostatik.drawing.view import Like, View


@dataclass(frozen=True)
class Typesetter:
    style: Style

    def width(self, words: str, role: str = "label") -> float:
        lettering = self.style.lettering(role)
        return text.width(words, lettering.size, lettering.face)

    def wrap(self, words: str, role: str, width: float) -> Sequence[str]:
        lettering = self.style.lettering(role)
        return text.wrap(words, lettering.size, lettering.face, width) if words else ()

    def paragraph(
        self, view: View, words: str, role: str, x: float, top: float, width: float, like: Like = None
    ) -> float:
        """Set wrapped text downwards from `top`, and return the level under it."""
        size = self.style.lettering(role).size
        for line in self.wrap(words, role, width):
            view.note(line, (x, top - size), role, like=like)
            top -= size * text.LEADING
        return top
