"""The chapters of a report on its checks: what governs, what was not verified, all in one table, and each worked."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from graphostatik.assessment.check import Check, most_used
from graphostatik.assessment.part_names import named
from graphostatik.assessment.verdict import Verdict
from graphostatik.drawing.blocks import Block, Grid, Prose, Together
from graphostatik.drawing.sheet import Column, DrawingContext
from graphostatik.geometry.plane import finite
from graphostatik.language import Language, digits, spoken
from graphostatik.presentation.check_tables import check_table
from graphostatik.presentation.check_words import conclusion, title, working
from graphostatik.presentation.verdict_words import GREATEST_PRINTED, printed_factor
from graphostatik.reports.register import Register

OF_A_FACTOR = ("stands", "design stands")  # the rules whose value is a geometric factor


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


def _endless(check: Check) -> bool:
    """Whether it is a geometric factor that says only that the line follows the axis."""
    return check.rule in OF_A_FACTOR and (check.value is None or check.value > GREATEST_PRINTED)


def overview(register: Register, context: DrawingContext) -> Grid:
    """The table of all checks. A geometric factor reads as it does in the verdict."""
    say, checks = context.say, list(register.checks.values())
    table = check_table(checks, context)
    names, values, *others = table.columns
    cells = list(values.cells)
    for row, check in enumerate(checks):
        if _endless(check):
            cells[row] = f">\xa0{GREATEST_PRINTED}"
        elif check.rule in OF_A_FACTOR:
            cells[row] = say.number(printed_factor(check.value or 0.0), ".2f")
    situations = [register.situation_of[n].name if n in register.situation_of else "–" for n in register.checks]
    columns = [
        Column("", "", [f"({number})" for number in register.checks]),
        names,
        Column(say("situation-head"), "", situations, left=True),
        replace(values, cells=cells),
        *others,
    ]
    return Grid(columns, table.strong)


def worked(register: Register, say: Language) -> Iterator[Block]:
    for number, check in register.checks.items():
        basis = say("source-and-range", source=say(f"{check.rule}.source"), range=say(f"{check.rule}.range"))
        lines = [*_whereabouts(number, register, say), *_working(check, say)]
        wholly = check.verdict == "fail" and math.isinf(check.utilisation) and check.value is None
        end = say("fails-wholly") if wholly else conclusion(check, say)
        yield Together(
            [
                Prose(f"({number}) {title(check, say)}", "subheading"),
                Prose(basis, "small"),
                *(Prose(line, "formula") for line in lines),
                Prose(end, "alarm" if check.verdict == "fail" else "verdict"),
            ]
        )


def _whereabouts(number: int, register: Register, say: Language) -> Iterator[str]:
    if governing := register.situation_of.get(number):
        part = spoken(named([governing.origins[number].part]), say)
        yield say("made-in", situation=governing.name, combination=governing.combination, part=part)
    elif number in register.combination_of:
        yield say("made-under", combination=register.combination_of[number])


def _working(check: Check, say: Language) -> Iterator[str]:
    """A check's working, with the last step, from the value and the limit to the utilisation."""
    if _endless(check):
        yield from working(replace(check, value=None, values={}), say)
        yield say("factor-endless")
        return
    yield from working(check, say)
    if check.value and check.limit and not check.beyond and math.isfinite(check.utilisation):
        demand, supply = (check.limit, check.value) if check.at_least else (check.value, check.limit)
        use = say.number(check.utilisation, ".3f" if check.utilisation < 2 else digits(check.utilisation, 3))
        yield say("use-worked", demand=float(demand), supply=float(supply), use=use)
