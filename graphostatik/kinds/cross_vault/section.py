"""The section along x through the bays and what carries them, with the thrust in the springers."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely
from shapely.affinity import affine_transform
from shapely.geometry.base import BaseGeometry

from graphostatik.assessment.check import Check
from graphostatik.assessment.verdict import Verdict
from graphostatik.drawing.sheet import Drawing, DrawingContext, Key
from graphostatik.drawing.view import View, stations
from graphostatik.geometry.plane import Array, finite, xy
from graphostatik.kinds.cross_vault.courses import Bed
from graphostatik.kinds.cross_vault.grounded import GroundedSolution
from graphostatik.kinds.cross_vault.slices import corner_of
from graphostatik.kinds.cross_vault.springers import HAIR
from graphostatik.kinds.cross_vault.supports import BaySupports
from graphostatik.kinds.cross_vault.views import fill_key, within_the_bay
from graphostatik.masonry.assembly.assembly import StoneState
from graphostatik.parts.slices.plates.half_arch import HalfForm, load_bands, shown_points
from graphostatik.parts.stones.chain import chain_through
from graphostatik.parts.stones.lines import StoneLine
from graphostatik.parts.stones.plates.catalogue import thrust_plate
from graphostatik.parts.stones.plates.form import WEIGHTS
from graphostatik.parts.stones.result import BlocksResult


def stones_plate(
    carriers: BaySupports, case: GroundedSolution, failed: Check | None, context: DrawingContext
) -> Drawing:
    """The plate of the supports as an assembly, with the bays drawn into it. It has no caption of its own yet.

    It shows the state of a check that has `failed` in the supports.
    """
    line, in_a_bed = case.stones.line, None
    if failed and failed.origin and isinstance(failed.origin.line, StoneLine):
        line = failed.origin.line
        in_a_bed = failed if line.failing is None and "y" in failed.values else None
    stones = BlocksResult(carriers.model, Verdict("stones", [case.stones], ()), {}, carriers.building)
    springers, is_free_on_the_right = [seat.stone for seat in carriers.seats], not any(carriers.rigid)
    drawing = thrust_plate(stones, line, context, left_blank=springers, height_on=1 if is_free_on_the_right else -1)
    assert isinstance(drawing.form.view, View)
    form = HalfForm(context, drawing.form.view, list(drawing.legend))
    bays(form, carriers, case)
    through_the_springers(form, case, line)
    bed_that_governs(form, case)
    if in_a_bed and not case.failing_beds and not case.springer_governs:
        _bed_that_fails(form, case.beds_of(line), in_a_bed)
    if drawing.force and isinstance(drawing.force.view, View):
        _corners_in_the_chain(drawing.force.view, carriers, case, line, context)
    extras = [panel for panel in drawing.extras if panel.name != "checks" and not in_a_bed]  # a bed has no row
    return replace(drawing, legend=form.keys, extras=extras, subtitle=context.say("supports-plate"))


def bays(form: HalfForm, carriers: BaySupports, case: GroundedSolution) -> None:
    """Draw each bay as its groins with their line, as one sees them along y."""
    view, say = form.view, form.context.say
    stones = shapely.union_all(carriers.building.polygons)
    for number, line in enumerate(case.bays):
        slices, quarter = line.sliced, line.sliced.quarter
        arc, length, a = quarter.groin, quarter.diagonal, quarter.sides[0]
        middle = (2 * number + 1) * a
        form.masonry(_seen(within_the_bay(arc, length), a / length, middle) - stones, None)
        for i, (fill, pocket) in enumerate(quarter.pockets(arc, length)):
            surface = _seen(pocket, a / length, middle) - stones
            view.surface("abutment" if fill.solid else "fill", surface, 0 if fill.solid else i)
            view.surface("divider", surface)
            form.key(fill_key(fill, i, say))
        top = max([float(arc.ring.outer[0, 1]), *(fill.top for fill in quarter.model.fill)])
        load_bands(form, [(load, slices.factors[load.case], middle - a, middle + a) for load in slices.loads], top)
        points = shown_points(line.lines[0]) * (a / length, 1)
        points = np.vstack([points[points[:, 0] < a], xy(a, corner_of(line).z)])
        view.step = "thrust-line"
        view.line("graph", np.vstack([points[::-1] * (-1, 1), points]) + xy(middle, 0))
    view.step = "given"
    for x in carriers.rigid:
        top, way = case.bays[0].sliced.quarter.corner_top, 3 if x else -3
        view.polygon("abutment", [(x, 0, 0, -3), (x, 0, way, -3), (x, top, way, 2), (x, top, 0, 2)])
        view.line("outline", [(x, 0, 0, -3), (x, top, 0, 2)])
        view.label(say("taken-as-rigid"), (x, 0, way / 2, -3.5), (0, -1))
    form.key(Key("line", "graph", say("groin-line-seen")))


def _seen(half: BaseGeometry, shortened: float, middle: float) -> BaseGeometry:
    """A surface in the groin's plane, foreshortened and mirrored to both sides of a bay's middle."""
    return shapely.union_all([affine_transform(half, [sign * shortened, 0, 0, 1, middle, 0]) for sign in (1, -1)])


def _corners_in_the_chain(
    view: View, carriers: BaySupports, case: GroundedSolution, line: StoneLine, context: DrawingContext
) -> None:
    """Draw the corners' forces beside the one arrow that stands for all loads on their stone."""
    assert line.state and line.governing is not None
    chain, view.step = chain_through(line.state, line.governing), "chain"
    for place, stone in enumerate(chain.stones):
        start = tail = chain.forces[place] - chain.forces[0]
        for seat in (seat for seat in carriers.seats if seat.stone == stone):
            corner = corner_of(case.bays[seat.bay])
            way = carriers.corners * xy(seat.outwards * corner.Hx, -corner.V)
            view.arrow("resultant", tail, tail + way)
            words = (
                context.say("bay-number", number=seat.bay + 1) if len(case.bays) > 1 else context.say("from-the-vault")
            )
            outwards = np.sign(tail[0] + way[0] / 2 - start[0] - chain.loads[place, 0] / 2) or 1
            view.label(words, stations(tail, tail + way), (outwards, 0), like=("resultant", 0))
            tail = tail + way
        if tail is not start:
            view.line("force", [tail, start + chain.loads[place]])


def through_the_springers(form: HalfForm, case: GroundedSolution, line: StoneLine) -> None:
    """Draw the line from bed to bed. It steps aside where a force joins it, as a corner's does."""
    view, carriers = form.view, case.carriers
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
    """Sketch the line straight from each corner to the joint under its stone."""
    if state := case.stones.line.state:
        for seat in case.carriers.seats:
            _to_the_joint_beneath(view, state, seat.stone, xy(seat.x, corner_of(case.bays[seat.bay]).z))


def _to_the_joint_beneath(view: View, state: StoneState, stone: int, corner: Array) -> None:
    """Draw a line from a corner to the greatest resultant in the joints under its stone."""
    assembly = state.assembly
    is_under = (assembly.pairs == stone).any(axis=1) & (assembly.joints.centre[:, 1] < assembly.centres[stone, 1])
    is_under &= np.abs(np.nan_to_num(state.share, nan=9)) < 1
    if is_under.any():
        contact = int(np.argmax((is_under * np.abs(state.resultant[:, 1])).round(6)))
        view.line("graph", [corner, state.points[contact]])


def _bed_that_fails(form: HalfForm, beds: list[Bed], check: Check) -> None:
    """Mark the bed of a springer in which a check fails."""
    view, say = form.view, form.context.say
    bed = min(beds, key=lambda bed: abs(bed.x - check.values["x"]) + abs(bed.y - check.values["y"]))
    view.step, ends = "verdict", xy([bed.x - bed.length / 2, bed.x + bed.length / 2], bed.y)
    view.line("tension", ends)
    view.label(say("fails-here"), ends, [(-1, 0), (1, 0)], leader=True, like=("tension", 0))
    form.key(Key("line", "tension", say("contact-fails"), needed=True))


def bed_that_governs(form: HalfForm, case: GroundedSolution) -> None:
    """Mark the bed that governs in a springer. It is in no table, so it has its figures beside it."""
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
