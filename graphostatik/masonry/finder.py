"""From a requested line to the line."""

from graphostatik.errors import ModelError
from graphostatik.geometry.plane import Array
from graphostatik.geometry.ring import ZONES
from graphostatik.masonry.loading import Loading
from graphostatik.masonry.search import Missing, Search
from graphostatik.masonry.sections import Sections
from graphostatik.masonry.thrust_line import NoLine, ThrustLine
from graphostatik.masonry.vault import Vault
from graphostatik.model.lines import Line

AnyLine = ThrustLine | NoLine


class Finder:
    """Finds the lines of one vault, and solves no problem twice."""

    def __init__(self, vault: Vault) -> None:
        self.vault = vault
        self._searches: dict[object, Search] = {}
        self._found: dict[object, tuple[Array | Missing, float | None]] = {}

    def search(self, request: Line) -> Search:
        """The searches on the loads of a line."""
        factors = dict.fromkeys(self.vault.model.cases, 1.0) if request.factors is None else request.factors
        loading = Loading(self.vault, factors, request.half)
        search = self._searches.setdefault(loading.key, Search(loading))
        if not search.loading.sums.any():
            raise ModelError((f'line "{request.key}".factors', "no load is left, so there is no thrust line"))
        return search

    def find(self, request: Line, *, sliding: bool = False) -> AnyLine:
        search = self.search(request)
        key = search.loading.key, request.type, request.hinges, request.within, sliding
        if key not in self._found:
            self._found[key] = self._solve(
                search, request, self.vault.model.masonry.friction_angle if sliding else None
            )
        reaction, factor = self._found[key]
        if isinstance(reaction, str):
            return NoLine(request, search.loading, reaction)
        return ThrustLine(request, Sections(search.loading, reaction), factor)

    def _solve(self, search: Search, request: Line, friction: float | None) -> tuple[Array | Missing, float | None]:
        if request.hinges:
            places, shares = zip(*request.hinges, strict=True)
            return search.through([self.vault.ring.index(s) for s in places], shares), None
        if request.type == "safest":
            reaction, share = search.safest(friction)
            return reaction, 1 / share if share > 1e-6 else None
        return search.extreme(1 if request.type == "min" else -1, search.limits(ZONES[request.within], friction)), None
