"""Leads a random structure to its limit with the plain solver, and asks the package on either side of that limit."""

import copy
import warnings
from dataclasses import dataclass, field
from itertools import product

import graphostatik as gs

from . import domes, generator, stones, vaults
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


def stands(bodies, **limits):
    program = Program(bodies, **limits)
    return all(program.stands(factors) for factors in situations(bodies))


def scaled(model, path, factor):
    changed = table = copy.deepcopy(model)
    for key in path[:-1]:
        table = table[key]
    table[path[-1]] *= factor
    return changed


def around_limit(model, path, build, stood):
    """The model just inside and just outside its limit in one number, or None if that number shows no clear one."""
    for far in (4, 0.25, 1.6, 0.6):
        if generator.fits(changed := scaled(model, path, far)) and stands(build(changed)) != stood:
            break
    else:
        return None
    good, bad = (1, far) if stood else (far, 1)
    while max(good / bad, bad / good) > 1.012:
        middle = (good * bad) ** 0.5
        good, bad = (middle, bad) if stands(build(scaled(model, path, middle))) else (good, middle)
    limit, step = (good * bad) ** 0.5, MARGIN if bad > good else 1 / MARGIN
    inside, outside = scaled(model, path, limit / step), scaled(model, path, limit * step)
    if generator.fits(inside) and generator.fits(outside):
        clear = stands(build(inside), ease=1 / EASE) and not stands(build(outside), ease=EASE)
        return (inside, outside) if clear else None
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
            stood = stands(build(model))
            for i in dice.random.permutation(len(paths))[: 5 if stood else 2]:
                if pair := around_limit(model, paths[i], build, stood):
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
