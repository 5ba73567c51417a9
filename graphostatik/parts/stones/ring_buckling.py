"""The buckling of an arch among stones. It is taken out with all that acts on it, and checked as a single ring is."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from graphostatik.assessment.check import FULLY_USED, Check, Finding, Origin, Unverified
from graphostatik.assessment.situation import Situation
from graphostatik.geometry.plane import Array, Indices, cross, floats, running
from graphostatik.masonry.assembly.assembly import StoneState
from graphostatik.masonry.structure import MOMENT, moved
from graphostatik.parts.ring.buckling_check import buckling_check
from graphostatik.parts.ring.chain import along_axis
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.ring.model import ArchModel
from graphostatik.parts.ring.stockiness import estimate
from graphostatik.parts.ring.vault import Vault, build_vault
from graphostatik.parts.stones.building import Building
from graphostatik.parts.stones.cutting import VOUSSOIRS, PlacedRing
from graphostatik.parts.stones.slender_masonry import SLENDEREST
from graphostatik.phrase import phrase

BURIED = 0.8  # an arch cannot buckle by itself if other masonry touches so many of its top stones


@dataclass(frozen=True, eq=False)
class _TakenOut(Loading):
    """A ring whose loads are given as the `wrenches` up to each joint. They go by the situation of the `whole`."""

    wrenches: Array = field(kw_only=True)
    whole: Situation = field(kw_only=True)

    @cached_property
    def sums(self) -> Array:
        sideways, upwards, moment = self.wrenches.T
        return np.column_stack([-upwards, -moment, 0 * moment, sideways, 0 * moment])

    @cached_property
    def symmetric(self) -> bool:
        return False

    @property
    def situation(self) -> Situation:
        return self.whole


@dataclass(frozen=True, eq=False)
class ArchOfStones:
    """One `placed` arch of a `building`, between rigid springings."""

    building: Building
    placed: PlacedRing

    def buckling(self, origin: Origin) -> Iterator[Finding]:
        """Its findings in the state of the origin's line.

        What leans on it counts as load alone, so such an arch does not fail. Several rings are checked as one, and
        must also bear the loads as given if they slide freely on each other.
        """
        if self._touched.mean() >= BURIED:
            return
        state, part, ring = origin.line.state, self.placed.parts[0], self._vault.ring
        loading = _TakenOut(self._vault, {"dead": 1.0}, wrenches=self._loads(state), whole=origin.case.situation)
        if not loading.search.safest().share <= FULLY_USED:  # it stands only with the masonry at its ends
            if along_axis(ring)[-1] > SLENDEREST[0] * ring.depth.min():
                yield Unverified(phrase("untried-slender-stones", thickness=float(ring.depth.min())))
            return
        if check := buckling_check(loading):
            is_helped = self._touched[1:-1].any() or state.assembly.struts
            if is_helped and check.verdict == "fail":
                check = replace(check, beyond=phrase("buckles-unless-braced"))
            yield replace(check, origin=origin._replace(part=part))
        if len(self._stones) > 1 and (not check or check.verdict == "pass") and self._apart(loading, check) < 1:
            yield Unverified(phrase("untried-separate-rings", rings=len(self._stones)))

    def _apart(self, loading: Loading, whole: Check | None) -> float:
        """The factor at which the rings buckle apart. n rings have 1 / n² of the stiffness of one of their depth."""
        return (whole.value or 0.0 if whole else estimate(loading).factor) / len(self._stones) ** 2

    @cached_property
    def _stones(self) -> Indices:
        """The numbers of its stones, with a row for each ring from the intrados outwards."""
        own = [number for number, stone in enumerate(self.building.stones) if stone.part in self.placed.parts]
        return np.reshape(own, (self.placed.table.rings, -1))

    @cached_property
    def _vault(self) -> Vault:
        table, stone = self.placed.table, self.building.stones[self._stones[0, 0]]
        own = {"unit_weight": stone.unit_weight, "width": stone.width, "voussoirs": table.voussoirs or VOUSSOIRS}
        arch = table.model_copy(update=own | {"rings": 1})
        return build_vault(ArchModel.model_construct(arch=arch, masonry=self.building.masonry))

    @cached_property
    def _is_outer(self) -> np.ndarray:
        """Whether each contact joins one of its stones to something else."""
        return np.asarray(np.isin(self.building.assembly.pairs, self._stones).sum(axis=1) == 1)

    @cached_property
    def _touched(self) -> np.ndarray:
        """Whether other masonry touches each stone of the top ring."""
        return np.isin(self._stones[-1], self.building.assembly.pairs[self._is_outer])

    def _loads(self, state: StoneState) -> Array:
        """All that acts on it up to each joint, in its own axes, but for the contacts of its end stones."""
        assembly, each = state.assembly, np.vstack([state.loads, np.zeros(3)])
        inner = np.isin(assembly.pairs, self._stones[:, 1:-1]).any(axis=1) & self._is_outer
        acting = np.vstack([state.wrenches * inner[:, None], assembly.wrenches[len(inner) :, :, 0]])
        acting[len(inner) :] *= np.concatenate([state.pulls, -state.pushes])[:, None]
        np.add.at(each, assembly.all_pairs[:, 1], acting)
        np.add.at(each, assembly.all_pairs[:, 0], -acting)
        own = each[self._stones].sum(axis=0)
        if self.placed.mirror is not None:
            own = moved(own, floats([-2 * self.placed.mirror, 0])) * (-1, 1, -1)
        return self._spread(moved(own, -self.placed.origin))

    def _spread(self, wrenches: Array) -> Array:
        """The sums up to each joint of the vault, with each stone's wrench spread evenly along it."""
        ring, joints = self._vault.ring, self._vault.examined
        place = np.interp(np.arange(len(ring.s)), joints, np.arange(len(joints)))
        stone = np.minimum(place.astype(int), len(wrenches) - 1)
        share = (place - stone)[:, None]
        part = share * wrenches[stone]
        part[:, MOMENT] += cross((share - 1) / 2 * np.diff(ring.centre[joints], axis=0)[stone], part[:, :MOMENT])
        return floats(running(wrenches)[stone] + part)
