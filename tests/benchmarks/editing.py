"""The language server under a typist: latency, memory and idleness."""

import itertools
import statistics
import time
from collections.abc import Callable, Iterator
from functools import partial

import nltk
from client import Client
from measure import Cost, Row, Setting, faster, median_time, output, timed

COMMANDTALK = "cfg/nltk_data/commandtalk.cfg"
PAUSE = 0.1


def keystrokes(client: Client, text: str, places: int) -> Iterator[Callable[[], bytes]]:
    """At places spread over the file: a new name and a quoted word typed at the end of a rule, and then deleted.

    On the way the name is undefined and the quote is open, so the grammar and its errors both change.
    """
    rules = [(number, len(line)) for number, line in enumerate(text.split("\n")) if "->" in line and line[0] != "#"]
    typed = ' NEW "ab"'
    for line, end in rules[len(rules) // (2 * places) :: len(rules) // places][:places]:
        yield from (partial(client.edit, line, at, at, key) for at, key in enumerate(typed, end))
        yield from (partial(client.edit, line, at, at + 1, "") for at in reversed(range(end, end + len(typed))))


def latencies(keys: Iterator[Callable[[], bytes]], pause: float) -> list[float]:
    """The pause lets the background search start, so each keystroke must also stop it."""
    return [timed(key)[0] for key in keys if not time.sleep(pause)]


def commandtalk(setting: Setting) -> Iterator[Row]:
    text = (setting.corpus / COMMANDTALK).read_text("latin-1")
    loading = Cost(median_time(lambda: nltk.CFG.fromstring(text), 3))

    def opening() -> float:
        with Client(setting.binary) as client:
            return timed(partial(client.publish, client.opening(text)))[0]

    yield faster(
        "open commandtalk.cfg, to fast diagnostics",
        Cost(statistics.median(opening() for _ in range(9))),
        "NLTK's loading",
        loading,
        10,
    )
    with Client(setting.binary) as client:
        client.publish(client.opening(text))
        client.settle()
        typing = Cost(statistics.median(latencies(keystrokes(client, text, 5), PAUSE)))
        yield faster("a keystroke in it, to fast diagnostics", typing, "NLTK's loading", loading, 30)
        client.settle()
        yield Row(
            "the server's peak memory on it",
            f"{client.megabytes():.0f} MB",
            target="150 MB",
            met=client.megabytes() < 150,
        )
        time.sleep(1)
        before = client.cpu_seconds()
        time.sleep(5)
        used = client.cpu_seconds() - before
        yield Row("its CPU time in 5 idle seconds", str(Cost(used)), target="under 1 ms", met=used < 0.001)


def endurance(setting: Setting) -> Iterator[Row]:
    text = (setting.corpus / COMMANDTALK).read_text("latin-1")
    with Client(setting.binary) as client:
        client.publish(client.opening(text))
        client.settle()
        keys = itertools.islice(keystrokes(client, text, 600), 10_000)
        resident = [client.megabytes("VmRSS") for key in keys if key()]
        early, late = statistics.median(resident[500:1500]), statistics.median(resident[-1000:])
        shown = f"{late:.0f} MB, peak {client.megabytes():.0f} MB"
        met = late < 1.05 * early and client.megabytes() < 150
        yield Row(
            "its memory after 10,000 edits", shown, f"after 1,000: {early:.0f} MB", f"{late / early:.2f}×", "flat", met
        )


def small_grammar(setting: Setting) -> Iterator[Row]:
    text = output([setting.binary, "transform", "to-nltk", setting.corpus / "ambiguity/seeded/C.0.y"]).stdout.decode()
    heads = [number for number, line in enumerate(text.split("\n")) if "->" in line]
    with Client(setting.binary) as client:
        client.publish(client.opening(text))
        client.settle()
        # With no pause, since waking an idle core would add most to the empty request.
        empty = statistics.median(latencies((partial(client.hover, 0, "file:///closed.cfg") for _ in range(200)), 0))
        assert b"FIRST" in client.hover(heads[1])
        hover = statistics.median(latencies((partial(client.hover, line) for line in heads * 3), 0))
        typing = statistics.median(latencies(keystrokes(client, text, 10), 0))
    for work, own in (("a keystroke in the C grammar", typing), ("a hover in it", hover)):
        yield Row(
            work,
            str(Cost(own)),
            f"an empty request: {Cost(empty)}",
            f"{own / empty:.1f}× as long",
            "under 20×",
            own < 20 * empty,
        )
