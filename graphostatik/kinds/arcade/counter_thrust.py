"""Two vaults on one pier: the thrust with which the weaker must answer the stronger (Barkhausen, art. 147)."""

from dataclasses import dataclass

from graphostatik.geometry.plane import Array
from graphostatik.geometry.ring import ZONES
from graphostatik.kinds.arcade.structure import Arcade
from graphostatik.masonry.equilibrium import State
from graphostatik.masonry.limits import Limits, Zone
from graphostatik.masonry.search import GREATEST, LEAST, Missing, Search
from graphostatik.masonry.structure import moved
from graphostatik.parts.line.finder import AnyLine, line_of
from graphostatik.parts.line.table import Line
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.wall.pier import PierLine

SHARED = 1  # the number of the pier between the two


@dataclass(frozen=True, eq=False)
class CounterThrust:
    """The thrusts of two bays: the `driving` one pushes with its least `thrust`, and the other must answer.

    `lines` holds that one's "min" and "max", the least that keeps the pier up ("needed"), and the least that keeps
    the pier's line in the middle third ("kern"). `piers` holds the pier's line under each.
    """

    driving: int
    thrust: ThrustLine
    lines: dict[str, AnyLine]
    piers: dict[str, PierLine]

    @property
    def found(self) -> dict[str, ThrustLine]:
        """The `lines` that exist."""
        return {name: line for name, line in self.lines.items() if isinstance(line, ThrustLine)}

    @property
    def needs_more(self) -> bool:
        """Whether the pier needs more counter-thrust than the least."""
        return "needed" in self.found and self.found["needed"].H > self.found["min"].H * (1 + 1e-6)


def counter_thrust(arcade: Arcade, search: Search) -> CounterThrust | None:
    """The counter-thrust of two bays that each have a least thrust, and no resisting fill. Otherwise None."""
    if len(arcade.bays) != 2 or arcade.structure.forces:
        return None
    found = [
        line_of(Line(type="min", name="min"), bay.loading, bay.loading.search.extreme(LEAST)) for bay in arcade.bays
    ]
    least = [line for line in found if isinstance(line, ThrustLine)]
    if len(least) < 2:
        return None
    leans_right = arcade.pier_line(SHARED, [line.sections for line in least]).forces[2, -1] >= -1e-9
    driving, answering = (0, 1) if leans_right else (1, 0)
    loading, members = arcade.bays[answering].loading, arcade.structure.members
    lines: dict[str, AnyLine] = {
        "min": least[answering],
        "max": line_of(Line(type="max", name="max"), loading, loading.search.extreme(GREATEST)),
    }
    given = {members[driving]: moved(least[driving].sections.reaction, arcade.bays[driving].origin)}
    for name, share in (("needed", ZONES["ring"]), ("kern", ZONES["middle-third"])):
        limits = Limits(zones=tuple(Zone(member, share) for member in members if member.part.support))
        state = search.extreme_beside(given, LEAST, limits, members[answering])
        reaction: Array | Missing = arcade.lines(state)[answering].reaction if isinstance(state, State) else "none"
        lines[name] = line_of(Line(type="min", name=name), loading, reaction)

    piers = {}
    for name, line in lines.items():
        if isinstance(line, ThrustLine):
            both = {driving: least[driving].sections, answering: line.sections}
            piers[name] = arcade.pier_line(SHARED, [both[0], both[1]])
    return CounterThrust(driving, ThrustLine(Line(type="min", name="driving"), least[driving].sections), lines, piers)
