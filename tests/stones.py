"""Structures typed in by hand, to try the core on shapes that no kind of model builds."""

import math
from dataclasses import replace

import numpy as np
import shapely

from graphostatik.geometry.ring import Ring
from graphostatik.masonry.equilibrium import State
from graphostatik.masonry.structure import BoundedForce, Effect, Material, Member, Node, Part, Structure, wrench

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


def rough(coefficient):
    """A material with this coefficient of friction."""
    return DRY._replace(friction_angle=np.degrees(np.arctan(coefficient)))


def force(x, y, right=0.0, up=0.0):
    """The wrench of a force through a point."""
    return np.array([right, up, x * up - y * right], float)


def strip(heights, span=6.0, depth=0.4, load=10.0, material=DRY, x=0.0, label=""):
    """A ring with evenly spaced upright joints, whose middles lie at these heights, under `load` in kN/m.

    N is the thrust H in every joint, and the line is a simple beam's moment over H, plus a straight line.
    """
    along, heights = np.linspace(0, span, len(heights)), np.array(heights, float)
    inner, outer = (np.column_stack([x + along, heights + side * depth / 2]) for side in (-1, 1))
    loads = np.array([force(x + length / 2, 0, up=-load * length) for length in along])
    return Member(Part("ring", label), Ring(along / span, inner, outer), np.arange(len(along)), material, loads)


def parabola(rise, count=13, **more):
    """By default a simple beam's greatest moment is 10 · 6² / 8 = 45 kNm, so H = 45 kNm over the line's rise."""
    places = np.linspace(0, 1, count)
    return strip(4 * rise * places * (1 - places), **more)


def gable(rise, **more):
    """Two straight rafters. A parabola of the same rise lies rise / 4 above their middles, and none is nearer."""
    return strip(rise * (1 - np.abs(np.linspace(-1, 1, 13))), **more)


def with_point_load(member, joint, size=1.0):
    """A growing load over a joint, carried by the stone before it."""
    growing = np.zeros_like(member.loads)
    growing[joint:] = force(*member.joints.centre[joint], up=-size)
    return replace(member, growing=growing)


def wall(x, top, height, thickness, load, part, material=DRY):
    """Five weightless courses about `x`, under a head with a central `load` in kN."""
    levels = np.linspace(top, top - height, 5)
    inner, outer = (np.column_stack([np.full(5, x + side * thickness / 2), levels]) for side in (-1, 1))
    head = Node(force(x, top, up=-load))
    return Member(part, Ring(levels, inner, outer), np.arange(5), material, np.zeros((5, 3)), start=head, carried=load)


def on_walls(ring, thicknesses=(1.0, 1.0), height=2.0, load=70.0, tie=None, material=DRY, greatest=1e3):
    """A strip on two walls whose axes pass through its springings at y = 0, with a tie there of (low, high) kN."""
    walls = [
        wall(x, 0, height, thickness, load, Part("abutment", side, support=True), material)
        for x, thickness, side in zip(ring.joints.centre[[0, -1], 0], thicknesses, ("left", "right"), strict=True)
    ]
    pulls = [Effect(own.start, force(0, 0, right=sign)) for own, sign in zip(walls, (1, -1), strict=True)]
    ties = [BoundedForce(Part("tie", support=True), pulls, *tie)] if tie else []
    return Structure([replace(ring, start=walls[0].start, end=walls[1].start), *walls], ties, greatest=greatest)


def courses(normal, shear=0.0, e=0.0, depth=0.6, examined=None, width=2.0, friction_angle=30.0, strength=math.inf):
    """The line in bed joints about x = 5, at y = 3, 2, 1 …, that carry these forces: N down, Q and e to the right."""
    normal, shear, e = np.broadcast_arrays(*np.atleast_1d(normal, shear, e))
    levels = 3.0 - np.arange(len(normal))
    inner, outer = (np.column_stack([np.full(len(levels), 5 + side * depth / 2), levels]) for side in (-1, 1))
    wrenches = np.array([force(5 + x, y, q, -n) for x, y, q, n in zip(e, levels, shear, normal, strict=True)])
    joints, examined = Ring(levels, inner, outer), np.arange(len(levels)) if examined is None else np.array(examined)
    member = Member(Part("pier"), joints, examined, Material(width, friction_angle, strength), wrenches - wrenches[0])
    return State(Structure([member]), {member: wrenches[0]}, {}).lines[0]
