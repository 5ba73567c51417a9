"""A figure is the same on every machine, and `make check-figures` notices one that is not."""

import re
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import figures
import graphostatik as gs
from graphostatik.drawing.view import Shape, View

NOISE = 1e-13
WITH_TIES = ["arcade", "beam", "chimney", "coke-abutment", "gerber-beam", "pier-section", "stadtbahn", "winterpalais"]


def sheets(plate):
    return b"".join(plate._render(Path("plate.svg")).values())


def noisy_view(view, random):
    def noisy(points):
        return points * (1 + random.uniform(-NOISE, NOISE, points.shape))

    items = [
        replace(item, parts=[noisy(part) for part in item.parts])
        if isinstance(item, Shape)
        else replace(item, at=noisy(item.at))
        for item in view.items
    ]
    labels = [replace(label, anchors=noisy(label.anchors), towards=noisy(label.towards)) for label in view.labels]
    return replace(view, items=items, labels=labels)


def noisy_panel(panel, random):
    if panel is None:
        return None
    panel = replace(panel, arrangements=[noisy_panel(other, random) for other in panel.arrangements])
    if isinstance(panel.view, View):
        return replace(panel, view=noisy_view(panel.view, random))
    return replace(panel, view=lambda scales: noisy_view(panel.view(scales), random))


def noisy_plate(result, seed):
    plate, random = gs.plate(result), np.random.default_rng(seed)
    drawing = plate._composer.drawing
    drawing = replace(
        drawing,
        form=noisy_panel(drawing.form, random),
        force=noisy_panel(drawing.force, random),
        extras=[noisy_panel(panel, random) for panel in drawing.extras],
    )
    vars(plate._edition)["composer"] = replace(plate._composer, drawing=drawing)
    return plate


@pytest.mark.parametrize("name", WITH_TIES)
@pytest.mark.slow
def test_noise_in_the_coordinates_changes_no_figure(name):
    result = gs.solve(gs.load(name))
    exact = sheets(gs.plate(result))
    assert [seed for seed in range(3) if not figures.same(exact, sheets(noisy_plate(result, seed)))] == []


@pytest.mark.parametrize("noise", [NOISE, -NOISE, 10 * NOISE])
@pytest.mark.slow
def test_noise_in_the_model_changes_no_figure(noise):
    model = gs.load("winterpalais")
    noisy = model.replace(arch=model.arch.replace(unit_weight=model.arch.unit_weight * (1 + noise)))
    assert figures.same(sheets(gs.plate(gs.solve(model))), sheets(gs.plate(gs.solve(noisy))))


@pytest.mark.parametrize(
    ("stored", "status"),
    [
        (b'<text x="10.25">e = 0.125 m</text>', 0),
        (b'<text x="10.251">e = 0.125 m</text>', 0),
        (b'<text x="10.26">e = 0.125 m</text>', 1),
        (b'<text x="10.25">e = 0.126 m</text>', 1),
        (b'<text y="10.25">e = 0.125 m</text>', 1),
        (None, 1),
    ],
)
@pytest.mark.slow
def test_the_check_forgives_only_the_last_digit_of_a_coordinate(stored, status, tmp_path, monkeypatch):
    path = tmp_path / "plate.svg"
    if stored:
        path.write_bytes(stored)
    monkeypatch.setattr(figures, "ROOT", tmp_path)
    monkeypatch.setattr(figures, "FIGURES", tmp_path)
    monkeypatch.setattr(figures, "drawn", lambda: {path: b'<text x="10.25">e = 0.125 m</text>'})
    monkeypatch.setattr(sys, "argv", ["figures.py", "--check"])
    assert figures.main() == status


@pytest.mark.slow
def test_noise_does_not_turn_the_ellipse_of_a_round_section():
    def square(shear):
        outline = [(0, 0), (1, shear), (1, 1 + shear), (0, 1)]
        return sheets(gs.plate(gs.solve(gs.SectionModel(section={"outline": outline}))))

    def ellipse(svg):
        return re.search(rb'class="limit" d="[^"]*"', svg)[0]

    assert figures.same(ellipse(square(NOISE)), ellipse(square(-NOISE)))
