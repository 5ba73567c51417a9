"""The collapse of one structure under many growing loads in turn, such as a train at each of its positions."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, Indices, floats
from graphostatik.masonry.equilibrium import GROWTH, LOAD, Forms, State
from graphostatik.masonry.limits import Limits
from graphostatik.masonry.program import Equation, Limit, Optimum, Run, optimum
from graphostatik.masonry.search import ENDLESS, Search
from graphostatik.masonry.structure import MOMENT, Member, Node, Structure
from graphostatik.masonry.windows import AT_REST, Window, Windows

Loads = Mapping[Node | Member, Array]  # a wrench on each node, and one for each joint of a member, as in its `loads`


class Motion(NamedTuple):
    """By how much a further wrench would lower a collapse factor, as three numbers to multiply it with.

    `joints` has the place of a member in the structure, one of its joints, and those numbers for a wrench that the
    joint carries. `nodes` has them by the place of each node that moves.
    """

    joints: list[tuple[int, int, Array]]
    nodes: dict[int, Array]


class Swept(NamedTuple):
    """The collapse `factor` of a `structure`: zero if it falls anyway, and infinite without a mechanism."""

    structure: Structure
    factor: float
    motion: Callable[[], Motion] = lambda: Motion([], {})


class _Setting(NamedTuple):
    """What the programs in one window share. Each starts where the last ended."""

    bounds: Array
    start: Array
    run: Run


class Sweep:
    """The `structure` must stand within the `limits` under its own loads. Each collapse is sought in a window first."""

    def __init__(self, structure: Structure, limits: Limits) -> None:
        assert not limits.zones
        assert all(member.solid is None for member in structure.members)
        self.structure, self.limits, self._search = structure, limits, Search(structure, long=True)
        self._equilibrium = self._search.equilibrium
        self._windows = Windows(self._equilibrium)
        self._settings: dict[Window, _Setting] = {}
        self._limits: dict[Member, list[Limit]] = {}

    def collapse(self, growing: Loads, fixed: Loads) -> Swept:
        """The greatest multiple of the `growing` loads, beside the structure's own and some further `fixed` ones."""
        largest = max((float(np.abs(loads[..., :MOMENT]).max()) for loads in growing.values()), default=0.0)
        if not largest:
            return Swept(self.structure, math.inf)
        scale = self._equilibrium.unit / largest
        further = {GROWTH: {body: scale * loads for body, loads in growing.items()}, LOAD: fixed}
        for window in self._windows.around([*growing, *fixed]):
            if self._known is not None and (swept := self._collapse_in(window, further, scale)):
                return swept
        return self._collapse_in(self._windows.whole, further, scale) or Swept(self.structure, 0.0)

    def _collapse_in(self, window: Window, further: Mapping[int, Loads], scale: float) -> Swept | None:
        """The collapse, unless the window has no state, or its mechanism reaches beyond it."""
        if window not in self._settings:
            self._settings[window] = self._setting(window)
        bounds, start, run = self._settings[window]
        limits: list[Limit] = []
        owners: list[Member] = []  # of each limit
        for member in window.members:
            columns = window.place_of(self._equilibrium.forms[member].columns)
            limits += [Limit(limit.rows, columns) for limit in self._limits_in(member, further)]
            owners += [member] * (len(limits) - len(owners))
        cost = np.zeros(len(bounds))
        cost[GROWTH] = -1
        found = optimum(cost, bounds, limits, start, self._equations(window, further), run=run)
        if found is None:
            return None
        start[:], binds = found.z, np.abs(found.reduced_costs) > AT_REST
        if binds[window.held].any():
            return None
        greatest = np.abs(found.z[:LOAD][binds[:LOAD]]).max(initial=0)
        if greatest >= self.structure.greatest or max(greatest, found.z[GROWTH]) > ENDLESS / 2:
            return Swept(self.structure, math.inf)
        factor = scale * float(found.z[GROWTH])
        return Swept(self.structure, factor, partial(self._motion, window, owners, found, scale))

    def _setting(self, window: Window) -> _Setting:
        bounds, start = self._bounds[window.columns], self._equilibrium.guess[window.columns]
        if not window.is_whole and self._known is not None:
            start = self._known[window.columns]
            bounds[window.held] = start[window.held, None]
        return _Setting(bounds, start, Run())

    def _limits_in(self, member: Member, further: Mapping[int, Loads]) -> list[Limit]:
        """The limits of a member under further loads, which are given by the place of their multiplier."""
        forms = self._equilibrium.forms[member]
        if not (acting := {place: loads[member] for place, loads in further.items() if member in loads}):
            if member not in self._limits:
                self._limits[member] = list(self.limits.in_member(forms))
            return self._limits[member]
        normal, shear, moment = maps = floats([forms.normal, forms.shear, forms.moment])
        maps[..., list(acting)] += member.scaled_at(member.examined, floats(list(acting.values()))[:, member.examined])
        return list(self.limits.in_member(Forms(member, normal, shear, moment, forms.columns)))

    def _equations(self, window: Window, further: Mapping[int, Loads]) -> list[Equation]:
        """The equations of a window's nodes, with the further loads on them and those that members hand to them."""
        equilibrium, found = self._equilibrium, []
        for node, places in zip(window.nodes, window.equations.reshape(-1, 3), strict=True):
            rows = floats([equilibrium.equations[place].row for place in places])
            columns: Indices = np.asarray(equilibrium.equations[places[0]].columns)
            for multiplier, loads in further.items():
                acting = [loads[member][-1] for member, joint in equilibrium.meeting[node] if joint and member in loads]
                if acting := acting + ([loads[node]] if node in loads else []):
                    terms = equilibrium.balanced(node, floats(acting)).sum(axis=1, keepdims=True)
                    rows[:, columns == equilibrium.count + multiplier] += terms
            columns = window.place_of(columns)
            found += [Equation(row, 0.0, columns) for row in rows]
        return found

    def _motion(self, window: Window, owners: Sequence[Member], found: Optimum, scale: float) -> Motion:
        """The mechanism, from the dual values. A wrench in a joint acts on its limits as the same reaction would."""
        structure, joints, nodes = self.structure, [], {}
        for limit, joint, row, dual in found.binding():
            member = owners[limit]
            opening = -scale * dual * np.linalg.solve(member.basis, row[:3])
            joints.append((structure.members.index(member), int(member.examined[joint]), opening))
        for node, place, duals in zip(
            window.nodes, window.equations[::3], found.duals_of_equations.reshape(-1, 3), strict=True
        ):
            if duals.any():
                nodes[place // 3] = -scale * duals @ self._equilibrium.balanced(node, np.eye(3))
        return Motion(joints, nodes)

    @cached_property
    def _bounds(self) -> Array:
        """Low and high for each unknown. The loads are as given, so a bounded force needs no limit."""
        equilibrium, bounds = self._equilibrium, self._search.bounds()
        for force, column in equilibrium.force_columns.items():
            bounds[column] = np.clip(floats([force.low, force.high]) / equilibrium.unit, -ENDLESS, ENDLESS)
        bounds[GROWTH] = 0, ENDLESS
        return bounds

    @cached_property
    def _known(self) -> Array | None:
        """The unknowns that are held outside a window. The safest state leaves most room at its ends."""
        state = self._search.safest(self.limits).state
        return self._equilibrium.unknowns(state) if isinstance(state, State) else None
