"""Throw-away PostgreSQL and Redis servers. No service of the system's is touched."""

import os
import pwd
import secrets
import shutil
import signal
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import psycopg
import redis

from scripts.stack.process import Process, free_port


def find_program(name: str) -> str | None:
    """Debian keeps PostgreSQL's off the PATH."""
    versions = sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True)
    return shutil.which(name, path=os.pathsep.join([os.environ["PATH"], *map(str, versions)]))


class Postgres(Process):
    url: str

    def start(self, **changes: Any) -> None:
        super().start(**changes)
        self.wait_until(self._answers)

    def stop(self, number: int = signal.SIGQUIT) -> None:
        """As in a crash. SIGKILL would leave its children and its shared memory behind."""
        super().stop(number)

    def query(self, statement: str, *values: Any) -> list[tuple[Any, ...]]:
        with psycopg.connect(self.url, autocommit=True) as connection:
            cursor = connection.execute(statement, values)
            return cursor.fetchall() if cursor.description else []

    def _answers(self) -> bool:
        try:
            return bool(self.query("SELECT 1"))
        except psycopg.OperationalError:
            return False


class Redis(Process):
    url: str

    def start(self, **changes: Any) -> None:
        super().start(**changes)
        self.wait_until(self._answers)

    def client(self) -> redis.Redis:
        return redis.Redis.from_url(self.url)

    def _answers(self) -> bool:
        try:
            return bool(self.client().ping())
        except redis.ConnectionError:
            return False


@contextmanager
def running_postgres(flags: Sequence[str] = (), *, durable: bool = False) -> Iterator[Postgres]:
    with tempfile.TemporaryDirectory(prefix="gascalc-postgres-") as folder:
        password, port, cluster = secrets.token_hex(12), free_port(), f"{folder}/cluster"
        Path(folder, "password").write_text(password)
        options: dict[str, Any] = {"cwd": folder}
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root
            nobody = pwd.getpwnam("nobody")
            options |= {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
            for path in (folder, f"{folder}/password"):
                os.chown(path, nobody.pw_uid, nobody.pw_gid)
        initdb = [_program("initdb"), cluster, "--username=gascalc", "--pwfile=password"]
        initdb += ["--auth=scram-sha-256", "--encoding=UTF8", "--no-locale", "--no-sync"]
        subprocess.run(initdb, check=True, stdout=subprocess.DEVNULL, **options)
        command = [_program("postgres"), *flags, "-D", cluster, "-h", "127.0.0.1", "-p", str(port)]
        server = Postgres([*command, "-k", "", *([] if durable else ["-F"])], **options)
        server.url = f"postgres://gascalc:{password}@127.0.0.1:{port}/postgres"
        try:
            server.start()
            yield server
        finally:
            server.stop()


@contextmanager
def running_redis(flags: Sequence[str] = ("--save", "")) -> Iterator[Redis]:
    with tempfile.TemporaryDirectory(prefix="gascalc-redis-") as folder:
        password, port = secrets.token_hex(12), free_port()
        place = ["--bind", "127.0.0.1", "--port", str(port), "--requirepass", password]
        server = Redis([_program("redis-server"), *flags, *place], cwd=folder)
        server.url = f"redis://:{password}@127.0.0.1:{port}"
        try:
            server.start()
            yield server
        finally:
            server.stop()


def _program(name: str) -> str:
    if not (path := find_program(name)):
        raise FileNotFoundError(f"{name} is not installed; ./scripts/test installs it")
    return path
