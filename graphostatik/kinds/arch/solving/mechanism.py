"""The mechanism of a line at collapse, and the factor that virtual work gives for it."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from graphostatik.geometry.plane import Array, floats, turned, xy
from graphostatik.kinds.arch.solving.sections import Sections
from graphostatik.masonry.joints import TOUCH
from graphostatik.masonry.mechanism import Block, Mechanism
from graphostatik.masonry.program import minimise


def mechanism_of(
    sections: Sections, fixed: Array, growing: Array, limit: float, *, sliding: bool, crushing: bool
) -> Mechanism | None:
    """The weakest mechanism on the joints where the line touches its limits, from their geometry and the loads.

    A crushing hinge turns about the inner end of its stress block. A sliding joint opens by the angle of friction.
    """
    ring, model = sections.ring, sections.loading.vault.model
    releases: list[tuple[int, Array | None, Array, float]] = []  # joint, hinge, (turn, shift), work spent
    for i in sections.touching(limit, crushing=crushing):
        side, depth = np.sign(sections.share[i]), float(sections.block[i]) * crushing
        crushed = 0.5 - depth / 2 < limit - TOUCH
        # Three crushing hinges move only if they lie exactly in a row, which may take a blend of two depths.
        for deeper in (0.997, 1.003, 1.0) if crushed else (1.0,):
            hinge = ring.at(side * (0.5 - deeper * depth if crushed else limit))[i]
            spent = crushed * sections.forces[0, i] * deeper**2 * depth * ring.depth[i] / 2
            releases.append((i, hinge, side * floats([1, *-turned(hinge)]) / ring.size, spent / ring.size))
    # Two planes of slip must be exactly parallel, which may take a blend of two neighbouring joints.
    slipping = {i + k for i in sections.slipping() * sliding for k in (-1, 0, 1)}
    for i in sorted(slipping.intersection(sections.loading.vault.examined.tolist())):
        grip = math.tan(math.radians(model.masonry.friction_angle))
        releases.append(
            (i, None, floats([0, *(grip * ring.forward[i] - np.sign(sections.forces[1, i]) * ring.outward[i])]), 0)
        )
    if len(releases) < 2:
        return None

    last = len(ring.s) - 1
    motions = floats([motion for _, _, motion, _ in releases])
    beyond = [Block(i, last, motion[0], motion[1:]) for i, _, motion, _ in releases]
    driving, spent = floats([block.work(growing) for block in beyond]), floats([release[3] for release in releases])
    cost = spent - floats([block.work(fixed) for block in beyond])
    closed = [(row, 0.0) for row in (motions * (ring.size, 1, 1)).T]
    scale = float(np.abs(driving).max()) or 1.0
    bounds = np.tile([0.0, 1e9], (len(releases), 1))
    amounts = minimise(
        cost / np.abs(cost).max(), bounds, [], np.zeros(len(releases)), [*closed, (driving / scale, 1.0)]
    )
    if amounts is None:
        return None
    amounts = amounts * (amounts > 1e-9 * amounts.max()) / scale
    opened = [release for release, amount in zip(releases, amounts, strict=True) if amount]
    joints = floats([release[0] for release in releases])
    blocks: list[Block] = []
    work: list[Array] = []
    for first, end in pairwise(sorted({0, last, *(release[0] for release in opened)})):
        motion = (amounts * (joints <= first)) @ motions
        motion[np.abs(motion) < 1e-7 * np.abs(amounts[:, None] * motions).max(axis=0)] = 0
        block = Block(first, end, float(motion[0]), motion[1:])
        own = xy(-block.work(fixed), block.work(growing))
        if blocks and end - first <= 2 and {first, end} <= slipping:
            blocks[-1], work[-1] = replace(blocks[-1], last=end), work[-1] + own
        else:
            blocks.append(block)
            work.append(own)
    between = {0, *(block.last for block in blocks)}
    hinges = {i: hinge for i, hinge, _, _ in opened if hinge is not None}
    slides = tuple(i for i, hinge, _, _ in opened if hinge is None and i in between)
    lifting, driven = map(tuple, floats(work).T.tolist())
    return Mechanism(tuple(blocks), hinges, slides, lifting, driven, float(amounts @ spent))
