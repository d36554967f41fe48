"""The layers of a study in the project. They come with the styles that the program gave them."""

from pathlib import Path
from typing import List, Optional, Tuple

from qgis.core import NULL, QgsDistanceArea, QgsGeometry, QgsProject, QgsUnitTypes, QgsVectorLayer

from .results import is_as_hashed, record_of
from .words import Refusal, say

ROLE = "gradex/layer"


def layer_sources(folder: Path) -> List[Tuple[str, str]]:
    """The titles and sources of the layers that the last command wrote in a folder, from the bottom up."""
    written = record_of(folder, "outputs")
    titles = {"subcatchments": say("Sub-catchments"), "reaches": say("Reaches"), "nodes": say("Nodes")}
    return [(title, f"{folder / file}|layername={name}") for file in ("catchment.gpkg", "design.gpkg")
            if file in written and (folder / file).exists() for name, title in titles.items()]


def was_edited(folder: Path) -> bool:
    return any(name.endswith(".gpkg") and (folder / name).exists() and not is_as_hashed(folder / name, recorded)
               for name, recorded in record_of(folder, "outputs").items())


def layers_in(folder: Path) -> List[QgsVectorLayer]:
    return [layer for layer in QgsProject.instance().mapLayers().values() if isinstance(layer, QgsVectorLayer)
            and Path(layer.source().partition("|")[0]).parent == folder and ".gpkg" in layer.source()]


def layer_named(folder: Path, name: str) -> Optional[QgsVectorLayer]:
    return next((layer for layer in layers_in(folder) if layer.customProperty(ROLE) == name), None)


def close_layers(folder: Path) -> None:
    """Saves their edits first. Windows replaces no file that is open, and WSL would not see pending edits."""
    for layer in layers_in(folder):
        if layer.isEditable() and not layer.commitChanges():
            raise Refusal(say("The edits of “{}” cannot be saved: {}", layer.name(), " ".join(layer.commitErrors())))
    project = QgsProject.instance()
    project.removeMapLayers([layer.id() for layer in layers_in(folder)])
    for group in project.layerTreeRoot().findGroups():
        if group.customProperty(ROLE) == str(folder) and not group.children():
            project.layerTreeRoot().removeChildNode(group)


def open_layers(folder: Path, title: str, visible: bool = True) -> None:
    """Those that a saved project holds already are only watched again."""
    project = QgsProject.instance()
    if layer_named(folder, "nodes") is None and layer_sources(folder):
        group = project.layerTreeRoot().insertGroup(0, title)
        group.setCustomProperty(ROLE, str(folder))
        for name, source in layer_sources(folder):
            layer = QgsVectorLayer(source, name, "ogr")
            layer.setCustomProperty(ROLE, source.rpartition("=")[2])
            layer.setReadOnly("design.gpkg|" in source)
            project.addMapLayer(layer, False)
            group.insertLayer(0, layer)
        group.setItemVisibilityChecked(visible)
    land = layer_named(folder, "subcatchments")
    if land is not None and "j_mm" in land.fields().names() and not land.property("watched"):
        land.setProperty("watched", True)
        _follow_edits(land)


def _follow_edits(land: QgsVectorLayer) -> None:
    """The model reads the area from its column, and J before the curve number: an edit must not be lost behind them."""
    def on_value(feature: int, column: int, value: object) -> None:
        other = {"curve_number": "j_mm", "j_mm": "curve_number"}.get(land.fields().at(column).name())
        if other is not None and value not in (None, NULL) and is_the_users():
            land.changeAttributeValue(feature, land.fields().indexOf(other), NULL)

    def on_shape(feature: int, shape: QgsGeometry) -> None:
        if not is_the_users():
            return
        measure = QgsDistanceArea()
        measure.setSourceCrs(land.crs(), QgsProject.instance().transformContext())
        measure.setEllipsoid(land.crs().ellipsoidAcronym() if land.crs().isGeographic() else "NONE")
        area_km2 = measure.convertAreaMeasurement(measure.measureArea(shape), QgsUnitTypes.AreaSquareKilometers)
        land.changeAttributeValue(feature, land.fields().indexOf("area_km2"), area_km2)

    def is_the_users() -> bool:
        """An undo or a redo tells of its changes too, and must add none."""
        return bool(land.isEditCommandActive())

    land.attributeValueChanged.connect(on_value)
    land.geometryChanged.connect(on_shape)
