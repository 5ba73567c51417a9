"""The symbol and the unit of each key of the input. Their words are in words/input.toml."""

from collections.abc import Mapping
from typing import Any, NamedTuple


class Notation(NamedTuple):
    """A key's symbol and unit. The model's value is multiplied by `times` to give it in this `unit`."""

    symbol: str = ""
    unit: str = ""
    times: float = 1.0


# By key, or by table and key. The symbols are those of the workings.
NOTATIONS = {
    **dict.fromkeys(("cover", "from", "to", "supports", "spread", "wall", "web", "flange"), Notation("", "m")),
    **dict.fromkeys(("height", "diameter", "depth", "beam.hinges", "facing.thickness"), Notation("", "m")),
    **dict.fromkeys(("top", "level", "right_springing"), Notation("y", "m")),
    **dict.fromkeys(("through", "at", "outline", "holes", "nodes", "points"), Notation("(x; y)", "m")),
    **dict.fromkeys(("haunch_angle", "spread_angle", "angle"), Notation("", "°")),
    **dict.fromkeys(("unit_weight", "fill_weight"), Notation("γ", "kN/m³")),
    "span": Notation("l", "m"),
    "cap.span": Notation("a", "m"),
    "rise": Notation("f", "m"),
    "thickness": Notation("d", "m"),
    "width": Notation("b", "m"),
    "length": Notation("L", "m"),
    "x": Notation("x", "m"),
    "y": Notation("y", "m"),
    "fixed": Notation("x", "m"),
    "load.at": Notation(),
    "max_force": Notation("S_[max]", "kN"),
    "EI": Notation("EI", "kNm²"),
    "hinges": Notation("(s; e/d)"),
    "pins": Notation("s"),
    "horizontal": Notation("P_[x]", "kN"),
    "load": Notation("G", "kN"),
    "force": Notation("Z", "kN"),
    "H": Notation("H", "kN"),
    "N": Notation("N", "kN"),
    "vector": Notation("(F_[x]; F_[y])", "kN"),
    "pole": Notation("", "kN"),
    "axles": Notation("", "m; kN"),
    "spring": Notation("c", "kN/m"),
    "bedding": Notation("c", "kN/m³"),
    "weight": Notation("", "kN/m"),
    "finish": Notation("", "kN/m²"),
    "live": Notation("q", "kN/m²"),
    "strength": Notation("f_[yd]", "MPa"),
    "masonry.strength": Notation("f_[d]", "MPa"),
    "E": Notation("E", "MPa"),
    "fk": Notation("f_[k]", "MPa"),
    "fb": Notation("f_[b]", "MPa"),
    "fm": Notation("f_[m]", "MPa"),
    "fvk0": Notation("f_[vk0]", "MPa"),
    "K": Notation("K"),
    "alpha": Notation("α"),
    "beta": Notation("β"),
    "zeta": Notation("ζ"),
    "gamma_M": Notation("γ_[M]"),
    "gamma_G": Notation("γ_[G]"),
    "gamma_Q": Notation("γ_[Q]"),
    "psi1": Notation("ψ_[1]"),
    "psi2": Notation("ψ_[2]"),
    "poisson": Notation("ν"),
    "coefficient": Notation("K_[0]"),
    "earth.coefficient": Notation("K"),
    "surcharge": Notation("q", "kN/m²"),
    "bearing": Notation("σ", "kN/m²"),
    "passive": Notation("K_[p]"),
    "fill.strength": Notation("f_[d]", "MPa"),
    "friction_angle": Notation("φ", "°"),
    "bond_angle": Notation("δ", "°"),
    "rotation": Notation("ϑ", "°"),
    "temperature": Notation("ΔT", "K"),
    "expansion": Notation("α_[T]", "1/K"),
    "shear_area": Notation("A_[v]", "cm²", 1e4),
    "W": Notation("W", "cm³", 1e6),
    "I": Notation("I", "cm⁴", 1e8),
    "ties.diameter": Notation("Ø", "mm", 1e3),
    "truss.supports": Notation(),
    **dict.fromkeys(("gap", "course", "spire"), Notation("", "m")),
    "base": Notation("y", "m"),
    "mirror": Notation("x", "m"),
    "openings": Notation("(x; y)", "m"),
    "oculus": Notation("Ø", "m"),
    **dict.fromkeys(("lantern", "boss"), Notation("P", "kN")),
    "bay": Notation("x; y", "m"),
    "drum.openings": Notation(),
    "tie.strength": Notation("", "kN"),
}


def notation(kind: str, table: str, key: str, values: Mapping[str, Any]) -> Notation:
    """A key's symbol and unit, among all the `values` of its table. An unknown key has neither."""
    if (table, key) == ("load", "value"):
        if values.get("type") == "point":
            return Notation("P", "kN")
        if values.get("type") == "moment":
            return Notation("M", "kNm")
        symbol = "g" if values.get("case") == "dead" else "q"
        return Notation(symbol, "kN/m" if kind in ("beam", "funicular") else "kN/m²")
    if kind == "blocks" and key in ("at", "to", "from"):
        return Notation("(x; y)", "m")
    if key == "vector" and values.get("uniform"):
        return Notation("(q_[x]; q_[y])", "kN/m")
    if key == "top" and isinstance(values[key], list):
        return Notation("(x; y)", "m")
    if key == "thickness" and isinstance(values[key], list):
        return Notation("(s; d)" if table in ("arch", "dome", "vault") else "(y; d)", "m")
    return NOTATIONS.get(f"{table}.{key}") or NOTATIONS.get(key, Notation())
