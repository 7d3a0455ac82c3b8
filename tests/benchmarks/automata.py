"""Minimisation and the subset construction beside OpenFst, and inclusion beside libmata."""

import json
import random
from collections.abc import Iterator
from pathlib import Path

from libmata.nfa import nfa as mata
from measure import Cost, Row, Setting, cost, faster, median_time, output

Moves = list[tuple[int, int, int]]


def both_spellings(stem: Path, moves: Moves, finals: list[int]) -> tuple[Path, Path]:
    """State 0 starts, and the letters are 1 and 2."""
    grail, fst = stem.with_suffix(".aut"), stem.with_suffix(".txt")
    lines = [f"{source} {' ab'[letter]} {target}\n" for source, letter, target in moves]
    grail.write_text("(START) |- 0\n" + "".join(lines) + "".join(f"{state} -| (FINAL)\n" for state in finals))
    lines = [f"{source} {target} {letter}\n" for source, letter, target in moves]
    fst.write_text("".join(lines) + "".join(f"{state}\n" for state in finals))
    return grail, fst


def openfst(setting: Setting) -> Iterator[Row]:
    dice, count, distance = random.Random(1971), 200_000, 18
    arbitrary = [(state, letter, dice.randrange(count)) for state in range(count) for letter in (1, 2)]
    chain = [(0, 1, 0), (0, 2, 0), (0, 1, 1)] + [(at, letter, at + 1) for at in range(1, distance) for letter in (1, 2)]
    cases = [
        (
            "minimise a random DFA of 200,000 states",
            "minimize",
            arbitrary,
            [state for state in range(count) if dice.random() < 0.5],
        ),
        ("determinise “18th letter from the end”", "determinize", chain, [distance]),
    ]
    for work, name, moves, finals in cases:
        grail, fst = both_spellings(setting.scratch / name, moves, finals)
        ours = [setting.binary, "transform", name, grail]
        theirs = ["bash", "-c", f'set -o pipefail; fstcompile --acceptor "$0" | fst{name} | fstprint --acceptor', fst]
        # Ours has a line for the start.
        assert output(ours).stdout.count(b"\n") == output(theirs).stdout.count(b"\n") + 1
        yield faster(work, cost(ours), "OpenFst", cost(theirs, 5), 4)


def load_in_mata(file: Path, letters: dict[str, int]) -> mata.Nfa:
    automaton, states = mata.Nfa(), dict[str, int]()

    def state(name: str) -> int:
        if name not in states:
            states[name] = automaton.add_new_state()
        return states[name]

    for first, middle, last in map(str.split, file.read_text().splitlines()):
        if first == "(START)":
            automaton.make_initial_state(state(last))
        elif last == "(FINAL)":
            automaton.make_final_state(state(first))
        else:
            automaton.add_transition(state(first), letters.setdefault(middle, len(letters)), state(last))
    return automaton


def inclusion(setting: Setting) -> Iterator[Row]:
    ours, theirs = [], []
    for folder in sorted((setting.corpus / "inclusion").iterdir()):
        letters: dict[str, int] = {}
        sides = [(file, load_in_mata(file, letters)) for file in (folder / "left.aut", folder / "right.aut")]
        for (small, in_small), (large, in_large) in (sides, sides[::-1]):
            command = [setting.binary, "compare", small, large, "--subset", "--format", "json"]
            holds = mata.is_included(in_small, in_large)
            assert json.loads(output(command, (0, 1)).stdout)["verdict"] == ("holds" if holds else "fails")
            ours.append(cost(command, statuses=(0, 1)))
            theirs.append(median_time(lambda pair=(in_small, in_large): mata.is_included(*pair), 5))
    total = Cost(sum(one.seconds for one in ours), max(one.megabytes or 0 for one in ours))
    yield faster(f"{len(ours)} inclusions, summed", total, "libmata, the test alone", Cost(sum(theirs)), 2)
