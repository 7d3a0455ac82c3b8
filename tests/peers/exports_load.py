"""Every export must load in the tool that it is for: NLTK, Bison or ANTLR 4.

Usage: exports_load.py SENTENTIAL [CORPUS]
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import nltk

ROOT = Path(__file__).parents[2]
AWKWARD = [
    'key ::= "if" | [a-z]+ | "\\t" [\\x01\\\\é]\n',
    "E' -> E' '+' <a name> | \"it's\" | ID | '\"' |\n<a name> -> '\\' | class | 'two words' Missing\nclass -> 'é' | '😀' | 'a\\b'\n",
    "<1st> ::= <error> | <Error> <grammar>\n<error> ::= error | EOF\n<Error> ::= <1st> %% | '*/'\n<grammar> ::= <whole_input>\n<whole_input> ::= {\n",
    "S → AS | b\nA → SA | a | ε\n",
    "वाक्य -> 'राम' वाक्य | क्रिया\nक्रिया -> 'है'\n",
]


def sources():
    yield from (text.encode() for text in AWKWARD)
    skipped = ["context-sensitive.cfg", "empty-language.cfg"]
    own = sorted([*ROOT.glob("examples/*.cfg"), *ROOT.glob("examples/*.y"), *ROOT.glob("tests/textbook/*.cfg")])
    yield from (path.read_bytes() for path in own if path.name not in skipped)
    for corpus in map(Path, sys.argv[2:]):
        for name, entry in json.loads((corpus / "index.json").read_text(encoding="utf-8")).items():
            if name.startswith("cfg/") and entry["read"] == "exact" and entry.get("productions", 0) < 500:
                yield (corpus / name).read_bytes()


def export(source, name):
    done = subprocess.run([sys.argv[1], "transform", name, "-"], input=source, capture_output=True, check=False)
    assert done.returncode == 0 or b"the language is empty" in done.stderr, done.stderr.decode()
    return done.stdout.decode()


def accepts(command):
    done = subprocess.run(command, capture_output=True, text=True, check=False, timeout=600)
    assert done.returncode == 0 and "error(" not in done.stderr, done.stdout + done.stderr


def main():
    passed = 0
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for number, source in enumerate(sources()):
            nltk.CFG.fromstring(export(source, "to-nltk"))
            passed += 1
            if yacc := export(source, "to-yacc"):
                (folder / f"G{number}.y").write_text(yacc, encoding="utf-8")
                accepts(["bison", "--feature=syntax-only", folder / f"G{number}.y"])
                # One run of the JVM takes all the grammars, so each needs a name of its own.
                antlr = export(source, "to-antlr").replace("grammar Exported;", f"grammar G{number};")
                (folder / f"G{number}.g4").write_text(antlr, encoding="utf-8")
                passed += 2
        accepts(["antlr4", "-o", folder / "out", *sorted(folder.glob("*.g4"))])
    print(f"exports: {passed} passed, 0 failed")


main()
