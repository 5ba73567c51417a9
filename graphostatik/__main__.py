"""`python -m graphostatik`."""

import sys

from graphostatik.cli import main

if __name__ == "__main__":
    sys.exit(main())
