"""What the results of every kind have."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from graphostatik.drawing.language import in_english
from graphostatik.errors import DegenerateError, ModelError
from graphostatik.phrase import Phrase


class Result(ABC):
    model: Any

    @abstractmethod
    def _data(self) -> dict[str, Any]: ...

    def to_dict(self) -> dict[str, Any]:
        """The results as `solve --json` prints them."""
        words = {"notes": list(map(in_english, self.model.notes())), "warnings": list(map(in_english, self.warnings))}
        return {"kind": self.model.kind, "title": self.model.title} | self._data() | words

    @property
    def warnings(self) -> list[Phrase]:
        return list(self.model.warnings())

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.model.title!r}>"

    def _repr_html_(self) -> str:
        from graphostatik.summary import summary_html  # it draws on the plates, which draw on the results

        return summary_html(self)


@contextmanager
def blame(key: str, cause: str = "") -> Iterator[None]:
    """A construction that fails is the fault of this key."""
    try:
        yield
    except DegenerateError as error:
        raise ModelError((key, cause or str(error))) from None
