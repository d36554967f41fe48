"""The foot of the panel: the progress of a run, then what the program said."""

from html import escape
from pathlib import Path
from typing import Callable, Optional

from qgis.PyQt.QtWidgets import QGridLayout, QProgressBar, QPushButton, QTextEdit, QWidget

from .program import Outcome
from .words import say


class Console(QWidget):
    def __init__(self, cancel: Callable[[], None]) -> None:
        super().__init__()
        self.bar = QProgressBar()
        self.cancel_button = QPushButton(say("Cancel"))
        self.cancel_button.clicked.connect(lambda: cancel())
        self.messages = QTextEdit()
        self.messages.setReadOnly(True)
        layout = QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.bar, 0, 0)
        layout.addWidget(self.cancel_button, 0, 1)
        layout.addWidget(self.messages, 1, 0, 1, 2)
        self.set_busy(False)

    def set_busy(self, busy: bool) -> None:
        self.show_progress("", 0)
        self.messages.clear()
        self.bar.setVisible(busy)
        self.cancel_button.setVisible(busy)

    def show_progress(self, label: str, share: float) -> None:
        self.bar.setFormat(label)
        self.bar.setValue(round(100 * share))

    def show_outcome(self, outcome: Outcome, folder: Optional[Path] = None) -> None:
        """Errors and warnings come first, so that they are read before the numbers. Files go without `folder`."""
        def html(text: str) -> str:
            for prefix in (folder.as_posix() + "/", str(folder) + "\\") if folder else ():
                text = text.replace(prefix, "")
            return escape(text)

        errors = [say("Cancelled. The earlier results are as they were.")] if outcome.cancelled else outcome.errors
        self.messages.setHtml("".join([*(f'<p style="color: #c1121f">{html(line)}</p>' for line in errors),
                                       *(f'<p style="color: #a86400">{html(line)}</p>' for line in outcome.warnings),
                                       f"<pre>{html(outcome.summary)}</pre>"]))
