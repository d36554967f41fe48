"""The Processing provider `gradex`: an algorithm for each command."""

from pathlib import Path
from typing import Any, Dict, List

from qgis.core import (QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback,
                       QgsProcessingOutputHtml, QgsProcessingOutputString, QgsProcessingParameterEnum,
                       QgsProcessingParameterFile, QgsProcessingParameterFolderDestination,
                       QgsProcessingParameterString, QgsProcessingProvider)
from qgis.PyQt.QtGui import QIcon

from .layers import layer_sources
from .program import Word, find_program
from .words import Refusal, say

WITH_RESULTS = ("run", "simulate", "calibrate", "stochastic", "delineate", "frequency", "rain", "rating")
EXAMPLES = ["study", "terrain", "ungauged", "river", "stochastic"]


def purposes() -> Dict[str, str]:
    return {"run": say("Design floods"),
            "simulate": say("Observed events"),
            "calibrate": say("Calibration on observed events"),
            "stochastic": say("Flood frequency by simulation"),
            "delineate": say("A catchment from terrain"),
            "frequency": say("Flood statistics"),
            "rain": say("Design rain from a record"),
            "rating": say("Rating curves"),
            "check": say("Check a study without running it"),
            "inspect": say("See how a data file is read"),
            "init": say("Write an example"),
            "reference": say("List every key")}


class Command(QgsProcessingAlgorithm):
    def __init__(self, command: str) -> None:
        super().__init__()
        self.command = command

    def createInstance(self) -> "Command":
        return Command(self.command)

    def name(self) -> str:
        return self.command

    def displayName(self) -> str:
        return f"{purposes()[self.command]} ({self.command})"

    def shortHelpString(self) -> str:
        return say("Runs “gradex {}”. Its warnings are in the log: read them before you use the results.", self.command)

    def initAlgorithm(self, configuration: Any = None) -> None:
        if self.command == "init":
            self.addParameter(QgsProcessingParameterEnum("EXAMPLE", say("Example"), EXAMPLES, defaultValue=0))
        elif self.command != "reference":
            self.addParameter(QgsProcessingParameterFile("INPUT", say("Input file")))
            self.addParameter(QgsProcessingParameterString(
                "SETTINGS", say("Keys to override, one on each line: path.to.key=value"), multiLine=True,
                optional=True))
        if self.command in ("inspect", "frequency", "rain"):
            self.addParameter(QgsProcessingParameterString("STATION", say("Station, in a table that has several"),
                                                           optional=True))
        if self.command in (*WITH_RESULTS, "init"):
            self.addParameter(QgsProcessingParameterFolderDestination("OUTPUT", say("Folder for the results")))
        if self.command in WITH_RESULTS:
            self.addOutput(QgsProcessingOutputHtml("REPORT", say("Report")))
        self.addOutput(QgsProcessingOutputString("SUMMARY", say("Summary")))
        self.addOutput(QgsProcessingOutputString("WARNINGS", say("Warnings")))

    def processAlgorithm(self, parameters: Dict[str, Any], context: QgsProcessingContext,
                         feedback: QgsProcessingFeedback) -> Dict[str, Any]:
        def given(name: str) -> str:
            return str(self.parameterAsString(parameters, name, context)) if self.parameterDefinition(name) else ""

        words: List[Word] = [self.command]
        results: Dict[str, Any] = {}
        folder = Path(given("OUTPUT")).absolute()
        if self.command == "init":
            words += [folder, "--example", EXAMPLES[self.parameterAsEnum(parameters, "EXAMPLE", context)]]
            results["OUTPUT"] = str(folder)
        elif self.command != "reference":
            words.append(Path(given("INPUT")).absolute())
        words += [f"--set={line.strip()}" for line in given("SETTINGS").splitlines() if line.strip()]
        words += [f"--station={given('STATION')}"] if given("STATION") else []
        if self.command in WITH_RESULTS:
            words += ["-o", folder]
            results.update(OUTPUT=str(folder), REPORT=str(folder / "report.html"))

        def progress(label: str, share: float) -> None:
            if share == 0:
                feedback.setProgressText(label)
            feedback.setProgress(100 * share)

        try:
            outcome = find_program().run(words, progress, feedback.isCanceled)
        except Refusal as refusal:
            raise QgsProcessingException(str(refusal)) from refusal
        for warning in outcome.warnings:
            feedback.pushWarning(warning)
        feedback.pushConsoleInfo(outcome.summary)
        if outcome.cancelled:
            raise QgsProcessingException(say("Cancelled. The earlier results are as they were."))
        if outcome.errors:
            raise QgsProcessingException("\n".join(outcome.errors))
        for title, source in layer_sources(folder) if self.command in WITH_RESULTS else []:
            context.addLayerToLoadOnCompletion(source, QgsProcessingContext.LayerDetails(title, context.project()))
        return {**results, "SUMMARY": outcome.summary, "WARNINGS": "\n".join(outcome.warnings)}


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "gradex"

    def name(self) -> str:
        return "Gradex"

    def icon(self) -> QIcon:
        return QIcon(str(Path(__file__).with_name("icon.svg")))

    def loadAlgorithms(self) -> None:
        for command in purposes():
            self.addAlgorithm(Command(command))
