"""`check`, `report` and `solve --csv`."""

import csv
import math
import re
from functools import cache
from itertools import pairwise

import numpy as np
import pytest
from makers import arch
from pypdf import PdfReader
from pytest import approx

import graphostatik as gs
from graphostatik.cli import main
from graphostatik.commands.check import checks_in_full
from graphostatik.drawing.blocks import Figure, Form, Grid, Heading, Prose, Together
from graphostatik.input.document import Document
from graphostatik.input.table import Table
from graphostatik.kinds.read import examples
from graphostatik.language import Language, in_english, plain, spoken
from graphostatik.presentation.verdict_words import stated
from graphostatik.reports.inputs import fingerprint, input_chapter
from graphostatik.reports.report import paperwork

TEXT = '=cmd|<b>&amp;$x$ 5% {0} "Ω"'
LIVE = {"type": "uniform", "value": 5}
SEGMENT = {"shape": "segmental", "span": 5, "rise": 1.2, "thickness": 0.3, "unit_weight": 18}
FILLED = {"arch": SEGMENT, "fill": [{"top": 1.7, "unit_weight": 16}], "load": [LIVE]}
MODELS = {
    "design": lambda: gs.ArchModel(
        **FILLED, masonry={"fk": 4, "gamma_M": 2}, earth_pressure={"coefficient": 0.4}, check=[{"type": "en1996"}]
    ),
    "walls": lambda: gs.ArchModel(**FILLED, abutment={"height": 3, "thickness": 0.45}),
    "train": lambda: gs.load("moving-load"),
    "arcade": lambda: gs.load("arcade"),
    "floor": lambda: gs.load("jack-arch-floor"),
    "funicular": lambda: gs.load("funicular-arch"),
}


@cache
def solved(name):
    return gs.solve(MODELS[name]())


@cache
def chapters_of(name, lang="en"):
    """The blocks under each heading."""
    result, chapters, blocks = solved(name), {}, []
    for block in paperwork(result, result.model.plate.replace(lang=lang)).blocks:
        if isinstance(block, Heading):
            blocks = chapters[block.text] = []
        else:
            blocks.append(block)
    return chapters


def flat(blocks):
    return [part for block in blocks for part in (block.parts if isinstance(block, Together) else [block])]


def grids(blocks):
    return [block for block in flat(blocks) if isinstance(block, Grid)]


def rows_of(grid):
    heads = [plain(column.head) for column in grid.columns]
    return [dict(zip(heads, row, strict=True)) for row in zip(*(column.cells for column in grid.columns), strict=True)]


def text_of(blocks):
    lines = []
    for block in flat(blocks):
        if isinstance(block, Prose):
            lines.append(block.text)
        elif isinstance(block, Grid):
            lines += [" | ".join(row.values()) for row in rows_of(block)]
    return plain("\n".join(lines))


def figure(cell):
    return 0 if cell == "–" else float(cell.replace("−", "-"))


@pytest.mark.parametrize(("name", "status"), [("winterpalais", 0), ("too-thin", 1), ("beam", 0), ("nothing", 2)])
@pytest.mark.slow
def test_check_exits_with_1_only_if_a_check_fails(name, status):
    assert main(["check", name]) == status


@pytest.mark.parametrize("name", examples())
def test_every_check_of_an_example_is_worked_in_both_languages(name):
    verdict = getattr(gs.solve(gs.load(name)), "verdict", None)
    for lang, word in (("en", "Source:"), ("de", "Quelle:")):
        assert checks_in_full(verdict, lang).count(word) == (len(verdict.checks) if verdict else 0)


@pytest.mark.slow
def test_a_pdf_report_keeps_users_text_and_its_plates_size_and_is_repeatable(tmp_path):
    load = {"type": "uniform", "value": 1, "name": TEXT, "case": "<u>{x}"}
    result = gs.solve(arch(title=TEXT, line=[{"type": "safest", "name": "<i>a&b"}], load=[load]))
    first, second = (gs.report(result, tmp_path / f"{name}.pdf", author="<b>A & B")[0] for name in "ab")
    pages = PdfReader(first).pages
    text = "\n".join(page.extract_text() for page in pages)
    assert all(words in text for words in (TEXT, "<i>a&b", "<u>{x}", "<b>A & B", fingerprint(result.model)))
    assert {round(float(page.mediabox.width) * 25.4 / 72) for page in pages} == {210, 420}
    assert first.read_bytes() == second.read_bytes()


@pytest.mark.slow
def test_the_contents_of_a_pdf_give_the_page_of_each_chapter_and_every_page_has_its_number(tmp_path):
    reader = PdfReader(gs.report(solved("walls"), tmp_path / "a.pdf")[0])
    texts = [" ".join(page.extract_text().split()) for page in reader.pages]
    chapters = [(item.title, reader.get_destination_page_number(item)) for item in reader.outline]
    assert [title for title, _ in chapters[:2]] == ["1 Verdict", "2 What was not verified"]
    for title, page in chapters:
        assert f"{title} {page + 1}" in texts[0]
        assert title in (texts[page] if page else texts[0].partition(chapters[-1][0])[2])
    assert all(f"Page {number} of {len(texts)}" in text for number, text in enumerate(texts, 1))
    assert "Scale 1:" in texts[dict(chapters)["7 Governing situations"]]


@pytest.mark.parametrize("name", ["two-vaults", "roof-truss", "jack-arch-floor", "too-thin", "chimney"])
def test_an_html_report_is_one_file_with_its_plates_and_links_to_its_chapters(name, tmp_path):
    result = gs.solve(gs.load(name).replace(title=TEXT))
    page = gs.report(result, tmp_path / "a.html", lang="de", project=TEXT)[0].read_text(encoding="utf-8")
    assert 'width="420mm"' in page
    assert all(words in page for words in ("Annahmen", "Bauvorhaben", "Geprüft von", "Unterschrift"))
    assert not re.search(r'<b>|src=|href="[^#]', page)
    assert re.findall(r'href="#(.*?)"', page) == re.findall(r'<h2 id="(.*?)"', page) != []


def test_the_front_has_what_is_given_and_lines_for_the_rest():
    result = gs.solve(gs.load("beam"))
    blocks = paperwork(result, result.model.plate.replace(project="Mill", checked="B. Maier")).blocks
    blanks = [(blank.label, blank.entry) for block in blocks if isinstance(block, Form) for blank in block.blanks]
    assert {("Project", "Mill"), ("Checked by", "B. Maier"), ("Prepared by", ""), ("Date", "")} <= set(blanks)
    assert blanks.count(("Signature", "")) == 2


@pytest.mark.parametrize("name", MODELS)
@pytest.mark.parametrize("lang", ["en", "de"])
@pytest.mark.slow
def test_the_report_opens_with_the_one_verdict_and_names_every_gap(name, lang):
    verdict, say = solved(name).verdict, Language(lang)
    first, second, *_ = chapters_of(name, lang).values()
    words = stated(verdict, say)
    assert [block.text for block in first[: 1 + len(words.sentences)]] == [words.headline, *words.sentences]
    assert all(plain(spoken(gap, say)) in text_of(second) for gap in verdict.gaps)


@pytest.mark.parametrize("name", MODELS)
def test_each_check_is_listed_under_the_sketch_and_the_factors_of_its_own_situation(name):
    chapters, result = chapters_of(name), solved(name)
    (table,) = grids(chapters["Combinations"])
    for number, check in enumerate(result.checks, 1):
        if check.origin:
            situation = check.origin.case.situation
            (sketch,) = [part for part in chapters["Governing situations"] if f"({number}) " in text_of([part])]
            assert f": {in_english(situation.description)}\n" in text_of([sketch])
            assert any(isinstance(part, Figure) for part in sketch.parts)
            (row,) = [row for row in rows_of(table) if f"({number})" in row["Governs the checks"]]
            for case, head in (("dead", "dead"), ("live", "live"), ("moving load", "axles")):
                assert figure(row.get(head, "–")) == situation.factors.get(case, 0)


def test_a_sketch_has_the_load_on_its_stretch_and_the_line_in_its_place():
    (sketch, *_) = [block for block in flat(chapters_of("design")["Governing situations"]) if isinstance(block, Figure)]
    group, verdict = sketch.page.groups[0], solved("design").verdict

    def drawn(role, closed):
        paths = [mark for mark in group.marks if mark.role == role and mark.closed == closed]
        return [path.parts[0] * group.scale / 1000 for path in paths]

    left = drawn("intrados", False)[0][0]
    bands = sorted((band[:, 0].min() - left[0], band[:, 0].max() - left[0]) for band in drawn("load", True))
    assert np.array(bands) == approx(np.array(verdict.situation.parts[0].stretches), abs=1e-3)
    assert drawn("graph", False)[0][[0, -1]] - left == approx(verdict.line.sections.points[[0, -1]], abs=1e-3)


@pytest.mark.parametrize("name", MODELS)
def test_a_pocket_calculator_finds_the_forces_in_the_joints_from_the_printed_numbers(name):
    count = 0
    for before, table in pairwise(flat(chapters_of(name)["Forces in the governing situations"])):
        if not (isinstance(table, Grid) and table.columns[0].head == "s"):
            continue
        H, V, x_A, y_A, _ = map(figure, re.findall(r"= (\S+) ", plain(before.text))[-5:])
        for cells in rows_of(table):
            row = {"F": 0, "M_F": 0} | {head: figure(cell) for head, cell in cells.items()}
            slope, push, lift = math.radians(row["θ"]), H + row["F"], V - row["G"]
            moment = V * (row["x"] - x_A) - H * (row["y"] - y_A) - row["G"] * (row["x"] - row["x_G"]) - row["M_F"]
            assert push * math.cos(slope) + lift * math.sin(slope) == approx(row["N"], rel=3e-3)
            assert abs(lift * math.cos(slope) - push * math.sin(slope)) == approx(abs(row["Q"]), abs=3e-3 * row["N"])
            assert moment / row["N"] == approx(row["e"], abs=0.02 * row["d"])
            count += 1
    assert count >= 9


@pytest.mark.parametrize("name", ["walls", "arcade"])
def test_the_forces_listed_for_a_pier_give_its_base(name):
    tables = grids(chapters_of(name)["Forces in the governing situations"])
    pairs = [(acting, courses) for acting, courses in pairwise(tables) if acting.columns[0].head == "Force"]
    assert pairs
    for acting, courses in pairs:
        base = {head: figure(cell) for head, cell in rows_of(courses)[-1].items()}
        push, lift, x, y = (np.array([figure(cell) for cell in column.cells]) for column in acting.columns[1:])
        assert -lift.sum() == approx(base["N"], rel=1e-3)
        assert (push @ (y - base["y"]) - lift @ (x - base["x"])) / base["N"] == approx(base["e"], abs=2e-3)


def test_the_joint_of_each_working_is_in_the_tables():
    chapters = chapters_of("design")
    tables = [table for table in grids(chapters["Forces in the governing situations"]) if table.columns[0].head == "s"]
    worked = set(re.findall(r"t s = ([\d.]+): N = ([\d.]+) kN", text_of(chapters["Checks"])))
    listed = [(row["s"], figure(row["N"])) for table in tables for row in rows_of(table)]
    assert len(worked) > 2
    assert all((s, approx(float(normal), rel=2e-3)) in listed for s, normal in worked)


def test_a_factor_that_says_nothing_is_not_printed():
    result, chapters = solved("funicular"), chapters_of("funicular")
    assert result.verdict.factor > 10
    assert plain(rows_of(grids(chapters["Verdict"])[-1])[0]["Value"]) == "> 10"
    assert "Geometric factor of safety =" not in text_of(chapters["Checks"])


@pytest.mark.parametrize(("name", "count"), [("design", 1), ("arcade", 1), ("train", 2), ("floor", 2)])
def test_only_the_plates_that_the_verdict_needs_follow(name, count):
    (table,) = grids(chapters_of(name)["Plates"])
    assert (table.columns[0].cells[0], len(table.columns[0].cells)) == ("The situation that governs", count)


@pytest.mark.slow
def test_the_assumptions_are_those_of_the_model():
    train, walls = (text_of(chapters_of(name)["Assumptions"]) for name in ("train", "walls"))
    assert ("axles" in train, "axles" in walls) == (True, False)
    assert ("supports take any thrust" in train, "supports take any thrust" in walls) == (True, False)


@pytest.mark.parametrize("name", examples())
def test_every_number_and_name_of_the_input_appears_and_no_key(name):
    def leaves(value):
        items = value.values() if isinstance(value, dict) else value
        return [leaf for item in items for leaf in leaves(item)] if isinstance(value, dict | list) else [value]

    model = gs.load(name)
    text = text_of(input_chapter(model, Language("en")))
    numbers = [figure(number) for number in re.findall(r"−?\d+\.?\d*(?:e[−+]\d+)?", text)]
    assert not re.search(r"\[\d+\]|[a-z]{2}_[a-z]{2}", text)
    for key, value in model.entries():
        times = {"beam.W": 1e6, "beam.I": 1e8, "beam.shear_area": 1e4, "ties.diameter": 1e3}.get(key, 1)
        for leaf in () if key.startswith("plate.") else leaves(value):
            if type(leaf) in (int, float):
                assert approx(leaf * times, rel=1e-7) in numbers, key
            elif key.endswith(".name"):
                assert leaf in text


def test_the_input_is_in_words_with_symbols_and_units():
    model = arch(fill=[{"top": 6, "unit_weight": 14.5, "name": "find"}], load=[{**LIVE, "pattern": False}])
    text = text_of(input_chapter(model, Language("de")))
    assert "lichte Weite | l | 9 | m" in text
    assert "Bezeichnung: find; Oberkante y = 6 m; Wichte γ = 14,5 kN/m³" in text
    assert "q = 5 kN/m²; Lastfall: veränderlich; kann ganz oder teilweise fehlen: nein" in text


def test_a_table_without_keys_is_not_lost():
    model = arch(abutment={"height": 2, "thickness": 1, "tie": {}})
    assert "Abutments: Tie\nPresent" in text_of(input_chapter(model, Language("en")))


def test_a_key_without_words_still_appears():
    class Novel(Table):
        brand_new: float

    class Model(Document):
        novel_table: Novel

    text = text_of(input_chapter(Model(kind="novel", novel_table={"brand_new": 2.5}), Language("de")))
    assert "novel_table" in text
    assert "brand_new |  | 2,5" in text


def test_the_hash_follows_the_values_and_not_their_spelling():
    assert fingerprint(arch(span="900 cm", width=1, title="a")) == fingerprint(arch()) != fingerprint(arch(span=9.001))


@pytest.mark.parametrize(("lang", "separator", "mark"), [("en", ",", "."), ("de", ";", ",")])
def test_the_csv_suits_excel(tmp_path, lang, separator, mark):
    (model := tmp_path / "a.toml").write_text(
        examples()["semicircle"].read_text() + f"[[line]]\ntype='min'\nname='{TEXT}'", encoding="utf-8"
    )
    assert main(["solve", str(model), "--csv", "--lang", lang, "-o", str(tmp_path / "a.csv")]) == 0
    text = (tmp_path / "a.csv").read_bytes().decode()
    assert text.startswith("\ufeffline")
    row = next(csv.DictReader(text[1:].splitlines(), delimiter=separator))
    whole, fraction = row["N [kN]"].split(mark)
    assert (row["line"], float(f"{whole}.{fraction}")) == ("'" + TEXT, approx(20 * 3.14159265 * 5 / 2, rel=1e-6))
