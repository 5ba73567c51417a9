"""The verdict on an arch and its supports under one loading, with the ring's lines that belong to it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from graphostatik.geometry.plane import finite
from graphostatik.kinds.arch.model.lines import Line
from graphostatik.kinds.arch.solving.finder import AnyLine, Finder
from graphostatik.kinds.arch.solving.loading import Loading
from graphostatik.kinds.arch.solving.sections import Sections
from graphostatik.kinds.arch.solving.thrust_line import NoLine, ThrustLine
from graphostatik.masonry.equilibrium import State
from graphostatik.masonry.limits import Limits, Zone
from graphostatik.masonry.search import GREATEST, LEAST, Missing, Search
from graphostatik.masonry.structure import Structure
from graphostatik.masonry.verdict import STANDS, Verdict, factor_of

Supports = Callable[[Loading], Structure]  # builds the structure of a ring on its supports, with the ring first


class SupportedLine(ThrustLine):
    """A ring's line that was found together with its supports. Its `factor` is that of them all."""


class Alternative(NamedTuple):
    line: SupportedLine
    state: State


@dataclass(frozen=True, eq=False)
class Stability(Verdict):
    """`request` asks the `finder` for the safest line of the ring alone under this loading."""

    finder: Finder
    request: Line

    @property
    def loading(self) -> Loading:
        return self.finder.loading(self.request)

    @property
    def supported(self) -> bool:
        """Whether the ring's supports are part of the structure. Otherwise they are rigid."""
        return self.search is not self.loading.search

    @cached_property
    def line(self) -> AnyLine:
        """The ring's line in the safest state of the whole structure."""
        if not self.supported:
            return self.safest
        state = self.search.safest().state
        if isinstance(state, State):
            return self._line("overall", state, self.factor)
        return NoLine(self.named("overall"), self.loading, state)

    @property
    def safest(self) -> AnyLine:
        """The safest line of the ring alone."""
        return self.finder.find(self.request)

    @property
    def least(self) -> AnyLine:
        """The line of least thrust of the ring alone."""
        return self.finder.find(self.request.replace(type="min"))

    @property
    def ring_factor(self) -> float:
        """The geometric factor of safety of the ring on rigid supports."""
        return factor_of(self.loading.search.safest())

    @property
    def min_H(self) -> float | None:
        """The least thrust under which the whole structure stands, in kN."""
        return _thrust(self.search.extreme(LEAST))

    @property
    def max_H(self) -> float | None:
        return _thrust(self.search.extreme(GREATEST))

    @cached_property
    def usual(self) -> AnyLine:
        """The line to load supports with: the ring's safest, or if that is unbounded the least in the middle third."""
        if self.safest.status != "unbounded":
            return self.safest
        request = self.named("kern").replace(type="min", within="middle-third", sliding=True)
        line = self.finder.find(request)
        return line if isinstance(line, ThrustLine) else self.finder.find(request.replace(within="ring", sliding=False))

    @cached_property
    def checked(self) -> AnyLine:
        """The line on which the ring's joints are checked: one that the supports can carry, if there is any."""
        if not self.supported or not self.stands:
            return self.safest
        if isinstance(self.usual, ThrustLine):
            ring = self.search.structure.members[0]
            given = {ring: self.usual.sections.reaction}
            if self.search.extreme_beside(given, LEAST, Limits(sliding=True), ring) != "none":
                return self.usual
        best = min(self.alternatives(), key=lambda alternative: faults(alternative.state), default=None)
        return best.line if best else self.line

    def alternatives(self, zones: tuple[Zone, ...] = ()) -> Iterator[Alternative]:
        """States in which the whole structure stands: the safest, and then those that also meet further limits."""
        if isinstance(self.line, SupportedLine) and self.state and self.stands:
            yield Alternative(self.line, self.state)
        further = dict.fromkeys([Limits(None, True, zones=zones), Limits(None, True), Limits(None, zones=zones)])
        for limits in further:
            safest = self.search.safest(limits)
            if isinstance(safest.state, State) and factor_of(safest) >= STANDS:
                yield Alternative(self._line("carried", safest.state, factor_of(safest)), safest.state)
        for limits in further if self.loading.vault.model.masonry.strength else ():
            if isinstance(state := self.search.least_stress(limits._replace(share=1.0)), State):
                factor = 1 / max(line.band for line in state.lines)
                yield Alternative(self._line("carried", state, factor), state)

    def _line(self, name: str, state: State, factor: float) -> SupportedLine:
        return SupportedLine(self.named(name), Sections(self.loading, state.reaction), finite(factor))

    def named(self, name: str) -> Line:
        """The request, under a name that none of the model's lines has."""
        taken = [line.key.lower() for line in self.finder.vault.model.line]
        while name in taken:
            name += "′"
        return self.request.replace(name=name)


def faults(state: State) -> int:
    """Whether some joint slides, and whether the ring is overstressed, counted."""
    ring = state.lines[0]
    slides = any(line.friction_used > 1 + 1e-5 for line in state.lines)
    crushes = not (ring.stress <= ring.member.material.strength)[ring.member.examined].all()
    return sum([slides, crushes])


def _thrust(state: State | Missing) -> float | None:
    return float(state.reaction[0]) if isinstance(state, State) else None


def assess(finder: Finder, request: Line, supports: Supports | None = None) -> Stability:
    """Judge the arch under the loads of a line."""
    loading = finder.loading(request)
    structure = supports(loading) if supports else loading.search.structure
    search = loading.search if structure is loading.search.structure else Search(structure)
    asked = Line(type="safest", factors=dict(loading.factors), half=request.half)
    return Stability(loading.situation, search, finder, asked)
