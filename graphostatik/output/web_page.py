"""One HTML file that works offline: the plate with its steps, and a board on which it moves. The script is in web/."""

import json
from collections.abc import Mapping, Sequence
from html import escape
from pathlib import Path
from string import Template
from typing import Any

from graphostatik.drawing.page import Page
from graphostatik.drawing.sheet import VerdictText
from graphostatik.language import Language, plain, starting
from graphostatik.output.svg import inline_svg

WEB = Path(__file__).with_name("web")


def web_page(
    pages: Sequence[Page],
    steps: Mapping[str, str],
    say: Language,
    *,
    board: tuple[Page, dict[str, Any]] | None = None,
    live: Mapping[str, Any] | None = None,
    verdict: VerdictText | None = None,
) -> str:
    """The plate as one HTML page: for an arch with a `board` and its data, else with a `live` construction.

    The `verdict` on masonry stays in sight over either, with its first sentence.
    """
    data: dict[str, Any] = {"steps": [[step, plain(sentence)] for step, sentence in steps.items()], "board": None}
    scripts = ["page.js"]
    if verdict:
        reason = "\xa0".join(map(plain, " ".join(verdict.sentences[:1]).split("\xa0")))
        data["verdict"] = {"headline": plain(verdict.headline), "reason": reason, "fails": verdict.alarm}
    if board:
        places = {
            group.name: (group.origin[0], board[0].height - group.origin[1], group.scale) for group in board[0].groups
        }
        data["board"] = board[1] | {"places": places}
        scripts += ["thrust.js", "sketch.js", "board.js"]
    elif live:
        data["live"] = live
        scripts += ["replay.js", "figures.js", "live.js"]
    words = {key: escape(text) for key, text in starting("page-", say.code).items()}
    return Template(_read("page.html")).substitute(
        words,
        lang=say.code,
        title=escape(pages[0].title or "graphostatik"),
        style=_read("page.css"),
        sheets="".join(inline_svg(page, live=True) for page in pages),
        board=inline_svg(board[0], live=True) if board else "",
        data=json.dumps(data, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c"),
        script="\n".join(map(_read, scripts)),
    )


def _read(name: str) -> str:
    return (WEB / name).read_text(encoding="utf-8")
