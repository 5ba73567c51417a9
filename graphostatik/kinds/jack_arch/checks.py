"""The hand formulas for a floor of caps on steel beams (Alsheimer; Göstl 4.1.1.3, 4.1.3, 4.1.4 and 5.3)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from graphostatik.assessment.check import Check, RuleOfThumb
from graphostatik.kinds.jack_arch.model import JackArchModel
from graphostatik.phrase import Phrase, phrase

ROUNDING = 1e-9  # so that a length which just meets a limit counts as meeting it


def thrust(load: float, span: float, arm: float) -> float:
    """The thrust q a² / 8 f of a cap, in kN for each metre of the floor's length."""
    return load * span**2 / (8 * arm)


def abdank(dead: float, extra: float, live: float, span: float, rise: float) -> tuple[float, float]:
    """The two extreme e of a fixed circular cap, in m. `extra` is what the dead load gains towards the springing."""
    above, below = (
        rise * ((0.016 * extra + sign * live / 11.5) / (dead + live / 2 + extra / 6) - 0.35 * (rise / span) ** 2)
        for sign in (1, -1)
    )
    return above, below


def pauser(load: float, span: float, rise: float, depth: float, strength: float) -> tuple[float, float]:
    """The acting and the resisting thrust in kN/m, with 0.3 of the depth yielding at each hinge."""
    return 1.4 * thrust(load, span, rise + 0.7 * depth), 1000 * strength * 0.3 * depth / 2.5


@dataclass(frozen=True)
class Sums:
    """A floor whose dead load is `dead` kN/m². Thrusts are design values for each metre of its length."""

    model: JackArchModel
    dead: float

    @property
    def design_load(self) -> float:
        floor = self.model.floor
        return floor.gamma_G * self.dead + floor.gamma_Q * floor.live

    @property
    def arm(self) -> float:
        """The rise, and for a flat cap a third of its depth."""
        return max(self.model.cap.rise, self.model.cap.thickness / 3)

    @property
    def H(self) -> float:
        """The cap's thrust in kN/m, which an end bay puts on its wall or its ties."""
        return thrust(self.design_load, self.model.cap.span, self.arm)

    @property
    def V(self) -> float:
        return self.design_load * self.model.cap.span / 2

    @property
    def stress(self) -> float:
        return 2 * self.H / (1000 * self.model.cap.thickness)

    @property
    def unbalanced(self) -> float:
        """The thrust on the beam between a loaded and an unloaded bay, in kN/m."""
        return thrust(self.model.floor.gamma_Q * self.model.floor.live, self.model.cap.span, self.arm)

    @property
    def widest_spacing(self) -> float:
        """The ties' greatest spacing by DIN 1053, in m: the end bay's width, but at most a third of the length."""
        return min(self.model.cap.span, self.model.floor.length / 3)

    @property
    def ties(self) -> int:
        given = self.model.ties and self.model.ties.count
        return given or 1 + math.ceil(self.model.floor.length / self.widest_spacing - ROUNDING)

    @property
    def spacing(self) -> float:
        return self.model.floor.length / (self.ties - 1)

    @property
    def tied_bays(self) -> int:
        """The number of bays to tie. An end bay is a rigid plate only if it is a third as wide as it is long."""
        return 1 if 3 * self.model.cap.span >= self.model.floor.length - ROUNDING else 2

    @property
    def tie_force(self) -> float:
        return self.H * self.spacing

    @property
    def on_beam(self) -> float:
        """The design load, kN/m."""
        return self.design_load * self.model.cap.span + self.model.floor.gamma_G * self.model.beam.weight

    @property
    def moment(self) -> float:
        return self.on_beam * self.model.floor.length**2 / 8

    @property
    def shear(self) -> float:
        return self.on_beam * self.model.floor.length / 2

    @property
    def service_load(self) -> float:
        return (self.dead + self.model.floor.live) * self.model.cap.span + self.model.beam.weight

    @property
    def deflection(self) -> float | None:
        beam = self.model.beam
        return beam.I and 5 * self.service_load * self.model.floor.length**4 / (384 * 1000 * beam.E * beam.I)

    @property
    def values(self) -> dict[str, object]:
        """The values that go into the workings."""
        cap, floor, beam = self.model.cap, self.model.floor, self.model.beam
        keys = (
            "dead",
            "design_load",
            "arm",
            "H",
            "V",
            "spacing",
            "unbalanced",
            "on_beam",
            "service_load",
            "tied_bays",
            "ties",
        )
        values = {key: getattr(self, key) for key in keys} | floor.model_dump()
        values |= {
            "a": cap.span,
            "f": cap.rise,
            "d": cap.thickness,
            "weight": beam.weight,
            "fy": beam.strength,
            "E": beam.E,
        }
        sizes = {"W": (beam.W, 1e6), "I": (beam.I, 1e8), "Av": (beam.shear_area, 1e4)}
        return values | {key: size and size * times for key, (size, times) in sizes.items()} | {"n": beam.deflection}


def _needs(keys: str, *given: object) -> Phrase | None:
    return None if all(given) else phrase("needs-keys", keys=keys)


def cap_checks(sums: Sums) -> Iterator[Check]:
    cap, floor, masonry, values = sums.model.cap, sums.model.floor, sums.model.masonry, sums.values
    steep = phrase("not-flat") if cap.rise > cap.span / 5 else None
    lead = (*(masonry.working() if masonry.design else ()), Phrase("cap-thrust", values))
    beyond = steep or (None if masonry.design else phrase("no-strength"))
    yield Check("cap stress", sums.stress, masonry.design, "MPa", values, before=lead, beyond=beyond, optional=True)

    extra, curved = floor.fill_weight * cap.rise, phrase("not-curved") if cap.rise < cap.thickness / 3 else None
    above, below = abdank(sums.dead, extra, floor.live, cap.span, cap.rise)
    found = values | {"extra": extra, "above": above, "below": below}
    yield Check("abdank", max(above, -below), cap.thickness / 6, "m", found, beyond=steep or curved, optional=True)

    strength = masonry.characteristic
    acting, resisting = pauser(sums.dead + floor.live, cap.span, cap.rise, cap.thickness, strength or 0)
    beyond = _needs("masonry.fk", strength) or steep or curved
    if not beyond and not (1.4 <= (strength or 0) <= 3.8 and cap.span <= 3):
        beyond = phrase("beyond-pauser", fk=strength, a=cap.span)
    lead = masonry.working(design=False)
    yield Check(
        "pauser",
        acting,
        resisting or None,
        "kN/m",
        values | {"fk": strength},
        before=lead,
        beyond=beyond,
        optional=True,
    )


def steel_checks(sums: Sums) -> Iterator[Check]:
    beam, ties, values = sums.model.beam, sums.model.ties, sums.values
    bars = {"diameter": ties and 1000 * ties.diameter, "fy": ties and ties.strength}
    holds = ties.resistance if ties else None
    untied = None if ties else phrase("no-ties", H=sums.H)
    end_bay = (Phrase("end-bay", values),)
    yield Check("tie force", sums.tie_force, holds, "kN", values | bars, before=end_bay, beyond=untied)
    yield Check("tie spacing", sums.spacing, sums.widest_spacing, "m", values, beyond=untied)

    lead, steel = (Phrase("beam-load", values),), 1000 * (beam.strength or 0)
    resisted_moment = (beam.W or 0) * steel or None
    beyond = _needs("beam.W, beam.strength", resisted_moment)
    yield Check("beam bending", sums.moment, resisted_moment, "kNm", values, before=lead, beyond=beyond)

    resisted_shear = (beam.shear_area or 0) * steel / 3**0.5 or None
    beyond = _needs("beam.shear_area, beam.strength", resisted_shear)
    yield Check("beam shear", sums.shear, resisted_shear, "kN", values, beyond=beyond)

    deflection = sums.deflection and 1000 * sums.deflection
    allowed = 1000 * sums.model.floor.length / beam.deflection
    yield Check("beam deflection", deflection, allowed, "mm", values, beyond=_needs("beam.I", beam.I))


def floor_rules(sums: Sums) -> Iterator[RuleOfThumb]:
    cap, floor = sums.model.cap, sums.model.floor
    flat = cap.rise < cap.thickness / 3
    yield RuleOfThumb("din span", 1.3 if flat else 2.5, cap.span, relation="≤")
    yield RuleOfThumb("din thickness", 0.115, cap.thickness)
    if flat:
        yield RuleOfThumb("din load", 5.5, sums.dead + floor.live, relation="≤", unit="kN/m²")
    else:
        yield RuleOfThumb("din rise", cap.span / 10, cap.rise)
        yield RuleOfThumb("daub span", 1.4, cap.span, relation="≤")
        yield RuleOfThumb("daub rise", cap.span / 12, cap.rise, {"most": cap.span / 8})
        yield RuleOfThumb("daub thickness", 0.12, cap.thickness)
        yield RuleOfThumb("daub cover", 0.08, floor.cover)
    yield RuleOfThumb("din end bay", floor.length / 3, cap.span)
