"""The one list of the situations in which a structure is judged: each case there or not, and live load at its worst."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Generic

from graphostatik.assessment.situation import AXLES, Stretch
from graphostatik.assessment.solution import ON_THE_AXIS, AnyVerdict, worst
from graphostatik.masonry import criteria
from graphostatik.masonry.criteria import Criterion
from graphostatik.masonry.harm import MOST_ROUNDS, worst_patterns
from graphostatik.masonry.pieces import Pattern
from graphostatik.parts.load.arrangement import Arrangement, varies, without_live_load
from graphostatik.parts.load.on_rings import POSITIONS, Carrier, LiveLoad
from graphostatik.parts.ring.vault import Vault

Arrangements = tuple[Arrangement, ...]  # one for each ring
Factors = Mapping[str, float]
WIDEST = 50.0  # the central share from which a search starts if some joint is not compressed at all
HALVINGS = 5  # of the step by which the train is moved to its very worst place


class Situations(ABC, Generic[AnyVerdict]):
    """A kind says how to judge its `vaults` under one arrangement of their loads. No situation is judged twice."""

    def __init__(self, vaults: Sequence[Vault]) -> None:
        self.vaults = vaults
        self._judged: dict[tuple[Arrangements, object], AnyVerdict] = {}
        self._live_loads: dict[object, LiveLoad] = {}
        self._harmful: dict[object, Sequence[AnyVerdict]] = {}

    @abstractmethod
    def _judge(self, arrangements: Arrangements, factors: Factors) -> AnyVerdict: ...

    @abstractmethod
    def _carriers(self, case: AnyVerdict) -> list[Carrier]:
        """The rings in that case's structure, each with its vault as the model gives it."""

    def _unlike_rings(self) -> Sequence[int]:
        """The places of the rings on which the search for the worst pattern must start."""
        return range(len(self.vaults))

    def origin(self, ring: int) -> float:
        """The x at which a ring's own coordinates start."""
        return 0.0

    def factors(self, dead: float = 1.0, live: float = 1.0) -> dict[str, float]:
        """Of all load cases, whether or not a line names them."""
        cases = [case for vault in self.vaults for case in vault.model.cases]
        cases += [AXLES for vault in self.vaults if vault.model.moving_load]
        return dict.fromkeys(cases, live) | {"dead": dead}

    def listed(self, factors: Factors, ways: Iterable[Criterion], strength: float = 1.0) -> Sequence[AnyVerdict]:
        """Fully loaded, unloaded, and the worst situations for each of these ways of failing.

        `strength`, in MPa, is where the search for the greatest stress starts.
        """
        found = [self.loaded(factors)]
        if self._vary(factors):
            found.append(self.unloaded(factors))
            for way in ways:
                key = way, *factors.items()
                if key not in self._harmful:
                    self._harmful[key] = self._worst(factors, way, strength, found)
                found += self._harmful[key]
        return tuple(dict.fromkeys(found))

    def chosen(self, factors: Factors, choose: Callable[[LiveLoad], Sequence[Pattern]]) -> Sequence[AnyVerdict]:
        """The situations of the patterns that another method chooses."""
        if not self._vary(factors) or not (live := self._live_load(factors)).groups:
            return ()
        return tuple(dict.fromkeys(self.judged(live.arrangements(pattern), factors) for pattern in choose(live)))

    def on_one_stretch(
        self, factors: Factors, ring: int, stretch: Stretch, position: float | None = None
    ) -> AnyVerdict | None:
        """With the distributed live loads, if there are any, on a share of one ring, and the train at a position."""
        if not self._vary(factors) or not (live := self._live_load(factors)).pieces.strips.any():
            return None
        arrangements = live.arrangements(live.on_one_stretch(ring, stretch))
        return self.judged(tuple(one._replace(position=position) for one in arrangements), factors)

    def arrangements_of(self, case: AnyVerdict) -> Arrangements:
        """Those of a case that was judged here, and else the whole load."""
        whole = tuple(Arrangement() for _ in self.vaults)
        return next((key[0] for key, judged in self._judged.items() if judged is case), whole)

    def loaded(self, factors: Factors) -> AnyVerdict:
        """Under all loads but the train."""
        return self.judged(tuple(Arrangement() for _ in self.vaults), factors)

    def unloaded(self, factors: Factors) -> AnyVerdict:
        return self.judged(tuple(map(without_live_load, self.vaults)), factors)

    def judged(self, arrangements: Arrangements, factors: Factors) -> AnyVerdict:
        key = arrangements, tuple(factors.items())
        if key not in self._judged:
            self._judged[key] = self._judge(arrangements, factors)
        return self._judged[key]

    def _vary(self, factors: Factors) -> bool:
        loads = (load for vault in self.vaults for load in vault.model.load)
        return bool(factors.get(AXLES)) or any(varies(load) and factors.get(load.case) for load in loads)

    def _live_load(self, factors: Factors) -> LiveLoad:
        key = tuple(factors.items())
        if key not in self._live_loads:
            self._live_loads[key] = LiveLoad(self._carriers(self.unloaded(factors)), factors)
        return self._live_loads[key]

    def _worst(
        self, factors: Factors, way: Criterion, strength: float, known: Sequence[AnyVerdict]
    ) -> Sequence[AnyVerdict]:
        live, weakest = self._live_load(factors), worst(known)
        share = weakest.search.safest().share
        level, rounds = strength, MOST_ROUNDS
        if way is criteria.band:
            level = min(max(share, 0.1), WIDEST)
        elif way is criteria.friction:
            level, rounds = 1.0, 1  # it is enough to know whether there is friction enough
        elif way is criteria.base:
            level = 1 / 3
        straight = share < ON_THE_AXIS and weakest.state is None  # a straight line fits, whatever the load
        if (
            not live.groups
            or (straight and way is not criteria.stress)
            or (not weakest.stands and way is not criteria.band)
        ):
            return []
        equilibrium = self.unloaded(factors).search.equilibrium
        symmetric = all(case.search.structure.middle for case in known[:2]) and len(live.groups) == 1
        patterns = worst_patterns(
            equilibrium, live.pieces, way, live.starts(self._unlike_rings(), symmetric=symmetric), level, rounds
        )
        found = [live.arrangements(pattern) for pattern in patterns]
        if way is criteria.band:
            found = [self._with_the_train_at_its_worst(arrangements, factors) for arrangements in found]
        return [self.judged(arrangements, factors) for arrangements in found]

    def _with_the_train_at_its_worst(self, arrangements: Arrangements, factors: Factors) -> Arrangements:
        """The search for a pattern knows only some positions and some joints."""
        if (position := arrangements[0].position) is None:
            return arrangements

        def moved_to(x: float) -> Arrangements:
            return tuple(arrangement._replace(position=x) for arrangement in arrangements)

        left, right = self.vaults[0].layers.extent
        step = 2 * (right - left) / POSITIONS
        for _ in range(HALVINGS):
            tried = (position, position - step, position + step)
            position = min(tried, key=lambda x: round(self.judged(moved_to(x), factors).factor, 7))
            step /= 2
        return moved_to(position)
