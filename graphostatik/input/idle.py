"""Keys that have no effect, because nothing else in the model puts them to use."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from graphostatik.phrase import Phrase, phrase

WITH_WALLS = r"(abutment|pier|wall|buttress|pinnacle|drum|supports)\b"  # a slender one is checked with f_k


def idle_keys(kind: str, entries: Mapping[str, Any]) -> Iterator[Phrase]:
    """A warning for each such key among a model's `entries`, which says what would use it."""

    def has(pattern: str, *values: Any) -> bool:
        return any(re.match(pattern, key) and (value in values if values else value) for key, value in entries.items())

    def checks(*types: str) -> bool:
        return has(r"check\[\d+\]\.type$", *types)

    derives_fk = has(r"masonry\.fb$") and not has(r"masonry\.fk$")
    uses_fk = not has(r"masonry\.strength$") or checks("en1996", "mortar", "herzog") or has(WITH_WALLS)
    uses_fk = uses_fk or kind == "jack-arch"
    # For each key of [masonry]: whether it is used, and the words for what would use it.
    of_the_masonry = {
        "fvk0": (checks("en1996"), "shear"),
        "fb": (uses_fk if derives_fk else checks("en1996"), "fk" if derives_fk else "shear"),
        "fm": (checks("mortar") or (derives_fk and uses_fk), "fk" if derives_fk else "mortar"),
        **dict.fromkeys(("fk", "K", "alpha", "beta"), (uses_fk, "fk")),
        "zeta": (has(r"masonry\.gamma_M$"), "gamma"),
        "expansion": (has(r"line\[\d+\]\.temperature$"), "temperature"),
        "poisson": (has(r"line\[\d+\]\.type$", "fem", "lattice"), "mesh"),
    }
    for key in entries:
        table, _, name = key.rpartition(".")
        is_used, use = True, ""
        if table == "masonry" and name in of_the_masonry:
            is_used, use = of_the_masonry[name]
        elif name == "bedding" and re.search(r"fill\[\d+\]$", table):
            resists = f"{table}.strength" in entries or has(r"earth_pressure\.passive$")
            if kind not in ("arch", "arcade") or entries.get("arch.rings", 1) > 1:
                is_used, use = False, "rigid"
            else:
                is_used, use = resists and has(r"masonry\.E$"), "modulus" if resists else "resistance"
        if not is_used:
            yield phrase("idle-key", key=key, why=phrase(f"idle-{use}"))
