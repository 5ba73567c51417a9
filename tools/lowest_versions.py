"""Print the lowest version of each dependency that pyproject.toml allows, as a constraints file for pip."""

import re
import sys
import tomllib
from pathlib import Path

PYPROJECT = Path(__file__).resolve().parent.parent / "pyproject.toml"
LOWER_BOUND = re.compile(r"(?P<name>[\w.-]+)>=(?P<version>[\d.]+)(,.*)?")


def pinned(requirement: str) -> str:
    bound = LOWER_BOUND.fullmatch(requirement)
    if not bound:
        sys.exit(f'{PYPROJECT.name}: "{requirement}" needs a lowest version, as in "numpy>=1.26"')
    return f"{bound['name']}=={bound['version']}"


def main() -> None:
    project = tomllib.loads(PYPROJECT.read_text(encoding="utf-8"))["project"]
    for requirement in project["dependencies"] + project["optional-dependencies"]["fem"]:
        print(pinned(requirement))
    lowest_python = project["requires-python"].removeprefix(">=")
    if not sys.version.startswith(f"{lowest_python}."):
        print(f"This is not the lowest Python; for that, run make with PYTHON=python{lowest_python}", file=sys.stderr)


if __name__ == "__main__":
    main()
