//! Display lists, and the pictures that are made of them.

use std::io::Write;
use std::path::{Path, PathBuf};

use device::save_file;
use numpy::{PyArray2, PyArrayMethods};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};
use scanband::{
    Animation, AnimationFormat, Device, DeviceError, Encoding, FileFormat, ReadOptions,
    VectorWarning,
};

use crate::arguments::keyword;
use crate::drawing::with_device;
use crate::errors::{bad, failed, refused, warn};
use crate::request::{Holds, Request};
use crate::rgba;

const DEFAULT_FPS: f64 = 30.0;

/// What to draw: a size, a background, and commands. It never changes, and can be pickled.
///
/// The methods that draw it take these keywords:
///
/// - `scale` magnifies all but hairlines. `width` or `height` chooses the scale that gives so many pixels.
/// - `background` replaces the list's own, which in an SVG is transparent.
/// - `region` is the left, top, width and height of the scaled pixels to draw.
/// - `frame` is the index of a frame; by default, the last. For a PDF or an animation, it can be a `range` or "all".
///   An animation has all by default, at `fps` frames a second, which is 30 by default.
/// - `quality` is "normal", or "best" for a picture with no seams.
/// - `antialias` overrides the list's own choice.
/// - `fonts` maps names to the paths of TrueType or OpenType files.
/// - `dpi` is the pixels in an inch.
/// - `outline_text`, `rasterize_above`, `rasterize_segments` and `raster_dpi` are for PDF and SVG.
#[pyclass(module = "scanband", frozen, eq)]
#[derive(PartialEq)]
pub(crate) struct DisplayList(pub(crate) scanband::DisplayList);

#[pymethods]
impl DisplayList {
    /// Reads a list in either encoding, or an SVG, from the contents of a file. `load` tells of the other arguments.
    #[new]
    #[pyo3(signature = (data, resources = None, font_dir = None))]
    fn new(
        py: Python<'_>,
        data: &[u8],
        resources: Option<PathBuf>,
        font_dir: Option<PathBuf>,
    ) -> PyResult<Self> {
        let options = read_options(py, resources, font_dir)?;
        Self::with_warnings(
            py,
            py.detach(|| options.read(data)).map_err(|error| bad("data", error))?,
        )
    }

    /// Reads a `.ron`, `.sbl`, `.svg` or `.svgz` file. The images that it names are read from its folder, or from
    /// `resources`. An SVG's text is set in the fonts in `font_dir`, or else in the installed ones.
    #[staticmethod]
    #[pyo3(signature = (path, resources = None, font_dir = None))]
    fn load(
        py: Python<'_>,
        path: PathBuf,
        resources: Option<PathBuf>,
        font_dir: Option<PathBuf>,
    ) -> PyResult<Self> {
        check_exists(py, &path)?;
        let options = read_options(py, resources, font_dir)?;
        Self::with_warnings(py, py.detach(|| options.load(&path)).map_err(refused)?)
    }

    /// The width and the height, in pixels.
    #[getter]
    fn size(&self) -> (u32, u32) {
        (self.0.size().width(), self.0.size().height())
    }

    /// The number of frames.
    #[getter]
    fn frame_count(&self) -> usize {
        self.0.frame_count()
    }

    /// Draws the list as an array of bytes: rows, columns, and red, green, blue and alpha, not premultiplied.
    #[pyo3(signature = (**keywords))]
    fn to_array<'py>(
        &self,
        py: Python<'py>,
        keywords: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let request = Request::new(&self.0, keywords, Holds::One)?;
        let (picture, view) = (request.picture(&self.0), request.view);
        let (width, height) = (view.region().width() as usize, view.region().height() as usize);
        // Unlike Rust's, NumPy's allocation can fail without aborting.
        let words = py
            .import("numpy")?
            .call_method1("empty", ((height, width), "uint32"))?
            .cast_into::<PyArray2<u32>>()?;
        let mut writer = words.try_readwrite()?;
        let pixels = writer.as_slice_mut()?;
        with_device(py, |device| rgba::draw(device, &picture, &view, pixels))?;
        words.call_method1("view", ("uint8",))?.call_method1("reshape", (height, width, 4))
    }

    /// The contents of a file in `format`: "png", "pdf", "svg", "gif", "apng" or "y4m"; or "ron" or "sbl" for the list itself.
    #[pyo3(signature = (format = "png", **keywords))]
    fn to_bytes<'py>(
        &self,
        py: Python<'py>,
        format: &str,
        keywords: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<Bound<'py, PyBytes>> {
        let mut bytes = Vec::new();
        match Kind::named("format", format)? {
            Kind::List(encoding) => py.detach(|| self.0.write(&mut bytes, encoding))?,
            Kind::Drawn(output) => {
                let write = self.writer(output, keywords)?;
                warn(py, &with_device(py, |device| write(device, &mut bytes))?)?;
            }
        }
        Ok(PyBytes::new(py, &bytes))
    }

    /// Saves a file, in the format that its name ends in. If that fails, an existing file stays as it was.
    #[pyo3(signature = (path, **keywords))]
    fn save(
        &self,
        py: Python<'_>,
        path: PathBuf,
        keywords: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<()> {
        match Kind::named(
            "the ending of path",
            &path.extension().unwrap_or_default().to_string_lossy(),
        )? {
            Kind::List(encoding) => Ok(py.detach(|| self.0.save(path, encoding))?),
            Kind::Drawn(output) => {
                let write = self.writer(output, keywords)?;
                warn(py, &with_device(py, |device| save_file(&path, |out| write(device, out)))?)
            }
        }
    }

    fn _repr_png_<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyBytes>> {
        self.to_bytes(py, "png", None)
    }

    fn __getnewargs__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyBytes>,)> {
        Ok((self.to_bytes(py, "sbl", None)?,))
    }

    fn __repr__(&self) -> String {
        format!("<scanband.DisplayList of {}, with {} frames>", self.0.size(), self.0.frame_count())
    }
}

impl DisplayList {
    /// What writes the file, with no more need of Python.
    fn writer(
        &self,
        output: Output,
        keywords: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<
        impl Fn(&mut Device, &mut dyn Write) -> Result<Vec<VectorWarning>, DeviceError> + Sync,
    > {
        let (holds, fps) = match (output, keywords) {
            (Output::Animation(_), Some(keywords)) => {
                let fps = keywords.call_method1("pop", ("fps", DEFAULT_FPS))?.extract();
                (Holds::Frames, fps.map_err(|error| failed(keywords.py(), "fps", error))?)
            }
            (Output::Animation(_), None) => (Holds::Frames, DEFAULT_FPS),
            (Output::Picture(FileFormat::Pdf), _) => (Holds::Pages, DEFAULT_FPS),
            (Output::Picture(_), _) => (Holds::One, DEFAULT_FPS),
        };
        let request = Request::new(&self.0, keywords, holds)?;
        Ok(move |device: &mut Device, out: &mut dyn Write| match output {
            Output::Picture(format) => request.write(device, &self.0, format, out),
            Output::Animation(format) => {
                let mut animation = Animation::new(out, format, fps)?;
                for picture in request.pictures(&self.0) {
                    device.add_frame(&mut animation, &picture, &request.view)?;
                }
                animation.finish().map(|()| Vec::new())
            }
        })
    }

    fn with_warnings(py: Python<'_>, list: scanband::DisplayList) -> PyResult<Self> {
        warn(py, list.warnings())?;
        Ok(Self(list))
    }
}

/// Python's own error names the file, and has the class that callers expect.
fn check_exists(py: Python<'_>, path: &Path) -> PyResult<()> {
    py.import("os")?.call_method1("stat", (path,)).map(drop)
}

fn read_options(
    py: Python<'_>,
    resources: Option<PathBuf>,
    font_dir: Option<PathBuf>,
) -> PyResult<ReadOptions> {
    resources.iter().chain(&font_dir).try_for_each(|it| check_exists(py, it))?;
    scanband::collect_parser_warnings();
    let options = resources.into_iter().fold(ReadOptions::new(), ReadOptions::resources);
    Ok(font_dir.into_iter().fold(options, ReadOptions::font_folder))
}

#[derive(Clone, Copy)]
enum Kind {
    Drawn(Output),
    List(Encoding),
}

#[derive(Clone, Copy)]
enum Output {
    Picture(FileFormat),
    Animation(AnimationFormat),
}

impl Kind {
    fn named(argument: &str, word: &str) -> PyResult<Self> {
        let pictures = [FileFormat::Png, FileFormat::Pdf, FileFormat::Svg];
        let pictures = pictures.map(|it| (it.extension(), Self::Drawn(Output::Picture(it))));
        let animations = [AnimationFormat::Gif, AnimationFormat::Apng, AnimationFormat::Y4m];
        let animations = animations.map(|it| (it.extension(), Self::Drawn(Output::Animation(it))));
        let lists = [("ron", Self::List(Encoding::Ron)), ("sbl", Self::List(Encoding::Binary))];
        keyword(argument, &word.to_lowercase(), &[&pictures[..], &animations, &lists].concat())
    }
}
