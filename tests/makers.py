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
