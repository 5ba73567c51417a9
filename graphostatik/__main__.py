"""Starting the command, as `graphostatik` or `python -m graphostatik`."""

import gc
import os
import sys


def run() -> int:
    """Loading the libraries is most of a short command, so they are spared what it does not need."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the matrices are small, and a batch has a process a core
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    gc.set_threshold(200_000)
    from graphostatik.cli import main

    status = main()
    gc.freeze()  # or all would be searched for cycles on the way out
    return status


if __name__ == "__main__":
    sys.exit(run())
