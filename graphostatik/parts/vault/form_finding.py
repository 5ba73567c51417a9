"""Gerstner's tasks: the arch for a given dead load, and the load line for a given arch."""

import numpy as np

from graphostatik.errors import ModelError
from graphostatik.geometry.curves import CHORDS, Curve
from graphostatik.geometry.plane import floats, running, unit, xy
from graphostatik.masonry.lines import through
from graphostatik.masonry.structure import resolve
from graphostatik.parts.ring.loading import WX, Loading, W, as_wrenches
from graphostatik.parts.ring.model import ArchModel
from graphostatik.parts.ring.sections import Sections
from graphostatik.parts.ring.vault import Vault, build_vault

DEGREE, NODES = 12, 48  # of the intrados as a polynomial, and the pieces of the load line
STEEPEST = 72.0  # degrees; the load line grows without bound as the axis turns vertical
DEAD = {"dead": 1.0}


def formed(model: ArchModel) -> Vault:
    """The model's vault, with the shape or the top of the fill that it asks to find."""
    if model.arch.shape == "funicular":
        return build_vault(model, _funicular_intrados(model))
    return build_vault(_with_load_line(model) if model.finds_form else model)


def _funicular_intrados(model: ArchModel) -> Curve:
    """Move the axis to its own thrust line until it stays there. Springings and rise are kept."""
    from numpy.polynomial import Chebyshev  # slow to load

    arch = model.arch
    x = arch.span * (1 - np.cos(np.linspace(0, np.pi, CHORDS + 1))) / 2
    x = (x + np.linspace(0, arch.span, CHORDS + 1)) / 2
    given = (
        floats([0, arch.span / 2, arch.span]),
        floats([0, arch.height + arch.right_springing / 2, arch.right_springing]),
    )
    shape = Chebyshev.fit(*given, 2, [0, arch.span])
    for _ in range(200):
        curve = Curve(xy(x, shape(x)), unit(xy(1, shape.deriv()(x))))
        loading = Loading(build_vault(model, curve, trial=True), DEAD)
        ring = loading.vault.ring
        middle = int(np.argmin(np.abs(ring.inner[:, 0] - arch.span / 2)))
        reaction = through(loading.member, [0, middle, len(ring.s) - 1], [0, 0, 0])
        if isinstance(reaction, str):
            break
        lift = Sections(loading, reaction).eccentricity / ring.outward[:, 1]
        if not np.abs(lift).max() < 10 * ring.size:
            break
        change = Chebyshev.fit(ring.inner[:, 0], lift, DEGREE, [0, arch.span])
        change = change - Chebyshev.fit(given[0], change(given[0]), 2, [0, arch.span])
        size = float(np.abs(change(x)).max())
        if size < 2e-5 * ring.depth.min():
            return curve
        shape = shape + change * min(0.6, 0.1 * arch.height / size)
    raise ModelError(("arch.shape", "no funicular arch of this span, rise and thickness was found; try a lower rise"))


def _with_load_line(model: ArchModel) -> ArchModel:
    """The model with smooth depths of its top layer that leave no M in any joint. M is linear in those depths."""
    *given, sought = model.fill
    vault = build_vault(model.model_copy(update={"fill": tuple(given)}))
    ring, where = vault.ring, f"fill[{len(model.fill)}]"
    if np.abs(ring.outward[:, 0]).max() > np.sin(np.radians(STEEPEST)):
        cause = (
            f"no finite load holds an axis steeper than {STEEPEST:g}°; end the ring higher, as with haunch_angle = 60"
        )
        raise ModelError((f"{where}.top", cause))
    nodes, middles = np.linspace(*vault.layers.extent, NODES + 1), (vault.reach[1:] + vault.reach[:-1]) / 2
    columns = [resolve(ring, row)[2] for row in np.eye(3)]
    for depths in np.eye(len(nodes)):
        weights = np.interp(middles, nodes, depths) * np.diff(vault.reach) * sought.unit_weight * model.arch.width
        sums = np.zeros((len(ring.s), 5))
        sums[:, [W, WX]] = running(xy(weights, weights * middles))
        columns.append(resolve(ring, as_wrenches(sums))[2])
    moments = np.column_stack(columns)
    scale = float(np.linalg.norm(moments[:, 3:], axis=0).mean())
    smooth = np.hstack([np.zeros((NODES - 3, 3)), np.diff(np.eye(len(nodes)), 4, axis=0)]) * 1e-3 * scale
    cover = (
        floats([0, 0, 0, *(np.interp(ring.outer[vault.crown, 0], nodes, row) for row in np.eye(len(nodes)))])
        * 1e3
        * scale
    )
    wanted = np.concatenate(
        [
            -resolve(ring, Loading(vault, DEAD).member.loads)[2],
            np.zeros(len(smooth)),
            [1e3 * scale * (sought.cover or 0)],
        ]
    )
    depths = np.linalg.lstsq(np.vstack([moments, smooth, cover]), wanted, rcond=None)[0][3:]
    if depths.min() < 0:
        raise ModelError((f"{where}.cover", "this axis would need a load that pulls upwards; give more cover"))
    x = np.linspace(*vault.layers.extent, 4 * NODES + 1)
    top = xy(x, vault.layers.surface(x) + np.interp(x, nodes, depths))
    return model.model_copy(
        update={"fill": (*given, sought.model_copy(update={"top": tuple(map(tuple, top.tolist()))}))}
    )
