"""Large made-up inputs for the benchmarks. Usage: inputs.py KIND SIZE FOLDER"""

import random
import sys
from collections.abc import Callable
from pathlib import Path

import numpy as np
from osgeo import gdal, osr

STUDY = """format: 1
catchment: catchment.yaml
return_periods: [10, 100]
rain: {zones: {all: {table: rain.csv}}}
storms: [{shape: double_triangle, total_hours: 24, intense_hours: [2, 6]}]
initial: {saturation: 0.2}
"""


def write_network(folder: Path, count: int, downstream: Callable[[int], int], reach_m: int) -> None:
    draw = random.Random(1)
    rows = [f"n{i},{draw.uniform(0.5, 5):.2f},{draw.uniform(80, 300):.0f},{draw.uniform(20, 90):.0f}" for i in range(count)]
    (folder / "land.csv").write_text("id,area_km2,j_mm,tc_min\n" + "\n".join(rows))
    (folder / "reaches.csv").write_text("from,to,length_m\n" + "\n".join(f"n{i},n{downstream(i)},{reach_m}" for i in range(1, count)))
    (folder / "rain.csv").write_text("duration_hours,T10,T100\n1,35,53\n24,108,165\n")
    (folder / "catchment.yaml").write_text("format: 1\nsubcatchments: land.csv\nreaches: reaches.csv\n")
    (folder / "input.yaml").write_text(STUDY)


def tree(folder: Path, count: int) -> None:
    write_network(folder, count, lambda i: (i - 1) // 2, 1000)


def chain(folder: Path, count: int) -> None:
    write_network(folder, count, lambda i: i - 1, 10)


def terrain(folder: Path, cells: int) -> None:
    """A valley of 5 m cells with hills and noise, in centimetres: it has many pits and flats."""
    side = round(cells**0.5)
    row, column = np.meshgrid(np.arange(side, dtype="f4"), np.arange(side, dtype="f4"), indexing="ij", sparse=True)
    heights = 300 + 0.1 * abs(column - side // 2) - 0.03 * row + 6 * np.sin(row / 47) * np.sin(column / 61)
    heights = np.round(heights + np.random.default_rng(1).random((side, side), dtype="f4") * 0.3, 2)
    heights[-1, side // 2] -= 30
    grid = gdal.GetDriverByName("GTiff").Create(str(folder / "dem.tif"), side, side, 1, gdal.GDT_Float32)
    grid.SetGeoTransform((800000, 5, 0, 6500000, 0, -5))
    grid.SetProjection(osr.GetUserInputAsWKT("EPSG:2154"))
    grid.GetRasterBand(1).WriteArray(heights)
    grid.FlushCache()
    outlet = f"{{id: mouth, x: {800000 + 5 * (side // 2)}, y: {6500000 - 5 * side + 2}, snap_m: 600}}"
    (folder / "input.yaml").write_text(f"format: 1\ndem: dem.tif\ntarget_area_km2: 2\noutlets: [{outlet}]\n")


def flows(folder: Path, rows: int) -> None:
    times = np.datetime_as_string(np.datetime64("1975-01-01T00:00") + np.arange(rows) * np.timedelta64(5, "m"))
    values = 20 + 10 * np.random.default_rng(1).random(rows)
    (folder / "flows.csv").write_text("time,flow_m3s\n" + "".join(f"{time}Z,{value:.3f}\n" for time, value in zip(times, values)))


def rain(folder: Path, years: int) -> None:
    """Every 6 minutes, with a storm of up to 12 hours about one day in three."""
    draw = np.random.default_rng(1)
    depths = np.zeros(years * 87_660)
    for start in draw.integers(0, depths.size - 120, years * 120):
        length = draw.integers(2, 120)
        depths[start:start + length] += draw.exponential(6 / length**0.8) * draw.exponential(1, length)
    times = np.datetime_as_string(np.datetime64("1990-01-01T00:06") + np.arange(depths.size) * np.timedelta64(6, "m"))
    (folder / "rain.csv").write_text("time,rain_mm\n" + "".join(f"{time}Z,{depth:.1f}\n" for time, depth in zip(times, depths)))
    (folder / "input.yaml").write_text("format: 1\nseries: rain.csv\n")


if __name__ == "__main__":
    makers: dict[str, Callable[[Path, int], None]] = {"tree": tree, "chain": chain, "terrain": terrain, "flows": flows, "rain": rain}
    makers[sys.argv[1]](Path(sys.argv[3]), int(sys.argv[2]))
