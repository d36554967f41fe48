"""Gradex in QGIS. It writes ordinary study files, runs the program on them, and holds no hydrology."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from qgis.gui import QgisInterface

    from .plugin import Plugin


def classFactory(iface: "QgisInterface") -> "Plugin":
    from .plugin import Plugin
    return Plugin(iface)
