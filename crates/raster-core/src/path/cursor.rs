//! Finding the neighbours of a point in a line whose points may repeat, or be NaN.

use super::outline::Contour;
use crate::geometry::{Chain, Point, Transform};

/// The points of a line, transformed to pixels. A point that is not finite ends a *subpath*.
#[derive(Debug)]
pub struct PathCursor<'a> {
    pub(crate) contour: Contour<'a>,
    pub(crate) transform: &'a Transform,
    /// Whether all the points are known to make one subpath.
    unbroken: bool,
}

impl<'a> PathCursor<'a> {
    #[inline]
    pub(crate) fn of_chain(chain: &Chain<'a>, transform: &'a Transform) -> Self {
        let unbroken = chain.extent().is_some_and(|all| transform.apply_to_rect(all).is_finite());
        Self { contour: Contour::straight(chain.points()), transform, unbroken }
    }

    /// A cursor over a contour, which is in pixels already.
    pub fn of_contour(contour: Contour<'a>) -> Self {
        Self { contour, transform: &Transform::IDENTITY, unbroken: false }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.contour.points.len()
    }

    #[inline(always)]
    pub(crate) fn point_at(&self, index: usize) -> Point {
        self.transform.apply(self.contour.points[index])
    }

    /// The first point of the subpath that has point `index`.
    pub(crate) fn subpath_start(&self, index: usize) -> usize {
        let is_gap = |index: &usize| !self.point_at(*index).is_finite();
        if self.unbroken { 0 } else { (0..index).rev().find(is_gap).map_or(0, |gap| gap + 1) }
    }

    /// The last point of the subpath that has point `index`.
    pub(crate) fn subpath_end(&self, index: usize) -> usize {
        let is_gap = |index: &usize| !self.point_at(*index).is_finite();
        let gap = if self.unbroken { None } else { (index + 1..self.len()).find(is_gap) };
        gap.unwrap_or(self.len()) - 1
    }

    /// The first and the last point of each subpath.
    pub(crate) fn subpaths(&self) -> impl Iterator<Item = (usize, usize)> {
        let mut from = 0;
        std::iter::from_fn(move || {
            let first = (from..self.len()).find(|&index| self.point_at(index).is_finite())?;
            from = self.subpath_end(first) + 1;
            Some((first, from - 1))
        })
    }

    /// Where the line came from to reach point `index`; round the end, if its subpath is closed.
    #[inline]
    pub(crate) fn before(&self, index: usize) -> Option<Point> {
        let here = self.point_at(index);
        self.first_other(here, (0..index).rev()).or_else(|| {
            let last = self.subpath_end(index);
            self.first_other(here, (0..last).rev()).filter(|_| self.point_at(last) == here)
        })
    }

    /// Where the line goes next from point `index`; round the end, if its subpath is closed.
    #[inline]
    pub(crate) fn after(&self, index: usize) -> Option<Point> {
        let here = self.point_at(index);
        self.first_other(here, index + 1..self.len()).or_else(|| {
            let first = self.subpath_start(index);
            self.first_other(here, first..self.len()).filter(|_| self.point_at(first) == here)
        })
    }

    /// The length of the shorter of the two legs that meet at point `index`, measured no further than
    /// `enough`. A leg is a segment, or a whole curve.
    pub(crate) fn shorter_leg(&self, index: usize, enough: f64) -> f64 {
        let here = self.point_at(index);
        let before = self
            .leg(here, (0..index).rev(), enough)
            .or_else(|| self.leg(here, (0..self.subpath_end(index)).rev(), enough));
        let after = self
            .leg(here, index + 1..self.len(), enough)
            .or_else(|| self.leg(here, self.subpath_start(index)..self.len(), enough));
        before.unwrap_or(0.0).min(after.unwrap_or(0.0))
    }

    /// How far from `here` the points at `indices` get before the next corner, unless the subpath ends first.
    fn leg(&self, here: Point, indices: impl Iterator<Item = usize>, enough: f64) -> Option<f64> {
        let mut length = 0f64;
        for index in indices.take_while(|&it| self.point_at(it).is_finite()) {
            length = length.max((self.point_at(index) - here).length());
            if length >= enough || (length > 0.0 && !self.contour.is_in_curve(index)) {
                break;
            }
        }
        (length > 0.0).then_some(length)
    }

    /// The first of the points at `indices` that is not `here`, unless the subpath ends first.
    #[inline]
    fn first_other(&self, here: Point, indices: impl Iterator<Item = usize>) -> Option<Point> {
        indices
            .map(|index| self.point_at(index))
            .find(|&point| point != here)
            .filter(|point| point.is_finite())
    }
}
