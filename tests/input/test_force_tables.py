"""Tables of N and M as frame programs write them, for a parabola-like ring whose forces are known."""

from itertools import pairwise

import numpy as np
import pytest
from makers import arch
from pytest import approx

import graphostatik as gs

MODEL = arch("segmental", 8, 0.5, rise=2, load=[{"type": "uniform", "value": 10, "to": 4}], line=[{"type": "elastic"}])
TRUE = gs.solve(MODEL).lines["elastic"]
LENGTHS = np.append(0, np.cumsum(np.hypot(*np.diff(TRUE.sections.ring.centre, axis=0).T)))


def forces(at):
    return [np.interp(at, LENGTHS, TRUE.sections.forces[row]) for row in (0, 2)]


def members(count=12, stations=3):
    """Each member's number, and its rows of station, N and M."""
    for number, (start, end) in enumerate(pairwise(np.linspace(0, LENGTHS[-1], count + 1)), 1):
        at = np.linspace(start, end, stations)
        yield number, list(zip(at - start, *forces(at), strict=True))


def whole(pattern, factor=1.0, count=21):
    at = np.linspace(0, LENGTHS[-1], count)
    return "".join(pattern.format(x, factor * n, factor * m) + "\n" for x, n, m in zip(at, *forces(at), strict=True))


def by_member(pattern, factor=1.0, order=list):
    return "".join(
        pattern.format(
            x, factor * n, factor * m, i=i, first="" if x else i, mm=1000 * x, kip=n / 4.44822, kipft=m / 1.35582
        )
        + "\n"
        for i, rows in order(members())
        for x, n, m in rows
    )


@pytest.fixture
def read(tmp_path):
    def read(text, **keys):
        (tmp_path / "f.csv").write_text(text, encoding="utf-8")
        signs = {"compression": "positive", "positive_moment": "intrados-tension"}
        return gs.solve(MODEL.replace(line=[{"type": "given", "file": tmp_path / "f.csv", **signs, **keys}]))

    return read


def assert_true(result):
    line = result.lines["given"]
    assert (line.H, line.max_eccentricity) == approx((TRUE.H, TRUE.max_eccentricity), rel=2e-3)


SAP = "TABLE: Element Forces\nFrame,Station,OutputCase,CaseType,P,V2,M2,M3\nText,m,Text,Text,KN,KN,KN-m,KN-m\n"
IN_SAP = "{i},{:.3f},CASE,LinStatic,{:.2f},1.5,1.2E-14,{:.2f}"
ORDINARY = {
    "members and a row of units": SAP + by_member(IN_SAP),
    "members sorted as text": SAP + by_member(IN_SAP, order=lambda all: sorted(all, key=lambda one: str(one[0]))),
    "members named once": "Stab Nr.;Stelle x [m];N [kN];My [kNm]\n" + by_member("{first};{:.3f};{:.2f};{:.2f}"),
    "members without a column": "x;N;M\n" + by_member("{:.3f};{:.2f};{:.2f}"),
    "imperial": "Member\tDist\tFx\tMz\n\t[mm]\t[kip]\t[kip-ft]\n" + by_member("B{i}\t{mm:.1f}\t{kip:.4f}\t{kipft:.4f}"),
    "units in a title": "Forces in t, moments in tm\nx;N;M\n" + whole("{:.3f};{:.4f};{:.4f}", 1 / 9.80665),
    "one case by name": "LC;x;N;M\n" + whole("CO1;{:.3f};{:.2f};{:.2f}").replace("CO1", "co1", 2),
    "backwards": "x;N;M\n" + "\n".join(whole("{:.3f};{:.2f};{:.2f}").splitlines()[::-1]),
}


@pytest.mark.parametrize("name", ORDINARY)
def test_an_ordinary_table_gives_the_line(read, name):
    assert_true(read(ORDINARY[name]))


ROW = "{:.3f};{:.2f};{:.2f}"
SEVERAL = {
    "in a column": ("LC;x;N;M\n" + whole(f"CO1;{ROW}", 1.35) + whole(f"CO2;{ROW}"), "co2"),
    "by number": ("L/C;x;N;M\n" + whole(f"1;{ROW}", 1.35) + whole(f"2;{ROW}") + whole(f"21;{ROW}", 2), 2),
    "with members": (SAP + by_member(IN_SAP.replace("CASE", "ULS"), 1.35) + by_member(IN_SAP), "CASE"),
    "as headings": ("x;N;M\nLC1 - dead\n" + whole(ROW, 0.7) + "LC2 - dead and live\n" + whole(ROW), "LC2"),
}


@pytest.mark.parametrize("name", SEVERAL)
def test_several_load_cases_are_refused_by_name_or_chosen(read, name):
    text, case = SEVERAL[name]
    with pytest.raises(gs.ModelError, match=rf"(?i)holds the load cases .*, {case}.*; choose one, as case = "):
        read(text)
    assert_true(read(text, case=case))
    with pytest.raises(gs.ModelError, match='no single load case "wind"'):
        read(text, case="wind")


@pytest.mark.parametrize(
    "rows",
    [
        whole(ROW) + whole(ROW, 1.35),
        whole(ROW) + whole(ROW, 1.01, count=16),
        "\n".join(sorted((whole(ROW) + whole(ROW, 1.35)).splitlines())),
        by_member(ROW) + by_member(ROW, 1.35),
    ],
)
def test_several_load_cases_without_names_are_refused(read, rows):
    with pytest.raises(gs.ModelError, match="several load cases"):
        read("x;N;M\n" + rows)


def test_members_out_of_order_or_missing_are_refused(read):
    backwards = by_member(
        IN_SAP,
        order=lambda all: [(i, [(a[0], *b[1:]) for a, b in zip(rows, rows[::-1], strict=True)]) for i, rows in all],
    )
    with pytest.raises(gs.ModelError, match="members do not join"):
        read(SAP + backwards)
    with pytest.raises(gs.ModelError, match="from springing to springing"):
        read(SAP + by_member(IN_SAP, order=lambda all: list(all)[:-1]))


def test_columns_are_named_if_the_header_leaves_them_open_and_the_reading_is_shown(read):
    text = "Frame;x;N;My;Mz\n" + by_member("{i};{0:.3f};{1:.2f};{2:.2f};{1:.2f}")
    with pytest.raises(gs.ModelError, match="one column for M, and has 2; name"):
        read(text)
    result = read(text, columns=[2, "N", "My"])
    assert_true(result)
    notes = " ".join(result.to_dict()["notes"])
    assert "36 sections were read, with place, N and M from the columns 2 (x), 3 (N), 4 (My), in m, kN, kNm" in notes
    assert "each of 12 members" in notes
