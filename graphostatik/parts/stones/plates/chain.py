"""The chain that governs: its resultants in the form diagram, its force polygon, and its table."""

import numpy as np

from graphostatik.assessment.part_names import named
from graphostatik.drawing.sheet import Column, DrawingContext, Key, Panel
from graphostatik.drawing.table import figures, table
from graphostatik.drawing.view import LEFT, RIGHT, shifted
from graphostatik.geometry.plane import norm, turned, unit
from graphostatik.language import Language, digits, spoken
from graphostatik.masonry.assembly.assembly import StoneState
from graphostatik.masonry.structure import Part
from graphostatik.parts.stones.chain import StoneChain
from graphostatik.parts.stones.lines import StoneLine, upper_stones
from graphostatik.parts.stones.plates.form import StoneForm
from graphostatik.presentation import rays

STRING = 3.5  # mm to each side of a contact
SLIGHT = 4e-3  # a force below this share of the chain's greatest is not drawn
MOST_ROWS = 26
NAME = "chain"


def mark(form: StoneForm, state: StoneState, chain: StoneChain) -> None:
    """Draw the chain's resultants, each parallel to its ray and with its number."""
    view, joints = form.view, state.assembly.joints
    view.step, half = "resultants", float(np.clip(form.stone, 1.5, STRING))
    for number, (contact, force) in enumerate(zip(chain.contacts, chain.forces, strict=True)):
        if contact < 0 or not force.any() or abs(state.share[contact]) * state.depth[contact] > form.building.size / 4:
            continue
        with view.part("strings"):
            view.line(
                "string", shifted(state.points[contact], np.outer([-half, half], unit(force))), pair=f"{NAME}:{number}"
            )
        with view.part("strings", "numbers"):
            ends = np.array([joints.inner[contact], joints.outer[contact]])
            ways = np.outer([-1, 1], joints.outward[contact])
            first = int(np.argmax((ways @ turned(unit(force))).round(6) * -1))
            view.label(
                str(number),
                ends[[first, 1 - first]],
                ways[[first, 1 - first]],
                like=("ray", 0),
                series=("joints", number),
            )
    form.key(Key("line", "ray", form.say("chain-rays")))


def force_polygon(form: StoneForm, chain: StoneChain) -> Panel:
    """The chain's force diagram. Between two rays stand a stone's loads, and what other contacts and ties do to it."""
    context, corners = form.context, chain.forces - chain.forces[0]
    view, pole, least = context.view(8, 3, 8, 4), -chain.forces[0], SLIGHT * norm(chain.forces).max()
    view.step = "chain"
    for start, load, end in zip(corners[:-1], chain.loads, corners[1:], strict=True):
        view.line("force", [start, start + load], arrow=norm(load) > 8 * least)
        if norm(end - start - load) > least:
            view.line("partial", [start + load, end], arrow=norm(end - start - load) > 8 * least)
            form.key(Key("arrow", "partial", context.say("from-beside"), needed=True))
    form.key(Key("arrow", "force", context.say("stone-loads")))
    numbers = [str(number) if contact >= 0 else "" for number, contact in enumerate(chain.contacts)]
    with view.part("rays"):
        for number in np.flatnonzero(norm(chain.forces) > 0).tolist():
            view.line("ray", [pole, corners[number]], pair=f"{NAME}:{number}")
            with view.part("numbers"):
                along = pole + np.outer(rays.NEAR_THE_FORCES, chain.forces[number])
                anchors, sides = [*along, corners[number]], [*[(0, 0)] * len(along), unit(chain.forces[number])]
                view.label(numbers[number], anchors, sides, like=("ray", 0), series=(f"joints {NAME}", number))
    rays.pole(view, pole, "O", 0, LEFT if chain.forces[:, 0].sum() >= 0 else RIGHT)
    for end in {0, len(corners) - 1}:
        if chain.contacts[end] >= 0 and not context.cramped and norm(chain.forces[end]) > least:
            words = context.say.fill("R_[{n}] = {v}~kN", n=end, v=float(norm(chain.forces[end])))
            view.label(words, corners[end], unit(chain.forces[end]) * (0.3, 1), like=("ray", 0))
    return Panel("force", context.say("chain-diagram"), view, "kN")


def in_a_row(part: Part, say: Language) -> str:
    """A part's name in a table, where it has no article."""
    return say(f"row-{part.label}-abutment") if part.kind == "abutment" else spoken(named([part]), say)


def chain_table(line: StoneLine, chain: StoneChain, context: DrawingContext) -> Panel:
    """The table of the chain's contacts. A long one shows every n-th, and the one that governs."""
    assert line.state
    say, building = context.say, line.loads.building
    every = -(-len(chain.contacts) // MOST_ROWS)
    rows = {
        number: contact
        for number, contact in enumerate(chain.contacts)
        if contact >= 0 and (not number % every or contact in (line.governing, chain.contacts[-1]))
    }
    joints, uppers = [line.state.joint(contact) for contact in rows.values()], upper_stones(building)
    forces = digits(max(abs(joint.N) for joint in joints), 3)
    parts = [in_a_row(building.part_of(int(uppers[contact])), say) for contact in rows.values()]
    stresses = [joint.stress if abs(joint.eccentricity or 0) < 0.495 else None for joint in joints]
    columns = [
        Column(say("no"), "", [str(number) for number in rows]),
        Column(say("part-heading"), "", parts, left=True),
        figures(say, "d", "m", [joint.depth for joint in joints], ".3f"),
        figures(say, "N", "kN", [joint.N for joint in joints], forces),
        figures(say, "|Q|", "kN", [abs(joint.Q) for joint in joints], forces),
        figures(say, "|e|/d", "", [abs(joint.eccentricity or 0) for joint in joints], ".3f"),
        figures(say, "σ", "MPa", stresses, ".3f"),
        figures(say, "α", "°", [joint.angle for joint in joints], ".1f"),
    ]
    strong = [row for row, contact in enumerate(rows.values()) if contact == line.governing]
    return table("joints", say("chain-table"), columns, context.style, strong=strong, step="verdict", worth=0.6)
