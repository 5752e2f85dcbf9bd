//! matplotlib's collections: paths, transforms, offsets and styles, each list of which repeats as need be.

use pyo3::prelude::*;
use scanband::{PathStep, Point, Transform};

use super::pen::Pen;
use super::snap::snap;
use super::writer::CommandWriter;
use super::{affine, from_rows, steps_of};
use crate::arguments::refused;
use crate::arrays;
use crate::paths::moved;

/// The largest radius, in pixels, at which a circle of Bézier curves cannot be told from a true one.
const MAX_RADIUS: f64 = 200.0;

/// Widths and dashes are in pixels.
#[derive(FromPyObject)]
pub(super) struct Collection<'py> {
    pub(super) matrix: Bound<'py, PyAny>,
    paths: Vec<Bound<'py, PyAny>>,
    transforms: Bound<'py, PyAny>,
    offsets: Bound<'py, PyAny>,
    offset_matrix: Bound<'py, PyAny>,
    faces: Bound<'py, PyAny>,
    edges: Bound<'py, PyAny>,
    widths: Bound<'py, PyAny>,
    dashes: Vec<(f64, Vec<f64>)>,
    antialiased: Bound<'py, PyAny>,
}

#[inline]
pub(super) fn nth<T>(values: &[T], index: usize) -> Option<&T> {
    values.get(index).or_else(|| values.get(index.checked_rem(values.len())?))
}

impl Collection<'_> {
    pub(super) fn draw(
        &self,
        writer: &mut CommandWriter,
        to_pixels: &Transform,
        mut pen: Pen,
    ) -> PyResult<()> {
        let transforms = arrays::floats("transforms", &self.transforms, &[None, Some(3), Some(3)])?;
        let offsets = arrays::floats("offsets", &self.offsets, &[None, Some(2)])?;
        let (transforms, offsets) =
            (transforms.as_slice()?.as_chunks::<9>().0, offsets.as_slice()?.as_chunks::<2>().0);
        let (faces, edges) = (
            arrays::colors("facecolors", &self.faces, 1)?.0,
            arrays::colors("edgecolors", &self.edges, 1)?.0,
        );
        let (widths, antialiased) = (
            arrays::float_vec("linewidths", &self.widths)?,
            arrays::float_vec("antialiaseds", &self.antialiased)?,
        );
        let offset_matrix = affine(&self.offset_matrix)?;
        if self.paths.is_empty() {
            return Ok(());
        }

        // Paths are read ahead only if they are used again.
        let (count, mut steps) = (self.paths.len().max(offsets.len()), Vec::new());
        let read =
            |path| steps_of(path, &Transform::IDENTITY).map(|steps| (circle_radius(&steps), steps));
        let kept = self
            .paths
            .iter()
            .filter(|_| count > self.paths.len())
            .map(read)
            .collect::<PyResult<Vec<_>>>()?;
        for index in 0..count {
            let own = nth(&kept, index);
            let offset =
                nth(offsets, index).map_or(Point::default(), |it| offset_matrix.apply(it.into()));
            let transform = nth(transforms, index)
                .map_or(*to_pixels, |it| from_rows(it).then(to_pixels))
                .then(&Transform::translate(offset.x, -offset.y));
            if !transform.is_finite() {
                continue;
            }
            pen.color = nth(&edges, index).copied().unwrap_or(scanband::Color::TRANSPARENT);
            pen.width = nth(&widths, index).map_or(1.0, |it| it.abs());
            pen.is_antialiased =
                nth(&antialiased, index).map_or(pen.is_antialiased, |&it| it != 0.0);
            if let Some((offset, dashes)) = nth(&self.dashes, index) {
                pen.dash_offset = *offset;
                pen.dashes.clone_from(dashes);
            }

            let (face, [a, b, c, d, x, y]) =
                (nth(&faces, index).copied(), transform.coefficients());
            let is_round = (b, c, a.abs()) == (0.0, 0.0, d.abs())
                && pen.dashes.is_empty()
                && pen.snaps != Some(true);
            let drawn = match own
                .and_then(|it| it.0)
                .map(|it| it * a.abs())
                .filter(|&it| is_round && it <= MAX_RADIUS)
            {
                Some(0.0) => Ok(()),
                Some(radius) => writer.circle(Point::new(x, y), radius, face, &pen),
                None => {
                    if let Some((_, own)) = own {
                        steps.clear();
                        steps.extend(own.iter().map(|&it| moved(it, |at| transform.apply(at))));
                        if !steps.iter().flat_map(PathStep::points).all(Point::is_finite) {
                            continue;
                        }
                    } else {
                        steps = steps_of(&self.paths[index], &transform)?;
                    }
                    snap(&mut steps, pen.snaps, pen.visible_width());
                    writer.draw(&steps, face, None, &pen)
                }
            };
            drawn.map_err(refused)?;
        }
        Ok(())
    }
}

/// The radius, if the path is a circle about the origin in eight even curves, as matplotlib's is.
pub(super) fn circle_radius(steps: &[PathStep]) -> Option<f64> {
    let [PathStep::MoveTo(start), curves @ .., PathStep::Close] = steps else { return None };
    let (radius, mut from) = (start.length(), *start);
    let is_on_rim = |point: Point, expected: Point| (point - expected).length() < radius * 1e-4;
    let is_eighth = |step: &PathStep| {
        let PathStep::CubicTo(first, second, to) = *step else { return false };
        let (middle, turned) = ((from + to + (first + second) * 3.0) * 0.125, |degrees| {
            Transform::rotate(degrees).apply(from)
        });
        let is_eighth = is_on_rim(middle, turned(22.5)) && is_on_rim(to, turned(45.0));
        from = to;
        is_eighth
    };
    (curves.len() == 8 && curves.iter().all(is_eighth)).then_some(radius)
}
