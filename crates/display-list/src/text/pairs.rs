//! The kerning of Latin letters, as shaping finds it for each pair.
//!
//! Shaping a short label takes several times as long as drawing it. The built-in fonts have no rule for
//! these characters that looks further than a pair, so their pairs are shaped once each.

use std::sync::atomic::{AtomicI16, Ordering};

use harfrust::{Buffer, Direction, Script};
use raster_core::sync::OnceCell;

use super::truetype::TrueType;

/// The characters before this one are Latin letters, digits and signs, and none is a mark.
pub(super) const END: char = '\u{180}';

const COUNT: usize = END as usize;

/// For a pair that has not been shaped yet, and for one that is more than kerned.
const UNKNOWN: i16 = i16::MIN;
const COMPLEX: i16 = i16::MAX;

pub(super) struct Pairs {
    /// The glyph of each character, or 0.
    ids: Box<[u32]>,
    /// In the font's own units.
    kerning: Box<[OnceCell<Box<[AtomicI16]>>]>,
}

impl Pairs {
    pub(super) fn new(font: &TrueType) -> Self {
        let id_of = |character: char| {
            font.id_of(character).filter(|_| !character.is_control() && character != '\u{ad}')
        };
        Self {
            ids: ('\0'..END).map(|it| id_of(it).unwrap_or(0)).collect(),
            kerning: (0..COUNT).map(|_| OnceCell::new()).collect(),
        }
    }

    #[inline]
    pub(super) fn id_of(&self, character: char) -> Option<u32> {
        self.ids.get(character as usize).copied().filter(|&id| id != 0)
    }

    /// What to add to the advance of `left` when `right` follows it, if shaping does no more than that.
    /// Both must have an id.
    #[inline]
    pub(super) fn kerning(&self, font: &TrueType, left: char, right: char) -> Option<f64> {
        let row = self.kerning[left as usize]
            .get_or_init(|| (0..COUNT).map(|_| AtomicI16::new(UNKNOWN)).collect());
        let mut units = row[right as usize].load(Ordering::Relaxed);
        if units == UNKNOWN {
            units = self.shape(font, [left, right]).unwrap_or(COMPLEX);
            row[right as usize].store(units, Ordering::Relaxed);
        }
        (units != COMPLEX).then(|| font.in_capitals(units.into()))
    }

    #[cold]
    fn shape(&self, font: &TrueType, pair: [char; 2]) -> Option<i16> {
        let mut buffer = Buffer::new();
        (0..).zip(pair).for_each(|(cluster, character)| buffer.push(character.into(), cluster));
        font.shape(&mut buffer, Direction::LeftToRight, Script::LATIN, true);
        let ids = pair.map(|it| self.ids[it as usize]);
        let [first, second] = buffer.glyph_positions() else { return None };
        let is_kerned = buffer.glyph_infos().iter().map(|it| it.glyph_id).eq(ids)
            && [first.x_offset, first.y_offset, second.x_offset, second.y_offset] == [0; 4]
            // Shaping takes a spacing accent's room away, and only the full shaper gives it back.
            && first.x_advance != 0
            && second.x_advance == font.advance_of(ids[1]);
        i16::try_from(first.x_advance - font.advance_of(ids[0])).ok().filter(|_| is_kerned)
    }
}
