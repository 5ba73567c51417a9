"""The base of all tables of a model: they are frozen, forgive letter case, and report every mistake by its key."""

import json
import re
from collections.abc import Collection, Iterator, Mapping
from html import escape
from pathlib import Path
from textwrap import shorten
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self, get_args, get_origin

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    GetCoreSchemaHandler,
    ModelWrapValidatorHandler,
    PrivateAttr,
    ValidationError,
    model_validator,
)
from pydantic.fields import FieldInfo

from graphostatik.errors import ModelError, nearest
from graphostatik.input.units import quantity
from graphostatik.phrase import Phrase


class Mistake(ValueError):
    """The error that a table's validator raises to blame one of its keys."""

    def __init__(self, key: str, cause: str) -> None:
        super().__init__(cause)
        self.key = key


class Dump(dict[str, Any]):
    """The values of a table within the output of `model_dump`, which lists defaults and derived values too."""


def _whole(value: Any) -> int:
    number = quantity(value, "number")
    if not number.is_integer():
        raise ValueError("must be a whole number")
    return int(number)


def _printable(text: str) -> str:
    """The text with spaces for control characters, which cannot be lettered and which XML mostly forbids."""
    return " ".join(re.sub("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", " ", text).split())


def _choice(value: Any) -> Any:
    return re.sub(r"[ _]", "-", value.strip().lower()) if isinstance(value, str) else value


Whole = Annotated[int, BeforeValidator(_whole)]
Words = Annotated[str, AfterValidator(_printable)]
CHOICE = BeforeValidator(_choice)

if TYPE_CHECKING:
    from pydantic._internal._model_construction import ModelMetaclass

    class _Reporting(ModelMetaclass):
        """The metaclass as mypy sees it, which leaves a table's arguments unchecked.

        Under pydantic's own, mypy would hold them to the types that they are converted to, and refuse "38 cm" for a
        length or a list for a tuple.
        """

else:

    class _Reporting(type(BaseModel)):
        """Turns pydantic's error into ours when a table is built by hand; nested tables do not pass here."""

        def __call__(cls, **values):
            try:
                return super().__call__(**values)
            except ValidationError as error:
                raise ModelError(*_problems(cls, error)) from None


class Table(BaseModel, metaclass=_Reporting):
    """A table of a model file, which knows which of its keys were given.

    `model_dump` lists every key, given or not. Such a dump is recognised when it comes back: it has all keys, and a
    None somewhere, which no TOML file can hold. Its defaults then do not count as given. A validator needs to do
    nothing for this, except to call `follows` for a key that it derives and `require` for one that has a default.
    """

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        validate_by_name=True,
        use_attribute_docstrings=False,
        defer_build=True,
    )
    _from_a_dump: bool = PrivateAttr(default=False)

    @classmethod
    def __get_pydantic_core_schema__(cls, source: type[BaseModel], handler: GetCoreSchemaHandler, /) -> Any:
        schema = handler(source)
        _serialize_once(schema)
        return schema

    @model_validator(mode="wrap")
    @classmethod
    def _without_dumped_defaults(cls, values: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        if not _is_a_dump(cls, values):
            return handler(values)
        fields = {key: field for name, field in cls.model_fields.items() for key in (name, field.alias)}
        stated = {key: value for key, value in values.items() if not _is_default(value, fields.get(key))}
        table = handler(_marked(stated))
        table._from_a_dump = True
        return table

    @model_validator(mode="before")
    @classmethod
    def _any_case(cls, values: Any) -> Any:
        if not isinstance(values, Mapping):
            return values
        known = {key.lower(): key for key in _keys(cls)}
        found: dict[str, Any] = {}
        for written, value in values.items():
            key = known.get(str(written).lower(), str(written))
            if key in found:
                raise Mistake(key, "is given twice")
            found[key] = value
        return found

    def __eq__(self, other: object) -> bool:
        """Whether two tables have the same values, and have read the same numbers from other files."""
        if not isinstance(other, Table):
            return NotImplemented
        return type(self) is type(other) and self._contents() == other._contents()

    def _contents(self) -> list[Any]:
        factors = [value for value in (self.__pydantic_private__ or {}).values() if isinstance(value, float)]
        return [*(getattr(self, name) for name in type(self).model_fields), factors, self.read_numbers()]

    def replace(self, **changes: Any) -> Self:
        """A validated copy with some values changed."""
        return type(self)(**{key: as_given(getattr(self, key)) for key in self.model_fields_set} | changes)

    def tables(self) -> Iterator["Table"]:
        """This table, and all tables within it."""
        yield self
        for value in self.__dict__.values():
            for item in value if isinstance(value, tuple) and value and isinstance(value[0], Table) else [value]:
                if isinstance(item, Table):
                    yield from item.tables()

    def read_numbers(self) -> list[Any]:
        return []

    def read_notes(self) -> list[Phrase]:
        return []

    def entries(self, prefix: str = "", implied: Collection[str] = ()) -> Iterator[tuple[str, Any]]:
        """Each value that was given or whose key is `implied`, by its whole key, as ("fill[1].top", 3.5)."""
        for name, field in type(self).model_fields.items():
            value, key = getattr(self, name), prefix + (field.alias or name)
            if isinstance(value, Table):
                yield from value.entries(f"{key}.", implied)
            elif isinstance(value, tuple) and value and isinstance(value[0], Table):
                for i, table in enumerate(value, 1):
                    yield from table.entries(f"{key}[{i}].", implied)
            elif isinstance(value, Path):
                yield key, value.name
            elif self.given(name) or (name in implied and value is not None):
                dumped = self.model_dump(include={name}, mode="json", exclude_unset=self.given(name), warnings=False)
                yield key, dumped[name]

    def _repr_html_(self) -> str:
        cells = [(key, json.dumps(value, ensure_ascii=False)) for key, value in self.entries()]
        rows = "".join(
            f'<tr><th>{escape(key)}</th><td style="text-align:left">{escape(shorten(value, 300))}</td></tr>'
            for key, value in cells
        )
        return f'<table class="tex2jax_ignore mathjax_ignore">{rows}</table>'

    def given(self, key: str) -> bool:
        return key in self.model_fields_set and getattr(self, key) is not None

    def refuse(self, keys: str, reason: str) -> None:
        """Complain about any of these space-separated keys that is given, since it would have no effect."""
        for key in keys.split():
            if self.given(key):
                raise Mistake(key.rstrip("_"), reason)

    def follows(self, keys: str, reason: str) -> None:
        """Refuse these space-separated keys, which the table derives itself. A dump may list them, to no effect."""
        if self._from_a_dump:
            self.model_fields_set.difference_update(keys.split())
        self.refuse(keys, reason)

    def require(self, key: str, reason: str) -> None:
        """Complain unless this key is given. In a dump, its default counts as given."""
        if self._from_a_dump:
            self.model_fields_set.add(key)
        if not self.given(key):
            raise Mistake(key.rstrip("_"), reason)


def as_given(value: Any) -> Any:
    """The value of a key, with the names of load cases in the letter case in which they were `written`."""
    if isinstance(value, dict):
        return {as_given(key): item for key, item in value.items()}
    return getattr(value, "written", value) if isinstance(value, str) else value


def _serialize_once(schema: Any) -> None:
    """Stop pydantic from serializing a key with a PlainValidator twice, and warning that its tuple is now a list."""
    if isinstance(schema, dict):
        if schema.get("type") == "function-plain" and schema.get("serialization", {}).get("type") == "function-wrap":
            schema["serialization"].pop("return_schema", None)
        schema = list(schema.values())
    for part in schema if isinstance(schema, list) else ():
        _serialize_once(part)


def _is_a_dump(table: type[Table], values: Any) -> bool:
    return (
        isinstance(values, Mapping)
        and all(name in values or field.alias in values for name, field in table.model_fields.items())
        and (isinstance(values, Dump) or _holds_none(values))
    )


def _holds_none(value: Any) -> bool:
    if isinstance(value, Mapping):
        return any(map(_holds_none, value.values()))
    return any(map(_holds_none, value)) if isinstance(value, list | tuple) else value is None


def _is_default(value: Any, field: FieldInfo | None) -> bool:
    if field is None or field.is_required() or not isinstance(value, str | int | float | list | tuple | dict | None):
        return False
    return bool((tuple(value) if isinstance(value, list) else value) == field.get_default(call_default_factory=True))


def _marked(value: Any) -> Any:
    """A copy in which each table is a `Dump`, so that one without a None is recognised too."""
    if isinstance(value, Mapping):
        return Dump({key: _marked(item) for key, item in value.items()})
    return [_marked(item) for item in value] if isinstance(value, list | tuple) else value


def _keys(table: type[BaseModel]) -> dict[str, Any]:
    return {field.alias or name: field.annotation for name, field in table.model_fields.items()}


def _nested_types(annotation: Any) -> Iterator[Any]:
    yield annotation
    for argument in get_args(annotation):
        yield from _nested_types(argument)


def _problems(root: type[BaseModel], error: ValidationError) -> Iterator[tuple[str, str]]:
    for found in error.errors():
        path, context = list(found["loc"]), found.get("ctx", {})
        siblings: dict[str, Any] = {}
        annotation: Any = root
        for name in (part for part in path if isinstance(part, str)):
            tables = [t for t in _nested_types(annotation) if isinstance(t, type) and issubclass(t, BaseModel)]
            siblings = _keys(tables[0]) if tables else {}
            annotation = siblings.get(name)
        if found["type"] == "extra_forbidden":
            cause = f"unknown key; {nearest(str(path[-1]), siblings)}"
        elif found["type"] == "literal_error":
            choices = [str(c) for t in _nested_types(annotation) if get_origin(t) is Literal for c in get_args(t)]
            cause = f'unknown value "{found["input"]}"; {nearest(str(found["input"]), choices)}'
        elif "error" in context:
            cause = str(context["error"])
            path += [context["error"].key] if isinstance(context["error"], Mistake) else []
        else:
            cause = _CAUSES.get(found["type"]) or re.sub(r"^\w+ should", "must", found["msg"])
        yield "".join(f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in path).lstrip("."), cause


_CAUSES = {
    "missing": "is missing",
    "tuple_type": "must be a list; a list of tables is written with double brackets, as [[load]]",
    "model_type": "must be a table, written with single brackets, as [arch]",
    "string_type": "must be text in quotes",
}
