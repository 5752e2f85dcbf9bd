//! The colours of a highlighted segment.

use raster_core::{Color, Style};

/// The colour as it shows in `style`, which may be highlighted.
#[inline]
pub(crate) fn tinted(color: Color, style: &Style<'_>) -> Color {
    if !style.highlighted {
        return color;
    }
    let mut style = *style;
    style.set_color(color);
    style.color
}
