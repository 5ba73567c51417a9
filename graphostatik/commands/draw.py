"""`graphostatik draw`: which models go to which files, once or whenever they are saved."""

import argparse
import os
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from graphostatik.commands.jobs import Job, apart, outcomes
from graphostatik.commands.report_errors import complain
from graphostatik.errors import GraphostatikError, PlateError
from graphostatik.input.files import Stamp, stamp
from graphostatik.input.plate_settings import PlateSettings
from graphostatik.kinds.read import examples, files_named_in
from graphostatik.output import files
from graphostatik.output.ownership import Identity, identities

SETTINGS = ("paper", "scale", "force_scale", "lang", "style", "dpi", "outlines", "full_size", "caption", "lettering")
PAUSE = 0.2  # seconds between two looks at the watched files


@dataclass
class Run:
    """What each model has read and written so far. The `inputs` are known before any is drawn, and are protected."""

    inputs: dict[str, list[Path]] = field(default_factory=dict)
    sources: dict[str, dict[Path, Stamp]] = field(default_factory=dict)
    written: dict[str, list[Path]] = field(default_factory=dict)

    def draw(self, jobs: Sequence[Job]) -> int:
        """Draw and save each job, and return the exit status. One bad model does not stop the others."""
        status = 0
        self.inputs |= {job.model: files_named_in(job.model) for job in jobs}
        inputs = identities(path for paths in self.inputs.values() for path in paths) if jobs else frozenset()
        for job, outcome in zip(jobs, outcomes(jobs), strict=True):
            self.sources[job.model] = outcome.sources
            print(outcome.messages, end="", file=sys.stderr, flush=True)
            if not (outcome.files and self._save(job, outcome.files, inputs)):
                status = 2
        return status

    def is_stale(self, job: Job) -> bool:
        return job.model not in self.sources or any(stamp(path) != old for path, old in self.sources[job.model].items())

    def _save(self, job: Job, rendered: dict[Path, bytes], inputs: frozenset[Identity]) -> bool:
        model = job.model
        taken = {path for other, paths in self.written.items() if other != model for path in paths}
        try:
            self.written[model] = files.write(apart(rendered, taken), job.target if job.named else None, inputs)
        except GraphostatikError as error:
            complain(error)
            return False
        print(*self.written[model], sep="\n", flush=True)
        return True


def draw(options: argparse.Namespace) -> int:
    run, jobs = Run(), _jobs(options)
    status = run.draw(jobs)
    if options.watch:
        print("watching for changes; Ctrl+C stops", file=sys.stderr, flush=True)
    while options.watch:
        time.sleep(PAUSE)
        with suppress(PlateError, OSError):  # a folder may be empty for a moment, while an editor saves
            jobs = _jobs(options)
        run.draw([job for job in jobs if run.is_stale(job)])
    return status


def _jobs(options: argparse.Namespace) -> list[Job]:
    settings = {key: getattr(options, key) for key in SETTINGS if getattr(options, key) is not None}
    settings |= _own_words(options)
    PlateSettings(**settings)
    models = list(dict.fromkeys(_models(options.models)))
    return [
        Job(
            model,
            target,
            target == Path(options.output or ""),
            options.plate,
            settings,
            steps=options.steps,
            exercise=options.exercise,
            students=options.students,
            seed=options.seed,
        )
        for model, target in zip(models, _targets(models, options), strict=True)
    ]


def _own_words(options: argparse.Namespace) -> dict[str, object]:
    """The settings from the options that may be given many times: show, hide, note and colour."""
    found: dict[str, object] = {key: ",".join(names) for key in ("show", "hide") if (names := getattr(options, key))}
    if options.note:
        found["note"] = [{"at": (x, y), "text": text} for x, y, text in options.note]
    if options.colour:
        if wrong := [pair for pair in options.colour if "=" not in pair]:
            raise PlateError(f'--colour: "{wrong[0]}" must be a name and a colour, as thrust=darkred')
        found["colours"] = dict(pair.rsplit("=", 1) for pair in options.colour)
    return found


def _models(names: Sequence[str]) -> Iterator[str]:
    for name in names:
        if not os.path.isdir(name) or name in examples():
            yield name
        elif inside := sorted(str(path) for path in Path(name).iterdir() if path.suffix.lower() == ".toml"):
            yield from inside
        else:
            raise PlateError(f"{name}: the folder holds no .toml file")


def _targets(models: Sequence[str], options: argparse.Namespace) -> list[Path]:
    output = options.output
    into_folder = not output or output.endswith(("/", os.sep)) or os.path.isdir(output)
    if not into_folder and (Path(output).suffix or len(models) == 1):
        if len(models) > 1:
            raise PlateError(f"{output}: {len(models)} models need a folder, as -o plates/")
        if options.format not in (None, files.format_of(Path(output))):
            raise PlateError(f"{output}: the suffix contradicts --format {options.format}")
        return [Path(output)]
    return [Path(output or "", f"{Path(model).stem}.{options.format or 'svg'}") for model in models]
