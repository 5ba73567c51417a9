"""The trial lines by which a draughtsman finds a limiting line (Barkhausen, Fig. 312)."""

import numpy as np

from graphostatik.masonry.lines import through
from graphostatik.parts.ring.sections import Sections

MOST, NEAR_ENOUGH = 4, 0.01  # trials, and the share of the joint by which the last may miss


def trial_lines(target: Sections, hinges: list[int]) -> list[tuple[list[int], Sections]]:
    """Lines through springings and crown first, and then through the joints where the last one strayed furthest.

    The three points keep the e/d of the `target`'s `hinges`, which must alternate.
    """
    vault, shares = target.loading.vault, target.share[hinges]
    rows = vault.examined
    trials: list[tuple[list[int], Sections]] = []
    joints = [int(rows[0]), int(rows[np.argmin(np.abs(rows - vault.crown))]), int(rows[-1])]
    while len(trials) < MOST and (shares[1:] * shares[:-1] < 0).all() and joints[0] < joints[1] < joints[2]:
        reaction = through(target.member, joints, shares.tolist())
        if isinstance(reaction, str):
            break
        trial = Sections(target.loading, reaction)
        if not np.abs(trial.share - target.share)[rows].max() > NEAR_ENOUGH or any(
            joints == tried for tried, _ in trials
        ):
            break
        trials.append((joints, trial))
        stretches = rows < joints[1], (joints[0] < rows) & (rows < joints[2]), joints[1] < rows
        joints = [
            int(rows[np.argmax(np.where(part, trial.share[rows] * share, -np.inf))])
            for part, share in zip(stretches, shares, strict=True)
        ]
    return trials
