//! Placing hatches, patterns and cell arrays on the pixels.

use crate::geometry::{Point, Transform};
use crate::model::{Cells, Hatch, Style, Viewport};
use crate::paint::{Hatching, Image, Stripes};

/// The lines of `hatch`, and those at right angles if it `is_crossed`.
pub(super) fn hatching(
    style: &Style<'_>,
    hatch: &Hatch,
    is_crossed: bool,
    viewport: &Viewport,
) -> Hatching {
    let stripes = |turn: f64| Stripes::new(hatch, turn, viewport, style);
    Hatching {
        lines: stripes(0.0),
        crossing: is_crossed.then(|| stripes(90.0)),
        is_antialiased: style.is_antialiased(),
    }
}

/// The image of `cells` between two corners, unless the transform flattens them to a line.
pub(super) fn image(
    style: &Style<'_>,
    from: Point,
    to: Point,
    cells: &Cells,
    repeats: bool,
) -> Option<Image> {
    let (width, height) = (f64::from(cells.width()), f64::from(cells.height()));
    let cell = Point::new(to.x / width - from.x / width, to.y / height - from.y / height);
    let placement = Transform::new([cell.x, 0.0, 0.0, cell.y, from.x, from.y]);
    Image::new(style, cells, (&placement, &style.transform), repeats)
}
