//! Display lists, and the pictures that are made of them.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use device::save_file;
use numpy::{PyArray2, PyArrayMethods};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};
use scanband::{
    Bounds, Device, DeviceError, Encoding, FileFormat, Font, Fonts, Pdf, Picture, PngOptions,
    ReadOptions, VectorOptions, VectorWarning, View,
};

use crate::arguments::{self, bad, failed, keyword, refused, warn};
use crate::drawing::with_device;
use crate::rgba;

/// What to draw: a size, a background, and commands. It never changes, and can be pickled.
///
/// The methods that draw it take these keywords:
///
/// - `scale` magnifies all but hairlines. `width` or `height` chooses the scale that gives so many pixels.
/// - `background` replaces the list's own, which in an SVG is transparent.
/// - `region` is the left, top, width and height of the scaled pixels to draw.
/// - `frame` is the index of a frame; by default, the last. For a PDF, "all" makes each a page.
/// - `quality` is "normal", or "best" for a picture with no seams.
/// - `antialias` overrides the list's own choice.
/// - `fonts` maps names to the paths of TrueType or OpenType files.
/// - `dpi` is the pixels in an inch.
/// - `outline_text`, `rasterize_above`, `rasterize_segments` and `raster_dpi` are for PDF and SVG.
#[pyclass(module = "scanband", frozen, eq)]
#[derive(PartialEq)]
pub(crate) struct DisplayList(pub(crate) scanband::DisplayList);

/// Those keywords, applied to a list.
struct Request {
    pictures: Vec<Picture>,
    view: View,
    dpi: Option<f64>,
    vector: VectorOptions,
}

impl Request {
    fn new(
        list: &scanband::DisplayList,
        keywords: Option<&Bound<'_, PyDict>>,
        allows_pages: bool,
    ) -> PyResult<Self> {
        let (mut vector, mut dpi) = (VectorOptions::new(), None);
        let (mut scales, mut quality, mut antialias, mut background) =
            (Vec::new(), Default::default(), None, None);
        let (mut pictures, mut region, mut fonts) = (None, None, Fonts::new());
        for (name, value) in keywords.into_iter().flatten().filter(|it| !it.1.is_none()) {
            let name: &str = name.extract()?;
            let mut apply = || -> PyResult<bool> {
                match name {
                    "scale" => scales.push(value.extract()?),
                    "width" => scales.push(value.extract::<f64>()? / list.exact_size().0),
                    "height" => scales.push(value.extract::<f64>()? / list.exact_size().1),
                    "background" => background = Some(arguments::color("background", &value)?),
                    "region" => region = Some(value.extract::<[i32; 4]>()?),
                    "frame" if allows_pages && value.eq("all")? => {
                        pictures = Some(list.frames().collect())
                    }
                    "frame" => pictures = Some(vec![frame_of(list, value.extract()?)?]),
                    "quality" => quality = arguments::quality(value.extract()?)?,
                    "antialias" => antialias = Some(value.extract()?),
                    "fonts" => fonts = load_fonts(value.extract()?)?,
                    "dpi" => dpi = Some(value.extract()?),
                    "outline_text" => vector = vector.clone().outline_text(value.extract()?),
                    "rasterize_above" => vector = vector.clone().rasterize_above(value.extract()?),
                    "rasterize_segments" => {
                        vector = value
                            .extract::<Vec<u32>>()?
                            .into_iter()
                            .fold(vector.clone(), VectorOptions::rasterize_segment)
                    }
                    "raster_dpi" => vector = vector.clone().raster_dpi(value.extract()?),
                    _ => return Ok(false),
                }
                Ok(true)
            };
            if !apply().map_err(|error| failed(value.py(), name, error))? {
                return Err(pyo3::exceptions::PyTypeError::new_err(format!(
                    "there is no keyword {name:?}"
                )));
            }
        }
        let scale = scales.into_iter().reduce(f64::min).unwrap_or(1.0);
        let view =
            View::of_list(list, scale).map_err(|error| bad("scale", error))?.with_quality(quality);
        let mut view = antialias.into_iter().fold(view, View::with_antialias);
        if let Some([left, top, width, height]) = region {
            view = view
                .cropped(Bounds::new(
                    left..left.saturating_add(width),
                    top..top.saturating_add(height),
                ))
                .map_err(|error| bad("region", error))?;
        }
        view.size().map_err(|error| bad("scale", error))?;
        let mut pictures = pictures.unwrap_or_else(|| vec![list.picture()]);
        for picture in &mut pictures {
            picture.set_fonts(&fonts);
            picture.set_background(background.unwrap_or(picture.background()));
        }
        Ok(Self { pictures, view, dpi, vector: dpi.into_iter().fold(vector, VectorOptions::dpi) })
    }

    fn write(
        &self,
        device: &mut Device,
        format: FileFormat,
        out: &mut dyn std::io::Write,
    ) -> Result<Vec<VectorWarning>, DeviceError> {
        match format {
            FileFormat::Pdf => {
                let (mut pdf, mut warnings) =
                    (Pdf::new(self.vector.clone()), std::collections::BTreeSet::new());
                for picture in &self.pictures {
                    warnings.extend(device.add_page(&mut pdf, picture, &self.view)?);
                }
                pdf.write(out)?;
                Ok(warnings.into_iter().collect())
            }
            FileFormat::Svg => device.write_svg(&self.pictures[0], &self.view, &self.vector, out),
            _ => device
                .write_png(
                    &self.pictures[0],
                    &self.view,
                    self.dpi.into_iter().fold(PngOptions::new(), PngOptions::dpi),
                    out,
                )
                .map(|()| Vec::new()),
        }
    }
}

/// A negative index counts from the end.
fn frame_of(list: &scanband::DisplayList, index: isize) -> PyResult<Picture> {
    let count = list.frame_count();
    let from_start = if index < 0 { count.checked_add_signed(index) } else { Some(index as usize) };
    from_start
        .and_then(|it| list.frame(it))
        .ok_or_else(|| refused(format!("there is no frame {index}: the list has {count}")))
}

pub(crate) fn load_fonts(paths: HashMap<String, PathBuf>) -> PyResult<Fonts> {
    let mut fonts = Fonts::new();
    // Fonts stand in for each other in order, so the order must not depend on a hash.
    for (name, path) in std::collections::BTreeMap::from_iter(paths) {
        fonts.insert(
            name,
            Font::load(&path).map_err(|error| refused(format!("{path:?}: {error}")))?,
        );
    }
    Ok(fonts)
}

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
        let Request { pictures, view, .. } = Request::new(&self.0, keywords, false)?;
        let (width, height) = (view.region().width() as usize, view.region().height() as usize);
        // Unlike Rust's, NumPy's allocation can fail without aborting.
        let words = py
            .import("numpy")?
            .call_method1("empty", ((height, width), "uint32"))?
            .cast_into::<PyArray2<u32>>()?;
        let mut writer = words.try_readwrite()?;
        let pixels = writer.as_slice_mut()?;
        with_device(py, |device| rgba::draw(device, &pictures[0], &view, pixels))?;
        words.call_method1("view", ("uint8",))?.call_method1("reshape", (height, width, 4))
    }

    /// The contents of a file in `format`: "png", "pdf" or "svg"; or "ron" or "sbl" for the list itself.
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
            Kind::Picture(format) => {
                let request = Request::new(&self.0, keywords, format == FileFormat::Pdf)?;
                warn(py, &with_device(py, |device| request.write(device, format, &mut bytes))?)?;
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
            Kind::Picture(format) => {
                let request = Request::new(&self.0, keywords, format == FileFormat::Pdf)?;
                let save = |device: &mut Device| {
                    save_file(&path, |out| request.write(device, format, out))
                };
                warn(py, &with_device(py, save)?)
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
    Picture(FileFormat),
    List(Encoding),
}

impl Kind {
    fn named(argument: &str, word: &str) -> PyResult<Self> {
        let [png, pdf, svg] = [FileFormat::Png, FileFormat::Pdf, FileFormat::Svg]
            .map(|it| (it.extension(), Self::Picture(it)));
        keyword(
            argument,
            &word.to_lowercase(),
            &[
                png,
                pdf,
                svg,
                ("ron", Self::List(Encoding::Ron)),
                ("sbl", Self::List(Encoding::Binary)),
            ],
        )
    }
}
