"""Write the table of glyph advances by which text is measured: python tools/font_advances.py"""

import json

from fontTools.ttLib import TTFont

from graphostatik.drawing.text import ADVANCES, FACES
from graphostatik.output.glyphs import font_file

BLOCKS = [(0x20, 0x530), (0x1E00, 0x2300)]  # Latin, Greek, Cyrillic; punctuation, arrows, mathematics


def main() -> None:
    table = {}
    for face in FACES:
        font = TTFont(font_file(face))
        glyphs, em = font.getBestCmap(), font["head"].unitsPerEm
        table[face] = {
            start: [round(font["hmtx"][glyphs[c]][0] * 1000 / em) if c in glyphs else -1 for c in range(start, end)]
            for start, end in BLOCKS
        }
    ADVANCES.write_text(json.dumps(table, separators=(",", ":")) + "\n")


if __name__ == "__main__":
    main()
