"""The scales of a scale rule, and round steps for axes and scale bars."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from graphostatik.language import Language

ON_THE_RULE = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 7.5)  # times any power of ten; 1.25 only from 1:125 on
ROUND_STEPS = (1, 2, 5)


@dataclass(frozen=True)
class Scales:
    """The scales 1:`form` and `force` kN per cm, on a sheet that is `enlarged` after it is laid out."""

    form: float
    force: float
    enlarged: float = 1.0

    def of(self, unit: str) -> float:
        return self.form if unit == "m" else self.force

    def magnify(self, unit: str, scale: float | None = None) -> float:
        """The mm on the sheet to one `unit`, which is "m", "kN" or "mm"."""
        return 1.0 if unit == "mm" else (1000 if unit == "m" else 10) / (scale or self.of(unit)) / self.enlarged


def round_scales(unit: str, least: float) -> Iterator[float]:
    """The scales from `least` upwards, so from the largest drawing to ever smaller ones.

    >>> next(round_scales("m", 101)), next(round_scales("kN", 101)), next(round_scales("m", 11))
    (125.0, 150.0, 15.0)
    """
    for step, scale in _series(ON_THE_RULE, least):
        if step != 1.25 or (unit == "m" and scale > 100):
            yield scale


def round_step(least: float) -> float:
    """
    >>> round_step(21)
    50.0
    """
    return next(_series(ROUND_STEPS, least))[1]


def _series(steps: Sequence[float], least: float) -> Iterator[tuple[float, float]]:
    for power in range(math.floor(math.log10(least)), 30):
        for step in steps:
            if (value := float(f"{step}e{power}")) >= least * (1 - 1e-9):
                yield step, value


def written(say: Language, unit: str, scale: float) -> str:
    if unit != "m":
        return say.fill("1~cm ≙ {n:.10g}~{unit}", n=scale, unit=unit)
    if scale < 1 and round(1 / scale, 1) == round(1 / scale, 6):
        return say.fill("{n:.6g}:1", n=1 / scale)
    return say.fill("1:{n:.10g}", n=scale)
