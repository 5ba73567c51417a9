"""A sweep of 100 load positions against one whole solve of the same bridge with the axles standing still."""

from timing import medians, report

import graphostatik as gs


def main() -> None:
    bridge = gs.load("moving-load")
    train = bridge.moving_load.replace(positions=100)
    axles = [
        gs.Load(type="point", x=bridge.arch.span / 3 - behind, value=value, spread_angle=train.spread_angle)
        for behind, value in train.axles
    ]
    moving, still = bridge.replace(moving_load=train), bridge.replace(moving_load=None, load=axles)
    sweep, one = medians(lambda: gs.solve(moving).to_dict(), lambda: gs.solve(still).to_dict())
    report("100 load positions / one solve", sweep / one, 50)


if __name__ == "__main__":
    main()
