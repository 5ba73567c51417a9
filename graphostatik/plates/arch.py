"""The plates of an arch."""

from collections.abc import Callable
from functools import partial

from graphostatik.drawing.sheet import Catalogue, Desk, Drawing
from graphostatik.plates.barkhausen import barkhausen_plate
from graphostatik.plates.board import board
from graphostatik.plates.composite import composite_plate
from graphostatik.plates.fixed_points import fixed_point_plate
from graphostatik.plates.line_up import governing, in_the_ring
from graphostatik.plates.superposition import line_plate
from graphostatik.plates.temperature import temperature_plate
from graphostatik.plates.thrust import thrust_plate
from graphostatik.plates.variants import abutment_plate, form_plate, mechanism_plate, moving_load_plate, rules_plate
from graphostatik.results.arch import ArchResult


def catalogue(result: ArchResult) -> Catalogue:
    model = result.model
    plates: dict[str, Callable[[Desk], Drawing]] = {
        "thrust": partial(thrust_plate, result),
        "barkhausen": partial(barkhausen_plate, result),
        "jaeger": partial(line_plate, result, governing(result)),
        "overview": partial(thrust_plate, result, overview=True),
        "fixed-points": partial(fixed_point_plate, result),
    }
    plates["rules"] = partial(rules_plate, result)
    general = [name for name in plates if name != "rules" or not model.rules]
    if result.composite:
        plates["composite"] = partial(composite_plate, result, result.composite)
    if result.temperature:
        plates["krall-straub"] = partial(temperature_plate, result, next(iter(result.temperature.values())))
    if falling := [line for line in result.lines.values() if line.request.type in ("collapse", "tilt", "spread")]:
        plates["mechanism"] = partial(mechanism_plate, result, falling[0])
    if model.abutment:
        plates["abutment"] = partial(abutment_plate, result)
    if result.moving_load:
        plates["moving-load"] = partial(moving_load_plate, result, result.moving_load)
    if model.finds_form:
        plates["form"] = partial(form_plate, result)
    plates |= {name: partial(line_plate, result, line) for name, line in result.lines.items()}

    default: str = model.method
    if not in_the_ring(result):
        default = next(iter(result.lines))
    elif "method" not in model.model_fields_set:
        default = next((name for name in ("moving-load", "form", "composite") if name in plates), default)
    own = {"thrust": ["thrust"], "barkhausen": ["barkhausen", "thrust"], "jaeger": ["overview"]}[model.method]
    own += ["fixed-points"] * bool(model.arch.right_springing)
    return Catalogue(
        plates, default, [*own, *(name for name in plates if name not in general)], "thrust", partial(board, result)
    )
