//! How a picture maps to pixels.

use raster_core::{Bounds, COORDINATE_LIMIT, Point, Rect, Transform, Viewport};
use serde::{Deserialize, Serialize};

use crate::command::{Size, SizeError};
use crate::store::DisplayList;

/// Which pixels to draw of a picture, and at what scale. Hairlines stay one pixel wide.
///
/// ```
/// # use display_list as scanband;
/// use scanband::{Bounds, Size, View};
///
/// let tile = View::new(Size::new(640, 480)?).scaled(4.0)?.cropped(Bounds::new(0..256, 256..512))?;
/// assert_eq!(tile.size()?, Size::new(256, 256)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    transform: Transform,
    /// The pixels that the picture takes up. Any others show only the background.
    picture_bounds: Bounds,
    region: Bounds,
    antialias: Option<bool>,
    quality: Quality,
}

/// How closely pixels follow the geometry.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Quality {
    /// Each primitive is blended by itself, and is anti-aliased if the picture says so.
    #[default]
    Normal,
    /// Each pixel is the mean of 256 samples of the whole picture, whatever that says of anti-aliasing.
    /// Fills leave no seams, markers are where they really are, and faint colours add up. It takes several
    /// times as long.
    Best,
}

/// A view that cannot be made.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ViewError {
    /// The scale is not a positive number.
    #[error("the scale {0:?} is not a positive number")]
    BadScale(f64),
    /// The scaled picture would not fit the rasterizer's coordinates.
    #[error(
        "the scale {0:?} is too large: the limit is {max} pixels a side, or {COORDINATE_LIMIT} \
         when only a region is drawn",
        max = Size::MAX_SIDE
    )]
    ScaleTooLarge(f64),
    /// The region has no pixels.
    #[error("the region of columns {:?} and rows {:?} has no pixels", .0.columns(), .0.rows())]
    EmptyRegion(Bounds),
    /// The region, which is given first, is not all in the view's.
    #[error(
        "the region of columns {:?} and rows {:?} is not within the {}x{} output",
        .0.columns(), .0.rows(), .1.width(), .1.height()
    )]
    BadRegion(Bounds, Bounds),
}

impl View {
    /// The whole of a picture of this size, a pixel to a unit.
    pub fn new(size: Size) -> Self {
        let bounds = size.bounds();
        Self {
            transform: Transform::IDENTITY,
            picture_bounds: bounds,
            region: bounds,
            antialias: None,
            quality: Quality::Normal,
        }
    }

    /// The whole of `list` at this scale. It leaves out what rounding has added to the size of an SVG.
    pub fn of_list(list: &DisplayList, scale: f64) -> Result<Self, ViewError> {
        let (view, (width, height)) = (Self::new(list.size()).scaled(scale)?, list.exact_size());
        let side = |exact: f64| 0..((exact * scale - 1e-3).ceil() as i32).max(1);
        view.cropped(Bounds::new(side(width), side(height)).intersection(&view.region))
    }

    /// The pixels of `size`, with so many to a unit.
    pub(super) fn zoomed(zoom: f64, size: Size) -> Self {
        Self { transform: Transform::scale(zoom, zoom), ..Self::new(size) }
    }

    /// Magnifies the view. Its size is rounded to whole pixels, and is at least one.
    pub fn scaled(self, scale: f64) -> Result<Self, ViewError> {
        if !(scale > 0.0 && scale.is_finite()) {
            return Err(ViewError::BadScale(scale));
        }
        let view = self.resized(scale, |scaled| scaled);
        if view.region.width().max(view.region.height()) > COORDINATE_LIMIT as u32 {
            return Err(ViewError::ScaleTooLarge(scale));
        }
        Ok(view)
    }

    /// Scales the view to fit `size`, and centres it there. Its shape is kept.
    #[must_use]
    pub fn fitted(self, size: Size) -> Self {
        let (width, height) = (self.region.width(), self.region.height());
        if (size.width(), size.height()) == (width, height) {
            return self;
        }
        let ratio = |to: u32, from: u32| f64::from(to) / f64::from(from);
        let scale = ratio(size.width(), width).min(ratio(size.height(), height));
        self.resized(scale, |_| size.bounds())
    }

    /// Looks at the view through a window: it is magnified by `zoom`, and has its top left corner at
    /// the window's pixel position `origin`. There is no limit on either.
    pub fn panned(
        self,
        zoom: f64,
        origin: impl Into<Point>,
        window: Size,
    ) -> Result<Self, ViewError> {
        let step = self.step(zoom, origin.into());
        let transform = self.transform.then(&step);
        if !(zoom > 0.0 && transform.is_finite()) {
            return Err(ViewError::BadScale(zoom));
        }
        let picture_bounds = self.shown_after(&step).intersection(&window.bounds());
        Ok(Self { transform, picture_bounds, region: window.bounds(), ..self })
    }

    /// Keeps only `region`, given in the view's pixels. Those pixels do not change.
    pub fn cropped(self, region: Bounds) -> Result<Self, ViewError> {
        if region.is_empty() {
            return Err(ViewError::EmptyRegion(region));
        }
        if region.intersection(&self.region) != region {
            return Err(ViewError::BadRegion(region, self.region));
        }
        Ok(Self { region, ..self })
    }

    /// Overrides the picture's own `Antialias` commands.
    #[must_use]
    pub fn with_antialias(self, on: bool) -> Self {
        Self { antialias: Some(on), ..self }
    }

    /// Chooses the quality.
    #[must_use]
    pub fn with_quality(self, quality: Quality) -> Self {
        Self { quality, ..self }
    }

    /// The quality.
    pub fn quality(&self) -> Quality {
        self.quality
    }

    /// The pixels that are drawn.
    pub fn region(&self) -> Bounds {
        self.region
    }

    /// The size of the region, unless it is too large to draw at once.
    pub fn size(&self) -> Result<Size, SizeError> {
        Size::new(self.region.width(), self.region.height())
    }

    /// From the picture's coordinates to the view's pixels.
    pub fn transform(&self) -> Transform {
        self.transform
    }

    /// The pixels that the picture takes up. Any others show only its background.
    pub fn picture_bounds(&self) -> Bounds {
        self.picture_bounds
    }

    /// The pixels in one unit of the picture.
    pub fn zoom(&self) -> f64 {
        self.transform.coefficients()[0]
    }

    /// What overrides the picture's `Antialias` commands, if anything does.
    pub fn antialias(&self) -> Option<bool> {
        self.antialias
    }

    /// Scales the region, and centres it in the new region that `surround` makes of the result.
    fn resized(self, scale: f64, surround: impl FnOnce(Bounds) -> Bounds) -> Self {
        let side = |pixels: u32| (f64::from(pixels) * scale).round().max(1.0) as i32;
        let (width, height) = (side(self.region.width()), side(self.region.height()));
        let region = surround(Bounds::new(0..width, 0..height));
        let (x, y) = ((region.columns().end - width) / 2, (region.rows().end - height) / 2);
        let step = self.step(scale, (x, y).into());
        let mut picture_bounds = Bounds::new(x..x + width, y..y + height);
        if self.picture_bounds.intersection(&self.region) != self.region {
            picture_bounds = picture_bounds.intersection(&self.shown_after(&step));
        }
        Self { transform: self.transform.then(&step), picture_bounds, region, ..self }
    }

    /// Magnifies the region's pixels, and puts their top left corner at `origin`.
    fn step(&self, scale: f64, origin: Point) -> Transform {
        let (left, top) = (self.region.columns().start, self.region.rows().start);
        Transform::translate((-left).into(), (-top).into())
            .then(&Transform::scale(scale, scale))
            .then(&Transform::translate(origin.x, origin.y))
    }

    /// Where `step` takes those of the region's pixels that show the picture.
    fn shown_after(&self, step: &Transform) -> Bounds {
        let shown = self.picture_bounds.intersection(&self.region);
        if shown.is_empty() {
            return Bounds::EMPTY;
        }
        let (columns, rows) = (shown.columns(), shown.rows());
        let shown = Rect::new((columns.start, rows.start), (columns.end, rows.end));
        Bounds::of_centers_in(&step.apply_to_rect(&shown))
    }
}

/// Where `view` puts the picture, as the rasterizer needs to know it.
pub fn viewport_of(view: &View) -> Viewport {
    let origin = view.transform.apply(Point::default());
    Viewport { pixels: view.picture_bounds, origin, zoom: view.zoom().abs() }
}
