"""The search for the state of the stones that does best for their bases: for the zones, and for the soil."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from graphostatik.geometry.plane import Array
from graphostatik.masonry.assembly import searches
from graphostatik.masonry.assembly.motion import Motion
from graphostatik.masonry.assembly.programs import ContactLimits
from graphostatik.masonry.structure import KN_PER_MN
from graphostatik.parts.stones.building import Building
from graphostatik.parts.stones.lines import StoneLine
from graphostatik.parts.stones.model import BlockLine
from graphostatik.parts.stones.situation import StoneLoading
from graphostatik.parts.stones.wedges import without_wedges

LEAST, GREATEST = 0.05, 20.0  # the utilisations between which that of the bases is sought
CLOSE = 1.002  # the ratio to which it is found


def base_limits(building: Building, masonry: ContactLimits, utilisation: float) -> ContactLimits:
    """The limits of the `masonry`, with each base's zone and each soil's bearing used to so much."""
    zones, soils = np.full((2, len(building.assembly.pairs)), np.inf)
    for contact, share, bearing in building.bases:
        zones[contact], soils[contact] = utilisation * (share or np.inf), utilisation * (bearing or np.inf) / KN_PER_MN
    strength = np.minimum(soils, np.inf if masonry.strength is None else masonry.strength)
    return masonry._replace(strength=strength, law="peak", zones=zones)


def best_for_the_bases(loads: StoneLoading, *, sliding: bool) -> StoneLine:
    """The state whose worst base is used least. Its factor is that utilisation.

    It keeps to friction if `sliding` is set, and does not crush the masonry unless every state does.
    """
    request = BlockLine(type="safest", name="carried", sliding=sliding)
    line, wedges = without_wedges(loads.building, partial(_best, request, loads), lambda line: line.state)
    return replace(line, wedges=wedges)


def _best(request: BlockLine, loads: StoneLoading, weights: Array) -> StoneLine:
    building, loaded = loads.building, loads.on(weights)
    masonry = ContactLimits(1.0, building.friction if request.sliding else None, building.masonry.known, "peak")
    if masonry.strength and not searches.holds(loaded, masonry):
        masonry = masonry._replace(strength=None)
    low, high, holding, motion = LEAST, GREATEST, None, None
    while high > CLOSE * low:  # the first trial is 1, so whatever can pass does
        trial = math.sqrt(low * high)
        if (found := searches.violation(loaded, base_limits(building, masonry, trial))).motions is None:
            high, holding = trial, found
        else:
            low, motion = trial, Motion(loaded.assembly, found.motions)
    if not holding:
        return StoneLine(request, loads, "none")
    state = searches.shown(loaded, base_limits(building, masonry, high), holding.solution)
    return StoneLine(request, loads, "found", state, high, motion)
