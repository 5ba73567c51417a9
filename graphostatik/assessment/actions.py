"""The live loads of a problem, cut into the pieces among which the worst pattern is sought."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from graphostatik.assessment.situation import AXLES, Factors, PartLoad, Placing, Stretch
from graphostatik.geometry.plane import Array, Indices
from graphostatik.masonry.pieces import Pattern

# The stretches from which the search starts, as shares of the span; the most likely first.
STARTS = (
    *((0.0, 0.4), (0.3, 0.7), (0.0, 1.0), (0.6, 1.0)),
    *((0.0, 0.2), (0.8, 1.0), (0.0, 0.65), (0.35, 1.0), (0.2, 0.5), (0.5, 0.8), (0.15, 0.85)),
)
STARTS_IN_A_ROW = ((0.0, 1.0), (0.0, 0.45), (0.55, 1.0), (0.3, 0.7))  # on each of several spans
FEW_STARTS = ((0.0, 0.35), (0.3, 0.7), (0.65, 1.0), (0.0, 1.0), (0.0, 0.65), (0.35, 1.0))  # where a trial is slow
EVERY, EVERY_IF_FEW = 4, 10  # the search starts from every so many positions of a train
NO_HARM = 1e-9  # a piece that does less than this share of the greatest harm is left off
Spans = Mapping[int | None, Stretch]  # the extent of each span in its own x, by its number; a single one has None


@dataclass(frozen=True, eq=False)
class Action:
    """A live load that may be absent, by its `number` in the model.

    A distributed one may cover any of the strips between its `bounds` along an `axis`. Any other acts whole, at
    `place` if that matters to the search. The whole loads of one `group` are there together, and whenever any of its
    strips is.
    """

    number: int
    name: str
    case: str
    group: Hashable
    bounds: Array | None = None
    span: int | None = None
    axis: str = "x"
    place: float | None = None

    @property
    def count(self) -> int:
        """The number of its pieces."""
        return 1 if self.bounds is None else len(self.bounds) - 1

    def on(self, stretches: Iterable[Sequence[float]]) -> PartLoad:
        return PartLoad(self.number, self.name, tuple((start, end) for start, end in stretches), self.span, self.axis)


class Train(NamedTuple):
    """The `positions` of the first axle among which the worst is sought, about `step` m apart.

    The `heaviest` axle runs so many m behind the first. Each span's own x starts at one of the `origins`. The search
    starts from some of the positions, and from all that are `likely` to be the worst.
    """

    positions: Array
    step: float
    heaviest: float
    origins: Mapping[int | None, float]
    likely: Sequence[float] = ()


class LiveLoad:
    """The pieces of the `actions` whose case has a factor, and then those of a `train`: one for each position."""

    def __init__(self, actions: Sequence[Action], train: Train | None, spans: Spans, factors: Factors) -> None:
        actions = [action for action in actions if factors.get(action.case)]
        train = train if factors.get(AXLES) else None
        self.actions, self.train, self.spans, self.factors = actions, train, spans, factors
        counts = [action.count for action in actions]
        ends = np.cumsum([0, *counts])
        self.pieces = {action: np.arange(*own) for action, own in zip(actions, pairwise(ends), strict=True)}
        self.of_the_train = ends[-1] + np.arange(len(train.positions) if train else 0)
        self.count = int(ends[-1]) + len(self.of_the_train)

        def numbered(keys: Sequence[Hashable]) -> Indices:
            """For each piece, the number of its action's key. The train has the last."""
            known = list(dict.fromkeys(keys))
            return np.repeat([*map(known.index, keys), len(known)], [*counts, len(self.of_the_train)])

        self.groups = numbered([action.group for action in actions])
        self.cases = numbered([action.case for action in actions])
        self.standing = np.arange(self.count) < ends[-1]
        self.strips = np.zeros(self.count, bool)
        for action, own in self.pieces.items():
            self.strips[own] = action.bounds is not None
        self.whole = self.standing & ~self.strips

    def placing(self, pattern: Pattern) -> Placing:
        parts = []
        for action, own in self.pieces.items():
            if not (there := pattern[own]).all():
                edges = np.flatnonzero(np.diff(there, prepend=False, append=False))
                parts.append(action.on([] if action.bounds is None else action.bounds[edges].reshape(-1, 2).tolist()))
        positions = self.train.positions[pattern[self.of_the_train]] if self.train else []
        return Placing(tuple(parts), float(positions[0]) if len(positions) else None)

    def every_pattern(self, most: int) -> list[Pattern] | None:
        """All patterns, if the loads act whole and in at `most` so many groups."""
        count = len(set(self.groups.tolist()))
        if self.train or self.strips.any() or count > most:
            return None
        return [np.array(there)[self.groups] for there in product((True, False), repeat=count)]

    def most_harmful(self, harm: Array) -> Pattern:
        """The pattern for which the sum of each piece's `harm` is greatest."""
        least = NO_HARM * np.abs(harm).max()
        there = self.whole | (self.strips & (harm > least))
        there &= np.bincount(self.groups, np.where(there, harm, 0))[self.groups] > least
        of_the_train = np.where(self.standing, -np.inf, harm)
        if of_the_train.max() > least:
            there[np.argmax(of_the_train)] = True
        return np.asarray(there)

    def starts(self, spans: Iterable[int | None], *, symmetric: bool, few: bool) -> list[Pattern]:
        """The patterns from which the search for the worst starts.

        They are stretches of these `spans`, every other span, each case alone, all but each case, and places of the
        train. A `symmetric` span needs no stretch whose mirror image is among them.
        """
        in_a_row, found = len(self.spans) > 1, list[Pattern]()
        for start, end in FEW_STARTS if few else STARTS_IN_A_ROW if in_a_row else STARTS:
            for span in () if symmetric and start + end > 1 else spans:
                inside = self._covering({span: (start, end)})
                found += [inside] if few else [inside, inside | self.whole]
                if not few and (in_a_row or (start > 0 and end < 1)):
                    found.append(self.standing & ~inside)
        for first in (0, 1):
            found.append(self._covering(dict.fromkeys(list(self.spans)[first::2], (0.0, 1.0))))
        for case in range(self.cases.max() + 1):
            found += [self.standing & (self.cases == case), self.standing & (self.cases != case)]
        if self.train:
            likely = self.of_the_train[np.isin(self.train.positions, self.train.likely)]
            some = self.of_the_train[:: EVERY_IF_FEW if few else EVERY]
            found += [np.arange(self.count) == piece for piece in (*some, *likely)]
        return list({pattern.tobytes(): pattern for pattern in map(self._with_whole_groups, found)}.values())

    def on_one_stretch(self, span: int | None, stretch: Stretch) -> Pattern:
        """The distributed loads on a share of one span, and all loads that act whole."""
        return np.asarray(self._covering({span: stretch}) | self.whole)

    def _covering(self, stretches: Spans) -> Pattern:
        """The pieces on a stretch of some spans, each given as shares of that span."""
        pattern = np.zeros(self.count, bool)
        for action, own in self.pieces.items():
            places = action.place if action.bounds is None else (action.bounds[1:] + action.bounds[:-1]) / 2
            if action.span in stretches and places is not None:
                left, right = self.spans[action.span]
                if action.axis == "y" and action.bounds is not None:
                    left, right = action.bounds[[0, -1]]
                shares, (start, end) = (places - left) / (right - left), stretches[action.span]
                pattern[own] = (start <= shares) & (shares <= end)
        return pattern

    def _with_whole_groups(self, pattern: Pattern) -> Pattern:
        """A pattern with the whole loads of every group of which anything is there."""
        present = np.bincount(self.groups, pattern)[self.groups] > 0
        return np.asarray(pattern | (present & self.whole))
