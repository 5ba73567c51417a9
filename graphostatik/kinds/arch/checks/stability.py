"""Whether an arch stands under one loading. Only the safest line can say that it does not."""

import math
from dataclasses import dataclass

from graphostatik.kinds.arch.model.lines import Line
from graphostatik.kinds.arch.solving.finder import AnyLine, Finder
from graphostatik.kinds.arch.solving.loading import Loading
from graphostatik.kinds.arch.solving.thrust_line import ThrustLine
from graphostatik.masonry.joints import TOUCH


@dataclass(frozen=True, eq=False)
class Stability:
    """The safest line of a loading and the range of its thrust.

    `gripping` is the safest line within the cone of friction, sought only if the safest line itself would slide.
    """

    safest: AnyLine
    least: AnyLine
    greatest: AnyLine
    gripping: AnyLine | None

    @property
    def loading(self) -> Loading:
        return self.safest.loading

    @property
    def factor(self) -> float:
        """The geometric factor of safety; infinite if a line can follow the axis."""
        return _factor(self.safest)

    @property
    def stands(self) -> bool:
        """Whether some line lies within the ring."""
        return self.factor >= 1 - 2 * TOUCH

    @property
    def middle_third(self) -> bool:
        """Whether some line stays in the middle third."""
        return self.factor >= 3 - 20 * TOUCH

    @property
    def slides(self) -> bool:
        """Whether every line within the ring overcomes the friction of some joint."""
        return self.stands and self.gripping is not None and _factor(self.gripping) < 1 - 2 * TOUCH


def _factor(line: AnyLine) -> float:
    if isinstance(line, ThrustLine):
        return math.inf if line.factor is None else line.factor
    return math.inf if line.status == "unbounded" else 0.0


def assess(finder: Finder, request: Line) -> Stability:
    """Judge the arch under the loads of a line."""
    asked = Line(type="safest", factors=dict(finder.search(request).loading.factors), half=request.half)
    safest, least, greatest = (finder.find(asked.replace(type=kind)) for kind in ("safest", "min", "max"))
    slips = isinstance(safest, ThrustLine) and safest.max_angle > finder.vault.model.masonry.friction_angle
    return Stability(safest, least, greatest, finder.find(asked.replace(sliding=True)) if slips else None)
