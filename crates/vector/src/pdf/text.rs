//! A PDF's text objects.

use display_list::PlacedGlyph;
use raster_core::{Point, Transform};

use super::content::Content;
use super::fonts::{Fonts, UNITS};
use super::objects::{Kind, Objects};
use crate::canvas::GlyphRun;
use crate::number::{Precision, Text};

/// The most characters that one code stands for. A font's table of texts holds at most 512 bytes for each.
const MAX_CLUSTER: usize = 64;

/// A glyph, as a font in the document has it.
#[derive(Clone, Copy)]
struct Coded {
    font: usize,
    code: u16,
    origin: Point,
}

pub(super) fn write(
    content: &mut Content,
    fonts: &mut Fonts,
    objects: &mut Objects,
    run: &GlyphRun<'_>,
) {
    content.out().text("BT");
    let mut writer = Writer { content, run, font: None, pen: None };
    for cluster in run.glyphs.chunk_by(|a, b| a.cluster == b.cluster) {
        let text = &run.text[cluster[0].cluster.clone()];
        let text = text.char_indices().nth(MAX_CLUSTER).map_or(text, |it| &text[..it.0]);
        let coded = encode(cluster, text, fonts, objects);
        // Readers would take a raised mark for another line.
        let is_spelled = coded.len() == 1
            && coded
                .iter()
                .flat_map(|it| fonts.all[it.font].codes[usize::from(it.code)].text.chars())
                .eq(text.chars());
        if !is_spelled {
            writer.end_array();
            let out = writer.content.out().text("/Span<</ActualText<FEFF");
            text.encode_utf16().for_each(|unit| write_hex(out, unit));
            out.text(">>>BDC");
        }
        coded.into_iter().for_each(|it| writer.show(it, fonts));
        if !is_spelled {
            writer.end_array();
            writer.content.out().text("EMC ");
        }
    }
    writer.end_array();
    content.out().text("ET\n");
}

/// The codes for the glyphs of a cluster. One that stands for no text yet takes its share of `text`.
fn encode(
    cluster: &[PlacedGlyph<'_>],
    text: &str,
    fonts: &mut Fonts,
    objects: &mut Objects,
) -> Vec<Coded> {
    let mut coded = Vec::with_capacity(cluster.len());
    let mut characters = text
        .match_indices(|_| true)
        .map(|it| it.1)
        .filter(|_| text.chars().count() == cluster.len());
    for glyph in cluster {
        let share = if cluster.len() == 1 { text } else { characters.next().unwrap_or_default() };
        if let Some(font) = fonts.font_of(glyph, objects) {
            let code = fonts.all[font].code_of(glyph);
            let known = &mut fonts.all[font].codes[usize::from(code)].text;
            if known.is_empty() {
                known.push_str(share);
            }
            coded.push(Coded { font, code, origin: glyph.origin });
        }
    }
    if coded.is_empty() {
        let blank = fonts.blank(text, cluster.iter().map(PlacedGlyph::advance).sum(), objects);
        coded.extend(blank.map(|(font, code)| Coded { font, code, origin: cluster[0].origin }));
    }
    coded
}

struct Writer<'a> {
    content: &'a mut Content,
    run: &'a GlyphRun<'a>,
    font: Option<usize>,
    /// Where a reader would put the next glyph, in text space, while an array of glyphs is open.
    pen: Option<Point>,
}

impl Writer<'_> {
    fn show(&mut self, Coded { font: place, code, origin }: Coded, fonts: &Fonts) {
        let font = &fonts.all[place];
        // The width and the height of an em, in text space.
        let em = Point::new(self.run.expansion, 1.0) * (1.0 / font.file.cap_height);
        if self.font.replace(place) != Some(place) {
            self.end_array();
            self.content.name(Kind::Font, font.id).text(" 1 Tf");
        }
        let mut pen = match self.pen {
            Some(pen) if pen.y == origin.y => pen,
            _ => {
                self.end_array();
                let matrix = Transform::new([em.x, 0.0, 0.0, -em.y, origin.x, origin.y])
                    .then(&self.run.to_page);
                self.content.out().text(" ").matrix(&matrix).text(" Tm[<");
                origin
            }
        };
        let (out, back) =
            (self.content.out(), Precision::new(0).round((pen.x - origin.x) / em.x * UNITS));
        if back != 0 {
            out.text(">").integer(back).text("<");
        }
        write_hex(out, code);
        pen.x += (f64::from(font.codes[usize::from(code)].width) - back as f64) / UNITS * em.x;
        self.pen = Some(pen);
    }

    fn end_array(&mut self) {
        if self.pen.take().is_some() {
            self.content.out().text(">]TJ ");
        }
    }
}

fn write_hex(out: &mut Vec<u8>, value: u16) {
    out.extend([12, 8, 4, 0].map(|shift| b"0123456789ABCDEF"[usize::from(value >> shift & 15)]));
}
