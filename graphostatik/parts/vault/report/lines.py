"""The chapter on a model's own lines."""

from collections.abc import Iterator

from graphostatik.drawing.blocks import Block, Grid, Prose
from graphostatik.drawing.sheet import DrawingContext
from graphostatik.parts.line.mesh_sentences import about_its_model, too_coarse
from graphostatik.parts.line.request import LIMIT_STATES
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.vault.plates.sentences import described, line_sentence, loads_in_words
from graphostatik.parts.vault.plates.tables import line_table
from graphostatik.parts.vault.result import ArchResult


def own_lines(result: ArchResult, context: DrawingContext) -> Iterator[Block]:
    """Those that the model or its method asks for."""
    say, lines = context.say, list(result.lines.values())
    yield Prose(say("own-lines"))
    for line in lines:
        words = say("line-under", line=described(line, say), loads=loads_in_words(line.loading.without_springs, say))
        if line.request.type in LIMIT_STATES or not isinstance(line, ThrustLine):
            words += f" {line_sentence(line, say)}"
        else:
            words = " ".join(filter(None, [words, *about_its_model(line, say), too_coarse(line, say)]))
        yield Prose(words, "item")
    yield Grid([column for column in line_table(lines, context).columns if column.head != say("loads")])
