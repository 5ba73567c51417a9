"""The checks that every arch gets, and those that its model asks for."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from graphostatik.checks.stability import Stability
from graphostatik.geometry.ring import ZONES
from graphostatik.masonry.finder import AnyLine
from graphostatik.masonry.thrust_line import ThrustLine, finite
from graphostatik.model.document import Masonry


@dataclass(frozen=True)
class Check:
    """A value against its limit. `verdict` is "pass" or "fail"; a value that is unbounded or undefined is None."""

    name: str
    value: float | None
    limit: float
    verdict: str
    source: str


def check(name: str, value: float | None, limit: float, holds: bool, source: str) -> Check:
    return Check(name, value, limit, "pass" if holds else "fail", source)


def arch_checks(masonry: Masonry, cases: Sequence[Stability], lines: Iterable[AnyLine]) -> Iterator[Check]:
    """Each check takes the worst of the loadings."""
    weakest = min(cases, key=lambda case: case.factor)
    yield check("stands", finite(weakest.factor), 1, weakest.stands, "Safe theorem: some line lies within the ring")
    safest = [case.safest for case in cases if isinstance(case.safest, ThrustLine)]
    if safest:
        angle, friction = max(line.max_angle for line in safest), masonry.friction_angle
        yield check("sliding", angle, friction, angle <= friction, "Barkhausen 1895, art. 143, on the safest line")
    if masonry.strength:
        stresses = [line.max_stress for line in safest if line.max_stress is not None]
        stress = max(stresses) if len(stresses) == len(cases) else None
        holds = stress is not None and stress <= masonry.strength
        yield check("stress", stress, masonry.strength, holds, "Linear stress without tension, on the safest line")
    for line in lines:
        if line.request.given("within") and line.request.type in ("through", "safest", "least-squares"):
            if isinstance(line, ThrustLine):
                value, holds = line.max_eccentricity, line.fits
            else:
                value, holds = None, (line.request.type, line.status) == ("safest", "unbounded")
            zone = line.request.within
            yield check(f"{line.name} within {zone}", value, ZONES[zone] / 2, holds, "The model's own limit on |e|/d")
