//! A font of either kind, with its glyphs kept as they are first needed.

use std::sync::atomic::{AtomicU64, Ordering};

use raster_core::sync::OnceCell;

use super::glyph::Glyph;
use super::pairs::Pairs;
use super::stroke_font;
use super::stroke_font::StrokeFont;
use super::truetype::TrueType;

const PAGE: usize = 256;

type Page = Box<[OnceCell<Option<Glyph>>]>;

pub(super) enum FaceKind {
    Filled(TrueType),
    /// Its glyphs' numbers are those of their characters.
    Stroke(StrokeFont),
}

pub(crate) struct Face {
    /// Different for each face, and never 0.
    pub(super) number: u64,
    pub(super) kind: FaceKind,
    /// How far the body of a letter reaches above and below the baseline.
    pub(super) ascent: f64,
    pub(super) descent: f64,
    pub(super) missing: Glyph,
    pub(super) pairs: Option<Pairs>,
    pages: Box<[OnceCell<Page>]>,
}

impl Face {
    pub(super) fn new(kind: FaceKind) -> Self {
        static MADE: AtomicU64 = AtomicU64::new(0);
        let (ascent, descent) =
            if let FaceKind::Filled(font) = &kind { font.body() } else { stroke_font::BODY };
        Self {
            number: MADE.fetch_add(1, Ordering::Relaxed) + 1,
            missing: Glyph::missing(matches!(kind, FaceKind::Filled(_))),
            kind,
            ascent,
            descent,
            pairs: None,
            pages: empty_slots(Glyph::MISSING as usize / PAGE),
        }
    }

    /// Says that the font has no rule for Latin letters which looks further than a pair.
    pub(super) fn with_pairs(self) -> Self {
        Self { pairs: self.truetype().map(Pairs::new), ..self }
    }

    #[inline]
    pub(super) fn truetype(&self) -> Option<&TrueType> {
        if let FaceKind::Filled(font) = &self.kind { Some(font) } else { None }
    }

    pub(super) fn is_fixed(&self) -> bool {
        matches!(self.kind, FaceKind::Stroke(StrokeFont::Mono))
    }

    pub(super) fn has_colors(&self) -> bool {
        self.truetype().is_some_and(|it| it.has_colors)
    }

    /// Such a font has digits and a space too, but they are not meant for text.
    pub(super) fn has_only_emoji(&self) -> bool {
        self.has_colors() && self.glyph_for('😀').is_some() && self.glyph_for('A').is_none()
    }

    pub(super) fn is_bold(&self) -> bool {
        self.truetype().is_some_and(TrueType::is_bold)
    }

    /// The glyph that stands for a character by itself, if there is one.
    #[inline]
    pub(super) fn glyph_for(&self, character: char) -> Option<&Glyph> {
        match &self.kind {
            _ if character.is_control() => None,
            FaceKind::Filled(font) => self.glyph(font.id_of(character)?),
            FaceKind::Stroke(_) => self.glyph(character.into()),
        }
    }

    #[inline]
    pub(super) fn glyph(&self, id: u32) -> Option<&Glyph> {
        let page = self.pages.get(id as usize / PAGE)?.get_or_init(|| empty_slots(PAGE));
        let load = || match &self.kind {
            FaceKind::Filled(font) => font.glyph(id),
            FaceKind::Stroke(font) => font.glyph(id),
        };
        page[id as usize % PAGE].get_or_init(load).as_ref()
    }
}

pub(super) fn empty_slots<T>(count: usize) -> Box<[OnceCell<T>]> {
    std::iter::repeat_with(OnceCell::new).take(count).collect()
}

impl std::fmt::Debug for Face {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Face").field(&self.number).finish()
    }
}
