"""The collapse factors of one structure under many growing loads in turn, such as a train at each of its positions."""

import math
from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, floats
from graphostatik.masonry.equilibrium import GROWTH, LOAD, Forms, State
from graphostatik.masonry.limits import Limits
from graphostatik.masonry.program import Equation, Limit, Run, optimum
from graphostatik.masonry.search import ENDLESS, Search
from graphostatik.masonry.structure import MOMENT, Member, Node, Structure
from graphostatik.masonry.windows import AT_REST, Window, Windows

Growing = Mapping[Node | Member, Array]


class _Setting(NamedTuple):
    """What stays the same in a window while the same members are loaded: the `limits` on all the rest."""

    limits: list[Limit]
    bounds: Array
    start: Array
    run: Run


class Sweep:
    """The `structure` must stand within the `limits` without the growing loads.

    Each factor is sought in a window about the loads, from where the last search there ended.
    """

    def __init__(self, structure: Structure, limits: Limits) -> None:
        assert not limits.zones
        self.search, self.limits = Search(structure, long=True), limits
        self.equilibrium = self.search.equilibrium
        self._windows = Windows(self.equilibrium)
        self._settings: dict[tuple[Window, tuple[Member, ...]], _Setting] = {}
        self._too_narrow: set[tuple[Window, tuple[Member, ...]]] = set()

    def factor(self, growing: Growing) -> float:
        """The greatest multiple of these loads. It is infinite if only the bound on the reactions limits it."""
        largest = max((float(np.abs(loads[..., :MOMENT]).max()) for loads in growing.values()), default=0.0)
        if not largest:
            return math.inf
        scale = self.equilibrium.unit / largest
        growing = {body: scale * loads for body, loads in growing.items()}
        loaded = tuple(body for body in growing if isinstance(body, Member))
        for window in self._windows.around(growing):
            if self._known is not None and (window, loaded) not in self._too_narrow:
                if (found := self._factor_in(window, loaded, growing)) is not None:
                    return scale * found
                self._too_narrow.add((window, loaded))
        return scale * (self._factor_in(self._windows.whole, loaded, growing) or 0.0)

    def _factor_in(self, window: Window, loaded: tuple[Member, ...], growing: Growing) -> float | None:
        """The factor, unless the window has no state, or its mechanism reaches beyond it."""
        if (window, loaded) not in self._settings:
            self._settings[window, loaded] = self._setting(window, loaded)
        limits, bounds, start, run = self._settings[window, loaded]
        for member in loaded:
            forms = self._forms(member, growing[member])
            limits = [*limits, *self.limits.in_member(forms._replace(columns=window.place_of(forms.columns)))]
        cost = np.zeros(len(bounds))
        cost[GROWTH] = -1
        found = optimum(cost, bounds, limits, start, self._equations(window, growing), run=run)
        if found is None or (np.abs(found.reduced_costs[window.held]) > AT_REST).any():
            return None
        start[:] = found.z
        is_bound = np.abs(found.reduced_costs[:LOAD]) > AT_REST
        at_the_bound = is_bound & (np.abs(found.z[:LOAD]) >= self.search.structure.greatest)
        return math.inf if at_the_bound.any() or found.z[GROWTH] > ENDLESS / 2 else float(found.z[GROWTH])

    def _setting(self, window: Window, loaded: tuple[Member, ...]) -> _Setting:
        assert all(member.solid is None for member in loaded)
        limits = []
        for member in window.members:
            forms = self.equilibrium.forms[member]
            limits += [] if member in loaded else self.limits.in_member(forms)
        for forms in self.equilibrium.solid_forms:
            limits += Limits().in_member(forms) if forms.member in window.members else []
        bounds, start = self._bounds[window.columns], self.equilibrium.guess[window.columns]
        if not window.is_whole and self._known is not None:
            start = self._known[window.columns]
            bounds[window.held] = start[window.held, None]
        return _Setting([Limit(rows, window.place_of(columns)) for rows, columns in limits], bounds, start, Run())

    def _forms(self, member: Member, loads: Array) -> Forms:
        """A member's forms with these growing loads."""
        forms = self.equilibrium.forms[member]
        normal, shear, moment = maps = floats([forms.normal, forms.shear, forms.moment])
        maps[..., GROWTH] = member.scaled_at(member.examined, loads[None, member.examined])[..., 0]
        return Forms(member, normal, shear, moment, forms.columns)

    def _equations(self, window: Window, growing: Growing) -> list[Equation]:
        """The equations of a window's nodes, with the growing loads on them and those that members hand to them."""
        equilibrium, found = self.equilibrium, []
        for node, places in zip(window.nodes, window.equations.reshape(-1, 3), strict=True):
            acting = [growing[member][-1] for member, joint in equilibrium.meeting[node] if joint and member in growing]
            acting += [growing[node]] if node in growing else []
            terms = equilibrium.balanced(node, floats(acting)).sum(axis=1) if acting else np.zeros(3)
            for place, term in zip(places, terms, strict=True):
                row, _, columns = equilibrium.equations[place]
                row = np.where(columns == equilibrium.count + GROWTH, term, row)
                found.append(Equation(row, 0.0, window.place_of(columns)))
        return found

    @cached_property
    def _bounds(self) -> Array:
        """Low and high for each unknown. The loads are as given, so a bounded force needs no limit."""
        equilibrium, bounds = self.equilibrium, self.search.bounds()
        for force, column in equilibrium.force_columns.items():
            bounds[column] = np.clip(floats([force.low, force.high]) / equilibrium.unit, -ENDLESS, ENDLESS)
        bounds[GROWTH] = 0, ENDLESS
        return bounds

    @cached_property
    def _known(self) -> Array | None:
        """The unknowns that are held outside a window. The safest state leaves most room at its ends."""
        state = self.search.safest(self.limits).state
        return self.equilibrium.unknowns(state) if isinstance(state, State) else None
