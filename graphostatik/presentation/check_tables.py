"""The tables of checks and of rules of thumb."""

from collections.abc import Sequence

from graphostatik.assessment.check import Check, RuleOfThumb
from graphostatik.drawing.sheet import Column, DrawingContext, Panel
from graphostatik.drawing.table import figures, table
from graphostatik.language import Language
from graphostatik.presentation.captions import rounded_down
from graphostatik.presentation.check_words import rule_working, title


def _bound(relation: str, value: float | None, say: Language, spec: str = "") -> str:
    number = say.number(value, spec)
    return number if value is None else f"{relation} {number}"


def check_table(checks: Sequence[Check], context: DrawingContext, worth: float = 0.7) -> Panel:
    """The table of checks. Those that fail are set in bold."""
    say = context.say
    columns = [
        Column(say("check"), "", [title(check, say) for check in checks], left=True),
        Column(say("value"), "", [say.number(_as_in_the_caption(check)) for check in checks]),
        Column(say("limit"), "", [_bound("≥" if check.at_least else "≤", check.limit, say) for check in checks]),
        Column("", "", [check.unit for check in checks], left=True),
        figures(say, say("utilisation"), "", [None if check.beyond else check.utilisation for check in checks], ".2f"),
        Column(say("result"), "", [say(f"is-{check.verdict}") for check in checks], left=True),
    ]
    failing = [i for i, check in enumerate(checks) if check.verdict == "fail"]
    return table("checks", say("checks"), columns, context.style, strong=failing, step="verdict", worth=worth)


def _as_in_the_caption(check: Check) -> float | None:
    """A check's value. A factor of safety is never rounded up."""
    return rounded_down(check.value) if check.rule == "stands" and check.value else check.value


def rule_table(rules: Sequence[RuleOfThumb], context: DrawingContext, worth: float) -> Panel:
    say = context.say
    columns = [
        Column(say("rule"), "", [say(f"{rule.rule}.title") for rule in rules], left=True),
        Column("", "", [rule_working(rule, say) for rule in rules], left=True),
        Column(say("asks"), "", [_bound(rule.relation, rule.asks, say, ".3f") for rule in rules]),
        figures(say, say("has"), "", [rule.has for rule in rules], ".3f"),
        Column("", "", [rule.unit for rule in rules], left=True),
        Column(
            "", "", ["" if rule.met is None else say("met" if rule.met else "not-met") for rule in rules], left=True
        ),
    ]
    return table("rules", say("rules-table"), columns, context.style, step="verdict", worth=worth)
