#!/usr/bin/python3
"""Checks the gettext catalogues of src/locale against the source. With --update, first adds the texts that they lack
and drops those that the source no longer has.

Each part of src/ has one catalogue in each language. The check fails on a missing, doubtful or unused translation, on
placeholders that differ from the English, on a text that two parts translate differently, and on a text in the
science that is not in a file of messages.
"""

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import cast

import polib

Key = tuple[str | None, str]

# The rule of each language, as core/messages/catalogue.cpp applies it.
PLURAL_FORMS: dict[str, str] = {"fr": "nplurals=2; plural=(n > 1);"}
KEYWORDS: list[str] = ["tr", "tr_n:1,2", "tr_in:1c,2", "say", "say_", "counted:1,2", "Translatable"]
SCIENCE: list[str] = ["rain", "model", "inference", "terrain", "frequency", "rating", "study"]


def key_of(entry: polib.POEntry) -> Key:
    return entry.msgctxt, entry.msgid


def texts_in(part: Path) -> list[polib.POEntry]:
    """The texts that the source of a part marks for translation."""
    sources = sorted(str(file) for file in part.rglob("*.[ch]pp"))
    command = ["xgettext", "--c++", "--from-code=UTF-8", "--force-po", "--keyword", "--output=-"]
    found = subprocess.run([*command, *(f"--keyword={word}" for word in KEYWORDS), *sources],
                           check=True, capture_output=True, encoding="utf-8")
    return list(polib.pofile(found.stdout))


def placeholders(text: str) -> list[tuple[int, str]]:
    """Which value each placeholder takes, and in what form."""
    found = re.findall(r"\{(\d*)([^{}]*)\}|([{}])", text.replace("{{", "").replace("}}", ""))
    return sorted((int(number or place), form + stray) for place, (number, form, stray) in enumerate(found))


def plural_forms(entry: polib.POEntry) -> dict[int, str]:
    """The library's stubs call this a list."""
    return cast(dict[int, str], entry.msgstr_plural)


def translations(entry: polib.POEntry) -> list[str]:
    return [plural_forms(entry).get(form, "") for form in (0, 1)] if entry.msgid_plural else [entry.msgstr]


def update(file: Path, texts: list[polib.POEntry], known: dict[Key, polib.POEntry]) -> None:
    """Rewrites a catalogue in the order of the source, with the translations that any part has."""
    catalogue = polib.POFile(wrapwidth=120)
    catalogue.metadata = {"Project-Id-Version": "gradex", "Language": file.parent.name, "MIME-Version": "1.0",
                          "Content-Type": "text/plain; charset=UTF-8", "Content-Transfer-Encoding": "8bit",
                          "Plural-Forms": PLURAL_FORMS[file.parent.name]}
    own = {key_of(entry): entry for entry in polib.pofile(str(file))} if file.exists() else {}
    for text in texts:
        before = next((entry for entry in (own.get(key_of(text)), known.get(key_of(text)))
                       if entry and any(translations(entry))), polib.POEntry())
        entry = polib.POEntry(msgctxt=text.msgctxt, msgid=text.msgid, msgid_plural=text.msgid_plural,
                              tcomment=before.tcomment, flags=["fuzzy"] if before.fuzzy else [])
        if text.msgid_plural:
            plural_forms(entry).update(plural_forms(before) or {0: "", 1: ""})
        else:
            entry.msgstr = before.msgstr
        catalogue.append(entry)
    catalogue.save(str(file))


def faults_of(file: Path, texts: list[polib.POEntry], known: dict[Key, polib.POEntry]) -> Iterator[str]:
    catalogue = polib.pofile(str(file)) if file.exists() else polib.POFile()
    if catalogue.metadata.get("Plural-Forms") != PLURAL_FORMS[file.parent.name]:
        yield f"{file}: its Plural-Forms must be: {PLURAL_FORMS[file.parent.name]}"
    entries = {key_of(entry): entry for entry in catalogue if not entry.obsolete}
    for text in texts:
        entry = entries.pop(key_of(text), None)
        if entry is None or entry.fuzzy or entry.msgid_plural != text.msgid_plural or not all(translations(entry)):
            source, line = text.occurrences[0]
            yield f"{source}:{line}: {file} has no translation of: {text.msgid}"
            continue
        for form in [*translations(entry), text.msgid_plural or text.msgid]:
            if placeholders(form) != placeholders(text.msgid):
                yield f"{file}:{entry.linenum}: the placeholders differ from those of the English: {form}"
        if translations(known[key_of(text)]) != translations(entry):
            yield f"{file}:{entry.linenum}: another part translates this otherwise; agree, or use tr_in: {text.msgid}"
    for entry in entries.values():
        yield f"{file}:{entry.linenum}: the source no longer has: {entry.msgid}"


def prose_in_science(part: Path, texts: list[polib.POEntry]) -> Iterator[str]:
    for text in texts if part.name in SCIENCE else []:
        for source, line in text.occurrences:
            if not Path(source).stem.endswith("messages"):
                yield f"{source}:{line}: the science keeps its texts in a messages.hpp beside it"


def all_translated(folder: Path) -> dict[Key, polib.POEntry]:
    return {key_of(entry): entry for file in sorted(folder.glob("*.po")) for entry in polib.pofile(str(file))
            if all(translations(entry))}


def main(arguments: list[str]) -> int:
    parts = {part: texts_in(part) for part in sorted(Path("src").iterdir()) if any(part.rglob("*.[ch]pp"))}
    faults = [fault for part, texts in parts.items() for fault in prose_in_science(part, texts)]
    for language in PLURAL_FORMS:
        folder = Path("src/locale", language)
        files = {folder / f"{part.name}.po": texts for part, texts in parts.items()}
        files = {file: texts for file, texts in files.items() if texts or file.exists()}
        if "--update" in arguments:
            before = all_translated(folder)
            for file, texts in files.items():
                update(file, texts, before)
        known = all_translated(folder)
        faults += [fault for file, texts in files.items() for fault in faults_of(file, texts, known)]
    for fault in faults:
        print(fault)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
