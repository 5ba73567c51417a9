"""Barkhausen's plan B: fill and loads reduced to heights of masonry, and the load line that results."""

import numpy as np

from graphostatik.drawing.scales import round_scales
from graphostatik.drawing.sheet import Key, Panel
from graphostatik.drawing.view import ABOVE, LEFT, RIGHT, View, shifted, stations
from graphostatik.geometry.plane import Array, floats, xy
from graphostatik.language import Language
from graphostatik.parts.ring.figure import ArchForm
from graphostatik.parts.ring.loading import Loading

BASE, PITCH, MOST_LAYERS = 34.0, 72.0, 2  # mm to the greater unit weight, and from one triangle to the next
BESIDE, VISIBLE = 1e-7, 1e-3  # shares of the ring's size: from a step to its sides, and the least height that is drawn


def reduced_heights(loading: Loading, x: Array) -> Array:
    """How high masonry would stand on the extrados if it weighed what fill and uniform loads do."""
    model = loading.vault.model
    depths = np.diff(loading.vault.layers.levels(x), axis=0)
    pressure = loading.factors.get("dead", 0) * (floats([fill.unit_weight for fill in model.fill]) @ depths)
    for load in loading.loads.values():
        pressure = pressure + np.where((load.extent[0] < x) & (x < load.extent[1]), load.value, 0)
    return floats(pressure / model.arch.unit_weight)


def load_line(form: ArchForm, loading: Loading) -> None:
    """Draw the load line, but only if it differs from the surface."""
    layers = form.vault.layers
    ends = [end for load in loading.loads.values() for end in load.extent]
    x = np.unique(np.concatenate([layers.corners(), ends, [min(form.right, layers.extent[1])]]))
    x = np.sort(np.concatenate([x - BESIDE * form.size, x + BESIDE * form.size]))
    x = x[(x > layers.extent[0]) & (x < min(form.right, layers.extent[1]))]
    top = layers.levels(x)[0] + reduced_heights(loading, x)
    if np.abs(top - layers.surface(x)).max() > VISIBLE * form.size:
        form.view.step = "reduce-heights"
        form.view.line("load-line", xy(x, top))
        form.key(Key("line", "load-line", form.say("load-line"), needed=True))


def plan_b(loading: Loading, say: Language) -> list[Panel]:
    """Similar triangles for the greatest depth of each layer that is lighter or heavier than the masonry."""
    model, dead = loading.vault.model, loading.factors.get("dead", 0)
    masonry, depths = model.arch.unit_weight, np.diff(loading.vault.layers.faces()[1], axis=0)
    layers = [
        (i, dead * fill.unit_weight) for i, fill in enumerate(model.fill) if dead * fill.unit_weight not in (0, masonry)
    ]
    panels = []
    for start in range(0, len(layers), MOST_LAYERS):
        view = View(room=(8, 5, 18, 1), step="reduce-heights")
        for n, (i, weight) in enumerate(layers[start : start + MOST_LAYERS]):
            triangles = _triangles(float(depths[i].max()), weight, masonry, i, say)
            view.include(triangles, (0, 0, n * PITCH, 0))
        deepest = max(depths[i].max() for i, _ in layers[start : start + MOST_LAYERS])
        panels.append(Panel("plan-b", say("plan-b"), view, "m", next(round_scales("m", 1000 * deepest / BASE)), 0.9))
    return panels


def _triangles(depth: float, weight: float, masonry: float, tint: int, say: Language) -> View:
    view, reduced = View(step="reduce-heights"), depth * weight / masonry
    feet = floats([(0, 0, BASE * w / max(weight, masonry), 0) for w in (masonry, weight)])
    tops = feet + floats([(0, depth, 0, 0), (0, reduced, 0, 0)])
    far, origin = int(weight > masonry), shifted((0, 0))
    view.polygon("fill", [origin, feet[far], tops[far]], tint)
    view.lines("construction", [(origin, feet[far]), (origin, tops[far])])
    view.dot("point", origin, 0.5, -1)
    for n, (role, words) in enumerate(
        (("tick", say.fill("h = {v:m}~m", v=depth)), ("force", say.fill("h′ = {v:.3f}~m", v=reduced)))
    ):
        view.line(role, [feet[n], tops[n]])
        anchors, towards = (
            (stations(feet[n], tops[n]), RIGHT) if n == far else (tops[n], floats(LEFT) + 0.6 * floats(ABOVE))
        )
        view.label(words, anchors, towards, like=(role, 0))
        words = say.fill("γ_[1] = {v:.4g}" if n else "γ = {v:.4g}~kN/m³", v=weight if n else masonry)
        view.label(words, feet[n], (0.5 if n == far else 0, -1))
    return view
