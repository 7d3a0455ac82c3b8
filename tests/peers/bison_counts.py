"""Conflict counts must be Bison's: on seeded random yacc files, on their exports, and in the engine's own cases.

Usage: bison_counts.py SENTENTIAL [CASES [SEED]]
"""

import json
import os
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

CASES = Path(__file__).parents[2] / "engine/tests/yacc_cases.txt"
# Each row spells one terminal, once the declarations below have been made.
SPELLINGS = [
    ["'+'", r"'\x2b'", r"'\053'", r"'\u002B'", '"plus"'],
    ['"+"'],
    ["'a'"],
    ["B", '"bee"'],
    ["'B'"],
    ['"B"'],
    ['"a"'],
    [r'"\x61"'],
    [r"'\n'", r"'\12'"],
    ["error", "YYerror"],
    ['"error"'],
    ["dotted.name-1"],
    ["YYUNDEF"],
]
TOKENS = [
    "%token NEG FREE dotted.name-1",
    "%token '+' \"plus\"",
    '%token B 300 _("bee")',
]
ENDS = [("", ["YYEOF"]), ("%token END 0", ["END"]), ('%token END 0x0 "eof"', ["END", '"eof"'])]
PREAMBLES = [
    '%{\nconst char *s = "%}"; /* %} it\'s */ // %}\n%}',
    "%{\n/*\n%%\nx -> y\n*/\n%}",
    "%code requires { struct e { int t; }; }",
    "%define api.pure full",
    '#line 7 "other.y"',
    "/* %% */",
    "%no-default-prec",
    "%no-default-prec %default-prec",
    "%define lr.keep-unreachable-state",
    "%glr-parser",
]
ACTIONS = [
    "{ f(); }",
    "{}[named]",
    "%?{ ready }",
    "{ c = '}'; }",
    '{ puts("\\"}\\\n}"); }',
    "{ // }\\\n }\n }",
    "{ /\\\n* } *\\\n/ }",
    "{ <% } x = y <<% 2; }",
    "{ c = '}}}}}}}}'; }",
]
GAPS = [" "] * 12 + ["\n", " /* | ; */ ", " // x: y\n"]


def random_file(dice):
    end_declaration, end = dice.choice(ENDS)
    terminals = dice.sample([*SPELLINGS, end, end], 4) if dice.random() < 0.6 else SPELLINGS[:4]
    terminals = list({row[0]: row for row in terminals}.values())
    heads = ["e", "t", "u", "v"][: dice.randint(2, 4)]
    lines = [*TOKENS, end_declaration, *(line for line in PREAMBLES if dice.random() < 0.12)]
    dice.shuffle(lines)
    for row in dice.sample([*terminals, ["NEG"]], dice.randint(0, len(terminals) + 1)):
        lines.append(f"{dice.choice(['%left', '%right', '%nonassoc', '%precedence'])} {dice.choice(row)}")
    if dice.random() < 0.4:
        lines.append(f"%define lr.type {dice.choice(['ielr', 'ielr', 'canonical-lr', 'lalr'])}")
    if dice.random() < 0.2:
        lines.append("%start " + dice.choice([" ", "\n%start "]).join(dice.sample(heads, 2)))

    def alternative(length):
        words = [dice.choice(dice.choice(terminals + [[head] for head in heads])) for _ in range(length)]
        words = [word + dice.choice(["[x]", " [ y ]"]) if dice.random() < 0.05 else word for word in words]
        while dice.random() < 0.15:
            words.insert(dice.randint(0, len(words)), dice.choice(ACTIONS))
        if dice.random() < 0.15:
            token = dice.choice(["NEG", "NEG", "FREE", dice.choice(dice.choice(terminals))])
            words.insert(dice.randint(0, len(words)), f"%prec{dice.choice(GAPS)}{token}")
        return dice.choice(GAPS).join(words) or dice.choice(["", "%empty"])

    rules = []
    for head in heads:
        alternatives = [alternative(dice.randint(0, 3)) for _ in range(dice.randint(1, 4))]
        alternatives += [dice.choice(terminals[0])] + dice.sample(alternatives, dice.random() < 0.1)
        dice.shuffle(alternatives)
        cut = dice.randint(1, 8)
        rules += [(head, part) for part in (alternatives[:cut], alternatives[cut:]) if part]
    dice.shuffle(rules)
    text = dice.choice(["\n", " "]).join(["\n".join(lines) + "\n;", "%%", ""])
    for head, alternatives in rules:
        label = "[result]" if dice.random() < 0.1 else ""
        text += f"{head}{label}{dice.choice(GAPS)}: {' | '.join(alternatives)} {dice.choice([';', ';', ''])}\n"
    return text + dice.choice(["", "%%\nint main() { a: b; }\n"])


def bison(path):
    command = ["bison", "--feature=syntax-only", "-fno-caret", path]
    return subprocess.run(command, capture_output=True, text=True, check=False, env={**os.environ, "LC_ALL": "C"})


def bison_counts(path, text):
    path.write_text(text)
    said = bison(path)
    assert said.returncode == 0, f"{said.stderr}\n{text}"
    return [sum(map(int, re.findall(rf"(\d+) {kind}/reduce conflict", said.stderr))) for kind in ["shift", "reduce"]]


def judgeable_file(path, dice):
    """Bison 3.8.2 crashes on a few GLR grammars. With useless nonterminals, only its LALR(1) lookaheads are right."""
    while True:
        text = random_file(dice)
        path.write_text(text)
        said = bison(path)
        if "lr.type" in text and "useless in grammar" in said.stderr:
            continue
        if said.returncode >= 0:
            return text


def sentential(*arguments):
    return subprocess.run([sys.argv[1], *arguments], capture_output=True, text=True, check=False).stdout


def check_expect(path, text, counts, dice):
    """An `%expect` fails for us when it does for Bison, and otherwise leaves no warning about conflicts."""
    shift, reduce = (count + (dice.random() < 0.2) for count in counts)
    lines = dice.choice([f"%expect {shift}", f"%expect-rr {reduce}", f"%expect {shift} %expect-rr {reduce}"])
    path.write_text(f"{lines}\n{text}")
    said, found = bison(path), json.loads(sentential("check", path, "--format", "json", "--timeout", "0.05"))
    codes = {entry["code"] for entry in found if entry["severity"] in ("error", "warning")}
    assert ("assertion-failed" in codes) == (said.returncode != 0), path.read_text()
    assert ("lr-conflict" in codes) <= bool(re.search(r"/reduce conflict", said.stderr)), path.read_text()


def main():
    cases = int(sys.argv[2]) if len(sys.argv) > 2 else 300
    dice = random.Random(int(sys.argv[3]) if len(sys.argv) > 3 else 1975)
    recorded = re.findall(r"^=== (\d+) (\d+) .*\n((?:(?!===).*\n)*)", CASES.read_text(), re.MULTILINE)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "grammar.y"
        for shift, reduce, text in recorded:
            assert bison_counts(path, text) == [int(shift), int(reduce)], text
        for _ in range(cases):
            text = judgeable_file(path, dice)
            theirs = bison_counts(path, text)
            ours = json.loads(sentential("analyze", path, "--format", "json") or "{}")
            assert ours.get("lr_conflicts") == theirs and ours["syntax_errors"] == 0, f"{theirs}\n{text}"
            assert bison_counts(path, sentential("transform", "to-yacc", path)) == theirs, f"exported:\n{text}"
            if dice.random() < 0.2:
                check_expect(path, text, theirs, dice)
    print(f"bison: {len(recorded) + cases} passed, 0 failed")


if __name__ == "__main__":
    main()
