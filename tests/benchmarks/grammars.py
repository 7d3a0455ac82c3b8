"""Ambiguity beside Bison, and Chomsky normal form beside pyformlang."""

import json
import re
import statistics
import subprocess
import threading
import time
from collections import Counter
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from measure import Command, Cost, Row, Setting, cost, faster, output, timed
from pyformlang.cfg import CFG, Production, Terminal, Variable

BISON_CAP = 40


def postgres(setting: Setting) -> Iterator[Row]:
    file = setting.corpus / "yacc/postgres-gram.y"
    ours = cost([setting.binary, "ambiguity", file], 21)
    bison = ["bison", "-o", setting.scratch / "parser.c", file]
    yield faster("`ambiguity` on postgres-gram.y", ours, "Bison", cost(bison, 3), 10)

    def two_phases() -> float:
        trace = output([*bison, "--trace=time"]).stderr.decode()
        walls = [
            re.findall(r"([\d.]+) \( *\d+%\)", line)[-1]
            for line in trace.splitlines()
            if re.match(r" ?(LR\(0\)|LALR\(1\))", line)
        ]
        assert len(walls) == 2, trace
        return sum(map(float, walls))

    yield faster(
        "the same", ours, "Bison's LR(0) and LALR(1) alone", Cost(statistics.median(two_phases() for _ in range(3))), 1
    )


def watched(command: Command, mark: bytes) -> tuple[float, float]:
    """How long it runs, and when it first prints the mark; both within the cap."""
    first = float(BISON_CAP)
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
        cap = threading.Timer(BISON_CAP, process.kill)
        cap.start()
        for line in process.stdout or []:
            if mark in line:
                first = min(first, time.perf_counter() - start)
        cap.cancel()
    return time.perf_counter() - start, first


def seeded(setting: Setting) -> Iterator[Row]:
    files = sorted((setting.corpus / "ambiguity/seeded").glob("*.y"))
    ours, theirs, races = [], [], {}
    for file in files:
        ours.append(cost([setting.binary, "ambiguity", file], 5, (0, 1)))
        # Bison prints “Example:” only for a form with two derivations.
        bison = partial(
            watched, ["bison", "-Wcounterexamples", "-o", setting.scratch / "parser.c", file], b"  Example:"
        )
        runs = [bison()]
        runs += [bison() for _ in range(8 if runs[0][0] < 0.5 else 0)]
        theirs.append(statistics.median(whole for whole, _ in runs))
        command = [setting.binary, "ambiguity", "--first", file]
        if output(command, (0, 1)).returncode == 1:
            own = statistics.median(watched(command, file.name.encode())[1] for _ in range(9))
            races[file.name] = (Cost(own), Cost(statistics.median(first for _, first in runs)))
    total = Cost(sum(one.seconds for one in ours), max(one.megabytes or 0 for one in ours))
    yield faster(
        f"`ambiguity` on {len(files)} seeded grammars, summed",
        total,
        "`bison -Wcounterexamples`",
        Cost(sum(theirs)),
        20,
    )
    name, (own, bison) = min(races.items(), key=lambda race: race[1][1].seconds / race[1][0].seconds)
    yield faster(f"the first witness, on the closest of {len(races)} ({name})", own, "Bison's first", bison, 1)


def cnf(setting: Setting) -> Iterator[Row]:
    # Its actions would become wrong, so they are dropped first.
    file = setting.scratch / "postgres.cfg"
    file.write_bytes(output([setting.binary, "transform", "to-nltk", setting.corpus / "yacc/postgres-gram.y"]).stdout)

    def facts(of: Path) -> dict:
        return json.loads(output([setting.binary, "analyze", of, "--format", "json", "--timeout", "0.01"]).stdout)

    def symbol(written: dict[str, str]) -> Terminal | Variable:
        return Terminal(written["terminal"]) if "terminal" in written else Variable(written["nonterminal"])

    def peer(source: dict) -> tuple[float, CFG]:
        productions = {Production(Variable(one["head"]), [*map(symbol, one["body"])]) for one in source["productions"]}
        return timed(CFG(start_symbol=Variable(source["start"]), productions=productions).to_normal_form)

    source = facts(file)
    runs = [peer(source) for _ in range(3)]
    command = [setting.binary, "transform", "cnf", file]
    yield faster(
        "CNF of the PostgreSQL grammar",
        cost(command),
        "pyformlang, the conversion alone",
        Cost(statistics.median(run[0] for run in runs)),
        30,
    )
    result = setting.scratch / "normal.cfg"
    result.write_bytes(output(command).stdout)
    normal = facts(result)
    assert normal["classes"]["cnf"]
    ours, theirs = len(normal["productions"]), len(runs[0][1].productions)
    yield Row(
        "its productions", f"{ours:,}", f"pyformlang: {theirs:,}", f"{theirs / ours:.1f}×", "no more", ours <= theirs
    )


def verdicts(setting: Setting) -> Iterator[Row]:
    index = json.loads((setting.corpus / "index.json").read_text())
    found: dict[str, Counter[str]] = {label: Counter() for label in ("ambiguous", "unambiguous", "open")}
    for name, entry in index.items():
        if name.startswith("ambiguity/"):
            report = output(
                [setting.binary, "ambiguity", "--timeout", "1", "--format", "json", setting.corpus / name], (0, 1, 3)
            )
            # The verdict comes first, and the trees behind it can nest too deep for a JSON parser.
            found[entry["verdict"]][report.stdout.split(b'"')[3].decode()] += 1
    for label, counts in found.items():
        shown = ", ".join(f"{count} {verdict}" for verdict, count in counts.most_common())
        yield Row(f"`ambiguity --timeout 1` on {counts.total()} grammars labelled {label}", shown)
