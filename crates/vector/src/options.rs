//! What users choose about a PDF or an SVG, and what they are told.

use std::collections::{BTreeMap, BTreeSet};
use std::{fmt, io};

use display_list::check_resolution;
use raster_core::Point;

/// How to write a PDF or an SVG.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct VectorOptions {
    pub(crate) dpi: f64,
    pub(crate) outlines_text: bool,
    pub(crate) max_points: usize,
    pub(crate) raster_segments: BTreeSet<u32>,
    pub(crate) raster_dpi: Option<f64>,
    pub(crate) max_memory: usize,
    pub(crate) page_size: Option<Point>,
    pub(crate) metadata: BTreeMap<String, String>,
}

impl VectorOptions {
    /// 96 pixels to an inch, text as text, and vectors for all that the format can say.
    pub fn new() -> Self {
        Self {
            dpi: 96.0,
            outlines_text: false,
            max_points: usize::MAX,
            raster_segments: BTreeSet::new(),
            raster_dpi: None,
            max_memory: usize::MAX,
            page_size: None,
            metadata: BTreeMap::new(),
        }
    }

    /// Sets how many of the view's pixels make an inch.
    pub fn dpi(self, dpi: f64) -> Self {
        Self { dpi, ..self }
    }

    /// Has text written as shapes alone, with no fonts. It can then no longer be selected or searched.
    pub fn outline_text(self, on: bool) -> Self {
        Self { outlines_text: on, ..self }
    }

    /// Has each primitive of more than so many points rasterized, and each run of like primitives that has
    /// more in all. Text never is.
    pub fn rasterize_above(self, points: usize) -> Self {
        Self { max_points: points, ..self }
    }

    /// Has all of a segment rasterized. It can be called for several.
    pub fn rasterize_segment(mut self, segment: u32) -> Self {
        self.raster_segments.insert(segment);
        self
    }

    /// Sets the resolution of whatever is rasterized. By default it is 192, or the [`dpi`](Self::dpi) if
    /// that is higher.
    pub fn raster_dpi(self, dpi: f64) -> Self {
        Self { raster_dpi: Some(dpi), ..self }
    }

    /// Has writing fail, with an I/O error of the kind `OutOfMemory`, once the file and its rasterized parts
    /// take more than about so many bytes. A file is made in memory, and by default may take any amount.
    pub fn max_memory(self, bytes: usize) -> Self {
        Self { max_memory: bytes, ..self }
    }

    /// Cuts the page down to so many of the view's pixels, from the top left. Unlike the view's own size,
    /// these need not be whole.
    pub fn page_size(self, width: f64, height: f64) -> Self {
        Self { page_size: Some(Point::new(width, height)), ..self }
    }

    /// Adds a fact about the document, such as its `"Title"`. The keys are those of a PDF's document
    /// information, or for an SVG the elements of Dublin Core. They may have only ASCII letters and digits.
    pub fn metadata(mut self, key: impl Into<String>, value: impl Into<String>) -> Self {
        self.metadata.insert(key.into(), value.into());
        self
    }

    /// The pixels of a rasterized part for each pixel of the view, along one axis.
    pub(crate) fn raster_scale(&self) -> f64 {
        self.raster_dpi.unwrap_or(self.dpi.max(192.0)) / self.dpi
    }

    pub(crate) fn check(&self) -> io::Result<()> {
        let refuse = |message| Err(io::Error::new(io::ErrorKind::InvalidInput, message));
        if let Some(Point { x, y }) = self.page_size.filter(|it| !(it.x > 0.0 && it.y > 0.0)) {
            return refuse(format!("the page's size is {x} by {y}, and both must be positive"));
        }
        let is_name = |key: &str| {
            key.starts_with(char::is_alphabetic) && key.chars().all(|it| it.is_ascii_alphanumeric())
        };
        if let Some(key) = self.metadata.keys().find(|key| !is_name(key)) {
            return refuse(format!(
                "the metadata's key {key:?} must be an ASCII letter, and then letters and digits"
            ));
        }
        self.raster_dpi.into_iter().chain([self.dpi]).try_for_each(check_resolution)
    }
}

impl Default for VectorOptions {
    fn default() -> Self {
        Self::new()
    }
}

/// Something in a picture that its format cannot say, and that was rasterized instead.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum VectorWarning {
    /// A primitive is blended by `Xor`.
    Xor,
    /// A mesh has a colour for each point, which SVG has no way to say.
    ShadedMesh,
    /// A line's width, a gradient, a pattern or a cell of an image is too large or too small for readers.
    ExtremeSize,
    /// A gradient is conic, or has a focus that is not inside its circle; or in a PDF, it repeats.
    Gradient,
    /// A primitive or a group is blended by `Add`, `Erase`, `Atop` or `Replace`.
    Operator,
    /// A group has a filter, which PDF has no way to say. SVG lacks only a few.
    Filter,
    /// There is a density.
    Density,
}

impl fmt::Display for VectorWarning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Xor => "the format has no `Blend(Xor)`, so the pixels that it changes are rasterized",
            Self::Operator => "the format cannot blend by `Add`, `Erase`, `Atop` or `Replace`, so the parts that those change are rasterized",
            Self::Filter => "the format has no such filter, so the group that has it is rasterized, or only its shadow",
            Self::Density => "the format cannot sum coverage, so densities are rasterized",
            Self::ShadedMesh => "SVG has no Gouraud shading, so meshes with `PerPoint` colours are rasterized",
            Self::Gradient => "the format has no conic gradients, none with a focus outside the circle, and in a PDF none that repeat, so primitives with those are rasterized",
            Self::ExtremeSize => "a line's width, a gradient, a pattern or a cell is too large or too small for readers, so its primitive is rasterized",
        })
    }
}
