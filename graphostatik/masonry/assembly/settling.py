"""Whether stones come to rest on joints that slide without opening, and are squeezed by nothing but their loads.

A cone of friction makes a sliding joint open, and so jams it as hard as is needed. A fixed bound on its shear does not.
Under such bounds, the state of least energy is that of elastic joints which fit without force and slide level. If that
state keeps to the friction of its own normal forces, the stones rest. So bounds and forces are found by turns.
"""

from dataclasses import replace
from typing import Literal, NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, floats, norm
from graphostatik.masonry.assembly.assembly import Assembly, StoneState
from graphostatik.masonry.assembly.programs import ContactLimits, LoadedAssembly
from graphostatik.masonry.assembly.searches import SLACKS, tried, widened
from graphostatik.masonry.assembly.solver import FRICTION, NORMAL, SHEAR, TURNING, Optimum, Program, T
from graphostatik.masonry.structure import MOMENT

CLOSE = 5e-3  # a shear may pass its friction by this share of the greatest force on its stone
MOST_TURNS, AVERAGED = 30, 20  # where the turns swing, the mean of up to so many states may do
EXCESS_COST, MOST_EXCESS, NO_EXCESS = 100.0, 10.0, 1e-5  # of the shear beyond all bounds, in units
ROUGHER = 1.25  # stones are said to slide only if they do with so many times their friction, since stiffness is unsure
UPRIGHT = 1e-3  # a joint that leans by no more, in radians, carries no weight but by friction


class _Pace(NamedTuple):
    """The shares of a `fall` and a `rise` of N that the bounds follow in a turn.

    The stones slide if the bounds are `short` of any equilibrium in so many turns together.
    """

    fall: float
    rise: float
    short: int


HASTY, PATIENT = _Pace(1.0, 0.1, 3), _Pace(0.5, 0.5, 6)


class Squeeze(NamedTuple):
    """A squeeze from nowhere. The `state` presses a `contact` with `needed` kN, and the loads with only `given` kN.

    The `motions` of the stones are those without it. They are None unless the stones surely slide.
    """

    state: StoneState
    contact: int
    needed: float
    given: float
    motions: Array | None


class _Settled(NamedTuple):
    """The `outcome` of the turns, with the state that dilatancy gives and the `last` one without it."""

    outcome: Literal["rests", "slides", "open"]
    first: Optimum
    last: Optimum


def lacking_squeeze(loaded: LoadedAssembly, friction: float) -> Squeeze | None:
    """The squeeze that the stones need and do not get. None if they rest, or if not even a squeeze holds them."""
    if not (found := _settled(loaded, friction, HASTY)) or found.outcome == "rests":
        return None
    rougher = _settled(loaded, ROUGHER * friction, PATIENT) if found.outcome == "slides" else None
    slides = rougher is not None and rougher.outcome == "slides"
    if not slides and (again := _settled(loaded, friction, PATIENT)) and again.outcome == "rests":
        return None
    count = len(loaded.assembly.pairs)
    needed, given = (loaded.unit * one.x[:count, NORMAL].clip(0) for one in (found.first, found.last))
    slips = np.abs(np.diff(found.last.dual_values[:count, FRICTION])[:, 0])
    contact = int(np.argmax((slips / (slips.max() or 1) * (needed - given) / loaded.unit).round(6)))
    motions = loaded.motions(found.last) if slides else None
    state = loaded.bearing(found.first, slack=SLACKS[1])
    return Squeeze(state, contact, float(needed[contact]), round(float(given[contact]), 4), motions)


def _settled(loaded: LoadedAssembly, friction: float, pace: _Pace) -> _Settled | None:
    """The turns, from the state of least energy with dilatancy. None if there is no such state."""
    if not (first := _least_energy(loaded, loaded.program(ContactLimits(friction=friction)))):
        return None
    count, frictions = len(loaded.assembly.pairs), friction * loaded.assembly.roughness
    pressed, last, short = first.x[:count, NORMAL].clip(0), first, 0
    recent: list[Array] = []
    for _ in range(MOST_TURNS):
        program = loaded.program(ContactLimits(shears=frictions * pressed * loaded.unit), 0, MOST_EXCESS)
        program.limits[:count, FRICTION, T] = -1
        if not (found := _least_energy(loaded, replace(program, t_cost=EXCESS_COST))):
            break
        last, normal = found, found.x[:count, NORMAL].clip(0)
        recent = [last.x[:count], *recent[: AVERAGED - 1]]
        means = np.cumsum(recent, axis=0) / np.arange(1, len(recent) + 1)[:, None, None]
        excess = np.abs(means[..., SHEAR]) - frictions * means[..., NORMAL]
        if (excess <= CLOSE * _forces_beside(loaded, last)).all(axis=1).any():
            return _Settled("rests", first, last)
        short = short + 1 if last.t > NO_EXCESS else 0
        if short == pace.short:
            return _Settled("slides", first, last)
        rise = (PATIENT if short else pace).rise
        pressed = pressed + np.where(normal < pressed, pace.fall, rise) * (normal - pressed)
    return _Settled("open", first, last)


def _least_energy(loaded: LoadedAssembly, program: Program) -> Optimum | None:
    elastic = replace(program, weights=loaded.energy_weights)
    return next(filter(None, (tried(widened(elastic, slack)) for slack in SLACKS[1:])), None)


def _forces_beside(loaded: LoadedAssembly, solution: Optimum) -> Array:
    """For each contact, the greatest force on the less loaded of its two stones, in units."""
    pairs, loads = loaded.assembly.pairs, norm(loaded.loads[:, :MOMENT]) / loaded.unit
    greatest = np.append(np.maximum(loads, 0.01 * loads.mean()), np.inf)
    np.maximum.at(greatest, pairs, norm(solution.x[: len(pairs), :TURNING])[:, None])
    return floats(greatest[pairs].min(axis=1))


def hanging_in_a_wall(assembly: Assembly) -> list[int]:
    """The stones that have a course on them and nothing under them, as over an opening without a lintel."""
    first, second = assembly.pairs.T
    rising = assembly.joints.forward[:, 1]
    upper, lower = np.where(rising > 0, second, first), np.where(rising > 0, first, second)
    carried = {*upper[np.abs(rising) > UPRIGHT].tolist(), *(stone for tie in assembly.ties for stone in tie.stones)}
    under_a_course = lower[(np.abs(rising) > np.cos(UPRIGHT)) & (upper != assembly.ground)]
    return sorted(set(under_a_course.tolist()) - carried - {assembly.ground})
