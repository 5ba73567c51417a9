"""Bays and their supports as one structure, and the searches that choose each bay's line in it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from shapely.geometry.base import BaseGeometry

from graphostatik.assessment.joints import Base
from graphostatik.geometry.joint_row import JointRow
from graphostatik.geometry.plane import Array, floats
from graphostatik.kinds.cross_vault.bed_limits import NEARLY, Band, BedLimits, Handed, Levels
from graphostatik.kinds.cross_vault.slices import Slices, in_the_section
from graphostatik.kinds.cross_vault.supports import BaySupports, CornerSeat
from graphostatik.masonry.assembly.assembly import StoneState
from graphostatik.masonry.equilibrium import LOAD, MemberLine, State
from graphostatik.masonry.limits import Limits
from graphostatik.masonry.search import Search
from graphostatik.masonry.structure import MOMENT, BoundedForce, Effect, Material, Member, Node, Part, Structure
from graphostatik.parts.slices.lines import SlicedThrust
from graphostatik.parts.slices.model import SlicedLine
from graphostatik.parts.stones.situation import StoneLoading

CLOSE = 1.004  # the ratio to which the share of the whole is found
TIE_PRICE = 1e-3  # beside that of the thrust, so that no tie pulls harder than it must


class Whole:
    """Bays and supports as one structure. Each stone is a node, and each contact a member of one joint."""

    def __init__(self, carriers: BaySupports, bays: Sequence[Slices], loads: StoneLoading, weights: Array) -> None:
        """`loads` are those of the supports alone, whose stones have these `weights`."""
        building, self.carriers, self.bays, self.loads = carriers.building, carriers, bays, loads
        assembly, wrenches = building.assembly, loads.on(weights).loads.copy()
        for seat in carriers.seats:
            wrenches[seat.stone] += self._weight_on(seat)
        nodes: list[Node | None] = [*map(Node, wrenches), None]
        members = [member for bay in bays for member in bay.search.structure.members]
        unit, row = float(np.abs(wrenches[:, 1]).sum()), assembly.joints
        widths = np.broadcast_to(assembly.material.width, len(assembly.pairs)).tolist()
        for i, (first, second) in enumerate(assembly.pairs.tolist()):
            joint = JointRow(row.s[i : i + 1], row.inner[i : i + 1], row.outer[i : i + 1])
            material, part = Material(widths[i], building.masonry.friction_angle), Part("stone", support=True)
            ends = {"start": nodes[first], "end": nodes[second]}
            members.append(Member(part, joint, np.arange(1), material, np.zeros((1, 3)), carried=unit, **ends))
        self.contacts, self.unit = members[-len(assembly.pairs) :], unit
        self.bases = tuple(
            Base(0, share and NEARLY * share, bearing and NEARLY * bearing).as_zone(self.contacts[contact])
            for contact, share, bearing in building.bases
        )
        self.forces: dict[BoundedForce, BoundedForce] = {}
        for number, bay in enumerate(bays):
            for force in bay.search.structure.forces:
                actions = [
                    Effect(node, self._push_on(seat, force))
                    for seat in carriers.seats
                    if seat.bay == number and (node := nodes[seat.stone])
                ]
                self.forces[force] = replace(force, effects=[*force.effects, *actions])
        self.ties: list[BoundedForce] = []
        for tie in assembly.ties:
            pulls = [
                Effect(node, sign * tie.wrench)
                for stone, sign in zip(tie.stones, (1, -1), strict=True)
                if (node := nodes[stone])
            ]
            self.ties.append(BoundedForce(Part("tie"), pulls, tie.low, tie.high))
        self.search = Search(Structure(members, [*self.forces.values(), *self.ties]))

    def within(
        self, share: float, limits: Limits, beds: BedLimits | None = None, levels: Levels | None = None
    ) -> State | None:
        """The state of least thrust in this share of all joints, and of the `beds` if the thrusts keep to `levels`."""
        prices, limits = (
            {self.forces[force]: 1.0 for bay in self.bays for force in bay.thrust},
            limits._replace(share=share),
        )
        if beds:
            prices |= dict.fromkeys(self.ties, TIE_PRICE)
        return self.search.cheapest(prices, limits, further=list(beds.under(levels, limits)) if beds and levels else ())

    def narrowest(self, low: float, high: float, limits: Limits) -> State | None:
        """The state in the narrowest share of all joints, with each springer as one stone."""
        return self.within(low, limits) or _narrowest(partial(self.within, limits=limits), low, high)[0]

    def narrowest_in_the_beds(
        self, low: float, high: float, limits: Limits, beds: BedLimits, levels: Sequence[float]
    ) -> State | None:
        """The same with the springers' beds. The bands are tried from those nearest to the bays' present `levels`.

        Two bays are first given the same band, and then each is moved while the other stays.
        """
        best, tried = None, set()
        chosen = tuple(min(beds.bands, key=partial(_distance, level)) for level in levels)
        every = range(len(levels))
        for moved in dict.fromkeys([tuple(every), *((bay,) for bay in every)]):
            for band in sorted(beds.bands, key=partial(_distance, levels[moved[0]])):
                bands = tuple(band if bay in moved else chosen[bay] for bay in every)
                may_meet = len(bands) > 1 and bands[0] == bands[1]
                for placing in dict.fromkeys([Levels(bands, may_meet), Levels(bands)]):
                    if placing not in tried and high >= low:
                        tried.add(placing)
                        within = partial(self.within, limits=limits, beds=beds, levels=placing)
                        found, share = _narrowest(within, low, high)
                        if found:
                            best, chosen, high = found, bands, share / CLOSE
        return best

    def bed_limits(self, wedges: Sequence[BaseGeometry]) -> BedLimits:
        """The limits of the springers' beds, less the weight of these lost `wedges`."""
        equilibrium, assembly, seats = self.search.equilibrium, self.carriers.building.assembly, self.carriers.seats
        handed, corners = [], np.zeros((len(seats), 3, equilibrium.count))
        for pair, contact in zip(assembly.pairs.tolist(), self.contacts, strict=True):
            form, level = np.zeros_like(corners[0]), float(contact.joints.centre[0, 1])
            form[:, equilibrium.member_columns[contact]] = contact.basis.T
            handed += [Handed(stone, level, sign * form) for stone, sign in zip(pair, (-1, 1), strict=True)]
        for tie, force in zip(assembly.ties, self.ties, strict=True):
            form = np.zeros_like(corners[0])
            form[:, equilibrium.force_columns[force]] = equilibrium.unit * tie.wrench
            ends = zip(tie.stones, tie.ends[:, 1].tolist(), (1, -1), strict=True)
            handed += [Handed(stone, level, sign * form) for stone, level, sign in ends]
        for seat, form in zip(seats, corners, strict=True):
            form[:, LOAD] = self._weight_on(seat)
            for force in self.bays[seat.bay].search.structure.forces:
                form[:, equilibrium.force_columns[self.forces[force]]] = equilibrium.unit * self._push_on(seat, force)
        least = [_least_thrust(bay) for bay in self.bays]
        thrusts = [self.carriers.corners * least[seat.bay] for seat in seats]
        quarter = self.bays[0].quarter
        return BedLimits(self.carriers, quarter, self.loads, wedges, handed, list(corners), thrusts, self.unit)

    def _weight_on(self, seat: CornerSeat) -> Array:
        """The wrench of a bay's loads on one of its seats."""
        bay = self.bays[seat.bay]
        weight = floats([0, -bay.weight, bay.groin.loads[-1, MOMENT]])
        return self.carriers.corners * in_the_section(bay.quarter, weight, seat.x, seat.outwards)

    def _push_on(self, seat: CornerSeat, force: BoundedForce) -> Array:
        """The wrench that 1 kN of one of a bay's forces puts on one of its seats."""
        bay = self.bays[seat.bay]
        return self.carriers.corners * in_the_section(bay.quarter, bay.at_the_corner(force), seat.x, seat.outwards)

    def stones(self, state: State, loads: Array) -> StoneState:
        """The supports' part of a state. `loads` are those on their stones, with the corners."""
        contacts = [MemberLine(state, contact) for contact in self.contacts]
        forces = floats([line.forces[:, 0] / (1, 1, line.depth[0]) for line in contacts])
        pulls = floats([state.forces[tie] for tie in self.ties])
        return StoneState(self.carriers.building.assembly, loads, forces, pulls)

    def lines(self, state: State) -> list[SlicedThrust[Slices]]:
        found = []
        for bay in self.bays:
            own = bay.search.structure
            reactions = {member: state.reactions[member] for member in own.members}
            part = State(own, reactions, {force: state.forces[self.forces[force]] for force in own.forces})
            level = {force: float(bay.at_the_corner(force)[MOMENT]) / bay.quarter.diagonal for force in own.forces}
            found.append(
                SlicedThrust(
                    SlicedLine(type="safest", name="overall"), bay, "found", bay.eased(part, [bay.thrust, level])
                )
            )
        return found


def _narrowest(within: Callable[[float], State | None], low: float, high: float) -> tuple[State | None, float]:
    """The state in the narrowest share, with that share: by bisection, since a contact may carry nothing."""
    best = within(high)
    while best and high > CLOSE * low:
        middle = math.sqrt(low * high)
        if found := within(middle):
            best, high = found, middle
        else:
            low = middle
    return best, high


def _least_thrust(bay: Slices) -> float:
    """The least thrust along x of one corner of a bay that stands, in kN."""
    state = bay.search.cheapest(bay.thrust, Limits(CLOSE))
    assert state
    return state.total(bay.thrust) * bay.quarter.sides[0] / bay.quarter.diagonal


def _distance(level: float, band: Band) -> float:
    return max(band.low - level, level - band.high)
