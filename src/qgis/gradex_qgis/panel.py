"""The panel that leads from a click on a terrain to the floods and the report."""

from pathlib import Path
from typing import Callable, List, Optional

from qgis.core import QgsApplication, QgsPointXY, QgsProject, QgsSettings
from qgis.gui import QgsFileWidget, QgsMapCanvas, QgsMapToolEmitPoint
from qgis.PyQt.QtCore import Qt, QTimer, QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import (QDockWidget, QFormLayout, QHBoxLayout, QLabel, QMessageBox, QPushButton, QScrollArea,
                                 QTabWidget, QVBoxLayout, QWidget)

from . import layers
from .console import Console
from .forms.study_form import StudyForm
from .forms.terrain_form import TerrainForm
from .job import Job
from .node_dialog import NodeDialog
from .program import SETTING, Outcome, Program, find_program
from .records import differences, record_of, was_edited
from .study_files import read_own, write_own
from .words import Refusal, say

NEAR_PIXELS = 14


class Panel(QDockWidget):
    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__("Gradex")
        self.setObjectName("Gradex")
        self.canvas = canvas
        self.job: Optional[Job] = None
        self.dialog: Optional[NodeDialog] = None
        self.folder_field = QgsFileWidget()
        self.folder_field.setStorageMode(QgsFileWidget.GetDirectory)
        self.folder_field.fileChanged.connect(lambda path: self.attempt(self.open_folder) if path else None)
        self.program_field = QgsFileWidget()
        self.program_field.setFilePath(QgsSettings().value(SETTING, ""))
        self.program_field.lineEdit().setPlaceholderText(say("Found by itself"))
        self.program_field.fileChanged.connect(lambda path: QgsSettings().setValue(SETTING, path))
        self.terrain = TerrainForm()
        self.study = StudyForm()
        self.state_when_saved = self.study.state()
        self.terrain_when_saved = self.terrain.state()
        self.record_on_map: object = None
        self.console = Console(self.stop)
        self.outlet_tool = self._tool(self.add_outlet)
        self.node_tool = self._tool(self.show_node)

        self.outlet_button = self._button(say("Click an outlet"), lambda: canvas.setMapTool(self.outlet_tool))
        self.delineate_button = self._button(say("Delineate"), self.delineate)
        self.run_button = self._button(say("Run"), self.run)
        self.node_button = self._button(say("Click a node"), lambda: canvas.setMapTool(self.node_tool))
        self.report_button = self._button(say("Report"), lambda: self.open_result("report.html"))
        self.word_button = self._button("Word", lambda: self.open_result("report.docx"))
        self.notices = {name: QLabel(say("{} was written or edited by hand, so it is run as it is. Rename it to use "
                                         "the form again.", name)) for name in ("terrain.yaml", "study.yaml")}
        self.tabs = QTabWidget()
        self._add_tab(say("1. Catchment"), self.notices["terrain.yaml"], self.terrain,
                      [self.outlet_button, self.delineate_button])
        self._add_tab(say("2. Floods"), self.notices["study.yaml"], self.study,
                      [self.run_button, self.node_button, self.report_button, self.word_button])
        self.setWidget(QWidget())
        places = QFormLayout()
        places.addRow(say("Folder of the study"), self.folder_field)
        places.addRow(say("Program"), self.program_field)
        layout = QVBoxLayout(self.widget())
        layout.addLayout(places)
        layout.addWidget(self.tabs, 3)
        layout.addWidget(self.console, 1)
        QgsProject.instance().cleared.connect(self.follow_project)
        QgsProject.instance().readProject.connect(self.follow_project)
        self.watch = QTimer(self)
        self.watch.timeout.connect(lambda: self.attempt(self.mark_results))
        self.watch.start(1000)

    def follow_project(self, *_: object) -> None:
        """The forms name layers, so they are filled anew for each project."""
        self.folder_field.setFilePath(str(layers.study_in_project() or ""))

    def attempt(self, action: Callable[[], object]) -> None:
        try:
            action()
        except (Refusal, OSError) as refusal:
            self.console.show_outcome(Outcome(errors=[str(refusal)]))

    def folder(self) -> Path:
        folder = Path(self.folder_field.filePath())
        if not folder.is_absolute() or not folder.is_dir():
            raise Refusal(say("Choose a folder for the study first."))
        return folder.resolve()

    def open_folder(self) -> None:
        folder = self.folder()
        self.console.show_outcome(Outcome())
        self.terrain.show_keys(read_own(folder / "terrain.yaml") or {}, folder)
        self.study.show_keys(read_own(folder / "study.yaml") or {}, folder)
        self.state_when_saved = self.study.state()
        self.terrain_when_saved = self.terrain.state()
        self._show_folder(folder, True)

    def add_outlet(self, point: QgsPointXY) -> None:
        if self.job is None and self._is_own("terrain.yaml"):
            self.terrain.add_outlet(point, self.canvas.mapSettings().destinationCrs())
            self.delineate()

    def delineate(self) -> None:
        folder, program = self.folder(), find_program()
        if self._is_own("terrain.yaml"):
            write_own(folder / "terrain.yaml", self.terrain.keys(folder, program))
            self.terrain_when_saved = self.terrain.state()
        layers.close_layers(folder / "catchment")
        question = say("The layers were edited. Delineate anew, and set those edits aside?")
        if was_edited(folder / "catchment") and not self._agrees(question):
            self._show_folder(folder, False)
            return
        self._start(program, "delineate", folder / "terrain.yaml", folder / "catchment")

    def run(self) -> None:
        folder, program = self.folder(), find_program()
        if (lag := self._lag()) and not self._agrees(lag + " " + say("Run with it as it is?")):
            return
        if self._is_own("study.yaml"):
            if not (folder / "catchment/catchment-gpkg.yaml").exists():
                raise Refusal(say("Delineate the catchment first."))
            keys = self.study.keys(folder, program)
            self.study.write_depths(folder)
            write_own(folder / "study.yaml", keys)
            self.state_when_saved = self.study.state()
        layers.close_layers(folder / "catchment")
        self._start(program, "run", folder / "study.yaml", folder / "results")

    def stop(self) -> None:
        if self.job is not None:
            self.job.cancel()

    def show_node(self, point: QgsPointXY) -> None:
        self.mark_results()
        results = self.folder() / "results"
        nodes = layers.layer_named(results, "nodes")
        if nodes is None:
            raise Refusal(say("Run the study first."))
        settings = self.canvas.mapSettings()
        near = sorted((settings.layerToMapCoordinates(nodes, node.geometry().asPoint()).distance(point), node["node"])
                      for node in nodes.getFeatures() if node.hasGeometry())
        names = [name for distance, name in near if distance <= NEAR_PIXELS * settings.mapUnitsPerPixel()]
        if names:
            self._close_dialog()
            self.dialog = NodeDialog(results, names, self.staleness(), self)
            self.dialog.show()

    def open_result(self, name: str) -> None:
        file = self.folder() / "results" / name
        if not file.exists():
            raise Refusal(say("Run the study first."))
        if caution := self.staleness():
            self.console.show_outcome(Outcome(warnings=[caution]))
        QDesktopServices.openUrl(QUrl.fromLocalFile(str(file)))

    def staleness(self) -> str:
        """Empty while the results are those of the study as it stands."""
        folder = self.folder()
        changed = differences(folder / "results", folder / "study.yaml")
        changed += [layer.name() for layer in layers.layers_in(folder / "catchment") if layer.isModified()]
        if self.study.state() != self.state_when_saved and not self.study.isHidden():
            changed.append(say("the form"))
        if changed:
            return say("These results are out of date: run again. Changed since: {}.", ", ".join(changed))
        read = record_of(folder / "results").get("inputs", {})
        if "catchment/subcatchments.csv" in read and was_edited(folder / "catchment"):
            return say("The edits of the layers were not used: in study.yaml, name catchment/catchment-gpkg.yaml.")
        return self._lag()

    def mark_results(self) -> None:
        """Labels that are out of date would mislead, so they go off the map. Those of a newer run replace them."""
        if self.job is not None or not Path(self.folder_field.filePath()).is_dir() or not self.folder_field.filePath():
            return
        results = self.folder() / "results"
        if layers.group_of(results) is not None and record_of(results) != self.record_on_map:
            self._close_dialog()
            layers.close_layers(results)
            self._open_results(results)
        if (group := layers.group_of(results)) is not None:
            is_stale = bool(self.staleness())
            if is_stale != (group.name() == say("Floods, out of date")):
                group.setName(say("Floods, out of date") if is_stale else say("Floods"))
                group.setItemVisibilityChecked(not is_stale)

    def _open_results(self, results: Path) -> None:
        self.record_on_map = record_of(results)
        layers.open_layers(results, say("Floods"))

    def _lag(self) -> str:
        """Empty while the catchment is that of the first tab."""
        folder = self.folder()
        if not (folder / "terrain.yaml").exists():
            return ""
        changed = differences(folder / "catchment", folder / "terrain.yaml")
        if self.terrain.state() != self.terrain_when_saved and not self.terrain.isHidden():
            changed.append(say("the form"))
        caution = say("The catchment is out of date: delineate it again. Changed since: {}.", ", ".join(changed))
        return caution if changed else ""

    def _agrees(self, question: str) -> bool:
        return bool(QMessageBox.question(self, "Gradex", question) == QMessageBox.StandardButton.Yes)

    def _is_own(self, name: str) -> bool:
        own = read_own(self.folder() / name) is not None
        self.notices[name].setVisible(not own)
        form: QWidget = self.terrain if name == "terrain.yaml" else self.study
        form.setVisible(own)
        return own

    def _start(self, program: Program, command: str, file: Path, output: Path) -> None:
        self._close_dialog()
        layers.close_layers(file.parent / "results")
        self.job = Job(program, [command, file, "-o", output])
        self.job.staged.connect(self.console.show_progress)
        self.job.ended.connect(lambda outcome: self._end(outcome, file.parent, command == "run"))
        self._set_busy(True)
        QgsApplication.taskManager().addTask(self.job)

    def _end(self, outcome: Outcome, folder: Path, with_results: bool) -> None:
        self.job = None
        self._set_busy(False)
        self.console.show_outcome(outcome, folder)
        if self.folder_field.filePath():  # the project may have been closed meanwhile
            self.attempt(lambda: self._show_outcome(outcome, folder, with_results))

    def _show_outcome(self, outcome: Outcome, folder: Path, with_results: bool) -> None:
        self._show_folder(folder, with_results)
        if outcome.written and with_results:
            self.canvas.setMapTool(self.node_tool)
            if caution := self.staleness():
                outcome.warnings.insert(0, caution)
                self.console.show_outcome(outcome, folder)

    def _show_folder(self, folder: Path, with_results: bool) -> None:
        self.outlet_button.setEnabled(self._is_own("terrain.yaml"))
        self._is_own("study.yaml")
        has_results = with_results and bool(layers.layer_sources(folder / "results"))
        fresh = has_results and not self.staleness()
        layers.open_layers(folder / "catchment", say("Catchment, to edit"), not fresh)
        if has_results:
            self._open_results(folder / "results")
            self.mark_results()

    def _set_busy(self, busy: bool) -> None:
        for widget in (self.folder_field, self.tabs):
            widget.setEnabled(not busy)
        self.console.set_busy(busy)

    def _close_dialog(self) -> None:
        if self.dialog is not None:
            self.dialog.close()
            self.dialog.deleteLater()
            self.dialog = None

    def _tool(self, action: Callable[[QgsPointXY], None]) -> QgsMapToolEmitPoint:
        tool = QgsMapToolEmitPoint(self.canvas)
        tool.canvasClicked.connect(lambda point, button: self.attempt(lambda: action(point))
                                   if button == Qt.MouseButton.LeftButton else self.canvas.unsetMapTool(tool))
        return tool

    def _button(self, text: str, action: Callable[[], object]) -> QPushButton:
        button = QPushButton(text)
        button.clicked.connect(lambda: self.attempt(action))
        return button

    def _add_tab(self, title: str, notice: QLabel, form: QWidget, buttons: List[QPushButton]) -> None:
        notice.setWordWrap(True)
        notice.hide()
        inside = QWidget()
        fields = QVBoxLayout(inside)
        fields.setContentsMargins(0, 0, 0, 0)
        fields.addWidget(notice)
        fields.addWidget(form)
        scrolled = QScrollArea()
        scrolled.setWidgetResizable(True)
        scrolled.setWidget(inside)
        scrolled.setMinimumWidth(inside.minimumSizeHint().width() + 24)
        row = QHBoxLayout()
        for button in buttons:
            row.addWidget(button)
        layout = QVBoxLayout(page := QWidget())
        layout.addWidget(scrolled)
        layout.addLayout(row)
        self.tabs.addTab(page, title)
