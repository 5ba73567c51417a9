"""The results of an arcade."""

from dataclasses import dataclass
from typing import Any

from graphostatik.geometry.plane import finite
from graphostatik.kinds.arcade.model import ArcadeModel
from graphostatik.kinds.arcade.structure import Arcade, build_arcade
from graphostatik.kinds.arch.checks.ring import edge_stress, sliding
from graphostatik.kinds.arch.checks.supports import course_check, pier_data
from graphostatik.kinds.arch.model.lines import Line
from graphostatik.kinds.arch.result_data import line_data
from graphostatik.kinds.arch.solving.finder import AnyLine
from graphostatik.kinds.arch.solving.pier import PierLine
from graphostatik.kinds.arch.solving.sections import Sections
from graphostatik.kinds.arch.solving.thrust_line import NoLine, ThrustLine
from graphostatik.kinds.common.check_words import check_data
from graphostatik.kinds.common.result import Result
from graphostatik.masonry.check import Check
from graphostatik.masonry.joints import TOUCH


@dataclass(frozen=True, eq=False)
class CounterThrust:
    """Two vaults on one pier. The `driving` one pushes with its least thrust, and the other must answer.

    `lines` holds that one's "min" and "max", the least that keeps the pier up ("needed"), and the least that keeps
    the pier's line in the middle third ("kern"). `piers` holds the pier's line under each.
    """

    driving: int
    thrust: ThrustLine
    lines: dict[str, AnyLine]
    piers: dict[str, PierLine]


@dataclass(frozen=True, eq=False, repr=False)
class ArcadeResult(Result):
    """The safest `lines` of all spans together, the `piers`' lines by their number, and their common `factor`."""

    model: ArcadeModel
    arcade: Arcade
    lines: tuple[ThrustLine, ...]
    piers: dict[int, PierLine]
    factor: float
    counter_thrust: CounterThrust | None
    checks: tuple[Check, ...]

    @property
    def stands(self) -> bool:
        return self.factor >= 1 - 2 * TOUCH

    def _data(self) -> dict[str, Any]:
        data = {
            "verdict": {
                "stands": self.stands,
                "middle_third": self.factor >= 3 - 20 * TOUCH,
                "factor": finite(self.factor),
            },
            "spans": [
                {"origin": bay.origin.tolist()} | line_data(line)
                for bay, line in zip(self.arcade.bays, self.lines, strict=False)
            ],
            "piers": [{"number": k} | pier_data(line) for k, line in self.piers.items()],
            "checks": list(map(check_data, self.checks)),
        }
        if counter := self.counter_thrust:
            thrusts = {name: line.H if isinstance(line, ThrustLine) else None for name, line in counter.lines.items()}
            data["counter_thrust"] = {"driving_span": counter.driving + 1, "H": counter.thrust.H, **thrusts}
        return data


def solve(model: ArcadeModel) -> ArcadeResult:
    arcade = build_arcade(model)
    found, share = arcade.safest() or ([], float("inf"))
    lines = tuple(ThrustLine(Line(type="safest", name=f"span-{i}"), sections) for i, sections in enumerate(found, 1))
    lines = tuple(
        ThrustLine(line.request, line.sections, 0.5 / e if (e := line.max_eccentricity) else None) for line in lines
    )
    piers = {k: arcade.pier_line(k, found) for k in arcade.piers} if found else {}
    factor, friction = 1 / max(share, 1e-9), model.masonry.friction_angle
    checks = [Check("stands", factor, 1.0, values={"share": finite(share / 2)}, at_least=True)]
    if lines:
        checks.append(sliding("sliding", max(lines, key=lambda line: round(line.max_angle, 6)), friction))
        checks.append(course_check("pier sliding", piers.values(), "angle"))
    if lines and (strength := model.masonry.strength):
        checks.append(max((edge_stress("stress", line, strength) for line in lines), key=lambda own: own.utilisation))
        checks.append(course_check("pier stress", piers.values(), "stress", strength))
    counter = _counter_thrust(arcade) if len(arcade.bays) == 2 else None
    return ArcadeResult(model, arcade, lines, piers, factor, counter, tuple(checks))


def _counter_thrust(arcade: Arcade) -> CounterThrust | None:
    def extreme(i: int, sign: int) -> Sections | str:
        search = arcade.bays[i].search
        reaction = search.extreme(sign, search.within(1))
        return reaction if isinstance(reaction, str) else Sections(search.loading, reaction)

    least = [sections for i in (0, 1) if isinstance(sections := extreme(i, 1), Sections)]
    if len(least) < 2:
        return None
    driving = 0 if arcade.pier_line(1, least).forces[2, -1] >= -1e-9 else 1
    other, given = 1 - driving, {driving: least[driving]}
    found = {"min": least[other], "max": extreme(other, -1)}
    found |= {
        name: arcade.least_thrust(other, given, share) or "none" for name, share in (("needed", 1), ("kern", 1 / 3))
    }
    lines: dict[str, AnyLine] = {}
    piers = {}
    for name, sections in found.items():
        request = Line(type="max" if name == "max" else "min", name=name)
        if isinstance(sections, str):
            lines[name] = NoLine(request, least[other].loading, "none" if sections == "none" else "unbounded")
        else:
            lines[name] = ThrustLine(request, sections)
            piers[name] = arcade.pier_line(1, [sections, least[1]] if driving else [least[0], sections])
    return CounterThrust(driving, ThrustLine(Line(type="min", name="driving"), least[driving]), lines, piers)
