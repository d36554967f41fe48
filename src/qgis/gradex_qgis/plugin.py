"""What QGIS loads: the Processing provider, and a button that shows the panel."""

from pathlib import Path
from typing import Optional

from qgis.core import QgsApplication, QgsProject
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QIcon

from .algorithms import Provider
from .edits import follow_edits
from .panel import Panel


class Plugin:
    def __init__(self, iface: QgisInterface) -> None:
        self.iface = iface
        self.provider: Optional[Provider] = None
        self.panel: Optional[Panel] = None

    def initProcessing(self) -> None:
        if self.provider is None:
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()
        follow_edits(QgsProject.instance().mapLayers().values())
        QgsProject.instance().layersAdded.connect(follow_edits)
        self.panel = Panel(self.iface.mapCanvas())
        self.iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.panel)
        action = self.panel.toggleViewAction()
        action.setIcon(QIcon(str(Path(__file__).with_name("icon.svg"))))
        self.iface.addToolBarIcon(action)
        self.iface.addPluginToMenu("Gradex", action)

    def unload(self) -> None:
        if self.panel is not None:
            QgsProject.instance().layersAdded.disconnect(follow_edits)
            self.panel.stop()
            self.iface.removeToolBarIcon(self.panel.toggleViewAction())
            self.iface.removePluginMenu("Gradex", self.panel.toggleViewAction())
            self.iface.removeDockWidget(self.panel)
            self.panel.deleteLater()
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
        self.panel = self.provider = None
