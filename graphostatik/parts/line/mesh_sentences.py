"""What is said of a line from finite elements or a lattice, and of a bedded one."""

import math
from collections.abc import Iterator

from graphostatik.language import Language
from graphostatik.parts.fill.bedding import Bedded
from graphostatik.parts.line.finder import AnyLine
from graphostatik.parts.line.mesh_summary import FromAMesh, MeshError, OfBars, finer_by, on_too_coarse_a_mesh
from graphostatik.parts.line.thrust_line import ThrustLine


def in_percent(share: float) -> float:
    """An error, rounded up.

    >>> in_percent(1e-9), in_percent(0.00061), in_percent(0.0234)
    (0.1, 0.1, 2.4)
    """
    return max(math.ceil(1000 * share), 1) / 10


def about_its_model(line: AnyLine, say: Language) -> Iterator[str]:
    if not isinstance(line, ThrustLine):
        return
    sections, loading = line.sections, line.loading
    if isinstance(sections, FromAMesh):
        summary, values = sections.summary, {"name": line.name, "misfit": in_percent(max(sections.misfit))}
        if isinstance(summary, OfBars):
            yield say("lattice-stated", courses=min(summary.courses), stress=summary.stress, **values)
        else:
            yield " ".join([say("fem-stated", count=summary.elements, **values), _error(summary.error, say)])
    if isinstance(loading, Bedded):
        key = (
            "springs-idle" if not loading.bearing else "rigid-stated" if loading.pressure is None else "springs-stated"
        )
        yield say(key, name=line.name, left=loading.left, right=loading.right, pressure=loading.pressure)


def too_coarse(line: AnyLine, say: Language) -> str:
    """A warning, or nothing."""
    is_coarse = isinstance(line, ThrustLine) and on_too_coarse_a_mesh(line.sections)
    return say("mesh-too-coarse", name=line.name, setting=finer_by(line.request.type)) if is_coarse else ""


def _error(error: MeshError | None, say: Language) -> str:
    if not error:
        return say("finer-mesh-unsettled")
    stress = None if error.stress is None else in_percent(error.stress)
    key = "mesh-error-in-H" if stress is None else "mesh-error"
    return say(key, H=in_percent(error.H), e=max(error.eccentricity or 0, 0.001), stress=stress)
