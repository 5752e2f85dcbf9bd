//! The recorder's colours, gradients and patterns.

use pyo3::prelude::*;
use scanband::{Color, Command, Tile, Transform};

use super::{Recorder, This, push};
use crate::arguments::{self, keyword, point};
use crate::arrays::{self, Object};
use crate::list::DisplayList;

#[pymethods]
impl Recorder {
    /// Sets the colour: a CSS name, "#rrggbbaa", or three or four channels, as integers to 255 or floats to 1.
    fn color<'py>(this: This<'py>, color: Object) -> PyResult<This<'py>> {
        push(this, Command::Color(arguments::color("color", color)?))
    }

    /// Takes the colour from the palette.
    fn color_index<'py>(this: This<'py>, index: u16) -> PyResult<This<'py>> {
        push(this, Command::ColorIndex(index))
    }

    /// Paints with a gradient between two points. Each stop is an offset from 0 to 1, and a colour.
    fn linear_gradient<'py>(
        this: This<'py>,
        start: Object,
        end: Object,
        stops: Vec<(f64, Bound<'_, PyAny>)>,
    ) -> PyResult<This<'py>> {
        push(
            this,
            Command::LinearGradient {
                from: point("start", start)?,
                to: point("end", end)?,
                stops: color_stops(&stops)?,
            },
        )
    }

    /// Paints with a gradient from a centre to a circle about it.
    fn radial_gradient<'py>(
        this: This<'py>,
        center: Object,
        radius: f64,
        stops: Vec<(f64, Bound<'_, PyAny>)>,
    ) -> PyResult<This<'py>> {
        push(
            this,
            Command::RadialGradient {
                center: point("center", center)?,
                radius,
                stops: color_stops(&stops)?,
            },
        )
    }

    /// Paints with a gradient from a circle about `focus` to one about `center`.
    #[pyo3(signature = (focus, center, radius, stops, focus_radius = 0.0))]
    fn focal_gradient<'py>(
        this: This<'py>,
        focus: Object,
        center: Object,
        radius: f64,
        stops: Vec<(f64, Bound<'_, PyAny>)>,
        focus_radius: f64,
    ) -> PyResult<This<'py>> {
        let (focus, center) = (point("focus", focus)?, point("center", center)?);
        push(
            this,
            Command::FocalGradient {
                focus,
                focus_radius,
                center,
                radius,
                stops: color_stops(&stops)?,
            },
        )
    }

    /// Paints with a gradient that goes once round a centre, clockwise from `start` degrees.
    #[pyo3(signature = (center, stops, start = 0.0))]
    fn conic_gradient<'py>(
        this: This<'py>,
        center: Object,
        stops: Vec<(f64, Bound<'_, PyAny>)>,
        start: f64,
    ) -> PyResult<This<'py>> {
        push(
            this,
            Command::ConicGradient {
                center: point("center", center)?,
                start,
                stops: color_stops(&stops)?,
            },
        )
    }

    /// Chooses what the gradients that follow have beyond their ends.
    fn spread<'py>(this: This<'py>, mode: &str) -> PyResult<This<'py>> {
        use scanband::Spread::{Pad, Reflect, Repeat};
        push(
            this,
            Command::Spread(keyword(
                "mode",
                mode,
                &[("pad", Pad), ("repeat", Repeat), ("reflect", Reflect)],
            )?),
        )
    }

    /// Paints with a tile between two corners, which repeats. The tile is a recorder or a list, which stays sharp at
    /// any scale, or else is given as for `cell_array`. `matrix` acts on it before the transform does.
    #[pyo3(signature = (corner, opposite, tile, matrix = None))]
    fn pattern_paint<'py>(
        this: This<'py>,
        corner: Object,
        opposite: Object,
        tile: Object,
        matrix: Option<Object>,
    ) -> PyResult<This<'py>> {
        let finished =
            tile.is_instance_of::<Self>().then(|| tile.call_method0("finish")).transpose()?;
        let tile = match finished.as_ref().unwrap_or(tile).cast::<DisplayList>() {
            Ok(list) => Tile::Commands(list.get().0.commands().collect()),
            Err(_) => Tile::Cells(arrays::cells("tile", tile)?),
        };
        let transform =
            matrix.map_or(Ok(Transform::IDENTITY), |it| arguments::transform("matrix", it))?;
        push(
            this,
            Command::Pattern {
                from: point("corner", corner)?,
                to: point("opposite", opposite)?,
                transform,
                tile,
            },
        )
    }
}

fn color_stops(stops: &[(f64, Bound<'_, PyAny>)]) -> PyResult<Vec<(f64, Color)>> {
    stops.iter().map(|(offset, color)| Ok((*offset, arguments::color("stops", color)?))).collect()
}
