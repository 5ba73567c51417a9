"""The checks that every arch gets."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from graphostatik.geometry.plane import finite
from graphostatik.geometry.ring import ZONES
from graphostatik.kinds.arch.checks.stability import Stability
from graphostatik.kinds.arch.model.material import Masonry
from graphostatik.kinds.arch.solving.finder import AnyLine
from graphostatik.kinds.arch.solving.given import Given
from graphostatik.kinds.arch.solving.loading import Loading
from graphostatik.kinds.arch.solving.thrust_line import ThrustLine
from graphostatik.masonry.check import Check
from graphostatik.phrase import Phrase, phrase


def loads_of(loading: Loading) -> Phrase:
    """As "1.35 dead + 1.5 live on the left"."""
    acting = [(case, factor) for case in loading.vault.model.cases if (factor := float(loading.factors.get(case, 0)))]
    names = [phrase(case) if case in ("dead", "live") else phrase("as-given", text=case) for case, _ in acting]
    terms = [
        name if factor == 1 else phrase("times", factor=factor, case=name)
        for name, (_, factor) in zip(names, acting, strict=True)
    ]
    total, *more = terms + [phrase("tilted", share=loading.tilt)] * bool(loading.tilt) or [phrase("as-given", text="0")]
    for term in more:
        total = phrase("plus", left=total, right=term)
    return phrase(f"{loading.half}-half", loads=total) if loading.key[1] else total


def at_joint(line: ThrustLine, joint: int) -> dict[str, object]:
    """The values with which a working describes a joint."""
    state = line.joint(joint)
    values = {"s": state.s, "N": state.N, "Q": abs(state.Q), "d": state.depth, "b": line.loading.vault.model.arch.width}
    e = None if state.e is None else abs(state.e)
    return values | {"e": e, "loads": loads_of(line.loading), "name": line.name, "H": line.H}


def where(line: ThrustLine, joint: int) -> Phrase:
    return Phrase("at-joint", at_joint(line, joint))


def stress_working(line: ThrustLine, joint: int) -> tuple[Phrase, Phrase]:
    state = line.joint(joint)
    kind = "unbounded" if state.stress is None else "gaping" if state.gap > 0 else "closed"
    return where(line, joint), Phrase(f"stress-{kind}", at_joint(line, joint) | {"stress": state.stress})


def sliding(rule: str, line: ThrustLine, friction: float) -> Check:
    joint = line.greatest(line.sections.angle)
    return Check(rule, line.max_angle, friction, "°", at_joint(line, joint), (where(line, joint),))


def edge_stress(rule: str, line: ThrustLine, limit: float | None) -> Check:
    return Check(rule, line.max_stress, limit, "MPa", before=stress_working(line, line.greatest(line.sections.stress)))


def eccentricity(rule: str, line: ThrustLine, limit: float) -> Check:
    joint = line.worst_joint
    return Check(rule, line.max_eccentricity, limit, "", at_joint(line, joint), (where(line, joint),))


def arch_checks(masonry: Masonry, cases: Sequence[Stability], lines: Iterable[AnyLine]) -> Iterator[Check]:
    """Each check takes the worst of the loadings."""
    weakest = min(cases, key=lambda case: round(case.factor, 6))
    found = weakest.safest if isinstance(weakest.safest, ThrustLine) else None
    before = (where(found, found.worst_joint),) if found else ()
    values = {"share": found and found.max_eccentricity}
    yield Check("stands", finite(weakest.factor), 1.0, "", values, before, at_least=True)
    safest = [case.safest for case in cases if isinstance(case.safest, ThrustLine)]
    if safest:
        yield sliding("sliding", max(safest, key=lambda line: round(line.max_angle, 6)), masonry.friction_angle)
    if masonry.strength:
        checks = [edge_stress("stress", line, masonry.strength) for line in safest]
        checks += [Check("stress", None, masonry.strength, "MPa", beyond=phrase("no-safest-line"))] * (not checks)
        yield max(checks, key=lambda check: round(check.utilisation, 6))
    for line in lines:
        if line.request.given("within") and line.request.type in (
            "through",
            "safest",
            "least-squares",
            "elastic",
            "given",
        ):
            limit = ZONES[line.request.within] / 2
            if isinstance(line, ThrustLine):
                yield replace(eccentricity("within", line, limit), line=line.name)
            else:
                yield missing("within", line, limit)


def missing(rule: str, line: AnyLine, limit: float | None, unit: str = "") -> Check:
    """A line that does not exist fails, unless only its thrust is open."""
    why = phrase(f"line-is-{line.status}", name=line.name, loads=loads_of(line.loading))
    return Check(
        rule,
        None,
        limit,
        unit,
        before=(why,) * (line.status == "none"),
        beyond=why if line.status == "unbounded" else None,
        line=line.name,
    )


def equilibrium(name: str, table: Given) -> Check:
    normal, moment = table.misfit
    hint = (phrase("other-sign"),) * table.mirrored
    return Check("equilibrium", max(normal, moment), 0.05, "", {"normal": normal, "moment": moment}, hint, line=name)
