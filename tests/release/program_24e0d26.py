"""A user's program for release 24e0d26, with every exported name, command and flag. It must never need a change."""

import json
import subprocess
import sys
import warnings
from pathlib import Path

from PIL import Image

import graphostatik as gs


def masonry():
    Image.new("RGB", (80, 40), "grey").save("photo.png")
    ring = gs.Arch(shape="segmental", span=4, rise=0.8, thickness="24 cm", unit_weight=18)
    model = gs.ArchModel(
        title="Cellar",
        arch=ring,
        fill=[gs.Fill(top=1.3, unit_weight=16)],
        load=[gs.Load(type="uniform", value=4, from_=1, to=3)],
        line=[gs.Line(type="safest"), gs.Line(type="elastic")],
        masonry=gs.Masonry(strength=3, E=3000),
        earth_pressure=gs.EarthPressure(coefficient=0.3),
        abutment=gs.Abutment(height=1, thickness="find"),
        moving_load=gs.MovingLoad(axles=[(0, 5)], positions=5),
        check=[gs.Check(type="kern")],
        composite=gs.Composite(E=15, friction_angle=30),
        picture=gs.Picture(file="photo.png", pixels=[(0, 39), (79, 39)], points=[(0, 0), (4, 0)]),
    )
    result = gs.solve(model.replace(arch=model.arch.replace(width=2)))
    verdict, line = result.verdict, result.lines["safest"]
    assert verdict.stands and not verdict.slides and verdict.middle_third == (verdict.factor >= 3)
    assert line.status == "found" and line.H == line.left.H and 0.99 * line.load < line.left.V + line.right.V
    assert line.joints[0].N > 0 and line.hinges and line.max_stress and line.max_angle and line.residual < 1e-6
    assert line.zone and line.factor and line.max_eccentricity and line.geometry.length > 4
    lamella, funicular = line.lamellae[0], line.construction.funicular
    assert lamella.geometry.area and lamella.weight and len(lamella.centroid) == 2
    assert funicular.geometry.length and funicular.polygon.geometry.length
    assert result.ring.band("middle-half").area < result.ring.geometry.area
    assert result.ring.intrados.length < result.ring.extrados.length
    assert all(check.name and check.verdict in ("pass", "fail", "none") for check in result.checks)
    assert "Cellar" in result._repr_html_() and "Cellar" in model._repr_html_()

    plate = gs.plate(result, "safest", paper="A4", lang="de")
    assert isinstance(plate, gs.Plate) and plate.save("safest.svg")[0].exists()
    assert gs.plate(result=result, name=None).save(path="task.svg", steps=False, exercise=True)
    assert "<svg" in plate._repr_svg_() and "iframe" in plate.interactive()._repr_html_()

    arcade = gs.solve(gs.ArcadeModel(span=[gs.Span(arch=ring, count=2)], pier=[gs.Pier(thickness=1, height=2)]))
    assert arcade.to_dict()["verdict"]["stands"] and arcade.stands and arcade.factor > 1 and arcade.lines[1].H > 0
    cap = {"span": 1.2, "rise": 0.13, "thickness": 0.12, "unit_weight": 18}
    floor = gs.JackArchModel(cap=cap, floor={"length": 4, "fill_weight": 14, "live": 2})
    assert gs.solve(model=floor).to_dict()["rule_of_thumb"]["H"] > 0


def teaching():
    forces = gs.ForcesModel(
        force=[gs.Force(at=(0, 0), vector=(3, 0)), gs.Force(at=(1, 0), vector=(0, -4))],
        component=[gs.Component(angle=0), gs.Component(angle=60)],
    )
    assert list(gs.solve(forces).resultant.vector) == [3, -4]
    load = [gs.BeamLoad(type="point", x=2, value=10)]
    beam = gs.solve(gs.BeamModel(beam=gs.Beam(length=4, supports=[0, 4]), load=load))
    values = [*beam.reactions, beam.max_moment, beam.min_moment, beam.moment(1), beam.shear(1)]
    assert [round(float(value), 6) for value in values] == [5, 5, 10, 0, 5, 5]
    assert gs.report(beam, path="beam.html", lang="de") == [Path("beam.html")]
    cable = gs.solve(gs.FunicularModel(funicular=gs.Funicular(through=[(0, 0), (2, -1), (4, 0)]), load=load))
    assert (round(cable.H), cable.state, round(cable.left.V), round(cable.right.V)) == (10, "tension", 5, 5)
    assert cable.geometry.length > 4
    nodes, bars = {"A": (0, 0), "B": (2, 0), "C": (1, 1)}, [("A", "B"), ("B", "C"), ("C", "A")]
    frame = gs.Truss(nodes=nodes, bars=bars, supports={"A": "pin", "B": "roller"})
    truss = gs.solve(gs.TrussModel(truss=frame, load=[gs.NodeLoad(node="C", vector=(0, -10))]))
    assert round(max(truss.bars.values())) == round(truss.reactions["A"][1]) == 5 and truss.diagram.geometry.length
    assert all(map(callable, (gs.Section.circle, gs.Section.tube, gs.Section.tee, gs.Section.angle, gs.Section.cross)))
    section = gs.solve(gs.SectionModel(section=gs.Section.rectangle(1, 2).replace(N=2000)))
    assert (section.status, round(section.max_stress, 6)) == ("compressed", 1) and section.kern.geometry.area


def errors():
    caught = []
    for mistake in (lambda: gs.Arch(shape="round"), lambda: gs.plate(gs.solve(gs.load(path="beam")), "no such plate")):
        try:
            mistake()
        except gs.GraphostatikError as error:
            caught.append(error)
    assert [type(error) for error in caught] == [gs.ModelError, gs.PlateError] and isinstance(caught[0], ValueError)
    assert caught[0].problems[0][0] == "shape"
    with warnings.catch_warnings(record=True, action="always") as issued:
        gs.solve(gs.ArchModel(arch={"shape": "semicircular", "span": 4, "thickness": 0.5, "unit_weight": 1800}))
    assert issued[0].category is gs.ModelWarning


def run(words, status=0):
    done = subprocess.run([sys.executable, "-m", "graphostatik", *words.split()], capture_output=True, encoding="utf-8")
    assert done.returncode == status, (words, done.stderr)
    return done.stdout


def commands():
    assert gs.__version__ in run("--version") and "beam" in run("examples") and json.loads(run("schema"))
    Path("mine.toml").write_text(run("examples beam"), encoding="utf-8")
    for words, file in (
        ("draw mine.toml --plate beam --paper A4 --scale 1:100 --force-scale 20 --outlines", "mine.svg"),
        ("draw mine.toml -o a.png --lang de --style ink --dpi 30", "a.png"),
        ("draw mine.toml cable --output plates/ --format dxf --full-size", "plates/cable.dxf"),
        ("draw mine.toml -o a.svg --steps --exercise", "a-solution-01.svg"),
        ("draw mine.toml -o a.html", "a.html"),
        ("solve semicircle --csv --lang de -o a.csv", "a.csv"),
        ("solve mine.toml --output a.txt", "a.txt"),
        ("report mine.toml --lang de --paper A4 --style engraving", "mine-report.pdf"),
        ("report mine.toml -o b.html", "b.html"),
        ("report mine.toml --output c.html", "c.html"),
    ):
        assert file in run(words).replace("\\", "/") and Path(file).stat().st_size
    assert json.loads(run("solve semicircle --json"))["verdict"]["stands"]
    assert json.loads(run("check too-thin --json", 1))[0]["verdict"] == "fail"
    assert run("check semicircle --lang de") and not run("solve missing.toml", 2)
    watching = [sys.executable, "-m", "graphostatik", "draw", "mine.toml", "--watch"]
    with subprocess.Popen(watching, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as watcher:
        first = watcher.stdout.readline()
        watcher.kill()
    assert first.strip() == "mine.svg"


if __name__ == "__main__":
    for part in (masonry, teaching, errors, commands):
        part()
    print("done")
