"""The algorithms, and how the program is found."""

import ast
import os
import re
import shutil
from pathlib import Path, PureWindowsPath
from unittest import mock

import processing
from qgis.core import QgsApplication, QgsProcessingException, QgsProcessingFeedback, QgsProject, QgsSettings
from qgis.PyQt.QtTest import QTest

import gradex_qgis
from gradex_qgis import wsl
from gradex_qgis.forms.fields import numbers
from gradex_qgis.french import FRENCH
from gradex_qgis.program import find_program
from gradex_qgis.words import Refusal
from support import InAFolder, gradex, peaks, speak


class ProcessingTest(InAFolder):
    def test_each_command_is_an_algorithm(self):
        provider = QgsApplication.processingRegistry().providerById("gradex")
        commands = re.findall(r"^  ([a-z]+)  ", gradex("--help"), re.MULTILINE)
        self.assertEqual(sorted(algorithm.name() for algorithm in provider.algorithms()), sorted(commands))
        self.assertEqual(processing.run("gradex:reference", {})["SUMMARY"], gradex("reference"))
        self.assertIn("m3/s", processing.run("gradex:inspect", {"INPUT": str(self.data / "maxima.csv")})["SUMMARY"])
        self.assertIn(f"version={gradex('--version').split()[1]}",
                      Path(gradex_qgis.__file__).with_name("metadata.txt").read_text())

    def test_they_give_the_commands_results_progress_and_layers(self):
        processing.runAndLoadResults("gradex:delineate", {"INPUT": str(self.data / "terrain.yaml"),
                                                          "OUTPUT": str(self.data / "catchment")})
        self.assertEqual(len(QgsProject.instance().mapLayers()), 3)
        feedback, shares = QgsProcessingFeedback(), []
        feedback.progressChanged.connect(shares.append)
        settings = ["uncertainty=null", "rain.factor=1.2", "return_periods=[2, 100]"]
        speak("fr")
        given = processing.run("gradex:run", {"INPUT": str(self.data / "study.yaml"), "SETTINGS": "\n".join(settings),
                                              "OUTPUT": str(self.root / "là")}, feedback=feedback)
        gradex("run", self.data / "study.yaml", "-o", self.root / "ici", *(f"--set={one}" for one in settings))
        self.assertEqual(peaks(self.root / "là", "bridge"), peaks(self.root / "ici", "bridge"))
        self.assertIn("avertissement", given["WARNINGS"])
        QgsApplication.processEvents()
        self.assertIn(100, shares)
        QTest.qWait(300)  # QGIS is still counting the features of those layers

    def test_bad_input_a_cancel_and_an_absent_program_are_errors(self):
        processing.run("gradex:init", {"EXAMPLE": 0, "OUTPUT": str(self.root / "simple")})
        given = {"INPUT": str(self.root / "simple/study.yaml"), "OUTPUT": str(self.root / "out")}
        with self.assertRaisesRegex(QgsProcessingException, "unknown key 'retur_periods'"):
            processing.run("gradex:run", {**given, "SETTINGS": "retur_periods=2"})
        feedback = QgsProcessingFeedback()
        feedback.cancel()
        slow = "uncertainty={members: 100000, vary: {rain.factor: {normal: [1, 0.05]}}}"
        with self.assertRaisesRegex(QgsProcessingException, "Cancelled"):
            processing.run("gradex:run", {**given, "SETTINGS": slow}, feedback=feedback)
        self.assertFalse((self.root / "out/peaks.csv").exists())
        QgsSettings().setValue("gradex/program", str(self.root / "absent"))
        with self.assertRaisesRegex(QgsProcessingException, "cannot be started"):
            processing.run("gradex:run", given)

    def test_on_windows_it_finds_the_exe_or_goes_through_wsl(self):
        # A stand-in for wsl.exe, for which the drive C: is this test's folder.
        launcher = self.root / "wsl.exe"
        launcher.write_text(f"""#!/bin/bash
shift; root="{self.root}"
if [[ $1 == sh ]]; then echo "{shutil.which('gradex')}"; exit; fi
"${{@/#\\/mnt\\/c/$root}}" 2> >(/bin/sed "s|$root|/mnt/c|" >&2)
""")
        launcher.chmod(0o755)
        with mock.patch.dict(os.environ, PATH=str(self.root)):
            program = find_program(on_windows=True)
            outcome = program.run(["check", PureWindowsPath(r"C:\données brutes\study.yaml")], print, bool)
            self.assertEqual(program.launcher, str(launcher))
            self.assertTrue(outcome.errors[0].startswith("C:/données brutes/study.yaml:"), outcome)
            shutil.copy(launcher, self.root / "gradex.exe")
            self.assertEqual(vars(find_program(True)), {"path": str(self.root / "gradex.exe"), "launcher": None})
            QgsSettings().setValue("gradex/program", r"\\wsl.localhost\Debian\home\me\gradex")
            self.assertEqual(vars(find_program(True)), {"path": "/home/me/gradex", "launcher": str(launcher)})
        self.assertEqual(wsl.to_linux("D:/Études/a b.yaml"), "/mnt/d/Études/a b.yaml")
        self.assertRaisesRegex(Refusal, "cannot reach", wsl.to_linux, r"\\server\share\a.yaml")

    def test_every_text_has_its_french_and_no_comma_is_guessed(self):
        said = {call.args[0].value for file in Path(gradex_qgis.__file__).parent.rglob("*.py")
                for call in ast.walk(ast.parse(file.read_text())) if isinstance(call, ast.Call)
                and getattr(call.func, "id", "") == "say"}
        self.assertEqual(said, set(FRENCH))
        self.assertEqual([english for english, french in FRENCH.items() if english.count("{}") != french.count("{}")],
                         [])
        self.assertEqual(numbers("2.33, 10;100 ", ""), [2.33, 10, 100])
        self.assertRaises(Refusal, numbers, "10,100", "")
