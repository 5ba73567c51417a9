"""The errors that graphostatik raises for bad input."""

import difflib
from collections.abc import Iterable


class GraphostatikError(ValueError):
    """Something that the user can mend. The message says what."""


class ModelError(GraphostatikError):
    """A model is wrong. `problems` holds each mistake as (key, cause)."""

    def __init__(self, *problems: tuple[str, str], source: str = "") -> None:
        super().__init__(*problems)
        self.problems = problems
        self.source = source

    def __str__(self) -> str:
        return "\n".join(": ".join(filter(None, (self.source, key, cause))) for key, cause in self.problems)


class PlateError(GraphostatikError):
    """A plate cannot be drawn or saved as asked."""


class ConstructionError(GraphostatikError):
    """A step of a construction cannot be drawn as asked."""


class DegenerateError(ConstructionError):
    """A construction needs the meeting point of two parallel lines."""


def nearest(name: str, valid: Iterable[str]) -> str:
    """A hint to follow the complaint about a wrong name.

    >>> nearest("thikness", ["span", "thickness"])
    'did you mean "thickness"?'
    """
    names = list(valid)
    close = difflib.get_close_matches(name.lower(), names, n=1, cutoff=0.55)
    return f'did you mean "{close[0]}"?' if close else "choose from " + ", ".join(names)


def choose_from(name: str, valid: Iterable[str]) -> str:
    """As `nearest`, but always with all the right names.

    >>> choose_from("ray", ["rays", "legend"])
    'did you mean "rays"? Choose from rays, legend'
    """
    names = list(valid)
    hint = nearest(name, names)
    return f"{hint} Choose from {', '.join(names)}" if hint.endswith("?") else hint


class ModelWarning(UserWarning):
    """A value is possible, but more likely a slip."""
