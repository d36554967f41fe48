"""Reads what `gradex run` wrote, for one node at a time."""

import csv
from dataclasses import dataclass, field
from pathlib import Path
from typing import Dict, Iterator, List, Optional, Tuple


@dataclass
class Flood:
    name: str
    storm: str
    peak_m3s: Optional[float]
    retained_m3s: Optional[float] = None
    # Hours and m³/s.
    hydrograph: List[Tuple[float, float]] = field(default_factory=list)


def _rows(file: Path) -> Iterator[List[str]]:
    """With the header first. Files written with `--csv french` have semicolons."""
    if file.exists():
        with file.open(encoding="utf-8-sig", newline="") as stream:
            semicolons = ";" in stream.read(len("return_period;"))
            stream.seek(0)
            yield from csv.reader(stream, delimiter=";" if semicolons else ",")


def _number(text: str) -> Optional[float]:
    return float(text.replace(",", ".")) if text else None


def _as_written(node: str) -> str:
    return "'" + node if node.startswith(("=", "+", "-", "@")) else node


def _rows_of(file: Path, node: str) -> List[Dict[str, str]]:
    rows = _rows(file)
    header: List[str] = next(rows, [])
    return [dict(zip(header, row)) for row in rows if row[header.index("node")] == _as_written(node)]


def floods_at(results: Path, node: str) -> List[Flood]:
    floods: Dict[str, Flood] = {}
    for row in _rows_of(results / "peaks.csv", node):
        period = row["return_period"]
        floods[period] = Flood("Qexc" if period == "exceptional" else "Q" + period, row["storm"],
                               _number(row["peak_m3s"]))
    for row in _rows_of(results / "retained.csv", node):
        floods[row["return_period"]].retained_m3s = _number(row["q_m3s"])
    rows = _rows(results / "hydrographs.csv")
    header: List[str] = next(rows, [])
    nodes = header[3:]
    if _as_written(node) in nodes:
        column = 3 + nodes.index(_as_written(node))
        for cells in rows:
            hours, flow = _number(cells[2]), _number(cells[column])
            if cells[1] == floods[cells[0]].storm and hours is not None and flow is not None:
                floods[cells[0]].hydrograph.append((hours, flow))
    return list(floods.values())
