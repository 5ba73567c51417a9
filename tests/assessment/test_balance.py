"""The audit catches a load that the equilibrium has dropped, in every kind."""

import math

import pytest
from pytest import approx
from workings import by_name, lacks

import graphostatik as gs
from graphostatik.kinds.cross_vault.slices import Slices
from graphostatik.kinds.dome.shell import Shell
from graphostatik.parts.ring import loading
from graphostatik.parts.stones import rings
from graphostatik.parts.stones.load import StoneLoad

FLAT = {"shape": "flat", "span": 2, "thickness": 0.5, "unit_weight": 20}  # of 20 kN
CAP = {"span": 2, "rise": 0, "thickness": 0.5, "unit_weight": 20}
ROUND = {"shape": "semicircular", "thickness": 0.5, "unit_weight": 20}
LOAD = {"type": "uniform", "value": 2, "case": "dead"}
PILE = [
    {"outline": [[-1, -1], [2, -1], [2, 0], [-1, 0]], "fixed": True},
    {"outline": [[0, 0], [1, 0], [1, 1], [0, 1]]},
]


def nothing_for(function):
    return lambda *arguments: 0 * function(*arguments)


FROM_A_RING = loading, "load_sums", nothing_for(loading.load_sums)
# Each model, where its load is dropped, and that load in kN.
DROPPED = {
    "arch": (gs.ArchModel(arch=FLAT, load=[LOAD]), FROM_A_RING, 4),
    "arcade": (
        gs.ArcadeModel(
            span=[{"arch": {**ROUND, "span": 2}, "load": [{**LOAD, "from": 0, "to": 2}], "count": 2}],
            pier=[{"height": 1, "thickness": 1}],
        ),
        FROM_A_RING,
        8,
    ),
    "floor": (
        gs.JackArchModel(cap=CAP, floor={"length": 3, "fill_weight": 0, "finish": 2, "live": 0}),
        FROM_A_RING,
        None,
    ),
    "rings": (
        gs.ArchModel(arch={**FLAT, "rings": 2, "voussoirs": 4}, load=[LOAD]),
        (rings, "load_sums", nothing_for(loading.load_sums)),
        4,
    ),
    "stones": (
        gs.BlocksModel(blocks={"unit_weight": 20}, block=PILE, load=[{"at": [0.5, 1], "vector": [0, -4]}]),
        (StoneLoad, "placed", lambda *_: []),
        4,
    ),
    "dome": (
        gs.DomeModel(dome={**ROUND, "span": 6}, load=[LOAD]),
        (Shell, "sums", nothing_for(Shell.sums)),
        2 * math.pi * 3.5**2,
    ),
    "cross vault": (
        gs.CrossVaultModel(vault={**ROUND, "bay": [4, 4]}, load=[LOAD]),
        (Slices, "pressure", 0.0),
        2 * 4 * 4 / 4,
    ),
}


@pytest.mark.parametrize("kind", DROPPED)
def test_a_dropped_load_never_gives_a_verdict_that_holds(kind, monkeypatch):
    model, fault, load = DROPPED[kind]
    sound = gs.solve(model).verdict
    assert (sound.holds, sound.balance < 1e-6) == (True, True)
    monkeypatch.setattr(*fault)
    verdict = gs.solve(model).verdict
    assert (verdict.stands, verdict.holds, verdict.failed.rule) == (True, False, "balance")
    if load:
        assert verdict.failed.values["given"] - verdict.failed.values["carried"] == approx(load, rel=1e-4)


def test_the_balance_is_the_lost_share_of_the_loads(monkeypatch):
    monkeypatch.setattr(*FROM_A_RING)
    result = gs.solve(DROPPED["arch"][0])
    assert result.to_dict()["verdict"]["balance"] == approx(4 / 24)
    assert not lacks(by_name(result.checks)["balance"], "24.00", "20.00")


def test_a_load_in_the_wrong_place_is_caught_by_its_moment(monkeypatch):
    """4 kN stand 1 m too far to the right, on a span of 2 m that carries 24 kN."""
    load, sums = gs.Load(type="point", x=0.5, value=4, case="dead"), loading.load_sums
    monkeypatch.setattr(loading, "load_sums", lambda vault, *_: sums(vault, load.replace(x=1.5)))
    verdict = gs.solve(gs.ArchModel(arch=FLAT, load=[load])).verdict
    assert (verdict.holds, verdict.balance) == (False, approx(4 * 1 / 2 / 24))
