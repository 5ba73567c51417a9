"""What the results of every kind have."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Protocol

from graphostatik.assessment.check import Check
from graphostatik.assessment.verdict import Verdict
from graphostatik.errors import DegenerateError, ModelError
from graphostatik.input.document import Document
from graphostatik.language import Language, in_english
from graphostatik.masonry.joints import Joint
from graphostatik.phrase import Phrase
from graphostatik.statics.construction import Construction


@dataclass(frozen=True, eq=False, repr=False)
class Result(ABC):
    """A model's results. The registry hands in `as_html`, since that needs the plates, which results do not know."""

    model: Document
    as_html: Callable[["Result"], str] | None = field(default=None, kw_only=True)

    @abstractmethod
    def _data(self) -> dict[str, Any]: ...

    def to_dict(self) -> dict[str, Any]:
        """The results as `solve --json` prints them."""
        words = {"notes": list(map(in_english, self.notes)), "warnings": list(map(in_english, self.warnings))}
        return {"kind": self.model.kind, "title": self.model.title} | self._data() | words

    @property
    def notes(self) -> list[Phrase]:
        """How the model was read and understood."""
        return self.model.notes()

    @property
    def warnings(self) -> list[Phrase]:
        return list(self.model.warnings())

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.model.title!r}>"

    def _repr_html_(self) -> str | None:
        return self.as_html(self) if self.as_html else None


@dataclass(frozen=True, eq=False, repr=False)
class Constructed(Result):
    """A result that hands out its construction."""

    @abstractmethod
    def constructed(self, say: Language) -> Construction: ...

    @cached_property
    def construction(self) -> Construction:
        """The construction, to read, to move, and to go on from. Adding to it does not change the result."""
        return self.constructed(Language(self.model.plate.lang, on_a_plate=True))


class FoundLine(Protocol):
    """What a thrust line of any kind has, if its `status` is "found". Forces are in kN, and the stress in MPa."""

    @property
    def name(self) -> str: ...
    @property
    def load(self) -> float: ...
    @property
    def H(self) -> float: ...
    @property
    def factor(self) -> float | None: ...
    @property
    def max_eccentricity(self) -> float | None: ...
    @property
    def zone(self) -> str: ...
    @property
    def max_stress(self) -> float | None: ...
    @property
    def max_angle(self) -> float | None: ...
    @property
    def joints(self) -> Sequence[Joint]: ...


@dataclass(frozen=True, eq=False, repr=False)
class MasonryResult(Constructed):
    """The results of any kind of masonry: the `verdict` on the whole, its `checks`, and the `lines` by their names."""

    verdict: Verdict[Any]
    lines: Any

    @property
    def checks(self) -> tuple[Check, ...]:
        return tuple(self.verdict.checks)


@contextmanager
def blame(key: str, cause: str = "") -> Iterator[None]:
    """A construction that fails is the fault of this key."""
    try:
        yield
    except DegenerateError as error:
        raise ModelError((key, cause or str(error))) from None
