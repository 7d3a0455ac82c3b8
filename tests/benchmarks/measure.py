"""Timing whole processes, and the rows of the table."""

import statistics
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")
Command = Sequence[str | Path]


@dataclass
class Setting:
    binary: str
    corpus: Path
    scratch: Path


@dataclass
class Row:
    work: str
    ours: str
    theirs: str = ""
    ratio: str = ""
    target: str = ""
    met: bool | None = None


@dataclass
class Cost:
    seconds: float
    megabytes: float | None = None

    def __str__(self) -> str:
        milliseconds = self.seconds * 1000
        digits = 0 if milliseconds >= 20 else 1 if milliseconds >= 1 else 2
        shown = f"{self.seconds:.1f} s" if self.seconds >= 10 else f"{milliseconds:,.{digits}f} ms"
        return shown if self.megabytes is None else f"{shown}, {self.megabytes:.0f} MB"


def faster(work: str, ours: Cost, peer: str, theirs: Cost, target: float) -> Row:
    ratio = theirs.seconds / ours.seconds
    return Row(work, str(ours), f"{peer}: {theirs}", f"{ratio:.1f}×", f"{target}×", ratio >= target)


def timed(work: Callable[[], T]) -> tuple[float, T]:
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def median_time(work: Callable[[], object], runs: int) -> float:
    return statistics.median(timed(work)[0] for _ in range(runs))


def output(command: Command, statuses: Sequence[int] = (0,), keeps: bool = True) -> subprocess.CompletedProcess[bytes]:
    sink = subprocess.PIPE if keeps else subprocess.DEVNULL
    done = subprocess.run(command, stdout=sink, stderr=subprocess.PIPE, check=False)
    if done.returncode not in statuses:
        raise RuntimeError(f"{command} ended with {done.returncode}: {done.stderr.decode()[-400:]}")
    return done


def peak_megabytes(command: Command, statuses: Sequence[int] = (0,)) -> float:
    """Of its largest process. GNU time forks it, since a child of Python starts with Python's own peak."""
    return int(output(["/usr/bin/time", "-f", "%M", *command], statuses, keeps=False).stderr.split()[-1]) * 1024 / 1e6


def cost(command: Command, runs: int = 11, statuses: Sequence[int] = (0,)) -> Cost:
    """The median from starting the process to its end, with its output discarded."""
    megabytes = peak_megabytes(command, statuses)
    return Cost(median_time(lambda: output(command, statuses, keeps=False), runs), megabytes)
