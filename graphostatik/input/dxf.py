"""The line work of a DXF drawing, flattened, with its blocks resolved."""

import io
import logging
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from graphostatik.errors import nearest
from graphostatik.geometry.plane import Array, floats
from graphostatik.input.files import Unreadable, content
from graphostatik.input.units import UNITS
from graphostatik.phrase import Phrase, phrase

LARGEST = 50  # MB
DEEPEST, MOST_ENTITIES, MOST_POINTS = 16, 100_000, 2_000_000
DRAWING_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 14: "dm"}
STEP = np.radians(0.25)  # of an arc, to one chord
NAMED_LAYERS = 8  # in a note
SPLINE_FRAME = 16  # the flag of a polyline's vertex that only steers its spline


@dataclass(eq=False)
class LineWork:
    """`curves` and `texts` by layer, in metres. `skipped` counts all else by its type."""

    unit: str
    curves: dict[str, list[Array]] = field(default_factory=dict)
    texts: list[tuple[str, Array]] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)

    def on(self, layers: Sequence[str]) -> list[Array]:
        return [curve for layer in layers for curve in self.curves[layer]]

    def layer(self, name: str) -> str:
        found = [layer for layer in self.curves if layer.lower() == name.lower()]
        if not found:
            raise Unreadable(f'has no lines on a layer "{name}"; {nearest(name, list(self.curves)[:30])}')
        return found[0]

    def notes(self, name: str, layers: Sequence[str], unused: int = 0) -> list[Phrase]:
        notes = [phrase("dxf-read", file=name, unit=self.unit, layers=", ".join(layers[:NAMED_LAYERS]))]
        if self.skipped:
            notes.append(
                phrase("dxf-skipped", kinds=", ".join(f"{n} × {kind}" for kind, n in sorted(self.skipped.items())[:12]))
            )
        if others := [layer for layer in self.curves if layer not in layers]:
            notes.append(phrase("dxf-layers", layers=abridged(others, NAMED_LAYERS)))
        if unused:
            notes.append(phrase("dxf-unused", count=unused))
        return notes


def abridged(names: Sequence[str], most: int) -> str:
    return ", ".join([*names[:most], "…"] if len(names) > most else names)


def line_work(path: Path, unit: str | None, layer: str = "") -> LineWork:
    """Layers that are off or frozen are skipped, unless one is the `layer` asked for."""
    data = content(path, LARGEST)
    if data.startswith(b"AC10"):
        raise Unreadable("is a DWG file; save it as DXF")
    logger = logging.getLogger("ezdxf")
    level = logger.level
    try:
        logger.setLevel(logging.CRITICAL)
        document = _document(data)
        if not (unit := unit or DRAWING_UNITS.get(document.units)):
            raise Unreadable('states no unit that is usual in building; give one, as unit = "mm"')
        work = _collected(document, LineWork(unit), layer)
    except Unreadable:
        raise
    except Exception as error:  # a damaged file makes ezdxf fail in many ways
        raise Unreadable(f"is no DXF file that can be read ({type(error).__name__}: {str(error)[:80]})") from None
    finally:
        logger.setLevel(level)
    if not work.curves:
        raise Unreadable("holds no lines, arcs or outlines in its model space")
    return _laid_flat(work)


def _document(data: bytes) -> Any:
    from ezdxf import recover
    from ezdxf.document import Drawing
    from ezdxf.lldxf.tagger import binary_tags_loader

    if data.startswith(b"AutoCAD Binary DXF"):
        return Drawing.load(binary_tags_loader(data))
    if b"EOF" not in data[-2000:]:
        raise Unreadable("is no DXF file, or is cut short")
    return recover.read(io.BytesIO(data.removeprefix(b"\xef\xbb\xbf")))[0]


def _collected(document: Any, work: LineWork, wanted: str) -> LineWork:
    hidden = {layer.dxf.name.lower() for layer in document.layers if layer.is_off() or layer.is_frozen()}
    hidden.discard(wanted.lower())
    size, points = UNITS["length"][work.unit], 0
    for count, (entity, layer, place) in enumerate(_entities(document.modelspace(), "0", np.eye(4), 0)):
        if count >= MOST_ENTITIES or points > MOST_POINTS:
            raise Unreadable(
                f"holds more than {MOST_ENTITIES} entities or {MOST_POINTS} points; export the section alone"
            )
        kind = entity.dxftype()
        if layer.lower() in hidden or entity.dxf.get("invisible"):
            work.skipped[f"{kind} (hidden)"] += 1
        elif kind in ("TEXT", "MTEXT"):
            at = entity.dxf.insert if kind == "MTEXT" else entity.ocs().to_wcs(entity.get_placement()[1])
            work.texts.append((entity.plain_text().strip(), (floats([*at, 1]) @ place)[:3] * size))
            work.skipped[kind] += 1
        elif len(curve := _flattened(entity)) > 1:
            points += len(curve)
            work.curves.setdefault(layer, []).append((curve @ place[:3, :3] + place[3, :3]) * size)
        elif kind != "INSERT":
            work.skipped[kind] += 1
    return work


def _entities(entities: Iterable[Any], inherited: str, place: Array, depth: int) -> Iterator[tuple[Any, str, Array]]:
    """Each with its layer and its matrix. What a block has on layer 0 takes the layer of its insert."""
    if depth > DEEPEST:
        raise Unreadable(f"its blocks are nested more than {DEEPEST} deep, or contain themselves")
    for entity in entities:
        layer = entity.dxf.layer if entity.dxf.is_supported("layer") else "0"
        layer = inherited if layer == "0" else layer
        if entity.dxftype() != "INSERT":
            yield entity, layer, place
            continue
        if entity.mcount > MOST_ENTITIES:
            raise Unreadable(f"repeats a block more than {MOST_ENTITIES} times")
        for insert in entity.multi_insert() if entity.mcount > 1 else [entity]:
            yield insert, layer, place
            yield from _entities(entity.block() or (), layer, floats(list(insert.matrix44().rows())) @ place, depth + 1)


def _flattened(entity: Any) -> Array:
    kind = entity.dxftype()
    if kind == "LINE":
        return floats([entity.dxf.start.xyz, entity.dxf.end.xyz])
    if kind in ("ARC", "CIRCLE", "ELLIPSE"):
        if kind == "ELLIPSE":
            start, end = entity.dxf.start_param, entity.dxf.end_param
        else:
            start, end = np.radians([entity.dxf.start_angle, entity.dxf.end_angle] if kind == "ARC" else [0, 360])
        sweep = (end - start) % (2 * np.pi)
        sweep = sweep if sweep > 1e-9 else 2 * np.pi
        angles = start + np.linspace(0, sweep, max(int(sweep / STEP), 8) + 1)
        return floats([point.xyz for point in entity.vertices(angles if kind == "ELLIPSE" else np.degrees(angles))])
    if kind == "SPLINE":
        spline = entity.construction_tool()
        return floats([point.xyz for point in spline.approximate(min(max(720, 8 * spline.count), 5000))])
    if kind == "LWPOLYLINE" or (kind == "POLYLINE" and (entity.is_2d_polyline or entity.is_3d_polyline)):
        return _polyline(entity)
    return np.zeros((0, 3))


def _polyline(entity: Any) -> Array:
    if entity.dxftype() == "LWPOLYLINE":
        corners = [point.xyz for point in entity.vertices_in_wcs()]
        bulges = [bulge for (bulge,) in entity.get_points("b")]
    else:
        kept = [
            (point.xyz, vertex.dxf.bulge)
            for point, vertex in zip(entity.points_in_wcs(), entity.vertices, strict=True)
            if not vertex.dxf.flags & SPLINE_FRAME
        ]
        corners, bulges = [corner for corner, _ in kept], [bulge for _, bulge in kept]
    if entity.is_closed:
        corners += corners[:1]
    points, up = floats(corners), floats(entity.ocs().uz.xyz)
    pieces, count = [points[:1]], 0
    for start, end, bulge in zip(points, points[1:], bulges, strict=False):
        if abs(bulge) > 1e-9:
            half = 2 * np.arctan(bulge)
            angles = np.linspace(-half, half, max(int(2 * abs(half) / STEP), 8) + 1)[1:-1, None]
            across = np.cross(end - start, up) * (np.cos(angles) - np.cos(half))
            pieces.append((start + end) / 2 + ((end - start) * np.sin(angles) + across) / (2 * np.sin(half)))
            if (count := count + len(angles)) > MOST_POINTS:
                break
        pieces.append(end[None])
    return np.vstack(pieces) if len(points) else np.zeros((0, 3))


def _laid_flat(work: LineWork) -> LineWork:
    """A drawing lies in the x-y plane, unless it stands upright in the x-z or the y-z plane."""
    points = np.vstack(work.on(list(work.curves)))
    if not np.abs(points).max() < 1e9:
        raise Unreadable("has coordinates beyond any building")
    spread = np.ptp(points, axis=0)
    axes = [0, 1] if spread[:2].min() > 1e-3 * spread[2] or not spread[2] else [int(np.argmax(spread[:2])), 2]
    work.curves = {layer: [curve[:, axes] for curve in curves] for layer, curves in work.curves.items()}
    work.texts = [(words, at[axes]) for words, at in work.texts]
    return work
