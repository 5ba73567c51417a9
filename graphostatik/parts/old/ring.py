"""The checks that every arch gets."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from graphostatik.assessment.check import Check, Origin, stress_in_words
from graphostatik.assessment.part_names import named
from graphostatik.assessment.solution import MemberSolution
from graphostatik.geometry.plane import finite
from graphostatik.geometry.ring import ZONES
from graphostatik.masonry.structure import Part
from graphostatik.parts.line.finder import AnyLine
from graphostatik.parts.line.given import Given
from graphostatik.parts.line.mesh_summary import finer_by, on_too_coarse_a_mesh
from graphostatik.parts.line.table import BY_STIFFNESS
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.ring.loading import RING, Loading
from graphostatik.phrase import Phrase, phrase

UNCONFINED = ("through", "safest", "least-squares", *BY_STIFFNESS, "given")


def loads_of(loading: Loading) -> Phrase:
    """As "1.35 dead + 1.5 live on the left"."""
    return loading.situation.description


def at_joint(line: ThrustLine, joint: int) -> dict[str, object]:
    """The values with which a working describes a joint."""
    state = line.joint(joint)
    values = {"s": state.s, "N": state.N, "Q": abs(state.Q), "d": state.depth, "b": line.loading.vault.model.arch.width}
    e = None if state.e is None else abs(state.e)
    return values | {"e": e, "loads": loads_of(line.loading), "name": line.name, "H": line.H}


def where(line: ThrustLine, joint: int) -> Phrase:
    return Phrase("at-joint", at_joint(line, joint))


def stress_working(line: ThrustLine, joint: int) -> tuple[Phrase, Phrase]:
    state = line.joint(joint)
    return where(line, joint), stress_in_words(at_joint(line, joint), state.stress, gapes=state.gap > 0)


def sliding(rule: str, line: ThrustLine, friction: float) -> Check:
    joint = line.greatest(line.sections.angle)
    return Check(rule, line.max_angle, friction, "°", at_joint(line, joint), (where(line, joint),))


def edge_stress(rule: str, line: ThrustLine, limit: float | None) -> Check:
    return Check(rule, line.max_stress, limit, "MPa", before=stress_working(line, line.greatest(line.sections.stress)))


def eccentricity(rule: str, line: ThrustLine, limit: float) -> Check:
    joint = line.worst_joint
    return Check(rule, line.max_eccentricity, limit, "", at_joint(line, joint), (where(line, joint),))


def stands(verdict: MemberSolution) -> Check:
    """The working is that of the worst joint of the part that governs."""
    before: tuple[Phrase, ...] = ()
    if verdict.state:
        part = verdict.parts[0] if not verdict.slides else None
        line = max(verdict.state.lines, key=lambda line: (round(line.band, 4), line.member.part == part))
        joint = line.joint(line.member.examined[np.argmax(np.abs(line.share[line.member.examined]).round(6))])
        values: dict[str, object] = {"s": joint.s, "N": joint.N, "e": joint.e and abs(joint.e), "d": joint.depth}
        values |= {"loads": verdict.situation.description, "part": named([line.member.part])}
        before = (Phrase("in-course" if line.member.part.support else "in-joint", values),)
    share = finite(0.5 / verdict.factor) if verdict.factor else None
    origin = Origin(verdict, verdict.parts[0], verdict.line)
    return Check("stands", finite(verdict.factor), 1.0, "", {"share": share}, before, at_least=True, origin=origin)


def found_in(check: Check, case: MemberSolution, line: AnyLine, part: Part = RING) -> Check:
    return replace(check, origin=Origin(case, part, line))


def zone_checks(lines: Iterable[AnyLine]) -> Iterator[Check]:
    """For the lines that are asked to keep to a zone, and are not searched for within it."""
    for line in lines:
        if line.request.given("within") and line.request.type in UNCONFINED:
            limit = ZONES[line.request.within] / 2
            if isinstance(line, ThrustLine):
                yield on_a_sound_mesh(replace(eccentricity("within", line, limit), line=line.name), line)
            else:
                yield missing("within", line, limit)


def missing(rule: str, line: AnyLine, limit: float | None, unit: str = "") -> Check:
    """A line that does not exist fails, unless only its thrust is open or its iteration did not settle."""
    why = phrase(f"line-is-{line.status}", name=line.name, loads=loads_of(line.loading))
    return Check(
        rule,
        None,
        limit,
        unit,
        before=(why,) if line.status == "none" else (),
        beyond=None if line.status == "none" else why,
        line=line.name,
    )


def on_a_sound_mesh(check: Check, line: AnyLine) -> Check:
    """A check that passes on finite elements or a lattice gives no verdict if the mesh is too coarse."""
    if check.verdict == "pass" and isinstance(line, ThrustLine) and on_too_coarse_a_mesh(line.sections):
        return replace(
            check,
            beyond=phrase(
                "mesh-is-coarse", name=line.name, loads=loads_of(line.loading), setting=finer_by(line.request.type)
            ),
        )
    return check


def equilibrium(name: str, table: Given) -> Check:
    normal, moment = table.misfit
    hint = (phrase("other-sign"),) if table.mirrored else ()
    return Check("equilibrium", max(normal, moment), 0.05, "", {"normal": normal, "moment": moment}, hint, line=name)


def moving_load_check(factor: float, position: float, *, is_open: bool) -> Check:
    """The least collapse factor of a train, which is infinite if no mechanism exists.

    It `is_open` if the mechanism slides and no factor was found without dilatancy.
    """
    beyond = phrase("coulomb-not-found") if is_open and factor >= 1 else None
    return Check("moving load", finite(factor), 1.0, values={"x": position}, beyond=beyond, at_least=True)
