"""No placing of the live load is worse than the verdict's, shown by trying placings as loads that are always there."""

import numpy as np
import pytest
from makers import arch, random_arch
from pytest import approx

import graphostatik as gs

NEAR = 1e-3  # the search knows the ends of a stretch to 1/160 of the span
CELLAR = {"shape": "segmental", "span": 5.0, "rise": 1.0, "thickness": 0.14, "unit_weight": 18}
FILL = [{"top": 1.25, "unit_weight": 14}]


def fixed(load, **changes):
    return load.model_dump(exclude_unset=True) | changes | {"pattern": False}


def placed(loads, span, random):
    """Each live case there or not, and each of its uniform loads on up to two random stretches."""
    there = {case: case == "dead" or random.random() < 0.8 for case in sorted({load.case for load in loads})}
    found = []
    for load in loads:
        if load.type == "point" or load.case == "dead":
            found += [fixed(load)] if there[load.case] else []
        elif there[load.case]:
            ends = np.sort(random.uniform(-0.35 * span, 1.35 * span, 2 * random.integers(1, 3))).clip(*load.extent)
            stretches = [(a, b) for a, b in ends.reshape(-1, 2) if a < b and a < 0.99 * span and b > 0.01 * span]
            found += [fixed(load, from_=a, to=b) for a, b in stretches]
    return found


def vault(seed):
    """With two more cases of live load; some on walls, some with a tie."""
    random, model = np.random.default_rng(seed), random_arch(seed)
    span = model.arch.span
    more = [
        {"type": "uniform", "value": span * random.uniform(0.3, 2.5), "case": "stored"},
        {
            "type": "point",
            "x": span * random.uniform(0.1, 0.9),
            "value": span**2 * random.uniform(0.1, 1),
            "case": "wall",
        },
    ]
    walls = {"height": span * random.uniform(0.2, 0.6), "thickness": span * random.uniform(0.3, 0.5)}
    abutment = [None, walls, None, walls | {"tie": {}}][seed % 4]
    masonry = {"strength": span * random.uniform(0.1, 0.5), "friction_angle": random.uniform(15, 35)}
    return model.replace(load=[*model.load, *more], abutment=abutment, masonry=masonry)


def arcade(seed):
    random, spans = np.random.default_rng(seed), []
    for _ in range(2 + seed % 2):
        span = random.uniform(4, 7)
        ring = {"shape": "segmental", "span": span, "rise": span * random.uniform(0.2, 0.35), "thickness": 0.4}
        loads = [{"type": "uniform", "value": random.uniform(4, 25)}]
        spans.append({"arch": ring | {"unit_weight": 20}, "load": loads, "fill": [{"top": 3, "unit_weight": 15}]})
    pier = {"thickness": random.uniform(1, 1.8), "height": random.uniform(2, 8)}
    return gs.ArcadeModel(span=spans, pier=[pier], masonry={"strength": random.uniform(1, 4)})


def assert_no_worse(trial, result):
    assert trial.verdict.factor >= result.verdict.factor * (1 - NEAR)
    assert trial.verdict.holds or not result.verdict.holds
    assert not trial.verdict.slides or result.verdict.failure in ("mechanism", "sliding")
    assert trial.verdict.failure != "crushing" or result.verdict.failure in ("mechanism", "sliding", "crushing")


@pytest.mark.parametrize("seed", range(6))
def test_no_placing_on_a_vault_is_worse(seed):
    random, model = np.random.default_rng(seed), vault(seed)
    result = gs.solve(model)
    for _ in range(5):
        assert_no_worse(gs.solve(model.replace(load=placed(model.load, model.arch.span, random))), result)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.slow
def test_no_placing_on_an_arcade_is_worse(seed):
    random, model = np.random.default_rng(seed), arcade(seed)
    result = gs.solve(model)
    for _ in range(4):
        spans = [span.replace(load=placed(span.load, span.arch.span, random)) for span in model.span]
        assert_no_worse(gs.solve(model.replace(span=spans)), result)


@pytest.mark.parametrize("seed", range(4))
def test_the_situation_that_is_named_gives_the_factor(seed):
    model = vault(seed).replace(masonry={"friction_angle": 60})
    verdict = gs.solve(model).verdict
    situation, loads = verdict.weakest.situation, []
    cut = {part.load: part.stretches for part in situation.parts}
    for number, load in enumerate(model.load, 1):
        if load.case in situation.factors:
            loads += [fixed(load, from_=a, to=b) for a, b in cut[number]] if number in cut else [fixed(load)]
    assert gs.solve(model.replace(load=loads)).verdict.factor == approx(verdict.factor, rel=1e-5)


@pytest.mark.parametrize("seed", [0, 2, 3])
def test_more_live_load_or_less_strength_never_helps(seed):
    model = vault(seed)
    heavier = model.replace(
        load=[load.replace(value=1.4 * load.value) if load.type == "uniform" else load for load in model.load]
    )
    weaker = model.replace(
        masonry={"strength": model.masonry.strength / 2, "friction_angle": model.masonry.friction_angle - 3}
    )
    result = gs.solve(model)
    assert_no_worse(result, gs.solve(heavier))
    assert_no_worse(result, gs.solve(weaker))


def test_the_worst_stretch_is_that_of_a_plain_search():
    def factor(end):
        load = {"type": "uniform", "value": 12, "from": 0, "to": end, "case": "dead"}
        return gs.solve(arch(**CELLAR, fill=FILL, load=[load], line=[{"type": "safest"}])).lines["safest"].factor

    least, end = min((factor(end), end) for end in np.arange(1.6, 2.3, 0.05))
    verdict = gs.solve(arch(**CELLAR, fill=FILL, load=[{"type": "uniform", "value": 12}])).verdict
    assert verdict.factor == approx(least, rel=NEAR)
    assert verdict.situation.parts[0].stretches[0][1] == approx(end, abs=0.06)
    assert (verdict.failure, verdict.line.factor) == ("mechanism", verdict.factor)


def test_a_load_without_pattern_is_always_there_whole():
    result = gs.solve(arch(**CELLAR, fill=FILL, load=[{"type": "uniform", "value": 12, "pattern": False}]))
    assert result.verdict.factor == result.lines["safest"].factor > 10


def test_a_live_load_that_helps_is_taken_away():
    """One half carries a dead load, and the other a live load that balances it."""
    bare = arch(**CELLAR, fill=FILL, load=[{"type": "point", "x": 1.25, "value": 20, "case": "dead"}])
    result = gs.solve(bare.replace(load=[*bare.load, {"type": "point", "x": 3.75, "value": 20}]))
    assert result.lines["safest"].factor > 1 > result.verdict.factor
    assert result.verdict.factor == approx(gs.solve(bare).verdict.factor)
    assert result.verdict.situation.factors == {"dead": 1}


def test_a_case_that_no_line_names_counts_and_the_line_stays():
    wall = {"type": "point", "case": "wall", "x": 1.25, "value": 30}
    result = gs.solve(arch(**CELLAR, fill=FILL, load=[wall], line=[{"type": "safest", "factors": {"dead": 1.35}}]))
    assert result.lines["safest"].factor == approx(gs.solve(arch(**CELLAR, fill=FILL)).verdict.factor, rel=1e-5)
    assert (result.verdict.stands, result.verdict.situation.factors) == (False, {"dead": 1, "wall": 1})


@pytest.mark.parametrize("line", [{"type": "safest"}, {"type": "elastic"}, {"type": "elastic", "pins": [0, 0.5, 1]}])
@pytest.mark.parametrize("check", ["kern", "edge-stress"])
def test_no_placing_is_worse_for_a_design_check(line, check):
    random, loads = np.random.default_rng(1), [gs.Load(type="uniform", value=4)]
    model = arch(
        **CELLAR | {"thickness": 0.3}, fill=FILL, line=[line], check=[{"type": check}], masonry={"strength": 2}
    )
    worst = gs.solve(model.replace(load=loads)).checks[-1]
    halves = [[fixed(loads[0], to=end)] for end in (1.7, 2.0, 2.3, 6)] + [[fixed(loads[0], from_=1.7, to=3.3)]]
    placings = [*halves, *(placed(loads, 5, random) for _ in range(5))]
    greatest = max(gs.solve(model.replace(load=placing)).checks[-1].value for placing in placings)
    assert 0.9 * worst.value < greatest <= 1.02 * worst.value


TRAIN = {"shape": "segmental", "span": 3, "rise": 0.9, "thickness": 0.25, "fill": [{"top": 1.4, "unit_weight": 18}]}


@pytest.mark.slow
def test_no_axle_of_a_long_train_steps_over_its_worst_place():
    alone = gs.solve(arch(**TRAIN, moving_load={"axles": [[0, 51]]}))
    train = gs.solve(arch(**TRAIN, moving_load={"axles": [[0, 20], [41, 51], [100, 20]]}))
    assert train.moving_load.line.factor == approx(alone.moving_load.line.factor, rel=NEAR)
    assert train.verdict.factor == approx(alone.verdict.factor, rel=NEAR)


@pytest.mark.slow
def test_an_axle_stands_in_every_check_as_a_fixed_load_would():
    tables = {"abutment": {"height": 2, "thickness": 1.2}, "masonry": {"strength": 2}, "check": [{"type": "kern"}]}
    moving = gs.solve(arch(**TRAIN, **tables, moving_load={"axles": [[0, 20]]}))
    failed = {check.name for check in moving.checks if check.verdict == "fail"}
    trials = [
        gs.solve(arch(**TRAIN, **tables, load=[{"type": "point", "x": x, "value": 20}]))
        for x in np.arange(0.3, 1.6, 0.2)
    ]
    for trial in trials:
        assert_no_worse(trial, moving)
        assert {check.name for check in trial.checks if check.verdict == "fail"} <= failed
    assert moving.verdict.factor == approx(min(trial.verdict.factor for trial in trials), rel=0.02)


@pytest.mark.parametrize("spread", [0, 30])
def test_in_a_tilt_a_dead_load_has_the_mass_of_a_thin_heavy_layer(spread):
    fill, tables = {"top": 2.5, "unit_weight": 5}, {"rise": 2, "line": [{"type": "tilt"}]}
    layer = {"top": 2.5001, "unit_weight": 1e5}
    load = {"type": "uniform", "value": 10, "case": "dead"}
    point = {"type": "point", "x": 2, "value": 3, "case": "dead", "spread_angle": spread}
    as_load = gs.solve(arch("segmental", 5, 0.3, fill=[fill], load=[load, point], **tables)).lines["tilt"]
    as_fill = gs.solve(arch("segmental", 5, 0.3, fill=[fill, layer], load=[point], **tables)).lines["tilt"]
    assert as_load.factor == approx(as_fill.factor, rel=1e-3)
    assert approx(-as_load.factor * as_load.load) == as_load.left.H - as_load.right.H
    assert as_load.residual < 1e-9
