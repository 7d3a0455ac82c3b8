"""Conflict counts on seeded random yacc files, with precedence and mid-rule actions, must be Bison's.

Usage: bison_counts.py SENTENTIAL [CASES]
"""

import json
import os
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

TERMINALS = ["'+'", "'*'", "'a'", "B"]
HEADS = ["e", "t"]


def random_file(dice):
    text = "%token B NEG\n"
    for token in dice.sample([*TERMINALS, "NEG"], dice.randint(0, 5)):
        text += f"{dice.choice(['%left', '%right', '%nonassoc', '%precedence'])} {token}\n"
    text += "%%\n"
    for head in HEADS:
        bodies = {tuple(dice.choices(TERMINALS + HEADS * 2, k=dice.randint(0, 3))) for _ in range(dice.randint(1, 4))}
        alternatives = []
        for body in map(list, sorted(bodies | {("'a'",)})):
            if dice.random() < 0.1:
                body.insert(dice.randint(0, len(body)), "{ f(); }")
            if dice.random() < 0.15:
                body.append("%prec NEG")
            alternatives.append(" ".join(body))
        text += f"{head} : {' | '.join(alternatives)} ;\n"
    return text


def main():
    dice = random.Random(1975)
    cases = int(sys.argv[2]) if len(sys.argv) > 2 else 150
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "grammar.y"
        for _ in range(cases):
            path.write_text(random_file(dice))
            bison = ["bison", "--feature=syntax-only", path]
            said = subprocess.run(
                bison, capture_output=True, text=True, check=True, env={**os.environ, "LC_ALL": "C"}
            ).stderr
            theirs = [sum(map(int, re.findall(rf"(\d+) {kind}/reduce conflict", said))) for kind in ["shift", "reduce"]]
            ours = subprocess.run([sys.argv[1], "analyze", path, "--format", "json"], capture_output=True, check=True)
            assert json.loads(ours.stdout)["lalr1_conflicts"] == theirs, path.read_text()
    print(f"bison: {cases} passed, 0 failed")


main()
