//! A font of either kind, with its glyphs kept as they are first needed.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};

use super::glyph::Glyph;
use super::stroke_font;
use super::truetype::TrueType;

const PAGE: usize = 256;
const ASCII: usize = 128;

type Page = Box<[OnceLock<Option<Box<Glyph>>>]>;

pub(crate) struct Face {
    /// Different for each face, and never 0.
    pub(super) number: u64,
    /// `None` for the stroke font.
    pub(super) truetype: Option<TrueType>,
    /// Whether the stroke font has a fixed pitch.
    is_fixed: bool,
    /// How far the body of a letter reaches above and below the baseline.
    pub(super) ascent: f64,
    pub(super) descent: f64,
    missing: Glyph,
    pages: Box<[OnceLock<Page>]>,
    /// The kerning after each ASCII character, before each.
    ascii_kerning: Box<[OnceLock<Box<[f64]>>]>,
}

impl Face {
    pub(super) fn truetype(font: TrueType) -> Self {
        Self::new(font.body(), Some(font))
    }

    pub(super) fn stroke(is_fixed: bool) -> Self {
        Self { is_fixed, ..Self::new(stroke_font::BODY, None) }
    }

    fn new((ascent, descent): (f64, f64), truetype: Option<TrueType>) -> Self {
        static MADE: AtomicU64 = AtomicU64::new(0);
        Self {
            number: MADE.fetch_add(1, Ordering::Relaxed) + 1,
            missing: Glyph::missing(truetype.is_some()),
            truetype,
            is_fixed: false,
            ascent,
            descent,
            pages: empty_slots(char::MAX as usize / PAGE + 1),
            ascii_kerning: empty_slots(ASCII),
        }
    }

    #[inline]
    pub(super) fn glyph(&self, character: char) -> &Glyph {
        let page = self.pages[character as usize / PAGE].get_or_init(|| empty_slots(PAGE));
        let load = || match &self.truetype {
            _ if character.is_control() => None,
            Some(font) => font.glyph(character),
            None => stroke_font::glyph(character, self.is_fixed),
        };
        page[character as usize % PAGE]
            .get_or_init(|| load().map(Box::new))
            .as_deref()
            .unwrap_or(&self.missing)
    }

    /// What to add to the advance of `left` when `right` follows it.
    #[inline]
    pub(super) fn kerning(&self, left: &Glyph, right: &Glyph) -> f64 {
        let look_up = |right: &Glyph| match (&self.truetype, left.id, right.id) {
            (Some(font), Some(left), Some(right)) => font.kerning(left, right),
            _ => 0.0,
        };
        match self.ascii_kerning.get(left.character as usize) {
            Some(row) if right.character.is_ascii() => {
                let fill = || ('\0'..='\x7f').map(|right| look_up(self.glyph(right))).collect();
                row.get_or_init(fill)[right.character as usize]
            }
            _ => look_up(right),
        }
    }
}

fn empty_slots<T>(count: usize) -> Box<[OnceLock<T>]> {
    std::iter::repeat_with(OnceLock::new).take(count).collect()
}

impl std::fmt::Debug for Face {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Face").field(&self.number).finish()
    }
}
