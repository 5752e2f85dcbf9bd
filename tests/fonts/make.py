"""Writes the small colour fonts beside this file. It needs fontTools and Pillow.

In each, "A" is a red square beside a blue one. The squares are as high as a capital.
"""

import io
from pathlib import Path

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import newTable
from fontTools.ttLib.tables.sbixGlyph import Glyph
from fontTools.ttLib.tables.sbixStrike import Strike
from PIL import Image

RED, BLUE, TEXT_COLOR = 0, 1, 0xFFFF


def box(left, right):
    pen = TTGlyphPen(None)
    if left < right:
        pen.moveTo((left, 0))
        for corner in [(left, 700), (right, 700), (right, 0)]:
            pen.lineTo(corner)
        pen.closePath()
    return pen.glyph()


def begin():
    glyphs = {name: box(0, 0) for name in [".notdef", *"ABCD"]}
    glyphs |= {"left": box(0, 700), "right": box(700, 1400), "both": box(0, 1400)}
    builder = FontBuilder(1000)
    builder.updateHead(created=0, modified=0)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({ord(it): it for it in "ABCD"} | {0x1F600: "A"})
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics({name: (1400, 700 * (name == "right")) for name in glyphs})
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    return builder


def save(builder, name):
    builder.font.recalcTimestamp = False
    builder.save(Path(__file__).with_name(name))


def layered(name, glyphs):
    builder = begin()
    builder.setupCPAL([[(1, 0, 0, 1), (0, 0, 1, 1)]])
    builder.setupCOLR(glyphs)
    save(builder, name)


def painted(glyph, paint):
    if isinstance(paint, int):
        paint = {"Format": 2, "PaletteIndex": paint}
    return {"Format": 10, "Glyph": glyph, "Paint": paint}


layered("colr0.ttf", {"A": [("left", RED), ("right", BLUE)], "B": [("left", RED), ("right", TEXT_COLOR)]})

line = {"ColorStop": [(0, RED), (0.45, RED), (0.55, BLUE), (1, BLUE)]}
linear = {"Format": 4, "ColorLine": line, "x0": 0, "y0": 0, "x1": 1400, "y1": 0, "x2": 0, "y2": 700}
# It goes anticlockwise from the right of its centre, which is the middle of the bottom.
sweep = {"Format": 8, "ColorLine": line, "centerX": 700, "centerY": 0, "startAngle": 0, "endAngle": 180}
moved = {"Format": 14, "dx": 700, "dy": 0, "Paint": painted("left", BLUE)}
inside = {"Format": 32, "CompositeMode": "src_in", "SourcePaint": painted("both", BLUE), "BackdropPaint": moved}
layered(
    "colr1.ttf",
    {
        "A": {"Format": 1, "Layers": [painted("left", RED), moved]},
        "B": painted("both", linear),
        "C": {"Format": 1, "Layers": [painted("both", RED), inside]},
        "D": painted("both", sweep),
    },
)

image, png = Image.new("RGB", (56, 28), "red"), io.BytesIO()
image.paste("blue", (28, 0, 56, 28))
image.save(png, "PNG")
builder, strike = begin(), Strike(ppem=40, resolution=72)
strike.glyphs["A"] = Glyph(glyphName="A", graphicType="png ", imageData=png.getvalue())
builder.font["sbix"] = newTable("sbix")
builder.font["sbix"].strikes[40] = strike
save(builder, "sbix.ttf")
