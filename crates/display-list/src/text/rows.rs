//! Rows that have been shaped. They are kept, so that a text is not shaped again in each frame.

use std::sync::Arc;

use raster_core::Point;

use super::face::Face;
use super::shaping::{ShapedGlyph, Shaper};
use crate::cache::Cache;

/// A key has what the shaper's choices follow from, and then the line.
static ROWS: Cache<Vec<u8>, Arc<[KeptGlyph]>> = Cache::new(64 << 20);

/// A [`ShapedGlyph`], with numbers in place of its references.
#[derive(Debug)]
struct KeptGlyph {
    face: u64,
    id: u32,
    cluster: u32,
    offset: Point,
    advance: f64,
}

impl<'a> Shaper<'a> {
    /// What [`Self::shape`] gives.
    pub(super) fn shape_once(&self, line: &str) -> Vec<ShapedGlyph<'a>> {
        let direction = self.is_right_to_left.map_or(2, u8::from);
        let key = [
            &self.fonts.revision.to_le_bytes()[..],
            &self.fonts.chosen.number.to_le_bytes(),
            &[self.is_leftward.into(), self.has_ligatures.into(), direction],
            line.as_bytes(),
        ]
        .concat();
        let kept = ROWS.get_or_make(&key[..], || {
            let keep = |ShapedGlyph { face, glyph, offset, advance, cluster }| KeptGlyph {
                face: face.number,
                id: glyph.id,
                cluster: cluster as u32,
                offset,
                advance,
            };
            let glyphs: Arc<[_]> = self.shape(line).into_iter().map(keep).collect();
            let bytes = key.len() + size_of_val(&glyphs[..]);
            (glyphs, bytes)
        });
        let mut face: &Face = self.fonts.chosen;
        let restore = |it: &KeptGlyph| {
            if face.number != it.face {
                face = self
                    .fonts
                    .faces()
                    .find(|face| face.number == it.face)
                    .expect("the same fonts shaped it");
            }
            let glyph = face.glyph(it.id).unwrap_or(&face.missing);
            ShapedGlyph {
                face,
                glyph,
                offset: it.offset,
                advance: it.advance,
                cluster: it.cluster as usize,
            }
        };
        kept.iter().map(restore).collect()
    }
}
