//! Setting up meshes, as runs of [faces](crate::scan::face) and an outline.

use std::ops::Range;

use super::{fill, snap};
use crate::geometry::{Bounds, LIMIT, Point, Rounding, Vertex};
use crate::model::{Color, Corner, FillRule, Mesh, MeshColors, Split, Style, Topology, cell};
use crate::path::guard;
use crate::scan::aliased::face::{Face, FaceKind, between};
use crate::scan::rect;
use crate::shape::{PaintSource, RunHeader, RunKind, ShapeList};

/// The most faces in a run, and the most rows by which a run is higher than a face that joins it. A band
/// looks at every face of a run that touches it.
const MAX_FACES: usize = 64;
const SPARE_ROWS: u32 = 16;

/// Adds some of the faces of a mesh. `vertices` is working memory.
pub(super) fn add(
    list: &mut ShapeList,
    style: &Style<'_>,
    mesh: &Mesh,
    faces: Range<usize>,
    vertices: &mut Vec<Vertex>,
) {
    let style = &Style { color: Color::WHITE, gradient: None, pattern: None, ..*style };
    let has_outline = style.is_antialiased() && !style.supersampled;
    let source = PaintSource::Mesh { alpha: mesh.alpha(), has_outline };
    list.select_fill(style).set_source(style, source, mesh.alpha_scale());
    let (header, start) = (list.begin_runs(style, RunKind::Faces, 1.0), list.arena.faces.len());
    let faces = faces.start.min(mesh.face_count())..faces.end.min(mesh.face_count());
    if list.clip().is_empty() {
        return;
    }
    let mut writer = FaceWriter { list, style, mesh, header, start, bounds: Bounds::EMPTY };
    let mut next = faces.start;
    while next < faces.end && writer.list.has_room() {
        let some = next..faces.end.min(next + 4 * MAX_FACES);
        next = match *mesh.topology() {
            Topology::Grid(columns, _) => writer.add_cells(some, columns, vertices),
            Topology::Triangles(_) => writer.add_each(some),
        };
    }
    let outline = if has_outline { mesh.outline(faces) } else { &[] };
    for edge in outline {
        writer.add_fringe(mesh.ends_of(edge));
    }
    writer.flush();
    let header = RunHeader { kind: RunKind::AaFill(FillRule::NonZero), ..header };
    for edge in outline {
        fill::add_edge(list, style, header, mesh.ends_of(edge).map(|it| it.0));
    }
}

/// Writes faces into runs. [`Self::flush`] must be called after the last.
struct FaceWriter<'a> {
    list: &'a mut ShapeList,
    style: &'a Style<'a>,
    mesh: &'a Mesh,
    header: RunHeader,
    /// Where the run that is being written begins in the arena, and its bounds.
    start: usize,
    bounds: Bounds,
}

impl FaceWriter<'_> {
    /// Adds those of `faces` that are in one row of a grid, and returns the number of the next.
    fn add_cells(
        &mut self,
        faces: Range<usize>,
        columns: u32,
        vertices: &mut Vec<Vertex>,
    ) -> usize {
        let count = faces.len().min(columns as usize - faces.start % columns as usize);
        let (faces, [first, .., below]) =
            (faces.start..faces.start + count, self.mesh.face(faces.start));
        vertices.clear();
        let mut snap_from = |first: u32| {
            let points = &self.mesh.points()[first as usize..][..=count];
            snap::append(self.list.simd, points, &self.style.transform, Rounding::Nearest, vertices)
        };
        let (Some(upper), Some(lower)) = (snap_from(first), snap_from(below)) else {
            return self.add_each(faces);
        };
        if !rect::touched(upper.0.least(lower.0), upper.1.most(lower.1))
            .intersection(&self.list.clip())
            .is_empty()
        {
            let (upper, lower) = vertices.split_at(count + 1);
            for (at, (upper, lower)) in upper.windows(2).zip(lower.windows(2)).enumerate() {
                self.add_face(
                    faces.start + at,
                    cell(first + at as u32, columns),
                    [upper[0], upper[1], lower[1], lower[0]],
                );
            }
        }
        faces.end
    }

    /// Adds `faces`, and returns the number of the next.
    fn add_each(&mut self, faces: Range<usize>) -> usize {
        for face in faces.clone() {
            let indices = self.mesh.face(face);
            let points =
                indices.map(|it| self.style.transform.apply(self.mesh.points()[it as usize]));
            if points.iter().fold(true, |all, &it| all & Vertex::can_hold(it)) {
                self.add_face(face, indices, points.map(|it| Vertex::snap(it, Rounding::Nearest)));
            } else if indices.iter().all(|&it| self.mesh.points()[it as usize].is_finite())
                && self.mesh.has_color(face, indices)
            {
                self.add_triangles(face, indices);
            }
        }
        faces.end
    }

    #[inline(always)]
    fn add_face(&mut self, face: usize, indices: [u32; 4], corners: [Vertex; 4]) {
        if !self.mesh.has_color(face, indices) {
            return;
        }
        if let MeshColors::PerFace(colors) = self.mesh.colors() {
            return self.push(Face {
                corners,
                colors: [self.pixel_of(colors[face]); 3],
                kind: FaceKind::Flat,
            });
        }
        let triangles: &[[usize; 3]] = match self.mesh.split(face, indices) {
            _ if indices[2] == indices[3] => &[[0, 1, 2]],
            Split::Diagonal(0) => &[[0, 1, 2], [0, 2, 3]],
            Split::Diagonal(_) => &[[1, 2, 3], [1, 3, 0]],
            Split::Twisted { .. } => return self.add_triangles(face, indices),
        };
        for &[a, b, c] in triangles {
            let colors = [a, b, c].map(|at| self.pixel_of(self.mesh.corner(face, indices[at]).1));
            self.push(Face {
                corners: [a, b, c, c].map(|at| corners[at]),
                colors,
                kind: FaceKind::Gouraud,
            });
        }
    }

    /// Adds a face whose triangles need corners of their own: it is twisted, or leaves the guard box.
    #[inline(never)]
    fn add_triangles(&mut self, face: usize, indices: [u32; 4]) {
        let corner = |at: usize| self.mesh.corner(face, indices[at % 4]);
        let triangles = match self.mesh.split(face, indices) {
            Split::Diagonal(first) => {
                [1, 2].map(|step| [0, step, step + 1].map(|at| corner(first + at)))
            }
            Split::Twisted { bases, crossing } => {
                bases.map(|[a, b]| [corner(a), corner(b), crossing])
            }
        };
        for triangle in triangles {
            let triangle = triangle.map(|it| self.placed(it));
            if triangle.iter().all(|it| Vertex::can_hold(it.0)) {
                self.add_fan(&triangle);
            } else {
                self.add_fan(&cut_to_guard_box(triangle.to_vec()));
            }
        }
    }

    fn add_fan(&mut self, ring: &[(Point, u32)]) {
        for pair in ring.windows(2).skip(1) {
            let corners = [ring[0], pair[0], pair[1], pair[1]]
                .map(|it| Vertex::snap(it.0, Rounding::Nearest));
            self.push(Face {
                corners,
                colors: [ring[0].1, pair[0].1, pair[1].1],
                kind: FaceKind::Gouraud,
            });
        }
    }

    /// A corner in pixels, with its colour as a pixel.
    fn placed(&self, (point, color): Corner) -> (Point, u32) {
        (guard::finite(self.style.transform.apply(point)), self.pixel_of(color))
    }

    fn add_fringe(&mut self, ends: [Corner; 2]) {
        let ends = ends.map(|it| self.placed(it));
        let [from, to] = ends.map(|it| it.0);
        let Some(cut) = guard::cut_segment(from, to, LIMIT) else { return };
        let colors = ends.map(|it| it.1);
        let [first, last] = cut.map(|it| {
            between(
                colors[0],
                colors[1],
                ((256.0 * (it - from).length() / (to - from).length()) as u32).min(256),
            )
        });
        let [from, to] = cut.map(|it| Vertex::snap(it, Rounding::Nearest));
        self.push(Face {
            corners: [from, to, to, to],
            colors: [first, last, last],
            kind: FaceKind::Fringe,
        });
    }

    #[inline(always)]
    fn pixel_of(&self, color: Color) -> u32 {
        let color = if self.style.highlighted { color.highlighted() } else { color };
        self.mesh.alpha_scale().pixel_of(color)
    }

    #[inline(always)]
    fn push(&mut self, face: Face) {
        let (min, max) = Vertex::extremes(&face.corners);
        let is_sampled = face.kind != FaceKind::Fringe && !self.style.supersampled;
        let bounds =
            if is_sampled { rect::sampled(min, max) } else { min.pixel().bounds_to(max.pixel()) };
        let bounds = bounds.intersection(&self.list.clip());
        if bounds.is_empty() {
            return;
        }
        let mut joined = self.bounds.union(&bounds);
        if self.list.arena.faces.len() - self.start == MAX_FACES
            || joined.height() > bounds.height() + SPARE_ROWS
        {
            self.flush();
            joined = bounds;
        }
        self.list.arena.faces.push(face);
        self.bounds = joined;
    }

    fn flush(&mut self) {
        let end = self.list.arena.faces.len();
        self.list.push_run(self.style, self.header, self.start..end, self.bounds);
        (self.start, self.bounds) = (end, Bounds::EMPTY);
    }
}

/// The part of a convex polygon that is in the guard box, by Sutherland and Hodgman's method. Each corner
/// has a colour.
fn cut_to_guard_box(mut ring: Vec<(Point, u32)>) -> Vec<(Point, u32)> {
    // Each pass cuts at the right side, and then turns the ring by a right angle.
    for _ in 0..4 {
        let mut kept = Vec::new();
        for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            kept.extend((from.0.x <= LIMIT).then_some(from));
            // Going from the inner end gives both faces of an edge the same point.
            let (inner, outer) = if from.0.x <= LIMIT { (from, to) } else { (to, from) };
            if inner.0.x <= LIMIT && outer.0.x > LIMIT {
                let share = (LIMIT / 2.0 - inner.0.x / 2.0) / (outer.0.x / 2.0 - inner.0.x / 2.0);
                let y = guard::y_at(inner.0, outer.0, LIMIT);
                kept.push((
                    Point::new(LIMIT, y),
                    between(inner.1, outer.1, (share * 256.0 + 0.5) as u32),
                ));
            }
        }
        ring = kept.into_iter().map(|(point, color)| (point.leftward(), color)).collect();
    }
    ring
}
