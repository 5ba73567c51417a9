"""The mechanism on which a pattern of live load does most work, in a structure of members."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, Indices, floats
from graphostatik.masonry.criteria import CRITERIA, Criterion, Terms, Way
from graphostatik.masonry.equilibrium import GROWTH, LOAD, Equilibrium, Forms
from graphostatik.masonry.pieces import OnMember, OnNode, Outcome, Pattern, Pieces, Trial, needed_level
from graphostatik.masonry.program import ProgramColumn, Repeated
from graphostatik.masonry.structure import MOMENT

GREATEST_UNKNOWN = 1e3  # times the greatest load


def trials(equilibrium: Equilibrium, pieces: Pieces, way: Way) -> Callable[[float], Trial]:
    """The trial of a pattern, for each level of one way of failing. The structure carries all other loads."""
    members = [_Joints.of(forms, pieces, CRITERIA[way]) for forms in equilibrium.forms.values()]
    return lambda level: _Mechanisms(equilibrium, pieces, members, level).tried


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


class _Mechanisms:
    """The dual of "make the greatest excess over the limits least", at one level.

    Its unknowns are how far each limit is opened, how each node moves, and what holds the unknowns of the structure to
    their bounds. A pattern changes only its costs, so each solution starts from the last.
    """

    def __init__(self, equilibrium: Equilibrium, pieces: Pieces, members: list[_Joints], level: float) -> None:
        self.members, self.level, self.count = members, level, equilibrium.count
        self.limits = [member.terms.fixed - level * member.terms.eased for member in members]
        excess = self.count + LOAD  # the row that holds the sum of the openings at one
        columns, work = [], []
        for member, limits in zip(members, self.limits, strict=True):
            rows = np.einsum("ltj,tjc->ljc", limits, member.forms).reshape(-1, len(member.columns))
            work.append(rows[:, LOAD].copy())
            rows[:, LOAD] = 1
            columns.append(ProgramColumn(rows[:, :GROWTH], member.columns[:GROWTH]))
        self.ends = np.cumsum([0, *map(len, work)])
        for equation in equilibrium.equations:
            assert equation.columns is not None
            unknown = equation.columns < excess
            columns.append(ProgramColumn(equation.row[None, unknown], equation.columns[unknown], low=-math.inf))
            work.append(equation.row[equation.columns == excess])
        self.on_nodes = _on_nodes(equilibrium, pieces)
        largest = max((np.abs(member.effects[:MOMENT]).sum(axis=2).max() for member in members), default=0.0)
        bounds = np.tile(GREATEST_UNKNOWN * (1 + largest) * floats([-1, 1]), (excess, 1))
        for force, column in equilibrium.force_columns.items():
            bounds[column] = np.clip(floats([force.low, force.high]) / equilibrium.unit, *bounds[column])
        for column, (low, high) in enumerate(bounds):
            columns.append(ProgramColumn(floats([[-1], [1]]), np.array([column])))
            work.append(floats([low, -high]))
        self.work = np.concatenate(work)
        self.program = Repeated(columns, np.append(np.zeros(excess), 1))

    def tried(self, pattern: Pattern) -> Outcome:
        work, nodes = self.work.copy(), self.ends[-1]
        live = [member.effects @ pattern[member.pieces] for member in self.members]
        for start, limits, forces in zip(self.ends, self.limits, live, strict=False):
            more = (limits * forces).sum(axis=1).ravel()
            work[start : start + len(more)] += more
        for row, acting, effects in self.on_nodes:
            work[nodes + row : nodes + row + 3] += effects @ pattern[acting]
        motion, multipliers = self.program.maximise(work)

        z = np.append(-multipliers[:-1], [1, 0])  # the structure's unknowns are this program's multipliers
        harm, easing = np.zeros(len(pattern)), 0.0
        for member, start, limits, forces in zip(self.members, self.ends, self.limits, live, strict=False):
            opened = motion[start : start + limits.shape[0] * limits.shape[2]].reshape(len(limits), 1, -1)
            if opened.any():
                harm[member.pieces] += np.einsum("tj,tjp->p", (opened * limits).sum(axis=0), member.effects)
                easing += float((opened * member.terms.eased * (member.forms @ z[member.columns] + forces)).sum())
        for row, acting, effects in self.on_nodes:
            harm[acting] += motion[nodes + row : nodes + row + 3] @ effects
        excess = float(work @ motion)
        return Outcome(excess, needed_level(self.level, excess, easing), harm)


def _on_nodes(equilibrium: Equilibrium, pieces: Pieces) -> list[tuple[int, Indices, Array]]:
    """The pieces on each node, with the first of that node's three equations and what they add to those."""
    handed = [OnNode(m.end, on.pieces, on.hands_on) for m, on in pieces.on_members.items() if m.end is not None]
    rows = {node: 3 * i for i, node in enumerate(equilibrium.structure.nodes)}
    return [(rows[node], acting, equilibrium.balanced(node, loads)) for node, acting, loads in handed + pieces.on_nodes]
