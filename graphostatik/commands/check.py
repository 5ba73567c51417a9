"""`graphostatik check`: each check with its working, and then all in one table."""

import textwrap
from collections.abc import Sequence

from graphostatik.drawing.language import Language
from graphostatik.drawing.sheet import Desk
from graphostatik.drawing.style import Style
from graphostatik.drawing.text import plain
from graphostatik.kinds.common.check_tables import check_table
from graphostatik.kinds.common.check_words import conclusion, title, working
from graphostatik.kinds.common.summary import LINE_WIDTH, aligned
from graphostatik.kinds.common.wording import on_checks
from graphostatik.masonry.check import Check


def checks_in_full(checks: Sequence[Check], lang: str) -> str:
    say = Language(lang)
    if not checks:
        return say("no-checks")
    parts = []
    for check in checks:
        basis = say("source-and-range", source=say(f"{check.rule}.source"), range=say(f"{check.rule}.range"))
        sentences = [basis, *working(check, say), conclusion(check, say)]
        lines = [line for sentence in sentences for line in textwrap.wrap(sentence, LINE_WIDTH)]
        parts.append(plain("\n  ".join([title(check, say), *lines])))
    verdict, columns = on_checks(checks, say), check_table(checks, Desk(say, Style("ink"))).columns
    return "\n\n".join([*parts, "\n".join(aligned(columns)), " ".join([verdict.headline + ".", *verdict.sentences])])
