"""The language of QGIS, French or else English, for the plug-in and for the program."""

from qgis.core import QgsApplication

from .french import FRENCH


def language() -> str:
    return "fr" if QgsApplication.locale().startswith("fr") else "en"


def say(english: str, *values: object) -> str:
    return (FRENCH[english] if language() == "fr" else english).format(*values)


def shown(value: float) -> str:
    """With three digits, and all those before the decimal mark."""
    text = f"{value:.0f}" if value >= 100 else f"{value:#.3g}".rstrip(".")
    return text.replace(".", ",") if language() == "fr" else text


class Refusal(Exception):
    """Something that the user can mend. Its text says how."""
