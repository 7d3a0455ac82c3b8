"""Runs the benchmarks that are named, or all, and prints Markdown tables. A miss is printed as a miss."""

import os
import platform
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import automata
import editing
import grammars
import limits
import scaling
from measure import Row, Setting

BENCHMARKS: dict[str, Callable[[Setting], Iterator[Row]]] = {
    "postgres": grammars.postgres,
    "seeded": grammars.seeded,
    "cnf": grammars.cnf,
    "commandtalk": editing.commandtalk,
    "openfst": automata.openfst,
    "inclusion": automata.inclusion,
    "small": editing.small_grammar,
    "endurance": editing.endurance,
    "scaling": scaling.tenfold,
    "limits": limits.hostile,
    "verdicts": grammars.verdicts,
}


def machine() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    model = next((line.split(":")[1].strip() for line in lines if line.startswith("model name")), platform.machine())
    return f"{os.cpu_count()} cores of {model}, {platform.system()}, load {os.getloadavg()[0]:.1f} at the start"


def main() -> None:
    binary, corpus, *names = sys.argv[1:]
    if unknown := set(names) - set(BENCHMARKS):
        sys.exit(f"There is no benchmark {', '.join(unknown)}. There are {', '.join(BENCHMARKS)}.")
    print(f"Machine: {machine()}\n\n| work | Sentential | against | ratio | target | |\n|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        setting = Setting(str(Path(binary).resolve()), Path(corpus), Path(scratch))
        for name in names or BENCHMARKS:
            for row in BENCHMARKS[name](setting):
                verdict = {True: "met", False: "**missed**", None: ""}[row.met]
                print(
                    f"| {row.work} | {row.ours} | {row.theirs} | {row.ratio} | {row.target} | {verdict} |", flush=True
                )


if __name__ == "__main__":
    main()
