//! The object that the renderer calls.

use std::collections::BTreeMap;
use std::path::PathBuf;

use numpy::PyReadwriteArray2;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use scanband::{
    Command, CommandError, Device, ImageFilter, Point, Quality, Rect, Size, Transform,
    VectorOptions, View,
};

use super::collection::Collection;
use super::hatch::Hatch;
use super::ink::Ink;
use super::pen::Pen;
use super::placement::{affine, steps_of};
use super::snap::{self, snap};
use super::text::{FontFiles, draw_mask};
use super::writer::CommandWriter;
use super::{markers, mesh, polyline};
use crate::arguments;
use crate::arrays::Object;
use crate::drawing::{with_device, with_device_here};
use crate::errors::refused;
use crate::list::DisplayList;
use crate::{arrays, paths, rgba};

/// The bytes of a picture that is drawn too soon for anyone to want to interrupt it.
const SHORT_PICTURE: usize = 1 << 18;

/// What a figure's artists have drawn since the last flush.
#[pyclass(module = "scanband._native")]
pub(crate) struct Surface {
    /// The width and the height. For a PDF or an SVG they need not be whole, and `size` is rounded up.
    extent: Point,
    size: Size,
    is_vector: bool,
    writer: CommandWriter,
    fonts: FontFiles,
}

impl Surface {
    /// matplotlib's matrix of 3 by 3, followed by the turn to y down.
    fn to_pixels(&self, matrix: Object) -> PyResult<Transform> {
        Ok(affine(matrix)?.then(&Transform::new([1.0, 0.0, 0.0, -1.0, 0.0, self.extent.y])))
    }

    /// Draws a line without making steps of it, so that its points are copied only once.
    fn long_line(
        &mut self,
        vertices: &[[f64; 2]],
        to_pixels: &Transform,
        pen: &Pen,
        tolerance: f64,
    ) -> Result<(), CommandError> {
        let place = |vertex: &[f64; 2]| to_pixels.apply(vertex.into());
        if tolerance > 0.0 {
            let mut points = Vec::new();
            for subpath in polyline::subpaths(vertices) {
                points.extend((!points.is_empty()).then_some(polyline::GAP));
                polyline::simplify(subpath.iter().map(place), tolerance, &mut points);
            }
            return self.writer.polyline(points, pen);
        }
        if polyline::subpaths(vertices).next().is_some_and(|it| it.len() == vertices.len()) {
            return self.writer.polyline(vertices.iter().map(place), pen);
        }
        let subpaths = polyline::subpaths(vertices);
        self.writer
            .polyline(subpaths.flat_map(|it| it.iter().map(place).chain([polyline::GAP])), pen)
    }
}

#[pymethods]
impl Surface {
    #[new]
    #[pyo3(signature = (width, height, is_vector = false))]
    fn new(width: f64, height: f64, is_vector: bool) -> PyResult<Self> {
        let size = Size::new(width.ceil() as u32, height.ceil() as u32).map_err(refused)?;
        Ok(Self {
            extent: Point::new(width, height),
            size,
            is_vector,
            writer: CommandWriter::new(size, is_vector),
            fonts: FontFiles::default(),
        })
    }

    /// `edges` are left, bottom, right and top. Except in vectors, they are rounded to whole pixels.
    fn set_clip(&mut self, edges: Option<[f64; 4]>) -> PyResult<()> {
        let Point { x: width, y: height } = self.extent;
        let round = |value: f64| if self.is_vector { value } else { (value + 0.5).floor() };
        let corner =
            |x: f64, y: f64| (round(x).max(0.0).min(width), round(height - y).max(0.0).min(height));
        let clip = edges
            .map(|[left, bottom, right, top]| Rect::new(corner(left, top), corner(right, bottom)));
        self.writer.set_clip(clip).map_err(refused)
    }

    fn set_clip_path(&mut self, path: Object, matrix: Object, snaps: Option<bool>) -> PyResult<()> {
        let mut steps =
            (!path.is_none()).then(|| steps_of(path, &self.to_pixels(matrix)?)).transpose()?;
        steps.iter_mut().for_each(|it| _ = snap(it, snaps, 0.0));
        self.writer.set_clip_path(steps).map_err(refused)
    }

    /// A long line may be simplified within `tolerance` pixels.
    #[pyo3(signature = (path, matrix, face, pen, hatch = None, tolerance = 0.0))]
    fn path(
        &mut self,
        path: Object,
        matrix: Object,
        face: Option<Ink>,
        pen: Pen,
        hatch: Option<(Hatch, Ink)>,
        tolerance: f64,
    ) -> PyResult<()> {
        let to_pixels = self.to_pixels(matrix)?;
        let face = face.unwrap_or(Ink::CLEAR);
        let vertices = path.getattr(intern!(path.py(), "vertices"))?;
        let codes = paths::read_codes(&path.getattr(intern!(path.py(), "codes"))?)?;
        let is_long_line = !face.shows()
            && hatch.is_none()
            && pen.snaps != Some(true)
            && vertices.len()? > snap::MAX_STEPS
            && codes.is_none();
        if is_long_line {
            let draw = |all: &[[f64; 2]]| self.long_line(all, &to_pixels, &pen, tolerance);
            return arrays::with_points("vertices", &vertices, draw)?.map_err(refused);
        }
        let hatching = hatch.map(|(mut hatch, ink)| hatch.in_ink(ink)).transpose()?;
        arrays::with_points("vertices", &vertices, |vertices| {
            self.writer.draw_vertices(
                (vertices, codes.as_deref()),
                &to_pixels,
                face,
                hatching,
                &pen,
            )
        })?
    }

    /// With `is_final`, the markers are only for these pixels, so those that would not show may be left out.
    #[expect(clippy::too_many_arguments, reason = "they are matplotlib's")]
    fn markers(
        &mut self,
        marker: Object,
        marker_matrix: Object,
        points: Object,
        matrix: Object,
        face: Option<Ink>,
        pen: Pen,
        is_final: bool,
    ) -> PyResult<()> {
        let size = is_final.then_some(self.size);
        let steps = steps_of(marker, &affine(marker_matrix)?)?;
        let to_pixels = self.to_pixels(matrix)?;
        let face = face.unwrap_or(Ink::CLEAR);
        let draw = |all: &[[f64; 2]]| {
            markers::draw(&mut self.writer, steps, (all, &to_pixels), face, pen, size)
        };
        arrays::with_points("points", points, draw)?.map_err(refused)
    }

    fn collection(&mut self, collection: Collection<'_>, pen: Pen) -> PyResult<()> {
        let to_pixels = self.to_pixels(&collection.matrix)?;
        collection.draw(&mut self.writer, &to_pixels, pen)
    }

    fn quad_mesh(
        &mut self,
        points: Object,
        matrix: Object,
        faces: Object,
        edges: Object,
        pen: Pen,
    ) -> PyResult<()> {
        let to_pixels = self.to_pixels(matrix)?;
        mesh::draw_quads(&mut self.writer, (points, &to_pixels), faces, edges, pen)
    }

    fn triangles(&mut self, points: Object, matrix: Object, colors: Object) -> PyResult<()> {
        let to_pixels = self.to_pixels(matrix)?;
        mesh::draw_triangles(&mut self.writer, (points, &to_pixels), colors)
    }

    /// The first of the `rows` is at the bottom.
    fn image(&mut self, left: f64, top: f64, rows: Object) -> PyResult<()> {
        let cells = arrays::cells("rows", rows)?;
        let from = Point::new(left, top + f64::from(cells.height()));
        let to = Point::new(left + f64::from(cells.width()), top);
        self.writer.push(Command::CellArray { from, to, cells }, 1.0, false).map_err(refused)
    }

    /// `matrix` places the unit square that the image fills, with the first of the `rows` at y = 0.
    fn transformed_image(&mut self, rows: Object, matrix: Object, alpha: f64) -> PyResult<()> {
        let cells = arrays::cells("rows", rows)?;
        let image = Command::CellArray { from: Point::default(), to: Point::new(1.0, 1.0), cells };
        let to_pixels = self.to_pixels(matrix)?;
        self.writer.push_transformed(image, alpha, to_pixels, ImageFilter::Nearest).map_err(refused)
    }

    /// Each mask has its left, its top, its width, and a byte of coverage for each pixel. It is turned
    /// anticlockwise about its bottom left corner.
    fn masks(
        &mut self,
        masks: Vec<(f64, f64, u32, Bound<'_, PyBytes>)>,
        degrees: f64,
        ink: Ink,
    ) -> PyResult<()> {
        for (left, top, width, coverage) in masks {
            draw_mask(
                &mut self.writer,
                (width, coverage.as_bytes()),
                Point::new(left, top),
                degrees,
                ink,
            )
            .map_err(refused)?;
        }
        Ok(())
    }

    /// Whether `text` can use the font in `file`.
    fn has_font(&mut self, file: PathBuf) -> bool {
        self.fonts.load(file).is_some()
    }

    /// Sets characters from `at`, which has y down. `font` is a file, and a size in pixels.
    fn text(
        &mut self,
        text: &str,
        font: (PathBuf, f64),
        at: (f64, f64),
        degrees: f64,
        ink: Ink,
    ) -> PyResult<()> {
        let (file, size) = font;
        let (name, cap_height) =
            self.fonts.load(file).ok_or_else(|| refused("the font cannot be read"))?;
        let up = Transform::rotate(-degrees).apply(Point::new(0.0, -1.0));
        let mut record = || {
            let recorder = self.writer.begin_with(ink, true)?;
            recorder
                .font(name)?
                .text_height(size * cap_height)?
                .text_up(up)?
                .text(at, text)
                .map(drop)
        };
        record().map_err(refused)
    }

    /// Takes what has been drawn, as a list.
    fn take(&mut self) -> DisplayList {
        let next = CommandWriter::new(self.size, self.is_vector);
        DisplayList(std::mem::replace(&mut self.writer, next).finish())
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
        let view = View::new(self.size).with_quality(arguments::quality(quality)?);
        let picture = self.take().0.picture();
        let draw = if is_blank { rgba::draw } else { rgba::draw_over };
        let py = pixels.py();
        let pixels = pixels.as_slice_mut()?;
        let job = |device: &mut Device| draw(device, &picture, &view, pixels);
        let is_short = picture.memory() < SHORT_PICTURE && view.quality() == Quality::Normal;
        if is_short { with_device_here(py, job) } else { with_device(py, job) }
    }

    /// Takes what has been drawn, as the contents of a PDF, or else of an SVG.
    fn take_file<'py>(
        &mut self,
        py: Python<'py>,
        is_pdf: bool,
        dpi: f64,
        metadata: BTreeMap<String, String>,
    ) -> PyResult<Bound<'py, PyBytes>> {
        let mut picture = self.take().0.picture();
        picture.set_fonts(&self.fonts.fonts);
        let view = View::new(self.size);
        let options = VectorOptions::new().dpi(dpi).page_size(self.extent.x, self.extent.y);
        let options =
            metadata.into_iter().fold(options, |it, (key, value)| it.metadata(key, value));
        let mut bytes = Vec::new();
        let warnings = with_device(py, |device| match is_pdf {
            true => device.write_pdf(&picture, &view, &options, &mut bytes),
            false => device.write_svg(&picture, &view, &options, &mut bytes),
        })?;
        crate::errors::warn(py, &warnings)?;
        Ok(PyBytes::new(py, &bytes))
    }
}
