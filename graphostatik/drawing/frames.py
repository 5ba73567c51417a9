"""A plate unfolded step by step, and as an exercise. All frames are cut from one layout, so nothing moves."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from graphostatik.drawing.compose import Composer
from graphostatik.drawing.page import Disc, Mark, Page, Text
from graphostatik.drawing.sheet import Drawing
from graphostatik.drawing.style import HATCH, HEAVY, MASK, Pen, paler
from graphostatik.errors import PlateError

FADE = 0.58  # of the way to white, for what was drawn before
SPOTLIGHT = Pen("#ffe08a", 1.8, layer=HATCH)
PROBLEM = ("", "given", "lamellae", "weights", "hinges")  # the steps that an exercise sheet shows
GIVEAWAYS = ("idle", "excess", "alarm", "gaping", "halo")  # a key of such a role would give the solution away


def steps_of(drawing: Drawing, pages: Sequence[Page]) -> dict[str, str]:
    """The steps in which something is drawn, with their sentences."""
    used = {mark.step for page in pages for mark in page.marks}
    return {step: sentence for step, sentence in drawing.steps.items() if step in used}


def frames(plain: Composer) -> list[Page]:
    """The pages that unfold a plate: one for each step, or two if the step is drawn on two sheets."""
    say, steps = plain.say, steps_of(plain.drawing, plain.pages())
    banners = {
        f"banner {step}": say("step-number", number=n, count=len(steps), sentence=sentence)
        for n, (step, sentence) in enumerate(steps.items(), 1)
    }
    pages, order, found = replace(plain, banners=banners).pages(), list(steps), []
    for n, step in enumerate(order):
        new = {"", step, f"banner {step}", *(order if step == order[-1] else ())}
        for page in pages:
            if any(mark.step == step for mark in page.marks):
                found.append(_cut(page, new, order[:n], step if 0 < n < len(order) - 1 else None))
    return found


def exercise(plain: Composer, student: str = "") -> tuple[list[Page], list[Page]]:
    """The problem alone, and its solution, each behind the words for a `student`."""
    say = plain.say
    task = say("exercise", task=plain.drawing.task or say("task-arch"))
    banners = {"banner task": f"{student} {task}".strip(), "banner solution": f"{student} {say('solution')}".strip()}
    legend = [key for key in plain.drawing.legend if key.role not in GIVEAWAYS]
    pages = replace(plain, drawing=replace(plain.drawing, legend=legend), banners=banners).pages()
    asked = [
        _cut(page, {*PROBLEM, "banner task"}) for page in pages if any(mark.step in PROBLEM[1:] for mark in page.marks)
    ]
    if not asked:
        raise PlateError("exercise: nothing is drawn in the first step, which is to hold what is given")
    return asked, [_cut(page, {"", *plain.drawing.steps, "banner solution"}) for page in pages]


def _cut(page: Page, new: Collection[str], old: Collection[str] = (), newest: str | None = None) -> Page:
    def shown(marks: Sequence[Mark]) -> list[Mark]:
        kept = [mark for mark in marks if mark.step in new or mark.step in old]
        kept.sort(key=lambda mark: (mark.layer, mark.step in new))
        return [(_bolder(mark) if mark.step == newest else mark) if mark.step in new else _faded(mark) for mark in kept]

    return replace(page, groups=[replace(group, marks=shown(group.marks)) for group in page.groups])


def _bolder(mark: Mark) -> Mark:
    """A mark made bolder, but no heavier than a line that may pass behind a label."""
    if mark.role == "spotlight" and not isinstance(mark, Text):
        return replace(mark, pen=replace(SPOTLIGHT, fill=SPOTLIGHT.colour if isinstance(mark, Disc) else None))
    if isinstance(mark, Text) or not mark.pen.colour or mark.role == "hatch":
        return mark
    return replace(mark, pen=replace(mark.pen, width=max(mark.pen.width, HEAVY - 0.01)))


def _faded(mark: Mark) -> Mark:
    """A mark made paler. Light tones stay as they are, so that the masks behind labels still match them."""
    if isinstance(mark, Text):
        return replace(mark, lettering=replace(mark.lettering, colour=paler(mark.lettering.colour, 0.8 * FADE)))
    pen = mark.pen
    fill = paler(pen.fill, FADE) if pen.fill and pen.layer > MASK else pen.fill
    return replace(mark, pen=replace(pen, colour=pen.colour and paler(pen.colour, FADE), fill=fill))
