"""Feet and inches, and text in older code pages."""

import pytest
from pytest import approx

import graphostatik as gs


def span(text):
    return gs.Arch(shape="flat", span=text, thickness=0.02, unit_weight=20).span


@pytest.mark.parametrize(
    ("text", "inches"),
    [
        *(
            (text, 21)
            for text in ("1'-9\"", "1' 9\"", "1'9\"", "1′ – 9″", "1’-9”", "1'-9''", "1 ft 9 in", "1'-9", '21"', "1.75'")
        ),
        *((text, 7.625) for text in ("7 5/8 in", '7-5/8"', '7⅝"', "0'-7 5/8\"", "7.625 inches")),
        ('5/8"', 0.625),
        ("16'", 192),
        ("2'-1/2\"", 24.5),
    ],
)
def test_feet_and_inches(text, inches):
    assert span(text) == approx(inches * 0.0254)


@pytest.mark.parametrize("text", ["1'250", "1'-13\"", "75/8 in", "7 5/8", "1'-9 cm", '1/0"', "'", "1'\"", "9\" 1'"])
def test_what_is_no_clear_length_is_refused(text):
    with pytest.raises(gs.ModelError, match="span"):
        span(text)


@pytest.mark.parametrize("written", ["1'-9\"", '"1\'-9""', '7 5/8"'])
def test_feet_and_inches_that_break_the_file_get_a_hint(tmp_path, written):
    (tmp_path / "a.toml").write_text(f"[arch]\nrise = {written}\n")
    with pytest.raises(gs.ModelError, match="line 2: feet and inches are written as"):
        gs.load(tmp_path / "a.toml")


GERMAN, FRENCH = "Gewölbe über der Straße", "Voûte à côté de l'église"
CZECH, POLISH, HUNGARIAN = (
    "Klenba přes řeku Úhlavu, žebro č. 3",
    "Sklepienie piwnicy, łuk południowy, Poznań",
    "Erőtani ív, Győr",
)


@pytest.mark.parametrize(
    ("title", "encoding", "name"),
    [
        (GERMAN, "cp1252", None),
        (GERMAN, "cp850", "DOS 850"),
        (GERMAN, "cp437", "DOS 850"),
        (GERMAN, "mac_roman", "Mac Roman"),
        ("Gewölbe", "mac_roman", "Mac Roman"),
        (FRENCH, "cp1252", "Windows-1252"),
        (FRENCH, "cp850", "DOS 850"),
        (FRENCH, "mac_roman", "Mac Roman"),
        (CZECH, "cp1250", "Windows-1250"),
        (CZECH, "cp852", "DOS 852"),
        (CZECH, "iso8859_2", "ISO 8859-2"),
        (POLISH, "cp1250", "Windows-1250"),
        (POLISH, "cp852", "DOS 852"),
        (HUNGARIAN, "cp1250", "Windows-1250"),
        (POLISH, "utf-16", None),
    ],
)
def test_a_title_in_an_older_code_page_arrives_whole(tmp_path, title, encoding, name):
    text = f'title = "{title}"\n[arch]\nshape = "flat"\nspan = 2\nthickness = 0.4\nunit_weight = 20\n'
    (tmp_path / "a.toml").write_bytes(text.encode(encoding))
    data = gs.load(tmp_path / "a.toml")
    assert data.title == title
    assert [warning.values["encoding"][: len(name or "")] for warning in data.warnings()] == ([name] if name else [])


@pytest.mark.parametrize(
    ("title", "encoding"), [("Свод подвала", "cp1251"), ("Γέφυρα", "cp1253"), ("Köprü kemeri ığ", "cp1254")]
)
def test_a_code_page_that_is_not_known_draws_a_warning(tmp_path, title, encoding):
    text = f'title = "{title}"\n[arch]\nshape = "flat"\nspan = 2\nthickness = 0.4\nunit_weight = 20\n'
    (tmp_path / "a.toml").write_bytes(text.encode(encoding))
    with pytest.warns(gs.ModelWarning, match="a.toml is not in UTF-8, and was read as"):
        gs.solve(gs.load(tmp_path / "a.toml"))
