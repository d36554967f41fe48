"""QGIS runs this as it starts. It ends QGIS with the verdict of the tests."""

import os
import sys
import unittest

from qgis.PyQt.QtCore import QTimer


def run_tests():
    passed = False
    try:
        sys.excepthook = lambda *error: (sys.__excepthook__(*error), os._exit(1))  # QGIS would show a window
        sys.stderr = sys.__stderr__
        tests = unittest.defaultTestLoader.discover(os.environ["GRADEX_QGIS_TESTS"], "*_test.py")
        result = unittest.TextTestRunner(sys.__stderr__, verbosity=2).run(tests)
        passed = result.wasSuccessful() and result.testsRun > 0 and not result.skipped
    finally:
        sys.__stderr__.flush()
        os._exit(0 if passed else 1)


QTimer.singleShot(0, run_tests)
