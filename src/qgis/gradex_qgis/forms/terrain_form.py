"""terrain.yaml: the elevation model, the land and the outlets."""

from pathlib import Path
from typing import List, Optional

from qgis.core import (QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsCsException, QgsMapLayer,
                       QgsMapLayerProxyModel, QgsPointXY, QgsProject, QgsProviderRegistry, QgsRasterLayer,
                       QgsVectorLayer)
from qgis.gui import QgsMapLayerComboBox
from qgis.PyQt.QtWidgets import QFormLayout, QLineEdit, QWidget

from ..program import Program
from ..study_files import Keys, found_from, named_from
from ..words import Refusal, say
from .fields import Grid, number, typed


def _text_of(crs: QgsCoordinateReferenceSystem) -> str:
    return str(crs.authid() if crs.authid().startswith("EPSG:") else crs.toWkt())


def _source_of(layer: QgsMapLayer, folder: Path, program: Program) -> Keys:
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    file = Path(parts.get("path") or "")
    altered = isinstance(layer, QgsVectorLayer) and (layer.subsetString() or layer.isModified())
    if layer.providerType() not in ("gdal", "ogr") or not file.is_file() or altered:
        raise Refusal(say("“{}” is not a file as it stands: export it to one, and choose that.", layer.name()))
    source: Keys = {"file": named_from(folder, file, program)}
    return {**source, "layer": parts["layerName"]} if parts.get("layerName") else source


def _layer_of(source: Keys, folder: Path) -> Optional[QgsMapLayer]:
    """That of the project, to which it is added if need be."""
    file = found_from(folder, source["file"])
    for layer in QgsProject.instance().mapLayers().values():
        parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
        if Path(parts.get("path") or "").resolve() == file and (parts.get("layerName") or None) == source.get("layer"):
            return layer
    name = f"{file}|layername={source['layer']}" if "layer" in source else str(file)
    layer = QgsVectorLayer(name, file.stem, "ogr")
    if not layer.isValid():
        layer = QgsRasterLayer(str(file), file.stem)
    if not layer.crs().isValid():
        layer.setCrs(QgsCoordinateReferenceSystem(source.get("crs", "")))
    return QgsProject.instance().addMapLayer(layer)


class TerrainForm(QWidget):
    def __init__(self) -> None:
        super().__init__()
        QgsProject.instance().layersWillBeRemoved.connect(self.forget)  # before the lists hear of it
        self.heights = QgsMapLayerComboBox()
        self.heights.setFilters(QgsMapLayerProxyModel.RasterLayer)
        self.heights.setAllowEmptyLayer(True)
        self.heights.setLayer(None)
        self.cover = QgsMapLayerComboBox()
        self.cover.setFilters(QgsMapLayerProxyModel.RasterLayer | QgsMapLayerProxyModel.PolygonLayer)
        self.cover.setAllowEmptyLayer(True)
        self.cover.setLayer(None)
        self.curve_number = QLineEdit()
        self.target = QLineEdit("5")
        self.snap = QLineEdit()
        self.snap.setPlaceholderText(say("150, or 2.5 cells"))
        self.outlets = Grid([say("Outlet"), "X", "Y"])
        # That of the outlets in the table. Not valid until the first click, nor for a terrain that has none.
        self.outlets_crs = QgsCoordinateReferenceSystem()
        layout = QFormLayout(self)
        layout.addRow(say("Elevation model"), self.heights)
        layout.addRow(say("Corine land cover"), self.cover)
        layout.addRow(say("Or one curve number"), self.curve_number)
        layout.addRow(say("Size of the sub-catchments (km²)"), self.target)
        layout.addRow(say("An outlet may move by (m)"), self.snap)
        layout.addRow(self.outlets)
        self.cover.layerChanged.connect(lambda layer: self.curve_number.setEnabled(layer is None))

    def state(self) -> List[object]:
        """All that is typed or chosen, to tell whether any of it has changed."""
        chosen = (self.heights.currentLayer(), self.cover.currentLayer())
        return [[None if layer is None else layer.source() for layer in chosen], self.outlets.texts(),
                [line.text() for line in (self.curve_number, self.target, self.snap)]]

    def forget(self, removed: List[str]) -> None:
        """A list that loses its layer would take the next one, such as the land cover for the heights."""
        for choice in self.findChildren(QgsMapLayerComboBox):
            if choice.currentLayer() is not None and choice.currentLayer().id() in removed:
                choice.setLayer(None)

    def add_outlet(self, point: QgsPointXY, crs: QgsCoordinateReferenceSystem) -> None:
        terrain = self._terrain()
        rows = self.outlets.texts()
        if not rows:
            self.outlets_crs = terrain.crs()
        try:  # QGIS draws a layer that has no system as if it had the map's
            point = QgsCoordinateTransform(crs, self.outlets_crs, QgsProject.instance()).transform(point)
        except QgsCsException as error:
            raise Refusal(say("This point lies outside the elevation model.")) from error
        if self.outlets_crs == terrain.crs() and not terrain.extent().contains(point):
            raise Refusal(say("This point lies outside the elevation model."))
        names = (say("outlet{}", count) for count in range(1, len(rows) + 2))
        digits = 7 if self.outlets_crs.isGeographic() else 2
        name = next(name for name in names if name not in [row[0] for row in rows])
        self.outlets.fill([*rows, [name, round(point.x(), digits), round(point.y(), digits)]])

    def keys(self, folder: Path, program: Program) -> Keys:
        terrain = self._terrain()
        keys: Keys = {"name": folder.name, "dem": _source_of(terrain, folder, program)["file"]}
        stated = terrain.dataProvider().crs()
        if stated.isValid() and terrain.crs() != stated:
            raise Refusal(say("“{}” was given another coordinate system than that of its file: export it with the "
                              "right one, and choose that.", terrain.name()))
        if terrain.crs().isValid() and not stated.isValid():
            keys["crs"] = _text_of(terrain.crs())
        cover = self.cover.currentLayer()
        if cover is not None:
            keys["land_cover"] = _source_of(cover, folder, program)
            if cover.crs().isValid() and not cover.dataProvider().crs().isValid():
                keys["land_cover"]["crs"] = _text_of(cover.crs())
        elif self.curve_number.text().strip():
            keys["assumed"] = {"curve_number": number(self.curve_number.text(), say("Or one curve number"))}
        else:
            raise Refusal(say("Choose a land cover, or type a curve number."))
        keys["target_area_km2"] = number(self.target.text(), say("Size of the sub-catchments (km²)"))
        if self.snap.text().strip():
            keys["snap_m"] = number(self.snap.text(), say("An outlet may move by (m)"))
        if self.outlets_crs.isValid():
            keys["outlets_crs"] = _text_of(self.outlets_crs)
        keys["outlets"] = [{"id": name, "x": number(x, "X"), "y": number(y, "Y")}
                           for name, x, y in self.outlets.texts()]
        if not keys["outlets"]:
            raise Refusal(say("Click an outlet first."))
        return {**keys, "urban": {"pervious_runoff": True}}

    def show_keys(self, keys: Keys, folder: Path) -> None:
        self.outlets.fill([[outlet["id"], outlet["x"], outlet["y"]] for outlet in keys.get("outlets", [])])
        self.outlets_crs = QgsCoordinateReferenceSystem(keys.get("outlets_crs", ""))
        if not keys:
            return
        self.heights.setLayer(_layer_of({"file": keys["dem"], "crs": keys.get("crs", "")}, folder))
        self.cover.setLayer(_layer_of(keys["land_cover"], folder) if "land_cover" in keys else None)
        self.curve_number.setText(typed(list(keys.get("assumed", {}).values())))
        self.target.setText(typed([keys["target_area_km2"]]))
        self.snap.setText(typed([keys.get("snap_m", "")]))

    def _terrain(self) -> QgsMapLayer:
        if self.heights.currentLayer() is None:
            raise Refusal(say("Add an elevation model to the project, and choose it."))
        return self.heights.currentLayer()
