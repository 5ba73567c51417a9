"""The spans and piers of an arcade, and the searches that take them together (Barkhausen, art. 147)."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from shapely.affinity import translate

from graphostatik.errors import GraphostatikError, ModelError
from graphostatik.geometry.plane import Array, Indices, area, floats, xy
from graphostatik.kinds.arcade.model import ArcadeModel
from graphostatik.kinds.arcade.model import Pier as PierTable
from graphostatik.kinds.arch.solving.loading import WX, XY, Loading, W, X
from graphostatik.kinds.arch.solving.pier import Pier, PierLine, face, resting
from graphostatik.kinds.arch.solving.search import LOAD, Search
from graphostatik.kinds.arch.solving.sections import Sections
from graphostatik.kinds.arch.solving.vault import build_vault
from graphostatik.masonry.program import Limit, linear, minimise
from graphostatik.statics.forces import Force

GREATEST = 100.0  # no reaction is sought beyond this many times its span's load, which errs on the safe side


@dataclass(frozen=True, eq=False)
class Bay:
    """A span, whose own coordinates start at `origin`."""

    search: Search
    origin: Array

    @property
    def loading(self) -> Loading:
        return self.search.loading

    def on_pier(self, end: int) -> Array:
        """(Force to +x, weight, moment about the origin) on the pier at an end, as a matrix on its unknowns."""
        sums = self.loading.sums[-1] * (end != 0)
        fx, fy, moment = np.vstack([self.search.basis, (sums[X], -sums[W], -sums[WX] - sums[XY])]).T * (
            1 if end else -1
        )
        return floats([fx, -fy, moment + self.origin[0] * fy - self.origin[1] * fx])

    def seat(self, end: int) -> tuple[float, float]:
        ring = self.loading.vault.ring
        low, high = sorted(float(row[end, 1] + self.origin[1]) for row in (ring.inner, ring.outer))
        return low, high


@dataclass(frozen=True, eq=False)
class Member:
    """N and M/d of a ring's joints or a pier's courses, as matrices on the unknowns in `columns`."""

    normal: Array
    moment: Array
    columns: Indices

    def within(self, share: float) -> list[Limit]:
        return linear((sign * self.moment - share / 2 * self.normal for sign in (1, -1)), self.columns)

    def share(self, z: Array) -> float:
        return float(2 * (np.abs(self.moment @ z[self.columns]) / self.forces(z)).max())

    def forces(self, z: Array) -> Array:
        return floats(np.maximum(self.normal @ z[self.columns], 1e-8))


@dataclass(frozen=True, eq=False)
class Arcade:
    """Pier k stands left of bay k. The unknowns are three for each bay, then the number one, then the slacks."""

    bays: Sequence[Bay]
    piers: dict[int, Pier]

    def leaning(self, k: int) -> list[tuple[int, int]]:
        """The bays on pier k, each with its end there."""
        return [(i, end) for i, end in ((k - 1, -1), (k, 0)) if 0 <= i < len(self.bays)]

    @cached_property
    def members(self) -> list[Member]:
        one = 3 * len(self.bays)
        members = [
            Member(
                bay.search.maps[0, :, : LOAD + 1],
                bay.search.maps[2, :, : LOAD + 1],
                np.append(np.arange(3) + 3 * i, one),
            )
            for i, bay in enumerate(self.bays)
        ]
        for k, pier in self.piers.items():
            constant = pier.resolved(pier.dead_weight)
            parts: list[Array] = []
            columns: list[int] = []
            for i, end in self.leaning(k):
                *own, loads = (
                    pier.resolved(column, self.bays[i].seat(end)[0]) for column in self.bays[i].on_pier(end).T
                )
                constant, parts, columns = constant + loads, [*parts, *own], [*columns, *range(3 * i, 3 * i + 3)]
            maps = np.stack([*parts, constant], axis=-1) / (np.abs(constant[0]).max() + self.bays[i].search.unit)
            members.append(Member(maps[0], maps[2] / np.diff(pier.edges), np.array([*columns, one])))
        return members

    def safest(self) -> tuple[list[Sections], float] | None:
        """The lines in the narrowest central share of all joints and courses, and that share.

        What the weakest member leaves open is then used to centre the line in each of the others.
        """
        count = len(self.members)
        z = floats([*(value for bay in self.bays for value in bay.search.guess[:LOAD]), 1, *np.zeros(count)])
        pressed = [
            limit for m in self.members for limit in linear([1e-7 * np.eye(len(m.columns))[-1] - m.normal], m.columns)
        ]
        first = self._narrowed(z, np.zeros(count, int), pressed, cold=True)
        if first is None:
            return None
        share = max(member.share(first) for member in self.members)
        kept = [limit for member in self.members for limit in member.within(share * (1 + 1e-7))]
        second = self._narrowed(first, np.arange(count), pressed + kept, cold=False)
        return self._sections(first if second is None else second), share

    def _narrowed(self, z: Array, groups: Indices, fixed: list[Limit], *, cold: bool) -> Array | None:
        """Dinkelbach's iteration on the sum of the groups' shares; a group's share is that of its worst member."""
        slack, best, least = 3 * len(self.bays) + 1, None, np.inf
        cost = np.zeros(len(z))
        cost[slack + groups] = 1
        for turn in range(60):
            shares = np.zeros(len(groups))
            if turn or not cold:
                np.maximum.at(shares, groups, [member.share(z) for member in self.members])
                settled = shares.sum() > least * (1 - 1e-7)
                best, least = (z, shares.sum()) if shares.sum() < least else (best, least)
                if settled or least < 1e-7:
                    return best
            limits = list(fixed)
            for member, group in zip(self.members, groups, strict=True):
                weights = member.forces(z) if turn or not cold else np.ones(len(member.normal))
                rows = (
                    np.column_stack([sign * member.moment - shares[group] / 2 * member.normal, -weights])
                    for sign in (1, -1)
                )
                limits += linear(rows, np.append(member.columns, slack + group))
            found = minimise(cost, self._bounds(len(z)), limits, z)
            if found is None:
                return best
            z = found
        raise GraphostatikError("the search for the safest lines did not settle")

    def least_thrust(self, bay: int, given: dict[int, Sections], pier_share: float) -> Sections | None:
        """The least thrust of one bay that keeps the piers' lines within a share, with some other lines `given`."""
        z = floats([*(value for own in self.bays for value in own.search.guess[:LOAD]), 1])
        bounds, limits = self._bounds(len(z)), []
        for i, sections in given.items():
            bounds[3 * i : 3 * i + 3] = np.linalg.solve(self.bays[i].search.basis.T, sections.reaction)[:, None]
        for i, member in enumerate(self.members):
            limits += [] if i in given else member.within(1.0 if i < len(self.bays) else pier_share)
        found = minimise(np.eye(len(z))[3 * bay], bounds, limits, z)
        return None if found is None else self._sections(found)[bay]

    def pier_line(self, k: int, lines: Sequence[Sections]) -> PierLine:
        thrusts = []
        for i, end in self.leaning(k):
            point = np.where(np.isfinite(lines[i].points[end]), lines[i].points[end], lines[i].ring.centre[end])
            thrusts.append(
                (
                    Force(point + self.bays[i].origin, lines[i].resultant[end] * (1 if end else -1)),
                    self.bays[i].seat(end)[0],
                )
            )
        return PierLine(self.piers[k], thrusts)

    def _sections(self, z: Array) -> list[Sections]:
        return [Sections(bay.loading, bay.search.reaction(z[3 * i :])) for i, bay in enumerate(self.bays)]

    def _bounds(self, count: int) -> Array:
        bounds = np.tile([-1e6, 1e6], (count, 1))
        bounds[: 3 * len(self.bays)], bounds[3 * len(self.bays)] = (-GREATEST, GREATEST), 1
        return bounds


def build_arcade(model: ArcadeModel) -> Arcade:
    factors = dict.fromkeys(model.cases, 1.0) if model.factors is None else model.factors
    bays, searches, x = [], {}, 0.0
    for (number, span), pier in zip(model.spans, model.piers[1:], strict=True):
        if number not in searches:
            try:
                searches[number] = Search(Loading(build_vault(model.single(span)), factors))
            except ModelError as error:
                raise ModelError(*((f"span[{number}].{key}", cause) for key, cause in error.problems)) from None
        bays.append(Bay(searches[number], xy(x, span.level)))
        x += span.arch.span + (pier.thickness if pier else 0)
    arcade = Arcade(bays, {})
    for k, table in enumerate(model.piers):
        if table:
            number = 1 + next(i for i, own in enumerate(model.pier) if own is table)
            arcade.piers[k] = _pier(table, [(bays[i], end) for i, end in arcade.leaning(k)], f"pier[{number}]")
    return arcade


def _pier(table: PierTable, leaning: Sequence[tuple[Bay, int]], key: str) -> Pier:
    base, seats = -table.height, [bay.seat(end) for bay, end in leaning]
    highest = max(high for _, high in seats)
    top = highest if table.top is None else table.top
    faces = [
        face(bay.loading.vault, end, base - bay.origin[1], top - bay.origin[1]) + bay.origin for bay, end in leaning
    ]
    if len(faces) == 1:
        back = xy(faces[0][0, 0] + table.thickness * (1 if leaning[0][1] else -1), [base, top])
        faces.insert(1 if leaning[0][1] else 0, back)
    left, right = float(faces[0][-1, 0]), float(faces[1][-1, 0])
    if top < highest - 1e-9:
        raise ModelError((f"{key}.top", f"lies below the end of the extrados, y = {highest:.4g} m"))
    if min(side[1, 1] for side in faces) <= base or min(low for low, _ in seats) <= base:
        raise ModelError((f"{key}.height", "the base must lie under the springings"))
    if right < left - 1e-9:
        least = table.thickness + left - right
        cause = f"must be at least {least:.4g} m for the rings to stand on; or end them higher, with haunch_angle"
        raise ModelError((f"{key}.thickness", cause))
    loading = leaning[0][0].loading
    arch, dead = loading.vault.model.arch, loading.factors["dead"]
    carried = [Force(xy((left + right) / 2, top), xy(0, -table.load * dead))] if table.load else []
    fills, ends = [], np.linspace(left, right, len(leaning) + 1)
    for (bay, _), start, end in zip(leaning, ends, ends[1:], strict=False):
        forces, layers = resting(bay.loading, start - bay.origin[0], end - bay.origin[0], top - bay.origin[1])
        carried += [Force(force.point + bay.origin, force.vector) for force in forces]
        fills += [(i, translate(layer, *bay.origin)) for i, layer in enumerate(layers)]
    body = area(np.vstack([faces[0], faces[1][::-1]]))
    return Pier(
        [(body, (table.unit_weight or arch.unit_weight) * arch.width * dead)],
        carried,
        fills,
        seats,
        arch.width,
        table.friction_angle,
    )
