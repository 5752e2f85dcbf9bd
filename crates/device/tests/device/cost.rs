//! Promise 5: cost follows what is visible. The work is counted, so the bounds hold on any machine.

use device::Device;
use display_list::{Bounds, Color, Command, Picture, Piece, Point, Size, View, viewport_of};
use proptest::collection::vec;
use proptest::prelude::*;
use raster_core::{ShapeBuilder, SimdLevel};

use crate::pictures::{attribute, has_filter, picture_of, primitive, quality, seeded};
use crate::{picture_from, render};

/// The side of the window that is looked through, in pixels.
const WINDOW: u32 = 64;
/// The work that is allowed for a window, beyond what follows the primitive's own size.
const WINDOW_WORK: usize = 1 << 15;

/// The work of setting `picture` up for `view`.
fn work(picture: &Picture, view: &View) -> usize {
    let mut shapes = ShapeBuilder::default();
    shapes.list.reset(view.region(), viewport_of(view), SimdLevel::default());
    Piece::all_in(picture).for_each(|piece| piece.set_up(view, &mut shapes));
    shapes.list.work()
}

/// A window on `view`, with the point `center` in its middle.
fn window(view: View, zoom: f64, center: Point) -> View {
    let middle = Point::from((WINDOW / 2, WINDOW / 2));
    view.panned(zoom, middle - center * zoom, Size::new(WINDOW, WINDOW).unwrap()).unwrap()
}

/// The place nearest to the middle of `view` where its colour changes, in the picture's coordinates.
fn edge_in(picture: &Picture, view: &View) -> Option<Point> {
    let image = render(&mut Device::builder().threads(1).build().unwrap(), picture, view);
    let size = view.size().unwrap();
    let pixels = (1..size.height()).flat_map(|y| (1..size.width()).map(move |x| (x, y)));
    let (x, y) = pixels
        .filter(|&(x, y)| [image.color(x - 1, y), image.color(x, y - 1)] != [image.color(x, y); 2])
        .min_by_key(|&(x, y)| x.abs_diff(size.width() / 2) + y.abs_diff(size.height() / 2))?;
    Some(view.transform().inverse()?.apply((x, y).into()))
}

/// Ever deeper zooms, each with a point near an edge. Blank paper would show no cost.
fn zooms_into(picture: &Picture) -> impl Iterator<Item = (f64, Point)> {
    let whole = View::new(picture.size());
    let first = edge_in(picture, &whole).map(|center| (8.0, center));
    std::iter::successors(first, move |&(zoom, center)| {
        let edge = edge_in(picture, &window(whole, zoom, center));
        Some((zoom * 8.0, edge.unwrap_or(center)))
    })
}

fn styled_primitive() -> impl Strategy<Value = Vec<Command>> {
    // A filter needs what lies within its reach, which grows with the zoom.
    (vec(attribute().prop_filter("it is a filter", |it| !has_filter(it)), 0..8), primitive())
        .prop_map(|(attributes, primitive)| [attributes, vec![primitive]].concat())
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_deep_zoom_is_no_more_work_than_the_whole(commands in styled_primitive(), quality in quality()) {
        let picture = picture_of(Color::WHITE, &commands);
        let whole = View::new(picture.size()).with_quality(quality);
        let allowed = 4 * work(&picture, &whole) + WINDOW_WORK;
        for (zoom, center) in zooms_into(&picture).take(10) {
            let mut views = vec![window(whole, zoom, center)];
            views.extend(region_of(whole, zoom, center, 0));
            for view in views {
                let done = work(&picture, &view);
                prop_assert!(done <= allowed, "{done} of {allowed} for {view:?}");
            }
        }
    }

    #[test]
    fn regions_of_a_vast_picture_agree_where_they_overlap(commands in styled_primitive(), quality in quality(), depth in 2..4usize) {
        const SHIFT: usize = 24;
        let picture = picture_of(Color::WHITE, &commands);
        let Some((zoom, center)) = zooms_into(&picture).nth(depth) else { return Ok(()) };
        let whole = View::new(picture.size()).with_quality(quality);
        if let [Some(first), Some(second)] = [0, SHIFT as i32].map(|it| region_of(whole, zoom, center, it)) {
            let [first, second] = [first, second].map(|it| render(&mut Device::new(), &picture, &it));
            let overlaps = first.rows().skip(SHIFT).zip(second.rows());
            prop_assert!(overlaps.into_iter().all(|(a, b)| b.starts_with(&a[SHIFT..])));
        }
    }
}

/// A region of the scaled picture, if that can be made, about `center` and then moved down and right.
fn region_of(view: View, scale: f64, center: Point, shift: i32) -> Option<View> {
    let span = |middle: f64| {
        let start = ((middle * scale) as i32).saturating_add(shift - WINDOW as i32 * 2 / 3);
        start..start.saturating_add(WINDOW as i32)
    };
    view.scaled(scale).ok()?.cropped(Bounds::new(span(center.x), span(center.y))).ok()
}

#[test]
fn a_region_of_a_vast_aliased_curve_is_little_work() {
    let curve = "Path([MoveTo(10, 140), CubicTo(10, 0, 190, 0, 190, 140), CubicTo(190, 0, 10, 0, 10, 10), \
        CubicTo(190, 10, 10, 140, 190, 140)])";
    let picture = picture_from((200, 150), curve);
    let region = Bounds::new(1_999_900..2_000_156, 1_499_900..1_500_156);
    let view = View::new(picture.size()).scaled(20_000.0).unwrap().cropped(region).unwrap();
    assert!(work(&picture, &view) < WINDOW_WORK, "{}", work(&picture, &view));
    let image = render(&mut Device::new(), &picture, &view);
    assert!(image.rows().all(|row| row.contains(&Color::BLACK.to_pixel())));
}

#[test]
fn the_dots_of_a_density_are_not_a_shape_each() {
    let points = "(5, 9), (70, 70), ".repeat(5000);
    let dots =
        format!("BeginDensity(range: (1, 9)), Marker(Dot), Polymarker([{points}]), EndDensity");
    let (picture, mut shapes) = (picture_from((100, 100), &dots), ShapeBuilder::default());
    let view = View::new(picture.size());
    shapes.list.reset(view.region(), viewport_of(&view), SimdLevel::default());
    Piece::all_in(&picture).for_each(|piece| piece.set_up(&view, &mut shapes));
    assert!((2..20).contains(&shapes.list.shapes().len()), "{}", shapes.list.shapes().len());
}

#[test]
fn huge_and_tiny_measures_cost_only_what_shows() {
    /// Dashes a quarter of a pixel apart, along lines that cross the picture several times.
    const ALLOWED: usize = 100_000;
    let shapes = [
        "Polyline([(-$, -$), (99, 70), ($, 9), (5, 5)])",
        "Circle(center: (50, $), radius: $)",
        "Ellipse(center: (50, 50), radii: ($, 9), rotation: 30)",
        "Disc(center: (9, 9), radius: $)",
        "Path([MoveTo(0, 0), CubicTo($, $, -$, $, 99, 0)])",
        "Polymarker([(50, 50)])",
        "Text(at: (9, 99), text: \"O@\")",
    ];
    let shapes = shapes.map(|shape| ["1e6", "1e30"].map(|reach| shape.replace('$', reach)));
    let settings = [
        "LineWidth($)",
        "Dash([$, $])",
        "Dash([$, $]), LineWidth(3)",
        "Dash([1, 1]), LineWidth($)",
        "MarkerSize($), TextHeight($)",
        "Interior(CrossHatch(angle: 30, spacing: $, width: $))",
        "Interior(Pattern(from: (0, 0), to: ($, $), cells: Indices([[1, 2]])))",
    ];
    let measures = ["1e-300", "1e-9", "0.13", "3e3", "1e7", "1e15", "1e300"];
    let settings = settings.map(|setting| measures.map(|it| setting.replace('$', it)));
    let mut device = Device::new();
    for start in ["", "Antialias(true), Cap(Round), Join(Round),"] {
        for (setting, shape) in settings
            .as_flattened()
            .iter()
            .flat_map(|setting| shapes.as_flattened().iter().map(move |shape| (setting, shape)))
        {
            let picture = picture_from((100, 100), &format!("{start} {setting}, {shape}"));
            let view = View::new(picture.size());
            let done = work(&picture, &view);
            assert!(done <= ALLOWED, "{done} for {start} {setting}, {shape}");
            render(&mut device, &picture, &view);
        }
    }
}
