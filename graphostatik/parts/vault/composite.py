"""The fill's help to a ring at the joints under one load, and the checks on both as one section."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from graphostatik.assessment.check import Check, stress_in_words
from graphostatik.errors import ModelError, nearest
from graphostatik.geometry.plane import Array, Indices, finite, floats
from graphostatik.parts.check.table import Composite
from graphostatik.parts.line.joints import joints_of
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.load.table import Load
from graphostatik.parts.vault.composite_section import BOND_FACTOR, Layered, bond_strength, coefficients, reduction
from graphostatik.phrase import Phrase, phrase

SECTIONS = 41
SHARES = np.linspace(1, 0, 21)  # the values of η that are tried in turn


class Ground(NamedTuple):
    """The fill over a joint: its depth h, its weight γ h, and the angles φ, δ and the extrados's slope, in degrees."""

    cover: float
    weight: float
    phi: float
    delta: float
    slope: float


@dataclass(frozen=True)
class CompositeJoint:
    """One joint. `h2` is the fill over it, measured along the joint, and `plain` the stress without the fill.

    `section` is None where the method does not hold, and `beyond` then names the limit. `bond` is τ_Rk.
    """

    joint: int
    h2: float
    plain: float | None
    pressure: float
    bond: float
    ground: Ground
    beyond: str = ""
    chi: float | None = None
    section: Layered | None = None

    @property
    def stress(self) -> float | None:
        """The greatest stress in the ring, in MPa. None where nothing balances the line."""
        return float(self.section.stresses[:2].max()) if self.section else self.plain

    @property
    def shear(self) -> float:
        """τ_Ed, on a metre of the extrados (Eq. 6.7)."""
        return float(self.section.fill_force) / self.section.width if self.section else 0.0


@dataclass(frozen=True, eq=False)
class CompositeAction:
    """The `joints` under a `load` in kN/m² that is `length` long."""

    line: ThrustLine
    load: float
    length: float
    alpha: float
    joints: tuple[CompositeJoint, ...]

    @property
    def critical(self) -> CompositeJoint:
        """The joint where the line lies furthest towards the fill."""
        shares = np.nan_to_num(self.line.sections.share)
        return max(self.joints, key=lambda joint: round(float(shares[joint.joint]), 9))

    @property
    def worst(self) -> CompositeJoint:
        return max(
            (self.critical, *self.joints), key=lambda joint: np.inf if joint.stress is None else round(joint.stress, 9)
        )


def composite_action(table: Composite, line: ThrustLine) -> CompositeAction:
    vault, sections, load = line.loading.vault, line.sections, _load(table, line)
    ring, model = vault.ring, vault.model
    start, end = np.clip(load.extent, *vault.layers.extent)
    under: Indices = vault.examined[(vault.reach[vault.examined] >= start) & (vault.reach[vault.examined] <= end)]
    if not len(under):
        raise ModelError(("composite.load", "no joint lies under it"))
    highest = under[np.argmax(np.nan_to_num(sections.share[under]))]
    rows = np.union1d(under[np.linspace(0, len(under) - 1, SECTIONS).astype(int)], highest)

    length, alpha = float(end - start), (model.masonry.E or 0) / table.E
    depths = np.diff(vault.layers.levels(vault.reach[rows]), axis=0)
    slope, cover = np.arctan2(*ring.outward[rows].T), depths.sum(axis=0)
    spread = length / (length + 2 * cover * np.tan(np.radians(table.friction_angle)))
    weight = floats([fill.unit_weight for fill in model.fill]) @ depths
    pressure = weight + load.value * spread  # Eq. 6.14 to 6.16
    angles = table.friction_angle, table.friction_angle if table.bond_angle is None else table.bond_angle
    bond = bond_strength(pressure, slope, *angles)
    h2, e = cover / np.maximum(np.cos(slope), 1e-9), np.nan_to_num(sections.eccentricity[rows])
    found = [reduction(ring.depth[i], h2[n], e[n], alpha, length) for n, i in enumerate(rows)]

    joints = [
        CompositeJoint(
            joint=int(i),
            h2=float(h2[n]),
            plain=finite(sections.stress[i]),
            pressure=float(pressure[n]),
            bond=float(bond[n]),
            ground=Ground(float(cover[n]), float(weight[n]), *angles, slope=abs(float(np.degrees(slope[n])))),
            beyond=chi_or_limit if isinstance(chi_or_limit, str) else "",
        )
        for n, (i, chi_or_limit) in enumerate(zip(rows, found, strict=True))
    ]
    if valid := [n for n, joint in enumerate(joints) if not joint.beyond]:
        chi, h1 = floats([found[n] for n in valid]), ring.depth[rows[valid]]
        normal = sections.forces[0, rows[valid]]
        given = Layered(N=normal, e=e[valid], width=model.arch.width, h1=h1, t1=h1, t2=chi * h2[valid], alpha=alpha)
        for n, share, section in zip(valid, chi.tolist(), _bonded(given, bond[valid] / BOND_FACTOR), strict=True):
            joints[n] = replace(joints[n], chi=share, section=section)
    return CompositeAction(line, load.value, length, alpha, tuple(joints))


def _bonded(given: Layered, resistance: Array) -> list[Layered | None]:
    """Each section at the greatest η that the bond can carry. None where no state without tension exists."""
    tried = replace(given, eta=SHARES[:, None]).without_tension()
    holds = tried.balanced & (tried.fill_force / given.width <= resistance)
    return [
        replace(given, N=given.N[n], e=given.e[n], h1=given.h1[n], t1=tried.t1[k, n], t2=tried.t2[k, n], eta=SHARES[k])
        if holds[k, n]
        else None
        for n, k in enumerate(holds.argmax(axis=0))
    ]


def _load(table: Composite, line: ThrustLine) -> Load:
    """The uniform load at its characteristic value, as far as it acts in the line."""
    model = line.loading.vault.model
    acting = [
        load.model_copy(update={"value": model.load[i].value})
        for i, load in line.loading.loads.items()
        if load.type == "uniform"
    ]
    if table.load:
        named = [load for load in acting if load.name.lower() == table.load.lower()]
        missing = f"uniform load; {nearest(table.load, [load.name for load in acting])}"
    else:
        named = [load for load in acting if load.case != "dead"]
        missing = "uniform live load; the fill helps only under one"
    if not named:
        raise ModelError(("composite.load", f"line {line.name} has no such {missing}"))
    return named[0]


def composite_joint_data(action: CompositeAction, joint: CompositeJoint) -> dict[str, float | None]:
    data = {"s": float(action.line.sections.ring.s[joint.joint]), "h2": joint.h2, "chi": joint.chi}
    data |= {"stress": joint.stress, "stress_without_fill": joint.plain}
    if section := joint.section:
        data |= {"eta": float(section.eta), "t1": float(section.t1), "t2": float(section.t2)}
        data |= {"gap": float(section.h1 - section.t1), "N2": float(section.fill_force)}
    return data


def _working(action: CompositeAction, joint: CompositeJoint) -> tuple[Phrase, ...]:
    where = joints_of(action.line).where(joint.joint)
    if not (section := joint.section):
        state = action.line.joint(joint.joint)
        return where, stress_in_words(where.values, state.stress, gapes=state.gap > 0), phrase("no-help")
    values = composite_joint_data(action, joint) | {
        "alpha": action.alpha,
        "length": action.length,
        "h1": float(section.h1),
    }
    values |= {"reduced": joint.h2 * (joint.chi or 0), "e": float(section.e)}
    values |= dict(zip("kAB", coefficients(float(section.h1), action.alpha) or (), strict=True))
    values |= dict(zip(("low", "high", "foot", "top"), section.stresses.clip(0).tolist(), strict=True))
    return where, Phrase("chi-working", values), Phrase("layered-working", values)


def composite_checks(action: CompositeAction) -> Iterator[Check]:
    masonry, critical, worst = action.line.loading.vault.model.masonry, action.critical, action.worst
    beyond = phrase(f"beyond-{critical.beyond}") if critical.beyond else None
    unknown = None if masonry.design else phrase("no-strength")
    before = (masonry.working() if masonry.design else ()) + _working(action, worst)
    yield Check(
        "composite stress",
        worst.stress,
        masonry.design,
        "MPa",
        before=before,
        beyond=beyond or unknown,
        line=action.line.name,
    )
    tightest = max((critical, *action.joints), key=lambda joint: round(joint.shear / (joint.bond or 1), 9))
    values = {"pressure": tightest.pressure, "bond": tightest.bond, "b": action.line.loading.vault.model.arch.width}
    values |= {"length": action.length, "q": action.load, **tightest.ground._asdict()}
    values |= {"eta": 0.0, "N2": 0.0} | {
        k: v for k, v in composite_joint_data(action, tightest).items() if v is not None
    }
    shear = tightest.shear if critical.section or beyond else None  # no η lets the fill hold the line
    yield Check("bond", shear, tightest.bond / BOND_FACTOR, "kN/m²", values, beyond=beyond, line=action.line.name)
