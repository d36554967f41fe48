"""The YAML files that the forms write. One that someone else wrote or edited is never written over."""

import hashlib
import os
from pathlib import Path
from typing import Any, Dict, Optional

import yaml

from . import wsl
from .program import Program
from .words import Refusal, say

Keys = Dict[str, Any]
HEADING = "# Written by the QGIS plug-in. Once edited by hand, it is run as it is. "


def _seal(body: str) -> str:
    return HEADING + hashlib.sha256(body.encode()).hexdigest()[:12]


def read_own(file: Path) -> Optional[Keys]:
    """Empty if there is no such file yet, and None if it is the user's."""
    if not file.exists():
        return {}
    heading, _, body = file.read_text(encoding="utf-8", errors="replace").partition("\n")
    return dict(yaml.safe_load(body)) if heading == _seal(body) else None


def write_whole(file: Path, text: str) -> None:
    draft = file.with_name(f".{file.name}.draft")
    try:
        draft.write_bytes(text.encode())
        draft.replace(file)
    except OSError as error:
        raise Refusal(say("{} cannot be written: {}", file, error.strerror)) from error


def write_own(file: Path, keys: Keys) -> None:
    if read_own(file) is None:
        raise Refusal(say("{} was edited by hand, and is left as it is.", file.name))
    body = yaml.safe_dump({"format": 1, **keys}, allow_unicode=True, sort_keys=False, default_flow_style=None,
                          width=120)
    write_whole(file, _seal(body) + "\n" + body)


def named_from(folder: Path, file: Path, program: Program) -> str:
    """A relative path holds on Windows and in WSL alike, but there is none to another disk."""
    try:
        return Path(os.path.relpath(file.resolve(), folder.resolve())).as_posix()
    except ValueError:
        return program.sees(file)


def found_from(folder: Path, name: str) -> Path:
    return (folder / (wsl.to_windows(name) if os.name == "nt" else name)).resolve()
