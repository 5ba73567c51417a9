"""The check of a ring against buckling and snap-through."""

from dataclasses import replace

import numpy as np

from graphostatik.assessment.check import FULLY_USED, Check
from graphostatik.geometry.plane import cross
from graphostatik.parts.fill.support import Support, best_support, fill_springs, in_words, known_support
from graphostatik.parts.line.table import BY_STIFFNESS
from graphostatik.parts.ring.buckling import ChainState, first_order, limit_of
from graphostatik.parts.ring.chain import Chain, Ends, Imperfection, along_axis, chain_of, ends_of
from graphostatik.parts.ring.loading import Loading, X
from graphostatik.parts.ring.stockiness import CROOKED, SOFTEST, estimate
from graphostatik.phrase import Phrase, phrase

REQUIRED = 3.0  # 1.5 for the loads, times 2 for the scatter of the modulus and for creep
CEILING = 30.0  # the loads grow no further


def buckling_check(loading: Loading) -> Check | None:
    """The factor on all these loads at which the ring loses its stability. They should carry no partial factors.

    None for a ring that does not stand, and, if the model gives no E, for one too stocky to buckle.
    """
    if not loading.sums.any() or not loading.search.share() <= FULLY_USED:
        return None
    if not loading.vault.model.masonry.E:
        return _without_modulus(loading)
    check = _second_order(loading, known_support(loading.vault))
    if check.verdict == "fail" and (best := best_support(loading.vault)):
        at_best = _second_order(loading, best)
        return replace(check, beyond=best.lacks) if at_best.verdict == "pass" else at_best.led_by(phrase("at-best"))
    return check


def _all_ends(loading: Loading) -> list[Ends]:
    """The ways in which the model's elastic lines hold the ring, but for a bedding. Without any, it is fixed."""
    lines = (line for line in loading.vault.model.line if line.type in BY_STIFFNESS)
    return list(dict.fromkeys(map(ends_of, lines))) or [Ends()]


def _without_modulus(loading: Loading) -> Check | None:
    rough = min((estimate(loading, ends.pins) for ends in _all_ends(loading)), key=lambda rough: rough.factor)
    if rough.factor >= REQUIRED:
        return None
    values = rough._asdict() | {"loads": loading.situation.description, "E": SOFTEST, "required": REQUIRED}
    values |= {"reserve": rough.reserve, "coefficient": rough.coefficient, "factor": rough.factor}
    values["share"] = min(rough.share, 1.0)
    steps = ("buckling-ring", "buckling-pinned" if rough.pinned else "buckling-fixed", "buckling-estimate")
    before = tuple(Phrase(key, values) for key in steps)
    before = (phrase("without-resistance"), *before) if loading.vault.model.fill_resists else before
    return Check("buckling", None, REQUIRED, before=before, beyond=phrase("buckling-needs-modulus"), at_least=True)


def _second_order(loading: Loading, support: Support) -> Check:
    """The worst of all ends, and of the imperfection's wave to either side."""
    vault, springs = loading.vault, fill_springs(loading, support.bedding)
    length = float(along_axis(vault.ring)[-1])
    crooked, trials, ceiling = length / CROOKED, [], CEILING
    for ends in _all_ends(loading):
        mirrored = loading.symmetric and not springs and np.allclose(ends.pins, [1 - s for s in reversed(ends.pins)])
        for side in (1,) if mirrored else (1, -1):
            chain = chain_of(loading, ends, Imperfection(sag=crooked, wave=side * crooked), springs=springs)
            state = limit_of(chain, ceiling)
            trials.append((state.factor if state else 0.0, ends, chain, state))
            ceiling = min(ceiling, trials[-1][0])
    factor, ends, chain, state = min(trials, key=lambda trial: trial[0])

    given = {
        "loads": loading.situation.description,
        "E": vault.model.masonry.E,
        "b": vault.model.arch.width,
        "length": length,
    }
    given |= {"d": float(vault.ring.depth.min()), "crooked": crooked}
    before = (*in_words(loading, support.bedding), Phrase("buckling-given", given), *how_it_is_held(ends))
    before += (*_undeformed(loading, chain),)
    if state is None:
        return Check("buckling", 0.0, REQUIRED, "", {}, (*before, phrase("buckling-no-state")), at_least=True)
    reached = phrase("buckling-ceiling" if factor >= CEILING else "buckling-limit", factor=factor)
    return Check("buckling", factor, REQUIRED, "", {}, (*before, reached, *_deformed(loading, state)), at_least=True)


def how_it_is_held(ends: Ends) -> list[Phrase]:
    found = [phrase("buckling-pin", s=float(s)) for s in ends.pins] or [phrase("buckling-no-pins")]
    found.append(phrase("buckling-spring", spring=ends.spring) if ends.spring else phrase("buckling-rigid"))
    if ends.spread or ends.temperature:
        found.append(phrase("buckling-imposed", spread=1000.0 * ends.spread, temperature=float(ends.temperature)))
    return found


def _undeformed(loading: Loading, chain: Chain) -> list[Phrase]:
    state = first_order(chain)
    return [phrase("buckling-first-order", H=float(state.unknowns[0] * loading.member.unit))] if state else []


def _deformed(loading: Loading, state: ChainState) -> list[Phrase]:
    """The most cracked section, and the balance of moments where the line is highest above its chord."""
    sections, points, unit = state.chain.sections, state.points, loading.member.unit
    cracked = int(np.argmax(np.abs(state.share).round(9) * (state.chain.opening > 0)))
    depth, share = float(sections.depth[cracked]), abs(float(state.share[cracked]))
    joint = {"s": float(sections.s[cracked]), "N": float(state.forces[0, cracked] * unit), "d": depth}
    joint |= {"e": share * depth, "compressed": min(3 * (0.5 - share), 1) * depth}
    joint["moved"] = 1000 * float(np.hypot(*state.displacement.T).max())
    chord = points[-1] - points[0]
    heights = cross(chord, points - points[0]) / chord[0]
    top, thrust = int(np.argmax(heights.round(9))), float(state.unknowns[0] * unit)
    found = [Phrase("buckling-joint", joint | {"H": thrust})]
    height = float(heights[top])
    if thrust > 0 and not loading.sums[:, X].any() and not state.pushes.any():
        values = {"x": float(points[top, 0]), "z": height, "H": thrust, "factor": state.factor}
        found.append(Phrase("buckling-balance", values | {"M": thrust * height / state.factor}))
    return found
