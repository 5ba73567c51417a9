"""From a requested line to a state of a sliced vault."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Generic, Literal, Self, TypeVar

import numpy as np

from graphostatik.assessment.members import factor_of, faults
from graphostatik.assessment.situation import Situation
from graphostatik.geometry.plane import Array, finite
from graphostatik.geometry.ring import ZONES
from graphostatik.masonry.equilibrium import Forms, MemberLine, State
from graphostatik.masonry.joints import Joint, zone_of
from graphostatik.masonry.limits import Limits, Zone
from graphostatik.masonry.search import Kept, Missing, Peak, Prices, Search
from graphostatik.parts.slices.model import Profile, SlicedLine

CLAMPED = 30.0  # no thrust may be more than so many times the weight, and one of half as much counts as unbounded
ROOM = 1e-6  # the share by which a limit is eased, to choose among the states that reach it
EASED = 1e-3  # the same for a safest line, whose last digits may cost much friction
SPARING = 1e-4  # the price of the thrust, where little else decides
THINNEST, THICKEST = 1e-4, 0.5  # the shares of the span between which a least thickness is sought
CLOSE, MOST_TURNS = 1e-5, 40
SLIGHT_GRIP, SHEARING = 0.35, 5.0  # the Q / N that a line should keep to, and the price of more
LIGHT = 0.002  # no joint counts as carrying less than this share of the greatest weight
TOUCHING = 0.999  # a line in a wider share has no stress to speak of


class Sliced(ABC):
    """A vault under one loading, cut into plane arches. Its first member is the one that reaches the support."""

    @property
    @abstractmethod
    def situation(self) -> Situation: ...

    @property
    @abstractmethod
    def search(self) -> Search: ...

    @property
    @abstractmethod
    def thrust(self) -> Prices:
        """The bounded forces that add up to the thrust on the support."""

    @property
    @abstractmethod
    def weight(self) -> float:
        """The vertical load on the support, kN."""

    @property
    @abstractmethod
    def profile(self) -> Profile:
        """The table of its section through the crown."""

    @property
    @abstractmethod
    def slenderness(self) -> float:
        """The span over the least thickness."""

    @property
    @abstractmethod
    def drawn_joints(self) -> list[int]:
        """The places of the joints between the lamellae of its first member."""

    @abstractmethod
    def thickened(self, factor: float) -> Self:
        """The vault with the same intrados, and so many times as thick."""

    @abstractmethod
    def peaks(self) -> Sequence[Peak]:
        """The peaks that choose among the many states at a limit: that with the least sum of them is shown."""

    def lift(self, state: State) -> float:
        """The upward force of the ground in a state, in kN."""
        return float(-state.lines[0].resultant[-1, 1])

    def has_no_greatest_thrust(self, limits: Limits) -> bool:
        return False

    def least_sliding(self) -> State | None:
        """Within the masonry, the state that comes nearest to keeping to the friction."""
        peaks = []
        for member, forms in self.search.equilibrium.forms.items():
            grip = np.tan(np.radians(member.friction_angles[member.examined]))
            peaks.append(shear_beyond(forms, grip, member.carried - member.loads[member.examined, 1]))
        return self.search.cheapest({}, Limits(), peaks=peaks)

    def safest(self, state: State) -> State:
        """A safest state, `eased` only once, since the verdict and a line may both ask for it."""
        if state not in self._shown:
            self._shown[state] = self.eased(state)
        return self._shown[state]

    @cached_property
    def _shown(self) -> dict[State, State]:
        return {}

    def eased(self, state: State, keeping: Sequence[Prices] = ()) -> State:
        """The state `evened` with more room, unless that would take it out of a zone."""
        share = max(line.band for line in state.lines)
        is_near_a_limit = any(abs(share - zone) < EASED * share for zone in ZONES.values())
        return self.evened(state, keeping, ROOM if is_near_a_limit else EASED)

    def evened(self, state: State, keeping: Sequence[Prices] = (), room: float = ROOM) -> State:
        """The state to show in place of one that a search found, with the same sums of the forces in `keeping`.

        It strays no further, but for a share of `room`. It slides only if it must, and it crushes no more.
        """
        widest = max(line.band for line in state.lines)
        zones = tuple(
            Zone(line.member, (widest if self.search.rough else line.band) * (1 + room)) for line in state.lines
        )
        if not all(math.isfinite(zone.share) for zone in zones):
            return state
        slack, before = ROOM * self.weight, faults(state.lines)
        kept = [Kept(forces, state.total(forces) - slack, state.total(forces) + slack) for forces in keeping]
        prices, peaks = {force: SPARING * times for force, times in self.thrust.items()}, self.peaks()
        found = self.search.cheapest(prices, Limits(None, sliding=True, zones=zones), kept, peaks)
        if not found and before.slides:
            found = self.search.cheapest(prices, Limits(None, zones=zones), kept, peaks)
        touches = max(zone.share for zone in zones) > TOUCHING
        return found if found and (touches or faults(found.lines) <= before) else state


def shear_beyond(forms: Forms, grip: float | Array, carried: Array, rows: np.ndarray | slice = slice(None)) -> Peak:
    """The greatest shear beyond `grip` times N in some examined joints, over the kN that each has `carried`."""
    beyond = [(sign * forms.shear - np.reshape(grip, (-1, 1)) * forms.normal)[rows] for sign in (1, -1)]
    scale = forms.member.unit / np.maximum(carried, LIGHT * carried.max())[:, None]
    return Peak(np.vstack([SHEARING * scale * one for one in beyond]), forms.columns)


AnySliced = TypeVar("AnySliced", bound=Sliced)


@dataclass(frozen=True, eq=False)
class SlicedThrust(Generic[AnySliced]):
    """The line that a `request` asks for, if it exists. A safest one has its geometric `factor`."""

    request: SlicedLine
    sliced: AnySliced
    status: Literal["found"] | Missing
    state: State | None = None
    factor: float | None = None

    @classmethod
    def of(cls, found: "SlicedThrust[AnySliced]") -> Self:
        """The same line, with the further figures of one kind of vault."""
        return cls(found.request, found.sliced, found.status, found.state, found.factor)

    @classmethod
    def carried(cls, sliced: AnySliced, state: State | None) -> Self:
        """The line of a state on which the joints are checked, in place of the safest."""
        return cls(SlicedLine(type="safest", name="carried"), sliced, "found", state)

    @property
    def name(self) -> str:
        return self.request.key

    @property
    def lines(self) -> list[MemberLine]:
        if not self.state:
            raise AttributeError(f'the line "{self.name}" has no forces: its status is "{self.status}"')
        return self.state.lines

    @property
    def load(self) -> float:
        return self.sliced.weight

    @property
    def thickness(self) -> float:
        """The vault's thickness at the crown, in m."""
        return self.sliced.profile.crown_thickness

    @property
    def H(self) -> float:
        """The thrust on the support, in kN."""
        return float(self.lines[0].resultant[-1, 0])

    @cached_property
    def max_eccentricity(self) -> float | None:
        """The greatest |e|/d; None if some joint is not compressed."""
        return finite(max(line.band for line in self.lines) / 2)

    @property
    def zone(self) -> str:
        return zone_of(self.max_eccentricity and self.max_eccentricity * (1 - 1e-5))

    @property
    def max_stress(self) -> float | None:
        """The greatest edge stress in MPa. A line that touches a face has none."""
        if (self.max_eccentricity or 0) > 0.5 - 1e-4:
            return None
        return finite(np.concatenate([line.stress[line.member.examined] for line in self.lines]).max())

    @property
    def max_angle(self) -> float | None:
        """The greatest angle between a resultant and its joint's normal, in degrees."""
        return finite(np.concatenate([line.angle[line.member.examined] for line in self.lines]).max())

    @property
    def joints(self) -> list[Joint]:
        """The drawn joints of the lune or the groin."""
        return [self.lines[0].joint(place) for place in self.sliced.drawn_joints]


def find(sliced: AnySliced, request: SlicedLine, *, evened: bool = True) -> SlicedThrust[AnySliced]:
    """The line that a request asks for. If only its thrust or its factor is wanted, the state need not be `evened`."""
    if request.type == "least-thickness":
        return _thinnest(sliced, request)
    if request.type == "safest":
        safest = sliced.search.safest(Limits(None, request.sliding))
        if isinstance(safest.state, str):
            return SlicedThrust(request, sliced, safest.state)
        return SlicedThrust(
            request, sliced, "found", sliced.safest(safest.state) if evened else safest.state, factor_of(safest)
        )
    limits, sign = request.limits, 1 if request.type == "min" else -1
    state = sliced.search.cheapest({force: sign * times for force, times in sliced.thrust.items()}, limits)
    if state is None:
        return SlicedThrust(request, sliced, "none")
    if sign < 0 and (state.total(sliced.thrust) > CLAMPED / 2 * sliced.weight or sliced.has_no_greatest_thrust(limits)):
        return SlicedThrust(request, sliced, "unbounded")
    return SlicedThrust(
        request, sliced, "found", state if request.crushing or not evened else sliced.evened(state, [sliced.thrust])
    )


def _thinnest(sliced: AnySliced, request: SlicedLine) -> SlicedThrust[AnySliced]:
    """The line in the thinnest vault. The safest line's share falls about as the thickness grows, which guides it."""
    limits, wanted = Limits(None, request.sliding), ZONES[request.within]
    thinnest, thickest = (share * sliced.slenderness for share in (THINNEST, THICKEST))
    too_thin, enough, best, factor = 0.0, math.inf, None, 1.0
    last: tuple[float, float] | None = None
    for _ in range(MOST_TURNS):
        trial = sliced.thickened(factor)
        excess = math.log(min(max(trial.search.safest(limits).share / wanted, 1e-3), 1e3))
        if excess <= CLOSE:
            enough, best = factor, trial
        else:
            too_thin = factor
        if abs(excess) <= CLOSE or enough <= max(thinnest, too_thin * (1 + CLOSE)) or too_thin >= thickest:
            break
        slope = (excess - last[1]) / math.log(factor / last[0]) if last else -1.0
        last, factor = (factor, excess), factor * math.exp(-excess / min(slope, -0.2))
        if not too_thin < factor < enough:
            factor = math.sqrt(too_thin * enough)
        factor = min(max(factor, thinnest), thickest)
    if best is None:
        return SlicedThrust(request, sliced, "none")
    line = find(best, request.model_copy(update={"type": "safest"}))
    return replace(line, request=request, factor=None)
