"""The fill's support in buckling and on the elastic line, and the advice where a key is missing."""

import numpy as np
import pytest
from pytest import approx
from test_bedding import MASONRY, extrados_movement

import graphostatik as gs
from graphostatik.parts.fill.support import fill_springs
from graphostatik.parts.ring.buckling import first_order
from graphostatik.parts.ring.chain import Ends, Imperfection, chain_of

RING = {"shape": "semicircular", "span": 4, "thickness": 0.18, "unit_weight": 20}
FILL = {"top": 2.5, "unit_weight": 18}
LOAD = [{"type": "point", "x": 1.2, "value": 25, "case": "dead", "spread_angle": 30}]
STIFF = {"strength": 8, "E": 5000}
BEDDING = 5e4


def bridge(fill=FILL, passive=2.0, **tables):
    resistance = {"earth_pressure": {"passive": passive}} if passive else {}
    return gs.ArchModel(**{"arch": RING, "fill": [fill], "load": LOAD, "masonry": STIFF} | resistance | tables)


def viaduct(fill=FILL):
    span, pier = {"arch": RING, "fill": [fill], "load": LOAD, "count": 2}, {"thickness": 2, "height": 1}
    return gs.ArcadeModel(span=[span], pier=[pier], masonry=STIFF, earth_pressure={"passive": 2})


def by_stiffness(model):
    verdict = gs.solve(model).verdict
    checks = [check.verdict for check in verdict.checks if check.rule in ("buckling", "elastic stress")]
    return checks, " ".join(verdict.unverified)


@pytest.mark.filterwarnings("ignore::graphostatik.ModelWarning")
def test_each_spring_pushes_by_the_movement_into_it_up_to_the_passive_pressure():
    model = bridge(FILL | {"bedding": BEDDING}, masonry=MASONRY, line=[{"type": "elastic", "cracked": True}])
    line = gs.solve(model).lines["elastic"]
    movement, gap = extrados_movement(line, line.request)
    levels = line.sections.ring.outer[:, 1]
    rises, passive = np.diff(levels), 2 * 18 * (2.5 - (levels[1:] + levels[:-1]) / 2)
    elastic = BEDDING * np.maximum(-np.sign(rises) * (movement[1:] + movement[:-1]) / 2, 0)
    assert (elastic > 1.2 * passive).any() and ((elastic > 0) & (elastic < passive / 2)).any()
    expected = np.cumsum(rises * np.minimum(elastic, passive))
    assert np.cumsum(line.loading.pushes) == approx(expected, abs=0.02 * np.abs(expected).max())
    assert gap == approx(0, abs=0.01 * np.abs(movement).max())

    loading = line.loading.unresisted
    chain = first_order(chain_of(loading, Ends(), Imperfection(), springs=fill_springs(loading, None)))
    assert chain.pushes.sum() * loading.member.unit == approx(np.abs(np.diff(expected)).sum(), rel=0.03)


@pytest.mark.parametrize("make", [bridge, viaduct])
def test_a_ring_that_needs_its_fill_asks_for_the_bedding_and_passes_with_it(make):
    verdicts, advice = by_stiffness(make())
    assert verdicts == ["none", "none"]
    assert "a bedding in kN/m³ for each layer of fill" in advice
    verdicts, advice = by_stiffness(make(FILL | {"bedding": BEDDING}))
    assert verdicts == ["pass", "pass"]
    assert "bedding" not in advice


def test_backing_holds_the_ring_too():
    backing = {"top": 1.6, "unit_weight": 20, "strength": 0.5}
    assert by_stiffness(bridge(passive=None).replace(fill=[backing, FILL]))[0] == ["none", "none"]
    assert by_stiffness(bridge(passive=None).replace(fill=[backing | {"bedding": 1e6}, FILL]))[0] == ["pass", "pass"]


def test_a_line_s_bedding_counts_once_the_fill_has_a_limit():
    tables = {"line": [{"type": "elastic", "bedding": BEDDING}], "arch": RING | {"thickness": 0.2}, "load": []}
    tables["masonry"] = {"strength": 8, "E": 400}
    assert by_stiffness(bridge(passive=None, **tables | {"line": []}))[0][0] == "fail"
    verdicts, advice = by_stiffness(bridge(passive=None, **tables))
    assert verdicts[0] == "none"
    assert "earth_pressure.passive" in advice
    assert by_stiffness(bridge(**tables))[0] == ["pass", "pass"]


@pytest.mark.filterwarnings("ignore::graphostatik.ModelWarning")
def test_fill_that_is_too_soft_does_not_help():
    assert by_stiffness(bridge(FILL | {"bedding": 10}))[0][0] == "fail"


def test_what_no_bedding_could_save_fails():
    flat = {"shape": "segmental", "span": 8, "rise": 0.2, "thickness": 0.12, "unit_weight": 20}
    assert by_stiffness(bridge({"top": 0.6, "unit_weight": 18}, arch=flat, load=[]))[0][0] == "fail"
