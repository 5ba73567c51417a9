"""All that a kind of masonry supplies: what stands there, what acts on it, and its equilibrium."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Generic, NamedTuple, Protocol

from graphostatik.assessment.actions import Action, LiveLoad, Spans, Train
from graphostatik.assessment.check import Check, Finding, Origin, Unverified
from graphostatik.assessment.crossing import Crossing
from graphostatik.assessment.joints import Joints
from graphostatik.assessment.situation import Factors, Placing, Situation
from graphostatik.assessment.solution import Aim, AnyCase, Solution
from graphostatik.geometry.plane import Array
from graphostatik.masonry.capacity import Capacity
from graphostatik.masonry.criteria import Way
from graphostatik.masonry.pieces import Pattern, Trial
from graphostatik.masonry.structure import Part
from graphostatik.phrase import Phrase

Judge = Callable[[Joints], Check]


class Strengths(Protocol):
    """The masonry's strengths and its modulus, in MPa."""

    @property
    def design(self) -> float | None: ...
    @property
    def known(self) -> float | None: ...
    @property
    def E(self) -> float | None: ...
    def with_its_working(self, check: Check) -> Check: ...


class Absent(NamedTuple):
    """Why a line cannot be judged. If it `fails`, so does its check; one that is `excused` yields to other lines."""

    why: Phrase
    fails: bool = False
    excused: bool = False
    origin: Origin | None = None


class CheckedLine(ABC):
    """A line that is found anew in each situation, such as an elastic one.

    If it `stands_in` for the state of the whole, that state serves only for the supports.
    """

    name: str
    span: int | None = None
    stands_in: bool = True

    @abstractmethod
    def joints(self, case: Any, aim: Aim) -> Sequence[Joints] | Absent:
        """Its joints in the situation of a solution."""

    @property
    def touches_the_edge(self) -> bool:
        """Whether it does so by definition, so that no check can judge it."""
        return False

    def own_case(self, factors: Factors) -> Solution | None:
        """The one situation of a line that keeps its own placing of the loads."""
        return None

    def patterns(self, unloaded: Any, live: LiveLoad) -> Sequence[Pattern]:
        """Further patterns of live load that may be the worst for this line."""
        return ()

    def at_best(self) -> "tuple[CheckedLine, Phrase] | None":
        """The line with the best support that a missing key could prove, and the words that ask for that key."""
        return None

    def reviewed(self, check: Check) -> Check:
        """Its worst check, with what must be said of how the line was found."""
        return check


class Component(ABC):
    """A part of the masonry, with the rules that it brings. None of them can be left unanswered."""

    span: int | None = None

    @abstractmethod
    def buckling(self, case: Any) -> Iterable[Finding]:
        """Its check in the situation of a solution, or why it has none. Nothing if it is too stocky to buckle."""

    @abstractmethod
    def elastic_lines(self) -> Sequence[CheckedLine] | Unverified:
        """Its cracked elastic lines, if the modulus is known, or why it has none."""

    @abstractmethod
    def without_dilatancy(self, case: Any) -> Iterable[Check]:
        """The collapse factor if its joints slide without opening, where that can be lower than a search finds."""


class Demand(NamedTuple):
    """What a code asks for under one combination of loads: that one state passes the `judges`, by their rules.

    An `ultimate` demand is under design loads. `lines` are checked beside the state of the whole. The `capacities`
    tell a search what the judges allow: with the least that any missing strength can be, and then with the most.
    """

    judges: Mapping[str, Judge]
    aim: Aim
    dead: float
    live: float
    lines: Mapping[str, Sequence[CheckedLine]]
    ultimate: bool = False
    capacities: Sequence[Capacity] = ()


class Problem(ABC, Generic[AnyCase]):
    """A model of masonry, ready to be assessed.

    `subject` is what a sentence calls it. `cases` are its load cases, and `actions` the live loads that may be absent
    on its `spans`. A surveyed dome or bay has two `sides`.
    """

    subject: str
    masonry: Strengths
    cases: Sequence[str]
    components: Sequence[Component]
    actions: Sequence[Action]
    spans: Spans
    train: Train | None = None
    sides: Sequence[str] = ("",)
    demands: Sequence[Demand | Check] = ()  # a check by a formula of its own needs no situation
    ways: Sequence[Way] = ()  # of failing, besides those of all masonry
    tried_in_full = 3  # so many groups of whole loads are tried in every combination
    is_slow = False  # whether a trial takes so long that the search keeps to few starts
    may_overturn = False  # whether anything stands by its weight, as walls, piers and loose stones do
    holds_back_earth = False  # whether earth presses on those
    lists_each_loading = False  # whether a line with its own factors gets all checks again, under its name

    @abstractmethod
    def solve(self, placing: Placing, factors: Factors) -> AnyCase: ...

    @abstractmethod
    def trials(self, live: LiveLoad, known: Sequence[AnyCase], way: Way) -> Callable[[float], Trial]:
        """For each level of one way of failing, the trial of a pattern. `known` starts with all and no live load."""

    @abstractmethod
    def weigh(self, situation: Situation) -> Array:
        """The wrench of each load, from the input. It must share no sums with `solve`, since it audits that."""

    def trial_under(self, capacity: Capacity, live: LiveLoad, known: Sequence[AnyCase]) -> Trial | None:
        """The trial of a pattern for the least utilisation of a capacity, if its equilibrium can find that."""
        return None

    @property
    def crossing(self) -> Crossing | None:
        """The collapse factors of its train."""
        return None

    @property
    def unlike_spans(self) -> Sequence[int | None]:
        """The spans on which the search for the worst pattern must start."""
        return list(self.spans)

    def span_of(self, part: Part) -> int | None:
        """The span whose loads bear most on a part."""
        return next(iter(self.spans))

    def checks_the_bases(self, case: AnyCase) -> bool:
        """Whether the bases and the soil are checked under other factors than 1."""
        return False

    def further_placings(self) -> Iterable[Placing]:
        """Placings that are judged, whatever the search for the worst finds."""
        return ()

    def asked_for(self) -> Iterable[tuple[str, Factors | AnyCase]]:
        """The loadings of the model's own lines, by name. Factors alone are for all loads in place."""
        return ()

    def patterned_factors(self) -> Mapping[str, Factors]:
        """Further factors of the model, by name, under which the live load is placed at its worst."""
        return {}

    def own_findings(self, cases: Sequence[AnyCase]) -> Iterable[Finding]:
        """The checks that no other kind could have, and what its method leaves out."""
        return ()
