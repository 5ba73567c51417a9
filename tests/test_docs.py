"""The manual's samples run, and its links lead somewhere."""

import re
import shlex
from pathlib import Path

import pytest

import graphostatik as gs
from graphostatik.cli import main

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", [page for page in PAGES if page.stem != "gallery"], ids=lambda page: page.stem)
@pytest.mark.slow
def test_the_samples_run(page, tmp_path, monkeypatch, capsys):
    """A block that follows "as `name.toml`" is saved under that name."""
    monkeypatch.chdir(tmp_path)
    names = {}
    for before, language, code in re.findall(r"(.*?)```(\w+)\n(.*?)```", page.read_text(encoding="utf-8"), re.S):
        saved = re.findall(r"as `(\w+\.(?:toml|csv))`", before.strip().rsplit("\n\n", 1)[-1])
        if language in ("toml", "csv"):
            path = Path(saved[-1] if saved else "sample.toml")
            path.write_text(code, encoding="utf-8")
            assert language == "csv" or gs.plate(gs.solve(gs.load(path))).save("sample.svg")
        elif language == "python":
            exec(code, names)
        for line in code.splitlines() if language == "sh" else ():
            command, _, target = line.partition(" > ")
            if (words := shlex.split(command, comments=True))[:1] == ["graphostatik"] and "--watch" not in words:
                capsys.readouterr()
                assert main(words[1:]) == 0, line
                if target:
                    Path(target.split()[0]).write_text(capsys.readouterr().out, encoding="utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_the_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_the_source_files_that_a_page_names_exist(page):
    for path in re.findall(r"`((?:\w+/)*\w+\.py|(?:\w+/){2,})`", page.read_text(encoding="utf-8")):
        assert any(any(ROOT.glob(f"{folder}{path}")) for folder in ("", "benchmarks/", "graphostatik/**/")), path
