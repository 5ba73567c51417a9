"""Telling the user which file an error belongs to."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from graphostatik.errors import GraphostatikError, ModelError
from graphostatik.input.document import Document
from graphostatik.kinds.read import read_model
from graphostatik.language import in_english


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


def loaded(source: str) -> Document:
    """The model, after its notes and warnings have been printed."""
    model = read_model(source)
    for kind, phrases in (("note", model.notes()), ("warning", model.warnings())):
        for words in phrases:
            print(f"{kind}: {source}: {in_english(words)}", file=sys.stderr)
    return model
