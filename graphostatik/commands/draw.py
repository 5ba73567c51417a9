"""`graphostatik draw`: which models go to which files."""

import argparse
import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from graphostatik.api import plate
from graphostatik.commands.report_errors import blamed_on, complain, loaded
from graphostatik.errors import GraphostatikError, PlateError
from graphostatik.kinds import catalogue_of, solved
from graphostatik.model.plate import PlateSettings
from graphostatik.model.read import examples
from graphostatik.output import files

SETTINGS = ("paper", "scale", "force_scale", "lang", "style", "dpi", "outlines", "full_size")


@dataclass(frozen=True)
class Job:
    model: str
    target: Path
    plate: str | None
    settings: dict[str, Any]
    unfolded: dict[str, bool]

    def render(self) -> dict[Path, bytes]:
        with blamed_on(self.model):
            result = solved(loaded(self.model))
            if (self.plate or result.model.plate.name or "").lower() != "all":
                return plate(result, self.plate, **self.settings)._render(self.target, **self.unfolded)
            rendered: dict[Path, bytes] = {}
            for name in catalogue_of(result).whole:
                target = self.target.with_stem(self.target.stem + "-" + re.sub(r"[^\w.+-]", "_", name))
                rendered |= _apart(plate(result, name, **self.settings)._render(target, **self.unfolded), set(rendered))
            return rendered


def draw(options: argparse.Namespace) -> int:
    """One bad model does not stop the others."""
    settings = {key: getattr(options, key) for key in SETTINGS if getattr(options, key) is not None}
    PlateSettings(**settings)
    models = list(_models(options.models))
    jobs = [
        Job(model, target, options.plate, settings, {"steps": options.steps, "exercise": options.exercise})
        for model, target in zip(models, _targets(models, options), strict=True)
    ]
    written: set[Path] = set()
    status = 0
    for job in jobs:
        try:
            for path in files.write(_apart(job.render(), written)):
                written.add(path)
                print(path)
        except GraphostatikError as error:
            complain(error)
            status = 2
    return status


def _models(names: Sequence[str]) -> Iterator[str]:
    for name in dict.fromkeys(names):
        if not os.path.isdir(name) or name in examples():
            yield name
        elif inside := sorted(str(path) for path in Path(name).iterdir() if path.suffix.lower() == ".toml"):
            yield from inside
        else:
            raise PlateError(f"{name}: the folder holds no .toml file")


def _targets(models: Sequence[str], options: argparse.Namespace) -> list[Path]:
    output = options.output
    if (
        output
        and not output.endswith(("/", os.sep))
        and not os.path.isdir(output)
        and (Path(output).suffix or len(models) == 1)
    ):
        if len(models) > 1:
            raise PlateError(f"{output}: {len(models)} models need a folder, as -o plates/")
        if options.format not in (None, files.format_of(Path(output))):
            raise PlateError(f"{output}: the suffix contradicts --format {options.format}")
        return [Path(output)]
    return [Path(output or "", f"{Path(model).stem}.{options.format or 'svg'}") for model in models]


def _apart(rendered: dict[Path, bytes], taken: set[Path]) -> dict[Path, bytes]:
    """Files of one run never overwrite each other, even where letter case does not count: name(2).svg."""
    names, number = {str(path).lower() for path in taken}, 1
    moved = rendered
    while any(str(path).lower() in names for path in moved):
        number += 1
        moved = {path.with_stem(f"{path.stem}({number})"): content for path, content in rendered.items()}
    return moved
