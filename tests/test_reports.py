"""`check`, `report` and `solve --csv`."""

import csv
import re

import pytest
from makers import arch
from pypdf import PdfReader
from pytest import approx

import graphostatik as gs
from graphostatik.cli import main
from graphostatik.commands.check import checks_in_full
from graphostatik.kinds.read import examples
from graphostatik.reports.fingerprint import fingerprint

TEXT = '=cmd|<b>&amp;$x$ 5% {0} "Ω"'


@pytest.mark.parametrize(("name", "status"), [("winterpalais", 0), ("too-thin", 1), ("beam", 0), ("nothing", 2)])
def test_check_exits_with_1_only_if_a_check_fails(name, status):
    assert main(["check", name]) == status


@pytest.mark.parametrize("name", examples())
def test_every_check_of_an_example_is_worked_in_both_languages(name):
    checks = getattr(gs.solve(gs.load(name)), "checks", ())
    for lang, word in (("en", "Source:"), ("de", "Quelle:")):
        assert checks_in_full(checks, lang).count(word) == len(checks)


def test_a_pdf_report_has_its_chapters_in_order_and_its_plates_at_their_size(tmp_path):
    result = gs.solve(
        arch(
            title=TEXT,
            line=[{"type": "safest", "name": "<i>a&b"}],
            load=[{"type": "uniform", "value": 1, "name": TEXT}],
        )
    )
    first, second = (gs.report(result, tmp_path / f"{name}.pdf")[0] for name in "ab")
    pages = PdfReader(first).pages
    text = "\n".join(page.extract_text() for page in pages)
    assert " ".join(re.findall(r"^\d +([A-Z][a-z]+)", text, re.M)).startswith("Result Input Assumptions Loads Plates")
    assert all(words in text for words in (TEXT, "<i>a&b", "plane model leaves out", fingerprint(result.model)))
    assert {round(float(page.mediabox.width) * 25.4 / 72) for page in pages} == {210, 420}
    assert first.read_bytes() == second.read_bytes()


@pytest.mark.parametrize("name", ["two-vaults", "roof-truss", "jack-arch-floor", "too-thin", "chimney"])
def test_an_html_report_is_one_file_with_its_plates(name, tmp_path):
    result = gs.solve(gs.load(name).replace(title=TEXT))
    page = gs.report(result, tmp_path / "a.html", lang="de")[0].read_text(encoding="utf-8")
    assert 'width="420mm"' in page
    assert "Annahmen" in page
    assert not re.search(r"<b>|src=|href=", page)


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
