"""The tables of a tie."""

from pydantic import Field

from graphostatik.input.table import Table
from graphostatik.input.units import Kilonewtons, Length


class Tie(Table):
    """A tie between the two abutments."""

    level: Length | None = Field(default=None, description="m; by default where the line leaves the ring")
    force: Kilonewtons | None = Field(default=None, gt=0, description="kN; by default the whole thrust")
