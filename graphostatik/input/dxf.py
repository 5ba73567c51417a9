"""The line work of a DXF drawing, with its blocks resolved, and the choice of the layers that give a shape."""

import logging
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from graphostatik.errors import DegenerateError, nearest
from graphostatik.geometry.drawing_plane import DrawingPlane, planes_of
from graphostatik.geometry.plane import Array, floats
from graphostatik.input.dxf_curves import MOST_POINTS, flattened
from graphostatik.input.dxf_opening import opened
from graphostatik.input.fields import Layers
from graphostatik.input.files import Unreadable, content
from graphostatik.input.units import UNITS
from graphostatik.phrase import Phrase, phrase

LARGEST = 50  # MB
DEEPEST, MOST_ENTITIES, MOST_LAYERS = 16, 100_000, 30
DRAWING_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 14: "dm", 21: "ft"}  # the last is the US survey foot
NAMED_LAYERS = 8  # in a note
Shape = TypeVar("Shape")


class Reading(NamedTuple, Generic[Shape]):
    """The `shape` that these `layers` give in this `plane`."""

    shape: Shape
    layers: list[str]
    plane: DrawingPlane


@dataclass(eq=False)
class LineWork:
    """The `curves` and `texts` of a drawing, in space and in m.

    `name` is that of its file, and `skipped` counts all other entities by their type.

    The layers that are `wide` have polylines with a width. `remarks` are on the file as a whole.
    """

    name: str
    unit: str
    remarks: list[Phrase]
    curves: dict[str, list[Array]] = field(default_factory=dict)
    texts: list[tuple[str, Array]] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)
    wide: set[str] = field(default_factory=set)

    def on(self, layers: Sequence[str]) -> list[Array]:
        return [curve for layer in layers for curve in self.curves[layer]]

    def chosen(
        self, wanted: Layers, make: Callable[[list[Array]], Shape], upright: Callable[[Shape], bool] = lambda _: True
    ) -> Reading[Shape]:
        """Make a shape from the layers that are named, or the only one that gives a shape, or else all together.

        In a leaning plane, the view in which the shape is `upright` counts.
        """
        names, found = list(self.curves), []
        listed = abridged(names, MOST_LAYERS)
        for name in names if not wanted and 1 < len(names) <= MOST_LAYERS else ():
            with suppress(DegenerateError):
                found.append(self._read([name], make, upright))
        if len(found) > 1 or (not wanted and len(names) > MOST_LAYERS):
            raise Unreadable(f"it is unclear which layer is meant; choose one with layer, from {listed}")
        try:
            return found[0] if found else self._read(list(map(self._layer, _listed(wanted))) or names, make, upright)
        except DegenerateError as error:
            raise Unreadable(f"{error}; its layers are {listed}" if len(names) > 1 else str(error)) from None

    def notes(self, reading: Reading[Any], unused: int = 0) -> list[Phrase]:
        layers, plane = reading.layers, reading.plane
        notes = [phrase("dxf-read", file=self.name, unit=self.unit, layers=", ".join(layers[:NAMED_LAYERS]))]
        if self.skipped:
            kinds = abridged([f"{n} × {kind}" for kind, n in sorted(self.skipped.items())], 12)
            notes.append(phrase("dxf-skipped", kinds=kinds))
        if others := [layer for layer in self.curves if layer not in layers]:
            notes.append(phrase("dxf-layers", layers=abridged(others, NAMED_LAYERS)))
        if unused:
            notes.append(phrase("dxf-unused", count=unused))
        if plane.angle or plane.levels:
            notes.append(
                phrase("dxf-levels") if plane.levels else phrase("dxf-plane", angle=plane.angle, axis=plane.up)
            )
        if self.wide.intersection(layers):
            notes.append(phrase("doubt-wide", file=self.name))
        return [*notes, *self.remarks]

    def _read(
        self, layers: list[str], make: Callable[[list[Array]], Shape], upright: Callable[[Shape], bool]
    ) -> Reading[Shape]:
        curves, found, faults = self.on(layers), [], []
        for plane in planes_of(curves):
            try:
                found.append(Reading(make([plane.flat(curve) for curve in curves]), layers, plane))
            except DegenerateError as error:
                faults.append(error)
            if found and upright(found[-1].shape):
                return found[-1]
        if not found:
            raise faults[0]
        return found[0]

    def _layer(self, name: str) -> str:
        found = [layer for layer in self.curves if layer.casefold() == name.casefold()]
        if not found:
            raise Unreadable(f'has no lines on a layer "{name}"; {nearest(name, list(self.curves)[:30])}')
        return found[0]


def abridged(names: Sequence[str], most: int) -> str:
    return ", ".join([*names[:most], "…"] if len(names) > most else names)


def _listed(layers: Layers) -> list[str]:
    return list(dict.fromkeys(filter(None, [layers] if isinstance(layers, str) else layers)))


def line_work(path: Path, unit: str | None, wanted: Layers = "") -> LineWork:
    """Read the line work of a DXF file. Layers that are off or frozen are skipped, unless they are `wanted`."""
    data = content(path, LARGEST)
    if data.startswith(b"AC10"):
        raise Unreadable("is a DWG file; save it as DXF")
    logger = logging.getLogger("ezdxf")
    level = logger.level
    try:
        logger.setLevel(logging.CRITICAL)
        document, remarks = opened(data, path.name)
        if not (unit := unit or DRAWING_UNITS.get(document.units)):
            raise Unreadable('states no unit that is usual in building; give one, as unit = "mm"')
        work = _collected(document, LineWork(path.name, unit, remarks), _listed(wanted))
    except Unreadable:
        raise
    except Exception as error:  # a damaged file makes ezdxf fail in many ways
        raise Unreadable(f"is no DXF file that can be read ({type(error).__name__}: {str(error)[:80]})") from None
    finally:
        logger.setLevel(level)
    if not work.curves:
        hidden = "; some are on hidden layers" if any("hidden" in kind for kind in work.skipped) else ""
        raise Unreadable(f"holds no lines, arcs or outlines in its model space{hidden}")
    if not np.abs(np.vstack(work.on(list(work.curves)))).max() < 1e9:
        raise Unreadable("has coordinates beyond any building")
    return work


class _Placed(NamedTuple):
    """An entity on its `layer`, the `matrix` of its block, and whether that block is `shown`."""

    entity: Any
    layer: str
    matrix: Array
    shown: bool


def _collected(document: Any, work: LineWork, wanted: Sequence[str]) -> LineWork:
    """Collect a document's entities by layer.

    The letter case of a layer's name does not count, and it is spelled as in the table of layers.
    """
    table = {layer.dxf.name.casefold(): layer for layer in document.layers}
    spelled, hidable = {key: layer.dxf.name for key, layer in table.items()}, table.keys() - map(str.casefold, wanted)
    frozen, off = {key for key in hidable if table[key].is_frozen()}, {key for key in hidable if table[key].is_off()}
    size, points, top = UNITS["length"][work.unit], 0, _Placed(None, "0", np.eye(4), shown=True)
    for count, (entity, written, matrix, shown) in enumerate(_entities(document.modelspace(), top, frozen, 0)):
        if count >= MOST_ENTITIES or points > MOST_POINTS:
            raise Unreadable(
                f"holds more than {MOST_ENTITIES} entities or {MOST_POINTS} points; export the section alone"
            )
        kind, layer = entity.dxftype(), spelled.setdefault(written.casefold(), written)
        if kind == "INSERT":
            if shown:
                _remark_on_the_insert(entity, work)
        elif not shown or layer.casefold() in off:
            work.skipped[f"{kind} (hidden)"] += 1
        elif kind in ("TEXT", "MTEXT"):
            at = entity.dxf.insert if kind == "MTEXT" else entity.ocs().to_wcs(entity.get_placement()[1])
            work.texts.append((entity.plain_text().strip(), (floats([*at, 1]) @ matrix)[:3] * size))
            work.skipped[kind] += 1
        elif len(curve := flattened(entity)) > 1:
            points += len(curve)
            work.curves.setdefault(layer, []).append((curve @ matrix[:3, :3] + matrix[3, :3]) * size)
            if getattr(entity, "has_width", False):
                work.wide.add(layer)
        else:
            work.skipped[kind] += 1
    return work


def _remark_on_the_insert(insert: Any, work: LineWork) -> None:
    if (block := insert.block()) is not None and block.block.is_xref:
        work.skipped["XREF"] += 1
    clipped = phrase("doubt-clipped", file=work.name)
    if insert.has_extension_dict and "ACAD_FILTER" in insert.get_extension_dict() and clipped not in work.remarks:
        work.remarks.append(clipped)


def _entities(entities: Iterable[Any], block: _Placed, frozen: Collection[str], depth: int) -> Iterator[_Placed]:
    """The entities, with their blocks resolved. What a block has on layer 0 takes the layer of its insert.

    An insert on a frozen layer hides all that it holds. One on a layer that is only off does not, as in CAD programs.
    """
    if depth > DEEPEST:
        raise Unreadable(f"its blocks are nested more than {DEEPEST} deep, or contain themselves")
    for entity in entities:
        layer = entity.dxf.layer if entity.dxf.is_supported("layer") else "0"
        layer = block.layer if layer == "0" else layer
        invisible = entity.dxf.is_supported("invisible") and entity.dxf.invisible
        placed = _Placed(entity, layer, block.matrix, block.shown and not invisible and layer.casefold() not in frozen)
        if entity.dxftype() != "INSERT":
            yield placed
            continue
        if entity.mcount > MOST_ENTITIES:
            raise Unreadable(f"repeats a block more than {MOST_ENTITIES} times")
        for insert in entity.multi_insert() if entity.mcount > 1 else [entity]:
            yield placed
            matrix = floats(list(insert.matrix44().rows())) @ block.matrix
            yield from _entities(entity.block() or (), placed._replace(matrix=matrix), frozen, depth + 1)
