"""Fonts that have to be built to be tested."""

import io

import numpy as np
import pypdfium2
from fontTools.fontBuilder import FontBuilder
from fontTools.misc.psCharStrings import T2CharString
from scanband import Recorder


def box(left, bottom, width, height):
    return T2CharString(program=[left, bottom, "rmoveto", width, height, -width, "hlineto", "endchar"])


def font_with_seac(path):
    """A CFF font whose é is made of two other glyphs by `seac`, and which has no combining accent."""
    standard_codes = [101, 194]
    glyphs = {
        ".notdef": box(0, 0, 1, 1),
        "H": box(50, 0, 500, 700),
        "e": box(50, 0, 500, 400),
        "acute": box(200, 500, 200, 200),
        "eacute": T2CharString(program=[0, 0, *standard_codes, "endchar"]),
    }
    builder = FontBuilder(1000, isTTF=False)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({ord("H"): "H", ord("e"): "e", ord("é"): "eacute"})
    builder.setupCFF("Boxes", {}, glyphs, {})
    builder.setupHorizontalMetrics({name: (600, 50) for name in glyphs})
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "Boxes", "styleName": "Regular", "psName": "Boxes"})
    builder.setupOS2(sCapHeight=700, fsType=0)
    builder.setupPost()
    builder.save(path)
    return {"boxes": path}


def label(text):
    return Recorder(120, 60).antialias().font("boxes").text_height(42).text((6, 51), text).finish()


def test_a_letter_is_composed_before_another_font_is_tried():
    fonts = font_with_seac("boxes.otf")
    composed = label("é").to_array(fonts=fonts)
    assert not np.array_equal(composed, label("e").to_array(fonts=fonts))
    assert np.array_equal(label("e\u0301").to_array(fonts=fonts), composed)


def test_a_cff_font_is_embedded_unless_a_glyph_cannot_be(capfd):
    fonts = font_with_seac("boxes.otf")
    for text, is_embedded in [("He", True), ("Hé", False)]:
        pdf = label(text).to_bytes("pdf", fonts=fonts)
        assert (b"/CIDFontType0C" in pdf) == is_embedded
        page = pypdfium2.PdfDocument(io.BytesIO(pdf))[0]
        assert page.get_textpage().get_text_range() == text
        theirs = page.render(scale=96 / 72).to_numpy()[:60, :120, 0]
        ours = label(text).to_array(fonts=fonts)[..., 0]
        assert np.mean((theirs < 128) != (ours < 128)) < 0.02
    assert capfd.readouterr().err == ""
