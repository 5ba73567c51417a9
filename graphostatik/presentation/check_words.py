"""Checks and rules in words, for the plates, the reports and the plain data."""

import re
from collections.abc import Mapping
from typing import Any

from graphostatik.assessment.check import Check, RuleOfThumb
from graphostatik.assessment.part_names import in_short
from graphostatik.geometry.plane import finite
from graphostatik.language import ENGLISH, Language, in_english, plain, spoken
from graphostatik.phrase import Phrase


def title(check: Check, say: Language) -> str:
    name, notes = say(f"{check.rule}.title"), []
    if check.line:
        notes.append(say.line(check.line))
    if check.dead:
        notes.append(say.fill("γ_[G]~=~{v:.3g}", v=check.dead))
    return f"{name} ({', '.join(notes)})" if notes else name


def working(check: Check, say: Language) -> list[str]:
    """The formulas with their numbers put in, one to a line. The last is left out where its values do not exist."""
    lines = [spoken(words, say) for words in check.before]
    if check.values or check.value is not None:
        lines.append(
            spoken(
                Phrase(
                    check.working or f"{check.rule}.working",
                    {**check.values, "value": check.value, "limit": check.limit},
                ),
                say,
            )
        )
    return [sentence for line in lines for sentence in re.split(r"(?<=\.) ", line)]


def conclusion(check: Check, say: Language) -> str:
    if check.beyond:
        return say("no-verdict", why=spoken(check.beyond, say))
    return say(f"so-{check.verdict}", use=finite(check.utilisation))


def check_data(check: Check) -> dict[str, Any]:
    data: dict[str, Any] = {key: getattr(check, key) for key in ("name", "value", "limit", "unit", "verdict")}
    data["utilisation"] = None if check.beyond else finite(check.utilisation)
    data |= {key: plain(ENGLISH(f"{check.rule}.{key}")) for key in ("source", "range")}
    if check.origin:
        data |= {
            "part": in_short([check.origin.part]),
            "situation": in_english(check.origin.case.situation.description),
        }
    return data | {
        "formula": plain(" ".join(working(check, ENGLISH))),
        "reason": check.beyond and plain(spoken(check.beyond, ENGLISH)),
    }


def rule_working(rule: RuleOfThumb, say: Language) -> str:
    return say("not-covered") if rule.asks is None else say(f"{rule.rule}.{rule.working}", **rule.values)


def rule_data(rule: RuleOfThumb) -> Mapping[str, Any]:
    data = {"name": rule.rule} | {key: getattr(rule, key) for key in ("asks", "has", "relation", "unit", "met")}
    return data | {"formula": plain(rule_working(rule, ENGLISH))}
