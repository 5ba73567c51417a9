"""What the results of every kind have."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from graphostatik.errors import DegenerateError, ModelError


class Result(ABC):
    model: Any

    @abstractmethod
    def _data(self) -> dict[str, Any]: ...

    def to_dict(self) -> dict[str, Any]:
        """The results as `solve --json` prints them."""
        return {"kind": self.model.kind, "title": self.model.title} | self._data()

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
