"""Bison must load the result of each quick fix, and find no conflict left in it. No action may be lost.

Usage: bison_fixes.py SENTENTIAL [--show]
"""

import itertools
import json
import re
import sys
import tempfile
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "benchmarks"))
from bison_counts import bison, bison_counts
from client import URI, Client

TOKENS = "%union { int n; }\n%token <n> X IF THEN ELSE ELSIF NOT IN '+' '-' '*'\n"
LEVELS = "%left IN NOT\n%left '+' '-'\n%left '*'\n"
# `@` is where an action may stand.
GRAMMARS = [
    ("", "s: IF X s @ | IF X s ELSE s @ | X @;"),
    (LEVELS, "s: IF e THEN s[yes] @\n | IF e THEN s ELSE s @\n | e @\n ;\ne: e '+' e @ | X @;"),
    ("%right THEN\n", "s: cond @ | X @;\ncond: IF X THEN s @ | IF X THEN s ELSE s @;"),
    ("", "s: IF X s rest @ | X @;\nrest: /* none */ @ | ELSE s @ | ELSIF X s rest @;"),
    ("", "s: IF X s @ | IF X s rest @ | X @;\nrest: ELSE s @;"),
    ("%left ELSE\n", "s: IF X s @ | IF X s ELSE s @ | X @;"),
    ("", "s: %empty @ | X @ | s X @;"),
    (
        "",
        "s: IF list THEN @;\nlist[all]: /* none */ @\n    | item[one] @\n    | list item @\n    ;\nitem: X @ | NOT X @;",
    ),
    ("", "s: X '+' s @ | X '+' @ | none @;\nnone: %empty @;"),
    (LEVELS, "s: s op s @ | X @;\nop: '+' | '-' | '*';"),
    (LEVELS, "s: s op s @\n | X @\n ;\nop: '+' @\n  | '*' @\n  | NOT IN @\n  | '-' @\n  ;"),
    (LEVELS, "s: s[left] op s[right] @ | IF op THEN @ | X @;\nop: '+' @ | '*' @;"),
    (LEVELS, "s: s add s @ | s mul s @ | X @;\nadd: '+' @ | '-' @;\nmul: '*' @;"),
    (LEVELS, "s: binary @ | X @;\nbinary: s op s @;\nop: add @ | '*' @;\nadd: '+' @ | '-' @;"),
    (LEVELS + "%no-default-prec\n", "s: s op s @ | X @;\nop: '+' | '*';"),
]


def with_actions(rules: str) -> str:
    """Each action has a number, and reads every value of its alternative: by name where that is unambiguous."""
    numbers = itertools.count()

    def rule(found: re.Match[str]) -> str:
        head = found[2] or found[1]

        def alternative(body: re.Match[str]) -> str:
            names = [
                label or name for name, label in re.findall(r"(?<![%\w])('.'|\w+)(?:\[(\w+)\])?(?! \*/)\s", body[0])
            ]
            is_clear = [name.isidentifier() and [head, *names].count(name) == 1 for name in names]
            values = "".join(f", ${name if is_clear[at] else at + 1}" for at, name in enumerate(names))
            return body[0].replace("@", f"{{ ${'$' if head in names else head} = act({next(numbers)}{values}); }}")

        return f"{found[0][: found.start(3) - found.start()]}{re.sub(r'[^|]+', alternative, found[3])};"

    return re.sub(r"(\w+)(?:\[(\w+)\])?:([^;]*);", rule, rules)


def files():
    for (declarations, rules), has_actions in itertools.product(GRAMMARS, [False, True]):
        heads = " ".join(re.findall(r"^\w+", rules, re.MULTILINE))
        types = f"%type <n> {heads}\n" if has_actions else ""
        yield f"{TOKENS}{declarations}{types}%%\n{with_actions(rules) if has_actions else rules.replace(' @', '')}\n"


def fixed_texts(binary: str, text: str) -> dict[str, str]:
    with Client(binary) as client:
        client.publish(client.opening(text))
        client.settle()
        lines = text.splitlines(keepends=True)
        everything = {"start": {"line": 0, "character": 0}, "end": {"line": len(lines), "character": 0}}
        asked = {
            "textDocument": {"uri": URI},
            "range": everything,
            "context": {"diagnostics": [], "only": ["quickfix"]},
        }
        actions = json.loads(client.request("textDocument/codeAction", asked))["result"]
    results = {}
    for action in actions:
        if "edit" in action and not action["title"].startswith("Allow"):
            result = text
            for edit in reversed(action["edit"]["changes"][URI]):
                start, end = (
                    len("".join(lines[: place["line"]])) + place["character"]
                    for place in (edit["range"]["start"], edit["range"]["end"])
                )
                result = result[:start] + edit["newText"] + result[end:]
            results[action["title"]] = result
    return results


def main() -> None:
    passed = 0
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "grammar.y"
        for plain in files():
            shift, reduce = bison_counts(path, plain)
            for text in [plain, f"%glr-parser\n%expect {shift}\n%expect-rr {reduce}\n{plain}"]:
                results = fixed_texts(sys.argv[1], text)
                assert results, f"no fix for\n{text}"
                for title, result in results.items():
                    if "--show" in sys.argv and text == plain:
                        print(f"{title}:\n{result}")
                    path.write_text(result)
                    said = bison(path)
                    complaint = re.search("conflict|useless|not defined|type clash", said.stderr)
                    assert said.returncode == 0 and not complaint, f"{said.stderr}\n{title}:\n{result}"
                    assert not re.search(r"%expect(-rr)? [1-9]", result), result
                    assert set(re.findall(r"act\(\d+", text)) == set(re.findall(r"act\(\d+", result)), result
                    passed += 1
    print(f"bison fixes: {passed} passed, 0 failed")


main()
