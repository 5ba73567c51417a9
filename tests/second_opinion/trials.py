"""All comparisons by name. Each takes a seed, and gives an `Outcome`."""

from functools import partial

from . import figures
from .compare import KINDS, verdicts

TRIALS = {kind: partial(verdicts, kind) for kind in KINDS} | {"lines": figures.limit_lines, "train": figures.train}
