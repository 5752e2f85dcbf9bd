//! Long sequences of points, cut into runs that can be skipped, or set up by different threads.

use std::ops::Range;

use super::{Point, Rect};

/// Segments in a run. A band looks at every segment of a run that touches it, which favours
/// short runs; each run costs a shape and a box, which favours long ones.
const RUN: usize = 32;

/// The points of a polyline, or of one ring of a polygon.
///
/// Any slice of points converts into a chain. One that is drawn more than once is worth
/// [indexing](Self::index): its unseen stretches then cost next to nothing.
#[derive(Clone, Debug)]
pub struct Chain<'a> {
    points: &'a [Point],
    /// Empty, or a box round the whole chain and then one round each run.
    index: &'a [Rect],
    part: Range<usize>,
}

/// Up to [`RUN`] segments of a chain. Neighbouring runs share a point.
pub(crate) struct Run<'a> {
    /// Where in the chain the run begins.
    pub(crate) start: usize,
    pub(crate) points: &'a [Point],
    pub(crate) extent: Option<&'a Rect>,
}

impl<'a> Chain<'a> {
    /// Appends the index of `points` to `out`: [`Self::index_len`] boxes.
    #[inline]
    pub fn index(points: &[Point], out: &mut Vec<Rect>) {
        if Self::index_len(points.len()) > 0 {
            let whole = out.len();
            out.push(Rect::around(&[]));
            for run in Chain::from(points).runs() {
                let extent = Rect::around(run.points);
                out[whole] = out[whole].union(&extent);
                out.push(extent);
            }
        }
    }

    /// The length of the index of a chain of `points` points.
    #[inline]
    pub fn index_len(points: usize) -> usize {
        // A quadrilateral is set up about as fast as its box is tested.
        if points <= 4 { 0 } else { 1 + (points - 1).div_ceil(RUN) }
    }

    /// A chain with the index that [`Self::index`] made of its points.
    #[inline]
    pub fn indexed(points: &'a [Point], index: &'a [Rect]) -> Self {
        let fits = index.len() == Self::index_len(points.len());
        Self { points, index: if fits { index } else { &[] }, part: 0..points.len() }
    }

    /// The share of the chain that belongs to the points in `part`.
    ///
    /// Parts that tile a chain draw, together, just what the whole does. See
    /// [`ShapeBuilder::share`](crate::ShapeBuilder::share).
    #[inline]
    #[must_use]
    pub fn part(self, part: Range<usize>) -> Self {
        Self { part, ..self }
    }

    /// All the points, whichever part this is.
    #[inline]
    pub fn points(&self) -> &'a [Point] {
        self.points
    }

    /// A box round all the points, if one is known.
    #[inline]
    pub(crate) fn extent(&self) -> Option<&'a Rect> {
        self.index.first()
    }

    /// Whether this part is the one to draw what belongs to the chain's last point.
    #[inline]
    pub(crate) fn owns_end(&self) -> bool {
        self.points.len().checked_sub(1).is_some_and(|last| self.part.contains(&last))
    }

    /// The runs that begin in this part.
    #[inline]
    pub(crate) fn runs(&self) -> impl Iterator<Item = Run<'a>> + use<'a> {
        let (points, index) = (self.points, self.index);
        let last = points.len().saturating_sub(1);
        (self.part.start.div_ceil(RUN)..self.part.end.min(last).div_ceil(RUN)).map(move |number| {
            let start = number * RUN;
            let points = &points[start..=last.min(start + RUN)];
            Run { start, points, extent: index.get(number + 1) }
        })
    }
}

impl<'a, T: AsRef<[Point]> + ?Sized> From<&'a T> for Chain<'a> {
    #[inline]
    fn from(points: &'a T) -> Self {
        let points = points.as_ref();
        Self { points, index: &[], part: 0..points.len() }
    }
}
