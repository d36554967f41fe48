#!/usr/bin/python3
"""Finds the nested braces that GCC 12 destroys twice. Usage: tools/check_braces.py FILE... -- COMPILER_OPTIONS

In `Outer{{text}, may_throw()}`, if the second member throws, GCC 12 destroys what the inner braces hold once member by
member and once as a whole: a double free. `Outer{Inner{text}, may_throw()}` is sound.
"""

import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

MOST_MEMBERS = 32
# The standard classes that own memory, and have no destructor of their own to show it.
OWNERS = ("map", "set", "unordered_map", "shared_ptr", "function", "path")


def query() -> list[str]:
    """For clang-query: an aggregate in which bare braces that own something come before a member that may throw."""
    names = ", ".join(f'"{name}"' for name in OWNERS)
    commands = [
        "set output diag",
        "let aggregate hasType(hasUnqualifiedDesugaredType(recordType()))",
        f"let owner0 cxxRecordDecl(anyOf(hasAnyName({names}), has(cxxDestructorDecl(isUserProvided()))))",
    ]
    for depth in range(1, 4):  # a class owns memory if a member does, or what it is a template of
        held = f"hasUnqualifiedDesugaredType(recordType(hasDeclaration(owner{depth - 1})))"
        commands.append(f"let owner{depth} cxxRecordDecl(anyOf(owner0, has(fieldDecl(hasType({held}))), "
                        f"classTemplateSpecializationDecl(hasAnyTemplateArgument(refersToType({held})))))")
    commands += [
        "let owning hasType(hasUnqualifiedDesugaredType(recordType(hasDeclaration(owner3))))",
        "let made cxxConstructExpr(hasAnyArgument(unless(cxxDefaultArgExpr())))",
        # Clang 14 has no matcher for the default value of a member, which is the one other kind of leaf.
        "let default expr(owning, unless(anyOf(has(expr()), declRefExpr(), cxxConstructExpr(), initListExpr(),"
        " implicitValueInitExpr(), cxxDefaultArgExpr())))",
        "let filled expr(owning, anyOf(made, callExpr(), default))",
        "let braces expr(owning, anyOf(initListExpr(hasDescendant(filled)),"
        " expr(default, hasType(cxxRecordDecl(unless(has(cxxConstructorDecl(unless(isImplicit())))))))))",
        "let promised hasDeclaration(functionDecl(isNoThrow()))",
        "let risk expr(anyOf(cxxThrowExpr(), cxxNewExpr(), callExpr(unless(promised)),"
        " cxxConstructExpr(made, unless(promised)), default))",
        "let throws expr(anyOf(risk, hasDescendant(risk)))",
    ]
    pairs = []
    for first in range(MOST_MEMBERS - 1):
        later = ", ".join(f"hasInit({member}, throws)" for member in range(first + 1, MOST_MEMBERS + 1))
        pairs.append(f'allOf(hasInit({first}, braces), anyOf({later}))')
    commands.append(f"match initListExpr(unless(isExpansionInSystemHeader()), aggregate, anyOf({', '.join(pairs)}))")
    return [word for command in commands for word in ("-c", command)]


def places(file: str, options: list[str]) -> set[str]:
    done = subprocess.run(["clang-query", *query(), file, "--", *options], capture_output=True, text=True, check=False)
    if done.returncode or not re.search(r"^\d+ match(es)?\.$", done.stdout, re.MULTILINE):
        sys.exit(f"clang-query failed on {file}:\n{done.stdout}{done.stderr}")
    return set(re.findall(r'^(.+:\d+):\d+: note: "root" binds here', done.stdout, re.MULTILINE))


def main() -> int:
    parting = sys.argv.index("--")
    files, options = sys.argv[1:parting], sys.argv[parting + 1:]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        found = sorted(set().union(*pool.map(lambda file: places(file, options), files)))
    for place in found:
        print(f"{os.path.relpath(place)}: "
              "GCC 12 destroys the inner braces twice if a later member throws: name their type")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
