//! The shape of one character.

use raster_core::{PathStep, Point, Rect};

/// A character's shape, in text space.
#[derive(Debug)]
pub(super) struct Glyph {
    pub(super) character: char,
    /// Its number in a TrueType font.
    pub(super) id: Option<u32>,
    pub(super) advance: f64,
    pub(super) steps: Vec<PathStep>,
    /// Round the steps, if there are any.
    pub(super) extent: Option<Rect>,
}

impl Glyph {
    pub(super) fn new(
        character: char,
        id: Option<u32>,
        advance: f64,
        steps: Vec<PathStep>,
    ) -> Self {
        let points = steps.iter().flat_map(PathStep::points);
        let extent = points.map(|point| Rect::new(point, point)).reduce(|all, one| all.union(&one));
        Self { character, id, advance, steps, extent }
    }

    /// Where the middle of the ink is along the baseline.
    pub(super) fn middle(&self) -> f64 {
        self.extent.map_or(0.0, |extent| (extent.min().x + extent.max().x) / 2.0)
    }

    /// The box that stands for any character that a font lacks.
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
        // Masks are keyed by character. NUL is never laid out, so its key is free for this box.
        Self::new('\0', None, 1.0, steps)
    }
}
