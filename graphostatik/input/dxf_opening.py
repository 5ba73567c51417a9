"""Opening a DXF file. ezdxf's `recover` repairs what it can, and each repair that could change a shape is told."""

import io
import re
from typing import Any

from graphostatik.input.files import Unreadable
from graphostatik.phrase import Phrase, phrase

DRAWN_SECTIONS = (b"BLOCKS", b"ENTITIES")
WITH_A_COMMA = re.compile(rb"[-+]?\d*,\d*(?:[eE][-+]?\d+)?")
# Repairs of what is no part of any shape. A number in a drawn section is judged before ezdxf sees it.
HARMLESS = re.compile(
    r"recovered invalid|linetype|text style|dimstyle|color|lineweight|transparency|owner handle (in root|for)"
    r"|dictionary|group|removed entry|default object|mlinestyle|style handle|unused|decoding error|material|seqend",
    re.I,
)


def opened(data: bytes, name: str) -> tuple[Any, list[Phrase]]:
    """Open a DXF file, and return ezdxf's document with notes on what was wrong with the file of this name."""
    from ezdxf import recover
    from ezdxf.document import Drawing
    from ezdxf.lldxf.tagger import binary_tags_loader

    commas = 0
    if data.startswith(b"AutoCAD Binary DXF"):
        document = Drawing.load(binary_tags_loader(data))
        auditor = document.audit()
    elif b"EOF" not in data[-2000:]:
        raise Unreadable("is no DXF file, or is cut short")
    else:
        data, commas = _with_sound_numbers(data.removeprefix(b"\xef\xbb\xbf"))
        document, auditor = recover.read(io.BytesIO(data))
    notes = [phrase("dxf-commas", count=commas)] if commas else []
    if faults := [one.message for one in (*auditor.fixes, *auditor.errors) if not HARMLESS.search(one.message)]:
        notes.append(phrase("doubt-repaired", file=name, count=len(faults), first=faults[0][:120]))
    return document, notes


def _with_sound_numbers(data: bytes) -> tuple[bytes, int]:
    """The file with points in place of decimal commas, and the count of those.

    `recover` would keep only what stands before any fault.
    """
    from ezdxf.lldxf.types import POINT_CODES, TYPE_TABLE

    lines, commas, section = data.splitlines(), 0, b""
    numeric = {*TYPE_TABLE, *POINT_CODES}
    for i in range(0, len(lines) - 1, 2):
        code, value = lines[i].strip(), lines[i + 1].strip()
        if not code.isdigit():  # the pairs are out of step, which ezdxf reports
            break
        if int(code) == 2 and lines[i - 1].strip() == b"SECTION":
            section = value
        elif int(code) in numeric and not _is_a_number(value):
            if WITH_A_COMMA.fullmatch(value) and _is_a_number(mended := value.replace(b",", b".")):
                lines[i + 1], commas = mended, commas + 1
            elif section in DRAWN_SECTIONS and int(code) < 1000:  # the others are a program's own data
                written = value[:30].decode(errors="replace")
                raise Unreadable(f'"{written}" is no number; mend it, or export the drawing again', i + 2)
    return b"\n".join([*lines, b""]), commas


def _is_a_number(value: bytes) -> bool:
    try:
        float(value)
    except ValueError:
        return False
    return True
