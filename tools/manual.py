"""Gather the manual for mkdocs in build/manual: pages, figures, notebooks, and a live page of each example."""

import re
import shutil
from pathlib import Path

import graphostatik as gs
from graphostatik.kinds.read import examples

ROOT = Path(__file__).resolve().parent.parent
MANUAL = ROOT / "build" / "manual"
EMBEDDED = {"index.md": "roof-truss", "teaching.md": "beam"}  # pages that end with a live one


def with_live_pages(name: str, text: str) -> str:
    if name == "gallery.md":
        return re.sub(r"^## (\S+)$", r"## \1\n\n[Step through it, and try it](live/\1.html)", text, flags=re.MULTILINE)
    if example := EMBEDDED.get(name):
        frame = f'<iframe src="live/{example}.html" title="{example}" style="width:100%;aspect-ratio:4/3"></iframe>'
        return f"{text}\n## Try it\n\n{frame}\n"
    return text


def main() -> None:
    shutil.rmtree(MANUAL, ignore_errors=True)
    for folder in ("figures", "notebooks"):
        shutil.copytree(ROOT / folder, MANUAL / folder)
    for page in (ROOT / "docs").glob("*.md"):
        text = re.sub(r"\]\(\.\./(figures|notebooks)/", r"](\1/", page.read_text(encoding="utf-8"))
        (MANUAL / page.name).write_text(with_live_pages(page.name, text), encoding="utf-8")
    for name, path in examples().items():
        gs.plate(gs.solve(gs.load(path))).save(MANUAL / "live" / f"{name}.html")


if __name__ == "__main__":
    main()
