"""Each rule of a [[check]] table, tried on its lines in the worst situations of its combination of loads."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from graphostatik.assessment.check import Check, most_used
from graphostatik.masonry import criteria
from graphostatik.masonry.criteria import Criterion
from graphostatik.parts.check import table as tables
from graphostatik.parts.check.herzog import herzog_check
from graphostatik.parts.line.finder import AnyLine
from graphostatik.parts.line.influence import LINEAR, influence_patterns
from graphostatik.parts.line.table import BY_STIFFNESS, LIMIT_STATES, Line
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.old.codes import Judge, plan, strength_working
from graphostatik.parts.old.ring import found_in, missing, on_a_sound_mesh
from graphostatik.parts.old.situations import Factors
from graphostatik.parts.old.worsening import at_its_worst
from graphostatik.parts.ring.chain import Ends, ends_of
from graphostatik.parts.ring.loading import known_strength
from graphostatik.parts.vault.problem import ArchSituations
from graphostatik.parts.vault.solution import VaultSolution
from graphostatik.phrase import phrase

OF_STRESS = (*tables.AGAINST_CRUSHING, "mortar")  # the types of check that limit a stress
OF_ECCENTRICITY = ("kern", "gaping")  # the ends of the rules that limit only that
UNJUDGED = {"bounding-line", "line-is-unbounded"}  # the reasons for which a line can never get a verdict
SAFEST = Line(type="safest")


def bounding(request: Line) -> bool:
    """Whether it touches the edge by definition."""
    return request.type in LIMIT_STATES or (
        request.type in ("min", "max") and request.within == "ring" and not request.crushing
    )


def cracked_lines(requests: Sequence[Line]) -> list[Line]:
    """A cracked elastic line without a bedding for each way in which the model's lines hold the ring.

    Those are the ways of all cracked lines, and of all with a spread or a temperature; or else that of the first line.
    """
    by_stiffness = [request for request in requests if request.type in BY_STIFFNESS]
    plain = [request for request in by_stiffness if request.type == "elastic" and not request.bedding]
    found = {ends_of(request): request for request in reversed(plain) if request.cracked}
    ways = [ends_of(request) for request in by_stiffness if request.cracked or request.spread or request.temperature]
    taken = {request.key.lower() for request in by_stiffness if request.cracked or request not in plain}
    for ends in ways or [ends_of(by_stiffness[0]) if by_stiffness else Ends()]:
        if ends not in found:
            name = next(name for name in ("cracked", *map("cracked-{}".format, range(2, 99))) if name not in taken)
            found[ends] = Line(type="elastic", name=name, cracked=True).replace(**ends._asdict())
            taken.add(name)
    return list(found.values())


@dataclass(frozen=True)
class Examiner:
    """`lines` are the model's own. Those that are `drawn_for` one loading each, as Jäger's are, keep that loading."""

    situations: ArchSituations
    lines: Sequence[Line]
    drawn_for: bool = False

    def checks(self, table: tables.Check, named: Line | None) -> Iterator[Check]:
        """For each rule and combination, the worst of the lines in the worst of the situations."""
        vault = self.situations.finder.vault
        masonry = vault.model.masonry
        if table.type == "herzog":
            check = herzog_check(vault)
            lead = strength_working(masonry, design=False)
            yield replace(check, before=lead + check.before)
            return
        ways: list[Criterion] = [criteria.band]
        if table.type in OF_ECCENTRICITY and self.situations.platforms:
            ways.append(criteria.base)
        if table.type in OF_STRESS:
            ways.append(criteria.stress)
        if table.type in ("sliding", "en1996"):
            ways.append(criteria.friction)
        for rule, dead, live, judge in plan(table, masonry):
            factors = self.situations.factors(dead, live)
            check = self.worst(rule, judge, self._requests(table, named, rule), factors, ways)
            if table.type in tables.ULTIMATE:
                check = replace(check, dead=dead)
            design = table.type in tables.AGAINST_CRUSHING
            if (design and "shear" not in rule) or rule == "service stress":
                check = replace(check, before=strength_working(masonry, design=design) + check.before)
            if (
                table.type in OF_STRESS
                and check.origin
                and check.origin.line.request.type in ("safest", "least-stress")
            ):
                check = replace(check, before=(*check.before, phrase("lower-bound")))
            yield check

    def worst(
        self, rule: str, judge: Judge, requests: Sequence[Line], factors: Factors, ways: Sequence[Criterion]
    ) -> Check:
        """A line that cannot be judged at all counts only if no other can."""
        checks = []
        for request in requests:
            if bounding(request):
                checks.append(
                    Check(rule, None, None, beyond=phrase("bounding-line", name=request.key), line=request.key)
                )
                continue
            check_in = partial(self._check_in, rule, judge, request)
            found = [check for case in self._cases(request, factors, ways) for check in check_in(case)]
            if self._movable(request):
                found.append(at_its_worst(most_used(found), self.situations, factors, 0, check_in))
            if (gravest := most_used(found)).origin:
                found.append(on_a_sound_mesh(gravest, gravest.origin.line))
            checks += found
        excused = {*UNJUDGED, "other-loads"} if any(map(self._movable, self.lines)) else UNJUDGED
        judged = [check for check in checks if not (check.beyond and check.beyond.key in excused)]
        return most_used(judged or checks)

    def _check_in(self, rule: str, judge: Judge, request: Line, case: VaultSolution) -> list[Check]:
        if request.type == "given" and case.loading is not self.situations.finder.loading(request):
            check = Check(rule, None, None, beyond=phrase("other-loads", name=request.key))
        elif isinstance(line := _line_in(case, request, centred=rule.endswith(OF_ECCENTRICITY)), ThrustLine):
            check = found_in(judge(rule, line), case, line)
        else:
            check = found_in(missing(rule, line, None), case, line)
        return [replace(check, line=request.key)]

    def _requests(self, table: tables.Check, named: Line | None, rule: str) -> list[Line]:
        """The safest line stands in for the situations that none of the others can be put into."""
        requests = [named] if named else list(self.lines)
        if not any(map(self._movable, requests)) and not (named and (bounding(named) or named.type == "given")):
            requests = [request for request in requests if not bounding(request)] + [SAFEST]
        of_stress = table.type in OF_STRESS and "shear" not in rule
        if not named and of_stress and self.situations.finder.vault.model.masonry.E:
            requests += cracked_lines(self.lines)
        return requests

    def _movable(self, request: Line) -> bool:
        """Whether it can be judged in any situation."""
        return not (bounding(request) or self._keeps_its_loads(request))

    def _keeps_its_loads(self, request: Line) -> bool:
        return request.type == "given" or request.half is not None or (self.drawn_for and request.type == "through")

    def _cases(self, request: Line, factors: Factors, ways: Sequence[Criterion]) -> Sequence[VaultSolution]:
        situations, model = self.situations, self.situations.finder.vault.model
        if self._keeps_its_loads(request):
            live = [case for case in model.cases[1:] if (request.factors or {}).get(case)] or model.cases[1:]
            return [situations.of_line(request.replace(factors={case: factors[case] for case in ("dead", *live)}))]
        cases = situations.listed(factors, ways, known_strength(model.masonry) or 1.0)
        if request.type not in LINEAR or len(cases) == 1:
            return cases
        unloaded = situations.unloaded(factors)
        line = _line_in(unloaded, request)
        if not isinstance(line, ThrustLine):
            return cases
        ring = unloaded.search.structure.members[0]
        return [*cases, *situations.chosen(factors, lambda live: influence_patterns(line, ring, live.pieces))]


def _line_in(case: VaultSolution, request: Line, *, centred: bool = False) -> AnyLine:
    """The plain safest line of a flat arch is that of least stress.

    On walls it is the one on which they are checked too, or the most `centred` under which they pass.
    """
    asked = request.model_copy(update={"factors": case.request.factors, "half": case.request.half})
    if request.type != "safest" or request.sliding or request.crushing:
        return case.finder.find(asked)
    if case.supported and case.stands:
        return case.centred if centred else case.proven or case.line
    line = case.finder.find(asked)
    return case.finder.find(asked.replace(type="least-stress")) if line.status == "unbounded" else line
