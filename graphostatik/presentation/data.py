"""What the results of all masonry share, as plain data."""

from collections.abc import Mapping
from typing import Any

from graphostatik.assessment.situation import Situation
from graphostatik.assessment.verdict import Verdict
from graphostatik.geometry.plane import finite
from graphostatik.language import in_english
from graphostatik.masonry.joints import Joint
from graphostatik.presentation.result import FoundLine


def joint_data(joint: Joint) -> dict[str, Any]:
    return {key: list(value) if isinstance(value, tuple) else value for key, value in vars(joint).items()}


def verdict_data(verdict: Verdict[Any], line: Mapping[str, Any]) -> dict[str, Any]:
    """What the verdicts of all kinds of masonry hold. `line` is the data of the one that governs."""
    return {
        "holds": verdict.holds,
        "failure": verdict.failure,
        "complete": verdict.complete,
        "unverified": verdict.unverified,
        "stands": verdict.stands,
        "slides": verdict.slides,
        "middle_third": verdict.middle_third,
        "factor": finite(verdict.factor),
        "part": verdict.part,
        "situation": situation_data(verdict.situation),
        "balance": verdict.balance,
        "line": {"name": verdict.line.name, **line},
    }


def situation_data(situation: Situation) -> dict[str, Any]:
    parts = [part._asdict() | {"stretches": [list(ends) for ends in part.stretches]} for part in situation.parts]
    return {
        "description": in_english(situation.description),
        "factors": by_plain_name(situation.factors),
        "half": situation.half,
        "parts": parts,
        "position": situation.position,
    }


def by_plain_name(factors: Mapping[str, float]) -> dict[str, float]:
    return {str(case): factor for case, factor in factors.items()}


def found_line_data(line: FoundLine) -> dict[str, Any]:
    """What a line of any kind holds, if it exists."""
    return {key: getattr(line, key) for key in ("load", "H", "max_eccentricity", "zone", "max_stress", "max_angle")}


def scope_data(situation: Situation, *, whole: bool) -> dict[str, Any]:
    """What a line's figures are of, where a model has supports: the `whole` structure or not, and which loading."""
    return {"scope": "whole structure" if whole else "on rigid supports", "loading": in_english(situation.description)}
