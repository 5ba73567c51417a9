"""A photograph under the form diagram."""

import io

import numpy as np

from graphostatik.drawing.view import View
from graphostatik.errors import ModelError
from graphostatik.geometry.plane import Array, xy
from graphostatik.input.picture import Picture

PIXELS = 2000  # along its longer side


def underlay(view: View, picture: Picture, low: Array, high: Array) -> None:
    """Draw a picture, turned and scaled by its two known points, and cut to the box from `low` to `high`."""
    from PIL import Image

    image, shrunk = picture.image
    p, q = (complex(u, -v) * shrunk for u, v in picture.pixels)
    a, b = (complex(x, y) for x, y in picture.points)
    scale = (q - p) / (b - a)  # from the vault to the picture, with y up in both
    corners = a + (np.array([0, image.width, -1j * image.height, image.width - 1j * image.height]) - p) / scale
    covered = xy(corners.real, corners.imag)
    low, high = np.maximum(low, covered.min(axis=0)), np.minimum(high, covered.max(axis=0))
    if (high - low).min() <= 0:
        raise ModelError(("picture.points", "they put the picture beside the vault; are they in metres?"))
    step = max(float((high - low).max()) / PIXELS, 1 / abs(scale))
    size = np.maximum(np.rint((high - low) / step), 1)
    (across, down), start = (high - low) / size * (scale, -1j * scale), p + (complex(low[0], high[1]) - a) * scale
    matrix = across.real, down.real, start.real, -across.imag, -down.imag, -start.imag
    cut = image.transform(
        tuple(map(int, size)), Image.Transform.AFFINE, matrix, Image.Resampling.BICUBIC, fillcolor="white"
    )
    faded = Image.blend(cut, Image.new("RGB", cut.size, "white"), picture.fade)
    faded.save(file := io.BytesIO(), "JPEG", quality=85)
    view.picture(low, high, file.getvalue())
