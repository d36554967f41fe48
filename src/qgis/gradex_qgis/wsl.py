"""Paths between Windows and its subsystem for Linux, whose drives are taken to be under /mnt."""

import re
from pathlib import PureWindowsPath

from .words import Refusal, say


def to_linux(path: str) -> str:
    windows = PureWindowsPath(path.replace("\\\\?\\", "", 1))
    inside = "/".join(windows.parts[1:])
    if re.fullmatch(r"[A-Za-z]:", windows.drive):
        return f"/mnt/{windows.drive[0].lower()}/{inside}"
    if re.match(r"\\\\wsl(\$|\.localhost)\\", windows.drive, re.IGNORECASE):
        return "/" + inside
    raise Refusal(say("WSL cannot reach {}: copy it to a disk of this computer.", path))


def to_windows(path: str) -> str:
    """One that lies outside the drives stays as it is."""
    return re.sub(r"^/mnt/([a-z])/", lambda found: found[1].upper() + ":/", path)


def in_windows_terms(message: str) -> str:
    return re.sub(r"(?<![\w/])/mnt/[a-z]/", lambda found: to_windows(found[0]), message)
