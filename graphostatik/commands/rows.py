"""The results as the rows of one table, for `solve --csv`."""

from typing import Any

from graphostatik.output.spreadsheet import flattened

JOINT = {"s": "", "depth": "m", "N": "kN", "Q": "kN", "M": "kNm", "e": "m", "eccentricity": "", "zone": ""}
JOINT |= {"stress": "MPa", "gap": "m", "angle": "°"}


def rows_of(data: dict[str, Any]) -> list[dict[str, Any]]:
    """The table's rows: one for each joint of masonry, bar of a truss or station of a beam; else for each result."""
    if lines := data.get("lines") or {f"span-{i}": line for i, line in enumerate(data.get("spans", ()), 1)}:
        return [
            {"line": name, "status": line["status"], "H [kN]": line.get("H")} | (_joint(number, joint) if joint else {})
            for name, line in lines.items()
            for number, joint in enumerate(line.get("joints") or [None])
        ]
    if "bars" in data:
        return [{"bar": name, "N [kN]": force} for name, force in data["bars"].items()]
    if "stations" in data:
        units = {"x": "m", "M": "kNm", "Q_left": "kN", "Q_right": "kN"}
        return [{f"{key} [{unit}]": row[key] for key, unit in units.items()} for row in data["stations"]]
    return [{"key": key, "value": value} for key, value in flattened(data)]


def _joint(number: int, joint: dict[str, Any]) -> dict[str, Any]:
    x, y = joint["point"] or (None, None)
    values = {f"{key} [{unit}]" if unit else key: joint[key] for key, unit in JOINT.items()}
    return {"joint": number, "x [m]": x, "y [m]": y} | values
