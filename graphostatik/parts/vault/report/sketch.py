"""The sketch of a situation: the outline, the loads where they stand, and the lines."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from graphostatik.drawing.sheet import DrawingContext
from graphostatik.drawing.style import Style
from graphostatik.drawing.view import View, around
from graphostatik.geometry.plane import Array, xy
from graphostatik.language import Language
from graphostatik.masonry.structure import Part
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.load.figure import ARROW, loads
from graphostatik.parts.ring.figure import ArchForm
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.wall.figure import pier_body, pier_line
from graphostatik.parts.wall.pier import CoursedWall, PierLine

MOST_LETTERED = 4  # spans that leave room for their dimensions and the values of their loads
NEAR = 0.02  # of a ring's size: a pier this near to its springing carries it


class Scene(NamedTuple):
    """Each ring's loading, with the point at which its own coordinates start; the piers or walls; a tie's level.

    Piers have `numbers`, and abutments none. `top_loads` has the factored load on the top of each, in kN.
    """

    rings: Sequence[tuple[Loading, Array]]
    piers: Sequence[CoursedWall] = ()
    tie_level: float | None = None
    numbers: Sequence[int] = ()
    top_loads: Sequence[float] = ()


class LoadPath(NamedTuple):
    """The lines of one state of equilibrium: in the `rings`, by their place in the scene, and in the `piers`."""

    name: str
    rings: Mapping[int, ThrustLine]
    piers: Mapping[Part, PierLine]

    def covers(self, other: "LoadPath") -> bool:
        """Whether it has the same name, and all the other's lines."""
        return (
            self.name == other.name
            and all(place in self.rings and same_line(line, self.rings[place]) for place, line in other.rings.items())
            and all(
                part in self.piers and np.allclose(line.forces, self.piers[part].forces)
                for part, line in other.piers.items()
            )
        )


def same_line(one: ThrustLine, other: ThrustLine) -> bool:
    """Whether two lines under one loading are the same."""
    return bool(np.allclose(one.sections.reaction, other.sections.reaction))


def sketch(scene: Scene, paths: Sequence[LoadPath], say: Language) -> View:
    """The sketch of a scene. Each path has the tint of its place among them."""
    view, lettered = View(room=(8, 2, 8, 5)), len(scene.rings) <= MOST_LETTERED
    for place in range(len(scene.rings)):
        view.include(_ring(scene, place, paths, say), scene.rings[place][1])
    for pier, load in zip(scene.piers, scene.top_loads, strict=True):
        pier_body(view, pier, say, dead=1.0)
        for force in pier.carried:
            if load and np.allclose(force.vector, (0, -load)):
                tail = view.pointer("force", force.point, force.direction, ARROW)
                view.label(say.fill("G = {v:.4g}~kN", v=load) if lettered else "", tail, like=("force", 0))
    for number, pier in zip(scene.numbers, scene.piers, strict=False):
        words = f"{say('pier')} {number}" if lettered else str(number)
        view.note(words, (pier.edges[-1].mean(), pier.base, 0, -3.5), align="middle")
    if scene.piers:
        corners = shapely.total_bounds([pier.geometry for pier in scene.piers]).reshape(2, 2)
        if scene.tie_level is not None:
            view.line("tension", xy(corners[:, 0], scene.tie_level))
            view.label(say("sketched-tie"), xy(corners[:, 0].mean(), scene.tie_level), like=("tension", 0))
        view.window = around(corners, *[0.2 * float(np.ptp(corners[:, 1]))] * 4)
    for tint, path in enumerate(paths):
        for line in path.piers.values():
            pier_line(view, line, tint, "graph")
    return view


def _ring(scene: Scene, place: int, paths: Sequence[LoadPath], say: Language) -> View:
    """The sketch of one ring, in its own coordinates. Its loads reach over the tops of the piers beside it."""
    loading, origin = scene.rings[place]
    form, stubs = ArchForm(loading.vault, DrawingContext(say, Style("ink"))), [0, -1]
    breadth = list(form.breadth)
    for end in (0, -1):
        springing = shapely.Point(form.ring.centre[end] + origin)
        for pier in scene.piers:
            if end in stubs and pier.geometry.distance(springing) < NEAR * form.size:
                stubs.remove(end)
                platform = pier.platforms[-1 - end]
                breadth[end] = max(breadth[end], platform.right) if end else min(breadth[end], platform.left)
                form.parapet = max(form.parapet, platform.level)
    form.breadth = breadth[0], breadth[1]
    form.limit(0.03, 0.1, 0.3)
    form.masonry(stubs)
    if lettered := len(scene.rings) <= MOST_LETTERED:
        form.dimensions(brief=True)
    loads(form, loading, named=lettered)
    for tint, path in enumerate(paths):
        if line := path.rings.get(place):
            form.view.line("graph", line.sections.points[line.loading.vault.examined], tint)
    return form.view
