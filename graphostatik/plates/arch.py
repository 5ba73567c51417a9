"""The plates of an arch."""

from functools import partial

from graphostatik.drawing.sheet import Catalogue
from graphostatik.plates.barkhausen import barkhausen_plate
from graphostatik.plates.line_up import governing
from graphostatik.plates.superposition import line_plate
from graphostatik.plates.thrust import thrust_plate
from graphostatik.results.arch import ArchResult


def catalogue(result: ArchResult) -> Catalogue:
    plates = {
        "thrust": partial(thrust_plate, result),
        "barkhausen": partial(barkhausen_plate, result),
        "jaeger": partial(line_plate, result, governing(result)),
        "overview": partial(thrust_plate, result, overview=True),
    } | {name: partial(line_plate, result, line) for name, line in result.lines.items()}
    own = {"thrust": ["thrust"], "barkhausen": ["barkhausen", "thrust"], "jaeger": ["overview"]}[result.model.method]
    return Catalogue(plates, result.model.method, [*own, *result.lines], "thrust")
