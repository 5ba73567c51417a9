"""Searches."""

from typing import Literal

Missing = Literal["none", "unbounded"]
