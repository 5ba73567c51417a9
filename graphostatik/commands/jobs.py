"""Drawing models into memory: a few in this process, many on all cores."""

import io
import os
import re
import signal
import sys
import traceback
from collections.abc import Iterator, Sequence
from contextlib import redirect_stderr
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from graphostatik.api import plate
from graphostatik.commands.report_errors import blamed_on, complain, loaded
from graphostatik.errors import GraphostatikError
from graphostatik.input.files import Stamp, noting_files
from graphostatik.kinds.registry import catalogue_of, solved
from graphostatik.presentation.result import Result

MANY = 8  # fewer models are drawn before further processes have started
MOST_WORKERS = 61  # Windows allows no more


@dataclass(frozen=True)
class JobOutcome:
    """A job's `files` (none if it failed), its `messages`, and the `sources` that it read or tried to read."""

    files: dict[Path, bytes]
    messages: str
    sources: dict[Path, Stamp]


@dataclass(frozen=True)
class Job:
    """One model to be drawn to a `target`, which is `named` if the user gave that very file."""

    model: str
    target: Path
    named: bool
    plate: str | None
    settings: dict[str, Any]
    steps: bool
    exercise: bool
    students: int
    seed: int

    def run(self) -> JobOutcome:
        rendered: dict[Path, bytes] = {}
        with redirect_stderr(io.StringIO()) as messages, noting_files() as sources:
            try:
                with blamed_on(self.model):
                    rendered = self._render()
            except GraphostatikError as error:
                complain(error)
            except Exception:  # a fault of ours must not end a batch or a watch
                complain(f"{self.model}: a fault in graphostatik; please report it with this model")
                traceback.print_exc()
        return JobOutcome(rendered, messages.getvalue(), sources)

    def _render(self) -> dict[Path, bytes]:
        result = solved(loaded(self.model))
        if (self.plate or result.model.plate.name or "").lower() != "all":
            return self._render_plate(result, self.plate, self.target)
        rendered: dict[Path, bytes] = {}
        for name in catalogue_of(result).whole:
            target = self.target.with_stem(self.target.stem + "-" + re.sub(r"[^\w.+-]", "_", name))
            rendered |= apart(self._render_plate(result, name, target), set(rendered))
        return rendered

    def _render_plate(self, result: Result, name: str | None, target: Path) -> dict[Path, bytes]:
        return plate(result, name, **self.settings)._render(
            target, steps=self.steps, exercise=self.exercise, students=self.students, seed=self.seed
        )


def apart(rendered: dict[Path, bytes], taken: set[Path]) -> dict[Path, bytes]:
    """Rename files as name(2).svg until none has a `taken` name, in any letter case, so that none is overwritten."""
    names, number = {str(path).lower() for path in taken}, 1
    moved = rendered
    while any(str(path).lower() in names for path in moved):
        number += 1
        moved = {path.with_stem(f"{path.stem}({number})"): content for path, content in rendered.items()}
    return moved


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def outcomes(jobs: Sequence[Job]) -> Iterator[JobOutcome]:
    """Run the jobs, and yield their outcomes in order. A terminal shows a progress bar under what is printed."""
    if len(jobs) < MANY:
        yield from map(Job.run, jobs)
        return
    import multiprocessing  # these three are slow to load, and most commands draw one model
    from concurrent.futures import ProcessPoolExecutor

    from tqdm import tqdm

    workers = min(cores(), len(jobs), MOST_WORKERS)
    context = multiprocessing.get_context("spawn")  # a fork would not bring the solver's threads along
    pool = ProcessPoolExecutor(workers, context, initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN))
    try:
        with tqdm(total=len(jobs), unit=" models", file=sys.stderr, disable=None, leave=False) as bar:
            for outcome in pool.map(Job.run, jobs):
                bar.update()
                with bar.external_write_mode():
                    yield outcome
    finally:
        pool.shutdown(cancel_futures=True)
