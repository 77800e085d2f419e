"""Mending what openpyxl writes against the schemas of ISO 29500, which Excel may refuse."""

import re

from lxml import etree

from condxl.fill.package import XML_TRUE, Element, Package

_SHEET = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_CHART = "{http://schemas.openxmlformats.org/drawingml/2006/chart}"
_DRAWING = "{http://schemas.openxmlformats.org/drawingml/2006/main}"

# The standard lets a font's children come in any order. Microsoft's Open XML SDK wants this one.
_FONT = (
    "b i strike condense extend outline shadow u vertAlign sz color name rFont family charset "
    "scheme"
)
_DEEP_CHART = "grouping varyColors ser dLbls dropLines gapDepth axId"
# The children of each element whose class in openpyxl has another order. Any others go last.
_ORDERS = {
    _SHEET + "font": _FONT,
    _SHEET + "rPr": _FONT,
    _SHEET + "cfRule": "formula colorScale dataBar iconSet",
    _CHART + "area3DChart": _DEEP_CHART,
    _CHART + "line3DChart": _DEEP_CHART,
    _CHART + "ofPieChart": (
        "ofPieType varyColors ser dLbls gapWidth splitType splitPos custSplit secondPieSize "
        "serLines"
    ),
    _CHART + "ser": (
        "idx order tx spPr invertIfNegative pictureOptions marker explosion dPt dLbls trendline "
        "errBars cat val xVal yVal smooth shape bubbleSize bubble3D"
    ),
    _CHART + "errBars": "errDir errBarType errValType noEndCap plus minus val spPr",
    _CHART + "dLbls": (
        "dLbl delete numFmt spPr txPr dLblPos showLegendKey showVal showCatName showSerName "
        "showPercent showBubbleSize separator showLeaderLines leaderLines"
    ),
    _CHART + "multiLvlStrRef": "f multiLvlStrCache",
    _DRAWING + "bodyPr": "prstTxWarp noAutofit normAutofit spAutoFit scene3d sp3d flatTx",
    _DRAWING + "pPr": (
        "lnSpc spcBef spcAft buClrTx buClr buSzTx buSzPct buSzPts buFontTx buFont buNone "
        "buAutoNum buChar buBlip tabLst defRPr"
    ),
    _DRAWING + "custGeom": "avLst gdLst ahLst cxnLst rect pathLst",
    _DRAWING + "scene3d": "camera lightRig backdrop",
    _DRAWING + "sp3d": "bevelT bevelB extrusionClr contourClr",
}
_RANKS = {tag: {name: at for at, name in enumerate(o.split())} for tag, o in _ORDERS.items()}
# A sheet may be huge, and only these can be at fault in it: rich text and graded rules.
_SUSPECT_IN_SHEET = re.compile(rb"<(rPr|colorScale|dataBar|iconSet)\b")


def conform(package: Package, part: str) -> None:
    """Mend one part. If it is sound, it keeps its bytes."""
    is_sheet = part.startswith("xl/worksheets/")
    if not part.endswith(".xml") or (
        is_sheet and not _SUSPECT_IN_SHEET.search(package.unparsed(part))
    ):
        return
    root = package.read(part)
    before = etree.tostring(root)
    _mend_chart(root)
    for parent in list(root.iter(*_RANKS)):
        _sort(parent, _RANKS[parent.tag])
    if etree.tostring(root) != before:
        package.edit(part)


def _sort(parent: Element, ranks: dict[str, int]) -> None:
    children = sorted(parent, key=lambda child: ranks.get(_name(child), len(ranks)))
    if children != list(parent):
        parent[:] = children


def _mend_chart(root: Element) -> None:
    for holder in list(root.iter(_CHART + "legendEntry", _CHART + "dLbls")):
        _delete_or_style(holder)
    for label in list(root.iter(_CHART + "dLbl")):  # leader lines are for a whole series only
        label[:] = [child for child in label if _name(child) != "showLeaderLines"]
    for point in list(root.iter(_CHART + "pt")):
        if (pattern := point.find(_CHART + "formatCode")) is not None:  # it is an attribute here
            point.set("formatCode", pattern.text or "")
            point.remove(pattern)
    for separator in root.iter(_CHART + "separator"):  # and this one is text
        separator.text = separator.get("val", separator.text or "")
        separator.attrib.clear()


def _delete_or_style(holder: Element) -> None:
    """A legend's entry, or a series' labels, may be deleted or styled. openpyxl writes both."""
    delete = holder.find(_CHART + "delete")
    styling = [child for child in holder if _name(child) not in ("idx", "dLbl", "delete")]
    if delete is not None and styling:
        for child in styling if delete.get("val") in XML_TRUE else [delete]:
            holder.remove(child)


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]
