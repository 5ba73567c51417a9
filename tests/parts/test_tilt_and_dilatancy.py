"""A tilt to either side, and sliding without dilatancy."""

import pytest
from makers import arch

import graphostatik as gs


def tilted(x, **line):
    weight = {"type": "point", "x": x, "value": 15, "case": "dead"}
    return gs.solve(arch("semicircular", 6, 0.7, load=[weight], line=[{"type": "tilt"} | line])).to_dict()["lines"][
        "tilt"
    ]


def test_a_tilt_to_the_left_is_that_of_the_mirror_image_to_the_right():
    left, right = tilted(1.5, towards="left"), tilted(1.5)
    assert left["factor"] == pytest.approx(tilted(4.5)["factor"], rel=1e-6)
    assert left["factor"] > 1.2 * right["factor"] and left["residual"] < 1e-8
    for x, side in ((1.5, "right"), (4.5, "left")):
        both = tilted(x, towards="both")
        assert (both["factor"], both["towards"]) == (pytest.approx(right["factor"], rel=1e-6), side)


def sliding(rise, **line):
    line = {"type": "tilt", "sliding": True} | line
    return gs.solve(arch("segmental", 6, 0.7, rise=rise, masonry={"friction_angle": 28}, line=[line]))


def test_a_wedged_ring_falls_sooner_without_dilatancy_and_the_headline_says_so(tmp_path):
    result = sliding(0.7)
    line = result.to_dict()["lines"]["tilt"]
    assert line["mechanism"]["slides"] and 0.9 * line["factor"] < line["coulomb_factor"] < 0.99 * line["factor"]
    gs.plate(result, "mechanism").save(tmp_path / "plate.svg")
    assert "without dilatancy" in (tmp_path / "plate.svg").read_text(encoding="utf-8")
    assert "coulomb_factor" not in sliding(0.7, coulomb=False).to_dict()["lines"]["tilt"]


def test_three_hinges_and_one_slip_leave_dilatancy_nothing_to_add():
    """Four releases fix the line and the factor by statics alone."""
    line = sliding(1.5).to_dict()["lines"]["tilt"]
    assert line["coulomb_factor"] == pytest.approx(line["factor"], rel=1e-6)


def pushed(force, **more):
    load = {"type": "point", "x": 2, "value": 0, "horizontal": force}
    return gs.solve(
        arch("segmental", 6, 0.7, rise=1, voussoirs=12, masonry={"friction_angle": 28}, load=[load], **more)
    )


def test_the_verdict_goes_by_the_lower_factor_with_or_without_a_collapse_line(tmp_path):
    collapse = {"type": "collapse", "sliding": True}
    line = pushed(1, line=[collapse]).lines["collapse"]
    between = (line.factor + line.coulomb_factor) / 2
    assert pushed(0.99 * line.coulomb_factor).verdict.holds
    for lines in ([], [collapse]):
        result = pushed(between, line=lines)
        assert result.verdict.stands and not result.verdict.slides
        assert "coulomb" in [check.rule for check in result.checks if check.verdict == "fail"]
        gs.report(result, tmp_path / f"{len(lines)}.html")
    assert "coulomb" not in [check.rule for check in pushed(between, line=[collapse | {"coulomb": False}]).checks]


@pytest.mark.parametrize("line", [{"type": "min", "towards": "left"}, {"type": "safest", "coulomb": False}])
def test_the_keys_belong_to_their_lines(line):
    with pytest.raises(gs.ModelError, match="belongs to"):
        arch(line=[line])
