//! A PDF's text objects, which readers must be able to turn back into the text.
//!
//! A reader takes each code for one fixed text. That suits a left-to-right word in which each glyph stands for its
//! own letters. Any other word, such as one with vowel marks, is drawn as shapes, with an invisible glyph over it
//! for each character. `ActualText` is no substitute: some readers ignore it, and others reverse it.
//!
//! Glyphs are written in the order of the text, which MuPDF follows. poppler and PDFium go by their positions
//! instead, and PDFium does that only with glyphs that are shown by separate operators.

use display_list::{PlacedGlyph, is_combining_mark, is_right_to_left};
use raster_core::{Point, Transform};

use super::content::Content;
use super::fonts::{Coded, Fonts, UNITS};
use super::objects::{Kind, Objects};
use crate::canvas::GlyphRun;
use crate::number::{Precision, Text};

/// The width of an invisible mark, in heights of a capital. It gives the mark a place in the order of
/// positions, and is too little for readers to see a gap.
const MARK_WIDTH: f64 = 1.0 / 150.0;
/// How far a mark is from the one before it in right-to-left text, in their widths. PDFium sees a gap if it is more.
const MARK_STEP: f64 = 1.0 / 16.0;
/// How far a right-to-left letter reaches over the one before it, in heights of a capital. Rounding would
/// otherwise leave gaps of several sizes, and poppler takes the larger ones for spaces.
const LETTER_OVERLAP: f64 = 1.0 / 300.0;

/// Gives codes to the glyphs of each word that can be written with them, and says which glyphs those are.
pub(super) fn embed(fonts: &mut Fonts, objects: &mut Objects, run: &GlyphRun<'_>) -> Vec<bool> {
    let text_of = |glyph: &PlacedGlyph<'_>| &run.text[glyph.cluster.clone()];
    let is_space = |glyph: &PlacedGlyph<'_>| text_of(glyph).trim().is_empty();
    // Readers reverse the letters of a right-to-left ligature, and guess at words and lines from the ink of
    // such text. PDFium also leaves out a space that has an operator to itself.
    let has_leftward = run.text.contains(is_right_to_left);
    let is_misread = |glyph: &PlacedGlyph<'_>| {
        has_leftward && (is_space(glyph) || text_of(glyph).contains(is_right_to_left))
    };
    let mut embedded = Vec::with_capacity(run.glyphs.len());
    for word in run.glyphs.chunk_by(|a, b| is_space(a) == is_space(b)) {
        let is_embedded = word.windows(2).all(|pair| pair[0].cluster != pair[1].cluster)
            && !word.iter().any(is_misread)
            && word.iter().all(|it| fonts.code_of(it, text_of(it), objects).is_some());
        embedded.extend(std::iter::repeat_n(is_embedded, word.len()));
    }
    embedded
}

pub(super) fn write(
    content: &mut Content,
    (fonts, objects): (&mut Fonts, &mut Objects),
    run: &GlyphRun<'_>,
    embedded: &[bool],
) {
    // Each cluster's glyphs, as a range, in the order of the text.
    let mut end = 0;
    let mut clusters =
        Vec::from_iter(run.glyphs.chunk_by(|a, b| a.cluster == b.cluster).map(|glyphs| {
            end += glyphs.len();
            end - glyphs.len()..end
        }));
    clusters.sort_by_key(|it| run.glyphs[it.start].cluster.start);

    content.out().text("BT");
    let mut writer =
        Writer { content, fonts, objects, run, font: None, is_invisible: false, array: None };
    let mut next_on_right = 0;
    for cluster in clusters {
        if std::mem::replace(&mut next_on_right, cluster.end) != cluster.start {
            writer.end_array();
        }
        let (is_embedded, glyphs) = (embedded[cluster.start], &run.glyphs[cluster]);
        let text = &run.text[glyphs[0].cluster.clone()];
        if is_embedded {
            writer.show_glyph(&glyphs[0], text)
        } else {
            writer.show_invisibly(glyphs, text)
        }
    }
    writer.set_invisible(false);
    writer.end_array();
    content.out().text("ET\n");
}

struct Writer<'a> {
    content: &'a mut Content,
    fonts: &'a mut Fonts,
    objects: &'a mut Objects,
    run: &'a GlyphRun<'a>,
    font: Option<usize>,
    is_invisible: bool,
    array: Option<Array>,
}

/// An array of glyphs that is open. Lengths are in text space.
#[derive(Clone, Copy)]
struct Array {
    /// The width of an em.
    em: f64,
    /// Where a reader would put the next glyph.
    pen: Point,
}

impl Writer<'_> {
    fn show_glyph(&mut self, glyph: &PlacedGlyph<'_>, text: &str) {
        let coded = self.fonts.code_of(glyph, text, self.objects).expect("it was embedded");
        self.set_invisible(false);
        self.show(
            coded,
            glyph.origin,
            self.run.expansion / self.fonts.all[coded.font].file.cap_height,
        );
    }

    /// Spreads the characters of a cluster over the room of its glyphs.
    fn show_invisibly(&mut self, glyphs: &[PlacedGlyph<'_>], text: &str) {
        let marks = text.chars().filter(|&it| is_combining_mark(it)).count();
        let letters = text.chars().count() - marks;
        let room: f64 = glyphs.iter().map(|it| it.step).sum();
        let letter_width =
            ((room - marks as f64 * MARK_WIDTH) / letters.max(1) as f64).max(MARK_WIDTH);
        let (is_leftward, mut before, mut follows_mark) =
            (text.starts_with(is_right_to_left), 0.0, false);
        self.set_invisible(true);
        for character in text.chars() {
            let is_mark = is_combining_mark(character);
            let width = if is_mark { MARK_WIDTH } else { letter_width };
            let Some(coded) = self.fonts.invisible_code_of(character, width, self.objects) else {
                continue;
            };
            if is_leftward && is_mark && follows_mark {
                before -= (1.0 - MARK_STEP) * MARK_WIDTH;
            }
            let left = if is_leftward { room - before - width } else { before };
            let origin = glyphs[0].pen + Point::new(left, 0.0);
            // PDFium does not reverse a letter's marks, so they stay in one array, which it does not sort.
            if is_leftward && !(is_mark && follows_mark) {
                self.end_array();
            }
            // MuPDF takes the glyph's own width for the character's, so the glyph is stretched.
            let overlap = if is_leftward && !is_mark { LETTER_OVERLAP } else { 0.0 };
            self.show(coded, origin, (width + overlap) / self.width_in_ems(coded));
            (before, follows_mark) = (before + width, is_mark);
        }
    }

    fn width_in_ems(&self, Coded { font, code }: Coded) -> f64 {
        f64::from(self.fonts.all[font].codes[usize::from(code)].width) / UNITS
    }

    /// `em` is the width of an em, in text space.
    fn show(&mut self, coded: Coded, origin: Point, em: f64) {
        if self.font.replace(coded.font) != Some(coded.font) {
            self.end_array();
            self.content.name(Kind::Font, self.fonts.all[coded.font].id).text(" 1 Tf");
        }
        let mut pen = match self.array {
            Some(array) if (array.pen.y, array.em) == (origin.y, em) => array.pen,
            _ => {
                self.end_array();
                let height = 1.0 / self.fonts.all[coded.font].file.cap_height;
                let matrix = Transform::new([em, 0.0, 0.0, -height, origin.x, origin.y])
                    .then(&self.run.to_page);
                self.content.out().text(" ").matrix(&matrix).text(" Tm[<");
                origin
            }
        };
        let (out, back) =
            (self.content.out(), Precision::new(0).round((pen.x - origin.x) / em * UNITS));
        if back != 0 {
            out.text(">").integer(back).text("<");
        }
        write_hex(out, coded.code);
        pen.x += (self.width_in_ems(coded) - back as f64 / UNITS) * em;
        self.array = Some(Array { em, pen });
    }

    fn set_invisible(&mut self, is_invisible: bool) {
        if std::mem::replace(&mut self.is_invisible, is_invisible) != is_invisible {
            self.end_array();
            self.content.out().text(if is_invisible { " 3 Tr" } else { " 0 Tr " });
        }
    }

    fn end_array(&mut self) {
        if self.array.take().is_some() {
            self.content.out().text(">]TJ ");
        }
    }
}

fn write_hex(out: &mut Vec<u8>, value: u16) {
    out.extend([12, 8, 4, 0].map(|shift| b"0123456789ABCDEF"[usize::from(value >> shift & 15)]));
}
