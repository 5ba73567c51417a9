"""Loads that a ring carries only if its sliding joints open. No search for a line within the masonry finds that."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from graphostatik.assessment.check import Check, most_used
from graphostatik.parts.line.finder import AnyLine
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.old.ring import found_in
from graphostatik.parts.vault.solution import VaultSolution
from graphostatik.phrase import phrase


def dilatancy_checks(lines: Sequence[AnyLine], cases: Iterable[VaultSolution]) -> list[Check]:
    """The worst, if any fails or is open: of the model's collapse lines, and the cases with a sideways live load.

    Such a load can push a wedge along its joints, which only their dilatancy would jam.
    """
    found = [replace(check, line=line.name) for line in lines for check in _checked(line)]
    for case in cases if all(line.request.coulomb for line in lines) else ():
        if case.stands and any(load.horizontal and load.case != "dead" for load in case.loading.loads.values()):
            line = case.finder.find(case.request.replace(type="collapse", sliding=True))
            found += [found_in(check, case, case.line) for check in _checked(line)]
    return [most_used(found)] if found else []


def _checked(line: AnyLine) -> Iterator[Check]:
    if not (isinstance(line, ThrustLine) and line.request.type == "collapse" and line.asks_for_coulomb):
        return
    if (line.factor or 0) >= 1:
        check = Check("coulomb", line.coulomb_factor, 1.0, values={"dilatant": line.factor}, at_least=True)
        if line.coulomb_factor is None:
            yield replace(check, beyond=phrase("coulomb-not-found"))
        elif check.verdict == "fail":
            yield check
