"""The two ends of a ring."""

from enum import Enum


class Side(Enum):
    LEFT = "left"
    RIGHT = "right"

    @property
    def sign(self) -> int:
        """The sign of x, going outwards from the ring."""
        return -1 if self is Side.LEFT else 1

    @property
    def joint(self) -> int:
        """The place of its springing among the ring's joints."""
        return 0 if self is Side.LEFT else -1
