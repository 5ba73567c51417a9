"""From a requested line to the line."""

import math
from dataclasses import replace

from graphostatik.errors import ModelError
from graphostatik.geometry.plane import Array, root
from graphostatik.geometry.ring import ZONES
from graphostatik.kinds.arch.model.lines import Line
from graphostatik.kinds.arch.solving.elastic import elastic
from graphostatik.kinds.arch.solving.given import given
from graphostatik.kinds.arch.solving.loading import Loading
from graphostatik.kinds.arch.solving.mechanism import mechanism_of
from graphostatik.kinds.arch.solving.search import Search
from graphostatik.kinds.arch.solving.sections import Sections
from graphostatik.kinds.arch.solving.spreading import spread
from graphostatik.kinds.arch.solving.thrust_line import NoLine, ThrustLine
from graphostatik.kinds.arch.solving.vault import Vault, build_vault
from graphostatik.masonry.program import Limit
from graphostatik.masonry.search import Missing

AnyLine = ThrustLine | NoLine


class Finder:
    """Finds the lines of one vault, and solves no problem twice."""

    def __init__(self, vault: Vault) -> None:
        self.vault = vault
        self._searches: dict[object, Search] = {}
        self._found: dict[object, AnyLine] = {}

    def search(self, request: Line) -> Search:
        """The searches on the loads of a line, before any of them grows."""
        cases = ["dead"] if request.type == "tilt" else self.vault.model.cases
        loading = Loading(
            self.vault, dict.fromkeys(cases, 1.0) if request.factors is None else request.factors, request.half
        )
        search = self._searches.setdefault(loading.key, Search(loading))
        if not search.loading.sums.any():
            raise ModelError((f'line "{request.key}".factors', "no load is left, so there is no thrust line"))
        return search

    def find(self, request: Line) -> AnyLine:
        search = self.search(request)
        key = search.loading.key, repr([own for own in request if own[0] not in ("name", "factors", "half")])
        if key not in self._found:
            self._found[key] = self._solve(search, request)
        return replace(self._found[key], request=request)

    def _solve(self, search: Search, request: Line) -> AnyLine:
        def line(reaction: Array | Missing, factor: float | None = None) -> AnyLine:
            if isinstance(reaction, str):
                return NoLine(request, search.loading, reaction)
            return ThrustLine(request, Sections(search.loading, reaction), factor)

        match request.type:
            case "through":
                places, shares = zip(*request.hinges or (), strict=True)
                return line(search.through([self.vault.ring.index(s) for s in places], shares))
            case "safest":
                reaction, share = search.safest(search.material(sliding=request.sliding, crushing=request.crushing))
                return line(reaction, 1 / share if share > 1e-6 else None)
            case "min" | "max":
                return line(search.extreme(1 if request.type == "min" else -1, limits(search, request)))
            case "least-squares":
                start = search.safest()[0]
                return line(start if isinstance(start, str) else search.least_squares(start))
            case "least-stress":
                return line(search.least_stress(limits(search, request)))
            case "given":
                return ThrustLine(request, given(search.loading, request))
            case "elastic":
                return line(elastic(search, request))
            case "least-thickness":
                return self._thinnest(request)
            case "spread":
                least = search.extreme(1, search.within(1))
                found = least if isinstance(least, str) else spread(Sections(search.loading, least))
                return line(found) if isinstance(found, str) else ThrustLine(request, *found)
            case "collapse" | "tilt":
                return _at_collapse(search.loading, request)

    def _thinnest(self, request: Line) -> AnyLine:
        """The intrados and the levels of the fill stay; the whole profile of the ring is scaled."""
        model, safest = self.vault.model, request.model_copy(update={"type": "safest"})

        def tried(logarithm: float) -> AnyLine:
            thinner = model.model_copy(update={"arch": model.arch.thickened(math.exp(logarithm))})
            return Finder(build_vault(thinner, self.vault.curve, trial=True)).find(safest)

        def margin(logarithm: float) -> float:
            line = tried(logarithm)
            factor = (
                (line.factor or 1e6) if isinstance(line, ThrustLine) else 1e6 if line.status == "unbounded" else 1e-6
            )
            return math.log(factor * ZONES[request.within])

        depths = self.vault.ring.depth
        thinnest, thickest = (math.log(model.arch.span * s / d) for s, d in ((1e-4, depths.min()), (1.5, depths.max())))
        stands = margin(0) >= 0
        here, step = 0.0, -0.7 if stands else 0.35
        while (margin(here + step) >= 0) == stands:
            here += step
            if not thinnest < here + step < thickest:
                return NoLine(request, self.search(request).loading, "unbounded" if stands else "none")
        least = root(margin, here, here + step, 1e-8) + 2e-8
        return replace(line, factor=math.exp(-least)) if isinstance(line := tried(least), ThrustLine) else line


def limits(search: Search, request: Line) -> list[Limit]:
    return search.within(ZONES[request.within]) + search.material(sliding=request.sliding, crushing=request.crushing)


def _at_collapse(loading: Loading, request: Line) -> AnyLine:
    def grown(factor: float) -> Loading:
        if request.type == "tilt":
            return replace(loading, tilt=factor)
        return replace(loading, factors={c: f * (1 if c == "dead" else factor) for c, f in loading.factors.items()})

    fixed = grown(0)
    standing = Search(fixed)
    if isinstance(alone := standing.extreme(1, limits(standing, request)), str) and alone == "none":
        return NoLine(request, loading, "none")
    growing = grown(1).sums - fixed.sums
    search = Search(fixed, growing)
    reaction, factor = search.collapse(limits(search, request))
    if isinstance(reaction, str):
        return NoLine(request, loading, reaction)
    sections, limit = Sections(grown(factor), reaction), ZONES[request.within] / 2
    mechanism = mechanism_of(sections, fixed.sums, growing, limit, sliding=request.sliding, crushing=request.crushing)
    return ThrustLine(request, sections, factor, mechanism)
