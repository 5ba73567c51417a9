"""From an arch's model to its result."""

from collections.abc import Iterator, Mapping, Sequence
from types import MappingProxyType

import numpy as np

from graphostatik.assessment.check import Check
from graphostatik.errors import ModelError, nearest
from graphostatik.parts.check.table import Composite
from graphostatik.parts.line.finder import AnyLine, Finder
from graphostatik.parts.line.given import Given
from graphostatik.parts.line.table import BY_STIFFNESS, LIMIT_STATES, Line, default_lines
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.old.design_walls import design_wall_checks
from graphostatik.parts.old.dilatancy import dilatancy_checks
from graphostatik.parts.old.examiner import Examiner
from graphostatik.parts.old.ring import equilibrium, missing, moving_load_check, zone_checks
from graphostatik.parts.old.slender_supports import too_slender
from graphostatik.parts.old.standing import as_given, cases_as_given, standing_checks, untried
from graphostatik.parts.ring.model import ArchModel
from graphostatik.parts.ring.vault import Vault, build_vault
from graphostatik.parts.train.crossing import cross_over
from graphostatik.parts.vault.composite import CompositeAction, composite_action
from graphostatik.parts.vault.composite_checks import composite_checks
from graphostatik.parts.vault.form_finding import formed
from graphostatik.parts.vault.krall_straub import krall_straub
from graphostatik.parts.vault.problem import ArchSituations
from graphostatik.parts.vault.result import ArchResult, ArchVerdict
from graphostatik.parts.vault.solution import Supports, VaultSolution, assess
from graphostatik.parts.vault.wall_checks import Walls, tie_check, wall_checks
from graphostatik.parts.vault.walled import on_walls, safest_wall_lines, tie_pulls
from graphostatik.parts.wall.abutment import presses_on_its_springings
from graphostatik.parts.wall.table import Abutment
from graphostatik.phrase import phrase


def solve(model: ArchModel, supports: Supports | None = None) -> ArchResult:
    """`supports` are those of a kind that builds on the arch; its own are the model's abutments."""
    finder = Finder(formed(model))
    requests = model.line or default_lines(model.method, _crown(finder.vault, model), found=model.finds_form)
    lines = {request.key: finder.find(request) for request in requests}
    passage = cross_over(finder.vault, model.moving_load) if model.moving_load else None

    on_the_walls = _line_on_the_abutments(model.abutment, finder, lines) if model.abutment else None
    walled = on_walls(model.abutment, finder, on_the_walls, requests) if model.abutment and on_the_walls else None
    situations = walled.situations if walled else ArchSituations(finder, supports)
    cases = walled.cases if walled else cases_as_given(situations, requests, on_walls=False)
    walls = walled.walls if walled else {}
    grounded: Walls = {}
    if isinstance(on_the_walls, ThrustLine):
        grounded = walls.get(situations.of_line(on_the_walls.request), {})

    examiner = Examiner(situations, requests, drawn_for=model.method == "jaeger")
    checks = [*standing_checks(examiner, cases, _factored(situations, requests), walls), *_line_checks(lines)]
    checks += dilatancy_checks(list(lines.values()), cases)
    checks += wall_checks(walls)
    if model.abutment and not grounded:
        checks.append(
            Check("abutment stands", None, 0.5, before=(phrase("no-abutment-line"),), line=model.abutment.line)
        )
    if passage:
        last = passage.line
        is_open = isinstance(last, ThrustLine) and last.asks_for_coulomb and last.coulomb_factor is None
        checks.append(moving_load_check(passage.factor, passage.position, is_open=is_open))
    for i, table in enumerate(model.check, 1):
        named = _named(lines, table.line, f"check[{i}].line").request if table.line else None
        checks += examiner.checks(table, named)
    if walled:
        checks += design_wall_checks(walled, model.check, model.masonry)
        checks += [tie_check(pulls)] if (pulls := list(tie_pulls(walled, model.check))) else []
    action, composite = _composite(model, model.composite, lines) if model.composite else (None, [])
    checks += composite

    gaps = untried(model.masonry)
    if model.abutment:
        gaps += too_slender(safest_wall_lines(walled), model.masonry) if walled else [phrase("untried-walls")]
    return ArchResult(
        model=model,
        vault=finder.vault,
        lines=MappingProxyType(lines),
        verdict=ArchVerdict("supported" if walled else "arch", tuple(cases), tuple(checks), gaps),
        exact=_with_exact_cuts(finder.vault, requests) if model.arch.cuts == "vertical" else {},
        abutment=grounded,
        abutments=walled.abutments if walled else None,
        walls=walls,
        moving_load=passage,
        temperature={request.key: cooled for request in requests if (cooled := krall_straub(finder, request))},
        composite=action,
    )


def _factored(situations: ArchSituations, requests: Sequence[Line]) -> dict[str, VaultSolution]:
    """The loadings of the lines that ask for other factors than 1, each under the name of its first line."""
    names: dict[VaultSolution, str] = {}
    for request in requests:
        if not as_given(case := situations.of_line(request)):
            names.setdefault(case, request.key)
    return {name: case for case, name in names.items()}


def _line_checks(lines: Mapping[str, AnyLine]) -> Iterator[Check]:
    yield from zone_checks(lines.values())
    for line in lines.values():
        if isinstance(line, ThrustLine) and isinstance(line.sections, Given):
            yield equilibrium(line.name, line.sections)


def _with_exact_cuts(vault: Vault, requests: Sequence[Line]) -> dict[str, AnyLine]:
    arch = vault.model.arch.model_copy(update={"cuts": "joints"})
    finder = Finder(build_vault(vault.model.model_copy(update={"arch": arch}), vault.curve))
    return {request.key: finder.find(request) for request in requests}


def _composite(
    model: ArchModel, table: Composite, lines: Mapping[str, AnyLine]
) -> tuple[CompositeAction | None, list[Check]]:
    first = next((line for line in lines.values() if line.request.type in BY_STIFFNESS), next(iter(lines.values())))
    line = _named(lines, table.line, "composite.line") if table.line else first
    if line.request.type in LIMIT_STATES:
        raise ModelError(("composite.line", f"a line of type {line.request.type} has no stress to relieve"))
    if not isinstance(line, ThrustLine):
        return None, [missing("composite stress", line, model.masonry.design)]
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


def _named(lines: Mapping[str, AnyLine], name: str, key: str) -> AnyLine:
    found = [line for key_of_line, line in lines.items() if key_of_line.lower() == name.lower()]
    if not found:
        raise ModelError((key, f'there is no line "{name}"; {nearest(name, lines)}'))
    return found[0]


def _line_on_the_abutments(table: Abutment, finder: Finder, lines: Mapping[str, AnyLine]) -> AnyLine:
    """The one that the model names. By default the line through the middles, or else the ring's safest."""
    name = table.line or next((name for name in ("mid", "safest") if name in lines), "")
    line = _named(lines, name, "abutment.line") if name else finder.find(Line(type="safest"))
    if line.request.type in ("tilt", "spread", "least-thickness"):
        raise ModelError(("abutment.line", f"a line of type {line.request.type} cannot load an abutment"))
    if line.request.bedding:
        cause = f"line {line.name} hands a part of its thrust to springs, which the walls would not get; name another"
        raise ModelError(("abutment.line", cause))
    if table.line or (isinstance(line, ThrustLine) and presses_on_its_springings(line)):
        return line
    return assess(finder, line.request).usual
