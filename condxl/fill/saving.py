"""Saving a workbook that condxl has laid out with openpyxl. A user's own never comes this way."""

import datetime
import io
import zipfile

from openpyxl import Workbook
from openpyxl.writer.excel import ExcelWriter

from condxl.fill.package import Package
from condxl.fill.schema import conform

_NO_DATE = datetime.datetime(2000, 1, 1)


def workbook_bytes(workbook: Workbook) -> bytes:
    """True to the schemas, and undated, so that the same workbook is the same bytes."""
    workbook.properties.created = workbook.properties.modified = _NO_DATE
    buffer = io.BytesIO()
    # Workbook.save would stamp the time. Light packing saves memory on a large table.
    archive = zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1)
    ExcelWriter(workbook, archive).save()
    package = Package(buffer.getvalue())
    for part in archive.namelist():
        conform(package, part)
    return package.to_bytes()
