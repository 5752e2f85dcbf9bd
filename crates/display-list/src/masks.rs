//! The masks of glyphs and markers, shared by all threads and kept between frames.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use raster_core::{FillRule, Interior, Mask, Point, ShapeBuilder, SimdLevel, Style, Transform};

use crate::cache::Cache;

/// How far a mask may reach, in pixels. Anything larger is quicker to draw than to keep.
pub(crate) const LARGEST: f64 = 100.0;
/// The positions within a pixel, on each axis, for which an anti-aliased mask is made.
const PHASES: i32 = 4;

static STRIKES: Cache<[u64; 9], Strike> = Cache::new(32 << 20);
static MASKS: Cache<u64, Arc<Mask>> = Cache::new(32 << 20);

/// A set of masks that differ only in their figure: a font or the markers, at one size and angle.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Strike(u64);

impl Strike {
    /// The strike for the figures from `source`, under `matrix`, with lines whose `pen` has this width in
    /// pixels and this mitre limit.
    ///
    /// Masks made without vector instructions are kept apart, so that turning those off tests them.
    pub(crate) fn new(
        source: u64,
        matrix: &Transform,
        pen: [f64; 2],
        antialias: bool,
        simd: SimdLevel,
    ) -> Self {
        let [a, b, c, d, ..] = matrix.coefficients().map(f64::to_bits);
        let [width, limit] = pen.map(f64::to_bits);
        let key = [source, a, b, c, d, width, limit, antialias.into(), simd.is_off().into()];
        STRIKES.get_or_make(&key, || {
            static NEXT: AtomicU64 = AtomicU64::new(1);
            (Self(NEXT.fetch_add(1, Ordering::Relaxed)), 0)
        })
    }

    /// Stamps `figure`, a number below 2^21, at `position`. If its mask is new, `make` is given the
    /// offset within the pixel.
    #[inline]
    pub(crate) fn stamp(
        self,
        shapes: &mut ShapeBuilder,
        style: &Style<'_>,
        figure: u32,
        position: StampPosition,
        make: impl FnOnce(Point, SimdLevel) -> Mask,
    ) {
        let simd = shapes.list.simd();
        let key = self.0 << 25 | u64::from(figure) << 4 | position.phase();
        shapes.stamp(style, position.pixel(), key, || {
            MASKS.get_or_make(&key, || {
                let mask = make(position.offset(), simd);
                let bytes = mask.memory();
                (Arc::new(mask), bytes)
            })
        });
    }
}

/// Where a mask is stamped, in quarters of a pixel.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StampPosition {
    x: i32,
    y: i32,
}

impl StampPosition {
    #[inline]
    pub(crate) fn nearest(point: Point) -> Self {
        let quarters = |value: f64| floor(value * f64::from(PHASES) + 0.5) as i32;
        Self { x: quarters(point.x), y: quarters(point.y) }
    }

    #[inline]
    pub(crate) fn pixel(self) -> (i32, i32) {
        (self.x.div_euclid(PHASES), self.y.div_euclid(PHASES))
    }

    /// From the corner of that pixel.
    pub(crate) fn offset(self) -> Point {
        Point::from((self.x.rem_euclid(PHASES), self.y.rem_euclid(PHASES)))
            * (1.0 / f64::from(PHASES))
    }

    /// A number below 16 for that offset.
    #[inline]
    fn phase(self) -> u64 {
        (self.y.rem_euclid(PHASES) * PHASES + self.x.rem_euclid(PHASES)) as u64
    }
}

/// `f64::floor`, for anything that fits a picture. Unless the build may assume SSE4, that is a call.
#[inline]
pub(crate) fn floor(value: f64) -> f64 {
    let truncated = value as i64 as f64;
    if truncated > value { truncated - 1.0 } else { truncated }
}

/// The style for a glyph or a marker, whose lines are never dashed or stretched, and whose fills are solid.
pub(crate) fn solid<'a>(style: &Style<'a>) -> Style<'a> {
    Style {
        dash: &[],
        stretches_pen: false,
        interior: &Interior::Solid,
        miter_limit: Style::DEFAULT.miter_limit,
        fill_rule: FillRule::NonZero,
        ..*style
    }
}

#[test]
fn a_list_without_vector_instructions_gets_masks_made_without_them() {
    let mut made = Vec::new();
    for simd in [SimdLevel::best(), SimdLevel::off(), SimdLevel::off()] {
        let (mut shapes, pixels) = (ShapeBuilder::default(), raster_core::Bounds::new(0..9, 0..9));
        shapes.list.reset(pixels, raster_core::Viewport::unscaled(pixels), simd);
        let strike = Strike::new(u64::MAX, &Transform::IDENTITY, [0.0, 4.0], true, simd);
        strike.stamp(
            &mut shapes,
            &Style::DEFAULT,
            0,
            StampPosition::nearest(Point::default()),
            |_, simd| {
                raster_core::Rasterizer::mask_of(simd, |shapes, _| {
                    made.push(shapes.list.simd().is_off())
                })
            },
        );
    }
    assert_eq!(made, [false, true]);
}
