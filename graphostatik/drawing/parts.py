"""The parts of a plate that a page keeps, and the user's own notes and caption."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial

import numpy as np

from graphostatik.drawing.inking import Extent
from graphostatik.drawing.medium import Detail
from graphostatik.drawing.ruler import HUGE
from graphostatik.drawing.sheet import Caption, Drawing, DrawingContext, Key, Panel
from graphostatik.drawing.text import SMALL, wrap
from graphostatik.drawing.view import FixedText, Shape, Tags, View
from graphostatik.errors import PlateError
from graphostatik.geometry.plane import floats
from graphostatik.input import plate_settings

# Any plate may be asked for these. Its lines and its panels have names of their own too.
PARTS = (
    *("rays", "strings", "trial", "lamellae", "numbers", "loads", "dimensions", "hinges", "middle-third", "values"),
    *("lines", "shear", "whole", "force", "tables", "details", "strip", "legend", "caption", "key-figures", "notes"),
    *("springs", "stresses", "cracks", "mesh", "resistance", "plan", "slices", "membrane", "corner"),
)
ASKED_FOR = 3.0  # the worth of a panel that the user asks to show
FIGURES = {Detail.FULL: 5, Detail.BRIEF: 5, Detail.BARE: 3, Detail.LEAST: 3}  # the most key figures
NOTE_WIDTH, NOTE_ROOM = 42.0, 5.0  # mm: of a user's note, and kept free for it round the form diagram
NOTE_REACH = 0.5  # how far beside the form diagram a note may point, as a share of its size


def trimmed(drawing: Drawing, context: DrawingContext, settings: plate_settings.PlateSettings) -> Drawing:
    """What this page shows of a drawing."""
    without = partial(_without_hidden, cache(partial(_is_shown, context)))
    form = drawing.form.changed(without)
    if settings.note:
        form = _annotated(form, settings.note, context)
    force = drawing.force.changed(without) if drawing.force and context.shows("force") else None
    extras = [panel.changed(without) if context.hide else panel for panel in _extras(drawing.extras, context)]
    legend = _legend(drawing.legend, context, [drawing.form, drawing.force], [form, force])
    caption = _caption(drawing.caption, context, settings.caption)
    return replace(drawing, form=form, force=force, extras=extras, legend=legend, caption=caption)


def tightened(drawing: Drawing, share: float) -> Drawing:
    """The drawing with only this `share` of the room that is kept free for labels round its diagrams."""

    def tight(view: View) -> View:
        left, bottom, right, top = view.room
        return replace(view, room=(share * left, share * bottom, share * right, min(top, 4)))

    force = drawing.force and drawing.force.changed(tight)
    return replace(drawing, form=drawing.form.changed(tight), force=force, crowded=True)


def untitled(drawing: Drawing) -> Drawing:
    """The two diagrams without their titles, since their scales say what they are."""

    def lowered(view: View) -> View:
        return replace(view, room=(*view.room[:3], 1))

    force = drawing.force and replace(drawing.force.changed(lowered), title="")
    if force:
        force = replace(force, arrangements=[replace(other, title="") for other in force.arrangements])
    return replace(drawing, form=replace(drawing.form, title=""), force=force)


def _is_shown(context: DrawingContext, tags: Tags) -> bool:
    return all(context.shows_numbers if tag == "numbers" else context.shows(tag) for tag in tags)


def _without_hidden(is_shown: Callable[[Tags], bool], view: View) -> View:
    items = [item for item in view.items if is_shown(item.tags)]
    if not is_shown(("hinges",)):
        items = [item for item in items if item.role != "hinge"]
    if not is_shown(("rays", "force")):  # a string can then point to no partner
        items = [replace(one, pair="") if isinstance(one, Shape) and one.role == "string" else one for one in items]
    return replace(view, items=items, labels=[label for label in view.labels if is_shown(label.tags)])


def _extras(panels: Sequence[Panel], context: DrawingContext) -> Iterator[Panel]:
    for panel in panels:
        names = panel.part, "tables" if panel.columns else "details"
        if not context.shows(*names, usually=context.medium.kind == "sheet" or panel.essential):
            continue
        is_asked_for = any(name in context.show for name in names)
        yield replace(panel, worth=max(panel.worth, ASKED_FOR), essential=True) if is_asked_for else panel


def _legend(
    keys: Sequence[Key], context: DrawingContext, before: Sequence[Panel | None], after: Sequence[Panel | None]
) -> list[Key]:
    """The keys that a page shows: none for what is hidden, and on a figure only those that are needed."""
    if not context.shows("legend"):
        return []
    whole = context.shows("legend", usually=context.medium.kind != "figure" and not context.cramped)
    gone = _roles(before) - _roles(after)
    return [key for key in keys if (whole or key.needed) and (key.role, key.tint) not in gone]


def _roles(panels: Sequence[Panel | None]) -> set[tuple[str, int]]:
    views = [panel.view for panel in panels if panel and isinstance(panel.view, View)]
    return {(item.role, item.tint) for view in views for item in view.items if not isinstance(item, FixedText)}


def _caption(caption: Caption, context: DrawingContext, own: str) -> Caption:
    if not context.shows("caption"):
        return Caption("")
    if context.bare and caption.short_caveat:
        caption = replace(caption, caveat=caption.short_caveat)
    if own:
        caption = caption.headed(own)
    if not context.shows("notes", usually=context.medium.kind == "sheet" and not context.brief):
        caption = replace(caption, notes=())
    if not context.shows("key-figures"):
        return replace(caption, figures=(), loading=None)
    most = FIGURES[Detail.FULL if "key-figures" in context.show else context.detail]
    return replace(caption, figures=caption.figures[:most])


def _annotated(form: Panel, notes: Sequence[plate_settings.Note], context: DrawingContext) -> Panel:
    view = form.view if isinstance(form.view, View) else form.core
    assert view
    low, high = (Extent(view, context.style)(HUGE) / HUGE).reshape(2, 2)
    for number, note in enumerate(notes, 1):
        if np.maximum(low - note.at, note.at - high).max() > NOTE_REACH * (high - low).max():
            extent = f"x = {low[0]:.2f} to {high[0]:.2f} and y = {low[1]:.2f} to {high[1]:.2f}"
            raise PlateError(f"note[{number}].at: lies far off the drawing, which runs over {extent} m")
    if form.gap and any(form.gap[0] < note.at[1] < form.gap[1] for note in notes):
        form = replace(form, gap=None)

    def with_notes(plain: View) -> View:
        left, bottom, right, top = (floats(plain.room) + NOTE_ROOM / 2).tolist()
        noted = View((left, bottom, right, top), items=[*plain.items], labels=[*plain.labels])
        for note in notes:
            outwards = floats(note.at) - (low + high) / 2 + (0, 1e-6)
            noted.dot("solid", note.at, 0.45)
            lines = wrap(note.text, SMALL, context.style.lettering().face, NOTE_WIDTH)
            noted.label("\n".join(lines), note.at, outwards, leader=True)
        return noted

    return form.changed(with_notes)
