"""The wheel, installed away from the checkout."""

import subprocess
import sys
from urllib.request import urlopen

from tests.processes import environment, serving
from tests.samples import ROOT


def test_the_wheel_has_all_that_it_needs(tmp_path):
    installed = tmp_path / "installed"
    offline = ["--no-deps", "--no-build-isolation", "--no-index", "--quiet"]
    subprocess.run(
        [sys.executable, "-m", "pip", "install", *offline, "--target", installed, ROOT], check=True
    )
    command = [sys.executable, str(installed / "bin" / "gascalc")]

    def run(*arguments):
        settings = environment(tmp_path / "data", PYTHONPATH=str(installed))
        return subprocess.check_output(arguments, cwd=tmp_path, env=settings, encoding="utf-8")

    where = (
        "import gascalc.resources as r, reports, projects; print(r.RESOURCES, reports, projects)"
    )
    assert run(sys.executable, "-c", where).count(str(installed)) == 3

    run(*command, "variants", "dispatch", "--out", ".")
    assert "с.; требуется 25–35" in run(*command, "note", "dispatch-001.toml", "-o", "note.pdf")
    assert (tmp_path / "note.pdf").read_bytes().startswith(b"%PDF")
    assert (installed / "gascalc/_resources/examples/dispatch.toml").exists()

    with serving(tmp_path, command, PYTHONPATH=str(installed)) as server:
        assert "Открыть пример" in urlopen(server.address).read().decode()
        assert urlopen(f"{server.address}/static/note/math.woff2").read(4) == b"wOF2"
