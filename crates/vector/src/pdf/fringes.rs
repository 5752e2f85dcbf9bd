//! Making colours safe to interpolate apart from their alpha.
//!
//! Scanband interpolates premultiplied colours, so a clear colour adds nothing to its neighbour. A PDF keeps
//! colour and alpha apart, and readers interpolate each by itself. Midway between two colours that is wrong by
//! a quarter of their difference times the difference of their alphas, which shows as a fringe.

use raster_core::{Color, Corner, mix_colors};

use crate::bitmap::Bitmap;

/// The largest error that is left, in levels.
const TOLERANCE: u32 = 4;
/// An image is resampled to at most so many times its size, and to at most so many cells.
const MAX_FACTOR: usize = 16;
const MAX_RESAMPLED_CELLS: usize = 1 << 20;
/// A triangle is halved at most so often, and not at all once its sides are so many pixels long.
const MAX_HALVINGS: u32 = 10;
const MIN_SIDE: f64 = 2.0;

fn error_between(a: Color, b: Color) -> u32 {
    let differences =
        std::iter::zip(a.to_rgba(), b.to_rgba()).map(|(a, b)| u32::from(a.abs_diff(b)));
    differences.take(3).max().unwrap_or(0) * u32::from(a.alpha().abs_diff(b.alpha())) / (4 * 255)
}

/// An image that looks the same. Its clear cells take on the colours next to them. Where that is not enough,
/// and it may be enlarged smoothly, it is resampled.
pub(super) fn without_fringes(mut bitmap: Bitmap<'_>) -> Bitmap<'_> {
    let width = bitmap.width as usize;
    color_clear_cells(bitmap.colors.to_mut(), width);
    let factor = (MAX_RESAMPLED_CELLS / bitmap.colors.len()).isqrt().min(MAX_FACTOR);
    if !(bitmap.is_smooth && bitmap.is_enlarged && factor > 1) {
        return bitmap;
    }
    let across = bitmap.colors.chunks(width).flat_map(|row| row.iter().zip(&row[1..]));
    let down = bitmap.colors.iter().zip(&bitmap.colors[width..]);
    let worst = across.chain(down).map(|(&a, &b)| error_between(a, b)).max().unwrap_or(0);
    let factor = factor.min(worst.div_ceil(TOLERANCE) as usize);
    if factor > 1 {
        let mut colors = resampled(&bitmap, factor);
        color_clear_cells(&mut colors, width * factor);
        (bitmap.colors, bitmap.width) = (colors.into(), (width * factor) as u32);
    }
    bitmap
}

/// Gives each clear cell the colour of its most opaque neighbour. One with no such neighbour repeats the
/// last colour, which compresses well.
fn color_clear_cells(colors: &mut [Color], width: usize) {
    let height = colors.len() / width;
    let near = |at: usize, side: usize| at.saturating_sub(1)..side.min(at + 2);
    let mut last = colors.iter().copied().find(|it| it.alpha() > 0).unwrap_or(Color::TRANSPARENT);
    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
        if colors[y * width + x].alpha() > 0 {
            last = colors[y * width + x];
            continue;
        }
        last = last.with_alpha(0);
        for row in near(y, height) {
            for &neighbor in &colors[row * width..][near(x, width)] {
                last = if neighbor.alpha() > last.alpha() { neighbor } else { last };
            }
        }
        colors[y * width + x] = last.with_alpha(0);
    }
}

/// The cells at `factor` times their resolution, interpolated bilinearly.
fn resampled(bitmap: &Bitmap<'_>, factor: usize) -> Vec<Color> {
    let (width, height) = (bitmap.width as usize, bitmap.height() as usize);
    // The two cells that a new one lies between, and how far it is from the first.
    let between = |at: usize, side: usize| {
        let position = ((at as f64 + 0.5) / factor as f64 - 0.5).max(0.0);
        (position as usize, (position as usize + 1).min(side - 1), position.fract())
    };
    let mut colors = Vec::with_capacity(bitmap.colors.len() * factor * factor);
    for (upper, lower, down) in (0..height * factor).map(|y| between(y, height)) {
        colors.extend((0..width * factor).map(|x| {
            let (left, right, across) = between(x, width);
            let in_row = |row: usize| {
                mix_colors(
                    bitmap.colors[row * width + left],
                    bitmap.colors[row * width + right],
                    across,
                )
            };
            mix_colors(in_row(upper), in_row(lower), down)
        }));
    }
    colors
}

/// Gives `put` triangles that have the colours of a Gouraud-shaded one, when each is drawn over those before.
pub(super) fn shade_without_fringes(triangle: [Corner; 3], put: &mut impl FnMut(&[Corner])) {
    // Readers leave cracks between the halves, so the whole goes under them.
    let whole = with_clear_corners_colored(triangle);
    put(&whole);
    if let Some(halves) = halves_of(whole) {
        halves.into_iter().for_each(|half| subdivide(half, MAX_HALVINGS, put));
    }
}

fn subdivide(triangle: [Corner; 3], depth: u32, put: &mut impl FnMut(&[Corner])) {
    let triangle = with_clear_corners_colored(triangle);
    match halves_of(triangle).filter(|_| depth > 1) {
        Some(halves) => halves.into_iter().for_each(|half| subdivide(half, depth - 1, put)),
        None => put(&triangle),
    }
}

fn with_clear_corners_colored(triangle: [Corner; 3]) -> [Corner; 3] {
    std::array::from_fn(|at| match triangle[at] {
        (point, color) if color.alpha() == 0 => (
            point,
            mix_colors(triangle[(at + 1) % 3].1, triangle[(at + 2) % 3].1, 0.5).with_alpha(0),
        ),
        corner => corner,
    })
}

/// The triangle cut at the middle of the side with the largest error, unless no side has a fringe.
fn halves_of(mut triangle: [Corner; 3]) -> Option<[[Corner; 3]; 2]> {
    let error_of = |side: usize| {
        let (from, to) = (triangle[side], triangle[(side + 1) % 3]);
        if (to.0 - from.0).length() > MIN_SIDE { error_between(from.1, to.1) } else { 0 }
    };
    let worst =
        (0..3).max_by_key(|&side| error_of(side)).filter(|&side| error_of(side) > TOLERANCE)?;
    triangle.rotate_left(worst);
    let [from, to, opposite] = triangle;
    let middle = ((from.0 + to.0) * 0.5, mix_colors(from.1, to.1, 0.5));
    Some([[from, middle, opposite], [middle, to, opposite]])
}
