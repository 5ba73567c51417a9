"""Models for the tests."""

import numpy as np

import graphostatik as gs


def arch(shape="semicircular", span=9.0, thickness=1.0, unit_weight=20.0, **more):
    """A model; keys that are not the ring's go to its top level."""
    ring = {key: more.pop(key) for key in list(more) if key in gs.Arch.model_fields}
    return gs.ArchModel(
        arch=gs.Arch(shape=shape, span=span, thickness=thickness, unit_weight=unit_weight, **ring), **more
    )


def circular(half_angle, ratio, **more):
    """A bare circular ring of mean radius 1 and thickness `ratio`."""
    radius, angle = 1 - ratio / 2, np.radians(half_angle)
    return arch("segmental", 2 * radius * np.sin(angle), ratio, rise=radius * (1 - np.cos(angle)), **more)


def random_arch(seed, mirrored=False, length=1.0, heavier=1.0):
    """A loaded arch of any shape. The same seed gives the same arch, mirrored or scaled on request."""
    random = np.random.default_rng(seed)
    shapes = ["semicircular", "segmental", "parabolic", "elliptical", "pointed", "basket", "catenary"]
    shape, span = shapes[seed % len(shapes)], random.uniform(2, 12) * length
    rise = span * {"semicircular": 0.5, "pointed": random.uniform(0.6, 0.9)}.get(shape, random.uniform(0.2, 0.45))
    depth = span * random.uniform(0.09, 0.14)
    thickness = [depth, {"crown": depth, "springing": 1.4 * depth}, [[0, 1.3 * depth], [0.2, depth]]][seed % 3]

    def x(share):
        return span * (1 - share if mirrored else share)

    top = sorted([x(share), (rise + depth) * random.uniform(0.7, 1.2)] for share in (0.1, 0.45, 0.9))
    start, end = sorted([x(0.15), x(random.uniform(0.4, 0.8))])
    force = heavier * span**2 * random.uniform(0.05, 0.3)
    loads = [
        {"type": "uniform", "value": heavier * span * random.uniform(0.1, 0.6), "from": start, "to": end},
        {
            "type": "point",
            "x": x(random.uniform(0.2, 0.8)),
            "value": force,
            "horizontal": force * (0.2 if mirrored else -0.2),
        },
    ]
    fill = [{"top": top, "unit_weight": 15 * heavier}, {"top": 1.25 * (rise + depth), "unit_weight": 6 * heavier}]
    return arch(shape, span, thickness, 20 * heavier, rise=rise, width=1.5, fill=fill, load=loads)


def random_forces(seed):
    random = np.random.default_rng(seed)
    count = random.integers(1, 8)
    points, vectors = random.uniform(-5, 5, (count, 2)).round(2), random.uniform(-20, 20, (count, 2)).round(1)
    lines = [{"angle": 50 * i + random.uniform(0, 30), "at": random.uniform(-5, 5, 2)} for i in range(3)]
    component = [[], [{"angle": line["angle"]} for line in lines[::2]], lines][seed % 3]
    return gs.ForcesModel(
        force=[{"at": p, "vector": v} for p, v in zip(points, vectors, strict=True)], component=component
    )


def random_loads(random, length):
    places = np.sort(random.uniform(0, length, (3, 2))).round(3).clip(0, length)
    points = [{"type": "point", "x": x, "value": round(random.uniform(1, 40), 1)} for x in places[:, 0]]
    spread = [
        {"type": "uniform", "from": a, "to": b, "value": round(random.uniform(1, 60) / length, 2)}
        for a, b in places
        if b > a
    ]
    return points[: random.integers(1, 4)] + spread[: random.integers(0, 3)]


def random_beam(seed):
    """With overhangs, and a hinge in each span but the first."""
    random = np.random.default_rng(seed)
    supports = np.cumsum(random.uniform(1, 6, 2 + seed % 3)).round(2)
    hinges = supports[1:-1] + np.diff(supports)[1:] * random.uniform(0.1, 0.6)
    beam = gs.Beam(length=supports[-1] + seed % 2, supports=supports.tolist(), hinges=hinges.tolist())
    return gs.BeamModel(beam=beam, load=random_loads(random, beam.length))


def random_truss(seed, panels=None):
    """A strip of triangles between two crooked chords."""
    random = np.random.default_rng(seed)
    count = 2 * (panels or random.integers(1, 7)) + 1
    nodes = {
        f"N{i}": (1.5 * i + random.uniform(-0.3, 0.3), i % 2 * 2 + random.uniform(-0.4, 0.4)) for i in range(count)
    }
    bars = [(f"N{i}", f"N{j}") for i in range(count) for j in (i + 1, i + 2) if j < count]
    supports = {"N0": "pin", f"N{count - 1}": {"type": "roller", "angle": random.uniform(-30, 30)}}
    loads = [{"node": f"N{i}", "vector": random.uniform((-5, -20), (5, 0))} for i in (1, *random.integers(0, count, 3))]
    return gs.TrussModel(truss=gs.Truss(nodes=nodes, bars=bars, supports=supports), load=loads)


def random_section(seed):
    """A star with a hole, loaded in or outside its kern."""
    random = np.random.default_rng(seed)
    count = random.integers(5, 10)
    angles = (np.arange(count) + random.uniform(0, 0.5, count)) * 2 * np.pi / count
    outline = random.uniform(0.7, 1.5, (count, 1)) * np.column_stack([np.cos(angles), np.sin(angles)])
    holes = [[(-0.2, -0.1), (0.2, -0.15), (0, 0.2)]] if seed % 2 else []
    section = gs.Section(outline=outline.tolist(), holes=holes, N=500, at=outline[0] * random.uniform(0, 0.7))
    return gs.SectionModel(section=section)
