"""The results that differ from a release's on purpose, each with its reason. Other tests show that they are right."""

import math
import re
from typing import NamedTuple


class Correction(NamedTuple):
    """`paths` is a pattern for dotted paths into the results of these `models`.

    With `within`, a number may change by no more than that, as a share or as an amount.
    """

    reason: str
    models: tuple[str, ...]
    paths: str
    within: float | None = None

    def covers(self, path, released, found):
        if not re.match(self.paths, path[1:]):
            return False
        return not self.within or math.isclose(released, found, rel_tol=self.within, abs_tol=self.within)


def seeds(numbers):
    return tuple(f"seed-{number}" for number in numbers.split())


VERDICT = r"verdict\.|checks\.stands\."
JOINTS = r"checks\.(pier )?(sliding|stress)\."

BESIDE_A_TRAIN = Correction(
    "beside a train, other live load was there whole, and not where it does most harm",
    seeds("12 35"),
    r"moving_load\.|checks\.moving load\.",
)

SINCE_24E0D26 = [
    BESIDE_A_TRAIN,
    Correction(
        "the verdict was that of the ring alone, which was checked on a line that its walls may not carry",
        ("coke-abutment", "walls-4", "walls-5", "walls-7"),
        f"{VERDICT}|{JOINTS}",
    ),
    Correction(
        "the verdict and the checks knew only the loadings of the lines, not the worst placing of the live load",
        (
            *("arcade", "flat-cap", "jack-arch-floor", "moving-load", "stadtbahn", "stair-vault", "stepped-abutment"),
            *("test-vault", "vertical-strips", "winterpalais", "walls-1", "walls-2", "walls-3", "walls-6"),
            *seeds("1 2 3 6 8 9 11 12 13 20 21 23 25 26 27 28 30 31 32 35 37 38 43 44"),
        ),
        f"{VERDICT}|{JOINTS}|checks\\.(abutment |frequent gaping)",
    ),
    Correction("a straight line had an endless factor, even where it cannot follow the axis", seeds("7"), VERDICT),
    Correction("the size of a traced ring was not stated", ("survey",), r"notes"),
    Correction("the safest line slides, but another does not", ("girder-arch", "sliding"), r"checks\.sliding\."),
    Correction(
        "walls that fail under the ring's safest line, but hold under a smaller thrust, hold",
        ("walls-2",),
        r"abutment\.",
    ),
]

# Their default plate did not draw the situation that governs.
OTHER_PLATE_SINCE_24E0D26 = (
    *("arcade", "test-vault", "walls-1", "walls-2", "walls-3", "walls-6"),
    *seeds("3 6 10 13 20 23 26 32 33 35 37 38 43"),
)

SINCE_847367C = [
    BESIDE_A_TRAIN,
    Correction(
        "a verdict was complete although a tie had no strength",
        ("stepped-abutment", "checks-tie", "walls-1", "walls-5", *seeds("484 486 494 495")),
        r"verdict\.(complete|unverified)",
    ),
    Correction("a tie's force was not the greatest of all situations", seeds("486 494"), r"checks\.stone tie\."),
    Correction(
        "live load on stones was placed in 12 pieces, and on a dome in a few rings, which missed the worst pattern",
        ("storeys", *seeds("488 491 562 572 574")),
        r"verdict\.(factor|situation|line)|checks\.[a-z ]+\.(value|utilisation|situation|part)",
    ),
    Correction(
        "the state that was shown at a tilt had not settled: it changes when that release's own precision is tightened",
        seeds("480 481 482 485 486 487 489 491 492 493 494 495"),
        r"lines\.tilt\.(joints|mechanism\.hinges|right|wedges)",
    ),
    Correction(
        "the shear in a pile of stones without sideways load was rounding",
        seeds("482 487 489 493"),
        r"verdict\.line\.(max_angle|joints)|checks\.friction\.part",
    ),
    Correction(
        "the weight of a web was summed across the kinks of its faces, and was off in its sixth digit",
        ("groin-vault", *seeds("563 565 567 569 571 573 577 581")),
        r"(verdict\.line|lines|checks|supports)\.",
        within=0.005,
    ),
    Correction("the wall above the springing was not judged", ("stepped-abutment",), r"verdict\.|checks\."),
    Correction(
        "the fill leaned on a pier's head, however narrow",
        ("viaduct",),
        r"verdict\.|checks\.|spans\.|piers\.|moving_load\.",
    ),
    Correction("slender walls were flagged, not checked", ("church", "storeys"), r"verdict\.(complete|unverified)"),
    Correction("the design strength had met only the bare loads", seeds("567"), r"verdict\.(complete|unverified)"),
    Correction(
        "one small shear force differs in its fifth digit, within the solver's precision",
        seeds("562"),
        r"lines\.safest\.joints\.3\.(Q|angle)",
    ),
    Correction(
        "small forces of a line on springs differ in their sixth digit, since the energy is summed in another order",
        seeds("402"),
        r"lines\.elastic\.(bedding|joints)\.",
        within=1e-4,
    ),
]

CORRECTIONS = {"24e0d26": SINCE_24E0D26, "847367c": SINCE_847367C}
NOW_THE_VERDICT_S_PLATE = {"24e0d26": OTHER_PLATE_SINCE_24E0D26, "847367c": ()}
