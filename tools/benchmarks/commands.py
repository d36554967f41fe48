"""Times whole commands as processes, and prints a table. Arguments pick groups."""

import gzip
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

CASES = Path(os.environ.get("GRADEX_CASES", "../shared/cases"))
# Another build of the program, to run in turn with this one.
OTHER = os.environ.get("GRADEX_AGAINST")


def once(program: str, words: list[str | Path]) -> tuple[float, float]:
    """The seconds and megabytes that a command takes."""
    with tempfile.TemporaryDirectory() as output, tempfile.TemporaryFile("w+") as errors:
        results: list[str | Path] = [] if words[0] == "inspect" else ["-o", Path(output, "results")]
        start = time.perf_counter()
        process = subprocess.Popen([program, *words, *results], stdout=subprocess.DEVNULL, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        if status != 0:
            errors.seek(0)
            sys.exit(f"{program} {words[0]} failed:\n{errors.read()}")
        return time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6


def measure(label: str, words: list[str | Path], repeats: int = 3) -> float:
    """Prints the median time and the largest memory of a command, and gives that time."""
    programs = ["build/gradex", *([OTHER] if OTHER else [])]
    runs = list(zip(*([once(program, words) for program in programs] for _ in range(repeats))))
    seconds = [statistics.median(taken for taken, _ in own) for own in runs]
    cells = [f"{taken:.3f} s | {max(size for _, size in own):.0f} MB" for taken, own in zip(seconds, runs)]
    print("|", " | ".join([label, *cells, *(f"{seconds[0] / other:.2f}" for other in seconds[1:])]), "|", flush=True)
    return seconds[0]


def compare(label: str, slower: float, faster: float) -> None:
    print(f"| {label} | {slower / faster:.2f} times | |", flush=True)


def on_both(label: str, words: list[str | Path]) -> None:
    two = measure(f"{label}, two threads", [*words, "--threads", "2"])
    compare("Gain from the second thread", measure("The same, one thread", [*words, "--threads", "1"]), two)


def on_made(label: str, kind: str, size: int, command: str, *options: str) -> float:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([sys.executable, "-B", "tools/benchmarks/inputs.py", kind, str(size), folder], check=True)
        return measure(label, [command, Path(folder, "flows.csv" if kind == "flows" else "input.yaml"), *options])


def study() -> None:
    cance = "scenarios/cance.yaml"
    measure("Cance, 30 storms, peaks only, one thread", ["run", cance, "--only", "peaks", "--threads", "1"], 11)
    measure("Cance, all deliverables", ["run", cance], 5)
    vary = "{rain.factor: {normal: [1, 0.08]}, rural.j_factor: {uniform: [0.8, 1.2]}, rural.tc_factor: {uniform: [1.5, 2.5]}}"
    on_both("1,000 members of the 100-year Cance",
            ["run", cance, "--set", "return_periods=100", "--set", f"uncertainty={{members: 1000, vary: {vary}}}"])


def calibration() -> None:
    on_both("Calibration at Sarras", ["calibrate", CASES / "cance-2014/calibrate-sarras.yaml"])
    measure("Calibration at three stations", ["calibrate", CASES / "cance-2014/calibrate-all.yaml"])


def flood_statistics() -> None:
    measure("Nyons, effective sample of 2,000", ["frequency", CASES / "frequency/nyons/analysis.yaml", "--set", "fits.gev.effective_sample=2000"])
    measure("Beaucaire, model D, 500 realisations", ["frequency", CASES / "frequency/beaucaire/model-d.yaml"])
    for name in ("meyras", "valence"):
        measure(f"{name.title()}, effective sample of 1,000", ["rating", CASES / "rating" / name / "station.yaml", "--set", "effective_sample=1000"])


def scaling() -> None:
    small = on_made("10,000 sub-catchments, 4 storms, peaks only", "tree", 10_000, "run", "--only", "peaks")
    compare("Ten times the sub-catchments", on_made("100,000 sub-catchments", "tree", 100_000, "run", "--only", "peaks"), small)
    compare("Ten times the steps", on_made("10,000, at a step of 30 s", "tree", 10_000, "run", "--only", "peaks", "--set", "step_minutes=0.5"), small)
    on_made("A chain of 100,000 reaches", "chain", 100_001, "run", "--only", "peaks")


def terrain() -> None:
    small = on_made("Delineation of 2.5 million cells", "terrain", 2_500_000, "delineate")
    compare("Ten times the cells", on_made("25 million cells", "terrain", 25_000_000, "delineate"), small)


def reading() -> None:
    small = on_made("Reading 500,000 rows of flow", "flows", 500_000, "inspect")
    compare("Ten times the rows", on_made("5 million rows", "flows", 5_000_000, "inspect"), small)


def rain() -> None:
    on_made("Design rain from 30 years at 6 minutes, with intervals", "rain", 30, "rain")


def stochastic() -> None:
    rivers = CASES.parent / "trial/rivers"
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        lines = gzip.decompress((rivers / "12001.csv.gz").read_bytes()).decode().splitlines(keepends=True)
        (folder / "weather.csv").write_text("".join(lines[:8037]))
        (folder / "flows.csv").write_text("".join(lines[:1] + lines[4384:8037]))
        (folder / "river.yaml").write_text("format: 1\narea_km2: 1374\nstep_minutes: 1440\nrain: {series: weather.csv}\npet: weather.csv\n"
                                           "temperature: weather.csv\nobserved: {outlet: flows.csv}\n")
        measure("A daily river of the trial, fitted and run for 10,000 years", ["stochastic", folder / "river.yaml"])
        measure("The same for 100,000 years", ["stochastic", folder / "river.yaml", "--set", "years=100000"])
        (folder / "cance.yaml").write_text(f"format: 1\ncatchment: {Path('catchments/cance/catchment.yaml').resolve()}\n"
                                           f"rain: {{series: {(CASES / 'rain/braunschweig-1h.csv.gz').resolve()}, factor: 1.5}}\n"
                                           "pet_mm_per_month: [16, 20, 48, 75, 105, 125, 140, 118, 53, 38, 17, 11]\n")
        for years in (1000, 10000):
            measure(f"{years:,} hourly years on the Cance", ["stochastic", folder / "cance.yaml", "--set", f"years={years}"], 1)


GROUPS: dict[str, Callable[[], None]] = {"study": study, "calibration": calibration, "statistics": flood_statistics,
                                         "scaling": scaling, "terrain": terrain, "reading": reading, "rain": rain,
                                         "stochastic": stochastic}

if __name__ == "__main__":
    columns = ["Case", "Time", "Memory", *(["Time there", "Memory there", "Ratio of times"] if OTHER else [])]
    print("|", " | ".join(columns), "|\n" + "|---" * len(columns) + "|")
    for group, run in GROUPS.items():
        if sys.argv[1:] and group not in sys.argv[1:]:
            continue
        if group in ("calibration", "statistics", "stochastic") and not CASES.is_dir():
            print(f"| {group}: skipped, since the reference cases are absent | | |")
        else:
            run()
