"""A key that nothing in the model uses draws a warning, and what the warning asks for ends it."""

import pytest

import graphostatik as gs

RING = {"shape": "segmental", "span": 4, "rise": 1, "thickness": 0.4, "unit_weight": 20}
FILL = {"top": 2, "unit_weight": 18, "bedding": 4e4}
DESIGN, SHEAR = {"fk": 5, "gamma_M": 2}, {"check": [{"type": "en1996"}]}


def idle(model):
    return [warning.values["key"] for warning in model.warnings() if warning.key == "idle-key"]


@pytest.mark.parametrize("example", ["semicircle", "arcade", "jack-arch-floor", "church", "lantern", "church-bay"])
def test_the_shear_strength_needs_its_check_in_every_kind(example):
    model = gs.load(example)
    assert not idle(model)
    model = model.replace(masonry=DESIGN | {"fvk0": 0.2}, check=[])
    assert idle(model) == ["masonry.fvk0"]
    assert not idle(model.replace(**SHEAR))


@pytest.mark.parametrize(
    ("masonry", "keys", "remedy"),
    [
        (DESIGN | {"fb": 20}, ["fb"], SHEAR),
        (DESIGN | {"fm": 5}, ["fm"], {"check": [{"type": "mortar"}]}),
        ({"strength": 2, "fk": 5}, ["fk"], {"check": [{"type": "herzog"}]}),
        ({"strength": 2, "fb": 20, "fm": 5, "K": 0.5}, ["fb", "fm", "K"], {"masonry": {"fb": 20, "fm": 5, "K": 0.5}}),
        ({"fk": 5, "zeta": 0.85}, ["zeta"], {"masonry": DESIGN | {"zeta": 0.85}}),
        ({"E": 3000, "expansion": 6e-6}, ["expansion"], {"line": [{"type": "elastic", "temperature": -20}]}),
        ({"poisson": 0.1}, ["poisson"], {"line": [{"type": "lattice"}]}),
    ],
)
def test_a_key_of_the_masonry(masonry, keys, remedy):
    model = gs.ArchModel(arch=RING, masonry=masonry)
    assert idle(model) == [f"masonry.{key}" for key in keys]
    assert not idle(model.replace(**remedy))


def test_a_bedding_needs_a_resistance_a_modulus_and_an_elastic_ring():
    model = gs.ArchModel(arch=RING, fill=[FILL], masonry={"E": 3000}, earth_pressure={"passive": 1.3})
    assert not idle(model)
    for change in ({"masonry": {}}, {"earth_pressure": None}, {"arch": RING | {"rings": 2}}):
        assert idle(model.replace(**change)) == ["fill[1].bedding"]


def test_solving_issues_the_warning():
    with pytest.warns(gs.ModelWarning, match=r"masonry.fvk0 has no effect: only a \[\[check\]\] with type"):
        gs.solve(gs.ArchModel(arch=RING, masonry={"fvk0": 0.2}))
