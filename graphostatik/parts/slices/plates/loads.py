"""Even loads on the plan, as bands over a section."""

from collections.abc import Sequence

import numpy as np

from graphostatik.drawing.view import RIGHT, UPON
from graphostatik.geometry.plane import xy
from graphostatik.parts.load.table import Load
from graphostatik.parts.slices.plates.half_arch import HalfForm
from graphostatik.presentation.load_bands import draw_band

DEEP, CLEAR = 4.2, 0.8  # mm of a band, and between two
MOST_BANDS = 4


def load_bands(
    form: HalfForm, bands: Sequence[tuple[Load, float, float, float]], top: float, lift: float = 5.0
) -> float:
    """Each load with its factor, from and to. They start `lift` mm over the level `top`; returns where they end."""
    view, say = form.view, form.context.say
    view.step, totals = "given", dict[tuple[float, float, str], tuple[str, float]]()
    for number, (load, factor, start, end) in enumerate(bands):
        key = start, end, str(number) if len(bands) <= MOST_BANDS else load.case
        symbol = "g" if load.case == "dead" else "q"
        words = (
            f"{load.name}: {symbol}" if load.name and len(bands) <= MOST_BANDS and not form.context.brief else symbol
        )
        totals[key] = words, totals.get(key, ("", 0.0))[1] + factor * load.value
    with view.part("loads"):
        for (start, end, _), (words, value) in totals.items():
            draw_band(view, start, end, top, lift, DEEP, arrows=0)
            for x, inwards in ((start, 1.2), (end, -1.2)):
                view.pointer("load", (x, top, inwards, lift), xy(0, -1), DEEP)
            anchors = np.array([(x, top, 0, lift + DEEP / 2) for x in ((start + end) / 2, end)])
            text = say.fill("{words} = {v:.4g}~kN/m²", words=words, v=value)
            view.label(text, anchors, [UPON, RIGHT], like=("force", 0), square=True)
            lift += DEEP + CLEAR
    return lift if totals else 0.0
