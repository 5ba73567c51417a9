"""The order of a report: verdict first, and then all that a checking engineer needs to redo it."""

from collections.abc import Iterator, Sequence

from graphostatik.drawing.blocks import Block, Grid, Paperwork, Together, Words
from graphostatik.drawing.compose import Composer
from graphostatik.drawing.language import Language, spoken
from graphostatik.drawing.sheet import Column, Desk, Drawing, Panel
from graphostatik.drawing.style import Style
from graphostatik.input.plate_settings import PlateSettings
from graphostatik.kinds.common.check_tables import check_table, rule_table
from graphostatik.kinds.common.check_words import conclusion, title, working
from graphostatik.kinds.common.kind import Chapters
from graphostatik.kinds.common.result import Result
from graphostatik.kinds.common.wording import on_checks
from graphostatik.kinds.registry import catalogue_of, kind_named
from graphostatik.masonry.check import Check
from graphostatik.reports.inputs import fingerprint, input_table
from graphostatik.version import __version__


def paperwork(result: Result, settings: PlateSettings) -> Paperwork:
    desk, model, plates = Desk(Language(settings.lang), Style(settings.style)), result.model, catalogue_of(result)
    say, digest = desk.say, fingerprint(result.model)
    drawings = {name: plates.plates[name](desk) for name in dict.fromkeys([plates.summarise, *plates.whole])}
    summary = drawings[plates.summarise]
    of_kind = kind_named(model.kind).chapters(result, summary, desk)
    chapters: Chapters = {
        "result": _verdict(result, summary, desk),
        "input": [input_table(model, say), *(Words(spoken(note, say)) for note in model.notes())],
        "assumptions": of_kind["assumptions"],
        "loads": of_kind.get("loads", ()),
        "plates": _plates([drawings[name] for name in plates.whole], model.title, settings, say),
        "joints": of_kind.get("joints", ()),
        "values": of_kind.get("values", ()),
        "checks": _checks(getattr(result, "checks", ()), say),
        "rules-chapter": _rules(result, desk),
        "provenance": [Words(say("made-by", version=__version__)), Words(digest, "formula")],
    }
    fields = [
        (say(word), getattr(settings, key))
        for word, key in (("number", "number"), ("by", "author"), ("checked", "checked"), ("date", "date"))
    ]
    about = " · ".join(
        filter(None, [say("report"), settings.project, *(f"{name} {value}" for name, value in fields if value)])
    )
    blocks: list[Block] = [Words(model.title or say("report"), "title"), Words(about, "small")]
    number = 0
    for name, chapter in chapters.items():
        if content := list(chapter):
            number += 1
            blocks += [Words(f"{number}  {say(name)}", "heading"), *content]
    return Paperwork(model.title or say("report"), say.code, f"graphostatik {__version__} · {digest[:12]}", blocks)


def _grid(panel: Panel, strong: Sequence[int] = ()) -> Grid:
    return Grid(panel.columns, strong or panel.strong)


def _verdict(result: Result, drawing: Drawing, desk: Desk) -> Iterator[Block]:
    verdict, checks = drawing.verdict, getattr(result, "checks", ())
    yield Words(verdict.headline, "alarm" if verdict.alarm else "verdict")
    yield Words(" ".join(verdict.sentences))
    if checks:
        if (counted := on_checks(checks, desk.say)).headline != verdict.headline:
            yield Words(counted.headline + ".")
        yield _grid(check_table(checks, desk))
    for warning in result.model.warnings():
        yield Words(f"{desk.say('warning')} {spoken(warning, desk.say)}", "alarm")


def _plates(drawings: Sequence[Drawing], name: str, settings: PlateSettings, say: Language) -> Iterator[Block]:
    sheets = [Composer(drawing, name, settings).pages() for drawing in drawings]
    yield Words(say("plates-follow", paper=settings.paper.upper()))
    counts = [str(len(pages)) for pages in sheets]
    yield Grid(
        [
            Column(say("plate"), "", [drawing.subtitle for drawing in drawings], left=True),
            Column(say("sheets"), "", counts),
        ]
    )
    yield from (page for pages in sheets for page in pages)


def _checks(checks: Sequence[Check], say: Language) -> Iterator[Block]:
    for number, check in enumerate(checks, 1):
        formulas = [Words(line, "formula") for line in working(check, say)]
        basis = say("source-and-range", source=say(f"{check.rule}.source"), range=say(f"{check.rule}.range"))
        end = Words(conclusion(check, say), "alarm" if check.verdict == "fail" else "verdict")
        yield Together([Words(f"({number}) {title(check, say)}", "subheading"), Words(basis, "small"), *formulas, end])


def _rules(result: Result, desk: Desk) -> Iterator[Block]:
    if rules := getattr(result, "rules", ()):
        yield Words(desk.say(f"rules-of-{result.model.kind}"))
        yield _grid(rule_table(rules, desk, 0))
