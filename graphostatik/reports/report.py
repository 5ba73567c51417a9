"""The order of a report: who signs it, the verdict, and then all that a checking engineer needs to redo it."""

import math
from collections.abc import Iterable, Iterator, Sequence

from graphostatik.assessment.check import Check
from graphostatik.drawing.blocks import Blank, Block, Contents, Form, Grid, Heading, Paperwork, Prose
from graphostatik.drawing.edition import Edition
from graphostatik.drawing.sheet import Column, DrawingContext
from graphostatik.drawing.style import Style
from graphostatik.input.plate_settings import PlateSettings
from graphostatik.kinds.registry import catalogue_of, kind_of
from graphostatik.language import Language, spoken
from graphostatik.presentation.check_tables import rule_table
from graphostatik.presentation.kind import Chapters, Situated
from graphostatik.presentation.result import MasonryResult, Result
from graphostatik.reports import checks, situations
from graphostatik.reports.checks import unverified, what_governs
from graphostatik.reports.inputs import fingerprint, input_chapter
from graphostatik.reports.register import Register
from graphostatik.version import __version__

Texts = dict[str, Iterable[Block]]  # the chapters in their order, by the keys of their titles
TO_WRITE, TO_SIGN = 8, 11  # mm over a line


def paperwork(result: Result, settings: PlateSettings) -> Paperwork:
    model, catalogue = result.model, catalogue_of(result)
    context = DrawingContext(Language(settings.lang, catalogue.own_names), Style(settings.style))
    say, digest = context.say, fingerprint(model)
    of_kind = kind_of(model).chapters(result, catalogue, context)
    texts = (
        _on_masonry(result, of_kind, of_kind.situated, context) if of_kind.situated else _plain(result, of_kind, say)
    )
    texts["provenance"] = [Prose(say("made-by", version=__version__)), Prose(digest, "formula")]
    editions = [Edition(catalogue, name, model.title, settings.for_a_report()) for name in of_kind.plates]
    texts["plates"] = _plates(editions, settings, say)

    blocks = list(_front(model.title, settings, say))
    filled = {name: content for name, text in texts.items() if (content := list(text))}
    for number, (name, content) in enumerate(filled.items(), 1):
        blocks += [Heading(number, say(f"chapter-{name}")), *content]
    footer = f"graphostatik {__version__} · {digest[:12]}"
    return Paperwork(model.title or say("report"), say.code, footer, say("page-of"), blocks)


def _front(title: str, settings: PlateSettings, say: Language) -> Iterator[Block]:
    def blank(key: str, share: float) -> Blank:
        return Blank(say(f"blank-{key}"), getattr(settings, key, ""), share)

    if title:
        yield Prose(say("report"))
    yield Prose(title or say("report"), "title")
    yield Form([blank("project", 0.6), blank("number", 0.2), blank("date", 0.2)], TO_WRITE)
    for person in ("author", "checked"):
        yield Form([blank(person, 0.35), blank("signed-on", 0.25), blank("signature", 0.4)], TO_SIGN)
    yield Contents(say("contents"))


def _plain(result: Result, of_kind: Chapters, say: Language) -> Texts:
    return {
        "verdict": _stated(result, of_kind, say),
        "assumptions": of_kind.assumptions,
        "input": input_chapter(result.model, say),
        "values": of_kind.values,
    }


def _on_masonry(result: Result, of_kind: Chapters, situated: Situated, context: DrawingContext) -> Texts:
    assert isinstance(result, MasonryResult)
    verdict = result.verdict
    say, register = context.say, Register(verdict, situated)
    portraits = {one.name: situated.portrait(list(one.origins.values()), one.joints) for one in register.situations}
    return {
        "verdict": [
            *_stated(result, of_kind, say),
            what_governs(verdict, register, say),
            checks.overview(register, context),
        ],
        "unverified": [*unverified(verdict, register, say), Prose(say("left-out"), "subheading"), *of_kind.left_out],
        "assumptions": [*of_kind.assumptions, *_on_the_checks(result, say)],
        "input": input_chapter(result.model, say),
        "loads": [*of_kind.loads, *_audit(result, say)],
        "combinations": situations.combinations(register, say),
        "situations": situations.sketches(register, portraits, context),
        "checks": checks.worked(register, say),
        "forces": situations.forces(register, portraits, say),
        "lines": of_kind.values,
        "rules": _rules(result, context),
    }


def _on_the_checks(result: MasonryResult, say: Language) -> Iterator[Block]:
    for key, on_lines in (("checks", True), ("checks-of-the-whole", False)):
        if any(bool(check.line) == on_lines for check in _asked_for(result)):
            yield Prose(say(f"assume-{key}"), "item")
    for rule in ("design stress", "overturning"):
        for check in result.verdict.findings[rule]:
            if isinstance(check, Check) and check.quiet and check.verdict == "pass":
                yield Prose(say(f"passes-{rule}".replace(" ", "-"), value=check.value, limit=check.limit), "item")


def _asked_for(result: MasonryResult) -> list[Check]:
    return [one for one in result.verdict.findings["code checks"] if isinstance(one, Check)]


def _audit(result: MasonryResult, say: Language) -> Iterator[Block]:
    """The balance to the power of ten above it, since its digits are rounding."""
    if (balance := result.verdict.balance) is not None:
        yield Prose(say("audit", share=10.0 ** math.ceil(math.log10(max(balance, 1e-6)))))


def _stated(result: Result, of_kind: Chapters, say: Language) -> Iterator[Block]:
    yield Prose(of_kind.verdict.headline, "alarm" if of_kind.verdict.alarm else "verdict")
    yield from map(Prose, of_kind.verdict.sentences)
    for warning in result.warnings:
        yield Prose(f"{say('warning')} {spoken(warning, say)}", "alarm")


def _plates(editions: Sequence[Edition], settings: PlateSettings, say: Language) -> Iterator[Block]:
    sheets = [edition.composer.pages() for edition in editions]
    yield Prose(say("plates-follow", paper=settings.paper.upper()))
    yield Grid(
        [
            Column(say("plate"), "", [edition.drawing.subtitle for edition in editions], left=True),
            Column(say("sheets"), "", [str(len(pages)) for pages in sheets]),
        ]
    )
    yield from (page for pages in sheets for page in pages)


def _rules(result: Result, context: DrawingContext) -> Iterator[Block]:
    if rules := getattr(result, "rules", ()):
        yield Prose(context.say(f"rules-of-{result.model.kind}"))
        yield Grid(rule_table(rules, context, 0).columns)
