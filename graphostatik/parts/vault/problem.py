"""The situations of a single arch, on rigid supports or on its own."""

from collections.abc import Sequence

from graphostatik.geometry.plane import xy
from graphostatik.parts.line.finder import Finder
from graphostatik.parts.line.table import Line
from graphostatik.parts.load.arrangement import arranged, axles_at
from graphostatik.parts.load.on_rings import Carrier
from graphostatik.parts.old.situations import Arrangements, Factors, Situations
from graphostatik.parts.vault.solution import Supports, VaultSolution, assess
from graphostatik.parts.wall.pier import Platform


class ArchSituations(Situations[VaultSolution]):
    """`platforms` are the tops of the walls that there are, from left to right."""

    def __init__(self, finder: Finder, supports: Supports | None = None, platforms: Sequence[Platform] = ()) -> None:
        super().__init__([finder.vault])
        self.finder, self.supports, self.platforms = finder, supports, platforms
        self._by_loading: dict[object, VaultSolution] = {}

    def of_line(self, request: Line) -> VaultSolution:
        """Under the loading that a line asks for."""
        key = self.finder.loading(request).key
        if key not in self._by_loading:
            self._by_loading[key] = assess(self.finder, request, self.supports)
        return self._by_loading[key]

    def _judge(self, arrangements: Arrangements, factors: Factors) -> VaultSolution:
        ends = [*self.finder.vault.layers.extent, *(x for platform in self.platforms for x in platform[:2])]
        extent = min(ends), max(ends)
        train, position = self.finder.vault.model.moving_load, arrangements[0].position
        axles = axles_at(self.finder.vault, train, position, extent) if train and position is not None else []
        vault, present = arranged(self.finder.vault, arrangements[0], factors, axles)
        request = Line(type="safest", factors=present)
        return self.of_line(request) if vault is self.finder.vault else assess(Finder(vault), request, self.supports)

    def _carriers(self, case: VaultSolution) -> list[Carrier]:
        ring = case.search.structure.members[0]
        heads = [node for node in (ring.start, ring.end) if node]
        return [Carrier(self.finder.vault, ring, xy(0, 0), list(zip(self.platforms, heads, strict=False)))]
