"""The plates of an arch."""

from collections.abc import Callable
from functools import partial

from graphostatik.drawing.sheet import Catalogue, Drawing, DrawingContext
from graphostatik.kinds.arch.plates.barkhausen import barkhausen_plate
from graphostatik.kinds.arch.plates.board import board
from graphostatik.kinds.arch.plates.composite import composite_plate
from graphostatik.kinds.arch.plates.fixed_points import fixed_point_plate
from graphostatik.kinds.arch.plates.temperature import temperature_plate
from graphostatik.kinds.arch.plates.variants import (
    abutment_plate,
    form_plate,
    mechanism_plate,
    moving_load_plate,
    rules_plate,
)
from graphostatik.parts.line.table import MESHED
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.vault.plates.line_up import governing, in_the_ring, needs_comparing
from graphostatik.parts.vault.plates.sentences import verdict
from graphostatik.parts.vault.plates.superposition import line_plate
from graphostatik.parts.vault.plates.thrust import thrust_plate, verdict_plate
from graphostatik.parts.vault.result import ArchResult

COMPARISON = "comparison"
Plates = dict[str, Callable[[DrawingContext], Drawing]]
OF_METHOD = {"thrust": ("thrust",), "barkhausen": ("barkhausen", "thrust"), "jaeger": ("overview",)}


def catalogue(result: ArchResult) -> Catalogue:
    model, special = result.model, _asked_for(result)
    general: Plates = {
        "thrust": partial(thrust_plate, result),
        "verdict": partial(verdict_plate, result),
        "barkhausen": partial(barkhausen_plate, result),
        "jaeger": partial(line_plate, result, governing(result)),
        "overview": partial(thrust_plate, result, overview=True),
        "fixed-points": partial(fixed_point_plate, result),
        "rules": partial(rules_plate, result),
    }
    default: str = model.method
    if not in_the_ring(result):
        default = next(iter(result.lines))
    elif "method" not in model.model_fields_set:
        default = next((name for name in ("moving-load", "form", "composite") if name in special), default)
        if meshed := [name for name, line in result.lines.items() if line.request.type in MESHED]:
            default = COMPARISON if len(result.lines) > 1 else meshed[0]
    whole = list(OF_METHOD[model.method])
    if model.arch.right_springing:
        whole.append("fixed-points")
    if model.rules:
        whole.append("rules")
    if not _draws_what_governs(result):
        whole.insert(0, "verdict")
        asks_for_nothing = not model.line and default == "thrust"
        if asks_for_nothing or (not result.verdict.holds and "method" not in model.model_fields_set):
            default = "verdict"
    is_compared = any(map(needs_comparing, result.lines.values()))
    whole += [COMPARISON, *special] if is_compared else special
    return Catalogue(
        general | special | (_of_the_meshes(result) if is_compared else {}),
        default,
        whole,
        summarise="thrust",
        verdict=partial(verdict, result),
        lines=list(result.lines),
        own_names=frozenset(line.name for line in model.line if line.name),
        board=partial(board, result),
    )


def _draws_what_governs(result: ArchResult) -> bool:
    """Whether one of the model's lines has the loading of the situation that governs."""
    return any(line.loading.unresisted is result.verdict.governing.loading for line in result.lines.values())


def _asked_for(result: ArchResult) -> Plates:
    """The plates that only some models have, and one for each line."""
    plates: Plates = {}
    if result.composite:
        plates["composite"] = partial(composite_plate, result, result.composite)
    if result.temperature:
        plates["krall-straub"] = partial(temperature_plate, result, next(iter(result.temperature.values())))
    if falling := [line for line in result.lines.values() if line.request.type in ("collapse", "tilt", "spread")]:
        plates["mechanism"] = partial(mechanism_plate, result, falling[0])
    if result.model.abutment:
        plates["abutment"] = partial(abutment_plate, result)
    if result.moving_load:
        plates["moving-load"] = partial(moving_load_plate, result, result.moving_load)
    if result.model.finds_form:
        plates["form"] = partial(form_plate, result)
    for name, line in result.lines.items():
        moves_a_wall = isinstance(line, ThrustLine) and line.parts[0].support
        plates[name] = partial(mechanism_plate if moves_a_wall else line_plate, result, line)
    return plates


def _of_the_meshes(result: ArchResult) -> Plates:
    """The comparison, and each meshed line's plate of stresses. `fem` and `lattice` are the first of their type."""
    from graphostatik.kinds.arch.plates import comparison, stresses  # they load the meshes

    plates: Plates = {COMPARISON: partial(comparison.comparison_plate, result)}
    for name, line in result.lines.items():
        if line.request.type in MESHED:
            plates[name] = partial(stresses.stress_plate, result, line)
            further: Plates = {
                line.request.type: plates[name],
                f"{name}-construction": partial(line_plate, result, line),
            }
            plates |= {key: plan for key, plan in further.items() if key not in (*plates, *result.lines)}
    return plates
