//! A font of either kind, with its glyphs kept as they are first needed.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};

use raster_core::{PathStep, Point, Rect};

use super::stroke_font;
use super::truetype::TrueType;

const PAGE: usize = 256;
const ASCII: usize = 128;

/// A character's shape, in text space.
#[derive(Debug)]
pub(super) struct Glyph {
    pub(super) character: char,
    /// Its number in a TrueType font.
    pub(super) id: Option<u32>,
    pub(super) advance: f64,
    pub(super) steps: Vec<PathStep>,
    /// Round the steps, if there are any.
    pub(super) extent: Option<Rect>,
}

impl Glyph {
    pub(super) fn new(
        character: char,
        id: Option<u32>,
        advance: f64,
        steps: Vec<PathStep>,
    ) -> Self {
        let points = steps.iter().flat_map(PathStep::points);
        let extent = points.map(|point| Rect::new(point, point)).reduce(|all, one| all.union(&one));
        Self { character, id, advance, steps, extent }
    }

    /// Where the middle of the ink is along the baseline.
    pub(super) fn middle(&self) -> f64 {
        self.extent.map_or(0.0, |extent| (extent.min().x + extent.max().x) / 2.0)
    }

    /// The box that stands for any character that a font lacks.
    fn missing(filled: bool) -> Self {
        let ring = |corner: Point, opposite: Point, reversed: bool| {
            let [a, b, c, d] = Rect::new(corner, opposite).corners();
            let [b, d] = if reversed { [d, b] } else { [b, d] };
            [
                PathStep::MoveTo(a),
                PathStep::LineTo(b),
                PathStep::LineTo(c),
                PathStep::LineTo(d),
                PathStep::Close,
            ]
        };
        let mut steps = ring(Point::new(0.17, -1.0), Point::new(0.83, 0.0), false).to_vec();
        if filled {
            steps.extend(ring(Point::new(0.26, -0.91), Point::new(0.74, -0.09), true));
        }
        // No text reaches layout with a NUL in it, so the number is free.
        Self::new('\0', None, 1.0, steps)
    }
}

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
