"""Leads a random structure to its limit with the plain solver, and asks the package on either side of that limit."""

import copy
import warnings
from dataclasses import dataclass, field
from itertools import product

import graphostatik as gs

from . import bays, domes, generator, stones, vaults
from .statics import Program, Undecided

MARGIN = 1.03  # on the number that is changed
EASE = 1.005  # a verdict that turns on so little of the joints, friction and strength is too close to call
FALLS = ("mechanism", "sliding", "crushing")
KINDS = {
    "arch": (generator.arch, vaults.arch, gs.ArchModel),
    "arcade": (generator.arcade, vaults.arcade, gs.ArcadeModel),
    "rings": (generator.rings, vaults.arch, gs.ArchModel),
    "floor": (generator.floor, vaults.floor, gs.JackArchModel),
    "stones": (generator.stones, stones.blocks, gs.BlocksModel),
    "dome": (generator.dome, domes.dome, gs.DomeModel),
    "bay": (generator.bay, bays.bay, gs.CrossVaultModel),
}
STRETCHES = (range(6), range(3), range(3, 6), range(2, 4), range(0))


@dataclass
class Outcome:
    """How many verdicts or factors were compared for one seed, and each that differs, with its model."""

    compared: int = 0
    differences: list = field(default_factory=list)

    def expect(self, agreed, model, text):
        if not agreed:
            self.differences.append((text, model))


def solve(kind, model):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", gs.ModelWarning)
        return gs.solve(KINDS[kind][2](**model))


def patterned(bodies):
    return [case for case in bodies.loads if isinstance(case, tuple)]


def situations(bodies):
    """Each live case there or not, and a few placings of the patterned load."""
    strips = patterned(bodies)
    cases = [case for case in bodies.loads if case not in ("dead", "always", "tilt", *strips)]
    for there in product((1, 0), repeat=len(cases)):
        for stretch in STRETCHES if strips else [()]:
            placed = {strip: 1 for strip in strips if strip[1] in stretch}
            yield {"dead": 1, "always": 1, **dict(zip(cases, there, strict=True)), **placed}


def fatal(bodies, among=None, **limits):
    """The first situation in which the bodies have no state, or None."""
    program = Program(bodies, **limits)
    return next((factors for factors in among or situations(bodies) if not program.stands(factors)), None)


def stands(bodies, among=None, **limits):
    return fatal(bodies, among, **limits) is None


def scaled(model, path, factor):
    changed = table = copy.deepcopy(model)
    for key in path[:-1]:
        table = table[key]
    table[path[-1]] *= factor
    return changed


def around_limit(model, path, build, worst):
    """The model just inside and just outside its limit in one number, or None if that number shows no clear one.

    `worst` is a situation in which the model falls, if it does.
    """
    grows = (path[-1] in generator.HELPS) == bool(worst)
    for far in (8, 3, 1.5) if grows else (0.2, 0.45, 0.7):
        if generator.fits(changed := scaled(model, path, far)):
            break
    else:
        return None
    there = fatal(build(changed))
    if bool(there) == bool(worst):
        return None
    good, bad, worst = (far, 1, worst) if worst else (1, far, there)
    safe, step = good, MARGIN if bad > good else 1 / MARGIN
    for _ in range(3):  # the limit of one situation may lie beyond that of another
        while max(good / bad, bad / good) > 1.012:
            middle = (good * bad) ** 0.5
            good, bad = (middle, bad) if stands(build(scaled(model, path, middle)), [worst]) else (good, middle)
        limit = (good * bad) ** 0.5
        inside, outside = scaled(model, path, limit / step), scaled(model, path, limit * step)
        if not (generator.fits(inside) and generator.fits(outside)) or stands(build(outside), [worst], ease=EASE):
            return None
        bodies = build(inside)
        is_hopeful = bodies.strength or "vault" in model  # by its tangents to the limit of stress, or by its cuts
        if not (other := fatal(bodies, ease=EASE ** (-4 if is_hopeful else -1))):
            return inside, outside
        if other == worst:
            return None
        good, bad, worst = safe, limit / step, other
    return None


def near_limit(kind, seed):
    make, build, _ = KINDS[kind]
    dice = generator.Dice(seed, *kind.encode())
    while True:
        model = make(dice)
        if not generator.fits(model):
            continue
        paths = list(generator.levers(model))
        try:
            worst = fatal(build(model))
            for i in dice.random.permutation(len(paths))[: 3 if worst else 6]:
                if pair := around_limit(model, paths[i], build, worst):
                    return paths[i], *pair
        except Undecided:
            continue


def verdicts(kind, seed):
    """Compares two verdicts. The package may be more careful with a patterned load, and with stones that slide."""
    outcome = Outcome()
    path, *pair = near_limit(kind, seed)
    for model, sound in zip(pair, (True, False), strict=True):
        verdict, bodies = solve(kind, model).verdict, KINDS[kind][1](model)
        said = f"{'inside' if sound else 'outside'} the limit of {path}: {verdict.failure} in {verdict.part}"
        outcome.compared += 1
        outcome.expect((verdict.balance or 0) < 1e-3, model, f"{said}, with a balance of {verdict.balance}")
        if not sound:
            outcome.expect(verdict.failure in FALLS, model, f"TOO HOPEFUL {said}")
        elif not patterned(bodies) and not (kind in ("rings", "stones") and verdict.failure == "sliding"):
            outcome.expect(verdict.failure not in FALLS, model, f"too careful {said}")
        if sound and kind in ("arch", "arcade") and verdict.stands and verdict.factor < 20:
            said = f"geometric factor of {verdict.factor:.3f} in {verdict.part}"
            wider, narrower = (
                stands(bodies, sliding=False, crushing=False, share=k / verdict.factor) for k in (MARGIN, 1 / MARGIN)
            )
            outcome.expect(wider, model, f"TOO HOPEFUL {said}")
            outcome.expect(not narrower or patterned(bodies), model, f"too careful {said}")
    return outcome
