"""Whether the stones of a ring keep to friction only under a thrust that nothing gives them."""

from typing import TYPE_CHECKING

import numpy as np

from graphostatik.masonry.equilibrium import State
from graphostatik.masonry.search import LEAST
from graphostatik.parts.ring.loading import Loading

if TYPE_CHECKING:
    from graphostatik.masonry.assembly.settling import Squeeze

ENERGY = (1, 3, 12)  # the weights of N², Q² and (M/d)² in the energy of a section


def squeeze_in(loading: Loading) -> "Squeeze | None":
    """The squeeze that a ring of real stones lacks. The sections of any other ring are no joints, and cannot jam.

    Where the fill resists, it may help, so the stones are not said to slide.
    """
    model = loading.vault.model
    if not model.arch.voussoirs or not loading.sums.any() or _elastic_line_grips(loading):
        return None
    least = loading.unaided.extreme(LEAST)
    if not isinstance(least, State) or least.lines[0].friction_used <= 1:
        return None
    # Few rings get this far, and the solver of stones is slow to load.
    from graphostatik.masonry.assembly.of_a_member import as_stones
    from graphostatik.masonry.assembly.settling import lacking_squeeze

    found = lacking_squeeze(as_stones(loading.member), float(np.tan(np.radians(model.masonry.friction_angle))))
    return found._replace(motions=None) if found and model.fill_resists else found


def _elastic_line_grips(loading: Loading) -> bool:
    """Whether the line of least energy in the joints lies within them, and keeps to their friction."""
    member = loading.member
    maps, depth = member.scaled([*member.basis, member.loads])[:, member.examined], member.joints.depth[member.examined]
    rows = np.vstack(np.sqrt(np.outer(ENERGY, 1 / depth))[..., None] * maps)
    normal, shear, moment = maps @ np.append(np.linalg.lstsq(rows[:, :-1], -rows[:, -1], rcond=None)[0], 1)
    friction = np.tan(np.radians(member.friction_angles[member.examined]))
    return bool((np.abs(moment) <= normal / 2).all() and (np.abs(shear) <= friction * normal).all())
