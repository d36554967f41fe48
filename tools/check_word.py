#!/usr/bin/env python3
"""Lists what would make Word refuse a report: broken parts, links, styles, lists, bookmarks and fields, and elements
out of the order of ECMA-376. With --pdf, LibreOffice then turns each into a PDF file beside it, whose contents must
give page numbers. Usage: check_word.py [--pdf] FILE.docx...
"""

import posixpath
import re
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
R = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}"
# Of the children that a report writes.
ORDERS: dict[str, list[str]] = {
    "pPr": "pStyle keepNext keepLines pageBreakBefore widowControl numPr pBdr shd tabs spacing ind jc".split(),
    "rPr": "rFonts b caps noProof color sz lang".split(),
    "tblPr": "tblStyle tblW tblBorders tblCellMar tblLook".split(),
    "tcPr": "tcW tcBorders shd vAlign".split(),
    "style": "name basedOn next qFormat pPr rPr tblPr tblStylePr".split(),
    "tbl": "tblPr tblGrid tr".split(),
    "numbering": "abstractNum num".split(),
    "settings": "zoom defaultTabStop updateFields compat rsids themeFontLang".split(),
}


def package_faults(trees: dict[str, Element], names: list[str]) -> Iterator[str]:
    """Every part has a type, and every link leads to a part."""
    types = trees["[Content_Types].xml"]
    typed = {entry.get("PartName") or entry.get("Extension") for entry in types}
    yield from (f"{name} has no type" for name in names if not {"/" + name, name.rpartition(".")[2]} & typed)
    for name, tree in trees.items():
        folder, file = posixpath.split(name)
        if name.endswith(".rels"):
            for link in tree:
                target = posixpath.normpath(posixpath.join(posixpath.dirname(folder), link.get("Target", "")))
                if link.get("TargetMode") != "External" and target.lstrip("/") not in names:
                    yield f"{name} links to {target}, which is absent"
            continue
        ids = [link.get("Id") for link in trees.get(f"{folder}/_rels/{file}.rels", Element(""))]
        used = {value for element in tree.iter() for key, value in element.items() if key.startswith(R)}
        yield from (f"{name} needs one link {link}" for link in used if ids.count(link) != 1)


def order_faults(tree: Element) -> Iterator[str]:
    for parent, order in ORDERS.items():
        for element in tree.iter(W + parent):
            ranks = [order.index(name) for child in element if (name := child.tag.removeprefix(W)) in order]
            if ranks != sorted(ranks):
                yield f"the children of {parent} are out of order"


def body_faults(trees: dict[str, Element]) -> Iterator[str]:
    def values(element: str, attribute: str) -> list[str]:
        return [found.get(W + attribute, "") for tree in trees.values() for found in tree.iter(W + element)]

    for users, defined in (("pStyle tblStyle basedOn next", values("style", "styleId")),
                           ("numId", ["0", *values("num", "numId")]),
                           ("abstractNumId", values("abstractNum", "abstractNumId"))):
        for user in users.split():
            yield from (f"{user} {name} is not defined once" for name in set(values(user, "val"))
                        if defined.count(name) != 1)
    yield from (f"there is no bookmark {name}" for name in values("hyperlink", "anchor")
                if name not in values("bookmarkStart", "name"))
    marks = values("fldChar", "fldCharType")
    if marks.count("begin") != marks.count("end"):
        yield "a field is not closed"
    for table in (table for tree in trees.values() for table in tree.iter(W + "tbl")):
        columns = len(table.findall(f"{W}tblGrid/{W}gridCol"))
        if any(len(row.findall(W + "tc")) != columns for row in table.findall(W + "tr")):
            yield "a row does not fit its table"


def faults_of(file: Path) -> Iterator[str]:
    with zipfile.ZipFile(file) as package:
        names = package.namelist()
        try:
            trees = {name: ElementTree.fromstring(package.read(name)) for name in names
                     if name.endswith((".xml", ".rels", ".svg"))}
        except ElementTree.ParseError as error:
            yield f"a part is not XML: {error}"
            return
    yield from package_faults(trees, names)
    yield from body_faults(trees)
    for tree in trees.values():
        yield from order_faults(tree)


def printing_faults(files: list[Path]) -> Iterator[str]:
    """The files lie in one folder, so that LibreOffice starts once."""
    with tempfile.TemporaryDirectory() as profile:
        subprocess.run(["soffice", f"-env:UserInstallation={Path(profile).as_uri()}", "--headless",
                        "--convert-to", "pdf", "--outdir", str(files[0].parent), *map(str, files)],
                       check=True, capture_output=True)
    for file in files:
        text = subprocess.run(["pdftotext", "-layout", str(file.with_suffix(".pdf")), "-"], capture_output=True,
                              text=True, check=False).stdout
        pages = re.findall(r"\.{6,} *(\d*)$", text, re.MULTILINE)
        if not pages or not all(pages):
            yield f"{file}: LibreOffice gives no PDF file, or contents without page numbers"


def main() -> int:
    files = [Path(argument) for argument in sys.argv[1:] if argument != "--pdf"]
    faults = [f"{file}: {fault}" for file in files for fault in faults_of(file)]
    if "--pdf" in sys.argv:
        faults += printing_faults(files)
    for fault in faults:
        print(fault)
    return 1 if faults or not files else 0


if __name__ == "__main__":
    sys.exit(main())
