"""The pattern of live load that does a structure most harm.

The structure's limits are convex in the loads, so the worst pattern has each piece either whole or absent. For one
pattern, a linear program finds the mechanism on which the loads do most work. For that mechanism, the worst pattern is
the pieces that do work on it. The two are found by turns until neither changes. That ends at a pattern which no small
change makes worse, so it is started from many patterns, and the worst of the ends is taken.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, Indices, floats
from graphostatik.masonry.criteria import Criterion, Terms
from graphostatik.masonry.equilibrium import GROWTH, LOAD, Equilibrium, Forms
from graphostatik.masonry.pieces import OnMember, OnNode, Pattern, Pieces
from graphostatik.masonry.program import ProgramColumn, Repeated
from graphostatik.masonry.structure import MOMENT

GREATEST_UNKNOWN = 1e3  # times the greatest load
MOST_ROUNDS, MOST_TURNS = 10, 12
FIRST_STARTS = 3
MEETING = 0.03  # a climb that differs from an earlier one in less than this share of the strips would end as that did
SETTLED = 5e-3  # a level that changes by less than this share is final
FAR = 1.5  # once the level has changed by this factor, all starts are tried again
GREATEST_STEP = 4.0  # the factor by which the level may change in one round
RIVALS, MOST_RIVALS = 0.98, 3  # patterns that come this near to the worst are returned with it
TWINS = 1e-6  # two patterns whose levels differ by less are mirror images


class Outcome(NamedTuple):
    """The `excess` over the limits under a `pattern`, and an estimate of the `level` that would just remove it."""

    pattern: Pattern
    excess: float
    level: float


def worst_patterns(
    equilibrium: Equilibrium,
    pieces: Pieces,
    criterion: Criterion,
    starts: Sequence[Pattern],
    level: float,
    rounds: int = MOST_ROUNDS,
) -> list[Pattern]:
    """The pattern that needs the highest level, and its near rivals. The structure carries all other loads.

    Each round starts from the level that the worst pattern so far needs. The first few `starts` find that level
    roughly, and only then are all tried. One round alone settles whether `level` suffices.
    """
    forms = [_Joints.of(forms, pieces, criterion) for forms in equilibrium.forms.values()]
    patterns, all_tried_at, near = starts[:FIRST_STARTS], math.inf, False
    for remaining in reversed(range(rounds)):
        if (near and not 1 / FAR < level / all_tried_at < FAR) or (not remaining and all_tried_at == math.inf):
            patterns, all_tried_at = [*patterns, *starts], level
        ends = _Mechanisms(equilibrium, pieces, forms, level).climb(patterns)
        change, level = ends[0].level / level, ends[0].level
        near, patterns = 1 / FAR < change < FAR, [end.pattern for end in ends if end.level > level / FAR]
        if abs(change - 1) < SETTLED and all_tried_at < math.inf:
            break
    rivals = [ends[0]]
    for end in ends[1:]:
        if RIVALS * level <= end.level < (1 - TWINS) * rivals[-1].level:
            rivals.append(end)
    return [end.pattern for end in rivals[:MOST_RIVALS]]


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
        self.pieces, self.members, self.level, self.count = pieces, members, level, equilibrium.count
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

    def climb(self, starts: Sequence[Pattern]) -> list[Outcome]:
        """The ends that are reached from these starts, the worst first. Two climbs that meet go on as one."""
        strips = self.pieces.strips
        slack = MEETING * strips.sum() / len(self.pieces.on_members)
        weights = np.where(strips, 1, slack + 1)
        seen, ends = np.zeros((0, len(strips)), bool), []
        for pattern in starts:
            path = []
            while not ((seen != pattern) @ weights <= slack).any():
                path.append(pattern)
                outcome, harm = self._tried(pattern)
                pattern = self.pieces.most_harmful(harm)
                if len(path) == MOST_TURNS or any(np.array_equal(pattern, before) for before in path):
                    ends.append(outcome)
                    break
            seen = np.vstack([seen, *path])
        return sorted(ends, key=lambda end: (-round(math.log(end.level), 7), -round(end.excess, 9)))

    def _tried(self, pattern: Pattern) -> tuple[Outcome, Array]:
        """The outcome of a pattern, and the work that each piece does on its mechanism."""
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
        needed = self.level + excess / max(easing, 1e-12)
        return Outcome(pattern, excess, min(max(needed, self.level / GREATEST_STEP), self.level * GREATEST_STEP)), harm


def _on_nodes(equilibrium: Equilibrium, pieces: Pieces) -> list[tuple[int, Indices, Array]]:
    """For some pieces on a node: the first of the node's three equations, the pieces, and what they add to those."""
    handed = [OnNode(m.end, on.pieces, on.hands_on) for m, on in pieces.on_members.items() if m.end is not None]
    rows = {node: 3 * i for i, node in enumerate(equilibrium.structure.nodes)}
    return [(rows[node], acting, equilibrium.balanced(node, loads)) for node, acting, loads in handed + pieces.on_nodes]
