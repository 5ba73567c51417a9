"""The points of one entity of a DXF drawing, in the coordinates of its block."""

from typing import Any

import numpy as np

from graphostatik.geometry.plane import Array, floats

MOST_POINTS = 2_000_000
STEP = np.radians(0.25)  # of an arc, to one chord
SPLINE_FRAME = 16  # the flag of a polyline's vertex that only steers its spline


def flattened(entity: Any) -> Array:
    """The points along an entity, in the drawing's unit. The array is empty if the entity is no line."""
    kind = entity.dxftype()
    if kind == "LINE":
        return floats([entity.dxf.start.xyz, entity.dxf.end.xyz])
    if kind in ("ARC", "CIRCLE", "ELLIPSE"):
        if kind == "ELLIPSE":
            start, end = entity.dxf.start_param, entity.dxf.end_param
        else:
            start, end = np.radians([entity.dxf.start_angle, entity.dxf.end_angle] if kind == "ARC" else [0, 360])
        if abs(end - start) < 1e-12:  # an arc of no length; a whole turn has angles that differ
            return np.zeros((0, 3))
        sweep = (end - start) % (2 * np.pi)
        sweep = sweep if sweep > 1e-9 else 2 * np.pi
        angles = start + np.linspace(0, sweep, max(int(sweep / STEP), 8) + 1)
        return floats([point.xyz for point in entity.vertices(angles if kind == "ELLIPSE" else np.degrees(angles))])
    if kind == "SPLINE":
        spline = entity.construction_tool()
        knots = floats(spline.knots())[spline.degree : spline.count + 1]  # a corner can lie only at one of these
        even = np.linspace(knots[0], knots[-1], min(max(720, 8 * spline.count), 5000) + 1)
        return floats([point.xyz for point in spline.points(np.union1d(even, knots[:5000]).tolist())])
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
