"""The fast tier on a file and on one ten times its size."""

import statistics
from collections.abc import Callable, Iterator
from functools import partial

from client import Client
from measure import Cost, Row, Setting, timed

SMALL = 20_000
SHAPES: dict[str, Callable[[int], str]] = {
    "a chain of rules": lambda size: (
        "".join(f"N{at:06} -> 'a' N{at + 1:06} 'b' | 'c'\n" for at in range(size)) + f"N{size:06} -> 'c'\n"
    ),
    "a wide rule": lambda size: "S -> 'a' S 'b'\n" + "".join(f"  | 'w{at:06}' S\n" for at in range(size)) + "  | 'c'\n",
    "one huge line": lambda size: "S -> 'c' | " + " ".join(f"'w{at % 1000:03}' S 'x' 'y'" for at in range(size)) + "\n",
}


def opening(binary: str, text: str) -> Cost:
    def once() -> tuple[float, float]:
        with Client(binary, {"severity": {"ambiguous": "off"}}) as client:
            return timed(partial(client.publish, client.opening(text)))[0], client.megabytes()

    return Cost(*map(statistics.median, zip(*(once() for _ in range(7)), strict=True)))


def tenfold(setting: Setting) -> Iterator[Row]:
    for name, shape in SHAPES.items():
        small, large = (opening(setting.binary, shape(size)) for size in (SMALL, 10 * SMALL))
        time, memory = large.seconds / small.seconds, (large.megabytes or 0) / (small.megabytes or 1)
        ratios = f"{time:.1f}× the time, {memory:.1f}× the memory"
        yield Row(
            f"open {name}, of size 200,000",
            str(large),
            f"a tenth of it: {small}",
            ratios,
            "about 12×",
            max(time, memory) < 12.5,
        )
