"""The plates, measured as a reader would."""

import string

import numpy as np
import pytest
from makers import arch
from matplotlib.image import imread
from measuring import faults, svg_of, vectors, words
from pypdf import PdfReader
from pytest import approx

import graphostatik as gs
from graphostatik.kinds.read import examples
from graphostatik.kinds.registry import catalogue_of
from graphostatik.language import book, books


@pytest.mark.parametrize("name", examples())
def test_every_plate_of_an_example_is_clean_with_strings_parallel_to_rays(name):
    result = gs.solve(gs.load(name))
    for n, plate_name in enumerate(catalogue_of(result).whole):
        plate = gs.plate(result, plate_name, lang=["en", "de"][n % 2])
        assert faults(plate) == []
        svg = svg_of(plate)
        rays = vectors(svg, "ray")
        for pair, (side, _) in vectors(svg, "string").items():
            ray = rays[pair][0]
            assert abs(side[0] * ray[1] - side[1] * ray[0]) <= 2e-3 * (np.hypot(*side) + np.hypot(*ray))


@pytest.mark.parametrize("paper", ["A3", "A4", "slide", "240x160"])
@pytest.mark.parametrize(("name", "span"), [("coke-vault", 3), ("winterpalais", 8.82), ("semicircle", 9)])
def test_a_ruler_on_the_plate_gives_span_and_thrust(name, span, paper):
    result = gs.solve(gs.load(name))
    plate = gs.plate(result, paper=paper)
    svg = svg_of(plate)
    chord, scale = vectors(svg, "intrados")[None]
    assert abs(chord[0]) * scale / 1000 == approx(span, rel=1e-4)
    read = {
        pair[:-2]: abs(ray[0]) * scale / 10 for pair, (ray, scale) in vectors(svg, "ray").items() if pair.endswith(":0")
    }
    lines = read.keys() & result.lines.keys()
    assert lines
    assert [read[line] for line in lines] == approx([result.lines[line].H for line in lines], rel=5e-4)
    assert faults(plate) == []


def test_a_missing_line_is_said_and_the_safest_is_shown():
    svg = svg_of(gs.plate(gs.solve(gs.load("too-thin")), "min"))
    assert "does not stand" in words(svg)
    assert "Line min does not exist" in words(svg)
    assert "safest:0" in vectors(svg, "ray")


@pytest.mark.slow
def test_german_has_its_own_terms_and_the_decimal_comma():
    text = words(svg_of(gs.plate(gs.solve(gs.load("winterpalais")), lang="de")))
    assert all(word in text for word in ("Lageplan", "Kräfteplan", "Stützlinie", "l = 8,82 m"))


def test_both_languages_take_the_same_values():
    entries = [entry for path in books() for entry in book(path).items()]
    assert len(dict(entries)) == len(entries)
    for key, versions in entries:
        english, german = ({field for _, field, _, _ in string.Formatter().parse(v) if field} for v in versions)
        assert english == german, key


def test_a_scale_that_does_not_fit_is_refused_with_one_that_does():
    result = gs.solve(arch())
    with pytest.raises(gs.PlateError, match=r"1:10 does not fit on A3; 1:50 would"):
        svg_of(gs.plate(result, scale="1:10"))
    assert vectors(svg_of(gs.plate(result, scale="1:50")), "intrados")[None][1] == 50


@pytest.mark.parametrize("suffix", ["svg", "png", "pdf"])
def test_the_same_input_gives_the_same_bytes(tmp_path, suffix):
    first, second = (gs.plate(gs.solve(arch()), dpi=40).save(tmp_path / f"{n}.{suffix}")[0] for n in "ab")
    assert first.read_bytes() == second.read_bytes()


@pytest.mark.slow
def test_pdf_and_png_have_the_paper_s_size_and_users_text_stays_text(tmp_path):
    title = r"<b>$x^2$ & 5% {0} a_[1] ~ \frac"
    plate = gs.plate(gs.solve(arch(title=title)), paper="A4", dpi=50)
    assert title in words(svg_of(plate))
    page = PdfReader(plate.save(tmp_path / "a.pdf")[0]).pages[0]
    assert [float(side) * 25.4 / 72 for side in page.mediabox[2:]] == approx([297, 210])
    assert title in page.extract_text()
    assert not page.images
    assert imread(plate.save(tmp_path / "a.png")[0]).shape[:2] == (413, 585)


def test_ink_uses_no_hue():
    svg = svg_of(gs.plate(gs.solve(gs.load("coke-vault")), style="ink"))
    colours = {e.get(key) for e in svg.iter() for key in ("fill", "stroke")} - {None, "none"}
    assert all(colour[1:3] == colour[3:5] == colour[5:] for colour in colours)
