"""Draw every shipped example into figures/, and write the gallery page. With --check, only say what is stale.

Where two places for a label tie, machines may choose differently. So figures also count as current while the package is
the one that drew them, by the hash in figures/source.sha256.
"""

import hashlib
import re
import sys
from pathlib import Path

import graphostatik as gs
from graphostatik.kinds.read import examples
from graphostatik.output.files import write

ROOT = Path(__file__).resolve().parent.parent
FIGURES = ROOT / "figures"
FURTHER = {"stadtbahn": ["overview"]}  # plates besides the default one
STAMP, SOURCES = FIGURES / "source.sha256", (".py", ".toml", ".json")
NUMBER = re.compile(rb"-?\d+(?:\.\d+)?")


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
            files |= sheets
        gallery.append(f"```toml\n{path.read_text(encoding='utf-8')}```")
    return files | {ROOT / "docs" / "gallery.md": ("\n\n".join(gallery) + "\n").encode()}


def source() -> bytes:
    digest, package = hashlib.sha256(), Path(gs.__file__).parent
    for name in sorted(p.relative_to(package).as_posix() for p in package.rglob("*") if p.suffix in SOURCES):
        digest.update(name.encode() + (package / name).read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest().encode() + b"\n"


def same(old: bytes, new: bytes) -> bool:
    """Alike but for the last digit of a coordinate, which may differ from machine to machine."""
    pairs = zip(NUMBER.findall(old), NUMBER.findall(new), strict=False)
    return NUMBER.sub(b"", old) == NUMBER.sub(b"", new) and all(abs(float(a) - float(b)) < 0.005 for a, b in pairs)


def main() -> int:
    files = drawn()
    stale = [path for path, content in files.items() if not path.exists() or not same(path.read_bytes(), content)]
    strays = sorted(set(FIGURES.glob("*.svg")) - set(files))
    if "--check" in sys.argv:
        if STAMP.exists() and STAMP.read_bytes().strip() == source().strip():
            stale = [path for path in stale if path.suffix != ".svg" or not path.exists()]
        for path in stale + strays:
            print(f"{path.relative_to(ROOT)} is out of date; run make figures")
        return int(bool(stale + strays))
    write({path: files[path] for path in stale} | {STAMP: source()})
    for path in strays:
        path.unlink()
    print(f"{len(files) - 1} sheets are in {FIGURES}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
