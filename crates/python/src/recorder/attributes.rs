//! The recorder's attributes, apart from those of paint and of text.

use pyo3::prelude::*;
use scanband::{Command, Hatch, Interior};

use super::{Recorder, This, push, steps};
use crate::arguments::{self, keyword, point};
use crate::arrays::{self, Object};

#[pymethods]
impl Recorder {
    /// Turns anti-aliasing on or off.
    #[pyo3(signature = (on = true))]
    fn antialias<'py>(this: This<'py>, on: bool) -> PyResult<This<'py>> {
        push(this, Command::Antialias(on))
    }

    /// Chooses how colours combine with what is there.
    fn blend<'py>(this: This<'py>, mode: &str) -> PyResult<This<'py>> {
        push(this, Command::Blend(arguments::blend("mode", mode)?))
    }

    /// Says whether line widths and dashes follow the transform.
    #[pyo3(signature = (on = true))]
    fn scale_lines<'py>(this: This<'py>, on: bool) -> PyResult<This<'py>> {
        push(this, Command::ScaleLines(on))
    }

    /// Sets the transform: (x, y) goes to (ax + cy + e, bx + dy + f).
    fn transform<'py>(
        this: This<'py>,
        a: f64,
        b: f64,
        c: f64,
        d: f64,
        e: f64,
        f: f64,
    ) -> PyResult<This<'py>> {
        push(this, Command::Transform(a, b, c, d, e, f))
    }

    /// Has another transform act before the one in force.
    fn concat<'py>(
        this: This<'py>,
        a: f64,
        b: f64,
        c: f64,
        d: f64,
        e: f64,
        f: f64,
    ) -> PyResult<This<'py>> {
        push(this, Command::Concat(a, b, c, d, e, f))
    }

    /// Clips to the rectangle between two corners.
    fn clip<'py>(this: This<'py>, corner: Object, opposite: Object) -> PyResult<This<'py>> {
        push(
            this,
            Command::Clip { min: point("corner", corner)?, max: point("opposite", opposite)? },
        )
    }

    /// Ends clipping to a rectangle.
    fn no_clip<'py>(this: This<'py>) -> PyResult<This<'py>> {
        push(this, Command::NoClip)
    }

    /// Clips to a path, which is given as for `path`.
    #[pyo3(signature = (vertices, codes = None))]
    fn clip_path<'py>(
        this: This<'py>,
        vertices: Object,
        codes: Option<Object>,
    ) -> PyResult<This<'py>> {
        push(this, Command::ClipPath(steps(vertices, codes)?))
    }

    /// Clips to a path, as well as to those in force.
    #[pyo3(signature = (vertices, codes = None))]
    fn intersect_clip_path<'py>(
        this: This<'py>,
        vertices: Object,
        codes: Option<Object>,
    ) -> PyResult<This<'py>> {
        push(this, Command::IntersectClipPath(steps(vertices, codes)?))
    }

    /// Ends clipping to a path.
    fn no_clip_path<'py>(this: This<'py>) -> PyResult<This<'py>> {
        push(this, Command::NoClipPath)
    }

    /// Sets the number that picking reports.
    fn pick_id<'py>(this: This<'py>, number: u32) -> PyResult<This<'py>> {
        push(this, Command::PickId(number))
    }

    /// Sets the width of lines. 0 is a hairline.
    fn line_width<'py>(this: This<'py>, width: f64) -> PyResult<This<'py>> {
        push(this, Command::LineWidth(width))
    }

    /// Sets the lengths of dashes and gaps in turn. With none, lines are solid.
    fn dash<'py>(this: This<'py>, lengths: Object) -> PyResult<This<'py>> {
        push(this, Command::Dash(arrays::float_vec("lengths", lengths)?))
    }

    /// Sets how far into the dashes a line begins.
    fn dash_offset<'py>(this: This<'py>, offset: f64) -> PyResult<This<'py>> {
        push(this, Command::DashOffset(offset))
    }

    /// Sets the ends of lines.
    fn cap<'py>(this: This<'py>, shape: &str) -> PyResult<This<'py>> {
        push(
            this,
            Command::Cap(keyword(
                "shape",
                shape,
                &[
                    ("butt", scanband::Cap::Butt),
                    ("round", scanband::Cap::Round),
                    ("square", scanband::Cap::Square),
                ],
            )?),
        )
    }

    /// Sets the corners of lines.
    fn join<'py>(this: This<'py>, shape: &str) -> PyResult<This<'py>> {
        push(
            this,
            Command::Join(keyword(
                "shape",
                shape,
                &[
                    ("miter", scanband::Join::Miter),
                    ("round", scanband::Join::Round),
                    ("bevel", scanband::Join::Bevel),
                ],
            )?),
        )
    }

    /// Sets a factor from 0 to 1 on the alpha of all that follows. It is more precise than a colour's alpha.
    fn opacity<'py>(this: This<'py>, opacity: f64) -> PyResult<This<'py>> {
        push(this, Command::Opacity(opacity))
    }

    /// Sets the longest mitre, in line widths.
    fn miter_limit<'py>(this: This<'py>, limit: f64) -> PyResult<This<'py>> {
        push(this, Command::MiterLimit(limit))
    }

    /// Chooses how cells are enlarged.
    fn image_filter<'py>(this: This<'py>, filter: &str) -> PyResult<This<'py>> {
        push(
            this,
            Command::ImageFilter(keyword(
                "filter",
                filter,
                &[
                    ("nearest", scanband::ImageFilter::Nearest),
                    ("bilinear", scanband::ImageFilter::Bilinear),
                ],
            )?),
        )
    }

    /// Chooses which points a fill has.
    fn fill_rule<'py>(this: This<'py>, rule: &str) -> PyResult<This<'py>> {
        push(
            this,
            Command::FillRule(keyword(
                "rule",
                rule,
                &[
                    ("even_odd", scanband::FillRule::EvenOdd),
                    ("non_zero", scanband::FillRule::NonZero),
                ],
            )?),
        )
    }

    /// Fills with the colour.
    fn solid<'py>(this: This<'py>) -> PyResult<This<'py>> {
        push(this, Command::Interior(Interior::Solid))
    }

    /// Fills with lines at an angle in degrees. If `crossed`, there are more at right angles.
    #[pyo3(signature = (angle, spacing, width = 0.0, crossed = false))]
    fn hatch<'py>(
        this: This<'py>,
        angle: f64,
        spacing: f64,
        width: f64,
        crossed: bool,
    ) -> PyResult<This<'py>> {
        push(
            this,
            Command::Interior((if crossed { Interior::CrossHatch } else { Interior::Hatch })(
                Hatch::new(angle, spacing).with_width(width),
            )),
        )
    }

    /// Fills with a tile between two corners, which is given as for `cell_array`.
    fn pattern<'py>(
        this: This<'py>,
        corner: Object,
        opposite: Object,
        cells: Object,
    ) -> PyResult<This<'py>> {
        push(
            this,
            Command::Interior(Interior::Pattern {
                from: point("corner", corner)?,
                to: point("opposite", opposite)?,
                cells: arrays::cells("cells", cells)?,
            }),
        )
    }

    /// Sets the shape of markers.
    fn marker<'py>(this: This<'py>, shape: &str) -> PyResult<This<'py>> {
        push(
            this,
            Command::Marker(keyword(
                "shape",
                shape,
                &[
                    ("dot", scanband::Marker::Dot),
                    ("plus", scanband::Marker::Plus),
                    ("asterisk", scanband::Marker::Asterisk),
                    ("circle", scanband::Marker::Circle),
                    ("cross", scanband::Marker::Cross),
                    ("square", scanband::Marker::Square),
                    ("diamond", scanband::Marker::Diamond),
                    ("triangle", scanband::Marker::Triangle),
                    ("triangle_down", scanband::Marker::TriangleDown),
                    ("star", scanband::Marker::Star),
                    ("filled_circle", scanband::Marker::FilledCircle),
                    ("filled_square", scanband::Marker::FilledSquare),
                    ("filled_diamond", scanband::Marker::FilledDiamond),
                    ("filled_triangle", scanband::Marker::FilledTriangle),
                    ("filled_triangle_down", scanband::Marker::FilledTriangleDown),
                    ("filled_star", scanband::Marker::FilledStar),
                ],
            )?),
        )
    }

    /// Makes the marker a filled path, whose unit is the marker size.
    #[pyo3(signature = (vertices, codes = None))]
    fn marker_path<'py>(
        this: This<'py>,
        vertices: Object,
        codes: Option<Object>,
    ) -> PyResult<This<'py>> {
        push(this, Command::MarkerPath(steps(vertices, codes)?))
    }

    /// Sets the width of markers.
    fn marker_size<'py>(this: This<'py>, size: f64) -> PyResult<This<'py>> {
        push(this, Command::MarkerSize(size))
    }

    /// Draws a line round filled markers.
    #[pyo3(signature = (color, width = 0.0))]
    fn marker_edge<'py>(this: This<'py>, color: Object, width: f64) -> PyResult<This<'py>> {
        push(this, Command::MarkerEdge { color: arguments::color("color", color)?, width })
    }

    /// Ends that.
    fn no_marker_edge<'py>(this: This<'py>) -> PyResult<This<'py>> {
        push(this, Command::NoMarkerEdge)
    }
}
