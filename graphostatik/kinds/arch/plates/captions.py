"""An arch's results in words, for the plates and the terminal."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from graphostatik.drawing.language import Language, spoken
from graphostatik.drawing.sheet import Verdict
from graphostatik.kinds.arch.checks.ring import loads_of
from graphostatik.kinds.arch.checks.stability import Stability, SupportedLine
from graphostatik.kinds.arch.model.lines import GROWING_ACTIONS, LIMIT_STATES, Line
from graphostatik.kinds.arch.result import ArchResult
from graphostatik.kinds.arch.solving.abutment import distinct_sides
from graphostatik.kinds.arch.solving.finder import AnyLine
from graphostatik.kinds.arch.solving.loading import Loading
from graphostatik.kinds.arch.solving.thrust_line import ThrustLine
from graphostatik.kinds.common.check_words import title
from graphostatik.kinds.common.verdict_words import GREATEST_PRINTED, governing_part, headline, printed_factor
from graphostatik.kinds.common.wording import closing_error

SHOWN = ("surveyed", "kink-kept", "dxf-read", "dxf-unused")  # the notes that stand on a plate
MOST_WARNINGS, MOST_FAILURES = 3, 4  # that a plate names


def loads_in_words(loading: Loading, say: Language) -> str:
    return spoken(loads_of(loading), say)


def described(line: AnyLine, say: Language) -> str:
    """A line's name, and what it is."""
    request = line.request
    shares = ("; " if say.code == "de" else ", ").join(_fraction(share, say) for _, share in request.hinges or ())
    kind = say(f"line-{request.type}", shares=shares)
    if isinstance(line, SupportedLine):
        kind = say("line-overall" if line.name.startswith("overall") else "line-carried")
    if request.type == "elastic":
        kind = ", ".join([kind, *_elastic(request, say)])
    elif not request.hinges and request.within != "ring" and request.type != "safest":
        kind += f" ({say('zone-' + request.within)})"
    limits = [say(f"with-{limit}") for limit in ("sliding", "crushing") if getattr(request, limit)]
    return f"{line.name}: {', '.join([kind, *limits])}"


def _elastic(request: Line, say: Language) -> Iterator[str]:
    yield say(f"pins-{len(request.pins)}")
    for key in ("spring", "spread", "temperature", "cracked"):
        if value := getattr(request, key):
            yield say(f"with-{key}", value=1000 * value if key == "spread" else value)


def _fraction(share: float, say: Language) -> str:
    for parts in (2, 3, 4, 6):
        if abs(abs(share) - 1 / parts) < 1e-4:
            return f"{'+' if share > 0 else '−'}1/{parts}"
    return say.number(float(share), "+.3g")


def line_sentence(line: AnyLine, say: Language) -> str:
    if not isinstance(line, ThrustLine):
        request = line.request
        why: str = "in-a-row" if request.places and line.status == "unbounded" else line.status
        if request.type in GROWING_ACTIONS:
            plain = request.within == "ring" and not request.sliding and not request.crushing
            why = "mechanism" if why == "unbounded" else "falls" if plain else "too-narrow"
        elif (request.type, why) == ("least-thickness", "unbounded"):
            why = "any-thickness"
        return say(f"missing-{why}", name=line.name, zone=say(f"in-{line.request.within}"))
    if line.request.type in LIMIT_STATES:
        factor, mechanism, depth = line.factor or 0.0, line.mechanism, line.loading.vault.model.arch.profile[-1][1]
        values = {"factor": factor, "angle": math.degrees(math.atan(factor)), "percent": 100 * factor, "depth": depth}
        words = [say(f"found-{line.request.type}", name=line.name, H=line.H, **values)]
        words += [say("by-virtual-work", factor=mechanism.factor)] if mechanism and mechanism.driving else []
        return " ".join([*words, say("snaps")] if mechanism and mechanism.snaps else words)
    if line.max_eccentricity is None:
        return say("line-in-tension", name=line.name, H=line.H)
    return say("line-found", name=line.name, H=line.H, share=line.max_eccentricity, where=say(f"keeps-{line.zone}"))


def verdict(result: ArchResult, say: Language, about: Sequence[AnyLine] = ()) -> Verdict:
    """On the arch under its worst loading, with a sentence on each line that the plate is `about`."""
    case = result.verdict
    sentences = [" ".join(_stability(case, say, several=len(result.cases) > 1))]
    sentences += [line_sentence(line, say) for line in about]
    if case.stands and any(isinstance(line, ThrustLine) and line.zone == "outside" for line in about):
        sentences.append(say("one-line-proves-nothing"))
    if result.too_flat:
        sentences.append(say("flat-vault"))
    sentences += [spoken(warning, say) for warning in result.model.warnings()[:MOST_WARNINGS]]
    sentences += [spoken(note, say) for note in result.model.notes() if note.key in SHOWN]
    sentences += _supports(result, say)
    sentences += _checks(result, say)
    for name in result.exact:
        if (error := result.cut_error(name)) is not None and (not about or name in [line.name for line in about]):
            sentences.append(say("cut-error", name=name, error=100 * error))
    residuals = [line.residual for line in about or result.lines.values() if isinstance(line, ThrustLine)]
    if known := [residual for residual in residuals if residual is not None]:
        sentences.append(closing_error(max(known), say))
    failed = any(check.verdict == "fail" for check in result.checks)
    words = headline("supported" if case.supported else "verdict", case, result.checks, say)
    return Verdict(words, sentences, alarm=failed or case.slides)


def factor_in_words(case: Stability, say: Language) -> str:
    return " ".join([*_factor(case, say), *_governing(case, say)])


def _factor(case: Stability, say: Language) -> Iterator[str]:
    suffix = "-supported" if case.supported else ""
    if case.factor > GREATEST_PRINTED:
        yield say("factor-endless")
    elif case.factor > 0:
        yield say(f"factor{suffix}", factor=printed_factor(case.factor))
    if case.factor > 0 and not case.stands:
        yield say(f"needs-more{suffix}", times=1 / case.factor)


def _governing(case: Stability, say: Language) -> Iterator[str]:
    """The part that governs, unless the headline names it, and the ring's own factor if that is another."""
    if case.supported and case.stands and not case.slides:
        yield governing_part(case, say)
    if printed_factor(case.ring_factor) > printed_factor(case.factor):
        endless = case.ring_factor > GREATEST_PRINTED
        yield say("ring-alone-endless" if endless else "ring-alone", factor=printed_factor(case.ring_factor))


def _stability(case: Stability, say: Language, *, several: bool) -> Iterator[str]:
    if several:
        yield say("worst-loading", loads=loads_in_words(case.loading, say))
    yield from _factor(case, say)
    if case.min_H is not None:
        yield say("range-open" if case.max_H is None else "range", least=case.min_H, greatest=case.max_H)
    elif case.stands:
        yield say("range-endless")
    yield from _governing(case, say)


def _supports(result: ArchResult, say: Language) -> Iterator[str]:
    if passage := result.moving_load:
        if isinstance(passage.line, ThrustLine):
            yield say("worst-position", factor=passage.line.factor, x=passage.position)
        elif passage.line.name not in result.lines:
            yield line_sentence(passage.line, say)
    if result.model.earth_pressure:
        yield say("earth-pressure", k=result.model.earth_pressure.share)
    for side, abutment in distinct_sides(result.abutment).items():
        yield say(
            "abutment-found",
            side=say(side),
            name=abutment.thrust_line.name,
            t=abutment.thickness,
            a=abutment.edge_distance,
            tip=abutment.line.overturning,
            slip=abutment.line.sliding,
        )


def _checks(result: ArchResult, say: Language) -> Iterator[str]:
    for check in result.checks:
        holds = say("holds" if check.verdict == "pass" else "fails")
        if check.name == "sliding" and result.verdict.stands:
            yield say("check-sliding", value=check.value, limit=check.limit, holds=holds)
            if check.verdict == "fail" and not any(case.slides for case in result.cases):
                yield say("another-line-grips")
        elif check.rule == "equilibrium":
            yield " ".join(
                [
                    say("equilibrium-stated", name=check.line, share=100 * (check.value or 0)),
                    *(spoken(hint, say) for hint in check.before),
                ]
            )
        elif check.name == "stress" and check.value is not None:
            yield say("check-stress", value=check.value, limit=check.limit, holds=holds)
    failed = [check for check in result.checks if check.verdict == "fail" and check.rule not in ("stands", "sliding")]
    for name in list(
        dict.fromkeys(
            title(replace(check, dead=None), say) for check in failed if check.rule != "stress" or check.value is None
        )
    )[:MOST_FAILURES]:
        yield say("check-other", name=name)
    if count := sum(check.verdict == "none" for check in result.checks):
        yield say("some-open", count=count)
