"""The command line. Bad input exits with 2 and a message, never with a traceback."""

import argparse
import io
import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from graphostatik.api import typeset_report
from graphostatik.commands.check import checks_in_full
from graphostatik.commands.draw import draw
from graphostatik.commands.report_errors import blamed_on, complain, loaded
from graphostatik.commands.rows import rows_of
from graphostatik.errors import GraphostatikError, ModelError, nearest
from graphostatik.input.plate_settings import PlateSettings
from graphostatik.kinds.read import examples, files_named_in, read_model
from graphostatik.kinds.registry import catalogue_of, solved
from graphostatik.kinds.schema import schema
from graphostatik.output import files
from graphostatik.output.ownership import Identity, identities
from graphostatik.output.spreadsheet import spreadsheet
from graphostatik.presentation.result import Result
from graphostatik.presentation.summary import summary
from graphostatik.version import __version__

MODEL = "a TOML file, or the name of an example"
FAILED_CHECK, BAD_INPUT, INCOMPLETE, INTERRUPTED, BROKEN_PIPE = 1, 2, 3, 130, 141  # exit statuses


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a console may lack σ; a file or a pipe gets UTF-8
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    options = _parser().parse_args(arguments)
    try:
        return int(options.run(options) or 0)
    except GraphostatikError as error:
        complain(error)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return BROKEN_PIPE


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="graphostatik", description="Graphic statics as true-to-scale plates.")
    parser.add_argument("--version", action="version", version=f"graphostatik {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def add_command(name: str, run: object, purpose: str) -> argparse.ArgumentParser:
        command = commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        command.set_defaults(run=run)
        return command

    command = add_command("draw", draw, "draw the plate of one model, or of many")
    command.add_argument("models", nargs="+", metavar="MODEL", help=f"{MODEL}; or a folder of models")
    command.add_argument("-o", "--output", help="a file, whose suffix picks the format, or a FOLDER/")
    command.add_argument("--format", type=str.lower, choices=files.FORMATS, help="for a folder (default: svg)")
    command.add_argument("--plate", metavar="NAME", help="a plate's or a line's name; all draws the main ones")
    command.add_argument(
        "--paper", help="A0 to A5, letter, tabloid, A4-portrait, slide, or mm as 160x100 (default: A3)"
    )
    command.add_argument("--scale", help="of the form diagram, as 1:50")
    command.add_argument("--force-scale", metavar="KN", help="kN per cm")
    command.add_argument("--lang", help="en or de")
    command.add_argument("--style", help="colour, ink or engraving")
    command.add_argument("--show", action="append", metavar="PARTS", help="parts or lines to add, as strip,min; or all")
    command.add_argument("--hide", action="append", metavar="PARTS", help="parts or lines to leave out, as rays,legend")
    command.add_argument("--caption", metavar="TEXT", help="in place of the headline")
    command.add_argument(
        "--note", action="append", nargs=3, metavar=("X", "Y", "TEXT"), help="a note with a leader to this point"
    )
    command.add_argument("--colour", "--color", action="append", metavar="NAME=COLOUR", help="as thrust=darkred")
    command.add_argument("--lettering", metavar="MM", help="the height of the smallest lettering (default: 2.5)")
    command.add_argument("--dpi", help="of a PNG (default: 200)")
    command.add_argument("--outlines", action="store_const", const=True, help="letter an SVG with outlines")
    command.add_argument("--full-size", action="store_const", const=True, help="a DXF in metres of the form diagram")
    command.add_argument("--steps", action="store_true", help="one numbered file, or one PDF page, for each step")
    command.add_argument("--exercise", action="store_true", help="the problem alone, and FILE-solution")
    command.add_argument("--students", type=int, default=0, metavar="N", help="exercises with other loads for a class")
    command.add_argument("--seed", type=int, default=0, help="picks the loads of a class's exercises (default: 0)")
    command.add_argument(
        "--watch", action="store_true", help="draw again whenever a model or one of its files is saved"
    )

    command = add_command("solve", _solve, "print the results")
    command.add_argument("model", metavar="MODEL", help=MODEL)
    shapes = command.add_mutually_exclusive_group()
    shapes.add_argument("--json", action="store_true", help="all results, for programs")
    shapes.add_argument("--csv", action="store_true", help="one table, for Excel in the language of --lang")
    command.add_argument("-o", "--output", help="write to this file instead")
    command.add_argument("--lang", help="en or de")

    command = add_command("check", _check, "print the checks, and exit with 1 if one fails")
    command.add_argument("model", metavar="MODEL", help=MODEL)
    command.add_argument("--json", action="store_true", help="for programs")
    command.add_argument("--strict", action="store_true", help="exit with 3 if something could not be verified")
    command.add_argument("--lang", help="en or de")

    command = add_command("report", _report, "write the calculation report")
    command.add_argument("model", metavar="MODEL", help=MODEL)
    command.add_argument("-o", "--output", help="a .pdf or .html file (default: NAME-report.pdf)")
    command.add_argument("--lang", help="en or de")
    command.add_argument("--paper", help="of its plates (default: A3)")
    command.add_argument("--style", help="colour, ink or engraving")

    command = add_command("examples", _examples, "list the shipped examples, or print one to start from")
    command.add_argument("name", nargs="?", metavar="NAME")
    add_command("schema", _schema, "print the model file's JSON Schema, for editors")
    return parser


def _result(options: argparse.Namespace) -> tuple[Result, dict[str, str]]:
    """The result, and the settings that the options override."""
    settings = {key: value for key in ("lang", "paper", "style") if (value := getattr(options, key, None))}
    PlateSettings(**settings)
    with blamed_on(options.model):
        return solved(loaded(options.model)), settings


def _sources(options: argparse.Namespace) -> frozenset[Identity]:
    return identities(files_named_in(options.model))


def _solve(options: argparse.Namespace) -> None:
    result, settings = _result(options)
    lang = result.model.plate.replace(**settings).lang
    if options.csv:
        content = spreadsheet(rows_of(result.to_dict()), lang)
    else:
        text = (
            json.dumps(result.to_dict(), indent=2, allow_nan=False)
            if options.json
            else summary(result, catalogue_of(result), lang)
        )
        content = (text + "\n").encode()
    if options.output:
        print(*files.write({Path(options.output): content}, Path(options.output), _sources(options)))
    elif options.csv:
        sys.stdout.buffer.write(content)
    else:
        print(text)


def _check(options: argparse.Namespace) -> int:
    result, settings = _result(options)
    verdict = getattr(result, "verdict", None)
    if options.json:
        print(json.dumps(result.to_dict().get("checks", []), indent=2, allow_nan=False))
    else:
        print(checks_in_full(verdict, result.model.plate.replace(**settings).lang))
    if verdict and options.json and not verdict.complete:  # the list itself has no room for it
        print(f"not verified: {'; '.join(verdict.unverified)}", file=sys.stderr)
    if verdict and not verdict.holds:
        return FAILED_CHECK
    return INCOMPLETE if verdict and options.strict and not verdict.complete else 0


def _report(options: argparse.Namespace) -> None:
    result, settings = _result(options)
    target = Path(options.output or f"{Path(options.model).stem}-report.pdf")
    with blamed_on(options.model):
        content = typeset_report(result, target, settings)
    print(*files.write({target: content}, target if options.output else None, _sources(options)))


def _examples(options: argparse.Namespace) -> None:
    shipped = examples()
    if options.name is None:
        widest = max(map(len, shipped))
        print("\n".join(f"{name:{widest}}  {read_model(path).title}" for name, path in shipped.items()))
    elif options.name in shipped:
        print(shipped[options.name].read_text(encoding="utf-8"), end="")
    else:
        raise ModelError((options.name, f"no such example; {nearest(options.name, shipped)}"))


def _schema(_: argparse.Namespace) -> None:
    print(json.dumps(schema(), indent=2))
