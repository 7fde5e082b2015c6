"""Kombu's queue of files, with each message written whole before a worker can see it."""

import time
import uuid
from pathlib import Path
from typing import Any

from kombu.transport import filesystem
from kombu.utils.json import dumps


class Channel(filesystem.Channel):
    def _put(self, queue: str, payload: Any, **kwargs: Any) -> None:  # type: ignore[override]
        # Kombu's own creates the file and then fills it; a worker that polls between the two
        # reads nothing and dies.
        name = Path(self.data_folder_out, f"{time.time_ns()}_{uuid.uuid4()}")
        name.write_text(dumps(payload), encoding="utf-8")
        name.rename(f"{name}.{queue}.msg")


class Transport(filesystem.Transport):
    Channel = Channel
