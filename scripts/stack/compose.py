"""The services of docker-compose.yml, run by their own commands and variables, with no Docker."""

import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from scripts.stack.process import Process, free_port
from scripts.stack.servers import Postgres, Redis, running_postgres, running_redis

ROOT = Path(__file__).resolve().parents[2]
_SLOT = re.compile(r"\$\{(\w+):([-?])([^}]*)\}")


@dataclass
class Stack:
    services: dict[str, Any]
    folder: Path
    postgres: Postgres
    redis: Redis
    port: int = field(default_factory=free_port)
    processes: dict[str, Process] = field(default_factory=dict)

    @property
    def address(self) -> str:
        return f"http://127.0.0.1:{self.port}"

    @property
    def files(self) -> Path:
        return self.folder / "data" / "files"

    def environment(self, service: str, **more: str) -> dict[str, str]:
        """The service's own, but for what names a container or a path in one."""
        return {
            **{name: value for name, value in os.environ.items() if "DJANGO" not in name},
            **self.services[service]["environment"],
            "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
            "DATABASE_URL": self.postgres.url,
            "REDIS_URL": self.redis.url,
            "GASCALC_DATA": str(self.folder / "data"),
            "GASCALC_PULSE_FILE": str(self.folder / f"{service}.pulse"),
            "PORT": str(self.port),
            "GUNICORN_CMD_ARGS": f"--bind 127.0.0.1:{self.port}",
            **more,
        }

    def run(self, *command: str, **more: str) -> str:
        """As `docker compose run web` would."""
        environment = self.environment("web", **more)
        return subprocess.check_output(command, env=environment, cwd=ROOT, encoding="utf-8")

    def is_healthy(self, service: str) -> bool:
        kind, *test = self.services[service]["healthcheck"]["test"]
        command = ["sh", "-c", *test] if kind == "CMD-SHELL" else test
        checked = subprocess.run(command, env=self.environment(service), capture_output=True)
        return checked.returncode == 0

    def seed(self, course: str, students: int) -> list[dict[str, Any]]:
        module = ("python", "-m", "scripts.stack.seed")
        seats: list[dict[str, Any]] = json.loads(self.run(*module, course, str(students)))
        return seats

    def log(self) -> str:
        everything = (*self.processes.values(), self.postgres, self.redis)
        return "".join(line for process in everything for line in process.log)


def read_services(variables: Mapping[str, str]) -> dict[str, Any]:
    """With .env.example under `variables`."""
    example = re.findall(r"^(\w+)=(.*)$", (ROOT / ".env.example").read_text(), re.MULTILINE)
    values = dict(example) | dict(variables)

    def fill(slot: re.Match[str]) -> str:
        return values[slot[1]] if slot[2] == "?" else values.get(slot[1], slot[3])

    text = json.dumps(yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"])
    services: dict[str, Any] = json.loads(_SLOT.sub(fill, text).replace("$$", "$"))
    return services


@contextmanager
def running_stack(
    variables: Mapping[str, str], *, workers: int = 1, is_timed: bool = False
) -> Iterator[Stack]:
    """If it `is_timed`, PostgreSQL really writes to the disk, and `nice` stands for cpu_shares."""
    services = read_services(variables)
    with ExitStack() as exits:
        flags = {name: services[name]["command"][1:] for name in ("postgres", "redis")}
        stack = Stack(
            services,
            Path(exits.enter_context(tempfile.TemporaryDirectory(prefix="gascalc-stack-"))),
            exits.enter_context(running_postgres(flags["postgres"], durable=is_timed)),
            exits.enter_context(running_redis(flags["redis"])),
        )
        stack.run(*services["migrate"]["command"])
        names = {name: name for name in services.keys() - {"migrate", *flags}}
        names |= {f"worker-{number}": "worker" for number in range(2, workers + 1)}
        for name, service in names.items():
            # 128 shares against the usual 1024 are about what a niceness of 9 gives.
            nice = ["nice", "-n", "9"] if is_timed and "cpu_shares" in services[service] else []
            command = [*nice, *services[service]["command"]]
            process = Process(command, env=stack.environment(service), cwd=stack.folder)
            stack.processes[name] = process
            exits.callback(process.stop)
            process.start()
        for name, service in names.items():
            stack.processes[name].wait_until(lambda service=service: stack.is_healthy(service))  # type: ignore[misc]
        yield stack
