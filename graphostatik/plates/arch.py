"""The plates of an arch."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from graphostatik.drawing.sheet import Catalogue, Desk, Drawing
from graphostatik.plates.line_up import governing, in_the_ring
from graphostatik.results.arch import ArchResult


def _later(name: str, *arguments: object, **options: object) -> Callable[[Desk], Any]:
    """A function of a module in this folder, which is loaded only if its plate is drawn."""
    module, function = f"graphostatik.plates.{name}".rsplit(".", 1)
    return lambda desk: getattr(import_module(module), function)(*arguments, desk, **options)


def catalogue(result: ArchResult) -> Catalogue:
    model = result.model
    plates: dict[str, Callable[[Desk], Drawing]] = {
        "thrust": _later("thrust.thrust_plate", result),
        "barkhausen": _later("barkhausen.barkhausen_plate", result),
        "jaeger": _later("superposition.line_plate", result, governing(result)),
        "overview": _later("thrust.thrust_plate", result, overview=True),
        "fixed-points": _later("fixed_points.fixed_point_plate", result),
    }
    plates["rules"] = _later("variants.rules_plate", result)
    general = [name for name in plates if name != "rules" or not model.rules]
    if result.composite:
        plates["composite"] = _later("composite.composite_plate", result, result.composite)
    if result.temperature:
        plates["krall-straub"] = _later(
            "temperature.temperature_plate", result, next(iter(result.temperature.values()))
        )
    if falling := [line for line in result.lines.values() if line.request.type in ("collapse", "tilt", "spread")]:
        plates["mechanism"] = _later("variants.mechanism_plate", result, falling[0])
    if model.abutment:
        plates["abutment"] = _later("variants.abutment_plate", result)
    if result.moving_load:
        plates["moving-load"] = _later("variants.moving_load_plate", result, result.moving_load)
    if model.finds_form:
        plates["form"] = _later("variants.form_plate", result)
    plates |= {name: _later("superposition.line_plate", result, line) for name, line in result.lines.items()}

    default: str = model.method
    if not in_the_ring(result):
        default = next(iter(result.lines))
    elif "method" not in model.model_fields_set:
        default = next((name for name in ("moving-load", "form", "composite") if name in plates), default)
    own = {"thrust": ["thrust"], "barkhausen": ["barkhausen", "thrust"], "jaeger": ["overview"]}[model.method]
    own += ["fixed-points"] * bool(model.arch.right_springing)
    return Catalogue(
        plates,
        default,
        [*own, *(name for name in plates if name not in general)],
        "thrust",
        _later("board.board", result),
    )
