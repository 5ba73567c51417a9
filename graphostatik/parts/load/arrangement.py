"""Where the live loads of one ring stand, and the vault that carries them so."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from graphostatik.assessment.situation import AXLES, EARTH, SUPPORTS, PartLoad, Placing, Stretch
from graphostatik.parts.load.table import Load
from graphostatik.parts.ring.vault import Vault, build_vault


def arranged(
    vault: Vault,
    placing: Placing,
    factors: Mapping[str, float],
    axles: Sequence[Load] = (),
    arriving: Sequence[Load] = (),
) -> tuple[Vault, dict[str, float]]:
    """The vault with its loads so placed and with the train's `axles`, and the factors of the cases that are present.

    `arriving` is what spreads into it from the loads of other spans.
    Each load keeps its place in the model. Where only whole cases are absent, it is the same vault.
    """
    model, cut = vault.model, {number - 1: stretches for number, stretches in placing.stretches().items()}
    there = {"dead", SUPPORTS, EARTH} | {load.case for place, load in enumerate(model.load) if cut.get(place) != ()}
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
    return replace(vault, model=changed, placing=Placing(parts, placing.position if axles else None)), present


def standing(vault: Vault, placing: Placing) -> list[Load]:
    """The vault's own loads, each on the stretches that it covers."""
    cut = placing.stretches()
    return [part for i, load in enumerate(vault.model.load, 1) for part in (_on(load, cut[i]) if i in cut else [load])]


def _on(load: Load, stretches: Sequence[Stretch]) -> list[Load]:
    """One load for each stretch. Without any, it stays as a load of nothing."""
    if not stretches:
        return [load.model_copy(update={"value": 0.0, "horizontal": 0.0})]
    return [load.model_copy(update={"from_": start, "to": end}) for start, end in stretches]
