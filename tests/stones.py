"""Structures typed in by hand, to try the core on shapes that no kind of model builds."""

import numpy as np
import shapely

from graphostatik.geometry.ring import Ring
from graphostatik.masonry.structure import Material, Member, Node, Part, Structure, wrench

DRY = Material(width=1.0, friction_angle=80.0)


def stone(outline, unit_weight=20.0, towards=1):
    """A node whose growing load is its own weight, acting sideways."""
    polygon = shapely.Polygon(outline)
    centroid, weight = np.array(polygon.centroid.coords[0]), unit_weight * polygon.area
    return Node(wrench(centroid, np.array([0, -weight])), wrench(centroid, np.array([towards * weight, 0])))


def contact(inner, outer, start, end, material=DRY, label=0):
    """A member of one joint. Seen from `inner` to `outer`, `start` lies to its left and `end` to its right."""
    joint = Ring(np.zeros(1), np.array([inner], float), np.array([outer], float))
    weight = max(-node.load[1] for node in (start, end) if node)
    part = Part("contact", label)
    return Member(part, joint, np.arange(1), material, np.zeros((1, 3)), start=start, end=end, carried=weight)


def block(width=1.0, height=2.5, material=DRY, x=0.0, towards=1):
    """The bed joint under a single stone."""
    body = stone([(x, 0), (x + width, 0), (x + width, height), (x, height)], towards=towards)
    return contact((x, 0), (x + width, 0), body, None, material)


def arch_of_stones(count=12, radius=2.0, depth=0.4, pier=None):
    """A semicircle of straight-sided stones, on the ground or on piers of (width, height)."""
    angles = np.linspace(np.pi, 0, count + 1)
    rays = np.column_stack([np.cos(angles), np.sin(angles)])
    inner, outer = radius * rays, (radius + depth) * rays
    bodies = [stone([inner[i], inner[i + 1], outer[i + 1], outer[i]]) for i in range(count)]
    supports, beds = [None, None], []
    if pier:
        width, height = pier
        for side, left in enumerate((-radius - width, radius)):
            supports[side] = stone([(left, -height), (left + width, -height), (left + width, 0), (left, 0)])
            beds.append(contact((left, -height), (left + width, -height), supports[side], None, label=count + 1 + side))
    bodies = [supports[0], *bodies, supports[1]]
    joints = [contact(inner[i], outer[i], bodies[i], bodies[i + 1], label=i) for i in range(count + 1)]
    return Structure([*joints, *beds])


def lune(ratio, count=2000):
    """Two opposite lunes, each a radian wide, of a hemisphere of mean radius 1; and the weight of one."""
    angles = np.linspace(-np.pi / 2, np.pi / 2, count + 1)  # from the axis
    rays = np.column_stack([np.sin(angles), np.cos(angles)])
    low, high = 1 - ratio / 2, 1 + ratio / 2
    weight = (high**3 - low**3) / 3 * (1 + np.sign(angles) * (1 - np.cos(angles)))
    swept = np.abs(angles) / 2 - np.sin(2 * np.abs(angles)) / 4
    moment = (high**4 - low**4) / 4 * (swept - np.pi / 4)
    loads = np.column_stack([0 * angles, -weight, -moment])
    material = Material(width=np.maximum(np.abs(rays[:, 0]), 1e-6), friction_angle=80.0)
    member = Member(Part("lune"), Ring(angles, low * rays, high * rays), np.arange(count + 1), material, loads)
    return Structure([member], middle=member), weight[-1] / 2
