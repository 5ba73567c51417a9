"""What a plate hands to the drawing layer."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

from graphostatik.drawing.medium import Detail, Medium
from graphostatik.drawing.scales import Scales
from graphostatik.drawing.style import Style
from graphostatik.drawing.view import View
from graphostatik.language import Language

ARROW_SHARES = {Detail.FULL: 1.0, Detail.BRIEF: 0.65, Detail.BARE: 0.55, Detail.LEAST: 0.5}


@dataclass(frozen=True)
class DrawingContext:
    """What a plate is drawn with, and for which page. The user asks to `show` and to `hide` parts, in lower case.

    A pole that is free stands `pole_distance` times as far from its forces as usual. In an `exercise`, what
    is given must not tell what is asked for.
    """

    say: Language
    style: Style
    medium: Medium = field(default_factory=Medium)
    detail: Detail = Detail.FULL
    show: frozenset[str] = frozenset()
    hide: frozenset[str] = frozenset()
    pole_distance: float = 1.0
    shortest_arrows: bool = False
    exercise: bool = False

    def without(self, part: str) -> "DrawingContext":
        """The context with a part hidden, unless the user asks to show it."""
        return self if part in self.show else replace(self, hide=self.hide | {part})

    @property
    def brief(self) -> bool:
        return self.detail >= Detail.BRIEF

    @property
    def bare(self) -> bool:
        return self.detail >= Detail.BARE

    def shows(self, *names: str, usually: bool = True) -> bool:
        """Whether a part is drawn. It goes by the first of its `names` that the user has mentioned."""
        for name in map(str.lower, names):
            if name in self.show or name in self.hide:
                return name in self.show
        return usually or "all" in self.show

    @property
    def shows_the_trial(self) -> bool:
        """Whether the trial funicular is drawn, which a lecture needs and a report does not."""
        return self.shows("trial", usually=self.medium.kind != "figure" and not self.bare)

    @property
    def cramped(self) -> bool:
        """Whether even a word or a number is too much."""
        return self.detail >= Detail.LEAST or self.medium.is_small_figure

    @property
    def shows_numbers(self) -> bool:
        """Whether lamellae and strings are numbered. The numbers go with the force diagram or table they lead to."""
        lead_somewhere = self.shows("force") or self.medium.kind == "sheet"
        return self.shows("numbers", usually=lead_somewhere and not self.cramped)

    @property
    def shows_all_dimensions(self) -> bool:
        """Whether rise, thickness and heights are dimensioned too, which takes little room."""
        return self.shows("dimensions", usually=not self.medium.is_small_figure)

    def short(self, length: float) -> float:
        """The mm of an arrow or a margin on this page, from those on a large sheet."""
        return length * ARROW_SHARES[Detail.LEAST if self.shortest_arrows else self.detail]

    def view(self, left: float, bottom: float, right: float, top: float) -> View:
        """An empty view that keeps so many mm free for labels on a large sheet."""
        return View(room=(self.short(left), min(bottom, 3) if self.brief else bottom, self.short(right), top))

    def steps(self, names: str) -> dict[str, str]:
        """These space-separated steps, each with its sentence from the catalogue."""
        return {name: self.say(f"step-{name}") for name in names.split()}


@dataclass(frozen=True)
class Column:
    """A column of a table, set flush right as for numbers unless it is `left`."""

    head: str
    unit: str
    cells: Sequence[str]
    left: bool = False


@dataclass(frozen=True, eq=False)
class Panel:
    """A view under its heading. A view that depends on the scales is given as a function of them.

    Views in "m" take the sheet's form scale and those in "kN" its force scale, unless they have a `scale` of their
    own. `worth` weighs keeping the panel on the first sheet against larger diagrams there. `split` cuts a panel
    that is too tall for a sheet into pieces of at most so many mm. A table keeps its `columns` and `strong` rows. A
    diagram is judged by the size of its `core`, if it has one, which does not depend on the scales.

    An `essential` panel is what its plate is about, so that a slide or a figure keeps it. The planner may choose any
    of the `arrangements` in place of a force diagram. A form diagram is drawn without the levels of its `gap`.
    A `symbol` is written in place of the unit, as "m²" in a force diagram of areas. A `dispensable` panel is left out
    where it would stand on a nearly empty sheet.
    """

    name: str
    title: str
    view: View | Callable[[Scales], View]
    unit: Literal["m", "kN", "mm"] = "mm"
    scale: float | None = None
    worth: float = 0.3
    under_form: bool = False
    split: Callable[[float], Sequence["Panel"]] | None = None
    columns: Sequence[Column] = ()
    core: View | None = None
    strong: Sequence[int] = ()
    essential: bool = False
    dispensable: bool = False
    arrangements: Sequence["Panel"] = ()
    gap: tuple[float, float] | None = None
    symbol: str = ""

    @property
    def part(self) -> str:
        """The name by which the user shows or hides the panel."""
        return f"{self.name}-table" if self.columns else self.name

    def changed(self, change: Callable[[View], View]) -> "Panel":
        """The panel with a change to its view, at any scale and in any arrangement."""
        view = self.view
        return replace(
            self,
            view=change(view) if isinstance(view, View) else lambda scales: change(view(scales)),
            arrangements=[other.changed(change) for other in self.arrangements],
        )


@dataclass(frozen=True)
class Key:
    """An entry of the legend. One that is `needed` says what no label can, so that even a figure keeps it."""

    kind: Literal["line", "arrow", "spring", "surface", "dot"]
    role: str
    text: str
    tint: int = 0
    needed: bool = False


@dataclass(frozen=True)
class VerdictText:
    """A whole result in words, for a terminal or a report."""

    headline: str
    sentences: Sequence[str] = ()
    alarm: bool = False


class KeyFigure(NamedTuple):
    name: str
    value: str


@dataclass(frozen=True)
class Caption:
    """The answer to a plate's question, of the very line and loading that are drawn.

    The `caveat` says what is worse or unknown about the whole structure. The `figures` come most wanted first, and
    only a sheet has room for `notes`. The smallest pages take the `short_caveat`, if there is one.
    """

    headline: str
    figures: Sequence[KeyFigure] = ()
    alarm: bool = False
    caveat: str = ""
    caveat_alarm: bool = False
    loading: KeyFigure | None = None
    notes: Sequence[str] = ()
    short_caveat: str = ""

    def warned(self, sentence: str) -> "Caption":
        """The caption with a sentence in front of its caveat."""
        short = self.short_caveat and f"{sentence} {self.short_caveat}"
        return replace(self, caveat=f"{sentence} {self.caveat}".strip(), short_caveat=short)

    def headed(self, headline: str) -> "Caption":
        """The caption under another headline. One that says that the structure fails stays, as the second line."""
        if self.alarm and not self.caveat_alarm:
            caveat = f"{self.headline}. {self.caveat}".strip()
            return replace(self, headline=headline, alarm=False, caveat=caveat, caveat_alarm=True)
        return replace(self, headline=headline, alarm=False)


@dataclass(frozen=True, eq=False)
class Drawing:
    """A whole plate. `extras`, most wanted first, move to further sheets when they would crowd the diagrams.

    `steps` names the steps in the order in which they are drawn, each with a sentence. `task` is the question on
    its exercise sheet, by default that for an arch. `emphasis` weighs the form diagram's size against the rest.
    `tints` has the tint of each thrust line that is drawn, by its name. A `free_pole` may be moved to suit the page,
    and a `crowded` sheet has narrow margins. A small page gives up the part `first_to_go` before its numbers.
    """

    subtitle: str
    form: Panel
    force: Panel | None
    extras: Sequence[Panel]
    legend: Sequence[Key]
    caption: Caption
    steps: Mapping[str, str] = field(default_factory=dict)
    task: str = ""
    emphasis: float = 3.0
    tints: Mapping[str, int] = field(default_factory=dict)
    free_pole: bool = False
    crowded: bool = False
    first_to_go: str = ""

    def ending_with(self, steps: Mapping[str, str]) -> "Drawing":
        """The drawing with further steps, which come just before the verdict."""
        merged = {**self.steps, **steps}
        return replace(self, steps=dict(sorted(merged.items(), key=lambda step: step[0] == "verdict")))


Plan = Callable[[DrawingContext], Drawing]


@dataclass(frozen=True, eq=False)
class Catalogue:
    """A result's plates by name: the `default` one, those that make a `whole` set, and the one to `summarise`.

    `verdict` puts the whole result in words. `lines` are the names of its thrust lines, and `own_names` those that
    the user gave. `board` gives the drawing on which a web page lets the reader move a thrust line, and the data for
    its script. `live` gives, for a plate's name, the data of a construction that the page replays instead, and
    `answers` that construction's results by their names.
    """

    plates: Mapping[str, Plan]
    default: str
    whole: Sequence[str]
    summarise: str
    verdict: Callable[[Language], VerdictText]
    lines: Sequence[str] = ()
    own_names: frozenset[str] = frozenset()
    board: Callable[[DrawingContext], tuple[Drawing, dict[str, Any]]] | None = None
    live: Callable[[str, DrawingContext], dict[str, Any] | None] | None = None
    answers: Callable[[str, DrawingContext], dict[str, Any]] | None = None
