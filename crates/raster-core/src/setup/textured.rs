//! Placing hatches, patterns and cell arrays on the pixels.

use crate::paint::{Image, Sampling, Stripes, Texture};
use crate::{Cells, ImageFilter, Interior, Point, SAMPLE_BIAS, Style, Transform, Viewport};

/// The texture of the style's interior. A solid one has none, nor has a pattern that the transform
/// flattens to a line.
pub(super) fn of_interior(style: &Style<'_>, viewport: &Viewport) -> Option<Texture> {
    let stripes = |hatch, turn: f64| Stripes::new(hatch, turn, viewport, style);
    match style.interior {
        Interior::Solid => None,
        Interior::Hatch(hatch) => Some(Texture::Hatch(stripes(hatch, 0.0), None)),
        Interior::CrossHatch(hatch) => {
            Some(Texture::Hatch(stripes(hatch, 0.0), Some(stripes(hatch, 90.0))))
        }
        Interior::Pattern { from, to, cells } => of_cells(style, *from, *to, cells, true),
    }
}

/// The texture of `cells` between two corners, unless the transform flattens them to a line.
pub(super) fn of_cells(
    style: &Style<'_>,
    from: Point,
    to: Point,
    cells: &Cells,
    repeats: bool,
) -> Option<Texture> {
    let (width, height) = (f64::from(cells.width()), f64::from(cells.height()));
    let cell = Point::new(to.x / width - from.x / width, to.y / height - from.y / height);
    let placement = Transform::new([cell.x, 0.0, 0.0, cell.y, from.x, from.y]);
    // The bias is for rounding vertices. Cells are averaged exactly, so it would only blur them.
    let bias = if style.supersampled { SAMPLE_BIAS } else { 0.0 };
    let to_pixels = style.transform.then(&Transform::translate(-bias, -bias));
    Some(Texture::Image(Image {
        cells: cells.clone(),
        palette: style.palette.clone(),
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
    }))
}
