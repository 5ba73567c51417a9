"""The worst patterns of live load for a line that follows the loads linearly: by its influence lines."""

from collections.abc import Sequence

import numpy as np

from graphostatik.assessment.actions import LiveLoad
from graphostatik.geometry.plane import Array, floats, norm, running
from graphostatik.masonry.joints import edge_stress
from graphostatik.masonry.pieces import OnMember, Pattern
from graphostatik.masonry.structure import Member
from graphostatik.parts.line.table import BY_STIFFNESS
from graphostatik.parts.line.thrust_line import ThrustLine

LINEAR = ("through", *BY_STIFFNESS, "least-squares")  # the last is roughly so, as is a cracked or bedded line
KERN_POINTS = (1 / 6, 1 / 3, 1 / 2)  # the e/d about which moments are made greatest
STIFF = 1e3  # the weight of a hinge among the joints of an elastic line


def influence_patterns(line: ThrustLine, member: Member, acting: OnMember, live: LiveLoad) -> list[Pattern]:
    """The patterns of the greatest |e|/d, stress and angle in any joint. `line` is the one without any piece."""
    joints, request, ring = acting.joints, line.request, line.sections.ring
    loads = member.scaled_at(joints, acting.wrenches)
    unknowns = member.scaled_at(joints, np.repeat(member.basis[:, None], len(joints), axis=1))

    # Each piece's reaction leaves no moment at the hinges, and beyond that the least energy of bending.
    hinges = request.hinges or [(s, 0.0) for s in request.pins]
    nearest = [int(np.argmin(np.abs(ring.s[joints] - s))) for s, _ in hinges]
    shares = floats([share for _, share in hinges])[:, None]
    weights = np.sqrt(np.gradient(running(norm(np.diff(ring.centre[joints], axis=0)))) / ring.depth[joints])[:, None]

    def misfit(forces: Array) -> Array:
        normal, _, moment = forces
        at_hinges = STIFF * weights.max() * (moment[nearest] - shares * normal[nearest])
        return np.vstack([at_hinges, weights * moment * 12**0.5, weights * normal])

    effects = (loads - unknowns @ np.linalg.lstsq(misfit(unknowns), misfit(loads), rcond=None)[0]) * member.unit
    normal, shear, moment = effects
    harms = [sign * moment - point * normal for sign in (1, -1) for point in KERN_POINTS]
    harms += [sign * moment + normal / 6 for sign in (1, -1)] + [sign * shear - normal / 3 for sign in (1, -1)]
    of_all_pieces = np.zeros((len(harms) * len(joints), live.count))
    of_all_pieces[:, acting.pieces] = np.vstack(harms)
    patterns = [live.most_harmful(harm) for harm in of_all_pieces]
    live_forces = effects @ floats(patterns)[:, acting.pieces].T
    return _worst_of(patterns, line.sections.forces[:, joints], live_forces, ring.depth[joints])


def _worst_of(patterns: Sequence[Pattern], dead: Array, live: Array, depth: Array) -> list[Pattern]:
    normal, shear, moment = floats([dead[0], dead[1], dead[2] / depth])[..., None] + live
    share = np.abs(moment) / np.where(normal > 0, normal, np.nan)
    stress = edge_stress(normal, share * depth[:, None], depth[:, None], 1.0)
    in_the_block = normal / depth[:, None] / np.where(share < 0.5, 1 - 2 * share, np.nan)
    measures = (share, stress, in_the_block, np.arctan2(np.abs(shear), normal))
    return [patterns[int(np.argmax(np.nan_to_num(values, nan=np.inf).max(axis=0)))] for values in measures]
