"""The loads on a ring as tables: as they are given, and as they stand in one situation."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from graphostatik.assessment.situation import AXLES, combination
from graphostatik.drawing.blocks import Block, Grid, Prose
from graphostatik.drawing.sheet import Column
from graphostatik.drawing.table import figures
from graphostatik.geometry.plane import floats
from graphostatik.language import Language, digits, spoken
from graphostatik.parts.load.table import Load
from graphostatik.parts.ring.loading import Loading, W, X, load_sums
from graphostatik.parts.ring.vault import Vault, footprint
from graphostatik.parts.train.track import SpreadOver


class LoadRow(NamedTuple):
    name: str
    case: str
    working: str
    value: float


def case_name(case: str, say: Language) -> str:
    return spoken(combination([case], {case: 1}), say)


def load_table(rows: Sequence[LoadRow], unit: str, say: Language) -> Grid:
    """The sum of each case follows the rows."""
    cases = list(dict.fromkeys(row.case for row in rows))
    sums = [LoadRow("Σ", case, "", sum(row.value for row in rows if row.case == case)) for case in cases]
    names, owners, workings, values = zip(*rows, *sums, strict=True)
    columns = [Column(say("load"), "", names, left=True)]
    columns.append(Column(say("case"), "", [case_name(case, say) for case in owners], left=True))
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
        if load.horizontal:
            working += say("and-horizontal", force=load.horizontal)
        if load.type == "uniform":
            working = say.fill(
                "{v:.5g}~kN/m² · {l:.3f}~m · {b:.4g}~m", v=load.value, l=total / (load.value * width or 1), b=width
            )
        name = load.name or say("numbered-load", number=i + 1)
        if isinstance(load, SpreadOver):
            name, working = "–", working + say("from-another-span")
        rows.append(LoadRow(name, load.case, working, total))
    if train := model.moving_load:
        rows += [
            LoadRow(say("numbered-axle", number=number), AXLES, say("behind-first-axle", distance=distance), value)
            for number, (distance, value) in enumerate(train.axles, 1)
        ]
    yield load_table(rows, "kN", say)
    if model.earth_pressure and model.earth_pressure.share:
        push = float(abs(Loading(vault, {"dead": 1}).sums[:, X]).max())
        yield Prose(say("earth-pressure-total", k=model.earth_pressure.share, push=push))


def placed_loads(loadings: Sequence[Loading], say: Language) -> Iterator[Grid]:
    """The table of the loads, with their factors, and where they stand. `loadings` has one for each span."""
    rows = [
        (str(span), load.name, case_name(load.case, say), *_placed(loading, load, say))
        for span, loading in enumerate(loadings, 1)
        for load in loading.loads.values()
    ]
    if rows:
        heads = "span-head", "load", "case", "factored-value", "place"
        columns = [
            Column(say(head), "", cells, left=True) for head, cells in zip(heads, zip(*rows, strict=True), strict=True)
        ]
        yield Grid([column for column in columns[0 if len(loadings) > 1 else 1 :] if any(column.cells)])


def _placed(loading: Loading, load: Load, say: Language) -> tuple[str, str]:
    (start, end), (left, right) = load.extent, loading.vault.layers.extent
    if load.type == "point":
        value, place = say.fill("{v:.5g}~kN", v=load.value), say.fill("x = {x:.3f}~m", x=start)
        if load.horizontal:
            value += say("and-horizontal", force=load.horizontal)
    else:
        value = say.fill("{v:.5g}~kN/m²", v=load.value)
        first = start if np.isfinite(start) else float(min(left, end))
        last = end if np.isfinite(end) else float(max(right, start))
        place = say("from-to", start=first, end=last) if np.isfinite([start, end]).any() else say("all-over")
    if load.spread_angle:
        first, last = footprint(loading.vault.layers, load)
        place += say("spread-over", start=float(first), end=float(last))
    if isinstance(load, SpreadOver):
        place += say("from-another-span")
    return value, place
