"""From a click on the example terrain to the floods, with the mouse."""

import gc
from unittest import mock

import processing
from qgis.core import NULL, QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsPointXY, QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QDockWidget, QMessageBox
from qgis.utils import iface, plugins

from gradex_qgis import layers
from gradex_qgis.panel import Panel
from support import InAFolder, gradex, peaks, screenshot, speak, wait_until

LAMBERT = QgsCoordinateReferenceSystem("EPSG:2154")
BRIDGE = QgsPointXY(706575, 6501025)  # the middle of the cell that the example takes
MONTANA = "10\t6\t1440\t8.5\t0.65\n100\t6\t1440\t12.9\t0.65\n"
BY_HAND = """format: 1
catchment: catchment/catchment.yaml
return_periods: [10, 30, 100]
rain:
  zones:
    valley:
      montana:
        - {return_period: 10, a: 8.5, b: 0.65, form: depth, from_minutes: 6, to_minutes: 1440}
        - {return_period: 100, a: 12.9, b: 0.65, form: depth, from_minutes: 6, to_minutes: 1440}
storms: [{shape: double_triangle, total_hours: 12, intense_hours: [0.25, 0.5, 1, 2, 4, 6]}]
rural: {loss: curve_number, transfer: scs, tc_formula: passini}
urban: {pervious_runoff: true}
routing: {method: lag, celerity_m_s: 1}
"""


class PanelTest(InAFolder):
    def setUp(self):
        super().setUp()
        self.panel = plugins["gradex_qgis"].panel
        self.canvas = iface.mapCanvas()
        self.folder = self.root / "étude n° 1"
        self.folder.mkdir()
        self.results = self.folder / "results"
        iface.mainWindow().setGeometry(0, 0, 1400, 900)
        iface.mainWindow().findChild(QDockWidget, "Browser").hide()
        iface.mainWindow().findChild(QDockWidget, "Layers").setMinimumWidth(230)
        cover, heights = (QgsRasterLayer(str(self.data / f"{name}.asc"), name) for name in ("land-cover", "heights"))
        for layer in (cover, heights):
            layer.setCrs(LAMBERT)
            QgsProject.instance().addMapLayer(layer)
        QgsProject.instance().layerTreeRoot().findLayer(cover).setItemVisibilityChecked(False)
        QTest.qWait(100)
        self.look_in(LAMBERT)
        self.panel.folder_field.setFilePath(str(self.folder))
        self.panel.terrain.heights.setLayer(heights)
        self.panel.terrain.cover.setLayer(cover)
        self.panel.tabs.setCurrentIndex(0)

    def look_in(self, crs):
        QgsProject.instance().setCrs(crs)
        self.canvas.setDestinationCrs(crs)
        self.canvas.zoomToFullExtent()

    def press(self, button):
        QTest.mouseClick(button, Qt.LeftButton)
        wait_until(lambda: self.panel.job is None)

    def click(self, point):
        to_map = QgsCoordinateTransform(LAMBERT, self.canvas.mapSettings().destinationCrs(), QgsProject.instance())
        self.canvas.setCenter(to_map.transform(point))
        self.canvas.zoomScale(2000)  # a pixel is then far less than a cell
        pixel = self.canvas.getCoordinateTransform().transform(to_map.transform(point))
        QTest.mouseClick(self.canvas.viewport(), Qt.LeftButton, pos=QPoint(round(pixel.x()), round(pixel.y())))
        self.canvas.zoomToFullExtent()
        wait_until(lambda: self.panel.job is None)

    def said(self):
        return self.panel.console.messages.toPlainText()

    def delineate_and_paste_the_rain(self):
        self.press(self.panel.outlet_button)
        self.click(BRIDGE)
        self.assertIn("75.07 km²", self.said())
        self.panel.study.source.setCurrentIndex(0)
        self.panel.study.montana.setCurrentCell(0, 0)
        QApplication.clipboard().setText(MONTANA)
        QTest.keyClick(self.panel.study.montana, Qt.Key_V, Qt.ControlModifier)

    def test_a_click_leads_to_the_flood_of_the_command(self):
        self.delineate_and_paste_the_rain()
        land = layers.layer_named(self.folder / "catchment", "subcatchments")
        self.assertEqual(land.renderer().type(), "graduatedSymbol")
        screenshot(iface.mainWindow(), "qgis-catchment")
        self.panel.tabs.setCurrentIndex(1)
        self.press(self.panel.run_button)

        gradex("delineate", self.data / "terrain.yaml", "-o", self.data / "catchment", "--set", "rural=null",
               "--set", "urban.pervious_runoff=true")
        (self.data / "by-hand.yaml").write_text(BY_HAND)
        gradex("run", self.data / "by-hand.yaml", "-o", self.data / "by-hand", "--only", "peaks")
        expected = peaks(self.data / "by-hand", "bridge")
        for ours, theirs in zip(peaks(self.results, "outlet1"), expected, strict=True):
            self.assertAlmostEqual(ours / theirs, 1, 7)  # the CSV files of the catchment have ten digits
        gradex("run", self.folder / "study.yaml", "-o", self.root / "again")
        self.assertEqual((self.root / "again/peaks.csv").read_bytes(), (self.results / "peaks.csv").read_bytes())

        self.assertTrue(layers.layer_named(self.results, "nodes").labelsEnabled())
        self.click(BRIDGE)
        dialog = self.panel.dialog
        self.assertEqual((dialog.node.currentText(), dialog.caution.text()), ("outlet1", ""))
        self.assertEqual(dialog.table.item(2, 0).text(), f"{expected[2]:.0f}")
        for flood, peak in zip(dialog.plot.floods, expected, strict=True):
            self.assertAlmostEqual(max(flow for _, flow in flood.hydrograph) / peak, 1, 6)
        self.assertFalse(dialog.grab().isNull())
        screenshot(iface.mainWindow(), "qgis-floods")
        screenshot(dialog, "qgis-node")
        with mock.patch("gradex_qgis.panel.QDesktopServices") as desktop:
            self.press(self.panel.report_button)
        self.assertEqual(desktop.openUrl.call_args[0][0].toLocalFile(), str(self.results / "report.html"))
        self.press(self.panel.run_button)
        self.assertEqual(list(self.folder.rglob("*.edited-*")), [])

    def test_edits_reach_the_model_and_outdate_the_results(self):
        self.look_in(QgsCoordinateReferenceSystem("EPSG:3857"))
        self.delineate_and_paste_the_rain()
        self.press(self.panel.run_button)
        before = peaks(self.results, "outlet1")
        land = layers.layer_named(self.folder / "catchment", "subcatchments")
        land.startEditing()
        land.beginEditCommand("edit")
        for feature in land.getFeatures():
            land.changeAttributeValue(feature.id(), land.fields().indexOf("curve_number"), 95)
        shape = feature.geometry().buffer(100, 4)
        land.changeGeometry(feature.id(), shape)
        land.endEditCommand()
        self.assertEqual(land.getFeature(feature.id())["j_mm"], NULL)
        self.assertAlmostEqual(land.getFeature(feature.id())["area_km2"], shape.area() / 1e6)
        self.assertIn("out of date", self.panel.staleness())
        land.commitChanges()
        self.assertIn("catchment.gpkg", self.panel.staleness())
        self.press(self.panel.run_button)
        self.assertGreater(peaks(self.results, "outlet1")[0], 1.3 * before[0])
        self.assertEqual(self.panel.staleness(), "")
        self.panel.study.celerity.setText("2")
        self.assertIn("the form", self.panel.staleness())
        self.panel.study.celerity.setText("1")

        with mock.patch.object(QMessageBox, "question", return_value=QMessageBox.No):
            self.press(self.panel.delineate_button)
        land = layers.layer_named(self.folder / "catchment", "subcatchments")
        self.assertEqual({feature["curve_number"] for feature in land.getFeatures()}, {95})

    def test_nothing_that_changed_passes_for_current(self):
        self.delineate_and_paste_the_rain()
        self.press(self.panel.run_button)
        before = (self.results / "run.json").read_bytes()
        self.panel.terrain.target.setText("9")
        wait_until(lambda: not layers.group_of(self.results).itemVisibilityChecked())
        with mock.patch.object(QMessageBox, "question", return_value=QMessageBox.No) as asked:
            self.press(self.panel.run_button)
        self.assertIn("The catchment is out of date", asked.call_args[0][2])
        self.assertEqual((self.results / "run.json").read_bytes(), before)
        self.panel.terrain.target.setText("5")
        wait_until(lambda: layers.group_of(self.results).name() == "Floods")

        study = self.folder / "study.yaml"
        old = layers.layer_named(self.results, "nodes").id()
        processing.run("gradex:run", {"INPUT": str(study), "SETTINGS": "rain.factor=1.5", "OUTPUT": str(self.results)})
        self.click(BRIDGE)
        self.panel.mark_results()
        self.assertIn("--set rain.factor=1.5", self.panel.staleness())
        self.assertNotEqual(layers.layer_named(self.results, "nodes").id(), old)

        QApplication.clipboard().setText("10\t6\t1440\t1\t9\t0.6\n")
        with mock.patch.object(QMessageBox, "warning") as warned:
            QTest.keyClick(self.panel.study.montana, Qt.Key_V, Qt.ControlModifier)
        self.assertEqual((warned.call_count, self.panel.study.montana.texts()[0][3]), (1, "8.5"))

        land = layers.layer_named(self.folder / "catchment", "subcatchments")
        land.startEditing()
        land.changeAttributeValue(1, land.fields().indexOf("curve_number"), 95)
        land.commitChanges()
        self.assertEqual(land.getFeature(1)["j_mm"], NULL)
        study.write_text(study.read_text().replace("catchment-gpkg.yaml", "catchment.yaml"))
        self.press(self.panel.run_button)
        self.assertIn("The edits of the layers were not used", self.said())

    def test_a_saved_project_keeps_its_terrain_and_a_split_keeps_the_area(self):
        self.delineate_and_paste_the_rain()
        self.press(self.panel.run_button)
        project = QgsProject.instance()
        project.write(str(self.root / "project.qgs"))
        project.clear()
        self.assertIsNone(self.panel.terrain.heights.currentLayer())
        project.read(str(self.root / "project.qgs"))
        gc.collect()
        self.assertEqual((self.panel.terrain.heights.currentLayer().name(), self.panel.folder(),
                          self.panel.staleness(), len(project.mapLayers())), ("heights", self.folder, "", 8))
        land = layers.layer_named(self.folder / "catchment", "subcatchments")
        count, middle = land.featureCount(), land.extent().center()
        land.startEditing()
        land.splitFeatures([QgsPointXY(middle.x() + way, middle.y() + 7) for way in (-1e5, 1e5)])
        self.assertTrue(land.commitChanges(), land.commitErrors())
        self.assertGreater(land.featureCount(), count)
        for feature in land.getFeatures():
            self.assertAlmostEqual(feature["area_km2"], feature.geometry().area() / 1e6, 6)
        project.removeMapLayer(self.panel.terrain.heights.currentLayer())
        self.assertIsNone(self.panel.terrain.heights.currentLayer())

    def test_a_cancel_and_bad_input_leave_the_results(self):
        self.delineate_and_paste_the_rain()
        self.press(self.panel.run_button)
        before = (self.results / "run.json").read_bytes()
        self.panel.study.montana.put([["8,5"]], 0, 3)
        self.press(self.panel.run_button)
        self.assertIn("“8,5” is not a number", self.said())
        speak("fr")
        self.panel.study.montana.put([["850,0"]], 0, 3)
        self.press(self.panel.run_button)
        self.assertRegex(self.said(), r"^study.yaml:\d+: .* en une heure")
        self.assertEqual((self.results / "run.json").read_bytes(), before)
        speak("en")
        self.panel.study.montana.put([["8.5"]], 0, 3)
        self.press(self.panel.run_button)
        before = (self.results / "run.json").read_bytes()

        study = self.folder / "study.yaml"
        by_hand = study.read_text() + "uncertainty: {members: 20000, vary: {rain.factor: {normal: [1, 0.05]}}}\n"
        study.write_text(by_hand)
        QTest.mouseClick(self.panel.run_button, Qt.LeftButton)
        wait_until(lambda: "ensemble" in self.panel.console.bar.format())
        self.press(self.panel.console.cancel_button)
        self.assertIn("Cancelled", self.said())
        self.assertEqual(((self.results / "run.json").read_bytes(), study.read_text()), (before, by_hand))
        self.assertTrue(self.panel.study.isHidden())

    def test_a_study_opens_again_with_its_forms(self):
        self.panel.terrain.cover.setLayer(None)
        self.panel.terrain.curve_number.setText("")
        self.press(self.panel.outlet_button)
        self.click(BRIDGE)
        self.assertIn("type a curve number", self.said())
        self.panel.terrain.curve_number.setText("80")
        self.press(self.panel.delineate_button)
        self.panel.study.source.setCurrentIndex(2)
        self.panel.study.depths.fill([[6, 10, 16], [720, 10, 85], [6, 100, 24], [720, 100, 129]])
        self.press(self.panel.run_button)
        self.assertIn(",80,63.5,", (self.results / "subcatchment_values.csv").read_text())
        saved = [(self.folder / name).read_text() for name in ("terrain.yaml", "study.yaml", "rain-from-form.csv")]

        QgsProject.instance().clear()
        speak("fr")
        self.panel = Panel(self.canvas)
        self.addCleanup(self.panel.deleteLater)
        self.panel.folder_field.setFilePath(str(self.folder))
        self.assertEqual((self.panel.staleness(), self.panel.run_button.text()), ("", "Calculer"))
        self.press(self.panel.delineate_button)
        self.press(self.panel.run_button)
        self.assertIn("Débits de pointe", self.said())
        self.assertEqual(saved, [(self.folder / name).read_text()
                                 for name in ("terrain.yaml", "study.yaml", "rain-from-form.csv")])
        by_hand = saved[2].replace(",85", ",90")
        (self.folder / "rain-from-form.csv").write_text(by_hand)
        self.press(self.panel.run_button)
        self.assertIn("modifié à la main", self.said())
        self.assertEqual((self.folder / "rain-from-form.csv").read_text(), by_hand)
