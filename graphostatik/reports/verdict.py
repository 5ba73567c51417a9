"""The first chapters of a report on masonry: what governs, and what was not verified."""

from collections.abc import Iterator
from typing import Any

from graphostatik.assessment.check import Check, most_used
from graphostatik.assessment.part_names import named
from graphostatik.assessment.verdict import Verdict
from graphostatik.drawing.blocks import Block, Grid, Prose
from graphostatik.drawing.sheet import Column
from graphostatik.geometry.plane import finite
from graphostatik.language import Language, spoken
from graphostatik.presentation.check_words import title
from graphostatik.reports.register import Register


def what_governs(verdict: Verdict[Any], register: Register, say: Language) -> Grid:
    """A hand formula that fails has no part and no situation."""
    facts = {"failure": say(f"way-{verdict.failure or 'none'}")}
    if governing := register.situation_of.get(0):
        facts["part"] = spoken(named(verdict.parts), say)
        facts["situation"] = f"{governing.name}: {spoken(governing.situation.description, say)}"
    if verdict.failed:
        facts["check"] = _cited(verdict.failed, register, say)
    elif verdict.holds and not (check := most_used(verdict.checks)).beyond:
        facts["most-used"] = f"{say.number(finite(check.utilisation), '.2f')}: {_cited(check, register, say)}"
    facts["complete"] = say("scope-complete" if verdict.complete else "scope-incomplete")
    names = [say(f"fact-{key}") for key in facts]
    return Grid(
        [Column("", "", names, left=True), Column("", "", list(facts.values()), left=True)], shares=(0.25, 0.75)
    )


def unverified(verdict: Verdict[Any], register: Register, say: Language) -> Iterator[Block]:
    yield Prose(say("gaps-none")) if verdict.complete else Prose(say("gaps-open"), "alarm")
    yield from (Prose(spoken(gap, say), "item") for gap in verdict.gaps)
    opinions = [
        Prose(f"{_cited(check, register, say)}: {spoken(check.beyond, say)}.", "item")
        for check in verdict.checks
        if check.beyond and check.optional
    ]
    if opinions:
        yield from (Prose(say("second-opinions")), *opinions)


def _cited(check: Check, register: Register, say: Language) -> str:
    return f"({register.number_of(check)})\xa0{title(check, say)}"
