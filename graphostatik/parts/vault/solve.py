"""From an arch's model to its result, with its walls built for the line that loads them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from graphostatik.assessment.assess import assess
from graphostatik.assessment.check import Check
from graphostatik.assessment.examining import without_a_line
from graphostatik.assessment.rules.strength import in_the_bases
from graphostatik.assessment.situations import Situations
from graphostatik.errors import ModelError
from graphostatik.parts.check.table import Composite
from graphostatik.parts.line.finder import AnyLine, Finder, Supports, line_called
from graphostatik.parts.line.joints import absence_of
from graphostatik.parts.line.request import LIMIT_STATES
from graphostatik.parts.line.table import BY_STIFFNESS, Line, default_lines
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.ring.model import ArchModel
from graphostatik.parts.ring.side import Side
from graphostatik.parts.ring.vault import Vault, build_vault
from graphostatik.parts.vault.best_walls import courses_in, line_in_the_wall
from graphostatik.parts.vault.composite import CompositeAction, composite_action, composite_checks
from graphostatik.parts.vault.form_finding import formed
from graphostatik.parts.vault.krall_straub import krall_straub
from graphostatik.parts.vault.problem import VaultProblem
from graphostatik.parts.vault.result import ArchResult, ArchVerdict
from graphostatik.parts.vault.solution import VaultSolution, solution_of
from graphostatik.parts.wall.abutment import Abutments, build_abutments, presses_on_its_springings
from graphostatik.parts.wall.outline import Steps
from graphostatik.parts.wall.table import Abutment

MOST_THICKENINGS = 4


def solve(model: ArchModel, supports: Supports | None = None) -> ArchResult:
    """Solve a ring. `supports` are those of a kind that builds on the single ring; an arch's own are its abutments."""
    finder = Finder(formed(model))
    requests = model.line or default_lines(model.method, _crown(finder.vault, model), found=model.finds_form)
    lines = {request.key: finder.find(request) for request in requests}
    situations = (
        on_walls(model.abutment, finder, lines) if model.abutment else Situations(VaultProblem(finder, lines, supports))
    )
    problem, verdict = situations.problem, assess(situations)
    assert isinstance(problem, VaultProblem)
    action, composite = _composite(model, model.composite, lines) if model.composite else (None, [])
    return ArchResult(
        model=model,
        vault=finder.vault,
        lines=problem.lines,
        verdict=ArchVerdict(**{**vars(verdict), "checks": (*verdict.checks, *composite)}),
        exact=_with_exact_cuts(finder.vault, requests, problem.supports) if model.arch.cuts == "vertical" else {},
        abutment=problem.of_line(line.request).walls if isinstance(line := problem.wall_line, ThrustLine) else {},
        abutments=problem.abutments,
        moving_load=problem.crossing,
        temperature={request.key: cooled for request in requests if (cooled := krall_straub(finder, request))},
        composite=action,
    )


def _with_exact_cuts(vault: Vault, requests: Sequence[Line], supports: Supports | None) -> dict[str, AnyLine]:
    arch = vault.model.arch.model_copy(update={"cuts": "joints"})
    finder = Finder(build_vault(vault.model.model_copy(update={"arch": arch}), vault.curve))
    return {request.key: finder.on(supports, request) for request in requests}


def _composite(
    model: ArchModel, table: Composite, lines: Mapping[str, AnyLine]
) -> tuple[CompositeAction | None, list[Check]]:
    first = next((line for line in lines.values() if line.request.type in BY_STIFFNESS), next(iter(lines.values())))
    line = line_called(lines, table.line, "composite.line") if table.line else first
    if line.request.type in LIMIT_STATES:
        raise ModelError(("composite.line", f"a line of type {line.request.type} has no stress to relieve"))
    if not isinstance(line, ThrustLine):
        return None, [
            replace(without_a_line("composite stress", absence_of(line), model.masonry.design), line=line.name)
        ]
    action = composite_action(table, line)
    return action, list(composite_checks(action))


def _crown(vault: Vault, model: ArchModel) -> float:
    """The s of the middle hinge. A funicular arch is found with it at midspan."""
    ring = vault.ring
    return (
        float(ring.s[np.argmin(np.abs(ring.inner[:, 0] - model.arch.span / 2))])
        if model.arch.shape == "funicular"
        else ring.crown
    )


def on_walls(table: Abutment, finder: Finder, lines: Mapping[str, AnyLine]) -> Situations[VaultSolution]:
    """The situations of a ring on its walls. It has none of those if their thickness is to be found and no line exists.

    A wall that was found under one line is thickened until its base holds in the other situations too.
    """
    line = _line_on_the_abutments(table, finder, lines)
    abutments = build_abutments(table, line.loading, line if isinstance(line, ThrustLine) else None)
    if abutments is None:
        return Situations(VaultProblem(finder, lines))
    for _ in range(MOST_THICKENINGS if table.finds_thickness else 0):
        problem = VaultProblem(finder, lines, abutments=abutments, wall_line=line)
        situations = Situations(problem)
        thickness = _thickness_for_all(abutments, [problem.of_line(line.request), *situations.cases], line)
        if thickness == abutments.thickness:
            return situations
        abutments = Abutments(table, thickness, abutments.tie_level)
    return Situations(VaultProblem(finder, lines, abutments=abutments, wall_line=line))


def _line_on_the_abutments(table: Abutment, finder: Finder, lines: Mapping[str, AnyLine]) -> AnyLine:
    """The line that the model names. By default that through the middles, or else the ring's safest."""
    name = table.line or next((name for name in ("mid", "safest") if name in lines), "")
    line = line_called(lines, name, "abutment.line") if name else finder.find(Line(type="safest"))
    if line.request.type in ("tilt", "spread", "least-thickness"):
        raise ModelError(("abutment.line", f"a line of type {line.request.type} cannot load an abutment"))
    if line.request.bedding:
        cause = f"line {line.name} hands a part of its thrust to springs, which the walls would not get; name another"
        raise ModelError(("abutment.line", cause))
    if table.line or (isinstance(line, ThrustLine) and presses_on_its_springings(line)):
        return line
    return solution_of(finder, line.request).usual


def _thickness_for_all(abutments: Abutments, cases: Sequence[VaultSolution], line: AnyLine) -> Mapping[Side, Steps]:
    """The thickness that each wall needs in these cases.

    Walls that were alike stay alike, since the mirror image of each situation is one too.
    """
    before, table = abutments.thickness, abutments.table
    found = [side for side in before if table.sides[side.value].thickness == "find"]
    needed = {side: [thickness] for side in found if isinstance(thickness := before[side], float)}
    for case in (case for case in cases if case.walls):
        courses = courses_in({side.value: case.walls[side.value] for side in found}, case)
        fails = any(check.verdict == "fail" for one in courses for check in (line_in_the_wall(one), *in_the_bases(one)))
        if fails and case.ring_factor >= 1 and isinstance(case.usual, ThrustLine):
            for side, thickness in abutments.needed_under(case.usual).items():
                needed[side].append(thickness)
    if all(max(sizes) == sizes[0] for sizes in needed.values()):
        return before
    greatest = {side: max(sizes) for side, sizes in needed.items()}
    alike = line.loading.unresisted.symmetric and not (table.left or table.right)
    return dict.fromkeys(Side, max(greatest.values())) if alike else {**before, **greatest}
