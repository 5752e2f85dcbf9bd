//! A mesh's faces, placed on the page and cut to it.

use raster_core::path::guard::{finite, y_at};
use raster_core::{Color, Mesh, MeshColors, Point, Rect, Style, Topology, Transform};

use crate::paint::{mix, tinted};

pub(crate) type Corner = (Point, Color);

#[derive(Debug)]
pub(crate) struct PlacedMesh<'a> {
    pub(crate) mesh: &'a Mesh,
    pub(crate) style: &'a Style<'a>,
    pub(crate) to_page: Transform,
    /// All corners are within this.
    pub(crate) keep: Rect,
}

impl PlacedMesh<'_> {
    /// The alpha of the faces, if that is the same everywhere.
    pub(crate) fn alpha(&self) -> Option<u8> {
        let has_holes = matches!(self.mesh.colors(), MeshColors::PerFace(_));
        let mut alphas = self
            .mesh
            .colors()
            .as_slice()
            .iter()
            .map(|it| it.alpha())
            .filter(|&it| it > 0 || !has_holes);
        let first = alphas.next().unwrap_or(0);
        alphas.all(|it| it == first).then_some(first)
    }

    /// Gives `put` polygons that make up the faces. Each can be drawn as a fan of triangles from its first corner.
    pub(crate) fn for_each(&self, mut put: impl FnMut(&[Corner])) {
        let count = if let Topology::Triangles(_) = self.mesh.topology() { 3 } else { 4 };
        for face in 0..self.mesh.face_count() {
            let corner = |index: u32| {
                let color = match self.mesh.colors() {
                    MeshColors::PerFace(colors) => colors[face],
                    other => other.as_slice()[index as usize],
                };
                (self.mesh.points()[index as usize], tinted(color, self.style))
            };
            let corners = self.mesh.face(face).map(corner);
            if corners.iter().any(|it| !it.0.is_finite())
                || corners.iter().all(|it| it.1.alpha() == 0)
            {
                continue;
            }
            let mut corners = corners.map(|(at, color)| (finite(self.to_page.apply(at)), color));
            if count == 4 && is_concave_at_second_or_fourth(corners.map(|it| it.0)) {
                corners.rotate_left(1);
            }
            if corners.iter().all(|it| self.keep.contains(it.0)) {
                put(&corners[..count]);
                continue;
            }
            for last in 2..count {
                let polygon = cut(vec![corners[0], corners[last - 1], corners[last]], &self.keep);
                if polygon.len() >= 3 {
                    put(&polygon);
                }
            }
        }
    }
}

fn is_concave_at_second_or_fourth([a, b, c, d]: [Point; 4]) -> bool {
    let side = |point: Point| (c.x - a.x) * (point.y - a.y) - (c.y - a.y) * (point.x - a.x);
    side(b) * side(d) > 0.0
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
                inside.push((turn(Point::new(level, y_at(a, b, level))), mix(from.1, to.1, share)));
            }
        }
        polygon = inside;
    }
    polygon
}
