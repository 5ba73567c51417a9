"""Quantities: a bare number in the model's own unit, or a string with a unit."""

import re
from collections.abc import Callable
from typing import Annotated, Any

from pydantic import BeforeValidator, WithJsonSchema

from graphostatik.errors import nearest
from graphostatik.input.imperial import in_inches

GRAVITY = 9.80665e-3  # kN to a kilogram
FOOT, INCH, POUND = 0.3048, 0.0254, 0.45359237 * GRAVITY
SMALLEST, LARGEST = 1e-30, 1e9  # of any value but zero

_LENGTHS = {"m": 1.0, "dm": 0.1, "cm": 0.01, "mm": 0.001, "ft": FOOT, "in": INCH}
_FORCES = {"kN": 1.0, "N": 1e-3, "MN": 1e3, "kg": GRAVITY, "kp": GRAVITY, "t": 1e3 * GRAVITY, "Mp": 1e3 * GRAVITY}
_FORCES |= {"lb": POUND, "lbf": POUND, "kip": 1e3 * POUND}


def _length_to_the(mark: str, power: int) -> dict[str, float]:
    return {name + mark: size**power for name, size in _LENGTHS.items()}


def _force_per_length(power: int) -> dict[str, float]:
    mark = ["", "", "²", "³"][power]
    return {f"{f}/{name}{mark}": kN / m**power for f, kN in _FORCES.items() for name, m in _LENGTHS.items()}


def _force_times_length(mark: str, power: int) -> dict[str, float]:
    return {f"{f}{name}{mark}": kN * m**power for f, kN in _FORCES.items() for name, m in _LENGTHS.items()}


_PRESSURES = _force_per_length(2) | {
    "Pa": 1e-3,
    "kPa": 1.0,
    "MPa": 1e3,
    "GPa": 1e6,
    "psf": POUND / FOOT**2,
    "psi": POUND / INCH**2,
}

# For each kind of quantity, what each unit is in the model's own.
UNITS = {
    "length": _LENGTHS,
    "force": _FORCES,
    "line load": _force_per_length(1),
    "moment": _force_times_length("", 1),
    "stiffness": _force_times_length("²", 2),
    "pressure": _PRESSURES,
    "stress": {"MPa": 1.0} | {name: size / 1e3 for name, size in _PRESSURES.items()},
    "unit weight": _force_per_length(3) | {"pcf": POUND / FOOT**3},
    "angle": {"°": 1.0, "deg": 1.0, "gon": 0.9, "rad": 57.29577951308232},
    "area": _length_to_the("²", 2),
    "section modulus": _length_to_the("³", 3),
    "second moment": _length_to_the("⁴", 4),
    "temperature": {"K": 1.0, "°C": 1.0},
    "number": {},
}
_QUANTITY = re.compile(r"\s*([-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d+)?)\s*([^\d.,].*?)?\s*")


def quantity(value: Any, kind: str) -> float:
    """A value in the model's unit for its kind.

    >>> quantity("882 cm", "length"), round(quantity("1600 kg/m³", "unit weight"), 2)
    (8.82, 15.69)
    """
    if isinstance(value, bool) or not (isinstance(value, str) or hasattr(value, "__float__")):
        raise ValueError(f"must be a number, not {_described(value)}")
    if not isinstance(value, str):
        if not abs(value) <= LARGEST or 0 < abs(value) < SMALLEST:
            raise ValueError("must be a finite number of a size that a building can have")
        return float(value)
    if kind == "length" and (inches := in_inches(value)) is not None:
        return quantity(float(f"{inches * INCH:.15g}"), kind)
    match = _QUANTITY.fullmatch(value.replace("−", "-"))
    if not match:
        raise ValueError(f'"{value}" is not a number with a unit')
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", match[1]):
        point, plain = match[1].replace(",", "."), match[1].replace(",", "")
        raise ValueError(f'"{value}" may mean {point} or {plain}; write one of these')
    size = _unit(match[2], kind) if match[2] else 1.0
    return quantity(float(f"{float(match[1].replace(',', '.')) * size:.15g}"), kind)


def _unit(written: str, kind: str) -> float:
    name = re.sub(r"\^?([234])$", lambda power: "²³⁴"[int(power[1]) - 2], "".join(written.split()))
    for known, size in UNITS[kind].items():
        if known.lower() == name.lower():
            return size
    if not UNITS[kind]:
        raise ValueError(f'takes no unit, but has "{written}"')
    hint = nearest(name, UNITS[kind]) if len(UNITS[kind]) < 10 else f"try {next(iter(UNITS[kind]))}"
    raise ValueError(f'"{written}" is no unit of {kind}; {hint}')


def _described(value: Any) -> str:
    return {bool: "true or false", dict: "a table", list: "a list"}.get(type(value), repr(value))


def _reader(kind: str) -> Callable[[Any], float]:
    return lambda value: quantity(value, kind)


NUMBER_OR_TEXT = WithJsonSchema({"type": ["number", "string"]})
Length = Annotated[float, BeforeValidator(_reader("length")), NUMBER_OR_TEXT]
Kilonewtons = Annotated[float, BeforeValidator(_reader("force")), NUMBER_OR_TEXT]
Stress = Annotated[float, BeforeValidator(_reader("stress")), NUMBER_OR_TEXT]
UnitWeight = Annotated[float, BeforeValidator(_reader("unit weight")), NUMBER_OR_TEXT]
Angle = Annotated[float, BeforeValidator(_reader("angle")), NUMBER_OR_TEXT]
Number = Annotated[float, BeforeValidator(_reader("number")), NUMBER_OR_TEXT]
LineLoad = Annotated[float, BeforeValidator(_reader("line load")), NUMBER_OR_TEXT]
Pressure = Annotated[float, BeforeValidator(_reader("pressure")), NUMBER_OR_TEXT]
Area = Annotated[float, BeforeValidator(_reader("area")), NUMBER_OR_TEXT]
Modulus = Annotated[float, BeforeValidator(_reader("section modulus")), NUMBER_OR_TEXT]
Inertia = Annotated[float, BeforeValidator(_reader("second moment")), NUMBER_OR_TEXT]
Kelvin = Annotated[float, BeforeValidator(_reader("temperature")), NUMBER_OR_TEXT]


def _pair(value: Any) -> Any:
    value = value.tolist() if hasattr(value, "tolist") else value
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise ValueError("must be a pair, as [2.5, 0.0], with decimal points and not commas")
    return value


Point = Annotated[tuple[Length, Length], BeforeValidator(_pair)]
Vector = Annotated[tuple[Kilonewtons, Kilonewtons], BeforeValidator(_pair)]
