"""The order of a report: verdict first, and then all that a checking engineer needs to redo it."""

from collections.abc import Callable, Iterator, Sequence

from graphostatik.checks.check import Check
from graphostatik.drawing.blocks import Block, Grid, Paperwork, Together, Words
from graphostatik.drawing.compose import Composer
from graphostatik.drawing.language import Language, spoken
from graphostatik.drawing.sheet import Column, Desk, Drawing, Panel
from graphostatik.drawing.style import Style
from graphostatik.kinds import catalogue_of
from graphostatik.masonry.thrust_line import ThrustLine
from graphostatik.model.plate import PlateSettings
from graphostatik.plates.arch_tables import joint_table, line_table
from graphostatik.plates.arch_words import described, line_sentence, loads_in_words
from graphostatik.plates.check_tables import check_table, rule_table
from graphostatik.plates.wording import on_checks
from graphostatik.reports.inputs import fingerprint, input_table
from graphostatik.reports.loads import floor_loads, vault_loads
from graphostatik.results.arcade import ArcadeResult
from graphostatik.results.arch import ArchResult
from graphostatik.results.jack_arch import JackArchResult
from graphostatik.results.result import Result
from graphostatik.results.words import conclusion, title, working
from graphostatik.version import __version__

MASONRY = ("arch", "arcade", "jack-arch")


def paperwork(result: Result, settings: PlateSettings) -> Paperwork:
    desk, model, plates = Desk(Language(settings.lang), Style(settings.style)), result.model, catalogue_of(result)
    say, digest = desk.say, fingerprint(result.model)
    drawings = {name: plates.plates[name](desk) for name in dict.fromkeys([plates.summarise, *plates.whole])}
    chapters: dict[str, Callable[[], Iterator[Block]]] = {
        "result": lambda: _verdict(result, drawings[plates.summarise], desk),
        "input": lambda: iter([input_table(model, say), *(Words(spoken(note, say)) for note in model.notes())]),
        "assumptions": lambda: _assumptions(result, say),
        "loads": lambda: _loads(result, say),
        "plates": lambda: _plates([drawings[name] for name in plates.whole], model.title, settings, say),
        "joints" if model.kind in MASONRY else "values": lambda: _tables(result, drawings[plates.summarise], desk),
        "checks": lambda: _checks(getattr(result, "checks", ()), say),
        "rules-chapter": lambda: _rules(result, desk),
        "provenance": lambda: iter([Words(say("made-by", version=__version__)), Words(digest, "formula")]),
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
        if content := list(chapter()):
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


def _assumptions(result: Result, say: Language) -> Iterator[Block]:
    kind, keys = result.model.kind, [f"assume-{result.model.kind}"]
    if kind in MASONRY:
        keys = ["assume-masonry", "assume-lamellae", "assume-signs", *keys[: kind != "arch"]]
    if isinstance(result, ArchResult):
        model, types = result.model, {line.request.type for line in result.lines.values()}
        keys += [
            "assume-abutment" if model.abutment else "assume-rigid",
            "assume-composite" if model.composite else "assume-fill",
        ]
        keys += [f"assume-{own}" for own in ("elastic", "given") if own in types]
        keys += ["assume-sliding"] * any(line.request.sliding for line in result.lines.values())
        keys += ["assume-checks"] * bool(model.check)
    yield from (Words(say(key), "item") for key in keys)
    if kind in MASONRY:
        yield Words(say("left-out"), "subheading")
        yield from (Words(say(f"left-out-{own}"), "item") for own in ("space", "state", "time", "ground"))


def _loads(result: Result, say: Language) -> Iterator[Block]:
    if isinstance(result, ArchResult):
        yield from vault_loads(result.vault, say)
    elif isinstance(result, JackArchResult):
        yield from floor_loads(result, say)
    elif isinstance(result, ArcadeResult):
        for number, bay in {n: bay for (n, _), bay in zip(result.model.spans, result.arcade.bays, strict=True)}.items():
            yield Words(f"span[{number}]", "subheading")
            yield from vault_loads(bay.loading.vault, say)


def _plates(drawings: Sequence[Drawing], name: str, settings: PlateSettings, say: Language) -> Iterator[Block]:
    sheets = [Composer(drawing, name, settings).pages() for drawing in drawings]
    yield Words(say("plates-follow", paper=settings.paper.upper()))
    counts = [str(len(pages)) for pages in sheets]
    yield Grid(
        [Column(say("plate"), "", [own.subtitle for own in drawings], left=True), Column(say("sheets"), "", counts)]
    )
    yield from (page for pages in sheets for page in pages)


def _tables(result: Result, drawing: Drawing, desk: Desk) -> Iterator[Block]:
    say, arch = desk.say, result.cap if isinstance(result, JackArchResult) else result
    lines = list(arch.lines.values()) if isinstance(arch, ArchResult) else list(getattr(arch, "lines", ()))
    if isinstance(arch, ArchResult):
        yield _grid(line_table(lines, desk))
        yield Words(say("joint-symbols"), "small")
    else:
        for panel in (own for own in drawing.extras if own.columns):
            yield from (Words(panel.title, "subheading"), _grid(panel))
    for line in lines:
        yield Words(say("line-plate", line=described(line, say), loads=loads_in_words(line.loading, say)), "subheading")
        if isinstance(line, ThrustLine):
            yield _grid(joint_table(line, line.division.joints, desk, located=True))
        else:
            yield Words(line_sentence(line, say))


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
