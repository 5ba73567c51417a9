"""How each role is drawn in each style. Widths and spacings are in mm."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

BLACK, PAPER = "#111111", "#ffffff"
HEAVY = 0.3  # no line this wide may cross a label

# From the bottom up. Masks clear the thin lines and hatching behind a label.
TONE, HATCH, THIN, MASK, LINE, THRUST, MARK, TEXT = range(8)


@dataclass(frozen=True)
class Hatch:
    angle: float
    spacing: float
    dash: tuple[float, ...] = ()
    colour: str = BLACK


@dataclass(frozen=True)
class Pen:
    colour: str | None = None
    width: float = 0
    dash: tuple[float, ...] = ()
    fill: str | None = None
    hatch: Hatch | None = None
    layer: int = LINE


@dataclass(frozen=True)
class Lettering:
    face: str
    size: float
    colour: str


# Hues after Okabe and Ito, darkened to survive a photocopier. Each thrust line has its dashes too.
BLUE, RED, GREEN, GREY = "#0b559f", "#cc4400", "#00795a", "#6b6b6b"
TINTS = (BLUE, "#8a3f8f", "#1f8fc4", "#8a6400", "#27304f", "#b0567c")
DASHES = ((), (3, 1.3), (4.5, 1.2, 0.2, 1.2), (0.2, 1.3), (7, 1.3), (4, 1.1, 0.2, 1.1, 0.2, 1.1))
DASH_DOT = (3.5, 0.8, 0.3, 0.8)
TRIAL = -1  # the tint of auxiliary rays and strings

# What the user can colour, and the roles that follow. A thrust line's colour goes to all that has its tint.
TINTED = ("thrust", "fine", "graph", "ray", "string", "resultant", "hinge", "pole", "point")
ROLES_OF = {
    "loads": ("force", "load", "action", "centroid", "load-line"),
    "reactions": ("reaction",),
    "tension": ("tension", "light-tension"),
    "compression": ("compression", "light-compression"),
    "ring": ("ring", "stone"),
    "fill": ("fill",),
    "walls": ("abutment",),
    "middle-third": ("band", "kern"),
    "excess": ("excess", "halo"),
    "moment": ("moment",),
    "shear": ("shear",),
}
TONED = ("band", "kern", "shear")  # they have an outline, but it is their tone that the user colours
Colours = tuple[tuple[str | int, str], ...]

_FILL_TONES = ("#f7f0dd", "#eef0ec", "#f6e9e2", "#e9f0f2")
_FILL_HATCHES: Sequence[tuple[float, float, tuple[float, ...]]]
_FILL_HATCHES = ((45, 2.0, (0.25, 1.75)), (-45, 2.2, ()), (0, 1.8, (1.6, 1.4)), (70, 2.2, (2.5, 1)))
TONES = 100  # the tint of the greatest compression; that of none is 0
_DEEPEST = {"colour": "#5b97d3", "ink": "#8c8c8c"}
_SPACINGS = (2.4, 0.4)  # of an engraving's hatching, for slight compression and the greatest
_SIZES = {"label": 2.5, "numeral": 2.7, "cell": 2.5, "symbol": 3.0, "strong": 2.5, "heading": 3.2, "title": 3.6}


@dataclass(frozen=True)
class Style:
    """The pens and lettering of a style. The user's `colours` go by the names of ROLES_OF, or by a line's tint."""

    name: str
    colours: Colours = ()

    def pen(self, role: str, tint: int = 0) -> Pen:
        role = role.removeprefix("sample-").partition(" ")[0]
        return _coloured(self.name, role, tint, self.colours) if self.colours else _pen(self.name, role, tint)

    def lettering(self, role: str = "label", like: tuple[str, int] | None = None) -> Lettering:
        """The lettering of a role. `like` is the role and tint of a pen whose colour the text takes."""
        return _lettering(self.name, role, self.pen(*like).colour if like else None)


@cache
def _coloured(style: str, role: str, tint: int, colours: Colours) -> Pen:
    pen, chosen = _pen(style, role, tint), dict(colours)
    if role in TINTED:
        colour = chosen.get(tint) or (chosen.get("thrust") if tint == 0 else None)
    else:
        colour = next((chosen[name] for name, roles in ROLES_OF.items() if role in roles and name in chosen), None)
    if not colour:
        return pen
    if role in TONED or not pen.colour:
        return replace(pen, fill=colour)
    return replace(pen, colour=colour, fill=colour if pen.fill == pen.colour else pen.fill)


@cache
def _lettering(style: str, role: str, colour: str | None) -> Lettering:
    engraved = style == "engraving"
    if role in ("strong", "heading", "title"):
        face = "serif-bold" if engraved else "sans-bold"
    elif role == "numeral":  # without serifs, the numeral I would pass for a line
        face = "serif"
    elif role == "cell":
        face = "serif" if engraved else "sans"
    else:
        face = "serif-italic" if engraved else "sans"
    return Lettering(face, _SIZES[role], "#444444" if colour == GREY else colour or BLACK)


@cache
def _pen(style: str, role: str, tint: int) -> Pen:
    colour, engraved = style == "colour", style == "engraving"

    def hue(wanted: str) -> str:
        return wanted if colour else BLACK

    tinted = hue(GREY if tint == TRIAL else TINTS[tint % len(TINTS)])
    dashes = DASHES[tint % len(DASHES)]
    if role == "fill":
        hatch = Hatch(*_FILL_HATCHES[tint % 4], "#a2967a" if colour else "#555555")
        return Pen(fill=_FILL_TONES[tint % 4] if colour else None, hatch=hatch, layer=TONE)
    if role == "pressure":
        return _pressure(style, tint / TONES)
    if role in ("ray", "string"):
        if tint == TRIAL:
            return Pen(tinted if colour else "#555555", 0.15 if colour else 0.13, layer=THIN)
        return Pen(tinted, 0.18, () if colour else tuple(0.7 * dash for dash in dashes), layer=THIN)
    masonry = Hatch(45, 1.3, colour="#8d8378" if colour else "#333333")
    pens = {
        "frame": Pen(BLACK, 0.5),
        "rule": Pen(BLACK, 0.18),
        "outline": Pen(BLACK, 0.5),
        "intrados": Pen(BLACK, 0.5),
        "surface": Pen(BLACK, 0.25),
        "joint": Pen(BLACK, 0.25),
        "ring": Pen(fill="#e6d9cb", layer=TONE)
        if colour
        else Pen(hatch=replace(masonry, spacing=0.8), layer=TONE)
        if engraved
        else Pen(fill="#dedede", layer=TONE),
        "band": Pen(GREY, 0.13, fill="#f4f9fe" if colour else PAPER, layer=HATCH),
        "abutment": Pen(fill="#f1ebe4" if colour else None, hatch=masonry, layer=TONE),
        "facing": Pen(fill="#ddd6c8" if colour else None, hatch=replace(masonry, angle=-45, spacing=0.7), layer=TONE),
        "envelope": Pen(hue(BLUE), 0.18, hatch=Hatch(-60, 0.9, colour=hue("#6f9fcf")), layer=THIN),
        "tension": Pen(hue(RED), 0.5, () if colour else (2.6, 1.1)),
        "compression": Pen(hue(BLUE), 0.5 if colour else 0.7),
        "idle": Pen(hue(GREY), 0.35),
        "light-tension": Pen(hue(RED), 0.35, () if colour else (2.6, 1.1)),
        "light-compression": Pen(hue(BLUE), 0.35 if colour else 0.5),
        "light-idle": Pen(hue(GREY), 0.18),
        "beam": Pen(BLACK, 1.0),
        "bearing": Pen(BLACK, 0.35, fill=PAPER, layer=MARK),
        "reaction": Pen(BLACK, 0.35),
        "sum": Pen(BLACK, 0.6),
        "closing": Pen(hue(RED), 0.35, () if colour else (4, 1)),
        "moment": Pen(fill="#dcebf8" if colour else None, hatch=Hatch(90, 1.6, colour=hue("#6f9fcf")), layer=TONE),
        "shear": Pen(
            hue(GREEN),
            0.35,
            fill="#e8f4ef" if colour else None,
            hatch=Hatch(90, 1.6, colour=hue("#6fb39f")),
            layer=THIN,
        ),
        "kern": Pen(hue(BLUE), 0.5, fill="#f4f9fe" if colour else PAPER, layer=HATCH),
        "gaping": Pen(hatch=Hatch(-45, 1.8, colour=hue(RED)), layer=HATCH),
        "block": Pen(hue(BLUE), 0.35, fill="#dcebf8" if colour else None, layer=HATCH),
        "ordinate": Pen(hue(BLUE), 0.13, layer=THIN),
        "region": Pen(layer=TONE),
        "spotlight": Pen(layer=HATCH),  # it shows only in the frame of its own step
        "divider": Pen(hue(GREY), 0.15, layer=THIN),
        "limit": Pen(hue(GREY), 0.15, (1.5, 1), layer=THIN),
        "axis": Pen(hue(GREY), 0.15, (7, 1, 0.6, 1), layer=THIN),
        "action": Pen(hue(GREEN), 0.13, DASH_DOT, layer=THIN),
        "construction": Pen(BLACK, 0.18, layer=THIN),
        "transfer": Pen(hue(GREY), 0.15, (0.3, 0.8), layer=THIN),
        "dimension": Pen(BLACK, 0.15, layer=THIN),
        "leader": Pen(BLACK, 0.13),
        "tick": Pen(BLACK, 0.35),
        "force": Pen(hue(GREEN), 0.35),
        "load": Pen(hue(GREEN), 0.25, fill="#e8f4ef" if colour else None, layer=HATCH),
        "resistance": Pen(hue("#8a5200"), 0.25, fill="#f5d9a6" if colour else PAPER, layer=HATCH),
        "backing": Pen(hue("#8a5200"), 0.5),
        "load-line": Pen(hue(GREEN), 0.35, (2.2, 1.1)),
        "partial": Pen(BLACK, 0.25, (2.5, 0.9), layer=THIN),
        "resultant": Pen(tinted, 0.35),
        "thrust": Pen(tinted, 0.7, dashes, layer=THRUST),
        "fine": Pen(tinted, 0.3, tuple(0.6 * dash for dash in dashes), layer=LINE),
        "break": Pen(BLACK, 0.25),
        "graph": Pen(tinted, 0.45, tuple(0.8 * dash for dash in dashes), layer=THRUST),
        "excess": Pen(fill="#ee7f3c" if colour else "#777777", layer=THIN),
        "halo": Pen("#ee7f3c" if colour else "#999999", 1.3, layer=THIN),
        "crack": Pen(hue(RED), 0.25, fill=hue(RED), layer=MARK),
        "stress": Pen(
            hue(BLUE), 0.35, fill="#dcebf8" if colour else None, hatch=Hatch(90, 1.3, colour=hue(BLUE)), layer=THIN
        ),
        "stone": Pen(fill="#e6d9cb" if colour else None if engraved else "#e6e6e6", layer=TONE),
        "facet": Pen(BLACK, 0.13, fill="#f1ebe4" if colour else PAPER, layer=TONE),
        "shaded": Pen(BLACK, 0.13, fill="#dccdbb" if colour else "#e6e6e6", layer=TONE),
        "picked": Pen(BLACK, 0.13, fill="#a9cbea" if colour else "#a8a8a8", layer=TONE),
        "pulled": Pen(hue(RED), 0.35, fill="#fbe3d4" if colour else "#cccccc", layer=HATCH),
        "moving": Pen(fill="#f6d3b8" if colour else None, hatch=None if colour else Hatch(-45, 1.1), layer=TONE),
        "opening": Pen(hue(RED), 0.25),
        "spring": Pen(hue(GREEN), 0.25),
        "strut": Pen(BLACK, 0.18, layer=THIN),
        "slack": Pen(hue(RED), 0.25, (0.3, 0.7)),
        "alarm": Pen(hue(RED), 0.35),
        "hinge": Pen(tinted, 0.35, fill=PAPER, layer=MARK),
        "pole": Pen(tinted, 0.35, fill=PAPER, layer=MARK),
        "point": Pen(fill=tinted, layer=MARK),
        "measured": Pen(fill=hue(RED), layer=MARK),
        "picture": Pen(layer=TONE),
        "centroid": Pen(fill=hue(GREEN), layer=MARK),
        "solid": Pen(BLACK, 0.18, fill=BLACK),
    }
    return pens[role]


def _pressure(style: str, share: float) -> Pen:
    """The pen for a share of the greatest compression. A fine line parts grey tones; an engraving hatches closer."""
    if style == "engraving":
        spacing = round(_SPACINGS[0] * (_SPACINGS[1] / _SPACINGS[0]) ** share, 2)
        return Pen("#555555", 0.13, hatch=Hatch(45, spacing, colour="#333333") if share else None, layer=TONE)
    tone = paler(_DEEPEST[style], 1 - share)
    return Pen(fill=tone, layer=TONE) if style == "colour" else Pen("#777777", 0.13, fill=tone, layer=TONE)


def paler(colour: str, share: float) -> str:
    """A colour moved this share of the way to white."""
    return "#" + bytes(round(part + (255 - part) * share) for part in bytes.fromhex(colour[1:])).hex()
