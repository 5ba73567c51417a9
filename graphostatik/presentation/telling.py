"""The sentences of the package's own constructions."""

from dataclasses import dataclass

from graphostatik.language import Language
from graphostatik.statics.construction import Construction, Rays, Strings
from graphostatik.statics.elements import Number
from graphostatik.statics.record import Place

MOST_STRINGS = 12  # that get a step each


@dataclass(frozen=True)
class Teller:
    """Puts sentences from the catalogue into a construction. Without a language to `say` them in, it is silent."""

    c: Construction
    say: Language | None

    @staticmethod
    def starting(title: str, say: Language | None, force_unit: str = "kN") -> "Teller":
        """The teller of a new construction, at its first step: what is given."""
        tell = Teller(Construction(title, force_unit=force_unit), say)
        tell.step("given")
        return tell

    def __call__(self, key: str, /, **values: object) -> str:
        """The sentence of a key. A number that follows the construction stays a {name} in it."""
        left = {name: f"{{{name}}}" if isinstance(value, Number) else value for name, value in values.items()}
        return self.say(key, **left) if self.say else ""

    def step(self, name: str, /, **values: object) -> None:
        self.c.step("")
        self.explain(name, **values)

    def explain(self, name: str, /, **values: object) -> None:
        self.c.explain(self(f"step-{name}", **values), **self._numbers(values))

    def conclude(self, key: str, **values: object) -> None:
        self.c.conclude(self(key, **values), **self._numbers(values))

    def funicular(self, rays: Rays, through: Place) -> Strings:
        """Draw a funicular, with a step for each string if they are few."""
        self.step("first-string")
        is_short = len(rays.lines) <= MOST_STRINGS
        return self.c.funicular(rays, through, sentence=self("step-string-n", n="{n}") if is_short else "")

    def _numbers(self, values: dict[str, object]) -> dict[str, Number]:
        return {name: value for name, value in values.items() if self.say and isinstance(value, Number)}
