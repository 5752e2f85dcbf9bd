//! Setting up tiles and colour glyphs for the rasterizer.
//!
//! A small one is rasterized once, and is then an image. A large one is set up where it stands, so that it takes no
//! memory for its pixels.

use std::hash::BuildHasher;
use std::sync::Arc;

use raster_core::{
    Band, Bounds, Cells, Clip, ClipPath, Color, FillRule, Group, ImageFilter, MaskKind, Pattern,
    Point, Rasterizer, Rect, SAMPLE_BIAS, ScopeContext, ScopeKind, ShapeBuilder, Style, Transform,
};

use super::{Piece, PlacedDrawing, Quality, viewport_of};
use crate::cache::Cache;
use crate::command::{Size, path_of};
use crate::masks::{self, StampPosition};
use crate::text::sharp_baseline;

/// A tile with more pixels is large, unless it is narrower than `MIN_LARGE_WIDTH`.
const MAX_SMALL_AREA: f64 = 512.0 * 512.0;
const MIN_LARGE_WIDTH: f64 = 32.0;
/// The cells along a pixel, in the image of a tile that does not lie on whole pixels.
const OVERSAMPLING: f64 = 2.0;
/// The most cells in the image of a tile, and on its side.
const MAX_CELLS: f64 = 4.0 * MAX_SMALL_AREA;
const MAX_SIDE: f64 = 16_384.0;

/// A key has the drawing, the size, the transform, the fonts and the colours of the palette.
static IMAGES: Cache<Vec<u64>, Cells> = Cache::new(64 << 20);

/// How the primitives that have a tile as their paint are drawn.
#[derive(Debug)]
pub(super) enum TileSetup {
    Image(Pattern, ImageFilter),
    Large,
    /// The tile has no area.
    Nothing,
}

impl TileSetup {
    /// `to_picture` takes the tile's coordinates to the picture.
    pub(super) fn new(
        shapes: &mut ShapeBuilder,
        tile: &PlacedDrawing<'_>,
        to_picture: &Transform,
    ) -> Self {
        let from_unit = unit_to(&tile.frame());
        let [a, b, c, d, e, f] = from_unit.then(&tile.transform).coefficients();
        let (sides, area) =
            ([Point::new(a, b).length(), Point::new(c, d).length()], (a * d - b * c).abs());
        let Some(to_unit) = from_unit.inverse().filter(|_| area > 0.0) else {
            return Self::Nothing;
        };
        if area > MAX_SMALL_AREA && area / sides[0].max(sides[1]) >= MIN_LARGE_WIDTH {
            return Self::Large;
        }
        let is_whole = |it: f64| (it - it.round()).abs() < 1e-6;
        let is_aligned =
            tile.transform.keeps_axes() && [a, b, c, d, e, f].into_iter().all(is_whole);
        let wanted = sides.map(|it| {
            if is_aligned { it.round() } else { (it * OVERSAMPLING).ceil().max(4.0) }.min(MAX_SIDE)
        });
        let shrink = (MAX_CELLS / (wanted[0] * wanted[1])).sqrt().min(1.0);
        let [columns, rows] = wanted.map(|it| (it * shrink).ceil().max(1.0));
        let to_cells = to_unit.then(&Transform::scale(columns, rows));
        let Some(cells) = image_of(shapes, tile, &to_cells, (columns as u32, rows as u32)) else {
            return Self::Nothing;
        };
        let placement =
            Transform::scale(columns.recip(), rows.recip()).then(&from_unit).then(to_picture);
        Self::Image(
            Pattern::new(cells, placement),
            if is_aligned { ImageFilter::Nearest } else { ImageFilter::Bilinear },
        )
    }
}

/// Has `add_primitive` make a mask, and adds the copies of a large tile that show through it.
pub(super) fn add_large_tiles(
    shapes: &mut ShapeBuilder,
    style: &Style<'_>,
    tile: &PlacedDrawing<'_>,
    add_primitive: impl FnOnce(&mut ShapeBuilder, &Style<'_>),
) {
    if shapes.is_summing() {
        return add_primitive(shapes, style);
    }
    let (context, everywhere) = (&context_of(style), Bounds::of_centers_in(&Style::DEFAULT.clip));
    let group = Group {
        opacity: style.opacity.into(),
        blend: style.blend,
        mask: Some(MaskKind::Alpha),
        ..Group::PLAIN
    };
    shapes.nest((&ScopeKind::Group(group, None), context), everywhere, |shapes| {
        let (first, plain) = (
            shapes.list.shapes().len(),
            Style { opacity: 1.0, blend: Default::default(), highlighted: false, ..*style },
        );
        shapes
            .nest((&ScopeKind::Mask, context), everywhere, |shapes| add_primitive(shapes, &plain));
        let shown = shapes.list.extent_from(first);
        for (cell, to_pixels) in copies_in(tile, shown.to_rect()).filter(|_| !shown.is_empty()) {
            let path = Arc::new(ClipPath::new(
                path_of(&unit_square(), &cell),
                Transform::IDENTITY,
                FillRule::NonZero,
            ));
            let clip = ScopeKind::Clip(Clip { path, antialias: false, is_xor: false });
            if shapes.list.has_room() {
                shapes.nest((&clip, context), everywhere, |shapes| {
                    add_in_place(shapes, style, tile, &to_pixels)
                });
            }
        }
    });
}

/// For each copy of `tile` near `area`: what takes the unit square to its place, and what takes the drawing there.
fn copies_in(tile: &PlacedDrawing<'_>, area: Rect) -> impl Iterator<Item = (Transform, Transform)> {
    let from_unit = unit_to(&tile.frame());
    let (grid, to_unit) =
        (from_unit.then(&tile.transform), from_unit.inverse().unwrap_or_default());
    let (area, keeps_axes) = (area.grown(2.0), tile.transform.keeps_axes());
    let numbers = grid.inverse().map_or(unit_square(), |it| it.apply_to_rect(&area));
    let span = |from: f64, to: f64| {
        (0..=(to.floor() - from.floor()).min(4096.0) as u32)
            .map(move |it| from.floor() + f64::from(it))
    };
    let (min, max) = (numbers.min(), numbers.max());
    let cells = span(min.y, max.y).flat_map(move |y| span(min.x, max.x).map(move |x| (x, y)));
    cells.filter_map(move |(x, y)| {
        let [origin, across, down] = [(x, y), (x + 1.0, y), (x, y + 1.0)].map(|it| {
            let Point { x, y } = grid.apply(it.into());
            if keeps_axes { Point::new(x.round(), y.round()) } else { Point::new(x, y) }
        });
        let [across, down] = [across - origin, down - origin];
        let cell = Transform::new([across.x, across.y, down.x, down.y, origin.x, origin.y]);
        // A drawing's own edges would show as seams. They are put on whole pixels, or else just outside the tile.
        let [right, below] =
            [across, down].map(|it| if keeps_axes { 0.0 } else { 0.75 / it.length() });
        let overhang = unit_to(&Rect::new((-right, -below), (1.0 + right, 1.0 + below)));
        let extent = cell.apply_to_rect(&unit_square());
        let is_near =
            !Bounds::of_centers_in(&extent).intersection(&Bounds::of_centers_in(&area)).is_empty();
        is_near.then(|| (cell, to_unit.then(&overhang).then(&cell)))
    })
}

/// Adds a colour glyph. The alpha of the style's colour applies to it.
pub(super) fn add_glyph(shapes: &mut ShapeBuilder, style: &Style<'_>, glyph: &PlacedDrawing<'_>) {
    let style =
        &Style { opacity: style.opacity * f32::from(style.color.alpha()) / 255.0, ..*style };
    if !glyph.transform.is_finite()
        || !shapes.may_show(style, &glyph.transform.apply_to_rect(&glyph.frame()))
    {
        return;
    }
    let [a, b, c, d, x, y] = glyph.transform.coefficients();
    let matrix = Transform::new([a, b, c, d, 0.0, 0.0]);
    let extent = matrix.apply_to_rect(&glyph.frame());
    let reach = extent.min().length().max(extent.max().length());
    if style.supersampled || reach > 2.0 * masks::LARGEST {
        let group = ScopeKind::Group(
            Group { opacity: style.opacity.into(), blend: style.blend, ..Group::PLAIN },
            None,
        );
        let bias = if style.supersampled { -SAMPLE_BIAS } else { 0.0 };
        let to_pixels = glyph.transform.then(&Transform::translate(bias, bias));
        let bounds =
            Bounds::of_centers_in(&style.clip).intersection(&glyph.bounds_under(&to_pixels));
        return shapes.nest((&group, &context_of(style)), bounds, |shapes| {
            add_in_place(shapes, style, glyph, &to_pixels)
        });
    }
    let position = StampPosition::nearest(sharp_baseline(Point::new(x, y), &matrix, false));
    let shifted = |by: Point| matrix.then(&Transform::translate(by.x, by.y));
    let bounds = glyph.bounds_under(&shifted(position.offset()));
    let (corner, size) = (bounds.to_rect().min(), (bounds.width(), bounds.height()));
    if let Some(cells) = image_of(shapes, glyph, &shifted(position.offset() - corner), size) {
        let from = corner + Point::from(position.pixel());
        let style =
            Style { transform: Transform::IDENTITY, image_filter: ImageFilter::Nearest, ..*style };
        shapes.cell_array(&style, from, from + Point::from(size), &cells);
    }
}

fn context_of(style: &Style<'_>) -> ScopeContext {
    ScopeContext { supersampled: style.supersampled, ..ScopeContext::default() }
}

fn add_in_place(
    shapes: &mut ShapeBuilder,
    style: &Style<'_>,
    drawing: &PlacedDrawing<'_>,
    to_pixels: &Transform,
) {
    let quality = if style.supersampled { Quality::Best } else { Quality::Normal };
    let size = Size::new(1, 1).expect("that is a size");
    let (picture, view) = drawing.shown(to_pixels, size, quality, style.highlighted);
    shapes.with_zoom(to_pixels.apply(Point::default()), view.zoom(), |shapes| {
        Piece::whole_in(&picture).for_each(|piece| piece.set_up(&view, shapes))
    });
}

/// The drawing in cells of this size, unless the frame has been given up.
fn image_of(
    shapes: &mut ShapeBuilder,
    drawing: &PlacedDrawing<'_>,
    to_cells: &Transform,
    (width, height): (u32, u32),
) -> Option<Cells> {
    let (size, simd) = (Size::new(width, height).ok()?, shapes.list.simd());
    let mut key = vec![
        drawing.id(),
        width.into(),
        height.into(),
        drawing.fonts.revision(),
        simd.is_off().into(),
    ];
    key.extend(to_cells.coefficients().map(f64::to_bits));
    key.extend(
        drawing
            .drawing
            .indices()
            .map(|it| u64::from(u32::from_le_bytes(drawing.palette.get(it).to_rgba()))),
    );
    let bytes = size.bounds().area() as usize * size_of::<Color>() + size_of_val(&key[..]);
    if !shapes.list.has_room_for_shared(rustc_hash::FxBuildHasher.hash_one(&key), bytes) {
        return None;
    }
    IMAGES.get_or_try(&key[..], || {
        let (picture, view) = drawing.shown(to_cells, size, Quality::Normal, false);
        let mut apart = shapes.apart(viewport_of(&view));
        Piece::whole_in(&picture).for_each(|piece| piece.set_up(&view, &mut apart));
        let (mut band, mut rasterizer) = (Band::new(size.bounds()), Rasterizer::new());
        apart.list.report_usage();
        rasterizer.draw_all(&mut band, &apart.list);
        let colors = Vec::from_iter(band.rows().flatten().map(|&it| Color::from_pixel(it)));
        Some((Cells::from_colors(width, colors).ok().filter(|_| apart.list.has_room())?, bytes))
    })
}

fn unit_square() -> Rect {
    Rect::new((0, 0), (1, 1))
}

/// From the unit square to `rect`.
fn unit_to(rect: &Rect) -> Transform {
    Transform::new([rect.width(), 0.0, 0.0, rect.height(), rect.min().x, rect.min().y])
}
