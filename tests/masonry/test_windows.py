"""What a window of a long arcade or a resumed search finds, against plain searches of the whole."""

import math
import pickle

import numpy as np
import pytest
from pytest import approx

import graphostatik as gs
from graphostatik.assessment.actions import LiveLoad
from graphostatik.assessment.situation import AXLES, Placing
from graphostatik.kinds.arcade.problem import ArcadeProblem
from graphostatik.kinds.arcade.rolling import TrainOnARow
from graphostatik.masonry import harm
from graphostatik.masonry.criteria import Way
from graphostatik.masonry.search import Search
from graphostatik.masonry.sweep import Sweep
from graphostatik.parts.train.on_rings import TrainOnRings

FACTORS = {"dead": 1.0, "live": 1.0, AXLES: 1.0}
TRAIN = {"axles": [[0, 60], [1.5, 40]], "spread_angle": 30}
LANE = {"type": "uniform", "value": 8}
STOUT, SLENDER = {"thickness": 1.6, "height": 3}, {"thickness": 0.9, "height": 9}
RESISTING = {
    "earth_pressure": {"passive": 1.0},
    "masonry": {"strength": 4},
    "moving_load": TRAIN | {"crushing": True, "sliding": True},
}
ROWS = {
    "stout piers": (STOUT, [LANE], {}),
    "slender piers, through which a mechanism runs far": (SLENDER, [LANE], {}),
    "resisting fill": (STOUT, [LANE], RESISTING),
    "loads that spread": (
        STOUT,
        [{"type": "point", "x": 1, "value": 30}, LANE | {"from": 3, "to": 6, "spread_angle": 30}],
        {},
    ),
}


def row_of(name, count=10):
    pier, loads, more = ROWS[name]
    ring = {"shape": "segmental", "rise": 1.8, "thickness": 0.4, "unit_weight": 20, "voussoirs": 16}
    fill = [{"top": 2.8, "unit_weight": 18}]
    spans = [{"arch": ring | {"span": 6 + 0.1 * math.sin(n)}, "fill": fill, "load": loads} for n in range(count)]
    return ArcadeProblem(gs.ArcadeModel(span=spans, pier=[pier], **{"moving_load": TRAIN} | more))


@pytest.mark.parametrize("name", ROWS)
@pytest.mark.parametrize(("way", "level"), [(Way.BAND, 0.4), (Way.FRICTION, 1.0)])
def test_a_pattern_exceeds_a_limit_in_a_window_as_far_as_in_the_whole(name, way, level):
    problem = row_of(name)
    live = LiveLoad(problem.actions, problem.train, problem.spans, FACTORS)
    unloaded = problem.solve(live.placing(np.zeros(live.count, bool)), FACTORS)
    given = unloaded.search.equilibrium, problem.pieces(live, unloaded), way
    in_windows, whole = harm.trials(*given, live.standing)(level), harm.trials(*given)(level)
    for pattern in live.starts([1, 4, 5, 10], symmetric=False, few=False)[::7]:
        assert in_windows(pattern).excess == approx(whole(pattern).excess, abs=1e-7)


@pytest.mark.parametrize("name", ROWS)
@pytest.mark.parametrize("rigid", [False, True])
def test_a_train_in_a_window_has_the_factor_of_the_whole_built_anew(name, rigid):
    problem = row_of(name)
    train = problem.model.moving_load
    fast, plain = TrainOnARow(problem, train), TrainOnRings(problem, train)
    live = fast.live
    patterns = (
        np.zeros(live.count, bool),
        np.ones(live.count, bool),
        live._with_whole_groups(live._covering({5: (0.3, 0.7)})),
    )
    for position in (2.5, 31.0, 31.4, 35.2):
        for pattern in patterns:
            expected = plain._collapse(rigid, position, pattern).factor
            assert fast._collapse(rigid, position, pattern).factor == approx(expected, rel=1e-5)


@pytest.mark.parametrize("name", ["stout piers", "slender piers, through which a mechanism runs far"])
@pytest.mark.parametrize("rigid", [False, True])
def test_the_harm_of_a_strip_is_what_it_takes_from_the_factor(name, rigid):
    problem = row_of(name)
    train = problem.model.moving_load
    fast, plain = TrainOnARow(problem, train), TrainOnRings(problem, train)
    pieces = np.arange(fast.live.count)
    bare = fast._collapse(rigid, 31.0, pieces < 0)
    for strip in (bare.harm().argmax(), bare.harm().argmin()):
        loss = bare.factor - plain._collapse(rigid, 31.0, pieces == strip).factor
        assert bare.harm()[strip] == approx(loss, rel=0.03)


def test_on_stout_piers_no_position_of_a_train_takes_the_whole_arcade(monkeypatch):
    problem, sizes, collapse_in = row_of("stout piers", 20), [], Sweep._collapse_in
    monkeypatch.setattr(Sweep, "_collapse_in", lambda *given: sizes.append(given[1].is_whole) or collapse_in(*given))
    fast = TrainOnARow(problem, problem.model.moving_load)
    for position in np.linspace(60, 70, 8):
        fast._collapse(False, position, np.zeros(fast.live.count, bool))
    assert sizes
    assert not any(sizes)


@pytest.mark.parametrize("name", ["stout piers", "resisting fill"])
def test_a_comparison_with_a_like_situation_is_exact_where_it_is_worse(name):
    problem = row_of(name, 3)
    middle, *beside = (problem.solve(Placing(position=x), FACTORS) for x in (1.6, 1.2, 2.0, 2.4, 5.5))
    plain = [1 / Search(case.search.structure).share() for case in beside]
    assert min(plain) < middle.factor < max(plain)
    for case, factor in zip(beside, plain, strict=True):
        assert min(case.factor_below(middle.factor, middle), middle.factor) == approx(min(factor, middle.factor))
    assert pickle.loads(pickle.dumps(middle.search)).share() == approx(1 / middle.factor)


def test_a_train_may_cross_forty_spans():
    assert len(row_of("stout piers", 40).spans) == 40
