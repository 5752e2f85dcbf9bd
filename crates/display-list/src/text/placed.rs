//! Text as placed glyphs and the files of their fonts, for sinks that write it as text.

use harfrust::font::Blob;
use raster_core::{PathStep, Point, Rect, Transform};
use unicode_bidi::{BidiClass, bidi_class};

use super::color::ColorGlyph;
use super::face::Face;
use super::glyph::Glyph;
use super::layout::Layout;
use super::truetype::TrueType;
use super::{FontStyle, built_in};

/// A glyph of a text. Its lengths are in text space.
#[derive(Clone, Debug)]
pub struct PlacedGlyph<'a> {
    face: &'a Face,
    glyph: &'a Glyph,
    /// From the text's position to the glyph's origin.
    pub origin: Point,
    /// Its place on the baseline. The origin of a mark is offset from there.
    pub pen: Point,
    /// How far it moves the pen, with kerning and expansion.
    pub step: f64,
    /// The bytes of the text that it stands for, alone or with neighbours that have the same.
    pub cluster: std::ops::Range<usize>,
    /// The number of its line, counted from 0.
    pub line: usize,
}

/// The file of a font, and what a document says of a font that it embeds. Lengths are in ems, with y up.
#[derive(Clone)]
pub struct FontFile {
    pub(super) bytes: Blob,
    /// Its place in a collection.
    pub index: u32,
    /// Its PostScript name, which may hold anything.
    pub name: String,
    /// The height of a capital.
    pub cap_height: f64,
    /// How far the letters' bodies reach above the baseline.
    pub ascent: f64,
    /// How far they reach below the baseline, as a negative number.
    pub descent: f64,
    /// Round all of its glyphs.
    pub bounds: Rect,
    /// In degrees, anticlockwise from upright.
    pub italic_angle: f64,
    /// Whether its outlines are in a `CFF` table, and not in TrueType's.
    pub is_cff: bool,
}

impl<'a> FontStyle<'a> {
    /// The glyphs of `text`, line by line.
    pub fn place(&'a self, text: &'a str) -> Vec<PlacedGlyph<'a>> {
        let mut glyphs = Vec::with_capacity(text.len());
        let layout = Layout { fonts: self.fonts.chain(self.name), style: &self.text };
        let line_starts = layout.line_starts(text);
        layout.place(text, |it, origin| {
            glyphs.push(PlacedGlyph {
                face: it.face,
                glyph: it.glyph,
                origin,
                pen: origin - Point::new(it.offset.x * self.text.expansion, it.offset.y),
                step: it.advance * self.text.expansion,
                cluster: it.cluster..it.cluster,
                line: line_starts.partition_point(|&start| start <= it.cluster) - 1,
            });
        });
        // A cluster ends where the next one begins, or else with its line.
        let mut ends: Vec<usize> = glyphs
            .iter()
            .map(|it| it.cluster.start)
            .chain(text.match_indices(['\n', '\r']).map(|it| it.0))
            .collect();
        ends.sort_unstable();
        for PlacedGlyph { cluster, .. } in &mut glyphs {
            cluster.end = ends
                .get(ends.partition_point(|&it| it <= cluster.start))
                .copied()
                .unwrap_or(text.len());
        }
        glyphs
    }

    /// From text space to offsets from the text's position.
    pub fn frame(&self) -> Transform {
        self.text.frame()
    }

    /// The factor on the glyphs' widths. Their origins already allow for it.
    pub fn expansion(&self) -> f64 {
        self.text.expansion
    }
}

impl<'a> PlacedGlyph<'a> {
    /// A number that no other font has.
    pub fn font_id(&self) -> u64 {
        self.face.number
    }

    /// Its number in its font. That of the box for a missing character is too large for any font's file.
    pub fn id(&self) -> u32 {
        self.glyph.id
    }

    /// Its width, with no kerning.
    pub fn advance(&self) -> f64 {
        self.glyph.advance
    }

    /// Its outline, about its origin.
    pub fn steps(&self) -> &'a [PathStep] {
        &self.glyph.steps
    }

    /// A rectangle round its outline, unless it is blank.
    pub fn extent(&self) -> Option<Rect> {
        self.glyph.extent
    }

    /// Whether the outline is filled. If not, it is drawn as a line.
    pub fn is_filled(&self) -> bool {
        self.face.truetype().is_some()
    }

    pub(crate) fn colored(&self) -> Option<ColorGlyph<'a>> {
        ColorGlyph::of(self.face, self.glyph)
    }

    /// Its font's file, if that may be embedded, and has the outlines that are drawn.
    pub fn font_file(&self) -> Option<FontFile> {
        self.face.truetype()?.file()
    }
}

impl FontFile {
    /// The default font, with the number of each of some letters in it, and its advance in text space.
    pub fn with_letters(letters: &str) -> (Self, Vec<(u16, f64)>) {
        let file = built_in::SANS.truetype().and_then(TrueType::file);
        let glyphs = letters.chars().filter_map(|it| built_in::SANS.glyph_for(it));
        (
            file.expect("the built-in font is sound"),
            glyphs.map(|it| (it.id as u16, it.advance)).collect(),
        )
    }

    /// The contents of the file.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }
}

impl std::fmt::Debug for FontFile {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("FontFile").field(&self.name).finish()
    }
}

/// Whether `character` is a letter of a script that is written from right to left.
pub fn is_right_to_left(character: char) -> bool {
    matches!(bidi_class(character), BidiClass::R | BidiClass::AL)
}

/// Whether `character` is an accent or a vowel point, which takes no room of its own.
pub fn is_combining_mark(character: char) -> bool {
    harfrust::unicode::combining_class(character.into()) != 0
}
