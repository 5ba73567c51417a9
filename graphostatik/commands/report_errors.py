"""Telling the user which file an error belongs to."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from graphostatik.errors import GraphostatikError, ModelError


@contextmanager
def blamed_on(source: str) -> Iterator[None]:
    try:
        yield
    except ModelError as error:
        raise ModelError(*error.problems, source=error.source or source) from None
    except GraphostatikError as error:
        raise ModelError(*(("", line) for line in str(error).splitlines()), source=source) from None


def complain(error: object) -> None:
    for line in str(error).splitlines():
        print(f"error: {line}", file=sys.stderr)
