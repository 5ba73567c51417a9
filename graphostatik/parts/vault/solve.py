"""From an arch's model to its result."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from graphostatik.assessment.assess import assess
from graphostatik.assessment.check import Check
from graphostatik.assessment.examining import without_a_line
from graphostatik.assessment.situations import Situations
from graphostatik.errors import ModelError
from graphostatik.parts.check.table import Composite
from graphostatik.parts.line.finder import AnyLine, Finder, line_called
from graphostatik.parts.line.joints import absence_of
from graphostatik.parts.line.request import LIMIT_STATES
from graphostatik.parts.line.table import BY_STIFFNESS, Line, default_lines
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.ring.model import ArchModel
from graphostatik.parts.ring.vault import Vault, build_vault
from graphostatik.parts.vault.composite import CompositeAction, composite_action
from graphostatik.parts.vault.composite_checks import composite_checks
from graphostatik.parts.vault.form_finding import formed
from graphostatik.parts.vault.krall_straub import krall_straub
from graphostatik.parts.vault.problem import VaultProblem
from graphostatik.parts.vault.result import ArchResult, ArchVerdict
from graphostatik.parts.vault.solution import Supports
from graphostatik.parts.vault.walled import on_walls


def solve(model: ArchModel, supports: Supports | None = None) -> ArchResult:
    """`supports` are those of a kind that builds on the single ring; an arch's own are its abutments."""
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
        lines=lines,
        verdict=ArchVerdict(**{**vars(verdict), "checks": (*verdict.checks, *composite)}),
        exact=_with_exact_cuts(finder.vault, requests) if model.arch.cuts == "vertical" else {},
        abutment=problem.of_line(line.request).walls if isinstance(line := problem.wall_line, ThrustLine) else {},
        abutments=problem.abutments,
        moving_load=problem.crossing,
        temperature={request.key: cooled for request in requests if (cooled := krall_straub(finder, request))},
        composite=action,
    )


def _with_exact_cuts(vault: Vault, requests: Sequence[Line]) -> dict[str, AnyLine]:
    arch = vault.model.arch.model_copy(update={"cuts": "joints"})
    finder = Finder(build_vault(vault.model.model_copy(update={"arch": arch}), vault.curve))
    return {request.key: finder.find(request) for request in requests}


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
