"""From a model to its results, and from those to a plate."""

import html
import os
import warnings
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, overload

from shapely.geometry.base import BaseGeometry

from graphostatik.drawing import frames
from graphostatik.drawing.compose import Composer
from graphostatik.drawing.diagram import Diagram
from graphostatik.drawing.edition import Edition
from graphostatik.drawing.page import Page
from graphostatik.drawing.sheet import DrawingContext
from graphostatik.drawing.style import Style
from graphostatik.errors import ModelError, ModelWarning, PlateError, choose_from, nearest
from graphostatik.exercises import MOST_STUDENTS, class_set
from graphostatik.input.document import Document, files_of
from graphostatik.input.plate_settings import PlateSettings
from graphostatik.kinds.read import read_model
from graphostatik.kinds.registry import KINDS, catalogue_of, kind_named, solved
from graphostatik.kinds.variations import varied
from graphostatik.kinds.write import write_model
from graphostatik.language import in_english
from graphostatik.output import files
from graphostatik.output.ownership import identities, sealed
from graphostatik.output.report_html import report_html
from graphostatik.output.web_page import web_page
from graphostatik.presentation.kind import ModelType
from graphostatik.presentation.result import MasonryResult, Result
from graphostatik.reports.report import paperwork
from graphostatik.statics.construction import Construction

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from graphostatik.kinds import typed


FileName = str | os.PathLike[str]


@overload
def load(path: FileName) -> "typed.AnyModel": ...
@overload
def load(path: FileName, kind: Literal["arch"]) -> "typed.ArchModel": ...
@overload
def load(path: FileName, kind: Literal["arcade"]) -> "typed.ArcadeModel": ...
@overload
def load(path: FileName, kind: Literal["jack-arch"]) -> "typed.JackArchModel": ...
@overload
def load(path: FileName, kind: Literal["blocks"]) -> "typed.BlocksModel": ...
@overload
def load(path: FileName, kind: Literal["dome"]) -> "typed.DomeModel": ...
@overload
def load(path: FileName, kind: Literal["cross-vault"]) -> "typed.CrossVaultModel": ...
@overload
def load(path: FileName, kind: Literal["forces"]) -> "typed.ForcesModel": ...
@overload
def load(path: FileName, kind: Literal["beam"]) -> "typed.BeamModel": ...
@overload
def load(path: FileName, kind: Literal["funicular"]) -> "typed.FunicularModel": ...
@overload
def load(path: FileName, kind: Literal["truss"]) -> "typed.TrussModel": ...
@overload
def load(path: FileName, kind: Literal["section"]) -> "typed.SectionModel": ...
@overload
def load(path: FileName, kind: type[ModelType]) -> ModelType: ...
def load(path: FileName, kind: str | type[Document] = Document) -> Document:
    """Read a model file, or the shipped example of that name. Raises ModelError, naming every mistake.

    With a `kind`, given as "arch" or as `ArchModel`, a file of any other kind is refused, and a type checker knows the
    model's class.
    """
    if isinstance(kind, str):
        kind = kind_named(kind).model
    if not (isinstance(kind, type) and issubclass(kind, Document)):
        raise TypeError(f"kind is one of {', '.join(KINDS)}, or a model's class, not {kind!r}")
    model = read_model(path)
    if not isinstance(model, kind):
        cause = f'is "{model.kind}", but "{kind.model_fields["kind"].default}" is expected here'
        raise ModelError(("kind", cause), source=os.fspath(path))
    return model


def save(model: Document, path: FileName, *, overwrite: bool = False) -> Path:
    """Write a model as a TOML file that `load` reads back to an equal model, and return its path.

    An existing file is replaced only with `overwrite`, and never if the model reads it, as it does a survey. Such files
    are not copied, but named relative to the new one. Raises GraphostatikError if the file cannot be written.
    """
    if not isinstance(model, Document):
        raise TypeError(f"save takes a model, not {type(model).__name__}")
    return write_model(model, Path(path), overwrite=overwrite)


@overload
def solve(model: "typed.AnyModel") -> "typed.AnyResult": ...
@overload
def solve(model: "typed.ArchModel") -> "typed.ArchResult": ...
@overload
def solve(model: "typed.ArcadeModel") -> "typed.ArcadeResult": ...
@overload
def solve(model: "typed.JackArchModel") -> "typed.JackArchResult": ...
@overload
def solve(model: "typed.BlocksModel") -> "typed.BlocksResult": ...
@overload
def solve(model: "typed.DomeModel") -> "typed.DomeResult": ...
@overload
def solve(model: "typed.CrossVaultModel") -> "typed.CrossVaultResult": ...
@overload
def solve(model: "typed.ForcesModel") -> "typed.ForcesResult": ...
@overload
def solve(model: "typed.BeamModel") -> "typed.BeamResult": ...
@overload
def solve(model: "typed.FunicularModel") -> "typed.FunicularResult": ...
@overload
def solve(model: "typed.TrussModel") -> "typed.TrussResult": ...
@overload
def solve(model: "typed.SectionModel") -> "typed.SectionResult": ...
def solve(model: Document) -> Result:
    """Find a model's results. An arch that cannot stand is a result; a load off the ring raises ModelError."""
    if not isinstance(model, Document):
        raise TypeError(f"solve takes a model, not {type(model).__name__}; read a file with load() first")
    for warning in model.warnings():
        warnings.warn(in_english(warning), ModelWarning, stacklevel=2)
    return solved(model)


class Plate:
    """A construction plate of one or more sheets. Make one with `plate`."""

    def __init__(self, result: Result | Construction, name: str | None, settings: dict[str, Any]) -> None:
        self._result, self._overrides = result, settings
        if isinstance(result, Construction):
            from graphostatik.presentation.drafting.plate import (
                catalogue,  # as any kind, it is loaded when it is needed
            )

            plates, own, self._title, self._sources = catalogue(result), PlateSettings(), result.title, list[Path]()
        else:
            plates, own, self._title = catalogue_of(result), result.model.plate, result.model.title
            self._sources = list(files_of(result.model))
        self._settings = own.overridden(**settings)
        wanted = name or self._settings.name or plates.default
        found = [known for known in plates.plates if known.lower() == wanted.lower()]
        if not found:
            raise PlateError(f'plate: there is none called "{wanted}"; {nearest(wanted, plates.plates)}')
        self.name, self._board, self._live = found[0], plates.board, plates.live
        self._edition = Edition(plates, self.name, self._title, self._settings)
        self._edition.check_names()

    def __repr__(self) -> str:
        return f"<Plate {self.name!r} of {self._title!r}>"

    def save(
        self, path: FileName, *, steps: bool = False, exercise: bool = False, students: int = 0, seed: int = 0
    ) -> list[Path]:
        """Write the format that the suffix names. Further sheets become name-2.svg and so on, or pages of a PDF.

        With `steps`, there is one numbered file or PDF page a step. With `exercise`, the file holds the problem alone,
        and name-solution the plate. Returns the files written. If anything fails, existing files stay as they were.
        For so many `students`, each gets other loads by the `seed`, and name-answers.csv has all their answers.
        A file that the model reads is never replaced, and a further one only if graphostatik wrote it.
        """
        sources = identities(self._sources)
        rendered = self._render(Path(path), steps=steps, exercise=exercise, students=students, seed=seed)
        return files.write(rendered, Path(path), sources)

    def draw(self, ax: "Axes", diagram: str | None = None, *, sheet: int = 1) -> "Axes":
        """Draw on matplotlib axes, under whatever else is plotted there, and return them.

        A `diagram`, as "form" or "force", is drawn in the model's own metres or kN. Without one, a whole `sheet` is
        drawn, in mm from its lower left corner.
        """
        from graphostatik.output import axes  # matplotlib is slow to load

        if diagram is not None:
            found = Diagram.of(self._composer, diagram)
            return axes.draw_on(ax, found.marks(), found.magnify)
        if not 1 <= sheet <= len(self._pages):
            raise PlateError(f"sheet: there is no sheet {sheet}; this plate has {len(self._pages)}")
        return axes.draw_sheet(ax, self._pages[sheet - 1])

    def shapes(self, role: str, diagram: str = "form", *, line: str | None = None) -> BaseGeometry:
        """All shapes of a role, as "thrust" or "ring", in the model's metres or kN; with `line`, those of that line."""
        tints = self._composer.drawing.tints
        if line is not None and line not in tints:
            raise PlateError(f'line: this plate draws no "{line}"' + (f"; {choose_from(line, tints)}" if tints else ""))
        found = Diagram.of(self._composer, diagram).shapes(None if line is None else tints[line])
        if role not in found:
            raise PlateError(f'role: this diagram has no "{role}"; {choose_from(role, found)}')
        return found[role]

    def roles(self, diagram: str = "form") -> list[str]:
        """The roles that `shapes` has for a diagram."""
        return list(Diagram.of(self._composer, diagram).shapes())

    def interactive(self) -> "Inline":
        """The web page, for a notebook to display."""
        return Inline(self._html())

    def _render(
        self, path: Path, *, steps: bool = False, exercise: bool = False, students: int = 0, seed: int = 0
    ) -> dict[Path, bytes]:
        settings, exercise = self._settings, exercise or bool(students)
        if files.format_of(path) == "html":
            if exercise:
                raise PlateError(f"{path}: an exercise sheet is for print; choose .pdf, .svg or .png")
            return {path: sealed(self._html().encode())}
        if students:
            if steps or not (isinstance(students, int) and 0 < students <= MOST_STUDENTS):
                raise PlateError(f"students: must be a whole number from 1 to {MOST_STUDENTS}, and goes without steps")
            plates = (Plate(one, self.name, self._overrides) for one in varied(self._result, students, seed))
            return class_set((replace(one._edition, exercise=True) for one in plates), path)
        if exercise:
            asked, solution = frames.exercise(replace(self._edition, exercise=True).composer)
            answer = path.with_stem(f"{path.stem}-solution")
            more = self._render(answer, steps=True) if steps else files.render(solution, answer, settings)
            return files.render(asked, path, settings) | more
        return files.render(frames.frames(self._composer) if steps else self._pages, path, settings, numbered=steps)

    @property
    def _composer(self) -> Composer:
        return self._edition.composer

    @property
    def _pages(self) -> Sequence[Page]:
        return self._composer.pages()

    def _html(self) -> str:
        settings, board, say = self._settings, None, self._edition.context.say
        if self._board:
            context = DrawingContext(say, Style(settings.style))
            drawing, data = self._board(context)
            of_the_board = PlateSettings(lang=settings.lang, style=settings.style, **data["sheet"])
            board = Composer(drawing, self._title, of_the_board, say, context.style).pages()[0], data
        composer = self._composer
        if not any(map(settings.given, ("paper", "scale", "force_scale"))):
            with suppress(PlateError):  # a screen is best filled by slides, if the whole plate fits on them
                slides = settings.replace(paper="slide", show=(*settings.show, "all"))
                composer = replace(self._edition, settings=slides).composer
        live = self._live(self.name, DrawingContext(say, self._composer.style)) if self._live else None
        steps = frames.steps_of(composer.drawing, composer.pages())
        verdict = self._edition.catalogue.verdict(say) if isinstance(self._result, MasonryResult) else None
        return web_page(composer.pages(), steps, say, board=board, live=live, verdict=verdict)

    def _repr_svg_(self) -> str:
        return next(iter(files.render(self._pages[:1], Path("plate.svg"), self._settings).values())).decode()


@dataclass(frozen=True, repr=False)
class Inline:
    """A web page in a frame of its own."""

    page: str

    def _repr_html_(self) -> str:
        style = "width:100%;aspect-ratio:4/3;border:1px solid #ccc"
        return f'<iframe title="graphostatik" style="{style}" srcdoc="{html.escape(self.page)}"></iframe>'


def plate(result: Result | Construction, name: str | None = None, **settings: Any) -> Plate:
    """The plate of this name, by default the method's own. `settings` override the model's [plate] table.

    A construction has one plate.
    """
    if not isinstance(result, Result | Construction):
        raise TypeError(f"plate takes a result or a construction, not {type(result).__name__}; call solve() first")
    return Plate(result, name, settings)


def report(result: Result, path: FileName, **settings: Any) -> list[Path]:
    """Write the calculation report as .pdf or .html. `settings` override the model's [plate] table."""
    if not isinstance(result, Result):
        raise TypeError(f"report takes a result, not {type(result).__name__}; call solve() first")
    target = Path(path)
    return files.write({target: typeset_report(result, target, settings)}, target, identities(files_of(result.model)))


def typeset_report(result: Result, target: Path, settings: dict[str, Any]) -> bytes:
    """In the format that the target's suffix names."""
    if target.suffix.lower() not in (".pdf", ".html"):
        raise PlateError(f"{target}: a report is a .pdf or an .html file")
    papers = paperwork(result, result.model.plate.overridden(**settings))
    if target.suffix.lower() == ".html":
        return sealed(report_html(papers))
    from graphostatik.output import report_pdf  # ReportLab and matplotlib are slow to load

    return report_pdf.report_pdf(papers)
