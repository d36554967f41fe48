"""Finds the gradex program, and runs it as a process: its library would shut the network drivers of QGIS's GDAL."""

import json
import os
import shutil
import subprocess
import sys
import threading
import time
from dataclasses import dataclass, field
from pathlib import Path, PurePath
from typing import IO, Callable, List, Optional, Sequence, Union

from qgis.core import QgsSettings

from . import wsl
from .words import Refusal, language, say

SETTING = "gradex/program"
NO_WINDOW: int = getattr(subprocess, "CREATE_NO_WINDOW", 0)
# QGIS points these at its own GDAL, which on Windows is not that of the program.
QGIS_OWN = ("GDAL_DATA", "GDAL_DRIVER_PATH", "PROJ_LIB", "PROJ_DATA")
PATIENCE_S = 20

Word = Union[str, PurePath]


@dataclass
class Outcome:
    """Results may have been written in spite of errors, when only some stations or fits failed."""

    written: bool = False
    cancelled: bool = False
    summary: str = ""
    warnings: List[str] = field(default_factory=list)
    errors: List[str] = field(default_factory=list)


@dataclass
class Program:
    path: str
    # The command that leads into WSL, for a program that lies there.
    launcher: Optional[str] = None

    def sees(self, path: PurePath) -> str:
        """An absolute path, as the program names it."""
        return wsl.to_linux(str(path)) if self.launcher else str(path)

    def run(self, words: Sequence[Word], progress: Callable[[str, float], None],
            cancelled: Callable[[], bool]) -> Outcome:
        line = [self.launcher, "--exec", self.path] if self.launcher else [self.path]
        line += [self.sees(word) if isinstance(word, PurePath) else word for word in words]
        outcome = Outcome()
        if words[0] != "reference":
            line += ["--lang", language(), "--progress", "lines", "--cancel-on-stdin"]
        environment = {name: value for name, value in os.environ.items()
                       if sys.platform != "win32" or name not in QGIS_OWN}
        try:
            process = subprocess.Popen(line, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                                       bufsize=0, env=environment, creationflags=NO_WINDOW)
        except OSError as error:
            raise Refusal(say("Gradex cannot be started from {}: {}", self.path, error.strerror)) from error
        with process:
            readers = [threading.Thread(target=self._read_summary, args=(process.stdout, outcome)),
                       threading.Thread(target=self._read_messages, args=(process.stderr, outcome, progress))]
            for reader in readers:
                reader.start()
            killed = _wait(process, cancelled)
            for reader in readers:
                reader.join()
        outcome.cancelled = outcome.cancelled or killed
        if process.returncode != 0 and not outcome.cancelled and not outcome.errors:
            outcome.errors.append(say("Gradex stopped with the status {}. {}", process.returncode, outcome.summary))
        return outcome

    def _text(self, raw: bytes) -> str:
        text = raw.replace(b"\0", b"").decode("utf-8", "replace").replace("\r", "")  # WSL's own errors are UTF-16
        return wsl.in_windows_terms(text) if self.launcher else text

    def _read_summary(self, stream: IO[bytes], outcome: Outcome) -> None:
        outcome.summary = self._text(stream.read())

    def _read_messages(self, stream: IO[bytes], outcome: Outcome, progress: Callable[[str, float], None]) -> None:
        for line in map(self._text, stream):
            if line.startswith("{") and line.endswith("}\n"):
                told = json.loads(line)
                outcome.written = told["state"] == "done"
                outcome.cancelled = told["state"] == "cancelled"
                if told["state"] == "running":
                    progress(told["label"], told["share"])
            elif line.strip():
                is_warning = any(mark in ": " + line for mark in (": warning: ", ": avertissement : "))
                (outcome.warnings if is_warning else outcome.errors).append(line.strip())


def _wait(process: "subprocess.Popen[bytes]", cancelled: Callable[[], bool]) -> bool:
    """Says whether the program had to be killed, for not hearing a cancel."""
    deadline: Optional[float] = None
    while process.poll() is None:
        time.sleep(0.02)
        if deadline is None and cancelled() and process.stdin is not None:
            deadline = time.monotonic() + PATIENCE_S
            try:
                process.stdin.write(b"cancel\n")
            except OSError:  # it has just ended
                pass
        elif deadline is not None and time.monotonic() > deadline:
            process.kill()
            return True
    return False


def _in_wsl(launcher: str) -> str:
    try:
        found = subprocess.run([launcher, "--exec", "sh", "-lc", "command -v gradex"], stdin=subprocess.DEVNULL,
                               capture_output=True, timeout=60, creationflags=NO_WINDOW, check=True)
    except (OSError, subprocess.SubprocessError):
        return ""
    return found.stdout.decode("utf-8", "replace").strip().rpartition("\n")[2]


def find_program(on_windows: bool = sys.platform == "win32") -> Program:
    """The one that the user chose; else on the path; else, on Windows, where MSYS2 puts it, or in WSL."""
    chosen = str(QgsSettings().value(SETTING, "")).strip().strip('"')
    launcher = shutil.which("wsl.exe") if on_windows else None
    if chosen.replace("/", "\\").lower().startswith("\\\\wsl"):
        chosen = wsl.to_linux(chosen)
    if chosen:
        return Program(chosen, launcher if chosen.startswith("/") else None)
    folders = ["C:/msys64/ucrt64/bin", os.environ.get("ProgramFiles", "C:") + "/Gradex/bin"] if on_windows else [
        str(Path.home() / ".local/bin")]
    name = "gradex.exe" if on_windows else "gradex"
    native = shutil.which(name) or shutil.which(name, path=os.pathsep.join(folders))
    if native:
        return Program(native)
    if launcher and (inside := _in_wsl(launcher)):
        return Program(inside, launcher)
    raise Refusal(say("The gradex program was not found. Install it, or give its path in the Gradex panel."))
