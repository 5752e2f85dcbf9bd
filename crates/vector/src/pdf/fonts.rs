//! The fonts of a PDF: which glyphs are used, what text they stand for, and the subsets that are embedded.
//!
//! A glyph that is drawn as a shape gets a code in one more font, all of whose glyphs are blank.

use std::io;

use display_list::{FontFile, PlacedGlyph};
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Name, Ref, Str};
use raster_core::Transform;
use rustc_hash::FxHashMap;
use subsetter::GlyphRemapper;

use super::objects::{self, Objects, StreamData};

/// The units of an em in a font's dictionaries.
pub(super) const UNITS: f64 = 1000.0;

const IDENTITY: SystemInfo<'_> =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

#[derive(Debug, Default)]
pub(super) struct Fonts {
    /// In the order of first use.
    pub(super) all: Vec<Font>,
    /// The place there of each font that has been seen, if it can be embedded.
    places: FxHashMap<u64, Option<usize>>,
    blank: Option<usize>,
    /// The code in the blank font for each text and width.
    blank_codes: FxHashMap<(String, u32), u16>,
}

#[derive(Debug)]
pub(super) struct Font {
    pub(super) id: Ref,
    pub(super) file: FontFile,
    glyphs: GlyphRemapper,
    /// By code. A code is its glyph's number in the subset, except in the blank font.
    pub(super) codes: Vec<Code>,
    is_blank: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Code {
    /// In [`UNITS`].
    pub(super) width: f32,
    /// What readers take it for. It is empty until that is known.
    pub(super) text: String,
}

impl Fonts {
    /// The place of the glyph's font, if the glyph can be drawn from that.
    pub(super) fn font_of(
        &mut self,
        glyph: &PlacedGlyph<'_>,
        objects: &mut Objects,
    ) -> Option<usize> {
        u16::try_from(glyph.id()).ok()?;
        *self.places.entry(glyph.font_id()).or_insert_with(|| {
            let file = glyph.font_file().filter(|it| subset(it, &GlyphRemapper::new()).is_ok())?;
            self.all.push(Font::new(objects.new_id(), file));
            Some(self.all.len() - 1)
        })
    }

    /// The place of the blank font, and a code in it. `advance` is in text space.
    pub(super) fn blank(
        &mut self,
        text: &str,
        advance: f64,
        objects: &mut Objects,
    ) -> Option<(usize, u16)> {
        let place = *self.blank.get_or_insert_with(|| {
            let (file, glyph) = FontFile::with_blank_glyph();
            self.all.push(Font {
                glyphs: GlyphRemapper::new_from_glyphs(&[glyph]),
                is_blank: true,
                ..Font::new(objects.new_id(), file)
            });
            self.all.len() - 1
        });
        let font = &mut self.all[place];
        let width = font.width_of(advance);
        let key = (text.to_owned(), width.to_bits());
        if let Some(&code) = self.blank_codes.get(&key) {
            return Some((place, code));
        }
        let code = u16::try_from(font.codes.len()).ok()?;
        font.codes.push(Code { width, text: text.to_owned() });
        self.blank_codes.insert(key, code);
        Some((place, code))
    }

    pub(super) fn write(&self, objects: &mut Objects) -> io::Result<()> {
        self.all.iter().try_for_each(|font| font.write(objects))
    }
}

/// The font with only these glyphs. The subsetter panics on some damaged fonts, which is taken as its refusal.
fn subset(file: &FontFile, glyphs: &GlyphRemapper) -> Result<Vec<u8>, subsetter::Error> {
    let (bytes, index) = (file.bytes(), file.index);
    std::panic::catch_unwind(|| subsetter::subset(bytes, index, glyphs))
        .unwrap_or(Err(subsetter::Error::MalformedFont))
}

impl Font {
    fn new(id: Ref, file: FontFile) -> Self {
        Self {
            id,
            file,
            glyphs: GlyphRemapper::new(),
            codes: vec![Code::default()],
            is_blank: false,
        }
    }

    fn width_of(&self, advance: f64) -> f32 {
        ((advance * self.file.cap_height * UNITS * 10.0).round() / 10.0) as f32
    }

    pub(super) fn code_of(&mut self, glyph: &PlacedGlyph<'_>) -> u16 {
        let code = self.glyphs.remap(glyph.id() as u16);
        if usize::from(code) == self.codes.len() {
            self.codes.push(Code { width: self.width_of(glyph.advance()), text: String::new() });
        }
        code
    }

    fn write(&self, objects: &mut Objects) -> io::Result<()> {
        let file = &self.file;
        let subset = subset(file, &self.glyphs).map_err(|error| {
            io::Error::other(format!(
                "the font {:?} cannot be embedded ({error}); write text as outlines instead",
                file.name
            ))
        })?;
        let name = self.name(&subset);
        let name = Name(name.as_bytes());
        let [descendant, descriptor, program] = [(); 3].map(|()| objects.new_id());

        let mut texts = UnicodeCmap::<u16>::new(Name(b"Custom"), IDENTITY);
        for (code, it) in (0..=u16::MAX).zip(&self.codes).filter(|it| !it.1.text.is_empty()) {
            texts.pair_with_multiple(code, it.text.chars());
        }
        let to_unicode = objects.stream(&StreamData::of_bytes(texts.finish().into_vec()));
        let to_glyphs = self
            .is_blank
            .then(|| objects.stream(&StreamData::of_bytes([0, 1].repeat(self.codes.len()))));
        objects
            .chunk
            .type0_font(self.id)
            .base_font(name)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(descendant)
            .to_unicode(to_unicode);

        let mut font = objects.chunk.cid_font(descendant);
        font.subtype(if file.is_cff { CidFontType::Type0 } else { CidFontType::Type2 })
            .base_font(name)
            .system_info(IDENTITY)
            .font_descriptor(descriptor);
        font.widths().consecutive(0, self.codes.iter().map(|it| it.width));
        match to_glyphs {
            Some(stream) => _ = font.cid_to_gid_map_stream(stream),
            None if file.is_cff => {}
            None => _ = font.cid_to_gid_map_predefined(Name(b"Identity")),
        }
        drop(font);
        self.describe(objects.chunk.font_descriptor(descriptor).name(name), program);

        let (len, data) = (subset.len() as i32, StreamData::of_bytes(subset));
        let mut stream = objects.chunk.stream(program, &data.bytes);
        data.write_filter(&mut stream);
        if file.is_cff {
            stream.pair(Name(b"Subtype"), Name(b"OpenType"))
        } else {
            stream.pair(Name(b"Length1"), len)
        };
        Ok(())
    }

    fn describe(&self, descriptor: &mut pdf_writer::writers::FontDescriptor<'_>, program: Ref) {
        /// The width of an upright stroke. It must be given, but matters only for a font that is not embedded.
        const STEM: f32 = 80.0;
        let (file, in_units) = (&self.file, |ems: f64| (ems * UNITS).round() as f32);
        descriptor
            .flags(FontFlags::SYMBOLIC)
            .bbox(objects::rect(&Transform::scale(UNITS, UNITS).apply_to_rect(&file.bounds)));
        descriptor
            .italic_angle(file.italic_angle as f32)
            .stem_v(STEM)
            .cap_height(in_units(file.cap_height));
        descriptor.ascent(in_units(file.ascent)).descent(in_units(file.descent));
        if file.is_cff {
            descriptor.font_file3(program)
        } else {
            descriptor.font_file2(program)
        };
    }

    /// The font's own name, after six capitals that tell this subset from others.
    fn name(&self, subset: &[u8]) -> String {
        let hash = zlib_rs::crc32::crc32(self.id.get() as u32, subset);
        let tag = (0..6).map(|place| char::from(b'A' + (hash / 26u32.pow(place) % 26) as u8));
        let own =
            self.file.name.chars().filter(|&it| it.is_ascii_alphanumeric() || it == '-').take(100);
        tag.chain(['+']).chain(own).collect()
    }
}
