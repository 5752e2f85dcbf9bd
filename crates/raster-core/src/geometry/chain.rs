//! Long sequences of points, cut into sections that can be skipped, or set up by different threads.

use std::ops::Range;

use super::{Point, Rect};

/// The points of a polyline, or of one ring of a polygon.
///
/// Any slice of points converts into a chain. One that is drawn more than once is worth
/// [indexing](Self::index): its unseen stretches then cost next to nothing.
#[derive(Clone, Debug)]
pub struct Chain<'a> {
    points: &'a [Point],
    /// Empty, or a box round the whole chain and then one round each section.
    index: &'a [Rect],
    part: Range<usize>,
}

/// Up to [`Chain::SECTION`] segments of a chain. Neighbouring sections share a point.
pub(crate) struct Section<'a> {
    /// Where in the chain the section begins.
    pub(crate) start: usize,
    pub(crate) points: &'a [Point],
    pub(crate) extent: Option<&'a Rect>,
}

impl<'a> Chain<'a> {
    /// Segments in a section. A band looks at every segment of a section that touches it, which favours
    /// short sections; each section costs a shape and a box, which favours long ones.
    pub(crate) const SECTION: usize = 32;

    /// Appends the index of `points` to `out`: [`Self::index_len`] boxes.
    #[inline]
    pub fn index(points: &[Point], out: &mut Vec<Rect>) {
        if Self::index_len(points.len()) > 0 {
            let whole = out.len();
            out.push(Rect::around(&[]));
            for section in Chain::from(points).sections() {
                let extent = Rect::around(section.points);
                out[whole] = out[whole].union(&extent);
                out.push(extent);
            }
        }
    }

    /// The length of the index of a chain of `points` points.
    #[inline]
    pub fn index_len(points: usize) -> usize {
        // A quadrilateral is set up about as fast as its box is tested.
        if points <= 4 { 0 } else { 1 + (points - 1).div_ceil(Self::SECTION) }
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

    /// The indices of the points that belong to this part.
    #[inline]
    pub(crate) fn own_points(&self) -> Range<usize> {
        self.part.start..self.part.end.min(self.points.len())
    }

    /// The sections that begin in this part.
    #[inline]
    pub(crate) fn sections(&self) -> impl Iterator<Item = Section<'a>> + use<'a> {
        let (points, index) = (self.points, self.index);
        let last = points.len().saturating_sub(1);
        (self.part.start.div_ceil(Self::SECTION)..self.part.end.min(last).div_ceil(Self::SECTION))
            .map(move |number| {
                let start = number * Self::SECTION;
                let points = &points[start..=last.min(start + Self::SECTION)];
                Section { start, points, extent: index.get(number + 1) }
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
