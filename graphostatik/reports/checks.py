"""The checks of a report: all in one table, and each with its working."""

import math
from collections.abc import Iterator
from dataclasses import replace

from graphostatik.assessment.check import Check
from graphostatik.assessment.part_names import named
from graphostatik.drawing.blocks import Block, Grid, Prose, Together
from graphostatik.drawing.sheet import Column, DrawingContext
from graphostatik.language import Language, digits, spoken
from graphostatik.presentation.check_tables import check_table
from graphostatik.presentation.check_words import conclusion, title, working
from graphostatik.presentation.verdict_words import GREATEST_PRINTED, printed_factor
from graphostatik.reports.register import Register

OF_A_FACTOR = ("stands", "design stands")  # the rules whose value is a geometric factor


def _endless(check: Check) -> bool:
    """Whether it is a geometric factor that says only that the line follows the axis."""
    return check.rule in OF_A_FACTOR and (check.value is None or check.value > GREATEST_PRINTED)


def overview(register: Register, context: DrawingContext) -> Grid:
    """A geometric factor reads as it does in the verdict."""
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
    """With the last step, from the value and the limit to the utilisation."""
    if _endless(check):
        yield from working(replace(check, value=None, values={}), say)
        yield say("factor-endless")
        return
    yield from working(check, say)
    if check.value and check.limit and not check.beyond and math.isfinite(check.utilisation):
        demand, supply = (check.limit, check.value) if check.at_least else (check.value, check.limit)
        use = say.number(check.utilisation, ".3f" if check.utilisation < 2 else digits(check.utilisation, 3))
        yield say("use-worked", demand=float(demand), supply=float(supply), use=use)
