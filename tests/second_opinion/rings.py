"""The outline of a ring, from the keys of `[arch]`."""

import numpy as np

STEPS = 8  # points to a voussoir


def curve(arch, u):
    """Points of the intrados, for u from 0 to 1."""
    span, shape, lift = arch["span"], arch["shape"], arch.get("right_springing", 0)
    rise = span / 2 if shape == "semicircular" else arch.get("rise", 0)
    if shape in ("segmental", "semicircular"):
        chord, slope = np.hypot(span, lift), np.arctan2(lift, span)
        along, above = rise * np.sin(slope), rise * np.cos(slope)  # a point of the circle, seen from the chord's middle
        below = (chord**2 / 4 - along**2 - above**2) / (2 * above)
        angle = np.arctan2(chord / 2, below) * (2 * u - 1)
        local = chord / 2 + np.hypot(chord / 2, below) * (np.sin(angle) + 1j * np.cos(angle)) - 1j * below
        return local * np.exp(1j * slope)
    if shape == "elliptical":
        return span / 2 * (1 - np.cos(np.pi * u)) + 1j * rise * np.sin(np.pi * u)
    assert shape in ("parabolic", "flat")
    return span * u + 1j * (4 * rise * u * (1 - u) + lift * u)


def faces(arch, s, origin=(0, 0)):
    """The points of intrados and extrados at the shares s of the intrados' length."""
    fine = np.linspace(0, 1, 801)
    length = np.r_[0, np.cumsum(abs(np.diff(curve(arch, fine))))]
    u = np.interp(s, length / length[-1], fine)
    inner = curve(arch, u) + complex(*origin)
    tangent = curve(arch, u + 1e-6) - curve(arch, u - 1e-6)
    depth = arch["thickness"]
    if isinstance(depth, dict):
        depth = depth["crown"] + (depth["springing"] - depth["crown"]) * abs(2 * s - 1)
    outer = inner + 1j * tangent / abs(tangent) * depth
    return tuple(np.c_[face.real, face.imag].round(8) for face in (inner, outer))
