import csv
import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from qgis.core import QgsProject, QgsSettings
from qgis.PyQt.QtTest import QTest


def gradex(*words):
    return subprocess.run(["gradex", *map(str, words)], check=True, capture_output=True, text=True).stdout


def peaks(results, node):
    with (results / "peaks.csv").open(encoding="utf-8") as stream:
        return [float(row["peak_m3s"]) for row in csv.DictReader(stream) if row["node"] == node]


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, "nothing came"
        QTest.qWait(10)


def speak(language):
    QgsSettings().setValue("locale/overrideFlag", True)
    QgsSettings().setValue("locale/userLocale", language)


def screenshot(widget, name):
    if os.environ["GRADEX_SCREENSHOTS"]:
        QTest.qWait(1500)
        widget.grab().save(f"{os.environ['GRADEX_SCREENSHOTS']}/{name}.png")


class InAFolder(unittest.TestCase):
    """With spaces and accents in every path."""

    def setUp(self):
        temporary = tempfile.TemporaryDirectory(prefix="crues d'été ")
        self.addCleanup(temporary.cleanup)
        self.addCleanup(QgsProject.instance().clear)
        self.addCleanup(QgsSettings().remove, "gradex/program")
        self.addCleanup(speak, "en")
        self.root = Path(temporary.name)
        self.data = self.root / "données brutes"
        gradex("init", self.data, "--example", "terrain")
