//! The attributes that `NGSRAT` and `NGREOP` carry: 14 integers and 7 reals.

use gks::{Gks, LineType, MarkerType, StyleIndex, TextFont};

use crate::codes::{Enumeration, ink, ink_code};
use crate::errors::{IntoOutcome, Outcome};

/// The attributes, in NCAR's order.
pub(super) fn get(gks: &Gks) -> ([i32; 14], [f64; 7]) {
    let it = gks.attributes();
    let (line, marker, text, fill, up) =
        (it.line(), it.marker(), it.text(), it.fill(), it.character_up());
    let integers = [
        gks.clipping().code(),
        line.line_type().number(),
        ink_code(line.color()),
        marker.marker_type().number(),
        ink_code(marker.color()),
        text.font().number(),
        text.precision().code(),
        ink_code(text.color()),
        it.text_path().code(),
        it.text_align().0.code(),
        it.text_align().1.code(),
        fill.interior().code(),
        fill.style_index().number(),
        ink_code(fill.color()),
    ];
    (
        integers,
        [
            line.width(),
            marker.size(),
            text.expansion(),
            text.spacing(),
            it.character_height(),
            up.x,
            up.y,
        ],
    )
}

/// Takes what [`get`] gives.
pub(super) fn set(gks: &mut Gks, integers: &[i32], reals: &[f64]) -> Outcome {
    gks.set_clipping(Enumeration::decode(integers[0])?)
        .set_line_type(LineType::new(integers[1]))?
        .set_line_color(ink(integers[2])?)
        .set_marker_type(MarkerType::new(integers[3]))?
        .set_marker_color(ink(integers[4])?)
        .set_text_font(TextFont::new(integers[5]), Enumeration::decode(integers[6])?)?
        .set_text_color(ink(integers[7])?)
        .set_text_path(Enumeration::decode(integers[8])?)
        .set_text_align(Enumeration::decode(integers[9])?, Enumeration::decode(integers[10])?)
        .set_interior_style(Enumeration::decode(integers[11])?)
        .set_style_index(StyleIndex::new(integers[12]))?
        .set_fill_color(ink(integers[13])?)
        .set_line_width(reals[0])?
        .set_marker_size(reals[1])?
        .set_character_expansion(reals[2])?
        .set_character_spacing(reals[3])?
        .set_character_height(reals[4])?
        .set_character_up((reals[5], reals[6]))
        .into_outcome()
}
