"""The checks on ring and fill as one section."""

from collections.abc import Iterator

from graphostatik.assessment.check import Check, stress_in_words
from graphostatik.parts.line.joints import joints_of
from graphostatik.parts.vault.composite import CompositeAction, CompositeJoint
from graphostatik.parts.vault.composite_section import BOND_FACTOR, coefficients
from graphostatik.phrase import Phrase, phrase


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
