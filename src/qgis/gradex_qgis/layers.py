"""The layers of a study in the project. They come with the styles that the program gave them."""

from pathlib import Path
from typing import List, Optional, Tuple

from qgis.core import QgsLayerTreeGroup, QgsProject, QgsVectorLayer

from .records import record_of
from .words import Refusal, say

ROLE = "gradex/layer"
FILES = ("catchment.gpkg", "design.gpkg")


def layer_sources(folder: Path) -> List[Tuple[str, str]]:
    """The titles and sources of the layers that the last command wrote in a folder, from the bottom up."""
    written = record_of(folder).get("outputs", {})
    titles = {"subcatchments": say("Sub-catchments"), "reaches": say("Reaches"), "nodes": say("Nodes")}
    return [(title, f"{folder / file}|layername={name}") for file in FILES
            if file in written and (folder / file).exists() for name, title in titles.items()]


def _file_of(layer: QgsVectorLayer) -> Path:
    return Path(layer.source().partition("|")[0])


def study_in_project() -> Optional[Path]:
    """The folder of the topmost study that the panel put in the project."""
    return next((_file_of(node.layer()).parent.parent for node in QgsProject.instance().layerTreeRoot().findLayers()
                 if node.layer() is not None and node.layer().customProperty(ROLE)), None)


def group_of(folder: Path) -> Optional[QgsLayerTreeGroup]:
    """By its layers, since a project may have moved with its folder."""
    nodes = (QgsProject.instance().layerTreeRoot().findLayer(layer) for layer in layers_in(folder))
    return next((node.parent() for node in nodes if node is not None and node.parent().customProperty(ROLE)), None)


def layers_in(folder: Path) -> List[QgsVectorLayer]:
    return [layer for layer in QgsProject.instance().mapLayers().values() if isinstance(layer, QgsVectorLayer)
            and _file_of(layer).parent == folder and _file_of(layer).name in FILES]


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
        if group.customProperty(ROLE) and not group.children():
            project.layerTreeRoot().removeChildNode(group)


def open_layers(folder: Path, title: str, visible: bool = True) -> None:
    """Those that the project does not hold already."""
    project = QgsProject.instance()
    for name, source in layer_sources(folder):
        role = source.rpartition("=")[2]
        if layer_named(folder, role) is not None:
            continue
        group = group_of(folder)
        if group is None:
            group = project.layerTreeRoot().insertGroup(0, title)
            group.setCustomProperty(ROLE, True)
            group.setItemVisibilityChecked(visible)
        layer = QgsVectorLayer(source, name, "ogr")
        layer.setCustomProperty(ROLE, role)
        layer.setReadOnly("design.gpkg|" in source)
        project.addMapLayer(layer, False)
        group.insertLayer(0, layer)
