"""An arch's chapters of a report: its assumptions, its loads and its joints."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from graphostatik.drawing.blocks import Block, Grid, Words
from graphostatik.drawing.language import Language, digits
from graphostatik.drawing.sheet import Column, Desk, Drawing
from graphostatik.drawing.table import figures
from graphostatik.geometry.plane import floats
from graphostatik.kinds.arch.plates.captions import described, line_sentence, loads_in_words
from graphostatik.kinds.arch.plates.tables import joint_table, line_table
from graphostatik.kinds.arch.result import ArchResult
from graphostatik.kinds.arch.solving.finder import AnyLine
from graphostatik.kinds.arch.solving.loading import Loading, W, X, load_sums
from graphostatik.kinds.arch.solving.thrust_line import ThrustLine
from graphostatik.kinds.arch.solving.vault import Vault
from graphostatik.kinds.common.kind import Chapters


def chapters(result: ArchResult, summary: Drawing, desk: Desk) -> Chapters:
    model, requests = result.model, [line.request for line in result.lines.values()]
    keys = ["abutment" if model.abutment else "rigid", "composite" if model.composite else "fill"]
    keys += [name for name in ("elastic", "given") if any(request.type == name for request in requests)]
    if any(request.sliding for request in requests):
        keys.append("sliding")
    if model.check:
        keys.append("checks")
    return {
        "assumptions": assumptions(keys, desk.say),
        "loads": vault_loads(result.vault, desk.say),
        "joints": lines_and_joints(result, desk),
    }


def assumptions(keys: Sequence[str], say: Language) -> Iterator[Block]:
    """Those of all masonry, those that the `keys` name, and what is left out."""
    for key in ("masonry", "lamellae", "signs", *keys):
        yield Words(say(f"assume-{key}"), "item")
    yield Words(say("left-out"), "subheading")
    for key in ("space", "state", "time", "ground"):
        yield Words(say(f"left-out-{key}"), "item")


def lines_and_joints(result: ArchResult, desk: Desk) -> Iterator[Block]:
    lines = list(result.lines.values())
    yield Grid(line_table(lines, desk).columns)
    yield Words(desk.say("joint-symbols"), "small")
    yield from joints_of(lines, desk)


def joints_of(lines: Sequence[AnyLine], desk: Desk) -> Iterator[Block]:
    say = desk.say
    for line in lines:
        yield Words(say("line-plate", line=described(line, say), loads=loads_in_words(line.loading, say)), "subheading")
        if isinstance(line, ThrustLine):
            joints = joint_table(line, line.division.joints, desk, located=True)
            yield Grid(joints.columns, joints.strong)
        else:
            yield Words(line_sentence(line, say))


class LoadRow(NamedTuple):
    name: str
    case: str
    working: str
    value: float


def load_table(rows: Sequence[LoadRow], unit: str, say: Language) -> Grid:
    """The sum of each case follows the rows."""
    cases = list(dict.fromkeys(row.case for row in rows))
    sums = [LoadRow("Σ", case, "", sum(row.value for row in rows if row.case == case)) for case in cases]
    names, owners, workings, values = zip(*rows, *sums, strict=True)
    columns = [Column(say("load"), "", names, left=True)]
    columns.append(
        Column(say("case"), "", [say(case) if case in ("dead", "live") else case for case in owners], left=True)
    )
    columns += [Column("", "", workings, left=True), figures(say, "", unit, values, digits(max(values), 5))]
    return Grid(columns, range(len(rows), len(names)))


def vault_loads(vault: Vault, say: Language) -> Iterator[Block]:
    model, width = vault.model, vault.model.arch.width
    areas = [
        float(vault.ring.moments[-1, 0]),
        *(vault.layers.moments(floats([vault.reach[-1]]))[:, 0, 0] if model.fill else ()),
    ]
    parts = [
        (say("ring-itself"), model.arch.unit_weight),
        *((fill.name or say("fill"), fill.unit_weight) for fill in model.fill),
    ]
    rows = [
        LoadRow(
            name,
            case="dead",
            working=say.fill("{a:.4f}~m² · {w:.4g}~kN/m³ · {b:.4g}~m", a=float(area), w=weight, b=width),
            value=float(area * weight * width),
        )
        for (name, weight), area in zip(parts, areas, strict=True)
    ]
    for i, load in enumerate(model.load):
        total = float(load_sums(vault, load, vault.sides.get(i))[-1, W])
        working = say.fill("{v:.5g}~kN, x = {x:.4g}~m", v=load.value, x=load.x)
        if load.type == "uniform":
            working = say.fill(
                "{v:.5g}~kN/m² · {l:.3f}~m · {b:.4g}~m", v=load.value, l=total / (load.value * width or 1), b=width
            )
        rows.append(LoadRow(load.name or f"load[{i + 1}]", load.case, working, total))
    yield Words(say("loads-on-ring"))
    yield load_table(rows, "kN", say)
    if model.earth_pressure:
        push = float(abs(Loading(vault, {"dead": 1}).sums[:, X]).max())
        yield Words(say("earth-pressure-total", k=model.earth_pressure.share, push=push))
