"""Sentences that plates of every kind share."""

from graphostatik.drawing.language import Language

EXACT = 1e-9  # a closing error below this is rounding, and differs from machine to machine


def closing_error(residual: float, say: Language) -> str:
    return say("closes") if residual < EXACT else say("closing-error", error=residual)
