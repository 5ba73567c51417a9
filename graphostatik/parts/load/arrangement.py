"""Where the live loads of one ring stand, and the vault that carries them so."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphostatik.assessment.situation import AXLES, PartLoad, Stretch
from graphostatik.parts.load.table import Load
from graphostatik.parts.ring.vault import Placing, Vault, build_vault, footprint
from graphostatik.parts.train.table import MovingLoad


class Arrangement(NamedTuple):
    """`cut` holds each live load that is not there whole: its place in the model, and the stretches that it covers.

    `position` is the x of the first axle, if the train is there.
    """

    cut: tuple[tuple[int, tuple[Stretch, ...]], ...] = ()
    position: float | None = None


def varies(load: Load) -> bool:
    """Whether it may be absent."""
    return load.case != "dead" and load.pattern and bool(load.value or load.horizontal)


def without_live_load(vault: Vault) -> Arrangement:
    return Arrangement(tuple((place, ()) for place, load in enumerate(vault.model.load) if varies(load)))


def axles_at(vault: Vault, train: MovingLoad, position: float, extent: Stretch | None = None) -> list[Load]:
    """Those that stand on the ring, or within a wider `extent`. An axle spreads only where there is fill under it."""
    left, right = extent or vault.layers.extent
    axles = []
    for distance, value in train.axles:
        x = position - distance
        angle = train.spread_angle if np.ptp(vault.layers.levels(x)) > 1e-9 else 0.0
        axle = Load(type="point", x=x, value=value, spread_angle=angle, case=AXLES)
        start, end = footprint(vault.layers, axle)
        if start <= right and left <= end:
            axles.append(axle)
    return axles


def arranged(
    vault: Vault,
    arrangement: Arrangement,
    factors: Mapping[str, float],
    axles: Sequence[Load] = (),
    arriving: Sequence[Load] = (),
) -> tuple[Vault, dict[str, float]]:
    """The vault with its loads so and the train's `axles`, and the factors of the cases that are present.

    `arriving` is what spreads into it from the loads of other spans.
    Each load keeps its place in the model. Where only whole cases are absent, it is the same vault.
    """
    model, cut = vault.model, dict(arrangement.cut)
    there = {"dead"} | {load.case for place, load in enumerate(model.load) if cut.get(place) != ()}
    there |= {load.case for load in arriving}
    cut = {place: stretches for place, stretches in cut.items() if model.load[place].case in there}
    present = {case: factor for case, factor in factors.items() if case in there or (case == AXLES and axles)}
    if not cut and not axles and not arriving:
        return vault, present

    loads = list(model.load)
    for place, stretches in cut.items():
        loads[place], *further = _on(model.load[place], stretches)
        loads += further
    changed = model.model_copy(update={"load": (*loads, *arriving, *axles)})
    parts = tuple(PartLoad(place + 1, model.load[place].name, stretches) for place, stretches in cut.items())
    if any(axle.concentrated for axle in axles):  # it needs joints on both its sides
        vault = build_vault(changed, vault.curve, trial=True)
    return replace(vault, model=changed, placing=Placing(parts, arrangement.position if axles else None)), present


def standing(vault: Vault, arrangement: Arrangement) -> list[Load]:
    """The vault's own loads, each on the stretches that it covers."""
    cut = dict(arrangement.cut)
    return [part for i, load in enumerate(vault.model.load) for part in (_on(load, cut[i]) if i in cut else [load])]


def _on(load: Load, stretches: Sequence[Stretch]) -> list[Load]:
    """One load for each stretch. Without any, it stays as a load of nothing."""
    if not stretches:
        return [load.model_copy(update={"value": 0.0, "horizontal": 0.0})]
    return [load.model_copy(update={"from_": start, "to": end}) for start, end in stretches]
