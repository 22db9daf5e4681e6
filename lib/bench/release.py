"""Times `estimate` with its defaults beside the first release, which it builds from git, and compares their errors.

Usage: release.py [FILE...], with more models or schedules; or `reproduce` or `run`, to time that command.
"""

import csv
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from command import ROOT, build, estimate

RELEASE = "3e36e11"
FILES = [
    *(ROOT / "data/models" / f"{name}.model" for name in ("cantilever", "buckling", "asian", "wing")),
    *(ROOT / "lib/core/src/test/resources/tails" / f"{name}.model" for name in ("long-sum", "hundred-loans")),
    ROOT / "data/networks/clinic.csv",
]
# A command this short is timed three times, and the least counts.
SHORT_SECONDS = 6
# Of the published rows, one in this many is timed. All of them would take an hour.
ROW_STEP = 12


def checkout() -> Path:
    folder = ROOT / ".condense" / RELEASE
    if not folder.exists():
        archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, check=True, capture_output=True).stdout
        folder.mkdir(parents=True)
        subprocess.run(["tar", "-x"], cwd=folder, input=archive, check=True)
    return folder


def measure(launcher: Path, file: Path) -> list[float]:
    """Returns the seconds, and the standard errors: the largest of the density and the cdf, and the last quantile's."""
    seconds, result = estimate(launcher, file)
    if seconds < SHORT_SECONDS:
        seconds = min(seconds, *(estimate(launcher, file)[0] for _ in range(2)))
    rows: list[dict[str, Any]] = result["rows"]
    last = result["quantiles"][-1]
    has_density = any(row["density"] for row in rows)
    density = max(row["density_se"] for row in rows) if has_density else 0
    return [seconds, density, max(row["cdf_se"] for row in rows), last["se"], last["shortfall_se"], result["mean_se"]]


def timed(launcher: Path, *arguments: str) -> float:
    start = time.perf_counter()
    subprocess.run([str(launcher / "condense"), *arguments], check=True, capture_output=True)
    return time.perf_counter() - start


def compare_command(released: Path, what: str, *arguments: str) -> None:
    then, now = timed(released, *arguments), timed(ROOT, *arguments)
    print(f"{what}: {then:.0f} s in release {RELEASE}, and {now:.0f} s now, which is {now / then:.2f} of it.")


def compare_reproduce(released: Path) -> None:
    with (ROOT / "data/published.csv").open(encoding="utf-8") as table:
        ids = [row["id"] for row in csv.DictReader(table)][::ROW_STEP]
    compare_command(released, f"reproduce, one row in {ROW_STEP}", "reproduce", *ids)


def compare_run(released: Path) -> None:
    """Times the notebooks that the release has too, each in its own version, after both have installed Jupyter."""
    numbers = [path.name[:2] for path in sorted((released / "notebooks").glob("*.ipynb"))]
    for launcher in (released, ROOT):
        timed(launcher, "run", "--help")
    with tempfile.TemporaryDirectory() as folder:
        compare_command(released, f"run, {len(numbers)} notebooks", "run", *numbers, "--out", folder)


def compare_estimates(released: Path, more: list[str]) -> None:
    print(f"\n./condense estimate with its defaults, beside release {RELEASE}. Time and errors are today's over its.")
    columns = ["then, s", "now, s", "time", "density", "cdf", "quantile", "shortfall", "mean"]
    print(f"{'':22}" + "".join(f"{name:>10}" for name in columns))
    for file in [*FILES, *map(Path, more)]:
        then, now = measure(released, file), measure(ROOT, file)
        ratios = "".join(f"{new / old:10.2g}" if old else f"{'':10}" for old, new in zip(then, now, strict=True))
        print(f"{file.name:22}{then[0]:10.2f}{now[0]:10.2f}{ratios}", flush=True)


def main() -> None:
    released = checkout()
    build(released)
    build(ROOT)
    match sys.argv[1:]:
        case ["reproduce"]:
            compare_reproduce(released)
        case ["run"]:
            compare_run(released)
        case files:
            compare_estimates(released, files)


if __name__ == "__main__":
    main()
