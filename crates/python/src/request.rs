//! The keywords that say how a list is drawn.

use std::collections::HashMap;
use std::ops::Range;
use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyRange, PyRangeMethods};
use scanband::{
    Bounds, Color, Device, DeviceError, DisplayList, FileFormat, Font, Fonts, Pdf, Picture,
    PngOptions, VectorOptions, VectorWarning, View,
};

use crate::arguments;
use crate::errors::{bad, failed, refused};

/// How many frames an output holds.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Holds {
    One,
    /// By default, the last.
    Pages,
    /// By default, all.
    Frames,
}

/// Those keywords, applied to a list.
pub(crate) struct Request {
    /// The indices of the frames.
    frames: Range<usize>,
    fonts: Fonts,
    background: Option<Color>,
    pub(crate) view: View,
    dpi: Option<f64>,
    vector: VectorOptions,
}

impl Request {
    pub(crate) fn new(
        list: &DisplayList,
        keywords: Option<&Bound<'_, PyDict>>,
        holds: Holds,
    ) -> PyResult<Self> {
        let count = list.frame_count();
        let mut frames = if holds == Holds::Frames { 0..count } else { count - 1..count };
        let (mut vector, mut dpi) = (VectorOptions::new(), None);
        let (mut scales, mut quality, mut antialias, mut background) =
            (Vec::new(), Default::default(), None, None);
        let (mut region, mut fonts) = (None, Fonts::new());
        for (name, value) in keywords.into_iter().flatten().filter(|it| !it.1.is_none()) {
            let name: &str = name.extract()?;
            let mut apply = || -> PyResult<bool> {
                match name {
                    "scale" => scales.push(value.extract()?),
                    "width" => scales.push(value.extract::<f64>()? / list.exact_size().0),
                    "height" => scales.push(value.extract::<f64>()? / list.exact_size().1),
                    "background" => background = Some(arguments::color("background", &value)?),
                    "region" => region = Some(value.extract::<[i32; 4]>()?),
                    "frame" => frames = frames_of(&value, count, holds)?,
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
        let vector = dpi.into_iter().fold(vector, VectorOptions::dpi);
        Ok(Self { frames, fonts, background, view, dpi, vector })
    }

    pub(crate) fn pictures(&self, list: &DisplayList) -> impl Iterator<Item = Picture> {
        list.frames().take(self.frames.end).skip(self.frames.start).map(|it| self.dressed(it))
    }

    pub(crate) fn picture(&self, list: &DisplayList) -> Picture {
        self.dressed(list.frame(self.frames.start).expect("the index was checked"))
    }

    fn dressed(&self, mut picture: Picture) -> Picture {
        picture.set_fonts(&self.fonts);
        picture.set_background(self.background.unwrap_or(picture.background()));
        picture
    }

    pub(crate) fn write(
        &self,
        device: &mut Device,
        list: &DisplayList,
        format: FileFormat,
        out: &mut dyn std::io::Write,
    ) -> Result<Vec<VectorWarning>, DeviceError> {
        match format {
            FileFormat::Pdf => {
                let (mut pdf, mut warnings) =
                    (Pdf::new(self.vector.clone()), std::collections::BTreeSet::new());
                for picture in self.pictures(list) {
                    warnings.extend(device.add_page(&mut pdf, &picture, &self.view)?);
                }
                pdf.write(out)?;
                Ok(warnings.into_iter().collect())
            }
            FileFormat::Svg => device.write_svg(&self.picture(list), &self.view, &self.vector, out),
            _ => device
                .write_png(
                    &self.picture(list),
                    &self.view,
                    self.dpi.into_iter().fold(PngOptions::new(), PngOptions::dpi),
                    out,
                )
                .map(|()| Vec::new()),
        }
    }
}

/// Those that the keyword `frame` stands for. A negative index counts from the end.
fn frames_of(value: &Bound<'_, PyAny>, count: usize, holds: Holds) -> PyResult<Range<usize>> {
    let index_of = |index: isize| {
        let from_start =
            if index < 0 { count.checked_add_signed(index) } else { Some(index as usize) };
        from_start
            .filter(|&it| it < count)
            .ok_or_else(|| refused(format!("there is no frame {index}: the list has {count}")))
    };
    if holds != Holds::One && value.eq("all")? {
        return Ok(0..count);
    }
    let (first, last) = match value.cast::<PyRange>() {
        Ok(range) if holds != Holds::One => {
            if range.step()? != 1 || range.is_empty()? {
                return Err(refused("a range of frames must go up by 1, and not be empty"));
            }
            (range.start()?, range.stop()? - 1)
        }
        _ => value.extract().map(|it| (it, it))?,
    };
    Ok(index_of(first)?..index_of(last)? + 1)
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
