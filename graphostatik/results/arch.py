"""The results of an arch."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from types import MappingProxyType
from typing import Any

from graphostatik.checks.check import Check, arch_checks
from graphostatik.checks.stability import Stability, assess
from graphostatik.geometry.ring import Ring
from graphostatik.masonry.finder import AnyLine, Finder
from graphostatik.masonry.loading import Loading
from graphostatik.masonry.thrust_line import ThrustLine, finite
from graphostatik.masonry.vault import Vault, build_vault
from graphostatik.model.document import ArchModel
from graphostatik.model.lines import default_lines


@dataclass(frozen=True, eq=False, repr=False)
class ArchResult:
    """`lines` by name, the `checks`, and the stability under each loading that a line uses.

    With vertical cuts, `exact` holds the same lines with exact cuts.
    """

    model: ArchModel
    vault: Vault
    lines: Mapping[str, AnyLine]
    cases: tuple[Stability, ...]
    checks: tuple[Check, ...]
    exact: Mapping[str, AnyLine]

    def __repr__(self) -> str:
        return f"<ArchResult {self.model.title!r}: lines {', '.join(self.lines)}>"

    @property
    def ring(self) -> Ring:
        return self.vault.ring

    @property
    def verdict(self) -> Stability:
        """The stability under the worst of the loadings."""
        return min(self.cases, key=lambda case: round(case.factor, 6))

    def case_of(self, loading: Loading) -> Stability:
        return next((case for case in self.cases if case.loading.key == loading.key), self.verdict)

    def cut_error(self, name: str) -> float | None:
        """By what share vertical cuts change a line's thrust."""
        line, exact = self.lines[name], self.exact.get(name)
        if isinstance(line, ThrustLine) and isinstance(exact, ThrustLine) and exact.H:
            return line.H / exact.H - 1
        return None

    def to_dict(self) -> dict[str, Any]:
        """The results as `solve --json` prints them."""
        lines = {name: line_data(line) for name, line in self.lines.items()}
        for name, exact in self.exact.items():
            kept = ("status", "H", "max_eccentricity", "factor")
            lines[name]["exact"] = {key: value for key, value in line_data(exact).items() if key in kept}
            lines[name]["cut_error"] = self.cut_error(name)
        return {
            "kind": self.model.kind,
            "title": self.model.title,
            "verdict": _stability_data(self.verdict),
            "lines": lines,
            "checks": [asdict(check) for check in self.checks],
        }


def solve_arch(model: ArchModel) -> ArchResult:
    finder = Finder(build_vault(model))
    requests = model.line or default_lines(model.method, finder.vault.ring.crown)
    lines = {request.key: finder.find(request) for request in requests}
    loadings = {finder.search(request).loading.key: request for request in requests}
    cases = tuple(assess(finder, request) for request in loadings.values())
    exact = {}
    if model.arch.cuts == "vertical":
        reference = Finder(build_vault(model.replace(arch=model.arch.replace(cuts="joints"))))
        exact = {request.key: reference.find(request) for request in requests}
    checks = tuple(arch_checks(model.masonry, cases, lines.values()))
    return ArchResult(model, finder.vault, MappingProxyType(lines), cases, checks, MappingProxyType(exact))


def line_data(line: AnyLine) -> dict[str, Any]:
    data: dict[str, Any] = {"status": line.status, "type": line.request.type}
    if isinstance(line, ThrustLine):
        data |= {"load": line.load, "H": line.H, "left": line.left._asdict(), "right": line.right._asdict()}
        data |= {key: getattr(line, key) for key in ("max_eccentricity", "zone", "max_stress", "max_angle", "residual")}
        if line.request.type not in ("through", "min", "max"):
            data["factor"] = line.factor
        data |= {key: [_plain(asdict(joint)) for joint in getattr(line, key)] for key in ("hinges", "joints")}
    return data


def _plain(values: dict[str, Any]) -> dict[str, Any]:
    return {key: list(value) if isinstance(value, tuple) else value for key, value in values.items()}


def _stability_data(case: Stability) -> dict[str, Any]:
    least, greatest = (line.H if isinstance(line, ThrustLine) else None for line in (case.least, case.greatest))
    return {
        "stands": case.stands,
        "slides": case.slides,
        "middle_third": case.middle_third,
        "factor": finite(case.factor),
        "min_H": least,
        "max_H": greatest,
        "factors": dict(case.loading.factors),
        "half": case.loading.half,
    }
