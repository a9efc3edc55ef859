import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture(autouse=True)
def root(monkeypatch):
    monkeypatch.chdir(ROOT)
    return ROOT


@pytest.fixture
def program():
    return ROOT / os.environ.get("CRUNODE_BINARY", "target/release/crunode")


@pytest.fixture
def command(program):
    """The JSON that the program prints for these arguments."""

    def run(*arguments, stdin=None):
        done = subprocess.run([program, *arguments, "--json"], input=stdin, capture_output=True, text=True)
        assert done.stdout, done.stderr
        return json.loads(done.stdout)

    return run
