//! Text: as matplotlib's own bitmaps in pixels, and as characters in a PDF or an SVG.

use std::collections::HashMap;
use std::path::PathBuf;

use scanband::{Cells, Command, Font, Fonts, ImageFilter, Point, Transform};

use super::ink::{Ink, tinted};
use super::writer::{CommandWriter, Recorded};

/// Draws a mask that has `width` bytes of coverage in each row, with its top left at `corner`. It is then
/// turned anticlockwise about its bottom left.
pub(super) fn draw_mask(
    writer: &mut CommandWriter,
    (width, coverage): (u32, &[u8]),
    corner: Point,
    degrees: f64,
    ink: Ink,
) -> Recorded {
    // An empty mask has nothing to draw.
    let Ok(cells) = Cells::from_colors(width, tinted(coverage, ink.color)) else { return Ok(()) };
    let to = corner + Point::from((width, cells.height()));
    let image = Command::CellArray { from: corner, to, cells };
    if degrees == 0.0 {
        return writer.push(image, ink.alpha, false);
    }
    let turn = Transform::translate(-corner.x, -to.y)
        .then(&Transform::rotate(-degrees))
        .then(&Transform::translate(corner.x, to.y));
    writer.push_transformed(image, ink.alpha, turn, ImageFilter::Bilinear)
}

/// The fonts that a figure's text has used.
#[derive(Default)]
pub(super) struct FontFiles {
    pub(super) fonts: Fonts,
    /// The name and the height of a capital for each file, unless it cannot be read.
    known: HashMap<PathBuf, Option<(String, f64)>>,
}

impl FontFiles {
    /// The name that commands give the font in `file`, and its height of a capital in ems.
    pub(super) fn load(&mut self, file: PathBuf) -> Option<&(String, f64)> {
        let name = format!("font{}", self.known.len());
        let entry = self.known.entry(file).or_insert_with_key(|file| {
            let font = Font::load(file).ok()?;
            let cap_height = font.cap_height();
            self.fonts.insert(&name, font);
            Some((name, cap_height))
        });
        entry.as_ref()
    }
}
