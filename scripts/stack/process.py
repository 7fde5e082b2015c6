"""A program that can be started, signalled with all its children, and started again."""

import os
import signal
import socket
import subprocess
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, TypeVar

Result = TypeVar("Result")


class Process:
    def __init__(self, command: Sequence[str], **options: Any) -> None:
        self.command, self.options = command, options
        self.log: list[str] = []
        self._running: subprocess.Popen[str] | None = None

    @property
    def pid(self) -> int:
        assert self._running, "not started"
        return self._running.pid

    def start(self, **changes: Any) -> None:
        self._running = subprocess.Popen(
            self.command,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
            process_group=0,
            **self.options | changes,
        )
        threading.Thread(target=self._read, args=[self._running], daemon=True).start()

    def wait_until(self, is_ready: Callable[[], object]) -> None:
        def has_started() -> object:
            if not self._running or self._running.poll() is not None:
                raise RuntimeError(f"{self.command[0]} has ended:\n{''.join(self.log)}")
            return is_ready()

        eventually(has_started)

    def send(self, number: int) -> None:
        with suppress(ProcessLookupError):
            os.killpg(self.pid, number)

    def stop(self, number: int = signal.SIGKILL) -> None:
        if self._running:
            self.send(number)
            self._running.wait()
            self._running = None

    def _read(self, running: "subprocess.Popen[str]") -> None:
        assert running.stdout
        with running.stdout as lines:
            for line in lines:
                self.log.append(line)


def eventually(look: Callable[[], Result | None], seconds: float = 120) -> Result:
    """What `look` returns, as soon as that is anything. The time only ends a wait that hangs."""
    end = time.monotonic() + seconds
    while not (found := look()):
        if time.monotonic() > end:
            raise TimeoutError(f"still waiting after {seconds} s")
        time.sleep(0.1)
    return found


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])
