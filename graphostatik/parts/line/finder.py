"""From a requested line to the line."""

import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from functools import partial

from graphostatik.assessment.members import factor_of
from graphostatik.errors import ModelError
from graphostatik.geometry.plane import Array, finite, root
from graphostatik.geometry.ring import ZONES
from graphostatik.input.table import Mistake
from graphostatik.masonry.equilibrium import State
from graphostatik.masonry.joints import TOUCH
from graphostatik.masonry.lines import least_squares, through
from graphostatik.masonry.mechanism import collapse_of
from graphostatik.masonry.search import GREATEST, LEAST, Search
from graphostatik.masonry.structure import Structure
from graphostatik.masonry.without_dilatancy import factor_without_dilatancy
from graphostatik.parts.fill.resisted import sections_in
from graphostatik.parts.line.elastic import NotFound, elastic, first_line, pins_in_a_row
from graphostatik.parts.line.given import given
from graphostatik.parts.line.request import named_line
from graphostatik.parts.line.spreading import spread
from graphostatik.parts.line.table import Line
from graphostatik.parts.line.thrust_line import NoLine, ThrustLine, Whole
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.ring.sections import Sections
from graphostatik.parts.ring.vault import Vault, build_vault
from graphostatik.parts.tie.table import TIE

AnyLine = ThrustLine | NoLine
Supports = Callable[[Loading], Structure]  # builds the structure of a ring on its supports, with the ring first


class Finder:
    """Finds the lines of one vault, and solves no problem twice.

    At a collapse the `growing` cases are multiplied; by default, all but the dead load.
    """

    def __init__(self, vault: Vault, growing: Collection[str] = ()) -> None:
        self.vault, self.growing = vault, growing or set(vault.model.cases) - {"dead"}
        self._loadings: dict[object, Loading] = {}
        self._found: dict[object, AnyLine] = {}

    def loading(self, request: Line) -> Loading:
        """The loads of a line, before any of them grows."""
        cases = ["dead"] if request.type == "tilt" else self.vault.model.cases
        factors = dict.fromkeys(cases, 1.0) if request.factors is None else request.factors
        asked = Loading(self.vault, factors, request.half)
        loading = self._loadings.setdefault(asked.key, asked)
        if not loading.sums.any():
            raise ModelError((f'line "{request.key}".factors', "no load is left, so there is no thrust line"))
        return loading

    def find(self, request: Line) -> AnyLine:
        loading = self.loading(request)
        key = loading.key, repr([(name, value) for name, value in request if name not in ("name", "factors", "half")])
        if key not in self._found:
            self._found[key] = self._solve(loading, request)
        return replace(self._found[key], request=request)

    def on(self, supports: Supports | None, request: Line) -> AnyLine:
        """The line of a request. A collapse or a tilt is that of the ring together with its `supports`."""
        alone = self.find(request)
        if not supports or request.type not in ("collapse", "tilt"):
            return alone
        line = _at_collapse(self.loading(request), request, self.growing, supports)
        return replace(line, whole=(line.whole or Whole(0.0))._replace(ring_factor=collapse_factor(alone)))

    def _solve(self, loading: Loading, request: Line) -> AnyLine:
        line, limits = partial(line_of, request, loading), request.limits
        match request.type:
            case "through":
                places, shares = zip(*request.hinges or (), strict=True)
                return line(through(loading.member, [self.vault.ring.index(s) for s in places], shares))
            case "safest":
                safest = loading.search.safest(limits._replace(share=None))
                return line(safest.state, finite(factor_of(safest)))
            case "min" | "max":
                return line(loading.search.extreme(LEAST if request.type == "min" else GREATEST, limits))
            case "least-squares":
                start = loading.unaided.safest().state
                return line(least_squares(loading.member, start.reaction) if isinstance(start, State) else start)
            case "least-stress":
                return line(loading.search.least_stress(limits))
            case "given":
                return ThrustLine(request, given(loading, request))
            case "elastic":
                return line(elastic(loading, request))
            case "lattice" | "fem":
                return line(_on_a_mesh(loading, request))
            case "least-thickness":
                return self._thinnest(request)
            case "spread":
                least = loading.unaided.extreme(LEAST)
                found = spread(Sections(loading, least.reaction)) if isinstance(least, State) else least
                return line(found) if isinstance(found, str) else ThrustLine(request, *found)
            case "collapse" | "tilt":
                return _at_collapse(loading, request, self.growing)

    def _thinnest(self, request: Line) -> AnyLine:
        """The line in the thinnest ring that stands. Its profile is scaled; the intrados and the fill's levels stay."""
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
                return NoLine(request, self.loading(request), "unbounded" if stands else "none")
        least = root(margin, here, here + step, 1e-8) + 2e-8
        return replace(line, factor=math.exp(-least)) if isinstance(line := tried(least), ThrustLine) else line


def line_of(
    request: Line, loading: Loading, found: State | Sections | Array | NotFound, factor: float | None = None
) -> AnyLine:
    """The ring's line in a state whose first member it is, or for its left reaction."""
    if isinstance(found, str):
        return NoLine(request, loading, found)
    if isinstance(found, Sections):
        return ThrustLine(request, found, factor)
    return ThrustLine(
        request, sections_in(found, loading) if isinstance(found, State) else Sections(loading, found), factor
    )


def _on_a_mesh(loading: Loading, request: Line) -> Sections | NotFound:
    """Whether a cracked ring has any line at all is settled by statics, and not left to an iteration."""
    from graphostatik.parts.line.meshed import (
        fem,
        lattice,  # nine modules, which most models do not need
    )

    if request.type == "fem":
        fem.require_scikit_fem(request)
    if pins_in_a_row(loading, request):
        return "unbounded"
    if request.cracked and first_line(loading, request) is None:
        return "none"
    found = fem.finite_elements(loading, request) if request.type == "fem" else lattice.lattice(loading, request)
    is_out_of_the_ring = found and request.cracked and found.band > 1  # between the joints of too coarse a mesh
    return "unsettled" if not found or is_out_of_the_ring else found


def collapse_factor(line: AnyLine, *, least: bool = False) -> float:
    """The factor of a collapse or a tilt: zero if it falls anyway, and infinite without a mechanism.

    The `least` is that with dilatancy or without, whichever is lower.
    """
    if isinstance(line, ThrustLine):
        return (line.least_factor if least else line.factor) or 0.0
    return 0.0 if line.status == "none" else math.inf


def _at_collapse(
    loading: Loading, request: Line, growing: Collection[str], supports: Supports | None = None
) -> AnyLine:
    """The line at collapse. Of a tilt to both sides, that which falls sooner; of equals, that to the right."""
    lines = (_grown_to_collapse(loading, request, growing, way, supports) for way in request.ways_of_tilting)
    return min(lines, key=lambda line: round(collapse_factor(line, least=True), 7))


def _grown_to_collapse(
    loading: Loading, request: Line, growing: Collection[str], way: int, supports: Supports | None
) -> AnyLine:
    """The line under the greatest live load or tilt that ring and supports bear. `way` is the sign of a tilt."""

    def grown(factor: float) -> Loading:
        if request.type == "tilt":
            return replace(loading, tilt=way * factor)
        return replace(loading, factors={c: f * (factor if c in growing else 1) for c, f in loading.factors.items()})

    fixed, further = (supports(grown(factor)) if supports else grown(factor).search.structure for factor in (0, 1))
    limits = request.limits
    if Search(fixed).extreme(LEAST, limits) == "none":
        return NoLine(request, loading, "none")
    search = Search(replace(fixed, greatest=math.inf).growing_to(further))
    state = search.collapse(limits)
    if not isinstance(state, State):
        return NoLine(request, loading, state)
    collapse = collapse_of(state, limits)
    mechanism = collapse.members[state.structure.members[0]] if collapse else None
    line = ThrustLine(request, sections_in(state, grown(state.growth)), state.growth, mechanism)
    if supports:
        pull = next((size for force, size in state.forces.items() if force.part == TIE), None)
        slipping = dict.fromkeys(own.member.part for own in state.lines[1:] if own.friction_used > 1 + 10 * TOUCH)
        line = replace(line, whole=Whole(state.growth, collapse, pull, list(slipping)))
    if line.asks_for_coulomb:
        return replace(line, coulomb_factor=factor_without_dilatancy(search, state, limits))
    return line


def line_called(lines: Mapping[str, AnyLine], name: str, key: str) -> AnyLine:
    """The line of this name. Raises ModelError, which blames the `key`, if there is none."""
    try:
        return lines[named_line([line.request for line in lines.values()], name).key]
    except Mistake as mistake:
        raise ModelError((key, str(mistake))) from None
