"""Whether the files of a folder are still those that its run.json records."""

import hashlib
import json
from functools import lru_cache
from pathlib import Path
from typing import Any, Dict, List

from .study_files import found_from


def record_of(results: Path) -> Dict[str, Any]:
    """That of the last run into a folder. Its `inputs` and `outputs` give a hash for each file."""
    try:
        return dict(json.loads((results / "run.json").read_text(encoding="utf-8")))
    except (OSError, ValueError):
        return {}


@lru_cache(maxsize=256)
def _hash(file: Path, _size: int, _time: int) -> str:
    """Its size and its time only tell when to read it again."""
    digest = hashlib.sha256()
    with file.open("rb") as stream:
        while piece := stream.read(1 << 20):
            digest.update(piece)
    return digest.hexdigest()


def _is_as_hashed(file: Path, recorded: str) -> bool:
    """QGIS keeps the latest edits of a GeoPackage in a file beside it."""
    pending = file.with_name(file.name + "-wal")
    return (file.is_file() and _hash(file, file.stat().st_size, file.stat().st_mtime_ns) == recorded
            and not (pending.exists() and pending.stat().st_size > 0))


def was_edited(folder: Path) -> bool:
    return any(name.endswith(".gpkg") and (folder / name).exists() and not _is_as_hashed(folder / name, recorded)
               for name, recorded in record_of(folder).get("outputs", {}).items())


def differences(results: Path, file: Path) -> List[str]:
    """What sets the last run into a folder apart from a run of `file` as it stands."""
    record = record_of(results)
    found = [name for name, recorded in record.get("inputs", {}).items()
             if not _is_as_hashed(found_from(file.parent, name), recorded)]
    if Path(record.get("file", file.name)).name != file.name:
        found.append(f"{record['file']} → {file.name}")
    return found + [f"--set {setting}" for setting in record.get("overrides", [])]
