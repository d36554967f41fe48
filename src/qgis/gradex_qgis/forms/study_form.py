"""study.yaml: the rain, the return periods and the storms, with the methods that need no gauge."""

from pathlib import Path
from typing import List

from qgis.gui import QgsFileWidget
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLineEdit, QStackedWidget, QWidget

from ..program import Program
from ..study_files import Keys, found_from, named_from, write_whole
from ..words import Refusal, say
from .fields import Grid, number, numbers, typed

MONTANA_KEYS = ("return_period", "from_minutes", "to_minutes", "a", "b")
DEPTHS_FILE = "rain-from-form.csv"
DEPTHS_HEADER = "duration_minutes,return_period,depth_mm"
MONTANA_DEPTH, MONTANA_INTENSITY, DEPTHS, FILE = range(4)


def _depth_lines(folder: Path) -> List[str]:
    own = folder / DEPTHS_FILE
    return own.read_text(encoding="utf-8", errors="replace").splitlines() if own.exists() else []


class StudyForm(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.name = QLineEdit()
        self.periods = QLineEdit("10 30 100")
        self.source = QComboBox()
        self.source.addItems([say("Montana: mm = a t^(1−b), t in min"), say("Montana: mm/h = a t^−b, t in min"),
                              say("Depths"), say("A table in a file")])
        self.montana = Grid([say("Years"), say("From (min)"), say("To (min)"), "a", "b"])
        self.depths = Grid([say("Duration (min)"), say("Years"), say("Depth (mm)")])
        self.depths_as_saved: List[str] = []
        self.file = QgsFileWidget()
        rain = QStackedWidget()
        for widget in (self.montana, self.depths, self.file):
            rain.addWidget(widget)
        self.source.currentIndexChanged.connect(lambda source: rain.setCurrentIndex(max(source - 1, 0)))
        self.total = QLineEdit("12")
        self.intense = QLineEdit("15 30 60 120 240 360")
        self.abated = QCheckBox(say("Abate the rain over the area of each node"))
        self.formula = QComboBox()
        for formula in ("Passini", "Ventura", "Giandotti", "Kirpich"):
            self.formula.addItem(formula, formula.lower())
        self.celerity = QLineEdit("1")
        layout = QFormLayout(self)
        layout.addRow(say("Title"), self.name)
        layout.addRow(say("Return periods (years)"), self.periods)
        layout.addRow(say("Rain"), self.source)
        layout.addRow(rain)
        layout.addRow(say("Length of the storms (h)"), self.total)
        layout.addRow(say("Their intense periods (min)"), self.intense)
        layout.addRow(self.abated)
        layout.addRow(say("Time of concentration"), self.formula)
        layout.addRow(say("Celerity in the reaches (m/s)"), self.celerity)

    def keys(self, folder: Path, program: Program) -> Keys:
        intense = [minutes / 60 for minutes in numbers(self.intense.text(), say("Their intense periods (min)"))]
        return {"name": self.name.text().strip() or folder.name,
                "catchment": "catchment/catchment-gpkg.yaml",
                "return_periods": numbers(self.periods.text(), say("Return periods (years)")),
                "rain": {"zones": {"basin": self._zone(folder, program)},
                         "abatement": {"by_node": True} if self.abated.isChecked() else {"area_km2": 0}},
                "storms": [{"shape": "double_triangle",
                            "total_hours": number(self.total.text(), say("Length of the storms (h)")),
                            "intense_hours": intense}],
                "rural": {"loss": "curve_number", "transfer": "scs", "tc_formula": self.formula.currentData()},
                "routing": {"method": "lag",
                            "celerity_m_s": number(self.celerity.text(), say("Celerity in the reaches (m/s)"))},
                "hydrographs": "all"}

    def write_depths(self, folder: Path) -> None:
        if self.source.currentIndex() == DEPTHS:
            if _depth_lines(folder) not in ([], self.depths_as_saved):
                self.source.setCurrentIndex(FILE)
                self.file.setFilePath(str(folder / DEPTHS_FILE))
                raise Refusal(say("{} was edited by hand. The form now names it: run again to use it, or delete it.",
                                  DEPTHS_FILE))
            lines = [DEPTHS_HEADER, *(",".join(map(str, row)) for row in self.depths.values())]
            write_whole(folder / DEPTHS_FILE, "\n".join([*lines, ""]))
            self.depths_as_saved = lines

    def state(self) -> List[object]:
        """All that is typed, to tell whether any of it has changed."""
        return [[line.text() for line in (self.periods, self.total, self.intense, self.celerity)],
                self.source.currentIndex(), self.montana.texts(), self.depths.texts(), self.file.filePath(),
                self.abated.isChecked(), self.formula.currentIndex()]

    def show_keys(self, keys: Keys, folder: Path) -> None:
        self.name.setText(keys.get("name", ""))
        zone = keys["rain"]["zones"]["basin"] if keys else {}
        self.montana.fill([[law[key] for key in MONTANA_KEYS] for law in zone.get("montana", [])])
        self.depths.fill([])
        self.file.setFilePath("")
        if not keys:
            return
        lines = self.depths_as_saved = _depth_lines(folder)
        if "montana" in zone:
            self.source.setCurrentIndex(MONTANA_DEPTH if zone["montana"][0]["form"] == "depth" else MONTANA_INTENSITY)
        elif zone["table"] == DEPTHS_FILE and lines[:1] == [DEPTHS_HEADER]:
            self.source.setCurrentIndex(DEPTHS)
            self.depths.fill([line.split(",") for line in lines[1:]])
        else:
            self.source.setCurrentIndex(FILE)
            self.file.setFilePath(str(found_from(folder, zone["table"])))
        self.periods.setText(typed(keys["return_periods"]))
        self.total.setText(typed([keys["storms"][0]["total_hours"]]))
        self.intense.setText(typed([60.0 * hours for hours in keys["storms"][0]["intense_hours"]]))
        self.abated.setChecked("by_node" in keys["rain"]["abatement"])
        self.formula.setCurrentIndex(self.formula.findData(keys["rural"]["tc_formula"]))
        self.celerity.setText(typed([keys["routing"]["celerity_m_s"]]))

    def _zone(self, folder: Path, program: Program) -> Keys:
        source = self.source.currentIndex()
        if source == FILE and self.file.filePath():
            return {"table": named_from(folder, folder / self.file.filePath(), program)}
        if source == DEPTHS and self.depths.values():
            return {"table": DEPTHS_FILE}
        if source < DEPTHS and self.montana.values():
            form = "depth" if source == MONTANA_DEPTH else "intensity"
            return {"montana": [{**dict(zip(MONTANA_KEYS, row)), "form": form} for row in self.montana.values()]}
        raise Refusal(say("Give the rain."))
