"""Import, check and export, of a large job and a tenth of it. Each is a whole process, and so is pandas."""

import csv
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from benchmarks import records
from benchmarks.projects import NAME, ZONE, Options, environment, scratch
from benchmarks.timing import FIELDQA, Figure, Run, run

_READ = "import pandas, sys; pandas.read_csv(sys.argv[1], dtype=str)"
# It prints how long the writing alone took.
_WRITE = """
import pandas, sys, time
frame = pandas.read_csv(sys.argv[1], low_memory=False)
began = time.perf_counter()
frame.to_csv(sys.argv[2], index=False) if sys.argv[2].endswith("csv") else frame.to_excel(sys.argv[2], index=False)
print(time.perf_counter() - began, file=sys.stderr)
"""


def write_table(path: Path, rows: Iterable[records.Row]) -> Path:
    rows = list(rows)
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, dict.fromkeys(name for row in rows for name in row))
        writer.writeheader()
        writer.writerows(rows)
    return path


def write_job(folder: Path, size: int) -> list[str]:
    """A schedule and a log, as the arguments of `check` or `import`."""
    schedule = write_table(folder / "schedule.csv", records.DETAILS)
    log = write_table(folder / "log.csv", map(records.reading, range(size)))
    return [str(schedule), str(log), "--units", "us", "--timezone", ZONE]


def measure(options: Options) -> Iterator[Figure]:
    large = options.sizes[1]
    tenth, whole = (_measure(options, size) for size in (large // 10, large))
    for name, (ours, pandas) in whole.items():
        short = tenth[name][0].seconds
        both = f"{ours.seconds:.1f} s and {short:.1f} s"
        yield Figure(f"{name}, {large:,} rows to {large // 10:,}", both, ours.seconds / short, most=11)
        yield Figure(f"{name}, {large:,} rows, peak memory", "", ours.megabytes, "MB", most=500)
        both = f"{ours.seconds:.1f} s and {pandas:.1f} s"
        yield Figure(f"{name}, {large:,} rows, to pandas", both, ours.seconds / pandas)


def _measure(options: Options, size: int) -> dict[str, tuple[Run, float]]:
    """For each kind of work, our run and the seconds that pandas takes over the same file."""
    with scratch(options) as folder:
        job, data = write_job(folder, size), environment(folder / "data")
        reading = run(sys.executable, "-c", _READ, job[1]).seconds
        found = {
            "Check": (run(*FIELDQA, "check", *job, exits=(0, 1)), reading),
            "Import": (run(*FIELDQA, "import", NAME, *job, environment=data), reading),
        }
        for ending in ("csv", "xlsx"):
            ours = run(*FIELDQA, "export", NAME, "-o", folder / f"ours.{ending}", environment=data)
            peer = run(sys.executable, "-c", _WRITE, folder / "ours.csv", folder / f"pandas.{ending}")
            found[f"Export to {ending.upper()}"] = ours, float(peer.output.split()[-1])
    return found
