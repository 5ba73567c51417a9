"""Compares the factors of `collapse`, `tilt` and a train, for an arch on walls that stands."""

import numpy as np

from . import generator, vaults
from .compare import MARGIN, Outcome, solve, stands
from .statics import Program

GREATEST = 200  # a higher factor counts as endless


def standing_arch(dice):
    """An arch whose live loads are vertical point loads, and that does not stand by a hair."""
    while True:
        model = generator.arch(dice)
        live = [load | {"horizontal": 0} for load in model["load"] if load["case"] in ("live", "crane")]
        model["load"] = [load for load in model["load"] if load["case"] == "dead"] + live
        if generator.fits(model) and stands(vaults.arch(model), ease=0.85):
            return model


def close(found, expected):
    found = min(GREATEST, np.inf if found is None else found)
    return expected / MARGIN - 0.002 <= found <= expected * MARGIN + 0.002


def limit_lines(seed):
    outcome, dice = Outcome(), generator.Dice(seed, 1)
    model, sliding, side = standing_arch(dice), dice.chance(0.5), dice.pick(1, -1)
    limits = {"sliding": sliding, "coulomb": False} if sliding else {}
    tilt = {"type": "tilt", "towards": "right" if side > 0 else "left", "factors": {"dead": 1}}
    model["line"] = [{"type": "collapse", **limits}, tilt | limits]
    lines, program = solve("arch", model).to_dict()["lines"], Program(vaults.arch(model), sliding, crushing=False)
    for name, growing in (("collapse", {"live": 1, "crane": 1}), ("tilt", {"tilt": side})):
        found, expected = lines[name].get("factor"), program.greatest({"dead": 1}, growing, GREATEST)
        outcome.compared += 1
        outcome.expect(close(found, expected), model, f"{name} at {found}, for {expected:.4f}")
    return outcome


def train(seed):
    """The factor must be right at the package's worst position, and no other position may be worse."""
    outcome, dice = Outcome(compared=1), generator.Dice(seed, 2)
    model = standing_arch(dice)
    axles = [[0, dice(20, 80)], [dice(1, 2.5), dice(20, 80)]][: dice.pick(1, 2)]
    model["moving_load"] = {"axles": axles}
    found, span = solve("arch", model).to_dict()["moving_load"], vaults.arch_span(model)
    places = [found["position"] or 0, *np.linspace(0, model["arch"]["span"] + axles[-1][0], 14)[1:-1]]
    others = [{"dead": 1, "live": live, "crane": crane} for live in (0, 1) for crane in (0, 1)]
    factors = []
    for i, place in enumerate(places):
        for hair in (-1e-3, 0, 1e-3) if i == 0 else (0,):  # the worst place is often just beside a joint
            span.bodies.loads.pop("axles", None)
            for distance, value in axles:
                span.point(place + hair - distance, value, 0, "axles")
            program = Program(span.bodies, sliding=False, crushing=False)
            factors.append(min(program.greatest(fixed, {"axles": 1}, GREATEST) for fixed in others))
    said = f"train at {found['factor']} at x = {found['position']}, for {min(factors[:3]):.4f} there"
    outcome.expect(close(found["factor"], min(factors)), model, f"{said} and {min(factors):.4f} at the least")
    return outcome
