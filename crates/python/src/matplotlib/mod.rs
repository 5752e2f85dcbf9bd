//! The native half of the matplotlib backend: its renderer's calls, recorded as commands.
//!
//! matplotlib has y up, and is placed on the pixels as Agg places it. Bulk data comes as arrays.

mod collection;
mod pen;
mod snap;
mod writer;

use numpy::{PyReadwriteArray2, PyUntypedArrayMethods};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use scanband::{
    Cells, Color, Command, MeshColors, PathStep, PngOptions, Point, Recorder, Rect, Size,
    Transform, View,
};

use crate::arguments::{self, Object, bad, refused};
use crate::drawing::{composite, convert_to_rgba, with_device};
use crate::list::DisplayList;
use crate::{arrays, paths};
use pen::{Pen, PenArgument, Rgba, color_of};
use snap::snap;
use writer::CommandWriter;

/// Fewer markers than this are quicker to draw as paths than to make masks for.
const MANY_MARKERS: usize = 16;

/// What a figure's artists have drawn since the last flush.
#[pyclass(module = "scanband._native")]
pub(crate) struct Surface {
    size: Size,
    writer: CommandWriter,
}

impl Surface {
    /// matplotlib's matrix of 3 by 3, followed by the turn to y down.
    fn to_pixels(&self, matrix: Object) -> PyResult<Transform> {
        Ok(affine(matrix)?.then(&Transform::new([
            1.0,
            0.0,
            0.0,
            -1.0,
            0.0,
            self.size.height().into(),
        ])))
    }
}

fn affine(matrix: Object) -> PyResult<Transform> {
    Ok(from_rows(arrays::floats("matrix", matrix, &[Some(3); 2])?.as_slice()?))
}

fn from_rows(rows: &[f64]) -> Transform {
    Transform::new([rows[0], rows[3], rows[1], rows[4], rows[2], rows[5]])
}

fn steps_of(path: Object, transform: &Transform) -> PyResult<Vec<PathStep>> {
    paths::steps(
        &path.getattr(intern!(path.py(), "vertices"))?,
        &path.getattr(intern!(path.py(), "codes"))?,
        transform,
    )
}

fn placed(points: &[f64], transform: &Transform) -> Vec<Point> {
    points.as_chunks::<2>().0.iter().map(|it| transform.apply(it.into())).collect()
}

#[pymethods]
impl Surface {
    #[new]
    fn new(width: u32, height: u32) -> PyResult<Self> {
        let size = Size::new(width, height).map_err(refused)?;
        Ok(Self { size, writer: CommandWriter::new(size) })
    }

    /// `edges` are left, bottom, right and top. They are rounded to whole pixels.
    fn set_clip(&mut self, edges: Option<[f64; 4]>) -> PyResult<()> {
        let (width, height) = (f64::from(self.size.width()), f64::from(self.size.height()));
        let round = |value: f64, side: f64| (value + 0.5).floor().max(0.0).min(side);
        let corner = |x: f64, y: f64| (round(x, width), round(height - y, height));
        self.writer
            .set_clip(edges.map(|[left, bottom, right, top]| {
                Rect::new(corner(left, top), corner(right, bottom))
            }))
            .map_err(refused)
    }

    fn set_clip_path(&mut self, path: Object, matrix: Object, snaps: Option<bool>) -> PyResult<()> {
        let mut steps =
            (!path.is_none()).then(|| steps_of(path, &self.to_pixels(matrix)?)).transpose()?;
        steps.iter_mut().for_each(|it| _ = snap(it, snaps, 0.0));
        self.writer.set_clip_path(steps).map_err(refused)
    }

    /// `hatch` is a tile, which repeats from the top left corner.
    fn path(
        &mut self,
        path: Object,
        matrix: Object,
        face: Option<Rgba>,
        pen: PenArgument,
        hatch: Option<Object>,
    ) -> PyResult<()> {
        let (pen, to_pixels) = (Pen::new(pen)?, self.to_pixels(matrix)?);
        let vertices = path.getattr(intern!(path.py(), "vertices"))?;
        let is_long_line = face.is_none()
            && hatch.is_none()
            && pen.snaps != Some(true)
            && vertices.len()? > snap::MAX_STEPS
            && path.getattr("codes")?.is_none();
        if is_long_line {
            // Its points are copied once, and never made into steps.
            return arrays::with_points("vertices", &vertices, |all| {
                self.writer.polyline(all.iter().map(|it| to_pixels.apply(it.into())), &pen)
            })?
            .map_err(refused);
        }
        let mut steps = steps_of(path, &to_pixels)?;
        snap(&mut steps, pen.snaps, pen.visible_width());
        let hatch = hatch.map(|it| arrays::cells("hatch", it)).transpose()?;
        self.writer.draw(&steps, face.map(color_of), hatch, &pen).map_err(refused)
    }

    fn markers(
        &mut self,
        marker: Object,
        marker_matrix: Object,
        points: Object,
        matrix: Object,
        face: Option<Rgba>,
        pen: PenArgument,
    ) -> PyResult<()> {
        let (mut pen, face, to_pixels) =
            (Pen::new(pen)?, face.map(color_of), self.to_pixels(matrix)?);
        let mut steps = steps_of(marker, &affine(marker_matrix)?)?;
        let mut scale = 1.0;
        if let Some(radius) = collection::circle_radius(&steps)
            .filter(|_| pen.merges_with(face) && pen.snaps != Some(true))
        {
            (scale, pen.width) = (1.0 + pen.visible_width() / 2.0 / radius, 0.0);
        }
        steps
            .iter_mut()
            .for_each(|it| *it = paths::moved(*it, |at| Point::new(at.x, -at.y) * scale));
        // Each marker is put on the corner of a pixel. One that is not snapped is centred in that pixel.
        let shift = if snap(&mut steps, pen.snaps, pen.width) { 0.0 } else { 0.5 };
        steps.iter_mut().for_each(|it| *it = paths::moved(*it, |at| at + Point::new(shift, shift)));
        let points = arrays::floats("points", points, &[None, Some(2)])?;
        let corner = |at: &[f64; 2]| {
            let at = to_pixels.apply(at.into());
            Point::new((at.x + 0.5).floor(), (at.y + 0.5).floor())
        };
        let corners =
            points.as_slice()?.as_chunks().0.iter().map(corner).filter(|it| it.is_finite());
        if points.len() / 2 >= MANY_MARKERS && pen.is_antialiased && pen.dashes.is_empty() {
            return self.writer.markers(steps, corners, face, &pen).map_err(refused);
        }
        for corner in corners {
            let steps = Vec::from_iter(steps.iter().map(|&it| paths::moved(it, |at| at + corner)));
            self.writer.draw(&steps, face, None, &pen).map_err(refused)?;
        }
        Ok(())
    }

    fn collection(
        &mut self,
        collection: collection::Collection<'_>,
        pen: PenArgument,
    ) -> PyResult<()> {
        let to_pixels = self.to_pixels(&collection.matrix)?;
        collection.draw(&mut self.writer, &to_pixels, Pen::new(pen)?)
    }

    /// Colours repeat if there are fewer than cells. With none, there are no faces, or no edges.
    fn quad_mesh(
        &mut self,
        points: Object,
        matrix: Object,
        faces: Object,
        edges: Object,
        pen: PenArgument,
    ) -> PyResult<()> {
        let (array, mut pen) =
            (arrays::floats("points", points, &[None, None, Some(2)])?, Pen::new(pen)?);
        let &[rows @ (2..), columns @ (2..), _] = array.shape() else { return Ok(()) };
        let (points, count) =
            (placed(array.as_slice()?, &self.to_pixels(matrix)?), (rows - 1) * (columns - 1));
        let (faces, edges) =
            (arrays::colors("faces", faces, 1)?.0, arrays::colors("edges", edges, 1)?.0);
        if edges.is_empty() || pen.width == 0.0 {
            if faces.is_empty() {
                return Ok(());
            }
            let (size, colors) = (
                ((columns - 1) as u32, (rows - 1) as u32),
                MeshColors::PerFace(faces.into_iter().cycle().take(count).collect()),
            );
            return self
                .writer
                .push(Command::QuadMesh { size, points, colors }, pen.is_antialiased)
                .map_err(refused);
        }
        for cell in 0..count {
            let first = cell + cell / (columns - 1);
            let [a, b, c, d] =
                [first, first + columns, first + columns + 1, first + 1].map(|it| points[it]);
            if [a, b, c, d].iter().all(|it| it.is_finite()) {
                pen.color = edges[cell % edges.len()];
                let steps = [
                    PathStep::MoveTo(a),
                    PathStep::LineTo(b),
                    PathStep::LineTo(c),
                    PathStep::LineTo(d),
                    PathStep::Close,
                ];
                self.writer
                    .draw(&steps, collection::nth(&faces, cell).copied(), None, &pen)
                    .map_err(refused)?;
            }
        }
        Ok(())
    }

    /// Each three points are a triangle, and each has a colour.
    fn triangles(&mut self, points: Object, matrix: Object, colors: Object) -> PyResult<()> {
        let points = placed(
            arrays::floats("points", points, &[None, Some(2)])?.as_slice()?,
            &self.to_pixels(matrix)?,
        );
        let triangles =
            (0..points.len() as u32 / 3).map(|it| [3 * it, 3 * it + 1, 3 * it + 2]).collect();
        let colors = MeshColors::PerPoint(arrays::colors("colors", colors, 1)?.0);
        self.writer.push(Command::Mesh { points, triangles, colors }, true).map_err(refused)
    }

    /// The first of the `rows` is at the bottom.
    fn image(&mut self, left: f64, top: f64, rows: Object) -> PyResult<()> {
        let cells = arrays::cells("rows", rows)?;
        let (from, to) = (
            Point::new(left, top + f64::from(cells.height())),
            Point::new(left + f64::from(cells.width()), top),
        );
        self.writer.push(Command::CellArray { from, to, cells }, false).map_err(refused)
    }

    /// Each mask has its left, its top, its width, and a byte of coverage for each pixel.
    fn masks(
        &mut self,
        masks: Vec<(f64, f64, u32, Bound<'_, PyAny>)>,
        color: Rgba,
    ) -> PyResult<()> {
        let color = color_of(color);
        let faded = |&coverage: &u8| {
            color.with_alpha(((u32::from(color.alpha()) * u32::from(coverage) + 127) / 255) as u8)
        };
        for (left, top, width, bytes) in masks {
            let colors: Vec<Color> = bytes.extract::<&[u8]>()?.iter().map(faded).collect();
            let cells = Cells::from_colors(width, colors).map_err(|error| bad("masks", error))?;
            let (from, to) = (
                Point::new(left, top),
                Point::new(left + f64::from(width), top + f64::from(cells.height())),
            );
            self.writer.push(Command::CellArray { from, to, cells }, false).map_err(refused)?;
        }
        Ok(())
    }

    /// Takes what has been drawn, as a list.
    fn take(&mut self) -> DisplayList {
        DisplayList(std::mem::replace(&mut self.writer, CommandWriter::new(self.size)).finish())
    }

    /// Takes what has been drawn, and lays it on `pixels`, whose bytes are RGBA. If they are blank, it replaces them.
    fn flush(
        &mut self,
        mut pixels: PyReadwriteArray2<'_, u32>,
        is_blank: bool,
        quality: &str,
    ) -> PyResult<()> {
        if self.writer.is_empty() && !is_blank {
            return Ok(());
        }
        let (picture, view) = (
            self.take().0.picture(),
            View::new(self.size).with_quality(arguments::quality(quality)?),
        );
        let (py, stride) = (pixels.py(), self.size.width() as usize);
        let pixels = pixels.as_slice_mut()?;
        with_device(py, |device| {
            if is_blank {
                return device
                    .render_into(&picture, &view, pixels, stride)
                    .map(|()| convert_to_rgba(pixels));
            }
            let mut layer = vec![0; pixels.len()];
            device
                .render_into(&picture, &view, &mut layer, stride)
                .map(|()| composite(&layer, pixels))
        })
    }
}

/// Compresses pixels on all threads. The PNG has alpha, as Agg's does.
#[pyfunction]
pub(crate) fn encode_png<'py>(rgba: Object<'_, 'py>, dpi: f64) -> PyResult<Bound<'py, PyBytes>> {
    let (cells, mut png) = (arrays::cells("rgba", rgba)?, Vec::new());
    let size = Size::new(cells.width(), cells.height()).map_err(refused)?;
    let mut recorder = Recorder::with_background(size, Color::TRANSPARENT);
    recorder.cell_array((0, 0), (size.width(), size.height()), cells).map_err(refused)?;
    let picture = recorder.finish().picture();
    with_device(rgba.py(), |device| {
        device.write_png(
            &picture,
            &View::new(size),
            PngOptions::new().dpi(dpi.clamp(1.0, 1e5)),
            &mut png,
        )
    })?;
    Ok(PyBytes::new(rgba.py(), &png))
}
