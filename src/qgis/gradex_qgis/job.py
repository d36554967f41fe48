"""One run of the program, as a task of QGIS, so that the window stays alive."""

from typing import Sequence

from qgis.core import QgsTask
from qgis.PyQt.QtCore import pyqtSignal

from .program import Outcome, Program, Word
from .words import Refusal


class Job(QgsTask):
    staged = pyqtSignal(str, float)
    ended = pyqtSignal(object)

    def __init__(self, program: Program, words: Sequence[Word]) -> None:
        super().__init__(f"gradex {words[0]}")
        self.program = program
        self.words = words
        self.outcome = Outcome(cancelled=True)  # it may be cancelled before it starts

    def run(self) -> bool:
        try:
            self.outcome = self.program.run(self.words, self._tell, self.isCanceled)
        except Refusal as refusal:
            self.outcome = Outcome(errors=[str(refusal)])
        return True

    def finished(self, result: bool) -> None:
        self.ended.emit(self.outcome)

    def _tell(self, label: str, share: float) -> None:
        self.setProgress(100 * share)
        self.staged.emit(label, share)
