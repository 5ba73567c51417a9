"""Draw every shipped example into figures/, and write the gallery page. With --check, only say what is stale."""

import re
import sys
from pathlib import Path

import graphostatik as gs
from graphostatik.kinds.read import examples
from graphostatik.output.ownership import SEAL

ROOT = Path(__file__).resolve().parent.parent
FIGURES = ROOT / "figures"
FURTHER = {"stadtbahn": ["overview"], "stadtbahn-springs": ["fem", "lattice"]}  # plates besides the default one
NUMBER = re.compile(rb"-?\d+(?:\.\d+)?")
LETTERING = re.compile(rb">([^<]+)<")
LAST_DIGIT = 0.005  # mm


def drawn() -> dict[Path, bytes]:
    files: dict[Path, bytes] = {}
    gallery = ["# Gallery\n\nEach plate, with the model that made it. `make figures` writes this page."]
    for name, path in examples().items():
        result = gs.solve(gs.load(path))
        gallery.append(f"## {name}\n\n{result.model.title}.")
        for plate in (None, *FURTHER.get(name, ())):
            sheets = gs.plate(result, plate)._render(FIGURES / f"{name}{f'-{plate}' if plate else ''}.svg")
            first, *further = (sheet.name for sheet in sheets)
            gallery.append(f"`graphostatik draw {name}{f' --plate {plate}' if plate else ''}`")
            gallery.append(f"![{name}](../figures/{first})")
            gallery += [f"[Sheet {n}](../figures/{sheet})" for n, sheet in enumerate(further, 2)]
            files |= {path: SEAL.sub(b"", content) for path, content in sheets.items()}
        gallery.append(f"```toml\n{path.read_text(encoding='utf-8')}```")
    return files | {ROOT / "docs" / "gallery.md": ("\n\n".join(gallery) + "\n").encode()}


def same(old: bytes, new: bytes) -> bool:
    """Whether two SVGs are alike but for the last digit of a coordinate, which may differ from machine to machine."""
    old, new = SEAL.sub(b"", old), SEAL.sub(b"", new)
    if NUMBER.split(old) != NUMBER.split(new) or LETTERING.findall(old) != LETTERING.findall(new):
        return False
    pairs = zip(NUMBER.findall(old), NUMBER.findall(new), strict=True)
    return all(abs(float(a) - float(b)) < LAST_DIGIT for a, b in pairs)


def is_current(path: Path, content: bytes) -> bool:
    if not path.exists():
        return False
    return same(path.read_bytes(), content) if path.suffix == ".svg" else path.read_bytes() == content


def main() -> int:
    files = drawn()
    stale = [path for path, content in files.items() if not is_current(path, content)]
    strays = sorted(set(FIGURES.glob("*.svg")) - set(files))
    if "--check" in sys.argv:
        for path in stale + strays:
            print(f"{path.relative_to(ROOT)} is out of date; run make figures")
        return int(bool(stale + strays))
    for path in stale:
        path.write_bytes(files[path])
    for path in strays:
        path.unlink()
    print(f"{len(files) - 1} sheets are in {FIGURES}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
