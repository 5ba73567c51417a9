"""A situation as a report shows it: its sketch, and the tables of its loads and forces."""

from collections.abc import Collection, Iterator, Sequence

from graphostatik.assessment.check import Origin
from graphostatik.assessment.part_names import named
from graphostatik.drawing.blocks import Block, Together
from graphostatik.geometry.plane import xy
from graphostatik.language import Language, spoken
from graphostatik.masonry.structure import Part
from graphostatik.parts.line.thrust_line import SupportedLine, ThrustLine
from graphostatik.parts.vault.plates.sentences import described
from graphostatik.parts.vault.report.forces import pier_forces, ring_forces
from graphostatik.parts.vault.report.loads import placed_loads
from graphostatik.parts.vault.report.sketch import LoadPath, Scene, sketch
from graphostatik.parts.vault.result import ArchResult
from graphostatik.parts.wall.abutment import Walls, either, presses_on_its_springings
from graphostatik.presentation.kind import SituationFigure

FEW_LOADS = 12  # that stay on one page with the first table of forces


def portrait(
    scene: Scene, origins: Sequence[Origin], paths: Sequence[LoadPath | None], joints: Collection[float], say: Language
) -> SituationFigure:
    """A situation's sketch and tables, from the path of each origin. Of several spans, those that govern get tables."""
    distinct: list[LoadPath] = []
    for path in sorted(filter(None, paths), key=lambda path: not path.piers):
        if not any(known.covers(path) for known in distinct):
            distinct.append(path)
    tints = [next(i for i, known in enumerate(distinct) if known.covers(path)) if path else None for path in paths]
    tables: list[Together] = []
    for tint, path in enumerate(distinct):
        parts = {origin.part for origin, its_tint in zip(origins, tints, strict=True) if its_tint == tint}
        tables += _tables(path, parts, joints, len(scene.rings) > 1, say)
    loads = list(placed_loads([loading for loading, _ in scene.rings], say))
    forces: list[Block] = [*loads, *tables]
    if loads and tables and len(loads[0].columns[0].cells) <= FEW_LOADS:
        forces[:2] = [Together([*loads, *tables[0].parts])]
    return SituationFigure(sketch(scene, distinct, say), [path.name for path in distinct], tints, forces)


def _tables(
    path: LoadPath, parts: set[Part], joints: Collection[float], in_a_row: bool, say: Language
) -> Iterator[Together]:
    for place, line in path.rings.items():
        span = Part("span", place + 1)
        beside = {Part("pier", number, support=True) for number in (place, place + 1)}
        if not in_a_row:
            yield ring_forces(say("named-line", name=line.name), line, joints, say)
        elif parts & {span, *beside}:
            yield ring_forces(f"{path.name}, {spoken(named([span]), say)}", line, joints, say)
    title = path.name if in_a_row else say("named-line", name=path.rings[0].name)
    for part, pier in path.piers.items():
        if part in parts:
            yield pier_forces(title, part, pier, say)


def arch_portrait(
    result: ArchResult, say: Language, origins: Sequence[Origin], joints: Collection[float]
) -> SituationFigure:
    loading, abutments = origins[0].case.loading, result.abutments
    scene = Scene([(loading, xy(0, 0))])
    if abutments and origins[0].case.supported:
        walls = list(abutments.piers(loading).values())
        on_top = [side.load * loading.factors["dead"] for side in abutments.table.sides.values()]
        scene = scene._replace(piers=walls, tie_level=abutments.tie_level, top_loads=on_top)
    return portrait(scene, origins, [_path(result, origin, say) for origin in origins], joints, say)


def _path(result: ArchResult, origin: Origin, say: Language) -> LoadPath | None:
    if not isinstance(origin.line, ThrustLine):
        return None
    walls = {Part("abutment", side, support=True): wall.line for side, wall in _walls(result, origin).items()}
    return LoadPath(described(origin.line, say), {0: origin.line}, walls)


def _walls(result: ArchResult, origin: Origin) -> Walls:
    """The walls, but only under a line that was found with them, or under which they were checked."""
    checked: Walls = origin.case.walls
    line = origin.line
    if checked and either(checked).thrust_line is line:
        return checked
    if result.abutments and isinstance(line, SupportedLine) and presses_on_its_springings(line):
        return result.abutments.under(line, line.pull)
    return {}
