//! The fonts of a PDF: which glyphs are used, what text they stand for, and the subsets that are embedded.
//!
//! Text whose glyphs are drawn as shapes is written in one more font, which is never painted.

use std::sync::Arc;

use display_list::{FontFile, PlacedGlyph};
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Name, Ref, Str};
use raster_core::Transform;
use rustc_hash::FxHashMap;
use subsetter::GlyphRemapper;

use super::objects::{self, Objects, StreamData};
use super::subset::subset;

/// The units of an em in a font's dictionaries.
pub(super) const UNITS: f64 = 1000.0;

const IDENTITY: SystemInfo<'_> =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

/// The most characters that one code stands for. A font's table of texts holds at most 512 bytes for each.
const MAX_CHARACTERS: usize = 64;

/// The glyphs of the invisible font. PDFium goes by their ink, so that fills their width. MuPDF breaks a word at
/// one that is stretched much, so there are several widths.
const INVISIBLE_LETTERS: &str = "fAW";

#[derive(Clone, Debug, Default)]
pub(super) struct Fonts {
    /// In the order of first use.
    pub(super) all: Vec<Font>,
    /// The place there of each font that has been seen, if it can be embedded.
    places: FxHashMap<u64, Option<usize>>,
    invisible: Option<usize>,
    /// The code in the invisible font of each character, with each glyph.
    invisible_codes: FxHashMap<(char, u16), u16>,
}

#[derive(Clone, Debug)]
pub(super) struct Font {
    pub(super) id: Ref,
    pub(super) file: FontFile,
    glyphs: GlyphRemapper,
    /// By code. A code is its glyph's number in the subset, except in the invisible font.
    pub(super) codes: Vec<Code>,
    /// The glyphs that the codes share, each with its width, if this is the invisible font.
    shared_glyphs: Vec<(u16, f32)>,
    /// The subset, unless glyphs have been added since it was made.
    program: Option<Arc<[u8]>>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Code {
    /// Its number in the subset.
    glyph: u16,
    /// In [`UNITS`].
    pub(super) width: f32,
    /// What readers take it for.
    text: String,
}

/// A font's place among the [`Fonts`], and a code in it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Coded {
    pub(super) font: usize,
    pub(super) code: u16,
}

impl Fonts {
    /// The code for a glyph that stands for `text`. There is none if its font cannot be embedded, or if the
    /// glyph already stands for another text.
    pub(super) fn code_of(
        &mut self,
        glyph: &PlacedGlyph<'_>,
        text: &str,
        objects: &mut Objects,
    ) -> Option<Coded> {
        let id = u16::try_from(glyph.id())
            .ok()
            .filter(|_| text.chars().nth(MAX_CHARACTERS).is_none())?;
        let place = (*self.places.entry(glyph.font_id()).or_insert_with(|| {
            let file = glyph.font_file()?;
            self.all.push(Font::new(objects.new_id(), file));
            Some(self.all.len() - 1)
        }))?;
        let font = &mut self.all[place];
        let code = font.glyphs.remap(id);
        if usize::from(code) == font.codes.len() {
            font.codes.push(Code {
                glyph: code,
                width: font.width_of(glyph.advance()),
                text: text.to_owned(),
            });
            font.program = None;
        }
        (font.codes[usize::from(code)].text == text).then_some(Coded { font: place, code })
    }

    /// The code for a character in the invisible font, about `advance` wide, unless that font is full.
    pub(super) fn invisible_code_of(
        &mut self,
        character: char,
        advance: f64,
        objects: &mut Objects,
    ) -> Option<Coded> {
        let place = *self.invisible.get_or_insert_with(|| {
            let (file, letters) = FontFile::with_letters(INVISIBLE_LETTERS);
            let mut font = Font::new(objects.new_id(), file);
            for (glyph, advance) in letters {
                font.shared_glyphs.push((font.glyphs.remap(glyph), font.width_of(advance)));
            }
            self.all.push(font);
            self.all.len() - 1
        });
        let font = &mut self.all[place];
        let misfit = |width: f32| (width - font.width_of(advance)).abs();
        let &(glyph, width) =
            font.shared_glyphs.iter().min_by(|a, b| misfit(a.1).total_cmp(&misfit(b.1)))?;
        let code = match self.invisible_codes.get(&(character, glyph)) {
            Some(&code) => code,
            None => {
                let code = u16::try_from(font.codes.len()).ok()?;
                font.codes.push(Code { glyph, width, text: character.into() });
                self.invisible_codes.insert((character, glyph), code);
                code
            }
        };
        Some(Coded { font: place, code })
    }

    /// Brings the subsets up to date, and returns the numbers of the fonts for which that fails.
    pub(super) fn make_subsets(&mut self) -> Vec<u64> {
        for font in self.all.iter_mut().filter(|it| it.program.is_none()) {
            font.program = subset(&font.file, &font.glyphs).map(Arc::from);
        }
        let has_failed = |place: usize| self.all[place].program.is_none();
        self.places.iter().filter(|it| it.1.is_some_and(has_failed)).map(|it| *it.0).collect()
    }

    /// Has the font with this number drawn as shapes from now on.
    pub(super) fn stop_embedding(&mut self, font: u64) {
        self.places.insert(font, None);
    }

    pub(super) fn write(&self, objects: &mut Objects) {
        self.all.iter().for_each(|font| font.write(objects));
    }
}

impl Font {
    fn new(id: Ref, file: FontFile) -> Self {
        Self {
            id,
            file,
            glyphs: GlyphRemapper::new(),
            codes: vec![Code::default()],
            shared_glyphs: Vec::new(),
            program: None,
        }
    }

    fn width_of(&self, advance: f64) -> f32 {
        ((advance * self.file.cap_height * UNITS * 10.0).round() / 10.0) as f32
    }

    fn write(&self, objects: &mut Objects) {
        let subset =
            self.program.as_deref().expect("a page is added only once its subsets are made");
        let (file, name) = (&self.file, self.name(subset));
        let name = Name(name.as_bytes());
        let [descendant, descriptor, program] = [(); 3].map(|()| objects.new_id());

        let mut texts = UnicodeCmap::<u16>::new(Name(b"Custom"), IDENTITY);
        for (code, it) in (0..=u16::MAX).zip(&self.codes).skip(1) {
            texts.pair_with_multiple(code, it.text.chars());
        }
        let to_unicode = objects.plain_stream(&StreamData::of_bytes(texts.finish().into_vec()));
        let to_glyphs = (!self.shared_glyphs.is_empty()).then(|| {
            let glyphs = self.codes.iter().flat_map(|it| it.glyph.to_be_bytes());
            objects.plain_stream(&StreamData::of_bytes(glyphs.collect()))
        });
        objects
            .file
            .type0_font(self.id)
            .base_font(name)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(descendant)
            .to_unicode(to_unicode);

        let mut font = objects.file.cid_font(descendant);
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
        self.describe(objects.file.font_descriptor(descriptor).name(name), program);

        let data = StreamData::of_bytes(subset.to_vec());
        let mut stream = objects.file.stream(program, &data.bytes);
        data.write_filter(&mut stream);
        if file.is_cff {
            stream.pair(Name(b"Subtype"), Name(b"CIDFontType0C"));
        } else {
            stream.pair(Name(b"Length1"), subset.len() as i32);
        }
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
