"""The model reads the area from its column, and J before the curve number: an edit must not be lost behind them."""

from typing import Dict, Iterable

from qgis.core import NULL, QgsDistanceArea, QgsGeometry, QgsMapLayer, QgsProject, QgsUnitTypes, QgsVectorLayer

OTHER = {"curve_number": "j_mm", "j_mm": "curve_number"}
# Python would collect a layer's wrapper that nothing holds, and its connections with it.
FOLLOWED: Dict[int, QgsVectorLayer] = {}


def follow_edits(layers: Iterable[QgsMapLayer]) -> None:
    """Of those that are sub-catchments cut by `delineate`, however they came into the project."""
    for layer in layers:
        if (isinstance(layer, QgsVectorLayer) and "catchment.gpkg|layername=subcatchments" in layer.source()
                and {"area_km2", *OTHER} <= set(layer.fields().names()) and id(layer) not in FOLLOWED):
            _follow(layer)


def _follow(land: QgsVectorLayer) -> None:
    def column(name: str) -> int:
        return int(land.fields().indexOf(name))

    def measure(feature: int, shape: QgsGeometry) -> None:
        ruler = QgsDistanceArea()
        ruler.setSourceCrs(land.crs(), QgsProject.instance().transformContext())
        ruler.setEllipsoid(land.crs().ellipsoidAcronym() if land.crs().isGeographic() else "NONE")
        area_km2 = ruler.convertAreaMeasurement(ruler.measureArea(shape), QgsUnitTypes.AreaSquareKilometers)
        land.changeAttributeValue(feature, column("area_km2"), area_km2)

    # An undo or a redo tells of its changes too, outside any command, and must add none.
    def on_value(feature: int, changed: int, value: object) -> None:
        other = OTHER.get(land.fields().at(changed).name())
        if other is not None and value not in (None, NULL) and land.isEditCommandActive():
            land.changeAttributeValue(feature, column(other), NULL)

    def on_shape(feature: int, shape: QgsGeometry) -> None:
        if land.isEditCommandActive():
            measure(feature, shape)

    def before_saving() -> None:
        """For the edits of a script, and for the pieces of a split, which come with the area of their parent."""
        edits = land.editBuffer()
        values = edits.changedAttributeValues()
        for feature, changed in values.items():
            for name, other in OTHER.items():
                if changed.get(column(name)) not in (None, NULL) and column(other) not in changed:
                    land.changeAttributeValue(feature, column(other), NULL)
        areas = [(one.id(), one["area_km2"]) for one in (*land.dataProvider().getFeatures(), *land.getFeatures())]
        for feature, added in edits.addedFeatures().items():
            inherited = [area for owner, area in areas if owner != feature]
            if added.hasGeometry() and added["area_km2"] in (None, NULL, *inherited):
                measure(feature, added.geometry())
        for feature, shape in edits.changedGeometries().items():
            if column("area_km2") not in values.get(feature, {}):
                measure(feature, shape)

    FOLLOWED[id(land)] = land
    land.willBeDeleted.connect(lambda: FOLLOWED.pop(id(land), None))
    land.attributeValueChanged.connect(on_value)
    land.geometryChanged.connect(on_shape)
    land.beforeCommitChanges.connect(lambda *_: before_saving())
