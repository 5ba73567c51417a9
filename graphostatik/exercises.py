"""Exercise sheets for a class: a problem of its own for each student, the solutions, and one table of answers."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from graphostatik.drawing import frames
from graphostatik.drawing.edition import Edition
from graphostatik.drawing.page import Page
from graphostatik.language import plain
from graphostatik.output import files
from graphostatik.output.spreadsheet import spreadsheet

MOST_STUDENTS = 500


def class_set(editions: Iterable[Edition], path: Path) -> dict[Path, bytes]:
    """A PDF holds all problems, and name-solution all solutions. In another format each student has a file."""
    rendered: dict[Path, bytes] = {}
    problems, solutions, rows = list[Page](), list[Page](), []
    for number, edition in enumerate(editions, 1):
        settings, say = edition.settings, edition.context.say
        asked, solved = frames.exercise(edition.composer, say("student", number=number))
        rows.append({say("student-head"): number} | _answers(edition))
        if files.format_of(path) == "pdf":
            problems += asked
            solutions += solved
        else:
            own = path.with_stem(f"{path.stem}-{number:02}")
            rendered |= files.render(asked, own, settings)
            rendered |= files.render(solved, own.with_stem(f"{own.stem}-solution"), settings)
    if problems:
        rendered |= files.render(problems, path, settings)
        rendered |= files.render(solutions, path.with_stem(f"{path.stem}-solution"), settings)
    return rendered | {path.with_name(f"{path.stem}-answers.csv"): spreadsheet(rows, settings.lang)}


def _answers(edition: Edition) -> dict[str, Any]:
    """Those of its construction as numbers, or else the key figures of its caption."""
    if edition.catalogue.answers:
        return edition.catalogue.answers(edition.name, edition.context)
    caption = edition.drawing.caption
    found = {edition.context.say("result-head"): caption.headline, **dict(caption.figures)}
    return {plain(name): plain(value) for name, value in found.items()}
