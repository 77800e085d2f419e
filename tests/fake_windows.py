"""Runs xlwings' real Windows code on any system, with only pywin32 faked.

Standard input holds [name, arguments] pairs as JSON; each goes through `call_udf`.
"""

import asyncio  # noqa: F401  These choose their platform on import, so they go first.
import concurrent.futures.thread  # noqa: F401
import ctypes
import datetime
import io
import json
import sys
import types
from unittest.mock import MagicMock

import numpy  # noqa: F401
import openpyxl  # noqa: F401

PYWIN32 = (
    *("pythoncom", "pywintypes", "win32api", "win32con", "win32event", "win32gui", "win32process"),
    *("win32timezone", "win32com", "win32com.client", "win32com.server", "win32com.server.util"),
    *("win32com.server.dispatcher", "win32com.server.policy"),
)


def import_xlwings_as_on_windows():
    sys.modules.update({name: MagicMock() for name in PYWIN32})
    sys.modules.update(dict.fromkeys(("pandas", "matplotlib", "PIL")))
    sys.modules["pywintypes"].TimeType = datetime.datetime
    for name in ("CDispatch", "CoClassBaseClass", "DispatchBaseClass"):
        setattr(sys.modules["win32com.client"], name, type(name, (), {}))
    sys.modules["pythoncom"].__file__ = "pythoncom.dll"
    ctypes.oledll = ctypes.windll = ctypes.PyDLL = MagicMock()
    platform, sys.platform = sys.platform, "win32"
    import xlwings

    sys.platform = platform
    return xlwings


def as_com(value):
    return tuple(map(as_com, value)) if isinstance(value, list) else value


if __name__ == "__main__":
    xlwings = import_xlwings_as_on_windows()
    results = [
        xlwings.udfs.call_udf("condxl.udfs", name, as_com(arguments), None, MagicMock())
        for name, arguments in json.load(sys.stdin)
    ]
    vba, workbook = io.StringIO(), types.SimpleNamespace(Name="Book1.xlsm")
    xlwings.udfs.generate_vba_wrapper("condxl.udfs", sys.modules["condxl.udfs"], vba, workbook)
    json.dump({"results": results, "vba": vba.getvalue()}, sys.stdout)
