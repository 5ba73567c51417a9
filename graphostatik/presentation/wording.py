"""Sentences that plates of every kind share."""

from collections.abc import Sequence

from graphostatik.assessment.check import Check
from graphostatik.drawing.sheet import VerdictText
from graphostatik.language import Language

EXACT = 1e-9  # a closing error below this is rounding, and differs from machine to machine


def closing_error(residual: float, say: Language) -> str:
    return say("closes") if residual < EXACT else say("closing-error", error=residual)


def on_checks(checks: Sequence[Check], say: Language) -> VerdictText:
    verdicts = [check.verdict for check in checks]
    failed, unjudged = verdicts.count("fail"), verdicts.count("none")
    headline = say("some-fail" if failed else "all-hold", failed=failed, count=len(checks) - unjudged)
    return VerdictText(headline, [say("some-open", count=unjudged)] if unjudged else [], alarm=bool(failed))
