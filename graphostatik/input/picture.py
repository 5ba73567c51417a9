"""The [picture] table: a photograph or a scan to lay under the form diagram."""

import io
import math
import warnings
from typing import Any, Self

from pydantic import Field, PrivateAttr, model_validator

from graphostatik.input.files import File, Unreadable, content, reading
from graphostatik.input.table import Mistake, Table
from graphostatik.input.units import Number, Point

LARGEST, MOST_PIXELS = 100, 120_000_000  # MB
KEPT = 4000  # pixels along its longer side


class Picture(Table):
    """A picture under the form diagram, placed by two of its pixels and the points, in m, where they lie."""

    file: File
    pixels: tuple[tuple[Number, Number], tuple[Number, Number]] = Field(description="From its top left corner")
    points: tuple[Point, Point] = Field(description="The same two, m")
    fade: Number = Field(default=0.35, ge=0, lt=1, description="Towards white")
    _image: Any = PrivateAttr(default=None)
    _shrunk: float = PrivateAttr(default=1.0)

    @property
    def image(self) -> tuple[Any, float]:
        """The picture, upright as a viewer shows it, and its size against the file's."""
        return self._image, self._shrunk

    @model_validator(mode="after")
    def _read(self) -> Self:
        if self._image is None:
            with reading("file", self.file):
                self._image, self._shrunk = _opened(content(self.file, LARGEST))
        width, height = (round(side / self._shrunk) for side in self._image.size)
        if not all(-1 <= u <= width + 1 and -1 <= v <= height + 1 for u, v in self.pixels):
            raise Mistake("pixels", f"must lie in the picture, which is {width} × {height}")
        for key, least in (("pixels", 5), ("points", 1e-3)):
            if math.dist(*getattr(self, key)) < least:
                raise Mistake(key, "the two lie too close to place the picture")
        return self


def _opened(data: bytes) -> tuple[Any, float]:
    from PIL import Image, ImageOps

    too_many = Unreadable(f"has more than {MOST_PIXELS // 10**6} million pixels")
    try:
        with warnings.catch_warnings(action="ignore"):
            image: Any = Image.open(io.BytesIO(data), formats=("JPEG", "PNG", "TIFF", "BMP", "WEBP", "GIF"))
            if image.width * image.height > MOST_PIXELS:
                raise too_many
            longest = max(image.size)
            if image.mode.startswith("I"):  # sixteen bits of grey
                image = image.convert("I").point(lambda value: value / 256).convert("L")
            image.draft("RGB", (KEPT, KEPT))
            image = image.convert("RGBA") if image.mode in ("1", "P") else image
            image.thumbnail((KEPT, KEPT))
            image = ImageOps.exif_transpose(image).convert("RGBA")
    except Image.DecompressionBombError:
        raise too_many from None
    except Unreadable:
        raise
    except (OSError, ValueError, SyntaxError):
        raise Unreadable("is no JPEG, PNG, TIFF, BMP, WebP or GIF picture that can be read") from None
    on_white = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image).convert("RGB")
    return on_white, max(image.size) / longest
