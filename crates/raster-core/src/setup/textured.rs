//! Placing hatches, patterns and cell arrays on the pixels.

use crate::geometry::{Point, SAMPLE_BIAS, Transform};
use crate::model::{Cells, Hatch, ImageFilter, Style, Viewport};
use crate::paint::{Hatching, Image, Sampling, Stripes};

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
    // The bias is for rounding vertices. Cells are averaged exactly, so it would only blur them.
    let bias = if style.supersampled { SAMPLE_BIAS } else { 0.0 };
    let to_pixels = style.transform.then(&Transform::translate(-bias, -bias));
    let (alpha_scale, cells, palette) = cells.without_alpha_factor(style.palette);
    Some(Image {
        cells,
        palette,
        alpha_scale,
        to_cells: placement.then(&to_pixels).inverse()?,
        repeats,
        sampling: match style.image_filter {
            ImageFilter::Nearest if style.is_antialiased() => Sampling::Area,
            ImageFilter::Nearest => Sampling::Nearest,
            ImageFilter::Bilinear if style.supersampled => Sampling::BilinearMean,
            ImageFilter::Bilinear if style.is_antialiased() => Sampling::BilinearOrArea,
            ImageFilter::Bilinear => Sampling::Bilinear,
        },
        highlighted: style.highlighted,
    })
}
