"""The load tables of a report."""

from collections.abc import Iterator

from graphostatik.drawing.blocks import Block, Grid, Words
from graphostatik.drawing.language import Language, digits
from graphostatik.drawing.sheet import Column
from graphostatik.drawing.table import figures
from graphostatik.geometry.plane import floats
from graphostatik.masonry.loading import Loading, W, load_sums
from graphostatik.masonry.vault import Vault
from graphostatik.results.jack_arch import JackArchResult


def _grid(rows: list[tuple[str, str, str, float]], unit: str, say: Language) -> Grid:
    """Each row is a name, a case, its working and its value. The sum of each case follows."""
    cases = list(dict.fromkeys(case for _, case, _, _ in rows))
    sums = [("Σ", case, "", sum(value for _, own, _, value in rows if own == case)) for case in cases]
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
        (
            name,
            "dead",
            say.fill("{a:.4f}~m² · {w:.4g}~kN/m³ · {b:.4g}~m", a=float(area), w=weight, b=width),
            float(area * weight * width),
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
        rows.append((load.name or f"load[{i + 1}]", load.case, working, total))
    yield Words(say("loads-on-ring"))
    yield _grid(rows, "kN", say)
    if model.earth_pressure:
        push = float(abs(Loading(vault, {"dead": 1}).sums[:, 3]).max())
        yield Words(say("earth-pressure-total", k=model.earth_pressure.share, push=push))


def floor_loads(result: JackArchResult, say: Language) -> Iterator[Block]:
    cap, floor = result.model.cap, result.model.floor
    parts = zip((say("ring-itself"), say("fill")), result.areas, (cap.unit_weight, floor.fill_weight), strict=True)
    rows = [
        (
            name,
            "dead",
            say.fill("{a:.4f}~m² · {w:.4g}~kN/m³ / {l:.4g}~m", a=float(area), w=weight, l=cap.span),
            area * weight / cap.span,
        )
        for name, area, weight in parts
    ]
    yield Words(say("loads-on-floor"))
    yield _grid(
        [*rows, (say("finish"), "dead", "", floor.finish), (say("live-load"), "live", "", floor.live)], "kN/m²", say
    )
