//! The glyphs of a TrueType or OpenType font.

use std::borrow::Cow;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use raster_core::{PathStep, Point};
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::{
    DrawSettings, Engine, GlyphStyles, HintingInstance, HintingOptions, OutlinePen, SmoothMode,
    Target,
};
use skrifa::{FontRef, GlyphId, MetadataProvider};

use super::FontError;
use super::glyph::Glyph;
use super::kerning::Kerning;

/// The sizes whose hinting is kept ready.
const HINTERS: usize = 16;

pub(super) struct TrueType {
    bytes: Cow<'static, [u8]>,
    /// This and the next field are in the font's own units.
    cap_height: f64,
    em: f64,
    kerning: Kerning,
    styles: OnceLock<GlyphStyles>,
    hinters: Mutex<Vec<Arc<HintingInstance>>>,
}

impl TrueType {
    pub(super) fn new(bytes: Cow<'static, [u8]>) -> Result<Self, FontError> {
        let font = FontRef::from_index(&bytes, 0).map_err(|_| FontError::NotAFont)?;
        let metrics = font.metrics(Size::unscaled(), LocationRef::default());
        let em = f64::from(metrics.units_per_em);
        if em == 0.0 || font.outline_glyphs().format().is_none() || !font.charmap().has_map() {
            return Err(FontError::NoOutlines);
        }
        let boxes = font.glyph_metrics(Size::unscaled(), LocationRef::default());
        let of_h =
            font.charmap().map('H').and_then(|id| boxes.bounds(id)).map(|bounds| bounds.y_max);
        let cap_height =
            [of_h, metrics.cap_height].into_iter().flatten().find(|&height| height > 0.0);
        let (cap_height, kerning) = (cap_height.map_or(0.7 * em, f64::from), Kerning::new(&font));
        Ok(Self {
            bytes,
            cap_height,
            em,
            kerning,
            styles: OnceLock::new(),
            hinters: Mutex::default(),
        })
    }

    fn font(&self) -> FontRef<'_> {
        FontRef::from_index(&self.bytes, 0).expect("it was read when the font was made")
    }

    /// The ascent and the descent.
    pub(super) fn body(&self) -> (f64, f64) {
        let metrics = self.font().metrics(Size::unscaled(), LocationRef::default());
        let in_caps = |units: f32| f64::from(units.abs()) / self.cap_height;
        (in_caps(metrics.ascent).max(1.0), in_caps(metrics.descent))
    }

    pub(super) fn glyph(&self, character: char) -> Option<Glyph> {
        let font = self.font();
        let id = font.charmap().map(character).filter(|&id| id != GlyphId::NOTDEF)?;
        let advance =
            font.glyph_metrics(Size::unscaled(), LocationRef::default()).advance_width(id)?;
        let settings = DrawSettings::unhinted(Size::unscaled(), LocationRef::default());
        let steps = self.outline(id, settings, self.cap_height)?;
        Some(Glyph::new(character, Some(id.to_u32()), f64::from(advance) / self.cap_height, steps))
    }

    pub(super) fn kerning(&self, left: u32, right: u32) -> f64 {
        f64::from(self.kerning.between(&self.font(), left.into(), right.into())) / self.cap_height
    }

    /// A glyph fitted to the pixel grid, for capitals `height` pixels high: in both directions if
    /// it is to be aliased, and otherwise only up and down.
    pub(super) fn hinted(&self, glyph: &Glyph, height: f64, smooth: bool) -> Option<Glyph> {
        let size = Size::new((height * self.em / self.cap_height) as f32);
        let hinter =
            self.hinter(size, if smooth { SmoothMode::Light.into() } else { Target::Mono })?;
        let steps = self.outline(glyph.id?.into(), DrawSettings::hinted(&hinter, false), height)?;
        Some(Glyph::new(glyph.character, glyph.id, glyph.advance, steps))
    }

    fn hinter(&self, size: Size, target: Target) -> Option<Arc<HintingInstance>> {
        let mut hinters = self.hinters.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(hinter) = hinters.iter().find(|it| (it.size(), it.target()) == (size, target)) {
            return Some(Arc::clone(hinter));
        }
        let outlines = self.font().outline_glyphs();
        let engine =
            Engine::Auto(Some(self.styles.get_or_init(|| GlyphStyles::new(&outlines)).clone()));
        let options = HintingOptions { engine, target };
        let hinter =
            Arc::new(HintingInstance::new(&outlines, size, LocationRef::default(), options).ok()?);
        hinters.truncate(HINTERS - 1);
        hinters.insert(0, Arc::clone(&hinter));
        Some(hinter)
    }

    /// An outline in text space, from one in which a capital is `unit` high.
    fn outline(&self, id: GlyphId, settings: DrawSettings<'_>, unit: f64) -> Option<Vec<PathStep>> {
        let mut collector = Collector { steps: Vec::new(), unit };
        self.font().outline_glyphs().get(id)?.draw(settings, &mut collector).ok()?;
        Some(collector.steps)
    }
}

struct Collector {
    steps: Vec<PathStep>,
    unit: f64,
}

impl Collector {
    fn at(&self, x: f32, y: f32) -> Point {
        Point::new(f64::from(x) / self.unit, f64::from(-y) / self.unit)
    }
}

impl OutlinePen for Collector {
    fn move_to(&mut self, x: f32, y: f32) {
        self.steps.push(PathStep::MoveTo(self.at(x, y)));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.steps.push(PathStep::LineTo(self.at(x, y)));
    }

    fn quad_to(&mut self, a: f32, b: f32, x: f32, y: f32) {
        self.steps.push(PathStep::QuadTo(self.at(a, b), self.at(x, y)));
    }

    fn curve_to(&mut self, a: f32, b: f32, c: f32, d: f32, x: f32, y: f32) {
        self.steps.push(PathStep::CubicTo(self.at(a, b), self.at(c, d), self.at(x, y)));
    }

    fn close(&mut self) {
        self.steps.push(PathStep::Close);
    }
}
