#!/usr/bin/env python3
"""Checks that each part includes only parts in rows above its own, and that heavy libraries stay where they belong."""

import re
import sys
from pathlib import Path

ROWS: list[list[str]] = [
    ["core"],
    ["platform"],
    ["hydraulics"],
    ["rain", "model", "inference", "terrain"],
    ["frequency", "rating"],
    ["study"],
    ["gis"],
    ["formats"],
    ["input"],
    ["render"],
    ["report"],
    ["cli"],
]
ROW_OF: dict[str, int] = {part: row for row, parts in enumerate(ROWS) for part in parts}
SCIENCE: list[str] = ["core", "hydraulics", "rain", "model", "inference", "terrain", "frequency", "rating", "study"]
# Parts that lie in a higher row, and that a part must not know all the same.
UNKNOWN_TO: dict[str, list[str]] = {
    **{part: ["platform"] for part in SCIENCE},
    "gis": ["study"],
    "formats": ["study"],
    "render": ["hydraulics", "rain", "model", "inference", "terrain", "frequency", "rating", "study", "input"],
}
# The headers of POSIX, Linux and Windows, and the standard one whose working differs between them.
SYSTEM_HEADER: re.Pattern[str] = re.compile(
    r"(sys|linux|asm|net|netinet|arpa)/.+|csignal|"
    r"(aio|dirent|direct|dlfcn|fcntl|fnmatch|ftw|glob|grp|iconv|io|langinfo|libgen|libintl|mqueue|netdb|poll|process|"
    r"pthread|pty|pwd|regex|sched|semaphore|signal|spawn|strings|syslog|termios|ucontext|unistd|utime|wordexp|"
    r"windows|winsock2|shellapi)\.h")


def fault_of(file: Path, header: str, quoted: bool) -> str | None:
    """What is wrong with one include, if anything."""
    public = file.parts[0] == "include"
    part = file.parts[2 if public else 1]
    if quoted:
        other = header.removeprefix("gradex/").split("/")[0]
        if public and not header.startswith("gradex/"):
            return "a public header includes a private one"
        if other != part and (ROW_OF.get(other, len(ROWS)) >= ROW_OF[part] or other in UNKNOWN_TO.get(part, ())):
            return f"{part} may not include {other}"
    elif public and not re.fullmatch(r"[a-z_]+", header):
        return "a public header includes only the standard library"
    elif SYSTEM_HEADER.fullmatch(header) and not (part == "platform" and file.suffix == ".cpp"):
        return "the system's headers belong in the source files of src/platform"
    elif re.match(r"gdal|ogr|cpl_", header) and file.parent != Path("src/gis/gdal"):
        return "GDAL belongs in src/gis/gdal"
    elif re.match(r"boost/|Eigen/", header) and file.suffix == ".hpp":
        return "Boost and Eigen stay out of headers"
    elif header in ("filesystem", "fstream", "iostream") and part in SCIENCE:
        return f"{part} knows no files"
    return None


def main() -> int:
    faults = 0
    for file in sorted([*Path("src").rglob("*.[ch]pp"), *Path("include").rglob("*.hpp")]):
        for number, line in enumerate(file.read_text(encoding="utf-8").splitlines(), 1):
            found = re.match(r'\s*#\s*include\s*(["<])([^">]+)[">]', line)
            if found and (fault := fault_of(file, found[2], found[1] == '"')):
                print(f"{file}:{number}: {fault}")
                faults += 1
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
