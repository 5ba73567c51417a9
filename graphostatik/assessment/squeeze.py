"""The check of masonry that friction holds only under a squeeze."""

from typing import TYPE_CHECKING

from graphostatik.assessment.check import Check, Origin
from graphostatik.phrase import Phrase

if TYPE_CHECKING:
    from graphostatik.masonry.assembly.settling import Squeeze


def squeeze_check(squeeze: "Squeeze", origin: Origin) -> Check:
    """It fails if the stones surely slide out, and else has no verdict."""
    x, y = squeeze.state.assembly.joints.centre[squeeze.contact].tolist()
    values = {"loads": origin.case.situation.description, "x": x, "y": y}
    if squeeze.motions is None:
        return Check("squeeze", None, None, "kN", beyond=Phrase("squeeze-is-open", values), origin=origin)
    return Check("squeeze", squeeze.needed, squeeze.given, "kN", values, origin=origin)
