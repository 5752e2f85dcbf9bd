//! The recorder's attributes of text.

use pyo3::prelude::*;
use scanband::Command;

use super::{Recorder, This, push};
use crate::arguments::keyword;

#[pymethods]
impl Recorder {
    /// Chooses a font by name, such as "sans-bold" or "stroke".
    fn font<'py>(this: This<'py>, name: String) -> PyResult<This<'py>> {
        push(this, Command::Font(name))
    }

    /// Sets the height of a capital letter.
    fn text_height<'py>(this: This<'py>, height: f64) -> PyResult<This<'py>> {
        push(this, Command::TextHeight(height))
    }

    /// Sets the direction of the letters' tops.
    fn text_up<'py>(this: This<'py>, x: f64, y: f64) -> PyResult<This<'py>> {
        push(this, Command::TextUp(x, y))
    }

    /// Sets a factor on the letters' width.
    fn text_expansion<'py>(this: This<'py>, factor: f64) -> PyResult<This<'py>> {
        push(this, Command::TextExpansion(factor))
    }

    /// Sets the room between letters, as a fraction of their height.
    fn text_spacing<'py>(this: This<'py>, fraction: f64) -> PyResult<This<'py>> {
        push(this, Command::TextSpacing(fraction))
    }

    /// Sets the width at which text wraps. 0 is no limit.
    fn text_width<'py>(this: This<'py>, width: f64) -> PyResult<This<'py>> {
        push(this, Command::TextWidth(width))
    }

    /// Sets a factor on the distance between lines of text.
    fn line_spacing<'py>(this: This<'py>, factor: f64) -> PyResult<This<'py>> {
        push(this, Command::LineSpacing(factor))
    }

    /// Sets the direction in which letters follow each other.
    fn text_path<'py>(this: This<'py>, direction: &str) -> PyResult<This<'py>> {
        push(
            this,
            Command::TextPath(keyword(
                "direction",
                direction,
                &[
                    ("right", scanband::TextPath::Right),
                    ("left", scanband::TextPath::Left),
                    ("up", scanband::TextPath::Up),
                    ("down", scanband::TextPath::Down),
                ],
            )?),
        )
    }

    /// Chooses which point of a text is at its position.
    fn text_align<'py>(this: This<'py>, horizontal: &str, vertical: &str) -> PyResult<This<'py>> {
        push(
            this,
            Command::TextAlign(
                keyword(
                    "horizontal",
                    horizontal,
                    &[
                        ("normal", scanband::HorizontalAlign::Normal),
                        ("left", scanband::HorizontalAlign::Left),
                        ("center", scanband::HorizontalAlign::Center),
                        ("right", scanband::HorizontalAlign::Right),
                    ],
                )?,
                keyword(
                    "vertical",
                    vertical,
                    &[
                        ("normal", scanband::VerticalAlign::Normal),
                        ("top", scanband::VerticalAlign::Top),
                        ("cap", scanband::VerticalAlign::Cap),
                        ("half", scanband::VerticalAlign::Half),
                        ("base", scanband::VerticalAlign::Base),
                        ("bottom", scanband::VerticalAlign::Bottom),
                    ],
                )?,
            ),
        )
    }
}
