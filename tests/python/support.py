"""What the Python tests share: running the command line in a scratch folder."""

import json
import os
import subprocess
import tempfile
import unittest

PROGRAM = os.path.join(os.environ["BT_BUILD_DIR"], "app", "batten")


def batten(*words, status=0):
    run = subprocess.run([PROGRAM, *words], capture_output=True, encoding="utf-8", check=False)
    assert run.returncode == status, f"{words} exited with {run.returncode}: {run.stderr}"
    return run.stdout if status == 0 else run.stderr


def warnings_of(*words):
    """What a call that succeeds writes to standard error."""
    return subprocess.run([PROGRAM, *words], capture_output=True, encoding="utf-8", check=True).stderr


def json_of(*words):
    return json.loads(batten(*words, "--json"))


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = folder.name

    def path(self, name):
        return os.path.join(self.folder, name)

    def write(self, name, text):
        with open(self.path(name), "w", encoding="utf-8") as file:
            file.write(text)
