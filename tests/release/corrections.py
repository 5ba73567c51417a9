"""The results that differ from the release's on purpose, each with its reason. Other tests show that they are right."""

from typing import NamedTuple


class Correction(NamedTuple):
    """`paths` is a pattern for dotted paths into the results of these `models`."""

    reason: str
    models: tuple[str, ...]
    paths: str


VERDICT = r"verdict\.(factor|middle_third|max_H)|checks\.stands\."
RING_CHECKS = r"checks\.(sliding|stress)\."

CORRECTIONS = [
    Correction(
        "the verdict was that of the ring alone, and is now that of ring and walls together",
        ("coke-abutment", "stepped-abutment", "seed-9", "walls-2", "walls-3", "walls-4", "walls-5"),
        VERDICT,
    ),
    Correction(
        "the ring was checked on a line that its supports cannot carry",
        ("walls-2", "walls-3", "walls-4", "seed-21"),
        RING_CHECKS,
    ),
    Correction(
        "walls that fail under the ring's safest line, but hold under a smaller thrust, hold",
        ("walls-2",),
        r"abutment\.|checks\.abutment ",
    ),
    Correction(
        "the walls slide under every line, and their check now includes the line that shows it",
        ("walls-7",),
        r"checks\.abutment sliding\.",
    ),
    Correction(
        "the verdict on a floor left out its ties",
        ("jack-arch-floor", "seed-21", "seed-44"),
        VERDICT + r"|verdict\.(min_H|factors|half)",
    ),
]
