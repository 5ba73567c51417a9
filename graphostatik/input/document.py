"""The top level of a model file."""

from pathlib import Path
from typing import Any

from pydantic import Field, PrivateAttr, field_validator

from graphostatik.input.idle import idle_keys
from graphostatik.input.plate_settings import PlateSettings
from graphostatik.input.plausible import doubts
from graphostatik.input.table import Table, Whole, Words
from graphostatik.phrase import Phrase

FORMAT = 1


class Document(Table):
    """The base of every kind of model, with the keys that they all have."""

    kind: str
    format: Whole = Field(default=FORMAT, ge=1, description="The version of the file format")
    title: Words = Field(default="", max_length=300)
    plate: PlateSettings = Field(default_factory=lambda: PlateSettings())
    _of_its_text: tuple[Phrase, ...] = PrivateAttr(default=())  # warnings on how its own file was decoded

    def measured(self) -> list[Any]:
        """The numbers that were read from other files."""
        return [number for table in self.tables() for number in table.read_numbers()]

    def notes(self) -> list[Phrase]:
        """The notes on how the other files were read, and on what was skipped."""
        return [note for table in self.tables() for note in table.read_notes() if not _is_a_doubt(note)]

    def warnings(self) -> list[Phrase]:
        entries = dict(self.entries(implied=("span",)))
        of_files = [note for table in self.tables() for note in table.read_notes() if _is_a_doubt(note)]
        return [
            *self._of_its_text,
            *of_files,
            *doubts(entries, masonry=self.kind in ("arch", "arcade", "dome", "cross-vault")),
            *idle_keys(self.kind, entries),
        ]

    @field_validator("format")
    @classmethod
    def _readable(cls, number: int) -> int:
        if number > FORMAT:
            raise ValueError(f"format {number} is newer than format {FORMAT}, which this release reads; upgrade")
        return number


def files_of(model: Document) -> list[Path]:
    """The other files that a model reads."""
    return [value for table in model.tables() for _, value in table if isinstance(value, Path)]


def _is_a_doubt(note: Phrase) -> bool:
    """Whether a reader's remark is a warning and no mere note. Its key says so."""
    return note.key.startswith("doubt-")
