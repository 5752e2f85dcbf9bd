//! matplotlib's collections: paths, transforms, offsets and styles, each list of which repeats as need be.

use pyo3::prelude::*;
use scanband::{PathStep, Point, Transform};

use super::hatch::Hatch;
use super::ink::Ink;
use super::markers::{MANY_MARKERS, circle_radius};
use super::pen::{Dashes, Pen};
use super::placement::{affine, from_rows, nth};
use super::snap::snap;
use super::writer::CommandWriter;
use crate::arrays;
use crate::errors::refused;
use crate::paths::{self, moved};

/// The largest radius, in pixels, at which a circle of Bézier curves cannot be told from a true one.
const MAX_RADIUS: f64 = 200.0;

/// Widths and dashes are in pixels.
#[derive(FromPyObject)]
pub(super) struct Collection<'py> {
    pub(super) matrix: Bound<'py, PyAny>,
    /// An array of each for every path.
    vertices: Vec<Bound<'py, PyAny>>,
    codes: Vec<Bound<'py, PyAny>>,
    transforms: Bound<'py, PyAny>,
    offsets: Bound<'py, PyAny>,
    offset_matrix: Bound<'py, PyAny>,
    faces: Bound<'py, PyAny>,
    edges: Bound<'py, PyAny>,
    hatch: Option<Hatch>,
    hatch_colors: Bound<'py, PyAny>,
    widths: Bound<'py, PyAny>,
    dashes: Vec<Dashes>,
    antialiased: Bound<'py, PyAny>,
}

/// The lists that say how the items' edges are drawn.
struct Pens {
    inks: Vec<Ink>,
    widths: Vec<f64>,
    dashes: Vec<Dashes>,
    antialiased: Vec<f64>,
}

impl Pens {
    /// The pen of every item, if they differ only in ink, and are solid and smooth. It has an ink that shows, if
    /// any item has.
    fn common(&self, usual: &Pen) -> Option<Pen> {
        let mut pen = usual.clone();
        self.apply(0, &mut pen);
        pen.ink = self.inks.iter().copied().find(|it| it.shows()).unwrap_or(Ink::CLEAR);
        let is_common = self.widths.len().max(self.dashes.len()).max(self.antialiased.len()) <= 1;
        (is_common && pen.is_antialiased && pen.dashes.is_solid()).then_some(pen)
    }

    #[inline]
    fn apply(&self, index: usize, pen: &mut Pen) {
        pen.ink = nth(&self.inks, index).copied().unwrap_or(Ink::CLEAR);
        pen.width = nth(&self.widths, index).map_or(1.0, |it| it.abs());
        if let Some(&is_antialiased) = nth(&self.antialiased, index) {
            pen.is_antialiased = is_antialiased != 0.0;
        }
        if let Some(dashes) = nth(&self.dashes, index).filter(|it| **it != pen.dashes) {
            pen.dashes = dashes.clone();
        }
    }
}

/// A path that several items have, each under a transform of its own.
struct SharedPath {
    steps: Vec<PathStep>,
    /// If it is a circle about the origin.
    radius: Option<f64>,
}

impl SharedPath {
    /// Sets `steps` to the path under `transform`, and says whether they are all finite.
    #[inline]
    fn place(&self, transform: &Transform, steps: &mut Vec<PathStep>) -> bool {
        steps.clear();
        steps.extend(self.steps.iter().map(|&it| moved(it, |at| transform.apply(at))));
        steps.iter().flat_map(PathStep::points).all(Point::is_finite)
    }

    /// Its steps about its origin, if items that differ only in place and colour can be stamped from masks.
    /// Circles are as quick without, and a path that is snapped differs with its place.
    fn as_marker(&self, transform: &Transform, pen: &Pen, may_tile: bool) -> Option<Vec<PathStep>> {
        let [a, b, c, d, ..] = transform.coefficients();
        let mut steps = Vec::new();
        // Masks are placed to a quarter of a pixel, which would show between tiles that have no edges.
        let is_apt = self.radius.is_none()
            && (!may_tile || pen.visible_width() >= 0.5)
            && self.place(&Transform::new([a, b, c, d, 0.0, 0.0]), &mut steps)
            && steps.iter().flat_map(PathStep::points).any(|it| it != Point::default())
            && !snap(&mut steps, pen.snaps, 0.0);
        is_apt.then_some(steps)
    }

    /// Its radius under `transform`, if it can then be drawn as a true circle.
    #[inline]
    fn radius_under(&self, transform: &Transform, pen: &Pen) -> Option<f64> {
        let [a, b, c, d, ..] = transform.coefficients();
        let stays_round = (b, c, a.abs()) == (0.0, 0.0, d.abs())
            && pen.dashes.is_solid()
            && pen.snaps != Some(true);
        Some(self.radius? * a.abs()).filter(|&it| stays_round && it <= MAX_RADIUS)
    }
}

impl Collection<'_> {
    pub(super) fn draw(
        mut self,
        writer: &mut CommandWriter,
        to_pixels: &Transform,
        mut pen: Pen,
    ) -> PyResult<()> {
        if self.vertices.is_empty() || self.vertices.len() != self.codes.len() {
            return Ok(());
        }
        let transforms = arrays::floats("transforms", &self.transforms, &[None, Some(3), Some(3)])?;
        let transforms = transforms.as_slice()?.as_chunks::<9>().0;
        let offsets = arrays::floats("offsets", &self.offsets, &[None, Some(2)])?;
        let offsets = offsets.as_slice()?.as_chunks::<2>().0;
        let offset_matrix = affine(&self.offset_matrix)?;
        let faces = Ink::all_in("facecolors", &self.faces)?;
        let hatch_colors = Ink::all_in("hatchcolors", &self.hatch_colors)?;
        let pens = Pens {
            inks: Ink::all_in("edgecolors", &self.edges)?,
            widths: arrays::float_vec("linewidths", &self.widths)?,
            dashes: std::mem::take(&mut self.dashes),
            antialiased: arrays::float_vec("antialiaseds", &self.antialiased)?,
        };

        let count = self.vertices.len().max(offsets.len());
        let shared = if count > self.vertices.len() { self.shared_paths()? } else { Vec::new() };
        let shift = |offset: &[f64; 2]| {
            let Point { x, y } = offset_matrix.apply(offset.into());
            Point::new(x, -y)
        };
        let transform_of =
            |index| nth(transforms, index).map_or(*to_pixels, |it| from_rows(it).then(to_pixels));
        if let [path] = &shared[..]
            && count >= MANY_MARKERS
            && transforms.len() <= 1
            && self.hatch.is_none()
            && let Some(pen) = pens.common(&pen)
            && let Some(steps) =
                path.as_marker(&transform_of(0), &pen, affine(&self.matrix)? != Transform::IDENTITY)
        {
            let origin = transform_of(0).apply(Point::default());
            let points = offsets.iter().map(|it| origin + shift(it)).collect();
            return writer.scatter(steps, points, (&faces, &pens.inks), &pen).map_err(refused);
        }

        let mut steps = Vec::new();
        // Most paths of a collection share one array of codes.
        let mut codes: (Option<&Bound<'_, PyAny>>, Option<Vec<u8>>) = (None, None);
        for index in 0..count {
            let offset = nth(offsets, index).map_or(Point::default(), shift);
            let transform = transform_of(index).then(&Transform::translate(offset.x, offset.y));
            if !transform.is_finite() {
                continue;
            }
            pens.apply(index, &mut pen);
            let face = nth(&faces, index).copied().unwrap_or(Ink::CLEAR);
            let hatch = self.hatch.as_mut().zip(nth(&hatch_colors, index));
            let hatching = hatch.map(|(hatch, &ink)| hatch.in_ink(ink)).transpose()?;
            let Some(path) = nth(&shared, index) else {
                if !codes.0.is_some_and(|it| it.is(&self.codes[index])) {
                    codes = (Some(&self.codes[index]), paths::read_codes(&self.codes[index])?);
                }
                arrays::with_points("vertices", &self.vertices[index], |vertices| {
                    writer.draw_vertices(
                        (vertices, codes.1.as_deref()),
                        &transform,
                        face,
                        hatching,
                        &pen,
                    )
                })??;
                continue;
            };
            match path.radius_under(&transform, &pen).filter(|_| hatching.is_none()) {
                Some(0.0) => Ok(()),
                Some(radius) => {
                    writer.circle(transform.apply(Point::default()), radius, face, &pen)
                }
                None if path.place(&transform, &mut steps) => {
                    snap(&mut steps, pen.snaps, pen.visible_width());
                    writer.draw(&steps, face, hatching, &pen)
                }
                None => Ok(()),
            }
            .map_err(refused)?;
        }
        Ok(())
    }

    fn shared_paths(&self) -> PyResult<Vec<SharedPath>> {
        let read = |(vertices, codes)| {
            let steps = paths::steps(vertices, codes, &Transform::IDENTITY)?;
            Ok(SharedPath { radius: circle_radius(&steps), steps })
        };
        self.vertices.iter().zip(&self.codes).map(read).collect()
    }
}
