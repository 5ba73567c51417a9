"""The one verdict of a result: on all its situations and checks together."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Generic, Literal

from graphostatik.assessment.check import Check, Finding, most_used
from graphostatik.assessment.part_names import in_short
from graphostatik.assessment.situation import Situation
from graphostatik.assessment.solution import AnyCase, worst
from graphostatik.language import in_english
from graphostatik.masonry.structure import Part
from graphostatik.phrase import Phrase, phrase

Failure = Literal["mechanism", "sliding", "crushing", "buckling", "check"]

# The rules whose failure shows one of these ways of failing. Any other rule that fails is a "check".
FAILURES: dict[Failure, tuple[str, ...]] = {
    "crushing": (
        "stress",
        "elastic stress",
        "abutment stress",
        "pier stress",
        "contact stress",
        "vault stress",
        "hoop stress",
    ),
    "buckling": ("buckling", "slender wall"),
}


@dataclass(frozen=True, eq=False)
class Verdict(Generic[AnyCase]):
    """The verdict on a whole structure, in its worst situation.

    `subject` says what is judged: "arch", "supported", "arcade", "floor", "stones", "rings", "dome" or "bay". `cases`
    are its solutions under the loads as given, and `untried` is what no check stands for. `balance` is the model's
    loads less the ground's reactions, as a share of the loads, in the worst of the judged situations. `findings` has
    what each rule found.
    """

    subject: str
    cases: Sequence[AnyCase]
    checks: Sequence[Check]
    untried: Sequence[Phrase] = ()
    balance: float | None = None
    findings: Mapping[str, Sequence[Finding]] = field(default_factory=dict)

    @cached_property
    def weakest(self) -> AnyCase:
        """The case with the least factor."""
        return worst(self.cases)

    @property
    def factor(self) -> float:
        """The geometric factor of safety in the worst situation."""
        return self.weakest.factor

    @property
    def stands(self) -> bool:
        """Whether some line lies within the masonry in every situation."""
        return self.weakest.stands

    @property
    def middle_third(self) -> bool:
        return self.weakest.middle_third

    @property
    def slides(self) -> bool:
        """Whether it stands, but in some situation every line within the masonry overcomes friction."""
        return self.stands and any(case.slides for case in self.cases)

    @property
    def failure(self) -> Failure | None:
        """The way in which it fails; of several, the first in `Failure`."""
        if not self.stands:
            return "mechanism"
        if self.slides:
            return "sliding"
        if not self.failed:
            return None
        return next((failure for failure, rules in FAILURES.items() if self.failed.rule in rules), "check")

    @property
    def holds(self) -> bool:
        """Whether nothing fails. That is enough only if the verdict is `complete`."""
        return self.failure is None

    @cached_property
    def failed(self) -> Check | None:
        """The failing check that governs, if it stands and does not slide."""
        failing = [check for check in self.checks if check.verdict == "fail"]
        if not failing or not self.stands or self.slides:
            return None
        for rules in FAILURES.values():
            if of_this_way := [check for check in failing if check.rule in rules]:
                return most_used(of_this_way)
        return most_used(failing)

    @cached_property
    def governing(self) -> AnyCase:
        """The case in which it fails, or else the weakest."""
        if self.slides:
            return worst(case for case in self.cases if case.slides)
        case: AnyCase = self.failed.origin.case if self.failed and self.failed.origin else self.weakest
        return case

    @property
    def situation(self) -> Situation:
        return self.governing.situation

    @property
    def parts(self) -> list[Part]:
        return [self.failed.origin.part] if self.failed and self.failed.origin else self.governing.parts

    @property
    def part(self) -> str:
        """The part that governs, as "ring", "left abutment" or "pier 2"."""
        return in_short(self.parts)

    @property
    def line(self) -> Any:
        """The line that governs."""
        return self.failed.origin.line if self.failed and self.failed.origin else self.governing.line

    @cached_property
    def gaps(self) -> list[Phrase]:
        """What was not verified, each with the reason and the key that would settle it."""
        open_checks = [check for check in self.checks if check.beyond and not check.optional]
        found = [
            phrase("open-check", name=Phrase(f"{check.rule}.title", {}), why=check.beyond) for check in open_checks
        ]
        return list({in_english(gap): gap for gap in (*self.untried, *found)}.values())

    @property
    def complete(self) -> bool:
        """Whether every way of failing was tried."""
        return not self.gaps

    @property
    def unverified(self) -> list[str]:
        return [in_english(gap) for gap in self.gaps]
