"""Put mistakes into the core and the checks with mutmut, one at a time, and count those that the quick tests notice.

It works on a copy in build/mutants. A mutant that times out counts as killed; one that no test reaches survives.
"""

import argparse
import ast
import json
import os
import shutil
import subprocess
import sys
from collections.abc import Iterable, Sequence
from contextlib import chdir
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
KILLED = {1, 3, 24, -24, 36, 152, 255}  # mutmut's exit codes for a failed test and for a time-out
EVERY_FIFTH = "*__mutmut_*[49]"  # the mutants of a function are numbered from 1
PYTEST = ["--assert=plain", "--tb=no", "-p", "no:cacheprovider", "-p", "no:unraisableexception"]
ENVIRONMENT = {"PYTHONPATH": "", "OPENBLAS_NUM_THREADS": "1", "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}


@dataclass(frozen=True)
class Group:
    """Source files, and their tests. A survivor costs a run of all that reach it, so they must be quick."""

    name: str
    patterns: Sequence[str]
    tests: Sequence[str]

    @property
    def files(self) -> list[Path]:
        return [path.relative_to(ROOT) for pattern in self.patterns for path in sorted(ROOT.glob(pattern))]

    @property
    def scratch(self) -> Path:
        return ROOT / "build" / "mutants" / self.name

    def prepare(self) -> None:
        """Copy the package and the tests. The results for functions that have not changed are kept."""
        for folder in ("graphostatik", "tests"):
            shutil.rmtree(self.scratch / folder, ignore_errors=True)
            shutil.copytree(ROOT / folder, self.scratch / folder, ignore=shutil.ignore_patterns("__pycache__"))
        (self.scratch / ".gitignore").write_text("*\n", "utf-8")
        for path in self.files:
            (self.scratch / path).write_text(undecorated((ROOT / path).read_text("utf-8")), "utf-8")
            shutil.copystat(ROOT / path, self.scratch / path)
        settings = {
            "source_paths": ["graphostatik"],
            "only_mutate": [path.as_posix() for path in self.files],
            "pytest_add_cli_args_test_selection": [
                str(next(Path("tests").rglob(f"test_{name}.py"))) for name in self.tests
            ],
            "pytest_add_cli_args": PYTEST,
            "use_git_change_detection": False,
            "track_dependencies": False,
        }
        table = "".join(f"{key} = {json.dumps(value)}\n" for key, value in settings.items())
        project = (ROOT / "pyproject.toml").read_text("utf-8")
        (self.scratch / "pyproject.toml").write_text(f"{project}\n[tool.mutmut]\n{table}", "utf-8")
        (self.scratch / "mutants" / "mutmut-stats.json").unlink(missing_ok=True)  # which test reaches which function

    def run(self, mutants: Sequence[str], jobs: int) -> None:
        """mutmut puts the mutated package first on the path, and stops if a forced failure there fails no test."""
        self.prepare()
        command = [str(Path(sys.executable).with_name("mutmut")), "run", "--max-children", str(jobs), *mutants]
        subprocess.run(command, cwd=self.scratch, env=os.environ | ENVIRONMENT, check=True)

    def outcomes(self, files: Iterable[Path]) -> dict[str, bool]:
        """Whether each mutant of these files that was tried was killed."""
        records = (self.scratch / "mutants" / f"{path}.meta" for path in files)
        codes = (json.loads(record.read_text("utf-8"))["exit_code_by_key"] for record in records if record.exists())
        return {name: code in KILLED for by_name in codes for name, code in by_name.items() if code is not None}

    def survivors(self, files: Iterable[Path]) -> list[str]:
        return [name for name, killed in self.outcomes(files).items() if not killed]

    def show(self, path: Path) -> None:
        for name in self.survivors([path]):
            with chdir(self.scratch):
                diff = import_module("mutmut.mutation.diff_apply").get_diff_for_mutant(name, path=path)
            print(name, *(line for line in diff.splitlines()[2:] if line.startswith(("-", "+"))), sep="\n")


GROUPS = [
    Group(
        "core",
        ["graphostatik/masonry/*.py"],
        ["core", "harm", "joints", "judging", "limits", "mechanisms", "programs"],
    ),
    Group(
        "checks",
        [
            "graphostatik/assessment/*.py",
            "graphostatik/assessment/rules/*.py",
            "graphostatik/parts/check/*.py",
            "graphostatik/kinds/jack_arch/checks.py",
        ],
        [
            *("code_checks", "composite_checks", "floor_checks", "old_rules", "wall_checks", "design_walls"),
            *("en1996", "failures", "slender_supports", "situation_checks", "buckling_checks", "worsening"),
        ],
    ),
]


def undecorated(source: str) -> str:
    """mutmut skips decorated functions, so each property becomes a plain method followed by `name = property(name)`."""
    lines = source.splitlines()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.FunctionDef) and node.end_lineno and len(node.decorator_list) == 1:
            (decorator,) = node.decorator_list
            if (kind := ast.unparse(decorator)) in ("property", "cached_property"):
                lines[decorator.lineno - 1] = ""
                lines[node.end_lineno - 1] += f"\n{' ' * node.col_offset}{node.name} = {kind}({node.name})"
    return "\n".join(lines) + "\n"


def print_scores() -> None:
    rows = {path.as_posix(): group.outcomes([path]) for group in GROUPS for path in group.files}
    rows |= {group.name: group.outcomes(group.files) for group in GROUPS}
    rows["in all"] = {name: killed for group in GROUPS for name, killed in rows[group.name].items()}
    for title, outcomes in rows.items():
        if outcomes:
            killed, total = sum(outcomes.values()), len(outcomes)
            print(f"{killed:5} / {total:4}  {killed / total:6.1%}  {title}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="only these, named from the project's root")
    parser.add_argument("--survivors", action="store_true", help="try only those that no earlier run has killed")
    parser.add_argument("--sample", action="store_true", help="try only every fifth mutant of each function")
    parser.add_argument("--show", action="store_true", help="run nothing, and list what each survivor changes")
    parser.add_argument("--jobs", type=int, default=os.cpu_count() or 1, help="mutants to try at once")
    args = parser.parse_args()
    if unknown := set(args.files).difference(*(group.files for group in GROUPS)):
        parser.error(f"{min(unknown)} is not among the core and the checks")
    for group in GROUPS:
        files = [path for path in group.files if path in args.files or not args.files]
        if args.show:
            for path in files:
                group.show(path)
        elif args.survivors and group.outcomes(files):
            if survivors := group.survivors(files):
                group.run(survivors, args.jobs)
        elif files == group.files:
            shutil.rmtree(group.scratch, ignore_errors=True)
            group.run([EVERY_FIFTH] if args.sample else [], args.jobs)
        elif files:
            group.run([f"{'.'.join(path.with_suffix('').parts)}.*" for path in files], args.jobs)
    print_scores()


if __name__ == "__main__":
    main()
