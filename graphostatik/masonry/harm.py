"""The mechanism on which a pattern of live load does most work, in a structure of members."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, Indices, floats
from graphostatik.masonry.criteria import CRITERIA, Criterion, Terms, Way
from graphostatik.masonry.equilibrium import GROWTH, LOAD, Equilibrium, Forms
from graphostatik.masonry.pieces import OnMember, OnNode, Outcome, Pattern, Pieces, Trial, needed_level
from graphostatik.masonry.program import ProgramColumn, Repeated
from graphostatik.masonry.structure import MOMENT, Member, Node
from graphostatik.masonry.windows import AT_REST, Window, Windows

GREATEST_UNKNOWN = 1e3  # times the greatest load
FEWEST_MEMBERS = 12  # of a structure in which windows are tried


def trials(
    equilibrium: Equilibrium, pieces: Pieces, way: Way, standing: Pattern | None = None
) -> Callable[[float], Trial]:
    """The trial of a pattern, for each level of one way of failing. The structure carries all other loads.

    If it is told which pieces are `standing`, and so may all be there at once, a long structure is tried in windows.
    """
    loaded = _Loaded(equilibrium, pieces, way)
    return lambda level: _Trials(loaded, level, standing).tried


class _Joints(NamedTuple):
    """Some joints of one member: (N, Q, M/d, 1) as `forms` in the unknowns, and as the `effects` of its `pieces`."""

    terms: Terms
    forms: Array
    columns: Indices
    pieces: Indices
    effects: Array

    @staticmethod
    def of(forms: Forms, pieces: Pieces, criterion: Criterion) -> "_Joints":
        member = forms.member
        unloaded = OnMember(np.zeros(0, np.intp), member.examined, np.zeros((0, len(member.examined), 3)), floats([]))
        acting = pieces.on_members.get(member, unloaded)
        rows = np.searchsorted(member.examined, acting.joints)
        one = np.zeros_like(forms.normal[rows])
        one[:, LOAD] = 1
        effects = member.scaled_at(acting.joints, acting.wrenches)
        return _Joints(
            terms=criterion(member, acting.joints),
            forms=floats([forms.normal[rows], forms.shear[rows], forms.moment[rows], one]),
            columns=forms.columns,
            pieces=acting.pieces,
            effects=np.concatenate([effects, np.zeros_like(effects[:1])]),
        )


class _Loaded:
    """What all trials of one way of failing share."""

    def __init__(self, equilibrium: Equilibrium, pieces: Pieces, way: Way) -> None:
        self.equilibrium, self.windows = equilibrium, Windows(equilibrium)
        self.joints = {member: _Joints.of(forms, pieces, CRITERIA[way]) for member, forms in equilibrium.forms.items()}
        self.on_nodes = _on_nodes(equilibrium, pieces)
        self._acting_on: list[tuple[Member | Node, Indices]] = [(on.node, on.pieces) for on in self.on_nodes]
        self._acting_on += [(member, on.pieces) for member, on in pieces.on_members.items()]
        self._pieces = np.concatenate([np.zeros(0, np.intp), *(acting for _, acting in self._acting_on)])
        self._bodies = np.arange(len(self._acting_on)).repeat([len(acting) for _, acting in self._acting_on])
        largest = max(np.abs(joints.effects[:MOMENT]).sum(axis=2).max() for joints in self.joints.values())
        self.bounds = np.tile(GREATEST_UNKNOWN * (1 + largest) * floats([-1, 1]), (equilibrium.count + LOAD, 1))
        for force, column in equilibrium.force_columns.items():
            self.bounds[column] = np.clip(floats([force.low, force.high]) / equilibrium.unit, *self.bounds[column])

    def windows_around(self, changed: Pattern) -> Iterator[Window]:
        """The windows that hold all that these pieces act on."""
        places = np.bincount(self._bodies[changed[self._pieces]]).nonzero()[0]
        return self.windows.around(self._acting_on[place][0] for place in places)


class _Found(NamedTuple):
    """The `outcome` of a pattern, and the unknowns `z` that go with it. It `reaches_beyond` its window or not."""

    outcome: Outcome
    z: Array
    reaches_beyond: bool


class _Trials:
    """The trials at one level.

    In a long structure most patterns differ from no load, or from all of it, only on a few members. Such a one is
    tried in a window, and all else keeps its state under that plain pattern.
    """

    def __init__(self, loaded: _Loaded, level: float, standing: Pattern | None) -> None:
        self.loaded, self.level, self.standing = loaded, level, standing
        self._programs: dict[Window, _Mechanisms] = {}
        self._plain: dict[bytes, _Found] = {}
        self._limits = {member: _Limits.of(joints, level) for member, joints in loaded.joints.items()}

    def tried(self, pattern: Pattern) -> Outcome:
        whole = self.loaded.windows.whole
        if self.standing is not None and len(whole.members) >= FEWEST_MEMBERS:
            plain = self.standing & (2 * np.count_nonzero(pattern) > np.count_nonzero(self.standing))
            for window in self.loaded.windows_around(changed := pattern != plain):
                if plain.tobytes() not in self._plain:
                    self._plain[plain.tobytes()] = self._program(whole).tried(plain)
                known = self._plain[plain.tobytes()]
                found = self._program(window).tried(pattern, known.z)
                if found.outcome.excess <= known.outcome.excess:
                    # The plain pattern's mechanism governs, unless the change does work on it.
                    if not known.outcome.harm[changed].any():
                        return known.outcome
                elif not found.reaches_beyond:
                    return found.outcome
        return self._program(whole).tried(pattern).outcome

    def _program(self, window: Window) -> "_Mechanisms":
        if window not in self._programs:
            limits = [self._limits[member] for member in window.members]
            self._programs[window] = _Mechanisms(self.loaded, window, limits, self.level)
        return self._programs[window]


class _Limits(NamedTuple):
    """The limits on some `joints` at one level: their `terms`, their `rows` in the unknowns, and the loads' `work`."""

    joints: _Joints
    terms: Array
    rows: Array
    work: Array

    @staticmethod
    def of(joints: _Joints, level: float) -> "_Limits":
        terms = joints.terms.fixed - level * joints.terms.eased
        rows = np.einsum("ltj,tjc->ljc", terms, joints.forms).reshape(-1, len(joints.columns))
        work = rows[:, LOAD].copy()
        rows[:, LOAD] = 1
        return _Limits(joints, terms, rows[:, :GROWTH], work)


class _Mechanisms:
    """The dual of "make the greatest excess over the limits least", at one level and in one window.

    Its unknowns are how far each limit is opened, how each node moves, and what holds the unknowns of the structure to
    their bounds. A pattern changes only its costs, so each solution starts from the last.
    """

    def __init__(self, loaded: _Loaded, window: Window, members: list[_Limits], level: float) -> None:
        self.window, self.members, self.level = window, members, level
        self.places = [window.place_of(member.joints.columns) for member in members]
        excess = len(window.columns) + LOAD  # the row that holds the sum of the openings at one
        columns = [ProgramColumn(one.rows, places[:GROWTH]) for one, places in zip(members, self.places, strict=True)]
        work = [member.work for member in members]
        self.ends = np.cumsum([0, *map(len, work)]).tolist()
        for equation in (loaded.equilibrium.equations[row] for row in window.equations):
            places = window.place_of(equation.columns)
            columns.append(ProgramColumn(equation.row[None, places < excess], places[places < excess], low=-math.inf))
            work.append(equation.row[places == excess])
        first = {node: self.ends[-1] + 3 * i for i, node in enumerate(window.nodes)}
        self.on_nodes = [(first[on.node], on.pieces, on.wrenches) for on in loaded.on_nodes if on.node in first]
        self.held = self.ends[-1] + len(window.equations) + 2 * window.held
        both_ways = floats([[-1], [1]])
        columns += [ProgramColumn(both_ways, place) for place in np.arange(excess)[:, None]]
        self.work = np.concatenate([*work, (loaded.bounds[window.columns[:LOAD]] * (1, -1)).ravel()])
        self.program = Repeated(columns, np.append(np.zeros(excess), 1))

    def tried(self, pattern: Pattern, outside: Array | None = None) -> _Found:
        """What a pattern does, while the unknowns that the window holds have the values that they have `outside`."""
        work, live = self.work.copy(), []
        for start, member in zip(self.ends, self.members, strict=False):
            there = pattern[member.joints.pieces].nonzero()[0]
            live.append(member.joints.effects[..., there].sum(axis=2))
            if len(there):
                work[start : start + len(member.work)] += (member.terms * live[-1]).sum(axis=1).ravel()
        for row, acting, effects in self.on_nodes:
            work[row : row + 3] += effects @ pattern[acting]
        if outside is not None:
            values = outside[self.window.columns[self.window.held]]
            work[self.held], work[self.held + 1] = values, -values
        motion, multipliers = self.program.maximise(work)

        z = np.append(-multipliers[:-1], [1, 0])  # the structure's unknowns are this program's multipliers
        harm, easing = np.zeros(len(pattern)), 0.0
        for member, start, places, forces in zip(self.members, self.ends, self.places, live, strict=False):
            opened, joints = motion[start : start + len(member.work)].reshape(len(member.terms), 1, -1), member.joints
            if len(at := np.flatnonzero(opened.any(axis=(0, 1)))):
                harm[joints.pieces] += np.einsum(
                    "tj,tjp->p", (opened * member.terms).sum(axis=0)[:, at], joints.effects[:, at]
                )
                easing += float((opened * joints.terms.eased * (joints.forms @ z[places] + forces)).sum())
        for row, acting, effects in self.on_nodes:
            harm[acting] += motion[row : row + 3] @ effects
        excess = float(work @ motion)
        reaches_beyond = bool((np.abs(motion[self.held] - motion[self.held + 1]) > AT_REST).any())
        return _Found(Outcome(excess, needed_level(self.level, excess, easing), harm), z, reaches_beyond)


def _on_nodes(equilibrium: Equilibrium, pieces: Pieces) -> list[OnNode]:
    """The pieces on each node, with what they add to its three equations."""
    handed = [OnNode(m.end, on.pieces, on.hands_on) for m, on in pieces.on_members.items() if m.end is not None]
    return [on._replace(wrenches=equilibrium.balanced(on.node, on.wrenches)) for on in handed + pieces.on_nodes]
