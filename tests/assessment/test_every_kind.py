"""What one kind of masonry can do, all can: every rule, the audit of the loads, and one interface."""

import pickle
from functools import cache

import pytest
import rules_table
from rule_samples import samples

import graphostatik as gs
from graphostatik.assessment import assess
from graphostatik.assessment.check import Unverified
from graphostatik.phrase import phrase

SAMPLES = samples()
pytestmark = [pytest.mark.filterwarnings("ignore::graphostatik.ModelWarning"), pytest.mark.slow]
every_kind = pytest.mark.parametrize("kind", SAMPLES)


@cache
def solved(kind):
    return gs.solve(SAMPLES[kind])


def plain(kind):
    """The sample without its checks and its train, which is quick."""
    keys = {"check": (), "moving_load": None, "masonry": {"strength": 5}}
    return SAMPLES[kind].replace(**{key: value for key, value in keys.items() if hasattr(SAMPLES[kind], key)})


@every_kind
def test_every_rule_is_worked_or_named_as_unverified(kind):
    result = solved(kind)
    for rule, findings in rules_table.findings_of(result):
        assert bool(findings) != ((rule, kind) in rules_table.NOTHING_TO_JUDGE), rule
        if rules_table.cell(rule, kind, findings)[0] == "unverified":
            assert not result.verdict.complete, rule


def test_the_manual_has_the_table_as_the_code_gives_it():
    assert rules_table.PAGE.read_text(encoding="utf-8") == rules_table.page({kind: solved(kind) for kind in SAMPLES})


@pytest.mark.parametrize(
    ("kind", "key"),
    [
        ("Floor", "moving_load"),
        ("Dome", "moving_load"),
        ("Cross vault", "moving_load"),
        ("Floor", "abutment"),
        ("Arcade", "tie"),
    ],
)
def test_a_kind_refuses_what_it_cannot_judge(kind, key):
    with pytest.raises(gs.ModelError, match=key):
        SAMPLES[kind].replace(**{key: {}})


@every_kind
def test_a_new_rule_reaches_every_kind(kind, monkeypatch):
    monkeypatch.setitem(assess.RULES, "frost", lambda _: [Unverified(phrase("as-given", text="frost"))])
    assert "frost" in gs.solve(plain(kind)).verdict.unverified


@every_kind
def test_the_loads_reach_the_ground(kind):
    assert solved(kind).to_dict()["verdict"]["balance"] < 1e-6
    assert "balance" not in [check.name for check in solved(kind).checks]


@every_kind
def test_every_result_has_the_same_verdict_lines_and_checks(kind):
    result, data = solved(kind), solved(kind).to_dict()
    assert isinstance(result.verdict, gs.Verdict)
    for key in ("holds", "failure", "complete", "unverified", "stands", "slides", "middle_third", "part", "balance"):
        assert getattr(result.verdict, key) == data["verdict"][key]
    assert [check.name for check in result.checks] == [check["name"] for check in data["checks"]]
    assert list(result.lines.keys()) == list(data["lines"])
    found = {name: line for name, line in result.lines.items() if line.status == "found"}
    assert found
    for name, line in found.items():
        for key in ("load", "H", "max_eccentricity", "zone", "max_stress", "max_angle"):
            assert getattr(line, key) == data["lines"][name][key]
        assert line.name == name
        assert line.joints[0].N >= 0


@every_kind
def test_a_result_can_be_pickled_and_then_drawn(kind):
    copy = pickle.loads(pickle.dumps(solved(kind)))
    assert type(copy) is type(solved(kind))
    assert copy.to_dict() == solved(kind).to_dict()
    assert gs.plate(copy)._repr_svg_() == gs.plate(solved(kind))._repr_svg_()


@every_kind
@pytest.mark.parametrize("lang", ["en", "de"])
def test_the_report_works_every_check(kind, lang, tmp_path):
    [path] = gs.report(solved(kind), tmp_path / "report.html", lang=lang)
    assert "EN 1996" in path.read_text(encoding="utf-8")
