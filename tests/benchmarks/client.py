"""A language client that is just enough to time a server."""

import json
import os
import subprocess
import time
from pathlib import Path
from typing import Any, Self

URI = "file:///benchmark/grammar.cfg"


class Client:
    def __init__(self, binary: str, settings: dict[str, Any] | None = None) -> None:
        self.server = subprocess.Popen([binary, "--stdio"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.requests = self.version = 0
        actions = {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}}
        capabilities = {"experimental": {"statusNotification": True}, "textDocument": {"codeAction": actions}}
        self.request(
            "initialize", {"processId": os.getpid(), "capabilities": capabilities, "initializationOptions": settings}
        )
        self.send(frame("initialized", {}))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.server.kill()
        self.server.wait()

    def send(self, message: bytes) -> None:
        assert self.server.stdin
        self.server.stdin.write(message)
        self.server.stdin.flush()

    def wait_for(self, *marks: bytes) -> bytes:
        """The next message that has all the marks. Parsing it would be the client's time, not the server's."""
        assert self.server.stdout
        while True:
            length = int(self.server.stdout.readline().split(b":")[1])
            body = self.server.stdout.read(length + 2)
            if all(mark in body for mark in marks):
                return body

    def request(self, method: str, params: dict[str, Any]) -> bytes:
        self.requests += 1
        self.send(frame(method, params, id=self.requests))
        return self.wait_for(b'"id":%d}' % self.requests)

    def hover(self, line: int, uri: str = URI) -> bytes:
        return self.request(
            "textDocument/hover", {"textDocument": {"uri": uri}, "position": {"line": line, "character": 0}}
        )

    def opening(self, text: str) -> bytes:
        """The frame for `publish`, made beforehand so that encoding it is not timed."""
        self.version += 1
        document = {"uri": URI, "languageId": "sentential-cfg", "version": self.version, "text": text}
        return frame("textDocument/didOpen", {"textDocument": document})

    def publish(self, message: bytes) -> bytes:
        self.send(message)
        return self.wait_for(b"publishDiagnostics", b'"version":%d}' % self.version)

    def edit(self, line: int, start: int, end: int, text: str) -> bytes:
        self.version += 1
        span = {"start": {"line": line, "character": start}, "end": {"line": line, "character": end}}
        document = {"uri": URI, "version": self.version}
        return self.publish(
            frame(
                "textDocument/didChange", {"textDocument": document, "contentChanges": [{"range": span, "text": text}]}
            )
        )

    def settle(self) -> None:
        self.wait_for(b"sentential/status", b'"version":%d,' % self.version)

    def megabytes(self, field: str = "VmHWM") -> float:
        lines = Path(f"/proc/{self.server.pid}/status").read_text().splitlines()
        return next(int(line.split()[1]) for line in lines if line.startswith(field)) * 1024 / 1e6

    def cpu_seconds(self) -> float:
        # The number of Linux's clock for that process. Unlike /proc, it does not round to ticks.
        return time.clock_gettime(~self.server.pid << 3 | 2)


def frame(method: str, params: dict[str, Any], **more: int) -> bytes:
    body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
    return b"Content-Length: %d\r\n\r\n%b" % (len(body), body)
