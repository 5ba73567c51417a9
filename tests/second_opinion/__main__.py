"""Compares a range of seeds: `PYTHONPATH=tests python -m second_opinion FIRST END [KIND ...]`."""

import argparse
import json
import sys
import time
from collections import Counter

from .trials import TRIALS


def main():
    parser = argparse.ArgumentParser(prog="second_opinion", description=__doc__)
    parser.add_argument("first", type=int)
    parser.add_argument("end", type=int, help="the first seed that is not tried")
    parser.add_argument("kinds", nargs="*", default=list(TRIALS), help=", ".join(TRIALS))
    parser.add_argument("--models", action="store_true", help="print each model that differs, as JSON")
    parser.add_argument("--seconds", type=float, default=float("inf"), help="start no seed after so long")
    given = parser.parse_args()
    seeds, compared, differing, start = Counter(), Counter(), Counter(), time.monotonic()
    for seed in range(given.first, given.end):
        if time.monotonic() - start > given.seconds:
            break
        for kind in given.kinds:
            seeds[kind] += 1
            try:
                outcome = TRIALS[kind](seed)
            except Exception as error:
                print(kind, seed, "raises", repr(error), flush=True)
                differing[kind] += 1
                continue
            compared[kind] += outcome.compared
            differing[kind] += bool(outcome.differences)
            for text, model in outcome.differences:
                print(kind, seed, text, json.dumps(model) if given.models else "", flush=True)
    for kind in given.kinds:
        print(f"{kind}: {seeds[kind]} seeds, {compared[kind]} comparisons, {differing[kind]} seeds differ")
    return bool(differing.total())


if __name__ == "__main__":
    sys.exit(main())
