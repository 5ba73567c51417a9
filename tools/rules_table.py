"""Runs every rule on every kind of masonry, and writes the table of docs/rules.md."""

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from rule_samples import samples

import graphostatik as gs
from graphostatik.assessment.assess import RULES
from graphostatik.assessment.check import Check, Finding
from graphostatik.language import in_english

PAGE = Path(__file__).resolve().parent.parent / "docs" / "rules.md"
INTRODUCTION = """# Every rule on every kind

All masonry is judged by the same rules. `make figures` writes this table from their findings on one model of each
kind, which has every key that the kind takes. A rule that is **unverified** makes [the verdict](verdict.md)
incomplete. A dash says that the kind has nothing for the rule to judge.
"""
# The rule of each type of [[check]], as its checks are called. Herzog's formula is for a single ring alone.
CODE_CHECKS = {
    "kern": "first kern",
    "en1996": "en1996",
    "edge-stress": "edge stress",
    "stress-block": "stress block",
    "sliding": "design sliding",
    "mortar": "mortar stress",
    "gaping": "frequent gaping",
}
NO_WALLS = "The end walls of a floor are no part of its model. Judge one as an arch's `[abutment]`."
NO_ROAD = "It takes even loads only, and refuses `[moving_load]`."
NO_WEDGE = "It takes no sideways load, which could push a wedge along its joints."
# What a kind cannot have. Any other cell without a finding is a fault.
NOTHING_TO_JUDGE = {
    ("dilatancy", "Floor"): NO_WEDGE,
    ("dilatancy", "Dome"): NO_WEDGE,
    ("base zone", "Floor"): NO_WALLS,
    ("soil", "Floor"): NO_WALLS,
    ("overturning", "Floor"): NO_WALLS,
    ("train", "Floor"): NO_ROAD,
    ("train", "Dome"): NO_ROAD,
    ("train", "Cross vault"): NO_ROAD,
    ("ties", "Arcade"): 'It has no ties. Build a tied arcade from parts, with `kind = "blocks"`.',
}


def findings_of(result: Any) -> Iterator[tuple[str, Sequence[Finding]]]:
    """Each row of the table, with what its rule has found."""
    found = dict(result.verdict.findings)
    found["ties"] = [*found["ties"], *(check for check in result.checks if check.rule == "tie force")]  # of a floor
    for rule in RULES:
        if rule not in ("code checks", "design stress"):  # the samples' checks take the place of the second
            yield rule, found[rule]
    for name, rule in CODE_CHECKS.items():
        own = [one for one in found["code checks"] if re.fullmatch(f"(abutment |pier )?{rule}", one.rule)]
        yield f"`[[check]]` {name}", own


def cell(rule: str, kind: str, findings: Sequence[Finding]) -> tuple[str, str]:
    """The entry of a cell, and its reason. Raises KeyError if a rule has passed over a kind in silence."""
    if not findings:
        return "–", NOTHING_TO_JUDGE[rule, kind]
    if any(isinstance(one, Check) and not one.beyond for one in findings):
        return "worked", ""
    first = findings[0]
    words = first.beyond if isinstance(first, Check) else first.words
    assert words
    reason = in_english(words).rstrip(".")
    return "unverified", f"{reason[0].upper()}{reason[1:]}."


def page(results: Mapping[str, Any]) -> str:
    rows: dict[str, list[str]] = {}
    cells = {(rule, kind): cell(rule, kind, found) for kind in results for rule, found in findings_of(results[kind])}
    reasons: list[str] = []
    for rule in dict.fromkeys(rule for rule, _ in cells):
        for entry, reason in (cells[rule, kind] for kind in results):
            reasons += [reason] if reason and reason not in reasons else []
            rows.setdefault(rule, []).append(f"{entry} ({reasons.index(reason) + 1})" if reason else entry)
    lines = [["Rule", *results], ["---"] * (len(results) + 1), *([rule, *row] for rule, row in rows.items())]
    table = "\n".join(f"| {' | '.join(line)} |" for line in lines)
    notes = "\n".join(f"{number}. {reason}" for number, reason in enumerate(reasons, 1))
    return f"{INTRODUCTION}\n{table}\n\n{notes}\n"


if __name__ == "__main__":
    PAGE.write_text(page({kind: gs.solve(model) for kind, model in samples().items()}), encoding="utf-8")
