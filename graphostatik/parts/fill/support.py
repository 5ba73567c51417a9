"""The fill's support in the checks that use stiffness: springs that yield at the limit of its resistance.

The resistance says how hard the fill can push, and a modulus of bedding says how far the ring must move for it.
"""

from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, Indices, floats
from graphostatik.geometry.ring import SAME
from graphostatik.parts.fill.bedding import Springs, modulus, springs_of, stretches
from graphostatik.parts.fill.resistance import leaning_heights
from graphostatik.parts.line.table import Line
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.ring.vault import Vault
from graphostatik.phrase import Phrase, phrase

STRETCHES = 32  # of the axis, where no resistance divides it


class LineOnTheFill(Line):
    """An elastic line of the verdict. Its `bedding` serves for the layers of fill that have none of their own."""

    on_the_fill: bool = True


class Support(NamedTuple):
    """A way of counting the fill: the `bedding` in kN/m³ of the layers that have none, and the key that it `lacks`.

    One that lacks a key is the best that the fill could do. It can show that a check fails, but not that it passes.
    """

    bedding: float | None = None
    lacks: Phrase | None = None

    def line(self, request: Line) -> Line:
        """A request with this support, unless it is no elastic line or has springs of its own."""
        if not self.bedding or request.type != "elastic" or request.bedding:
            return request
        given = {key: getattr(request, key) for key in request.model_fields_set}
        return LineOnTheFill(**given | {"bedding": self.bedding})


def known_support(vault: Vault) -> Support:
    """The support that the model proves. The softest bedding of its lines serves for a resisting layer without one."""
    return Support(_of_the_lines(vault) if vault.model.fill_resists else None)


def best_support(vault: Vault) -> Support | None:
    """The support that a further key could prove: of fill as stiff as the ring, or of a line's springs without a limit.

    None if the model lacks no key, or counts on no support.
    """
    model, as_the_ring = vault.model, modulus(vault) / float(np.median(vault.ring.depth))
    if not model.fill_resists:
        is_bedded = any(line.bedding for line in model.line)
        return Support(_of_the_lines(vault) or as_the_ring, phrase("needs-resistance")) if is_bedded else None
    resisting = np.flatnonzero(Loading(vault, {"dead": 1.0}).resistance.limits)
    if _of_the_lines(vault) or _of_the_layers(vault)[resisting].all():
        return None
    return Support(as_the_ring, phrase("needs-bedding"))


def fill_springs(loading: Loading, bedding: float | None) -> Springs | None:
    """One spring for each stretch of the resistance that has a modulus. `bedding` is that of layers without one.

    If the fill has no resistance, that `bedding` gives springs without a limit.
    """
    vault, resistance = loading.vault, loading.resistance
    if not vault.model.fill_resists:
        return (
            springs_of(vault, Line(type="elastic", bedding=bedding), stretches(vault, STRETCHES)) if bedding else None
        )
    own = _of_the_layers(vault)
    stiffness = np.where(own > 0, own, bedding or 0) * np.abs(leaning_heights(vault)) * vault.model.arch.width
    if not (bedded := [pieces for pieces in resistance.stretches if stiffness[pieces].all()]):
        return None
    pieces, spring = np.concatenate(bedded), np.repeat(np.arange(len(bedded)), list(map(len, bedded)))
    limits = floats(np.bincount(spring, np.abs(resistance.limits[pieces])))
    shares = resistance.limits[pieces] / limits[spring]
    return Springs(pieces, spring, shares, floats(np.bincount(spring, stiffness[pieces])), limits)


def in_words(loading: Loading, bedding: float | None) -> list[Phrase]:
    """How a check counts on the fill, for its working. `bedding` is that of layers without one."""
    model = loading.vault.model
    if fill_springs(loading, bedding) is None:
        return [phrase("without-resistance")] if model.fill_resists else []
    if not model.fill_resists:
        return [phrase("held-without-limit", c=bedding)]
    return [
        phrase("held-by-the-layer", number=number, c=fill.bedding or bedding)
        for number, fill in enumerate(model.fill, 1)
        if (fill.bedding or bedding) and number - 1 in _layers(loading.vault)[loading.resistance.limits != 0]
    ]


def _of_the_lines(vault: Vault) -> float | None:
    return min((line.bedding for line in vault.model.line if isinstance(line.bedding, float)), default=None)


def _of_the_layers(vault: Vault) -> Array:
    """The modulus of bedding of the layer that lies on each piece, in kN/m³, or 0."""
    return floats([fill.bedding or 0 for fill in vault.model.fill])[_layers(vault)]


def _layers(vault: Vault) -> Indices:
    """The number, from 0, of the layer that lies on each piece."""
    return np.asarray((vault.fill_depths > SAME * vault.ring.size).argmax(axis=0), np.intp)
