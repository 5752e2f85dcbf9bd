//! Gradients, hatches, patterns and images, as a canvas takes them.

use display_list::Size;
use raster_core::{
    Bounds, Cells, Color, Gradient, Hatch, Point, Rect, Style, Transform, mix_colors,
};

use crate::canvas::{GradientKind, SYMBOL_REACH};
use crate::page::{MAX_REACH, Page, rect_of};
use crate::path::{Path, extent_of, largest_scale};
use crate::tint::tinted;

/// How large a gradient, a tile or a cell may be, in pixels. Readers keep about seven digits of its position.
const MAX_SIZE: f64 = 1e5;
/// How small a gradient or a tile may be. Some readers draw each tile by itself.
const MIN_SIZE: f64 = 1.0 / 8.0;
/// The side that a tile should have at least, in pixels. Readers round it to their own pixels, so small tiles drift.
const MIN_TILE: f64 = 64.0;
/// A pattern is repeated within its tile to at most so many cells a side.
const MAX_REPEATED_CELLS: u32 = 256;
/// The stops that stand for a stretch in which both the colour and the alpha change.
const STOPS_PER_FADE: u32 = 16;

/// What becomes of something that a primitive is painted with.
#[derive(Debug)]
pub(crate) enum Placed<T> {
    Drawn(T),
    /// It comes to one colour.
    Solid(Color),
    /// Readers would overflow or stall on it, so its primitive is rasterized.
    Extreme,
}

const NOTHING: Color = Color::TRANSPARENT;

/// `outer` takes the picture to the page. The result places the gradient from a size of 1.
pub(crate) fn place_gradient(
    gradient: &Gradient,
    outer: &Transform,
) -> Placed<(GradientKind, Transform)> {
    let zero = Point::default();
    let (shape, frame) = gradient.shape().to_unit();
    let kind = GradientKind { shape, spread: gradient.spread() };
    let to_page = frame.then(&gradient.transform()).then(outer);
    let has_no_length = frame.coefficients()[..2] == [0.0; 2];
    match gradient.stops() {
        [] => Placed::Solid(NOTHING),
        [.., last]
            if has_no_length || (gradient.stops().len() == 1 && shape.covers_the_plane()) =>
        {
            Placed::Solid(last.1)
        }
        _ if has_usual_size(&to_page) && to_page.apply(zero).length() <= 2.0 * MAX_SIZE => {
            Placed::Drawn((kind, to_page))
        }
        _ => Placed::Extreme,
    }
}

/// Whether the image of the unit square is neither huge, nor tiny or flat.
fn has_usual_size(transform: &Transform) -> bool {
    largest_scale(transform) <= MAX_SIZE
        && transform.inverse().is_some_and(|it| largest_scale(&it) <= 1.0 / MIN_SIZE)
}

/// Stops from 0 to 1 that look as the gradient's do when they are interpolated without premultiplying.
pub(crate) fn straight_stops(gradient: &Gradient, style: &Style<'_>) -> Vec<(f64, Color)> {
    let own = gradient.stops();
    let ends = |index: usize, offset: f64| {
        own.get(index).filter(|it| it.0 != offset).map(|it| (offset, it.1))
    };
    let own: Vec<_> = ends(0, 0.0)
        .into_iter()
        .chain(own.iter().copied())
        .chain(ends(own.len() - 1, 1.0))
        .collect();
    let mut stops = Vec::new();
    for pair in own.windows(2) {
        let [(start, from), (end, to)] = [pair[0], pair[1]];
        let [from, to] = [(from, to), (to, from)]
            .map(|(color, other)| if color.alpha() == 0 { other.with_alpha(0) } else { color });
        let is_fade = from.alpha() != to.alpha() && from.with_alpha(0) != to.with_alpha(0);
        let count = if is_fade { STOPS_PER_FADE } else { 1 };
        let shares = (0..=count).map(|index| f64::from(index) / f64::from(count));
        stops.extend(shares.map(|share| {
            (start * (1.0 - share) + end * share, tinted(mix_colors(from, to, share), style))
        }));
    }
    stops.dedup();
    stops
}

/// One family of a hatch's lines, or two at right angles.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stripes {
    /// From a space in which the lines are level, and one runs along the x axis.
    to_page: Transform,
    spacing: f64,
    width: f64,
    is_crossed: bool,
}

/// A hatch's lines, to be filled by the non-zero rule, and the rectangle of them that repeats.
#[derive(Debug)]
pub(crate) struct Tile {
    pub(crate) lines: Path,
    pub(crate) size: Point,
    pub(crate) to_page: Transform,
}

impl Stripes {
    /// Lines that are closer are moved apart, and keep their share of the area.
    const MIN_SPACING: f64 = 1.0 / 4.0;

    pub(crate) fn new(hatch: &Hatch, is_crossed: bool, page: &Page) -> Self {
        let spacing = (hatch.spacing() * page.zoom).clamp(Self::MIN_SPACING, 1e12);
        let share = (hatch.width() / hatch.spacing()).min(1.0);
        let width = if spacing == Self::MIN_SPACING {
            share * spacing
        } else {
            (hatch.width() * page.zoom).min(spacing)
        };
        // One line passes through the centre of the picture's first pixel. Of all its repeats, the one nearest to
        // the page's corner is taken.
        let (turn, through) =
            (Transform::rotate(hatch.angle()), page.origin + Point::new(0.5, 0.5) * page.zoom);
        let level = Transform::rotate(-hatch.angle()).apply(through);
        let nearest = |value: f64| libm::remainder(value, spacing);
        Self {
            to_page: Transform::translate(nearest(level.x), nearest(level.y)).then(&turn),
            spacing,
            width,
            is_crossed,
        }
    }

    /// Readers keep a tile as pixels, so it must not be large.
    pub(crate) fn fits_a_tile(&self) -> bool {
        self.spacing <= 4.0 * MIN_TILE
    }

    /// A tile that repeats the lines all over `page`. Readers blur one that is rotated, so an upright one of
    /// whole pixels is taken if there is one.
    pub(crate) fn tile(&self, page: &Rect) -> Tile {
        let [a, b, c, d, ..] = self.to_page.coefficients();
        if let Some(size) =
            self.period([c, a], page.width()).zip(self.period([d, b], page.height()))
        {
            return Tile {
                lines: self.path_over(&Rect::new((0, 0), size)),
                size: size.into(),
                to_page: Transform::IDENTITY,
            };
        }
        let (side, margin) = ((MIN_TILE / self.spacing).ceil() * self.spacing, self.spacing / 2.0);
        let area = Rect::new((-margin, -margin), (side - margin, side - margin));
        Tile {
            lines: self.lines_in(&area, &Transform::translate(margin, margin)),
            size: Point::new(side, side),
            to_page: Transform::translate(-margin, -margin).then(&self.to_page),
        }
    }

    /// The pixels along an axis after which the lines repeat, so nearly that they drift little in `length`.
    /// `normals` are those of the two families, along that axis.
    fn period(&self, normals: [f64; 2], length: f64) -> Option<f64> {
        const MAX_DRIFT: f64 = 1.0 / 4.0;
        let drift = |side: f64, normal: f64| {
            libm::remainder(side * normal, self.spacing).abs() * (length / side).floor()
        };
        let families = &normals[..1 + usize::from(self.is_crossed)];
        (MIN_TILE as u32..SYMBOL_REACH as u32)
            .map(f64::from)
            .find(|&side| families.iter().all(|&it| drift(side, it) <= MAX_DRIFT))
    }

    /// The lines that cross `area` of the page, to be filled by the non-zero rule.
    pub(crate) fn path_over(&self, area: &Rect) -> Path {
        let level = self.to_page.inverse().map_or(*area, |it| it.apply_to_rect(area));
        self.lines_in(&level, &self.to_page)
    }

    fn lines_in(&self, area: &Rect, transform: &Transform) -> Path {
        let (mut path, half, min, max) =
            (Path::default(), self.width / 2.0, area.min(), area.max());
        let sides = |from: f64, to: f64| {
            let numbers = ((from - half) / self.spacing).ceil() as i64
                ..=((to + half) / self.spacing).floor() as i64;
            numbers.map(move |it| {
                [-half, half].map(|side| (it as f64 * self.spacing + side).clamp(from, to))
            })
        };
        for [top, bottom] in sides(min.y, max.y) {
            path.add_ring(&Rect::new((min.x, top), (max.x, bottom)).corners(), transform);
        }
        for [left, right] in sides(min.x, max.x).filter(|_| self.is_crossed) {
            path.add_ring(&Rect::new((left, min.y), (right, max.y)).corners(), transform);
        }
        path
    }
}

/// From cells that are one unit wide to the page.
pub(crate) fn cells_to_page(
    from: Point,
    to: Point,
    cells: &Cells,
    to_page: &Transform,
) -> Transform {
    let (width, height) = (f64::from(cells.width()), f64::from(cells.height()));
    Transform::new([
        to.x / width - from.x / width,
        0.0,
        0.0,
        to.y / height - from.y / height,
        from.x,
        from.y,
    ])
    .then(to_page)
}

fn all_of(cells: &Cells) -> Bounds {
    Bounds::new(0..cells.width() as i32, 0..cells.height() as i32)
}

/// The cells of a pattern's tile, which may repeat them, and what places the tile nearest to the page's corner.
pub(crate) fn place_tile(cells: &Cells, placement: &Transform) -> Placed<(Bounds, Transform)> {
    let size = rect_of(all_of(cells)).max();
    let Some(nearest) = nearest_repeat(size, placement) else { return Placed::Solid(NOTHING) };
    if !has_usual_size(&Transform::scale(size.x, size.y).then(placement)) {
        return Placed::Extreme;
    }
    let [a, b, c, d, ..] = placement.coefficients();
    let repeated = |count: u32, cell: Point| {
        let wanted = (MIN_TILE / (cell.length() * f64::from(count))).ceil() as u32;
        (count * wanted.next_power_of_two().min(MAX_REPEATED_CELLS / count).max(1)) as i32
    };
    let tile = Bounds::new(
        0..repeated(cells.width(), Point::new(a, b)),
        0..repeated(cells.height(), Point::new(c, d)),
    );
    Placed::Drawn((tile, nearest))
}

/// Of all the repeats of a tile of this `size`, what places the one that is nearest to the page's corner.
fn nearest_repeat(size: Point, placement: &Transform) -> Option<Transform> {
    let corner = placement.inverse()?.apply(Point::default());
    let shift = Transform::translate(
        -libm::remainder(corner.x, size.x),
        -libm::remainder(corner.y, size.y),
    );
    Some(shift.then(&linear_part(placement)))
}

pub(crate) fn linear_part(transform: &Transform) -> Transform {
    let [a, b, c, d, ..] = transform.coefficients();
    Transform::new([a, b, c, d, 0.0, 0.0])
}

/// What takes a page of this `size` to a drawing's `frame`.
pub(crate) fn page_to_frame(size: Size, frame: &Rect) -> Transform {
    let (across, down) =
        (frame.width() / f64::from(size.width()), frame.height() / f64::from(size.height()));
    Transform::new([across, 0.0, 0.0, down, frame.min().x, frame.min().y])
}

/// The size of the page that a tile of commands is drawn on, and what places that nearest to the page's corner.
pub(crate) fn place_drawn_tile(frame: &Rect, to_page: &Transform) -> Placed<(Size, Transform)> {
    let [a, b, c, d, ..] =
        Transform::scale(frame.width(), frame.height()).then(to_page).coefficients();
    let sides = [Point::new(a, b), Point::new(c, d)].map(|it| it.length().round().max(1.0) as u32);
    let size = Size::new(sides[0], sides[1])
        .ok()
        .filter(|_| f64::from(sides[0].max(sides[1])) <= MAX_REACH / 2.0);
    let Some(size) = size.filter(|_| has_usual_size(&Transform::new([a, b, c, d, 0.0, 0.0])))
    else {
        return Placed::Extreme;
    };
    let nearest =
        nearest_repeat(rect_of(size.bounds()).max(), &page_to_frame(size, frame).then(to_page));
    nearest.map_or(Placed::Extreme, |it| Placed::Drawn((size, it)))
}

/// The cells of an image that are to be written, and what places those. All are, unless some are far off the page.
pub(crate) fn place_image(
    from: Point,
    to: Point,
    cells: &Cells,
    to_page: &Transform,
    page: &Page,
) -> Placed<(Bounds, Transform)> {
    let (placement, all) = (cells_to_page(from, to, cells, to_page), all_of(cells));
    let Some(inverse) = placement.inverse() else { return Placed::Solid(NOTHING) };
    // The margin keeps the neighbours that are interpolated.
    let seen =
        Bounds::of_centers_in(&inverse.apply_to_rect(&page.rect).grown(1.5)).intersection(&all);
    if seen.is_empty() {
        return Placed::Solid(NOTHING);
    }
    let window = if page.is_near(&placement.apply_to_rect(&rect_of(all))) { all } else { seen };
    let corners = rect_of(window).corners();
    match extent_of(&corners.map(|it| placement.apply(it))) {
        Some(extent) if page.is_near(&extent) => Placed::Drawn((
            window,
            Transform::translate(corners[0].x, corners[0].y).then(&placement),
        )),
        _ => Placed::Extreme,
    }
}
