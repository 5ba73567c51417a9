"""A model goes round: through a file, a dump, a pickle or a copy."""

import copy
import os
import pickle
import subprocess
import sys
import tomllib
from pathlib import Path

import ezdxf
import numpy as np
import pytest
import shapely
from PIL import Image
from unseen import unseen

import graphostatik as gs
from graphostatik.input.document import files_of
from graphostatik.kinds.read import examples
from graphostatik.kinds.registry import KINDS
from graphostatik.reports.inputs import fingerprint

pytestmark = pytest.mark.filterwarnings("error:Pydantic serializer")
RING = {"shape": "segmental", "span": 6, "rise": 1.5, "thickness": 0.4, "unit_weight": 18}
ANGLES = np.linspace(np.pi, 0, 13)
INNER, OUTER = (np.c_[2 + radius * np.cos(ANGLES), radius * np.sin(ANGLES)] for radius in (2, 2.4))
SURVEY = {"shape": "survey", "intrados": "soffit.csv", "thickness": 0.3, "unit_weight": 18}
DRAWN = {"shape": "dxf", "file": "ring.dxf", "unit_weight": 18}
GIVEN = {"type": "given", "file": "forces.csv", "compression": "positive", "positive_moment": "intrados-tension"}
WITH_FILES = {
    "survey": lambda: gs.ArchModel(arch=SURVEY),
    "two faces": lambda: gs.ArchModel(arch=SURVEY | {"thickness": None, "extrados": "back.csv"}),
    "outline": lambda: gs.ArchModel(arch=DRAWN | {"voussoirs": 9}),
    "voussoirs": lambda: gs.ArchModel(arch=DRAWN | {"file": "stones.dxf"}),
    "picture": lambda: gs.ArchModel(
        arch=RING, picture={"file": "photo.png", "pixels": [[0, 30], [60, 30]], "points": [[0, 0], [6, 0]]}
    ),
    "forces": lambda: gs.ArchModel(arch=RING, line=[GIVEN]),
    "dome": lambda: gs.DomeModel(dome=SURVEY),
    "cross vault": lambda: gs.CrossVaultModel(vault=SURVEY | {"bay": [4, 5]}),
    "blocks": lambda: gs.BlocksModel(blocks={"file": "stones.dxf", "unit_weight": 20}),
    "section": lambda: gs.SectionModel(section={"file": "ring.dxf"}),
    "truss": lambda: gs.TrussModel(
        truss={"file": "truss.dxf", "supports": {"N1": "pin", "N3": "roller"}}, load=[{"node": "N2", "vector": [0, -5]}]
    ),
}


def draw(name, outlines):
    drawing = ezdxf.new(units=6)
    for outline in outlines:
        drawing.modelspace().add_lwpolyline(np.asarray(outline).tolist(), close=True)
    drawing.saveas(name)


@pytest.fixture
def project(tmp_path, monkeypatch):
    """The working folder, with a file of each sort that a model can name."""
    (folder := tmp_path / "Gewölbe 1").mkdir()
    monkeypatch.chdir(folder)
    for name, points in (("soffit.csv", INNER), ("back.csv", OUTER)):
        np.savetxt(name, points, fmt="%.5f", delimiter=";", header="x;y", comments="")
    Path("forces.csv").write_text("x;N;M\n" + "".join(f"{x};100;1\n" for x in range(7)))
    draw("ring.dxf", [np.vstack([INNER, OUTER[::-1]])])
    draw("stones.dxf", [[INNER[i], INNER[i + 1], OUTER[i + 1], OUTER[i]] for i in range(12)])
    draw("truss.dxf", [[(0, 0), (2, 1), (4, 0)]])
    Image.new("RGB", (60, 40), "grey").save("photo.png")
    return folder


def given(model):
    return {key: value for key, value in model.entries() if key != "kind"}


def assert_goes_round(model, path):
    kind = type(model)
    faithful = [
        gs.load(gs.save(model, path)),
        kind(**model.model_dump(exclude_unset=True)),
        kind(**model.model_dump(exclude_unset=True, mode="json", by_alias=True)),
        pickle.loads(pickle.dumps(model)),
        copy.deepcopy(model),
    ]
    from_full_dumps = [
        kind(**model.model_dump()),
        kind(**model.model_dump(mode="json")),
        kind(**model.model_dump(by_alias=True)),
        kind.model_validate(model.model_dump()),
        kind.model_validate_json(model.model_dump_json()),
    ]
    for other in faithful + from_full_dumps:
        assert other == model
        assert fingerprint(other) == fingerprint(model)
    for other in faithful:
        assert given(other) == given(model)
    for other in from_full_dumps:
        assert given(other).keys() <= given(model).keys()
    assert gs.load(gs.save(from_full_dumps[0], path, overwrite=True)) == model
    assert tomllib.loads(path.read_text(encoding="utf-8"))["kind"] == model.kind


def test_the_examples_are_of_every_kind():
    assert {gs.load(name).kind for name in examples()} == set(KINDS)


@pytest.mark.parametrize("name", examples())
def test_an_example_goes_round(name, tmp_path):
    assert_goes_round(gs.load(name), tmp_path / "model.toml")


@pytest.mark.parametrize("seed", range(0, 720, 7))
def test_a_seeded_model_goes_round(seed, tmp_path):
    model, settings = unseen(seed)
    assert_goes_round(model.replace(plate=settings), tmp_path / "model.toml")


@pytest.mark.parametrize("name", WITH_FILES)
def test_a_model_with_files_goes_round_in_another_folder(name, project):
    model, path = WITH_FILES[name](), Path("../elsewhere/deeper/model.toml")
    assert_goes_round(model, path)
    assert f'"../../Gewölbe 1/{files_of(model)[0].name}"' in path.read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["cellar", "survey", "roof-truss", "gerber-beam", "pier-section"])
@pytest.mark.slow
def test_the_results_are_the_same(name, tmp_path):
    model = gs.load(name)
    results = gs.solve(model).to_dict()
    assert gs.solve(gs.load(gs.save(model, tmp_path / "model.toml"))).to_dict() == results
    assert gs.solve(type(model)(**model.model_dump())).to_dict() == results


def test_the_file_is_laid_out_as_a_person_would(tmp_path):
    model = gs.ArchModel(
        plate={"lang": "de", "colours": {"thrust": "darkred"}},
        method="thrust",
        arch=RING | {"thickness": {"crown": "38 cm", "springing": 0.5}},
        load=[gs.Load(type="uniform", value=1, from_=0, to=3, case="Snow").replace(value=2)],
        line=[gs.Line(type="min", factors={"dead": 1, "Snow": 1.5}).replace(name="low")],
        masonry={},
        abutment={"height": 2, "thickness": 1, "tie": {}, "left": {"thickness": [[-2, 1.5], [0, 1]]}},
    )
    assert gs.save(model, str(tmp_path / "a.toml")).read_text().split("\n\n") == [
        'kind = "arch"\nmethod = "thrust"',
        '[arch]\nshape = "segmental"\nspan = 6.0\nrise = 1.5\nthickness = { crown = 0.38, springing = 0.5 }\n'
        "unit_weight = 18.0",
        '[[load]]\ntype = "uniform"\nvalue = 2.0\nfrom = 0.0\nto = 3.0\ncase = "Snow"',
        '[[line]]\ntype = "min"\nname = "low"\nfactors = { dead = 1.0, Snow = 1.5 }',
        "[abutment]\nheight = 2.0\nthickness = 1.0",
        "[abutment.tie]",
        "[abutment.left]\nthickness = [[-2.0, 1.5], [0.0, 1.0]]",
        '[plate]\nlang = "de"\ncolours = { thrust = "#8b0000" }\n',
    ]


@pytest.mark.parametrize("name", ["survey", "fink-truss", "braced-truss"])
def test_long_lists_are_broken_into_lines(name, tmp_path):
    assert max(map(len, gs.save(gs.load(name), tmp_path / "a.toml").read_text().splitlines())) <= 120


@pytest.mark.parametrize(
    "text", ['a "b" \'c\' """', "C:\\new\\u0041\\", "Gewölbe 拱 🧱", "Ã¤ # [x] = 1", "a.b c", "\x1b\n"]
)
def test_any_text_is_kept(text, tmp_path):
    name = f"{text[:15]}."
    truss = {"nodes": {name: [0, 0], "1": [2, 1], "ß": [4, 0]}, "supports": {name: "pin", "ß": "roller"}}
    truss["bars"] = [[name, 1], [1, "ß"], ["ß", name]]
    model = gs.TrussModel(title=text, truss=truss, load=[{"node": 1, "vector": [0, -1]}], plate={"author": text})
    assert_goes_round(model, tmp_path / "a.toml")


@pytest.mark.slow
def test_numpy_and_shapely_values_are_written(tmp_path):
    stones = [gs.Block(outline=shapely.box(0, 0, 1, 1 / 3)), gs.Block(outline=np.array([[0, 1], [1, 1], [1, 2]]))]
    assert_goes_round(gs.BlocksModel(blocks={"unit_weight": np.float32(20.1)}, block=stones), tmp_path / "a.toml")
    ring = SURVEY | {"intrados": INNER, "lamellae": np.int64(8), "thickness": np.float64(0.3)}
    assert_goes_round(gs.ArchModel(arch=ring, fill=[gs.Fill(top=OUTER[:3] + 3, unit_weight=1e-7)]), tmp_path / "b.toml")


def test_a_default_that_must_be_given_goes_round(tmp_path):
    model = gs.ArchModel(arch=RING, fill=[{"top": 2, "unit_weight": 15}], earth_pressure={"coefficient": 0})
    assert_goes_round(model, tmp_path / "a.toml")


def test_a_file_is_replaced_only_when_asked(tmp_path):
    (path := tmp_path / "a.toml").write_text("mine")
    with pytest.raises(gs.GraphostatikError, match="overwrite=True"):
        gs.save(gs.load("beam"), path)
    assert path.read_text() == "mine"
    assert gs.save(gs.load("beam"), path, overwrite=True) == path
    assert gs.load(path) == gs.load("beam")
    with pytest.raises(gs.GraphostatikError, match="is a folder"):
        gs.save(gs.load("beam"), tmp_path, overwrite=True)
    with pytest.raises(TypeError, match="takes a model"):
        gs.save(gs.Arch(**RING), path)


def test_a_failure_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def disk_full(*_):
        raise OSError(28, "No space left on device")

    (path := tmp_path / "a.toml").write_text("mine")
    monkeypatch.setattr(os, "replace", disk_full)
    with pytest.raises(gs.GraphostatikError, match="No space left"):
        gs.save(gs.load("beam"), path, overwrite=True)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["mine"]


@pytest.mark.slow
def test_a_model_too_large_to_load_is_not_saved(tmp_path):
    circle = shapely.get_coordinates(shapely.Point(0, 0).buffer(1, quad_segs=400))[:-1]
    model = gs.BlocksModel(blocks={"unit_weight": 20}, block=[gs.Block(outline=circle)] * 40)
    with pytest.raises(gs.GraphostatikError, match="limit of 2 MB"):
        gs.save(model, tmp_path / "a.toml")
    assert not list(tmp_path.iterdir())


def test_a_file_that_the_model_reads_is_never_replaced(project):
    Path("link.toml").symlink_to("soffit.csv")
    before = Path("soffit.csv").read_bytes()
    for name in ("soffit.csv", "link.toml"):
        with pytest.raises(gs.GraphostatikError, match="is read by the model"):
            gs.save(WITH_FILES["survey"](), name, overwrite=True)
    assert Path("soffit.csv").read_bytes() == before


def test_files_are_found_from_a_linked_folder_and_by_odd_names(project):
    (project.parent / "far" / "away").mkdir(parents=True)
    Path("link").symlink_to("../far/away")
    Path("soffit.csv").rename("a\xa0b.csv")
    model = gs.ArchModel(arch=SURVEY | {"intrados": "a\xa0b.csv"})
    assert gs.load(gs.save(model, "link/a.toml")) == model


def test_models_differ_if_their_values_or_their_files_do(project):
    model = WITH_FILES["two faces"]()
    assert hash(model.arch) == hash(WITH_FILES["two faces"]().arch)
    assert model != model.replace(title="another")
    assert model.arch != model.arch.thickened(2)
    np.savetxt("back.csv", OUTER * [1, 1.05], fmt="%.5f", delimiter=";", header="x;y", comments="")
    assert model != WITH_FILES["two faces"]()


def test_a_dump_lists_defaults_and_derived_values_and_can_be_edited():
    assert gs.load("survey").model_dump()["arch"]["span"] == pytest.approx(5.4, abs=0.01)
    values = gs.ArchModel(arch=RING, line=[{"type": "min"}]).model_dump()
    assert (values["method"], values["arch"]["width"], values["line"][0]["towards"]) == ("thrust", 1, "right")
    values["arch"]["width"] = 2
    assert gs.ArchModel(**values).arch == gs.Arch(**values["arch"]) == gs.Arch(**RING, width=2)
    values["line"][0]["towards"] = "left"
    with pytest.raises(gs.ModelError, match=r"line\[1\].towards: belongs to"):
        gs.ArchModel(**values)


@pytest.mark.parametrize(
    ("name", "old", "new", "key"),
    [
        ("roof-truss", 'A = "pin"', 'A = { type = "pin", angle = 0 }', "angle"),
        ("survey", "[arch]", "[arch]\nspan = 5.4", "arch.span"),
        ("survey", "[[fill]]", '[[line]]\ntype = "min"\ntowards = "right"\n[[fill]]', "towards"),
        ("church-bay", "[vault]", "[vault]\nspan = 8", "vault.span"),
    ],
)
def test_a_file_is_refused_for_a_key_without_effect(name, old, new, key, tmp_path):
    (path := tmp_path / "a.toml").write_text(examples()[name].read_text().replace(old, new))
    with pytest.raises(gs.ModelError, match=f"{key}: "):
        gs.load(path)


@pytest.mark.slow
def test_a_pickle_needs_no_files_in_a_new_process_and_nothing_but_saving_loads_tomlkit(project):
    Path("model.pickle").write_bytes(pickle.dumps(WITH_FILES["survey"]()))
    Path("soffit.csv").unlink()
    code = (
        "import pickle, sys, graphostatik as gs, graphostatik.cli;"
        "model = pickle.load(open('model.pickle', 'rb'));"
        "print(gs.solve(model).verdict.stands, model.model_dump()['arch']['shape'], 'tomlkit' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == ["True", "survey", "False"]
