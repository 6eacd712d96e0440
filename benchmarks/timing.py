"""Taking turns at a measurement, and the lines that report it."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping
from pathlib import Path
from statistics import median
from typing import NamedTuple, TypeVar

Key = TypeVar("Key")
Result = TypeVar("Result")

FIELDQA = [sys.executable, "-m", "fieldqa"]
# A child starts with its parent's peak memory, so the one that is measured is the child of this small program.
_MEASURE = """
import resource, subprocess, sys, time
began = time.perf_counter()
code = subprocess.call(sys.argv[2:])
took = time.perf_counter() - began
with open(sys.argv[1], "w") as file:
    print(code, took, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, file=file)
"""


class Figure(NamedTuple):
    """A line of the report. With `least` or `most`, `value` has a target."""

    what: str
    measured: str
    value: float | None = None
    unit: str = "×"
    least: float | None = None
    most: float | None = None

    def __str__(self) -> str:
        value = "" if self.value is None else f"{self.value:,.{2 if self.value < 100 else 0}f} {self.unit}"
        target = ""
        if self.least is not None:
            target = f"≥ {self.least:g}: {'met' if self.value >= self.least else '**missed**'}"
        elif self.most is not None:
            target = f"≤ {self.most:g}: {'met' if self.value <= self.most else '**missed**'}"
        return f"| {self.what} | {self.measured} | {value} | {target} |"


class Run(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def take_turns(rounds: int, rivals: Mapping[Key, Callable[[], Result]]) -> dict[Key, list[Result]]:
    """Each rival once a round, each round begun by the next, so that a busy spell falls on all alike."""
    names = list(rivals)
    results: dict[Key, list[Result]] = {name: [] for name in names}
    for start in range(rounds):
        for place in range(len(names)):
            name = names[(start + place) % len(names)]
            results[name].append(rivals[name]())
    return results


def median_seconds(rounds: int, rivals: Mapping[Key, Callable[[], object]]) -> dict[Key, float]:
    timed = {name: lambda work=work: seconds(work) for name, work in rivals.items()}
    return {name: median(times) for name, times in take_turns(rounds, timed).items()}


def seconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def percentile(values: list[float], share: float) -> float:
    return sorted(values)[int(share * (len(values) - 1))]


def ms(seconds: float) -> str:
    return f"{seconds * 1000:,.{1 if seconds < 0.1 else 0}f} ms"


def run(*command: object, environment: Mapping[str, str] = os.environ, exits: tuple[int, ...] = (0,)) -> Run:
    """A whole process: its time, its peak memory, and what it wrote to standard error."""
    with tempfile.TemporaryDirectory() as folder:
        noted = Path(folder, "usage")
        done = subprocess.run(
            [sys.executable, "-c", _MEASURE, noted, *map(str, command)],
            env=environment,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            text=True,
        )
        code, took, peak = noted.read_text().split()
    if int(code) not in exits:
        raise RuntimeError(f"{command} ended with {code}: {done.stderr[-2000:]}")
    return Run(float(took), int(peak) * (1 if sys.platform == "darwin" else 1024) / 1e6, done.stderr)
