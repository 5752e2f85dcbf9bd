//! The shape of one glyph.

use raster_core::path::{Flattener, Outline};
use raster_core::sync::OnceCell;
use raster_core::{PathStep, Point, Rect, Transform};

/// Flattened outlines are kept for scales in so many steps of so many pixels.
const SCALE_STEPS: usize = 8;
const SCALE_STEP: f64 = 3.0;
/// How far they may stray from the curves, in pixels.
const TOLERANCE: f64 = 1.0 / 10.0;

/// A glyph's shape, in text space.
#[derive(Debug)]
pub(super) struct Glyph {
    /// Its number in its font, which is below [`Self::MISSING`].
    pub(super) id: u32,
    pub(super) advance: f64,
    pub(super) steps: Vec<PathStep>,
    /// Round its ink, if it has any.
    pub(super) extent: Option<Rect>,
    /// Whether it has colours of its own, and is drawn in those.
    pub(super) is_colored: bool,
    /// What [`Self::rings`] has made so far.
    pub(super) rings: [OnceCell<Vec<Vec<Point>>>; SCALE_STEPS],
}

impl Glyph {
    /// The number of the box that stands for a character which no font has.
    pub(super) const MISSING: u32 = 1 << 16;

    pub(super) fn new(id: u32, advance: f64, steps: Vec<PathStep>) -> Self {
        let points = steps.iter().flat_map(PathStep::points);
        let extent = points.map(|point| Rect::new(point, point)).reduce(|all, one| all.union(&one));
        Self { id, advance, steps, extent, is_colored: false, rings: Default::default() }
    }

    /// The outline as polygons, if the glyph is small at `scale` pixels to a unit. Labels that each have
    /// their own angle share no masks, but they share these.
    pub(super) fn rings(&self, scale: f64) -> Option<&[Vec<Point>]> {
        let step = (scale / SCALE_STEP) as usize;
        let flatten = || {
            let (mut outline, largest) = (Outline::default(), (step + 1) as f64 * SCALE_STEP);
            outline.add_path(
                &self.steps,
                &Transform::IDENTITY,
                &Flattener::uniform(TOLERANCE / largest),
            );
            outline.contours().map(|ring| ring.points().to_vec()).collect()
        };
        Some(self.rings.get(step)?.get_or_init(flatten))
    }

    /// Where the middle of the ink is along the baseline.
    pub(super) fn middle(&self) -> f64 {
        self.extent.map_or(0.0, |extent| (extent.min().x + extent.max().x) / 2.0)
    }

    /// The box that stands for any character that no font has.
    pub(super) fn missing(filled: bool) -> Self {
        let ring = |corner: Point, opposite: Point, reversed: bool| {
            let [a, b, c, d] = Rect::new(corner, opposite).corners();
            let [b, d] = if reversed { [d, b] } else { [b, d] };
            [
                PathStep::MoveTo(a),
                PathStep::LineTo(b),
                PathStep::LineTo(c),
                PathStep::LineTo(d),
                PathStep::Close,
            ]
        };
        let mut steps = ring(Point::new(0.17, -1.0), Point::new(0.83, 0.0), false).to_vec();
        if filled {
            steps.extend(ring(Point::new(0.26, -0.91), Point::new(0.74, -0.09), true));
        }
        Self::new(Self::MISSING, 1.0, steps)
    }
}
