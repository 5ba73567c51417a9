"""The thrust in the stones that take a vault's corners, as the section draws it."""

from itertools import pairwise

import numpy as np

from graphostatik.drawing.view import View
from graphostatik.geometry.plane import Array, finite, xy
from graphostatik.kinds.cross_vault.corner import corner_of
from graphostatik.kinds.cross_vault.grounded import GroundedSolution
from graphostatik.kinds.cross_vault.springers import HAIR
from graphostatik.masonry.assembly.assembly import StoneState
from graphostatik.parts.slices.plates.half_arch import HalfForm
from graphostatik.parts.stones.plates.form import WEIGHTS


def through_the_springers(form: HalfForm, case: GroundedSolution) -> None:
    """From bed to bed. The line steps aside where a force joins it, as a corner's does."""
    view, line, carriers = form.view, case.stones.line, case.carriers
    if not (state := line.state):
        return
    every = case.beds if line is case.stones.safest else case.beds_of(line)
    view.step, greatest = "thrust-line", float(state.forces[0].max())
    for stone in dict.fromkeys(seat.stone for seat in carriers.seats):
        corners = [xy(seat.x, corner_of(case.bays[seat.bay]).z) for seat in carriers.seats if seat.stone == stone]
        beds = [bed for bed in every if bed.stone == stone and abs(bed.at - bed.x) < 2 * bed.d]
        for low, high in pairwise(beds):
            is_a_step = high.y - low.y < 3 * HAIR
            role = "ordinate" if is_a_step else "thrust" if WEIGHTS[0] * greatest < high.N else "graph"
            view.line(role, [(low.at, low.y), (high.at, high.y)])
        contacts = state.points[(state.assembly.pairs == stone).any(axis=1) & ~state.idle]
        for point in (*corners, *contacts):
            if under := [bed for bed in beds if bed.y < point[1]]:
                view.line("ordinate", [point, (under[-1].at, under[-1].y)])
        for corner in corners:
            if not any(bed.y < corner[1] for bed in beds):
                _to_the_joint_beneath(view, state, stone, corner)


def into_the_springers(view: View, case: GroundedSolution) -> None:
    """For a sketch: straight from each corner to the joint under its stone."""
    if state := case.stones.line.state:
        for seat in case.carriers.seats:
            _to_the_joint_beneath(view, state, seat.stone, xy(seat.x, corner_of(case.bays[seat.bay]).z))


def _to_the_joint_beneath(view: View, state: StoneState, stone: int, corner: Array) -> None:
    """To the greatest resultant there."""
    assembly = state.assembly
    is_under = (assembly.pairs == stone).any(axis=1) & (assembly.joints.centre[:, 1] < assembly.centres[stone, 1])
    is_under &= np.abs(np.nan_to_num(state.share, nan=9)) < 1
    if is_under.any():
        contact = int(np.argmax((is_under * np.abs(state.resultant[:, 1])).round(6)))
        view.line("graph", [corner, state.points[contact]])


def bed_that_governs(form: HalfForm, case: GroundedSolution) -> None:
    """A bed within a springer is in no table, so it has its figures beside it."""
    if not case.failing_beds and not case.springer_governs:
        return
    view, say = form.view, form.context.say
    steepest = case.worst_bed("angle")
    slides = case.stands and steepest.angle > case.carriers.building.masonry.friction_angle
    crushes = case.stands and case.failing_beds and not slides
    bed = steepest if slides else case.worst_bed("stress" if crushes else "share")
    view.step, ends = "verdict", xy([bed.x - bed.length / 2, bed.x + bed.length / 2], bed.y)
    view.line("tension" if bed in case.failing_beds else "joint", ends)
    if abs(bed.at - bed.x) < 2 * bed.d:
        view.dot("hinge", (bed.at, bed.y), 0.7)
    words = say.fill("e/d = {share:.3f}; α = {angle:.1f}°", share=finite(bed.e / bed.d), angle=bed.angle)
    outwards = sum(seat.outwards for seat in case.carriers.seats if seat.stone == bed.stone) or 1
    view.label(words, ends[int(outwards > 0)], (outwards, 0.5), leader=True)
