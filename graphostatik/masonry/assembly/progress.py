"""A sign of life in the terminal while a large assembly is searched."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

LARGE = 300  # stones
AFTER = 2.0  # seconds
_COUNT: ContextVar[Callable[[], object] | None] = ContextVar("count", default=None)


@contextmanager
def showing_progress(stones: int) -> Iterator[None]:
    """Show a count of the programs that are solved. How many it will take is not known beforehand."""
    if stones < LARGE:
        yield
        return
    from tqdm import tqdm  # it is slow to load

    with tqdm(
        desc=f"{stones} stones", unit=" searches", file=sys.stderr, disable=None, leave=False, delay=AFTER
    ) as bar:
        token = _COUNT.set(bar.update)
        try:
            yield
        finally:
            _COUNT.reset(token)


def one_more() -> None:
    """Count one program, if progress is being shown."""
    if count := _COUNT.get():
        count()
