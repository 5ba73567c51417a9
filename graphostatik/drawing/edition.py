"""One plate for one page: drawn with less and less detail until its diagrams are large enough."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from itertools import islice

from graphostatik.drawing import text
from graphostatik.drawing.compose import Composer
from graphostatik.drawing.layout import NEAR_MISS
from graphostatik.drawing.medium import LECTURE_HALL, Detail, Medium
from graphostatik.drawing.parts import PARTS, tightened, trimmed, untitled
from graphostatik.drawing.scales import written
from graphostatik.drawing.sheet import Catalogue, Drawing, DrawingContext
from graphostatik.drawing.style import ROLES_OF, TRIAL, Style
from graphostatik.errors import PlateError, choose_from
from graphostatik.input.plate_settings import LONGEST_SIDE, PAPERS, PlateSettings, paper_size
from graphostatik.language import Language, plain

LARGER_FIGURES = ((1, 1.25), (1, 1.5), (1, 2), (1.5, 1.5), (2, 2))  # times the width and the height
OTHER_POLES = (1.35, 0.7)  # times the usual distance
TIGHT = 0.3  # the share of the room for labels that a crowded page keeps
SCALE_KEYS = {"m": "scale", "kN": "force_scale"}


@dataclass(frozen=True, eq=False)
class Edition:
    """The plate of this `name` in a `catalogue`, with the user's `settings`."""

    catalogue: Catalogue
    name: str
    title: str
    settings: PlateSettings
    exercise: bool = False

    @cached_property
    def context(self) -> DrawingContext:
        """The drawing context with the most detail that the page can have."""
        settings, medium = self.settings, Medium.of(self.settings)
        say = Language(settings.lang, self.catalogue.own_names, on_a_plate=True)
        show, hide = (frozenset(map(str.lower, names)) for names in (settings.show, settings.hide))
        detail = Detail.FULL if "all" in show else medium.usual_detail
        if self.exercise:  # what is given must be there, and room to draw
            show |= {"force", "loads", "dimensions", "lamellae-table"} - hide
        return DrawingContext(say, Style(settings.style), medium, detail, show, hide, exercise=self.exercise)

    @cached_property
    def drawing(self) -> Drawing:
        return self.catalogue.plates[self.name](self.context)

    def check_names(self) -> None:
        """Refuse a part or a colour that neither this plate nor another of the model has."""
        settings, lines = self.settings, [*self.catalogue.lines, *self.drawing.tints]
        parts = [*PARTS, *lines, *(panel.part for panel in self.drawing.extras)]
        if any(name.lower() not in map(str.lower, [*parts, "all"]) for name in (*settings.show, *settings.hide)):
            for plan in self.catalogue.plates.values():
                other = plan(self.context)
                parts += [*other.tints, *(panel.part for panel in other.extras)]
        _refuse_unknown("show", settings.show, ["all", *parts])
        _refuse_unknown("hide", settings.hide, parts)
        _refuse_unknown("colours", settings.colours, ["thrust", *ROLES_OF, *lines])

    @cached_property
    def composer(self) -> Composer:
        settings = self.settings
        if not (settings.scale or settings.force_scale):
            if best := self._best():
                return best
            raise PlateError(
                f"paper: {settings.paper} is too small for this plate with its lettering; {self._larger()}"
            )
        if usual := next((one for one in islice(self._tries(), 4) if one.layout), None):
            return usual
        free = replace(self, settings=settings.replace(scale=None, force_scale=None)).composer
        if (asked := replace(free, settings=settings)).layout:
            return asked
        raise self._wrong_scale(asked, free)

    def _best(self) -> Composer | None:
        """The first try that is good, or else the one that is least bad.

        What the user adds to a page may cost the diagrams a little of their size.
        """
        fitting = []
        allowed = NEAR_MISS if self.context.show or self.settings.lettering else 0
        for composer in self._tries():
            if not composer.layout:
                continue
            if composer.layout.shortfall <= allowed and (self.context.medium.is_large_sheet or not composer.lost):
                return composer
            fitting.append((round(composer.layout.shortfall), composer))
        least = min((shortfall for shortfall, _ in fitting), default=0)
        return min((one for short, one in fitting if short == least), key=lambda one: len(one.lost), default=None)

    def _tries(self) -> Iterator[Composer]:
        """The pages to try, best first. A slide starts with large lettering; the form diagram alone comes last."""
        if self.context.medium.kind == "slide" and not self.settings.lettering:
            yield from islice(replace(self, settings=self.settings.replace(lettering=LECTURE_HALL))._tries(), 2)
        yield from self._tries_with(self.context)
        if self.context.medium.kind == "slide" and not self.settings.lettering:
            yield from islice(replace(self, settings=self.settings.replace(lettering=text.SMALL))._tries(), 3)
        if self.context.brief and self.drawing.force and "force" not in self.context.show | self.context.hide:
            yield from self._tries_with(self.context.without("force"))

    def _tries_with(self, first: DrawingContext) -> Iterator[Composer]:
        """The tries from one context. An essential panel outranks the force diagram, but not the form diagram."""
        with_an_essential = []
        for context in self._contexts(first):
            whole = self.drawing if context is self.context else self.catalogue.plates[self.name](context)
            drawing = trimmed(whole, context, self.settings)
            yield from self._with_less_room(drawing)
            drawing = tightened(drawing, TIGHT)
            if context.medium.kind != "sheet" and any(panel.essential for panel in drawing.extras):
                with_an_essential.append(drawing)
                if drawing.force and "force" not in context.show:
                    yield self._composer(tightened(trimmed(whole, context.without("force"), self.settings), TIGHT))
        for drawing in with_an_essential:
            asked = [panel for panel in drawing.extras if not panel.essential or panel.part in self.context.show]
            yield self._composer(replace(drawing, extras=asked))

    def _with_less_room(self, drawing: Drawing) -> Iterator[Composer]:
        """The tries with ever tighter margins. On a figure, tight ones come first if they enlarge the form diagram."""
        usual, tight = self._composer(drawing), self._composer(tightened(drawing, TIGHT))
        is_a_figure = self.context.medium.kind == "figure"
        if is_a_figure and usual.layout and tight.layout and tight.layout.scales.form < usual.layout.scales.form:
            usual, tight = tight, usual
        yield from (usual, tight, self._composer(tightened(drawing, 0)))
        if is_a_figure and not self.context.medium.is_small_figure:
            yield self._composer(untitled(tightened(drawing, 0)))

    def _contexts(self, first: DrawingContext) -> Iterator[DrawingContext]:
        """Contexts with ever less detail. The trial funicular goes before the numbers; a large sheet keeps all."""
        yield first
        if self.drawing.free_pole:
            yield from (replace(first, pole_distance=distance) for distance in OTHER_POLES)
        if not first.brief:
            yield replace(first, shortest_arrows=True)
        if "all" in first.show or first.medium.is_large_sheet:
            return
        for detail in list(Detail)[first.detail :]:
            context = replace(first, detail=detail)
            if detail > first.detail:
                yield context
            if detail == Detail.BRIEF and "trial" not in context.show and context.shows_the_trial and self._has_a_trial:
                yield context.without("trial")
            if detail == Detail.BRIEF and self.drawing.first_to_go:
                yield context.without(self.drawing.first_to_go)
        # Several lines cannot be told apart without a legend.
        foot = ("key-figures", "legend") if len(self.drawing.tints) > 1 else ("legend", "key-figures")
        for parts in (foot[:1], foot, ["dimensions"], ["dimensions", *foot], ["dimensions", *foot, "lamellae"]):
            yield reduce(DrawingContext.without, parts, context)

    @property
    def _has_a_trial(self) -> bool:
        return any(key.tint == TRIAL for key in self.drawing.legend)

    def _composer(self, drawing: Drawing) -> Composer:
        tints = {name.lower(): tint for name, tint in drawing.tints.items()}
        colours = tuple((tints.get(name.lower(), name.lower()), hue) for name, hue in self.settings.colours.items())
        return Composer(drawing, self.title, self.settings, self.context.say, Style(self.settings.style, colours))

    def _larger(self) -> str:
        """Advice on a paper that would do. A figure grows in height first, since a report's column is fixed."""
        papers = ["A4", "A3", "A2", "A1", "A0"]
        if self.settings.paper not in PAPERS:
            width, height = paper_size(self.settings.paper)
            sizes = [(width * wider, round(height * taller, -1)) for wider, taller in LARGER_FIGURES]
            papers[:0] = [f"{min(wide, LONGEST_SIDE):g}x{min(tall, LONGEST_SIDE):g}" for wide, tall in sizes]
        for paper in papers:
            if any(one.layout for one in replace(self, settings=self.settings.replace(paper=paper))._tries()):
                return f"{paper} would do"
        return "take a larger one"

    def _wrong_scale(self, asked: Composer, free: Composer) -> PlateError:
        """The error that names a scale which would fit. Of two scales, one is kept if changing the other is enough."""
        settings, say = self.settings, Language("en")
        loosened = (replace(asked, settings=settings.replace(**{key: None})) for key in SCALE_KEYS.values())
        layout = next(layout for composer in (*loosened, free) if (layout := composer.layout))
        complaints = []
        for unit, key in SCALE_KEYS.items():
            if (scale := getattr(settings, key)) and scale != layout.scales.of(unit):
                wrong, right = (plain(written(say, unit, one)) for one in (scale, layout.scales.of(unit)))
                complaints.append(f"{key}: {wrong} does not fit on {settings.paper.upper()}; {right} would")
        return PlateError("\n".join(complaints))


def _refuse_unknown(key: str, names: Iterable[str], valid: Iterable[str]) -> None:
    known = list(dict.fromkeys(valid))
    for name in names:
        if name.lower() not in map(str.lower, known):
            raise PlateError(f'{key}: there is no "{name}"; {choose_from(name, known)}')
