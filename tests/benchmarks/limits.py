"""Inputs that are meant to hurt, through every command, with 2 GiB of address space."""

import subprocess
from collections.abc import Iterator

from measure import Cost, Row, Setting, timed

MOST_SECONDS = 10
GIVE_UP = 60
SIZE = 200_000

GRAMMAR = "remove-useless remove-epsilon remove-unit cnf gnf remove-left-recursion left-factor reverse to-yacc to-pda"
AUTOMATON = "remove-epsilon determinize minimize complete complement reverse to-grammar"
EITHER = "to-automaton to-regex strongly-right-linear left-linear"


def inputs() -> Iterator[tuple[str, str, str]]:
    """Each with its description and its extension."""
    rules = "".join(f"N{at} -> a N{at + 1}\n" for at in range(SIZE))
    yield "a chain of 200,000 rules", "cfg", f"{rules}N{SIZE} -> a\n"
    yield "100,000 nested brackets", "cfg", f"S ::= {'( ' * 100_000}'a' | 'b'{' )' * 100_000}\n"
    yield "the same, as terminals", "cfg", f"S -> {'( ' * 100_000}S{' )' * 100_000} | a\n"
    rules = "".join(f"N{at} -> N{at + 1} N{at + 1}\n" for at in range(80))
    yield "a shortest word of 2^80 terminals", "cfg", f"{rules}N80 -> a | b\n"
    moves = "".join(f"{at} {letter} {at + 1}\n" for at in range(1, 40) for letter in "ab")
    yield "2^40 subsets", "aut", f"(START) |- 0\n0 a 0\n0 b 0\n0 a 1\n{moves}40 -| (FINAL)\n"
    moves = "".join(f"{at} a {at + 1}\n{at} ε {at + 1}\n" for at in range(SIZE))
    yield "a chain of 200,000 states with ε-moves", "aut", f"(START) |- 0\n{moves}{SIZE} -| (FINAL)\n"
    moves = "".join(f"{p} a {q} , A / A A\n{p} b {q} , A /\n" for p in range(150) for q in range(150))
    yield "a dense pushdown automaton of 150 states", "aut", f"# @stack A\n(START) |- 0\n{moves}1 -| (FINAL)\n"
    yield "a header that claims four billion states", "aut", "des (0, 4000000000, 4000000000)\n(0, a, 3999999999)\n"
    yield "a file of 100 MB", "cfg", "S -> a S b | c\n" * (100_000_000 // 15)
    yield "files whose `@equals` name each other", "cfg", "# @equals other.cfg\nS -> a S b | S S | ε\n"


def commands(file: str, extension: str) -> Iterator[list[str]]:
    yield from ([name, file] for name in ("check", "analyze", "ambiguity", "draw"))
    yield from (["fmt", "--check", file], ["parse", file, "aaa"], ["words", file, "--max-length", "50"])
    yield from (["compare", file, other] for other in (file, "/a*/"))
    yield ["combine", "intersect", file, "/(aa|b)*/"]
    names = f"{GRAMMAR if extension == 'cfg' else AUTOMATON} {EITHER}"
    yield from (["transform", name, file] for name in names.split())


def hostile(setting: Setting) -> Iterator[Row]:
    (setting.scratch / "other.cfg").write_text("# @equals hostile.cfg\nS -> a S b S | ε\n")
    for description, extension, text in inputs():
        file = setting.scratch / f"hostile.{extension}"
        file.write_text(text)
        times, crashes = {}, []
        for command in commands(str(file), extension):
            name = " ".join(command).replace(str(file), "FILE")
            capped = ["bash", "-c", f'ulimit -v {2 << 20}; exec timeout {GIVE_UP} "$@"', "-", setting.binary, *command]
            times[name], status = timed(
                lambda run=capped: subprocess.call(run, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
            )
            crashes += [f"`{name}` ended with {status}"] * (status not in range(4))
        slowest = max(times, key=lambda name: times[name])
        remark = "; ".join(crashes) or f"the slowest of {len(times)} commands: `{slowest}`"
        yield Row(
            description,
            str(Cost(times[slowest])),
            remark,
            "",
            f"{MOST_SECONDS} s",
            not crashes and times[slowest] < MOST_SECONDS,
        )
