"""The thrust plate: all lines in one arch, and their poles on one force diagram."""

from graphostatik.drawing.sheet import Desk, Drawing, Key, Panel
from graphostatik.kinds.arch.model.lines import LIMIT_STATES
from graphostatik.kinds.arch.plates.abutment import abutment_panels, section, to_the_ground
from graphostatik.kinds.arch.plates.captions import described, verdict
from graphostatik.kinds.arch.plates.fans import force_diagram
from graphostatik.kinds.arch.plates.line_up import governing, in_the_ring, line_up, walls_to_show
from graphostatik.kinds.arch.plates.loads import loads, weights
from graphostatik.kinds.arch.plates.mechanism import mechanism_panel, work_table
from graphostatik.kinds.arch.plates.section_forces import section_forces
from graphostatik.kinds.arch.plates.strip import strip
from graphostatik.kinds.arch.plates.tables import lamella_table, line_table
from graphostatik.kinds.arch.result import ArchResult
from graphostatik.kinds.arch.solving.finder import AnyLine
from graphostatik.kinds.arch.solving.lamellae import divide
from graphostatik.kinds.arch.solving.thrust_line import ThrustLine
from graphostatik.kinds.common.check_tables import check_table

STEPS = """
    given lamellae weights load-line hinges poles strings thrust-line strip add-lamellae courses base rules mechanism
    verdict
"""


def thrust_plate(result: ArchResult, desk: Desk, *, overview: bool = False, only: AnyLine | None = None) -> Drawing:
    """As an `overview`, the second kern is drawn too, and the governing line stands out in the table.

    With `only` one line, its mechanism or its abutments are drawn in full.
    """
    say, wanted = desk.say, [only] if only else in_the_ring(result) or [result.cases[0].safest]
    grounded = {walls["left"].thrust_line.name: walls for walls in walls_to_show(result)}
    if not only:
        named = [line.name for line in wanted]
        wanted += [walls["left"].thrust_line for name, walls in grounded.items() if name not in named]
    lines, missing = line_up(result, wanted)
    detailed = only is not None and only is result.grounded
    loadings = [line.loading for line, _ in lines] or [wanted[0].loading]
    heaviest = max(loadings, key=lambda loading: (len(loading.loads), loading.weight))
    given = [i for line, _ in lines if line.request.places for i in line.hinge_joints]
    division = divide(heaviest, given).drawn_to(i for line, _ in lines for i in (*line.hinge_joints, line.worst_joint))
    form = section(result, say, (0.25, 0.15, 0.3))
    if overview:
        for side in (1, -1):
            form.view.line("limit", result.ring.at(side / 3))
        form.key(Key("line", "limit", say("second-kern")))
    form.dimensions(division.joints)
    loads(form, heaviest)
    form.joints(division)
    vertices = []
    for line, tint in lines:
        drawn = form.strings(line, division, line.funicular(division.under(line.loading)), tint)
        if len(drawn) and line.loading.key == heaviest.key:
            vertices.append(drawn)
    weights(form, division, [[row[n] for row in vertices] for n in range(len(division.lamellae))])
    for line, tint in lines:
        marked = line is governing(result) if overview else line.request.type == "safest" and not tint
        form.thrust_line(line, tint, excess=(marked or len(lines) == 1) and not line.mechanism)
        form.key(Key("line", "thrust", described(line, say), tint))
        if walls := grounded.get(line.name):
            to_the_ground(form, walls, tint, detailed=detailed, base=walls is result.abutment)
    if lines:
        form.key(Key("line", "ray", say("ray-and-string")))
    if any(line.hinge_joints for line, _ in lines):
        form.key(Key("dot", "hinge", say("hinge")))

    listed: list[AnyLine] = [only] if only else list(result.lines.values())
    listed += [line for line, _ in lines if line not in listed]
    falling = [line for line in listed if isinstance(line, ThrustLine) and line.mechanism][:1]
    extras = [panel for line in falling for panel in mechanism_panel(line, result.vault, say, small=not only)]
    if lines:
        extras.insert(len(extras) if only else 0, strip(lines, division.joints, say))
    extras += [panel for line in falling if only for panel in work_table(line, desk)]
    extras += abutment_panels(result, desk, detailed=detailed)
    extras += [
        line_table(listed, desk, [listed.index(governing(result))] if overview else []),
        *section_forces([(line, tint) for line, tint in lines if line.request.type in ("elastic", "given")], say),
        *([check_table(result.checks, desk)] if result.model.check else []),
        lamella_table(division, desk),
    ]
    force = force_diagram(lines, division, say, list(result.abutment.values()) if detailed else [])
    return Drawing(
        say("overview-plate" if overview else "thrust-plate"),
        Panel("form", say("form-diagram"), form.view, "m"),
        force,
        extras,
        form.keys,
        verdict(result, say, [line for line in listed if line in missing or only or line.request.type in LIMIT_STATES]),
        desk.steps(STEPS),
    )
