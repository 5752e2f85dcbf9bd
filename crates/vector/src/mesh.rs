//! A mesh's faces, placed on the page and cut to it.

use raster_core::path::guard::{finite, y_at};
use raster_core::{Corner, Mesh, Point, Rect, Split, Style, Transform, mix_colors};

use crate::tint::tinted;

#[derive(Debug)]
pub(crate) struct PlacedMesh<'a> {
    pub(crate) mesh: &'a Mesh,
    pub(crate) style: &'a Style<'a>,
    pub(crate) to_page: Transform,
    /// All corners are within this.
    pub(crate) keep: Rect,
}

impl PlacedMesh<'_> {
    /// Gives `put` polygons that make up the faces, until that returns false. Each can be drawn as a fan of
    /// triangles from its first corner.
    pub(crate) fn for_each(&self, mut put: impl FnMut(&[Corner]) -> bool) {
        let place =
            |(at, color): Corner| (finite(self.to_page.apply(at)), tinted(color, self.style));
        (0..self.mesh.face_count()).all(|face| {
            let indices = self.mesh.face(face);
            let mut corners = indices.map(|it| self.mesh.corner(face, it));
            if corners.iter().any(|it| !it.0.is_finite())
                || corners.iter().all(|it| it.1.alpha() == 0)
            {
                return true;
            }
            match self.mesh.split(face, indices) {
                Split::Diagonal(first) => {
                    let count = if indices[2] == indices[3] { 3 } else { 4 };
                    corners.rotate_left(first);
                    self.put_near(&corners.map(place)[..count], &mut put)
                }
                Split::Twisted { bases, crossing } => bases.iter().all(|&[a, b]| {
                    self.put_near(&[corners[a], corners[b], crossing].map(place), &mut put)
                }),
            }
        });
    }

    /// Gives `put` the parts of a fan that are near the page, and returns whether to go on.
    fn put_near(&self, fan: &[Corner], put: &mut impl FnMut(&[Corner]) -> bool) -> bool {
        if fan.iter().all(|it| self.keep.contains(it.0)) {
            return put(fan);
        }
        triangles_of(fan).all(|triangle| {
            let polygon = cut(triangle.to_vec(), &self.keep);
            polygon.len() < 3 || put(&polygon)
        })
    }
}

pub(crate) fn triangles_of(fan: &[Corner]) -> impl Iterator<Item = [Corner; 3]> {
    fan.windows(2).skip(1).map(|pair| [fan[0], pair[0], pair[1]])
}

/// The part of a convex polygon that is in `keep`, by Sutherland and Hodgman's method.
fn cut(mut polygon: Vec<Corner>, keep: &Rect) -> Vec<Corner> {
    for (side, level) in
        [keep.min().x, keep.max().x, keep.min().y, keep.max().y].into_iter().enumerate()
    {
        let turn = |it: Point| if side < 2 { it } else { Point::new(it.y, it.x) };
        let is_inside =
            |it: Point| if side % 2 == 0 { turn(it).x >= level } else { turn(it).x <= level };
        let mut inside = Vec::new();
        for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
            inside.extend(is_inside(from.0).then_some(from));
            if is_inside(from.0) != is_inside(to.0) {
                let (a, b) = (turn(from.0), turn(to.0));
                let share = (level / 2.0 - a.x / 2.0) / (b.x / 2.0 - a.x / 2.0);
                inside.push((
                    turn(Point::new(level, y_at(a, b, level))),
                    mix_colors(from.1, to.1, share),
                ));
            }
        }
        polygon = inside;
    }
    polygon
}
