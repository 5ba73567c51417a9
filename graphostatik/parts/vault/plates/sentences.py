"""An arch's results in sentences, for the terminal, the reports and the notes of a sheet."""

import math
from collections.abc import Iterator, Sequence

from graphostatik.assessment.check import FULLY_USED
from graphostatik.assessment.part_names import named
from graphostatik.drawing.sheet import VerdictText
from graphostatik.language import Language, spoken
from graphostatik.masonry.joints import TOUCH
from graphostatik.parts.fill.bedding import Bedded
from graphostatik.parts.fill.resisted import Resisted
from graphostatik.parts.line.finder import AnyLine
from graphostatik.parts.line.mesh_summary import FromAMesh, MeshError, OfBars, finer_by, on_too_coarse_a_mesh
from graphostatik.parts.line.request import LIMIT_STATES
from graphostatik.parts.line.table import BY_STIFFNESS, GROWING_ACTIONS, Line
from graphostatik.parts.line.thrust_line import SupportedLine, ThrustLine
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.ring.model import ArchModel
from graphostatik.parts.ring.side import Side
from graphostatik.parts.train.sentences import crossing_sentence
from graphostatik.parts.vault.result import ArchResult
from graphostatik.parts.wall.abutment import distinct_sides, either
from graphostatik.presentation.captions import of_the_whole
from graphostatik.presentation.verdict_words import GREATEST_PRINTED, printed_factor, stated
from graphostatik.presentation.wording import closing_error

SHOWN = ("surveyed", "kink-kept", "dxf-read", "dxf-unused")  # the notes that stand on a plate
HARDLY_PUSHED = 100  # the factor against sliding from which it says nothing
ALIKE = 0.999  # of two factors, the ratio above which they are not told apart
MOST_WARNINGS = 3  # that a plate names


def loads_in_words(loading: Loading, say: Language) -> str:
    return spoken(loading.situation.description, say)


def described(line: AnyLine, say: Language) -> str:
    """A line's name, and what it is."""
    return f"{say.line(line.name)}: {what_it_is(line, say)}"


def in_the_legend(line: AnyLine, say: Language, *, indexed: bool) -> str:
    """What a line is, behind its subscript, or if it is drawn alone, behind the name that the user gave it."""
    name = say.index(line.name) if indexed or line.name in (say.own_names or ()) else say("thrust-line")
    return f"{name}: {what_it_is(line, say)}"


def what_it_is(line: AnyLine, say: Language) -> str:
    request = line.request
    shares = ("; " if say.code == "de" else ", ").join(_fraction(share, say) for _, share in request.hinges or ())
    kind = say(f"line-{request.type}", shares=shares)
    if request.hinges and not any(share for _, share in request.hinges):
        kind = say("line-through-middles")
    if isinstance(line, SupportedLine):
        kind = say("line-overall" if line.name.startswith("overall") else "line-carried")
    if request.type in BY_STIFFNESS:
        kind = ", ".join([kind, *_elastic(request, say)])
    elif not request.hinges and request.within != "ring" and request.type != "safest":
        kind += f" ({say('zone-' + request.within)})"
    limits = [say(f"with-{limit}") for limit in ("sliding", "crushing") if getattr(request, limit)]
    return ", ".join([kind, *limits])


def _elastic(request: Line, say: Language) -> Iterator[str]:
    yield say(f"pins-{len(request.pins)}")
    for key in ("spring", "spread", "temperature", "cracked"):
        if value := getattr(request, key):
            yield say(f"with-{key}", value=1000 * value if key == "spread" else value)
    if request.bedding:
        yield say("with-rigid-bedding" if request.bedding == "rigid" else "with-bedding", value=request.bedding)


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
        words = [say(f"missing-{why}", name=line.name, zone=say(f"in-{line.request.within}"))]
        if line.whole and line.status == "none" and line.whole.ring_factor:
            words.append(of_the_whole([], line.whole.ring_factor, say))
        return " ".join(filter(None, [*words, of_the_ring_alone(line, say)]))
    if line.request.type in LIMIT_STATES:
        factor = line.least_factor or 0.0
        mechanism = line.mechanism
        depth = line.loading.vault.model.arch.crown_thickness
        values = {"factor": factor, "angle": math.degrees(math.atan(factor)), "percent": 100 * factor, "depth": depth}
        found = say(f"found-{line.request.type}", name=line.name, H=line.H, **values)
        words = [with_its_side(found.removesuffix("."), line, say) + ".", *filter(None, [about_dilatancy(line, say)])]
        if line.whole:
            words.append(of_the_whole(line.parts, line.whole.ring_factor, say))
        words += filter(None, [of_the_ring_alone(line, say)])
        words += [say("by-virtual-work", factor=line.by_virtual_work)] if mechanism and mechanism.driving else []
        if isinstance(loading := line.loading, Resisted):
            words.append(say("fill-resists", left=loading.total(Side.LEFT), right=loading.total(Side.RIGHT)))
        words += filter(None, [slides_sooner(line, say)])
        return " ".join([*words, say("snaps")] if mechanism and mechanism.snaps else words)
    if line.max_eccentricity is None:
        return say("line-in-tension", name=line.name, H=line.H)
    return say("line-found", name=line.name, H=line.H, share=line.max_eccentricity, where=say(f"keeps-{line.zone}"))


def of_the_ring_alone(line: AnyLine, say: Language) -> str:
    """The sentence that a line knows nothing of the model's walls, and under which loads it is. Otherwise nothing."""
    if line.whole or not line.loading.vault.model.abutment:
        return ""
    return say("on-rigid-supports-under", loads=loads_in_words(line.loading.without_springs, say))


def with_its_side(words: str, line: ThrustLine, say: Language) -> str:
    """The words on a tilt, with its side if the model asks about that."""
    if not line.request.given("towards"):
        return words
    return say("to-the-left" if line.loading.tilt < 0 else "to-the-right", words=words)


def about_dilatancy(line: ThrustLine, say: Language) -> str:
    """A warning if the factor that counts is not that of the line which is drawn, or is not known."""
    if not line.asks_for_coulomb:
        return ""
    if line.coulomb_factor is None:
        return say("coulomb-open")
    return say("coulomb-found", factor=line.factor) if line.coulomb_factor < ALIKE * (line.factor or 0) else ""


def slides_sooner(line: ThrustLine, say: Language) -> str:
    """A warning for a collapse or a tilt that needs more friction than the joints have. Otherwise nothing."""
    if line.request.type not in ("collapse", "tilt"):
        return ""
    if line.sections.friction_used > 1 + 10 * TOUCH:
        return say("slides-before", needed=line.max_angle, given=line.loading.vault.model.masonry.friction_angle)
    return (
        say("support-slides-before", part=spoken(named(line.whole.slipping), say))
        if line.whole and line.whole.slipping
        else ""
    )


def verdict(result: ArchResult, say: Language) -> VerdictText:
    """The verdict on the whole in its worst situation, with a sentence on each line that is missing or at a limit."""
    case, lines = result.verdict, result.lines.values()
    about = [line for line in lines if not isinstance(line, ThrustLine) or line.request.type in LIMIT_STATES]
    sentences = list(_weakest(result, say))
    sentences += [line_sentence(line, say) for line in about]
    for line in lines:
        sentences += filter(None, [*about_its_model(line, say), too_coarse(line, say)])
    sentences += remarks(result, say, list(result.lines))
    sentences += _supports(result, say)
    sentences += _checks(result, say)
    residuals = [line.residual for line in lines if isinstance(line, ThrustLine)]
    if known := [residual for residual in residuals if residual is not None]:
        sentences.append(closing_error(max(known), say))
    return stated(case, say, *sentences)


def remarks(result: ArchResult, say: Language, names: Sequence[str]) -> Iterator[str]:
    """What a reader should know of the model, and of its lines of these `names`."""
    if result.too_flat:
        yield say("flat-vault")
    yield from (spoken(warning, say) for warning in result.model.warnings()[:MOST_WARNINGS])
    yield from (spoken(note, say) for note in result.model.notes() if note.key in SHOWN)
    yield from about_the_fill(result.model, say)
    for name in names:
        if name in result.exact and (error := result.cut_error(name)) is not None:
            yield say("cut-error", name=name, error=100 * error)
    for check in result.checks:
        if check.rule == "equilibrium" and check.line in names:
            stated_misfit = say("equilibrium-stated", name=check.line, share=100 * (check.value or 0))
            yield " ".join([stated_misfit, *(spoken(hint, say) for hint in check.before)])


def about_the_fill(model: ArchModel, say: Language) -> Iterator[str]:
    table = model.earth_pressure
    if table and (table.share or not table.passive):
        yield say("earth-pressure", k=table.share)
    if table and table.passive:
        yield say("passive-fill", k=table.passive)
    yield from (say("solid-backing", strength=fill.strength) for fill in model.fill if fill.strength)


def _weakest(result: ArchResult, say: Language) -> Iterator[str]:
    """The range of the thrust, and the ring's own factor, if one of the lines has the situation that they hold for."""
    case = result.verdict.weakest
    if not any(line.loading.unresisted is case.loading for line in (*result.lines.values(), result.grounded) if line):
        if len(result.cases) > 1 and not any(line is result.verdict.line for line in result.lines.values()):
            yield say("drawn-elsewhere")
        return
    if case.min_H is not None:
        yield say("range-open" if case.max_H is None else "range", least=case.min_H, greatest=case.max_H)
    elif case.stands:
        yield say("range-endless")
    if printed_factor(case.ring_factor) > printed_factor(case.factor):
        endless = case.ring_factor > GREATEST_PRINTED
        yield say("ring-alone-endless" if endless else "ring-alone", factor=printed_factor(case.ring_factor))


def _supports(result: ArchResult, say: Language) -> Iterator[str]:
    if passage := result.moving_load:
        if isinstance(passage.line, ThrustLine):
            yield crossing_sentence(passage, say, supported=bool(passage.line.whole))
            yield from filter(None, [slides_sooner(passage.line, say)])
        elif passage.line.name not in result.lines:
            yield line_sentence(passage.line, say)
    for side, abutment in distinct_sides(result.abutment).items():
        pushed = 0 < (abutment.line.sliding or 0) < HARDLY_PUSHED
        yield say(
            "abutment-found" if pushed and abutment.line.overturning else "abutment-unpushed",
            side=say(side),
            name=abutment.thrust_line.name,
            t=abutment.thickness,
            a=abutment.edge_distance,
            tip=abutment.line.overturning,
            slip=abutment.line.sliding,
        )
    if result.abutment and (tie := either(result.abutment).tie):
        yield say("tie-pulls", force=tie.size)
    passing = [check for check in result.checks if check.rule == "abutment base" and check.verdict == "pass"]
    drawn = (wall.line.joint(-1).eccentricity or 0 for wall in result.abutment.values())
    if passing and passing[0].origin and max(map(abs, drawn), default=0) > (passing[0].limit or 0) * FULLY_USED:
        yield say("base-under-another")


def _checks(result: ArchResult, say: Language) -> Iterator[str]:
    """The figures of those that were made under the loading of one of the lines. The verdict names all that fail."""
    loadings = [line.loading.unresisted for line in result.lines.values()]
    for check in result.checks:
        if check.name in ("sliding", "stress") and check.value is not None and result.verdict.stands:
            if check.origin and check.origin.line.loading.unresisted not in loadings:
                continue
            holds = say("holds" if check.verdict == "pass" else "fails")
            yield say(f"check-{check.name}", value=check.value, limit=check.limit, holds=holds)


def in_percent(share: float) -> float:
    """An error, rounded up.

    >>> in_percent(1e-9), in_percent(0.00061), in_percent(0.0234)
    (0.1, 0.1, 2.4)
    """
    return max(math.ceil(1000 * share), 1) / 10


def about_its_model(line: AnyLine, say: Language) -> Iterator[str]:
    if not isinstance(line, ThrustLine):
        return
    sections, loading = line.sections, line.loading
    if isinstance(sections, FromAMesh):
        summary, values = sections.summary, {"name": line.name, "misfit": in_percent(max(sections.misfit))}
        if isinstance(summary, OfBars):
            yield say("lattice-stated", courses=min(summary.courses), stress=summary.stress, **values)
        else:
            yield " ".join([say("fem-stated", count=summary.elements, **values), _error(summary.error, say)])
    if isinstance(loading, Bedded):
        key = (
            "springs-idle" if not loading.bearing else "rigid-stated" if loading.pressure is None else "springs-stated"
        )
        yield say(key, name=line.name, left=loading.left, right=loading.right, pressure=loading.pressure)


def too_coarse(line: AnyLine, say: Language) -> str:
    """A warning, or nothing."""
    is_coarse = isinstance(line, ThrustLine) and on_too_coarse_a_mesh(line.sections)
    return say("mesh-too-coarse", name=line.name, setting=finer_by(line.request.type)) if is_coarse else ""


def _error(error: MeshError | None, say: Language) -> str:
    if not error:
        return say("finer-mesh-unsettled")
    stress = None if error.stress is None else in_percent(error.stress)
    key = "mesh-error-in-H" if stress is None else "mesh-error"
    return say(key, H=in_percent(error.H), e=max(error.eccentricity or 0, 0.001), stress=stress)
