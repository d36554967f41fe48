"""The floods and the hydrographs of a node."""

import math
from pathlib import Path
from typing import List, Optional

from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF
from qgis.PyQt.QtWidgets import (QComboBox, QDialog, QHeaderView, QLabel, QTableWidget, QTableWidgetItem, QVBoxLayout,
                                 QWidget)

from .results import Flood, floods_at
from .words import language, say, shown

# Those of the report.
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555", "#882255", "#999933"]


def _ticks(highest: float) -> List[float]:
    """From zero to the first round value past `highest`."""
    power = 10.0 ** math.floor(math.log10(highest / 6))
    step = next(factor * power for factor in (1, 2, 5, 10) if 6 * factor * power >= highest)
    return [count * step for count in range(math.ceil(highest / step) + 1)]


class Plot(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.floods: List[Flood] = []
        self.setMinimumSize(480, 260)

    def paintEvent(self, event: QPaintEvent) -> None:
        painter = QPainter(self)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(self.rect(), QColor("white"))
        painter.setPen(QColor("black"))
        points = [point for flood in self.floods for point in flood.hydrograph]
        highest = max((flow for _, flow in points), default=0)
        if highest <= 0:
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, say("This node has no hydrograph."))
            return
        times = _ticks(max(hours for hours, flow in points if flow > 0.02 * highest))
        flows = _ticks(highest)
        frame = QRectF(self.rect()).adjusted(56, 28, -20, -44)

        def at(hours: float, flow: float) -> QPointF:
            return QPointF(frame.left() + frame.width() * hours / times[-1],
                           frame.bottom() - frame.height() * flow / flows[-1])

        def write(centre: QPointF, text: str) -> None:
            painter.setPen(QColor("black"))
            painter.drawText(QRectF(centre.x() - 200, centre.y() - 10, 400, 20), Qt.AlignmentFlag.AlignCenter, text)

        mark = "," if language() == "fr" else "."
        for start, end, label, value in (
                *((at(hours, 0), at(hours, flows[-1]), at(hours, 0) + QPointF(0, 12), hours) for hours in times),
                *((at(0, flow), at(times[-1], flow), at(0, flow) - QPointF(26, 0), flow) for flow in flows)):
            painter.setPen(QColor("#d5dce0"))
            painter.drawLine(start, end)
            write(label, f"{value:g}".replace(".", mark))
        write(QPointF(frame.left(), 10), say("Flow (m³/s)"))
        write(QPointF(frame.center().x(), frame.bottom() + 32), say("Hours since the start of the storm"))
        painter.setClipRect(frame)
        for index, flood in enumerate(self.floods):
            painter.setPen(QPen(QColor(COLOURS[index % len(COLOURS)]), 2))
            painter.drawPolyline(QPolygonF([at(*point) for point in flood.hydrograph]))
            painter.drawText(QPointF(frame.right() - 60, frame.top() + 18 * (len(self.floods) - index)), flood.name)


class NodeDialog(QDialog):
    """`nodes` are those near the click, the nearest first: the two sides of a confluence lie one cell apart."""

    def __init__(self, results: Path, nodes: List[str], caution: str, parent: Optional[QWidget]) -> None:
        super().__init__(parent)
        self.results = results
        self.setWindowTitle(say("Floods of a node"))
        self.node = QComboBox()
        self.node.addItems(nodes)
        self.caution = QLabel(caution)
        self.caution.setTextFormat(Qt.TextFormat.PlainText)
        self.caution.setWordWrap(True)
        self.caution.setStyleSheet("background: #fff6e5; color: black; padding: 6px")
        self.table = QTableWidget(0, 3)
        self.table.setHorizontalHeaderLabels([say("Model (m³/s)"), say("Retained (m³/s)"), say("Critical storm")])
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.table.setMaximumHeight(160)
        self.plot = Plot()
        layout = QVBoxLayout(self)
        for widget in (self.node, self.caution, self.table, self.plot):
            layout.addWidget(widget)
        self.caution.setVisible(bool(caution))
        self.node.currentTextChanged.connect(self.show_node)
        self.show_node(nodes[0])

    def show_node(self, node: str) -> None:
        floods = self.plot.floods = floods_at(self.results, node)
        self.table.setRowCount(len(floods))
        self.table.setVerticalHeaderLabels([flood.name for flood in floods])
        for row, flood in enumerate(floods):
            flows = ["–" if flow is None else shown(flow) for flow in (flood.peak_m3s, flood.retained_m3s)]
            for column, text in enumerate([*flows, flood.storm]):
                self.table.setItem(row, column, QTableWidgetItem(text))
        self.table.setColumnHidden(1, all(flood.retained_m3s is None for flood in floods))
        self.plot.update()
