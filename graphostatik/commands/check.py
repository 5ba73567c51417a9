"""`graphostatik check`: each check with its working, then all in one table, and the verdict."""

import textwrap
from typing import Any

from graphostatik.assessment.verdict import Verdict
from graphostatik.drawing.sheet import DrawingContext
from graphostatik.drawing.style import Style
from graphostatik.language import Language, plain
from graphostatik.presentation.check_tables import check_table
from graphostatik.presentation.check_words import conclusion, title, working
from graphostatik.presentation.summary import LINE_WIDTH, aligned
from graphostatik.presentation.verdict_words import stated
from graphostatik.presentation.wording import on_checks


def checks_in_full(verdict: Verdict[Any] | None, lang: str) -> str:
    say = Language(lang)
    if not verdict:
        return say("no-checks")
    parts = []
    for check in verdict.checks:
        basis = say("source-and-range", source=say(f"{check.rule}.source"), range=say(f"{check.rule}.range"))
        sentences = [basis, *working(check, say), conclusion(check, say)]
        lines = [line for sentence in sentences for line in textwrap.wrap(sentence, LINE_WIDTH)]
        parts.append(plain("\n  ".join([title(check, say), *lines])))
    columns, words = check_table(verdict.checks, DrawingContext(say, Style("ink"))).columns, stated(verdict, say)
    lines = [
        line for sentence in (words.headline + ".", *words.sentences) for line in textwrap.wrap(sentence, LINE_WIDTH)
    ]
    return "\n\n".join(
        [*parts, "\n".join(aligned(columns)), on_checks(verdict.checks, say).headline + ".", plain("\n".join(lines))]
    )
