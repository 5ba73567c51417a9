"""From a model to its results, and from those to a plate."""

import os
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

from graphostatik.drawing.compose import Composer
from graphostatik.drawing.language import Language
from graphostatik.drawing.page import Page
from graphostatik.drawing.sheet import Desk, Drawing
from graphostatik.drawing.style import Style
from graphostatik.errors import PlateError, nearest
from graphostatik.kinds import Result, catalogue_of, solved
from graphostatik.model.document import Document
from graphostatik.output import files


def solve(model: Document) -> Any:
    """Find a model's results. An arch that cannot stand is a result; a load off the ring raises ModelError."""
    if not isinstance(model, Document):
        raise TypeError(f"solve takes a model, not {type(model).__name__}; read a file with load() first")
    return solved(model)


class Plate:
    """A construction plate of one or more sheets. Make one with `plate`."""

    def __init__(self, result: Result, name: str | None, settings: dict[str, Any]) -> None:
        plates = catalogue_of(result)
        self._settings = result.model.plate.replace(**settings)
        wanted = name or self._settings.name or plates.default
        found = [known for known in plates.plates if known.lower() == wanted.lower()]
        if not found:
            raise PlateError(f'plate: there is none called "{wanted}"; {nearest(wanted, plates.plates)}')
        self.name, self._title = found[0], result.model.title
        self._drawing: Drawing = plates.plates[self.name](
            Desk(Language(self._settings.lang), Style(self._settings.style))
        )

    def __repr__(self) -> str:
        return f"<Plate {self.name!r} of {self._title!r}>"

    def save(self, path: str | os.PathLike[str]) -> list[Path]:
        """Write the format that the suffix names. Further sheets become name-2.svg and so on, or pages of a PDF.

        Returns the files written. If anything fails, existing files stay as they were.
        """
        return files.write(self._render(Path(path)))

    def _render(self, path: Path) -> dict[Path, bytes]:
        return files.render(self._pages, path, self._settings)

    @cached_property
    def _pages(self) -> Sequence[Page]:
        return Composer(self._drawing, self._title, self._settings).pages()

    def _repr_svg_(self) -> str:
        return next(iter(files.render(self._pages[:1], Path("plate.svg"), self._settings).values())).decode()


def plate(result: Result, name: str | None = None, **settings: Any) -> Plate:
    """The plate of this name, by default the method's own. `settings` override the model's [plate] table."""
    if not isinstance(result, Result):
        raise TypeError(f"plate takes a result, not {type(result).__name__}; call solve() first")
    return Plate(result, name, settings)
