"""The board on which the reader of a web page moves a thrust line: the bare vault, and the data for its script."""

from typing import Any

import numpy as np

from graphostatik.drawing.inking import Extent
from graphostatik.drawing.scales import round_scales
from graphostatik.drawing.sheet import Caption, Drawing, DrawingContext, Key, Panel
from graphostatik.drawing.view import View
from graphostatik.geometry.plane import Array, xy
from graphostatik.language import starting
from graphostatik.parts.line.lamellae import divide
from graphostatik.parts.load.figure import lamella_names
from graphostatik.parts.load.table import Load
from graphostatik.parts.ring.figure import ArchForm
from graphostatik.parts.ring.loading import WX, XY, Loading, W, X
from graphostatik.parts.ring.vault import Vault, footprint
from graphostatik.parts.vault.result import ArchResult

FORM, FORCES = (230.0, 125.0), (76.0, 92.0)  # mm: the most for the vault, and the least for the forces
HEADROOM = 19.0  # mm over the vault, for the loads
TRIAL_LOAD = 0.1  # offered where a model has no live load, as a share of the dead load


def board(result: ArchResult, context: DrawingContext) -> tuple[Drawing, dict[str, Any]]:
    say, vault = context.say, result.vault
    dead = Loading(vault, {"dead": 1.0})
    division, form = divide(dead), ArchForm(vault, context)
    form.masonry()
    form.dimensions(brief=True)
    form.joints(division)
    form.view.room = (5, 2, 5, HEADROOM)
    form.key(Key("line", "thrust", say("thrust-line")))
    form.key(Key("line", "ray", say("rays-and-strings")))
    form.key(Key("surface", "excess", say("excess")))
    if vault.model.fill_resists:
        form.key(Key("line", "surface", say("no-resistance-here")))
    top = float(vault.layers.faces()[1].max())
    extent = Extent(form.view, context.style)
    scale = next(round_scales("m", float((np.ptp(extent(1e12).reshape(2, 2), axis=0) / 1e9 / FORM).max())))
    paper = np.maximum(
        np.ptp(extent(1000 / scale).reshape(2, 2), axis=0) + xy(FORCES[0] + 14, 36), (215, FORCES[1] + 32)
    )
    paper[1] = max(paper[1], paper[0] / 2)
    room, wide, tall = View(), FORCES[0], float(paper[1] - 32)
    room.polygon("region", [(0, 0), (wide, 0), (wide, tall), (0, tall)])
    drawing = Drawing(
        "",
        Panel("form", say("form-diagram"), form.view, "m"),
        None,
        [Panel("force", say("force-diagram"), room, worth=100)],
        form.keys,
        Caption("…", caveat="…"),
    )

    given = [load for load in vault.model.load if load.case != "dead" and (load.value or load.horizontal)]
    trial = Load(type="point", x=vault.model.arch.span / 4, value=float(f"{TRIAL_LOAD * dead.weight:.1g}"))
    pens = {role: context.style.pen(role) for role in ("thrust", "ray", "force", "load", "action", "excess", "alarm")}
    sums, words = dead.sums, starting("board-", say.code)
    if vault.model.fill_resists:
        words["falls"] = words["falls-unresisted"]
    return drawing, {
        "inner": _short(vault.ring.inner),
        "outer": _short(vault.ring.outer),
        "reach": _short(vault.reach),
        "dead": _short(np.column_stack([sums[:, X], -sums[:, W], -sums[:, WX] - sums[:, XY]])),
        "examined": vault.examined.tolist() if vault.model.arch.voussoirs else None,
        "joints": list(map(int, division.joints)),
        "names": [name for name, _ in lamella_names(division)],
        "loads": [_load_data(vault, load) for load in given or [trial]],
        "factor": float(bool(given)),
        "friction": vault.model.masonry.friction_angle,
        "top": top,
        "sheet": {"paper": f"{paper[0]:.0f}x{paper[1] + 4 * len(vault.model.fill):.0f}", "scale": scale},
        "room": [wide, tall],
        "pens": {role: {"colour": p.colour, "width": p.width, "fill": p.fill} for role, p in pens.items()},
        "words": words,
    }


def _load_data(vault: Vault, load: Load) -> dict[str, Any]:
    """A load as data for the script. `down` and `aside` are its whole in kN, spread evenly from `from` to `to`."""
    start, end = footprint(vault.layers, load)
    if load.type == "uniform" and not load.spread_angle:
        left, right = vault.layers.extent
        start, end = (start if np.isfinite(start) else min(left, end)), (end if np.isfinite(end) else max(right, start))
    length = load.extent[1] - load.extent[0] if load.spread_angle else end - start
    whole = 1.0 if load.type == "point" else vault.model.arch.width * length
    data = {"from": start, "to": end, "down": load.value * whole, "aside": load.horizontal}
    return data | {"value": load.value, "unit": "kN" if load.type == "point" else "kN/m²"}


def _short(values: Array) -> Any:
    """The values as lists, rounded to nine digits of the largest."""
    return values.round(9 - int(np.log10(np.abs(values).max() + 1e-30))).tolist()
