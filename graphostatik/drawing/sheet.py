"""What a plate hands to the drawing layer."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from graphostatik.drawing.language import Language
from graphostatik.drawing.scales import Scales
from graphostatik.drawing.style import Style
from graphostatik.drawing.view import View


@dataclass(frozen=True)
class Desk:
    """What a plate is drawn with."""

    say: Language
    style: Style

    def steps(self, names: str) -> dict[str, str]:
        """These space-separated steps, each with its sentence from the catalogue."""
        return {name: self.say(f"step-{name}") for name in names.split()}


@dataclass(frozen=True)
class Column:
    """Of a table. Numbers are set flush right."""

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
    diagram that depends on the scales is judged by the size of its `core`, which does not.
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


@dataclass(frozen=True)
class Key:
    """An entry of the legend."""

    kind: Literal["line", "arrow", "surface", "dot"]
    role: str
    text: str
    tint: int = 0


@dataclass(frozen=True)
class Verdict:
    headline: str
    sentences: Sequence[str] = ()
    alarm: bool = False


@dataclass(frozen=True, eq=False)
class Drawing:
    """A whole plate. `extras`, most wanted first, move to further sheets when they would crowd the diagrams.

    `steps` names the steps in the order in which they are drawn, each with a sentence. `task` is the question on
    its exercise sheet, by default that for an arch. `emphasis` weighs the form diagram's size against the rest.
    """

    subtitle: str
    form: Panel
    force: Panel | None
    extras: Sequence[Panel]
    legend: Sequence[Key]
    verdict: Verdict
    steps: Mapping[str, str] = field(default_factory=dict)
    task: str = ""
    emphasis: float = 3.0

    def ending_with(self, steps: Mapping[str, str]) -> "Drawing":
        """With further steps, which come just before the verdict."""
        merged = {**self.steps, **steps}
        return replace(self, steps=dict(sorted(merged.items(), key=lambda step: step[0] == "verdict")))


@dataclass(frozen=True, eq=False)
class Catalogue:
    """A result's plates by name: the `default` one, those that make a `whole` set, and the one to `summarise`.

    `board` gives the drawing on which a web page lets the reader move a thrust line, and the data for its script.
    """

    plates: Mapping[str, Callable[[Desk], Drawing]]
    default: str
    whole: Sequence[str]
    summarise: str
    board: Callable[[Desk], tuple[Drawing, dict[str, Any]]] | None = None

    @staticmethod
    def of(name: str, plate: Callable[[Desk], Drawing]) -> "Catalogue":
        """For a kind that has one plate."""
        return Catalogue({name: plate}, name, [name], name)
