"""Each rule of a [[check]] table, tried on its lines under its combinations of loads."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from graphostatik.kinds.arch.checks.codes import Judge, plan, strength_working
from graphostatik.kinds.arch.checks.herzog import herzog_check
from graphostatik.kinds.arch.checks.ring import missing
from graphostatik.kinds.arch.model import checks as tables
from graphostatik.kinds.arch.model.lines import LIMIT_STATES, Line
from graphostatik.kinds.arch.solving.finder import Finder
from graphostatik.kinds.arch.solving.thrust_line import ThrustLine
from graphostatik.masonry.check import Check
from graphostatik.phrase import phrase


def bounding(request: Line) -> bool:
    """Whether it touches the edge by definition."""
    return request.type in LIMIT_STATES or (
        request.type in ("min", "max") and request.within == "ring" and not request.crushing
    )


@dataclass(frozen=True)
class Examiner:
    finder: Finder

    def checks(self, table: tables.Check, requests: list[Line]) -> Iterator[Check]:
        """For each rule and combination, the worst of the requested lines."""
        masonry = self.finder.vault.model.masonry
        if table.type == "herzog":
            check = herzog_check(self.finder.vault)
            lead = strength_working(masonry, design=False)
            yield replace(check, before=lead + check.before)
            return
        for rule, dead, live, judge in plan(table, masonry):
            found = [self._judged(rule, request, dead, live, judge) for request in requests]
            check = max(found, key=lambda check: (not check.beyond, round(check.utilisation, 6)))
            if table.type in tables.ULTIMATE:
                check = replace(check, dead=dead)
            if (design := table.type in tables.AGAINST_CRUSHING) or rule == "service stress":
                check = replace(check, before=strength_working(masonry, design=design) + check.before)
            yield check

    def _judged(self, rule: str, request: Line, dead: float, live: float, judge: Judge) -> Check:
        if bounding(request):
            return Check(rule, None, None, beyond=phrase("bounding-line", name=request.key), line=request.key)
        cases = self.finder.vault.model.cases[1:]
        cases = [case for case in cases if (request.factors or {}).get(case)] or cases
        combined = request.replace(factors={"dead": dead} | dict.fromkeys(cases, live))
        if request.type == "given" and self.finder.loading(combined).key != self.finder.loading(request).key:
            return Check(rule, None, None, beyond=phrase("other-loads", name=request.key), line=request.key)
        line = self.finder.find(combined)
        return replace(judge(rule, line), line=line.name) if isinstance(line, ThrustLine) else missing(rule, line, None)
