"""What the parts of a structure are called, in the results and in sentences."""

from collections.abc import Sequence

from graphostatik.masonry.structure import Part
from graphostatik.phrase import Phrase, phrase


def in_short(parts: Sequence[Part]) -> str:
    """Parts of one kind, as "ring", "left abutment", "abutments", "pier 2" or "spans 1, 3"."""
    kind, labels = parts[0].kind, [part.label for part in parts]
    if kind == "own":
        return str(labels[0])
    if isinstance(labels[0], str):
        return f"{labels[0]} {kind}".strip() if len(labels) == 1 else f"{kind}s"
    return f"{kind} {labels[0]}" if len(labels) == 1 else f"{kind}s {', '.join(map(str, labels))}"


def named(parts: Sequence[Part]) -> Phrase:
    """Parts of one kind, as "the left abutment", "both abutments" or "piers 1, 3"."""
    kind, label = parts[0].kind, parts[0].label
    if kind == "own":  # it has the user's name
        return phrase("as-given", text=label)
    if isinstance(label, int):
        numbers = ", ".join(str(part.label) for part in parts)
        return phrase(f"part-{kind}s" if len(parts) > 1 else f"part-{kind}", numbers=numbers)
    if len(parts) > 1:
        return phrase(f"part-{kind}s")
    return phrase(f"part-{label}-{kind}" if label else f"part-{kind}")
