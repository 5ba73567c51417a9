"""Reading models, and what is said about bad ones."""

import tomllib

import jsonschema
import pytest
from pytest import approx

import graphostatik as gs
from graphostatik.kinds.read import examples
from graphostatik.kinds.schema import schema

RING = '[arch]\nshape = "segmental"\nspan = 4\nrise = 1\nthickness = 0.3\nunit_weight = 18\n'


def solved(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "vault.toml"
    path.write_bytes(text.encode(encoding))
    return gs.solve(gs.load(path))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (RING.replace("thickness", "thikness"), 'arch.thikness: unknown key; did you mean "thickness"'),
        (RING.replace("segmental", "segmentel"), 'arch.shape: .*did you mean "segmental"'),
        (RING.replace("segmental", "pointed"), "arch.rise: a pointed arch rises more than half its span"),
        (RING.replace("span = 4", "span = nan"), "arch.span"),
        (RING.replace("span = 4", 'span = "4 kN"'), "arch.span: .*no unit of length"),
        (RING.replace("span = 4", "span = 4,2"), "line 3: a decimal comma"),
        (RING + "haunch_angle = 60", "arch.haunch_angle: belongs to"),
        (RING + '[[load]]\ntype = "point"\nx = 9\nvalue = 1', r"load\[1\].x: the load lies off the ring"),
        (RING + '[[load]]\ntype = "uniform"\nx = 1\nvalue = 1', r"load\[1\].x: belongs to a point load"),
        (RING + "[[fill]]\ntop = 0.1\nunit_weight = 1", r"fill\[1\].top: lies nowhere above"),
        (RING + '[[line]]\ntype = "min"\nfactors = { daed = 1 }', r'line\[1\].factors.daed: .*did you mean "dead"'),
        (RING + '[[line]]\ntype = "min"\n[[line]]\ntype = "min"', r"line\[2\].name: two lines"),
        ("format = 2\n" + RING, "format 2 is newer"),
        ("", "arch: is missing"),
    ],
)
def test_a_mistake_is_named(tmp_path, text, message):
    with pytest.raises(gs.ModelError, match=message):
        solved(tmp_path, text)


def test_all_mistakes_are_reported_at_once():
    with pytest.raises(gs.ModelError) as caught:
        gs.Arch(shape="round", span=-1, thickness=0, unit_weight=18)
    assert [key for key, _ in caught.value.problems] == ["shape", "span", "thickness"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_a_model_as_people_type_it(tmp_path, encoding):
    text = 'Title = "Gewölbe"\r\n[ARCH]\r\nShape = "Flat"\r\n'
    text += 'span = "400 cm"\r\nthickness = "0,3"\r\nunit_weight = "1600 kg/m³"'
    result = solved(tmp_path, text, encoding)
    assert result.model.title == "Gewölbe"
    assert result.lines["min"].load == approx(4 * 0.3 * 1600 * 9.80665e-3)


@pytest.mark.parametrize("name", examples())
def test_the_schema_takes_every_example(name):
    model = tomllib.loads(examples()[name].read_text(encoding="utf-8"))
    assert jsonschema.Draft202012Validator(schema()).is_valid(model)
    assert not jsonschema.Draft202012Validator(schema()).is_valid(model | {"titel": ""})
