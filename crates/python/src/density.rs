//! Sums of coverage, for data that is too large to be worth recording.

use device::{Device, DeviceError, add_density_sums};
use display_list::{OpenDensity, begin_open_density};
use numpy::{PyArray1, PyArray2, PyArrayMethods, PyUntypedArrayMethods};
use pyo3::prelude::*;
use raster_core::colors_of_sums;
use scanband::{
    Cells, Color, CommandError, DensityScale, Marker, Point, Recorder, Size, Transform,
};

use crate::arguments::{self, keyword};
use crate::arrays::{self, Object};
use crate::drawing::with_device;
use crate::errors::{bad, refused};
use crate::list::DisplayList;

/// The least number of points that are recorded and counted at a time. Each round also passes over all pixels.
const MIN_ROUND: usize = 1 << 20;

/// Counts how many points or lines cover each pixel of a plot. It keeps the sums, and none of the points.
///
/// `x_range` goes from the left to the right, and `y_range` from the bottom to the top. One that is not given is that
/// of the first data.
#[pyclass(module = "scanband")]
pub(crate) struct Density {
    size: Size,
    ranges: [Option<(f64, f64)>; 2],
    sums: Vec<u32>,
}

#[pymethods]
impl Density {
    #[new]
    #[pyo3(signature = (width, height, x_range = None, y_range = None))]
    fn new(
        width: u32,
        height: u32,
        x_range: Option<Object>,
        y_range: Option<Object>,
    ) -> PyResult<Self> {
        let checked = |name, range: Option<Object>| match range
            .map(|it| arguments::point(name, it))
            .transpose()?
        {
            Some(Point { x, y }) if !(y - x).is_normal() => {
                Err(bad(name, format!("{x} to {y} has no finite length")))
            }
            range => Ok(range.map(|it| (it.x, it.y))),
        };
        let size = Size::new(width, height).map_err(refused)?;
        Ok(Self {
            size,
            ranges: [checked("x_range", x_range)?, checked("y_range", y_range)?],
            sums: no_sums(size)?,
        })
    }

    /// Counts each point in its pixel.
    fn add_points<'py>(
        mut this: PyRefMut<'py, Self>,
        x: Object,
        y: Object,
    ) -> PyResult<PyRefMut<'py, Self>> {
        let x = arrays::floats("x", x, &[None])?;
        let y = arrays::floats("y", y, &[Some(x.len())])?;
        let (x, y) = (x.as_slice()?, y.as_slice()?);
        let mut start = this.recorder();
        this.begin_counting(&mut start, x, y)?;
        let round = this.round();
        let rounds = x.chunks(round).zip(y.chunks(round)).map(|(x, y)| {
            let mut recorder = start.clone();
            recorder.marker(Marker::Dot).polymarker(x.iter().copied().zip(y.iter().copied()))?;
            Ok(recorder)
        });
        let py = this.py();
        this.add(py, rounds)?;
        Ok(this)
    }

    /// Adds the coverage of lines. `y` is one line, or has one in each row; `x` is alike, or is one row for all. A NaN
    /// ends a line. A line counts once where it crosses itself. A `width` of 0 is one pixel.
    #[pyo3(signature = (x, y, width = 0.0, antialias = true))]
    fn add_lines<'py>(
        mut this: PyRefMut<'py, Self>,
        x: Object,
        y: Object,
        width: f64,
        antialias: bool,
    ) -> PyResult<PyRefMut<'py, Self>> {
        let (x, y) = (arrays::rows("x", x)?, arrays::rows("y", y)?);
        if !y.shape().ends_with(x.shape()) {
            return Err(bad(
                "x",
                format!("its shape {:?} does not fit that of y, {:?}", x.shape(), y.shape()),
            ));
        }
        let length = y.shape()[y.ndim() - 1].max(1);
        let (x, y) = (x.as_slice()?, y.as_slice()?);
        // The width is checked first, since a refused call must not fix the ranges.
        let mut start = this.recorder();
        start.antialias(antialias).line_width(width).map_err(refused)?;
        this.begin_counting(&mut start, x, y)?;
        let round = this.round();
        let mut lines = x
            .chunks(length)
            .cycle()
            .zip(y.chunks(length))
            .flat_map(|(x, y)| lines_in(x, y))
            .peekable();
        let rounds = std::iter::from_fn(|| {
            let (mut recorder, mut count) = (lines.peek().map(|_| start.clone())?, 0);
            while let Some((x, y)) = lines.next_if(|_| count < round) {
                count += x.len();
                if let Err(error) = recorder.polyline(x.iter().copied().zip(y.iter().copied())) {
                    return Some(Err(error));
                }
            }
            Some(Ok(recorder))
        });
        let py = this.py();
        this.add(py, rounds)?;
        Ok(this)
    }

    /// A new array of the sums, with the top row first.
    #[getter]
    fn sums<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyArray2<f32>>> {
        array_of(py, self.size, &self.sums)
    }

    /// The left, the right, the bottom and the top, as matplotlib's `imshow` takes them.
    #[getter]
    fn extent(&self) -> (f64, f64, f64, f64) {
        let [(left, right), (bottom, top)] = self.ranges.map(|it| it.unwrap_or((0.0, 1.0)));
        (left, right, bottom, top)
    }

    /// A picture in which each sum picks a colour. The arguments are those of `Recorder.begin_density`.
    #[pyo3(signature = (range = None, scale = "linear", colors = None, background = None))]
    fn drawing(
        &self,
        range: Option<Object>,
        scale: &str,
        colors: Option<Object>,
        background: Option<Object>,
    ) -> PyResult<DisplayList> {
        let background =
            background.map_or(Ok(Color::WHITE), |it| arguments::color("background", it))?;
        let mut recorder = Recorder::with_background(self.size, background);
        let mut checker = recorder.clone();
        begin(&mut checker, range, scale, colors)?;
        let density = OpenDensity::of(&mut checker).expect("one has just begun").density;
        density.fit_range(&self.sums);
        let cells = Cells::from_colors(self.size.width(), colors_of_sums(&density, &self.sums))
            .map_err(refused)?;
        recorder
            .cell_array((0, 0), (self.size.width(), self.size.height()), cells)
            .map_err(refused)?;
        Ok(DisplayList(recorder.finish()))
    }

    fn _repr_png_<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        Bound::new(py, self.drawing(None, "log", None, None)?)?.call_method0("_repr_png_")
    }
}

impl Density {
    fn round(&self) -> usize {
        MIN_ROUND.max(self.sums.len())
    }

    fn recorder(&self) -> Recorder {
        Recorder::with_background(self.size, Color::TRANSPARENT)
    }

    /// Sets the plot's transform, and begins a density. A range that is not known is taken from the data.
    fn begin_counting(&mut self, recorder: &mut Recorder, x: &[f64], y: &[f64]) -> PyResult<()> {
        for (range, values) in self.ranges.iter_mut().zip([x, y]) {
            *range = range.or_else(|| range_of(values));
        }
        let (left, right, bottom, top) = self.extent();
        // A point on the plot's edge is still in it.
        const INSET: f64 = 1e-6;
        let [across, down] =
            [(self.size.width(), right - left), (self.size.height(), bottom - top)]
                .map(|(pixels, length)| (f64::from(pixels) - 2.0 * INSET) / length);
        recorder
            .transform(Transform::new([
                across,
                0.0,
                0.0,
                down,
                INSET - left * across,
                INSET - top * down,
            ]))
            .map_err(refused)?;
        begin_open_density(recorder, None, DensityScale::Linear, vec![Color::BLACK])
            .map_err(refused)?;
        Ok(())
    }

    /// Nothing is added if it is interrupted.
    fn add(
        &mut self,
        py: Python<'_>,
        rounds: impl Iterator<Item = Result<Recorder, CommandError>> + Send,
    ) -> PyResult<()> {
        let mut sums = self.sums.clone();
        with_device(py, |device: &mut Device| {
            for recorder in rounds {
                let density = OpenDensity::of(
                    &mut recorder.map_err(|it| DeviceError::Io(std::io::Error::other(it)))?,
                );
                density.iter().try_for_each(|it| add_density_sums(device, it, &mut sums))?;
            }
            Ok(())
        })?;
        self.sums = sums;
        Ok(())
    }
}

/// The stretches of two or more points between gaps.
fn lines_in<'a>(x: &'a [f64], y: &'a [f64]) -> impl Iterator<Item = (&'a [f64], &'a [f64])> {
    let gaps =
        (0..x.len()).filter(|&it| !(x[it].is_finite() && y[it].is_finite())).chain([x.len()]);
    let stretches = gaps.scan(0, |start, gap| Some(std::mem::replace(start, gap + 1)..gap));
    stretches.filter(|it| it.len() > 1).map(|it| (&x[it.clone()], &y[it]))
}

/// From the least finite value to the greatest, if there are any.
fn range_of(values: &[f64]) -> Option<(f64, f64)> {
    const LANES: usize = 8;
    let (mut low, mut high) = ([f64::INFINITY; LANES], [f64::NEG_INFINITY; LANES]);
    let mut widen = |some: &[f64]| {
        for ((&value, low), high) in some.iter().zip(&mut low).zip(&mut high) {
            // This is NaN for an infinite value too, and no comparison with NaN holds.
            let value = value + value * 0.0;
            (*low, *high) = (
                if value < *low { value } else { *low },
                if value > *high { value } else { *high },
            );
        }
    };
    let (whole, rest) = values.as_chunks::<LANES>();
    whole.iter().for_each(|it| widen(it));
    widen(rest);
    let (low, high) = (low.into_iter().reduce(f64::min)?, high.into_iter().reduce(f64::max)?);
    let margin = if low == high { 0.5 * low.abs().max(1.0) } else { 0.0 };
    (low <= high).then_some((low - margin, high + margin))
}

/// Begins a density from Python's arguments.
pub(crate) fn begin(
    recorder: &mut Recorder,
    range: Option<Object>,
    scale: &str,
    colors: Option<Object>,
) -> PyResult<()> {
    let range = range.map(|it| arguments::point("range", it)).transpose()?.map(|it| (it.x, it.y));
    let scale =
        keyword("scale", scale, &[("linear", DensityScale::Linear), ("log", DensityScale::Log)])?;
    let colors = match colors {
        Some(colors) if colors.extract::<&str>().is_err() => arrays::colors("colors", colors, 1)?.0,
        name => scanband::color_map(name.map_or(Ok("viridis"), |it| it.extract())?)
            .map_err(|it| bad("colors", it))?,
    };
    begin_open_density(recorder, range, scale, colors).map(drop).map_err(refused)
}

pub(crate) fn sums_of(py: Python<'_>, density: &OpenDensity) -> PyResult<Vec<u32>> {
    let mut sums = no_sums(density.picture.size())?;
    with_device(py, |device| add_density_sums(device, density, &mut sums))?;
    Ok(sums)
}

fn no_sums(size: Size) -> PyResult<Vec<u32>> {
    let (mut sums, count) = (Vec::new(), size.bounds().area() as usize);
    sums.try_reserve_exact(count)
        .map_err(|it| pyo3::exceptions::PyMemoryError::new_err(it.to_string()))?;
    sums.resize(count, 0);
    Ok(sums)
}

pub(crate) fn array_of<'py>(
    py: Python<'py>,
    size: Size,
    sums: &[u32],
) -> PyResult<Bound<'py, PyArray2<f32>>> {
    let values =
        sums.iter().map(|&it| (f64::from(it) / f64::from(raster_core::Density::ONCE)) as f32);
    PyArray1::from_iter(py, values).reshape([size.height() as usize, size.width() as usize])
}
