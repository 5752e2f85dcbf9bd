//! The recorder's groups, masks, densities and saved attributes.

use display_list::{OpenDensity, parse_command_line};
use numpy::PyArray2;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use scanband::{Blend, Color, Command, FilterStep, MaskKind};

use super::{Recorder, This, push};
use crate::arguments::{self, keyword, point};
use crate::arrays::Object;
use crate::errors::{bad, failed, refused};
use crate::{arrays, density};

#[pymethods]
impl Recorder {
    /// Begins primitives that are blended once, together. In a seamless group, fills leave no seams.
    ///
    /// Each step of the filter is a tuple: ("blur", deviation), ("shadow", (x, y), deviation, color), ("color_matrix",
    /// 20 numbers), ("offset", x, y), ("input", result) or ("composite", result, blend). Any step can also be written
    /// as in RON, as "Dilate(2, 2)" is.
    #[pyo3(signature = (opacity = 1.0, seamless = false, blend = "over", filter = None))]
    fn begin_group<'py>(
        this: This<'py>,
        opacity: f64,
        seamless: bool,
        blend: &str,
        filter: Option<Vec<Bound<'_, PyAny>>>,
    ) -> PyResult<This<'py>> {
        let step_of = |it| filter_step(it).map_err(|error| failed(this.py(), "filter", error));
        let filter = filter.iter().flatten().map(step_of).collect::<PyResult<_>>()?;
        push(
            this,
            Command::BeginGroupWith {
                opacity,
                seamless,
                blend: arguments::blend("blend", blend)?,
                filter,
            },
        )
    }

    /// Ends the innermost group.
    fn end_group<'py>(this: This<'py>) -> PyResult<This<'py>> {
        push(this, Command::EndGroup)
    }

    /// Begins primitives that mask the group which has just begun, by their "alpha" or their "luminance".
    #[pyo3(signature = (kind = "alpha"))]
    fn begin_mask<'py>(this: This<'py>, kind: &str) -> PyResult<This<'py>> {
        let kinds = [("alpha", MaskKind::Alpha), ("luminance", MaskKind::Luminance)];
        push(this, Command::BeginMask(keyword("kind", kind, &kinds)?))
    }

    /// Ends the mask.
    fn end_mask<'py>(this: This<'py>) -> PyResult<This<'py>> {
        push(this, Command::EndMask)
    }

    /// Begins primitives whose coverage is summed in each pixel, and the sum picks a colour.
    ///
    /// `range` has the sums that get the first colour and the last, and is by default that of the sums themselves.
    /// `scale` is "linear" or "log". `colors` is a list, or a name such as "viridis", which is the default.
    #[pyo3(signature = (range = None, scale = "linear", colors = None))]
    fn begin_density<'py>(
        mut this: This<'py>,
        range: Option<Object>,
        scale: &str,
        colors: Option<Object>,
    ) -> PyResult<This<'py>> {
        density::begin(&mut this.0, range, scale, colors)?;
        Ok(this)
    }

    /// The sums of the open density so far, for each pixel.
    fn density_sums<'py>(&mut self, py: Python<'py>) -> PyResult<Bound<'py, PyArray2<f32>>> {
        let open = OpenDensity::of(&mut self.0).ok_or_else(|| refused("no density is open"))?;
        density::array_of(py, open.picture.size(), &density::sums_of(py, &open)?)
    }

    /// Ends the density.
    fn end_density<'py>(mut this: This<'py>) -> PyResult<This<'py>> {
        let py = this.py();
        this.fit_density(py)?;
        push(this, Command::EndDensity)
    }

    /// Remembers all attributes, with the transform and the clips.
    fn save<'py>(this: This<'py>) -> PyResult<This<'py>> {
        push(this, Command::Save)
    }

    /// Brings back the attributes that were last saved.
    fn restore<'py>(this: This<'py>) -> PyResult<This<'py>> {
        push(this, Command::Restore)
    }
}

impl Recorder {
    /// Gives an open density that has no range the range of its sums.
    pub(super) fn fit_density(&mut self, py: Python<'_>) -> PyResult<()> {
        if let Some(open) =
            OpenDensity::of(&mut self.0).filter(|it| it.density.range.get().is_none())
        {
            open.density.fit_range(&density::sums_of(py, &open)?);
        }
        Ok(())
    }
}

fn step_in_ron(text: &str) -> PyResult<FilterStep> {
    // The results that it names are checked with the rest of the filter.
    match parse_command_line(format!("BeginGroup(filter: [{text}])").as_bytes()) {
        Ok(Some(Command::BeginGroupWith { mut filter, .. })) if filter.len() == 1 => {
            Ok(filter.remove(0))
        }
        Ok(_) => Err(refused(format!("{text:?} is not one step"))),
        Err(error) => Err(refused(format!("{text:?}: {}", error.message()))),
    }
}

fn filter_step(step: Object) -> PyResult<FilterStep> {
    if let Ok(text) = step.extract() {
        return step_in_ron(text);
    }
    let parts = Vec::from_iter(step.cast::<PyTuple>()?.iter());
    let Some((name, values)) = parts.split_first() else { return Err(refused("a step is empty")) };
    Ok(match (name.extract()?, values) {
        ("blur", [blur]) => FilterStep::Blur(blur.extract()?),
        ("shadow", [offset, blur, color @ ..]) if color.len() <= 1 => FilterStep::Shadow {
            offset: point("offset", offset)?,
            blur: blur.extract()?,
            color: color.first().map_or(Ok(Color::BLACK), |it| arguments::color("color", it))?,
        },
        ("color_matrix", [matrix]) => {
            let numbers = arrays::rows("color_matrix", matrix)?.as_slice()?.try_into();
            FilterStep::ColorMatrix(
                numbers.map_err(|_| bad("color_matrix", "it must have 4 rows of 5 numbers"))?,
            )
        }
        ("offset", [x, y]) => FilterStep::Offset(x.extract()?, y.extract()?),
        ("input", [result]) => FilterStep::Input(result.extract()?),
        ("composite", [under]) => {
            FilterStep::Composite { under: under.extract()?, blend: Blend::Over }
        }
        ("composite", [under, blend]) => FilterStep::Composite {
            under: under.extract()?,
            blend: arguments::blend("blend", blend.extract()?)?,
        },
        _ => {
            return Err(refused(format!(
                "{step} is no step; `help(Recorder.begin_group)` lists them"
            )));
        }
    })
}
