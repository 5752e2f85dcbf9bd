//! The glyphs of a TrueType or OpenType font, and its rules for shaping.

use std::sync::{Arc, Mutex};

use harfrust::font::Blob;
use harfrust::{
    Buffer, BufferFlags, Direction, Feature, Script, ShapeOptions, ShapePlan, ShaperFont,
};
use raster_core::sync::{OnceCell, ProcessLocal};
use raster_core::{PathStep, Rect, Transform};
use skrifa::instance::{LocationRef, NormalizedCoord, Size};
use skrifa::outline::{
    DrawSettings, Engine, GlyphStyles, HintingInstance, HintingOptions, SmoothMode, Target,
};
use skrifa::raw::TableProvider;
use skrifa::string::StringId;
use skrifa::{FontRef, GlyphId, MetadataProvider, Tag};

use super::glyph::Glyph;
use super::outline_pen::PathPen;
use super::{FontError, FontFile};

/// The sizes whose hinting is kept ready.
const HINTERS: usize = 16;

const WEIGHT: Tag = Tag::new(b"wght");

/// A direction, a script, and whether there are optional ligatures.
type PlanKey = (Direction, Script, bool);

/// A font's shaping plans. They are a list that only grows, so workers read them without a lock.
#[derive(Default)]
struct Plans(OnceCell<(PlanKey, ShapePlan, Plans)>);

impl Plans {
    fn get_or_make(&self, key: PlanKey, make: impl Fn() -> ShapePlan) -> &ShapePlan {
        let (found, plan, rest) = self.0.get_or_init(|| (key, make(), Self::default()));
        if *found == key { plan } else { rest.get_or_make(key, make) }
    }
}

pub(super) struct TrueType {
    bytes: Blob,
    /// Its place in a collection.
    index: u32,
    /// The weight that a variable font is set to, and the same as a place in its design space.
    pub(super) variation: Option<f32>,
    coordinates: Vec<NormalizedCoord>,
    weight: f32,
    /// This and the next field are in the font's own units.
    pub(super) cap_height: f64,
    pub(super) em: f64,
    /// Whether any glyphs have colours of their own.
    pub(super) has_colors: bool,
    styles: OnceCell<GlyphStyles>,
    /// harfrust's fonts and plans, and skrifa's hinters, have locks inside, so each process makes its own.
    instance: ProcessLocal<harfrust::Font>,
    plans: ProcessLocal<Plans>,
    hinters: ProcessLocal<Mutex<Vec<Arc<HintingInstance>>>>,
}

// Fonts and pictures were released with these traits. harfrust's fonts lack them only because they can hold
// a caller's callback, and ours hold none.
impl std::panic::UnwindSafe for TrueType {}
impl std::panic::RefUnwindSafe for TrueType {}

impl TrueType {
    /// Only a variable font takes on the `weight`.
    pub(super) fn new(bytes: Blob, index: u32, weight: Option<f32>) -> Result<Self, FontError> {
        let font = FontRef::from_index(&bytes, index).map_err(|_| FontError::NotAFont)?;
        check_tables(&font)?;
        let variation = weight.filter(|_| font.axes().get_by_tag(WEIGHT).is_some());
        let instance = instance_of(&bytes, index, variation).ok_or(FontError::NotAFont)?;
        let coordinates = instance.normalized_coords().to_vec();
        let location = LocationRef::new(&coordinates);
        let metrics = font.metrics(Size::unscaled(), location);
        let em = f64::from(metrics.units_per_em);
        let has_colors = font.colr().is_ok() || font.cbdt().is_ok() || font.sbix().is_ok();
        let has_glyphs = has_colors || font.outline_glyphs().format().is_some();
        if em == 0.0 || !has_glyphs || !font.charmap().has_map() {
            return Err(FontError::NoOutlines);
        }
        let boxes = font.glyph_metrics(Size::unscaled(), location);
        let of_h =
            font.charmap().map('H').and_then(|id| boxes.bounds(id)).map(|bounds| bounds.y_max);
        // An emoji font has no capitals, and states the height of its pictures.
        let stated = metrics.cap_height.filter(|_| !has_colors);
        let cap_height = [of_h, stated].into_iter().flatten().find(|&height| height > 0.0);
        Ok(Self {
            weight: variation.unwrap_or(font.attributes().weight.value()),
            cap_height: cap_height.map_or(0.7 * em, f64::from),
            bytes,
            index,
            variation,
            coordinates,
            em,
            has_colors,
            styles: OnceCell::new(),
            instance: ProcessLocal::new(),
            plans: ProcessLocal::new(),
            hinters: ProcessLocal::new(),
        })
    }

    /// The font at another weight, if it is variable.
    pub(super) fn at_weight(&self, weight: f32) -> Option<Self> {
        self.font().axes().get_by_tag(WEIGHT)?;
        Self::new(self.bytes.clone(), self.index, Some(weight)).ok()
    }

    /// Its file, and its place in that.
    pub(super) fn source(&self) -> (&[u8], u32) {
        (&self.bytes, self.index)
    }

    pub(super) fn font(&self) -> FontRef<'_> {
        FontRef::from_index(&self.bytes, self.index).expect("it was read when the font was made")
    }

    pub(super) fn location(&self) -> LocationRef<'_> {
        LocationRef::new(&self.coordinates)
    }

    /// The same font for shaping.
    fn instance(&self) -> &harfrust::Font {
        self.instance.get_or_init(|| {
            instance_of(&self.bytes, self.index, self.variation)
                .expect("it was read when the font was made")
        })
    }

    pub(super) fn cap_height_in_ems(&self) -> f64 {
        self.cap_height / self.em
    }

    /// The file, unless its licence forbids embedding a subset, or a reader would not find our outlines in it.
    pub(super) fn file(&self) -> Option<FontFile> {
        let font = self.font();
        if font.os2().is_ok_and(|it| forbids_subsets(it.fs_type()))
            || !self.location().is_default()
            || self.has_colors
            || font.cff2().is_ok()
        {
            return None;
        }
        let metrics = font.metrics(Size::new(1.0), self.location());
        let bounds = metrics.bounds.unwrap_or_default();
        let name = font.localized_strings(StringId::POSTSCRIPT_NAME).english_or_first();
        Some(FontFile {
            bytes: self.bytes.clone(),
            index: self.index,
            name: name.map(|it| it.to_string()).unwrap_or_default(),
            cap_height: self.cap_height_in_ems(),
            ascent: metrics.ascent.into(),
            descent: metrics.descent.into(),
            bounds: Rect::new((bounds.x_min, bounds.y_min), (bounds.x_max, bounds.y_max)),
            italic_angle: metrics.italic_angle.into(),
            is_cff: font.glyf().is_err(),
        })
    }

    pub(super) fn is_bold(&self) -> bool {
        self.weight >= 600.0
    }

    /// The ascent and the descent.
    pub(super) fn body(&self) -> (f64, f64) {
        let metrics = self.font().metrics(Size::unscaled(), self.location());
        let in_caps = |units: f32| f64::from(units.abs()) / self.cap_height;
        (in_caps(metrics.ascent).max(1.0), in_caps(metrics.descent))
    }

    /// A length in text space, from one in the font's own units.
    #[inline]
    pub(super) fn in_capitals(&self, units: i32) -> f64 {
        f64::from(units) / self.cap_height
    }

    pub(super) fn id_of(&self, character: char) -> Option<u32> {
        self.instance().charmap().map_unicode(character).map(GlyphId::to_u32).filter(|&id| id != 0)
    }

    /// In the font's own units.
    pub(super) fn advance_of(&self, id: u32) -> i32 {
        ShaperFont::new(self.instance()).glyph_h_advance(id.into())
    }

    /// Replaces the characters in `buffer` by glyphs, from left to right.
    pub(super) fn shape(
        &self,
        buffer: &mut Buffer,
        direction: Direction,
        script: Script,
        has_ligatures: bool,
    ) {
        let features = [b"liga", b"clig"].map(|tag| Feature::new(Tag::new(tag), 0, ..));
        let (features, key) =
            (if has_ligatures { &[][..] } else { &features }, (direction, script, has_ligatures));
        let make = || ShapePlan::new(self.instance(), direction, Some(script), None, features);
        let plan = self.plans.get_or_init(Plans::default).get_or_make(key, make);
        buffer.set_direction(direction);
        buffer.set_script(Some(script));
        buffer.set_flags(BufferFlags::REMOVE_DEFAULT_IGNORABLES);
        let options = ShapeOptions::new().plan(Some(plan)).features(features);
        harfrust::shape(&ShaperFont::new(self.instance()), buffer, options)
            .expect("the plan suits the buffer");
    }

    pub(super) fn glyph(&self, id: u32) -> Option<Glyph> {
        if id == 0 || id >= self.font().maxp().ok()?.num_glyphs().into() {
            return None;
        }
        let steps = self.outline(id.into(), &Transform::IDENTITY);
        let glyph = |steps| Glyph::new(id, self.in_capitals(self.advance_of(id)), steps);
        if self.has_colors {
            Some(self.with_colors(glyph(steps.unwrap_or_default())))
        } else {
            steps.map(glyph)
        }
    }

    /// A glyph's outline in text space. `transform` acts first, in the font's own units.
    pub(super) fn outline(&self, id: GlyphId, transform: &Transform) -> Option<Vec<PathStep>> {
        let mut pen = PathPen { steps: Vec::new(), transform: *transform, unit: self.cap_height };
        let settings = DrawSettings::unhinted(Size::unscaled(), self.location());
        self.font().outline_glyphs().get(id)?.draw(settings, &mut pen).ok()?;
        Some(pen.steps)
    }

    /// A glyph fitted to the pixel grid, for capitals `height` pixels high: in both directions if
    /// it is to be aliased, and otherwise only up and down.
    pub(super) fn hinted(&self, glyph: &Glyph, height: f64, smooth: bool) -> Option<Glyph> {
        let size = Size::new((height * self.em / self.cap_height) as f32);
        let hinter =
            self.hinter(size, if smooth { SmoothMode::Light.into() } else { Target::Mono })?;
        let mut pen = PathPen { steps: Vec::new(), transform: Transform::IDENTITY, unit: height };
        self.font()
            .outline_glyphs()
            .get(glyph.id.into())?
            .draw(DrawSettings::hinted(&hinter, false), &mut pen)
            .ok()?;
        (!pen.steps.is_empty()).then(|| Glyph::new(glyph.id, glyph.advance, pen.steps))
    }

    fn hinter(&self, size: Size, target: Target) -> Option<Arc<HintingInstance>> {
        let mut hinters = self.hinters.lock();
        if let Some(hinter) = hinters.iter().find(|it| (it.size(), it.target()) == (size, target)) {
            return Some(Arc::clone(hinter));
        }
        let outlines = self.font().outline_glyphs();
        let engine =
            Engine::Auto(Some(self.styles.get_or_init(|| GlyphStyles::new(&outlines)).clone()));
        let options = HintingOptions { engine, target };
        let hinter =
            Arc::new(HintingInstance::new(&outlines, size, self.location(), options).ok()?);
        hinters.truncate(HINTERS - 1);
        hinters.insert(0, Arc::clone(&hinter));
        Some(hinter)
    }
}

/// Whether the `fsType` of a font's `OS/2` table forbids embedding a subset of its outlines.
fn forbids_subsets(fs_type: u16) -> bool {
    const USAGE_BITS: u16 = 0xf;
    const RESTRICTED: u16 = 2;
    const NO_SUBSETTING: u16 = 0x100;
    const BITMAPS_ONLY: u16 = 0x200;
    fs_type & USAGE_BITS == RESTRICTED || fs_type & (NO_SUBSETTING | BITMAPS_ONLY) != 0
}

fn instance_of(bytes: &Blob, index: u32, weight: Option<f32>) -> Option<harfrust::Font> {
    let font = harfrust::Font::new(bytes.clone(), index)?;
    Some(font.instance_builder().variations(weight.map(|it| (WEIGHT, it))).build())
}

/// Checks that the file has all of each table, and that the tables which every font needs can be read.
fn check_tables(font: &FontRef<'_>) -> Result<(), FontError> {
    let records = font.table_directory().table_records();
    let cut = records
        .iter()
        .find(|it| it.length() > 0 && font.table_data(it.tag()).is_none())
        .map(|it| it.tag().to_string());
    let needed = [
        ("head", font.head().is_ok()),
        ("maxp", font.maxp().is_ok()),
        ("cmap", font.cmap().is_ok()),
        ("hmtx", font.hmtx().is_ok()),
    ];
    let unreadable = || needed.iter().find(|it| !it.1).map(|it| it.0.to_owned());
    cut.or_else(unreadable).map_or(Ok(()), |table| Err(FontError::Damaged(table)))
}
