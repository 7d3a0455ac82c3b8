"""What NLTK loads, it must still load after a transformation, and as the same grammar that Sentential reads.

Usage: nltk_loads.py SENTENTIAL [CORPUS]
"""

import json
import subprocess
import sys
from pathlib import Path

import nltk

OWN = [
    "% start List\nItem -> 'x' | \"don't\" | '\\' Item '+'\nList -> List Item ',' |\n",
    "S -> A A A A A A A A 'é' \\\n  | 'b'\nA -> 'a'\nA ->\n",
    "Clause -> Verb | Verb Noun | Clause Noun\nVerb ->\n",
]
NAMES = {
    **dict.fromkeys(["NP-SBJ", "VP^S", "S/NP", "_x_", "Début", "名詞", "7"], True),
    **dict.fromkeys(["S₀", "X²", "E'", "a b", "-x", "PRP$", "वाक्य", "Ⓐx", "x½", "a.b"], False),
}


def sentential(text, *arguments):
    command = [sys.argv[1], *arguments, "-"]
    return subprocess.run(command, input=text.encode(), capture_output=True, check=True).stdout.decode()


def corpus_texts():
    for corpus in map(Path, sys.argv[2:]):
        for name, entry in json.loads((corpus / "index.json").read_text(encoding="utf-8")).items():
            if entry.get("by", "").startswith("NLTK"):
                data = (corpus / name).read_bytes()
                try:
                    yield data.decode()
                except UnicodeDecodeError:
                    yield data.decode("latin-1")


def main():
    passed = 0
    for text in [*OWN, *corpus_texts()]:
        for transformation in [
            "remove-epsilon",
            "cnf",
            *(["remove-left-recursion", "left-factor", "star"] * (len(text) < 9999)),
        ]:
            result = sentential(text, "transform", transformation)
            theirs = nltk.CFG.fromstring(result)
            ours = json.loads(sentential(result, "analyze", "--format", "json", "--timeout", "0.01"))
            expected = {
                (p["head"], *(name for symbol in p["body"] for name in symbol.values())) for p in ours["productions"]
            }
            assert {(str(p.lhs()), *map(str, p.rhs())) for p in theirs.productions()} == expected, result[:2000]
            assert str(theirs.start()) == ours["start"], result[:2000]
            passed += 1
    for name, is_legal in NAMES.items():
        result = sentential(f"<S> ::= <{name}> 'a'\n<{name}> ::= 'b'\n", "transform", "to-nltk")
        heads = [str(production.lhs()) for production in nltk.CFG.fromstring(result).productions()]
        assert len(set(heads)) == 2 and (name in heads) == is_legal, result
        passed += 1
    print(f"nltk: {passed} passed, 0 failed")


main()
