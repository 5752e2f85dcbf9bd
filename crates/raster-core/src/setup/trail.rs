//! Finding one's way along a line whose points may repeat, or lift the pen.

use crate::geometry::Contour;
use crate::{Chain, Point, Transform};

/// The points of a line, seen in pixels. A *stretch* is what lies between two lifts of the pen.
pub(super) struct Trail<'a> {
    pub(super) contour: Contour<'a>,
    pub(super) transform: &'a Transform,
    /// Whether all the points are known to make one stretch.
    unbroken: bool,
}

impl<'a> Trail<'a> {
    #[inline]
    pub(super) fn of_chain(chain: &Chain<'a>, transform: &'a Transform) -> Self {
        let unbroken = chain.extent().is_some_and(|all| transform.apply_to_rect(all).is_finite());
        Self { contour: Contour { points: chain.points(), rounded: &[] }, transform, unbroken }
    }

    pub(super) fn of_contour(contour: Contour<'a>) -> Self {
        Self { contour, transform: &Transform::IDENTITY, unbroken: false }
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.contour.points.len()
    }

    #[inline(always)]
    pub(super) fn placed(&self, index: usize) -> Point {
        self.transform.apply(self.contour.points[index])
    }

    /// The first point of the stretch that has point `index`.
    pub(super) fn stretch_start(&self, index: usize) -> usize {
        let is_gap = |index: &usize| !self.placed(*index).is_finite();
        if self.unbroken { 0 } else { (0..index).rev().find(is_gap).map_or(0, |gap| gap + 1) }
    }

    /// The last point of the stretch that has point `index`.
    pub(super) fn stretch_end(&self, index: usize) -> usize {
        let is_gap = |index: &usize| !self.placed(*index).is_finite();
        let gap = if self.unbroken { None } else { (index + 1..self.len()).find(is_gap) };
        gap.unwrap_or(self.len()) - 1
    }

    /// The first and the last point of each stretch.
    pub(super) fn stretches(&self) -> impl Iterator<Item = (usize, usize)> {
        let mut from = 0;
        std::iter::from_fn(move || {
            let first = (from..self.len()).find(|&index| self.placed(index).is_finite())?;
            from = self.stretch_end(first) + 1;
            Some((first, from - 1))
        })
    }

    /// Where the line came from to reach point `index`; round the end, if its stretch is closed.
    #[inline]
    pub(super) fn before(&self, index: usize) -> Option<Point> {
        let here = self.placed(index);
        self.first_other(here, (0..index).rev()).or_else(|| {
            let last = self.stretch_end(index);
            self.first_other(here, (0..last).rev()).filter(|_| self.placed(last) == here)
        })
    }

    /// Where the line goes next from point `index`; round the end, if its stretch is closed.
    #[inline]
    pub(super) fn after(&self, index: usize) -> Option<Point> {
        let here = self.placed(index);
        self.first_other(here, index + 1..self.len()).or_else(|| {
            let first = self.stretch_start(index);
            self.first_other(here, first..self.len()).filter(|_| self.placed(first) == here)
        })
    }

    /// The first of the points at `indices` that is not `here`, unless the pen lifts before it.
    #[inline]
    fn first_other(&self, here: Point, indices: impl Iterator<Item = usize>) -> Option<Point> {
        indices
            .map(|index| self.placed(index))
            .find(|&point| point != here)
            .filter(|point| point.is_finite())
    }
}
