//! The promises that depend on the device. `raster-core` tests those that hold of one primitive.

use std::cell::RefCell;

use device::{Device, Framebuffer};
use display_list::{Bounds, Color, Command, Point, View};
use proptest::prelude::*;

use crate::pictures::{HEIGHT, WIDTH, color, commands, picture_of, quality, seeded};
use crate::{devices, plainest, render};

fn region() -> impl Strategy<Value = Bounds> {
    (0..WIDTH, 0..HEIGHT, 1..WIDTH, 1..HEIGHT)
        .prop_map(|(x, y, w, h)| Bounds::new(x..WIDTH.min(x + w), y..HEIGHT.min(y + h)))
}

fn crop(image: &Framebuffer, region: Bounds) -> impl Iterator<Item = &[u32]> {
    let columns = region.columns().start as usize..region.columns().end as usize;
    region.rows().map(move |y| &image.row(y as u32).unwrap()[columns.clone()])
}

#[test]
fn the_bytes_are_the_same_on_every_device() {
    // The devices are reused, so that anything left over from a frame shows too.
    let devices = RefCell::new(devices());
    proptest!(seeded(120), |(background in color(), commands in commands(), quality in quality())| {
        let picture = picture_of(background, &commands);
        let view = View::new(picture.size()).with_quality(quality);
        let expected = render(&mut plainest(), &picture, &view);
        for device in devices.borrow_mut().iter_mut() {
            prop_assert!(render(device, &picture, &view) == expected, "{device:?}");
        }
    });
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_region_equals_that_part_of_the_whole(commands in commands(), region in region(), scale in prop_oneof![Just(1.0), 1.0..4.0], quality in quality()) {
        let (picture, device) = (picture_of(Color::WHITE, &commands), &mut Device::new());
        let view = View::new(picture.size()).scaled(scale).unwrap().with_quality(quality);
        let (whole, part) = (render(device, &picture, &view), render(device, &picture, &view.cropped(region).unwrap()));
        prop_assert!(part.rows().eq(crop(&whole, region)));
    }

    #[test]
    fn a_clip_keeps_the_pixels_whose_centers_are_in_it(mut commands in commands(), region in region(), slack in -0.49..0.5) {
        // A `Restore` within a filtered group could bring the clip in there.
        commands.retain(|command| !matches!(command, Command::Clip { .. } | Command::NoClip | Command::Save));
        let (view, device) = (View::new(picture_of(Color::WHITE, &[]).size()), &mut Device::new());
        let whole = render(device, &picture_of(Color::WHITE, &commands), &view);

        let corner = |x: i32, y: i32| Point::from((x, y)) + Point::new(slack, slack);
        let (columns, rows) = (region.columns(), region.rows());
        commands.insert(0, Command::Clip { min: corner(columns.start, rows.start), max: corner(columns.end, rows.end) });
        let clipped = render(device, &picture_of(Color::WHITE, &commands), &view);
        for (x, y) in (0..HEIGHT).flat_map(|y| (0..WIDTH).map(move |x| (x, y))) {
            let expected = if region.contains(x, y) { whole.color(x as u32, y as u32) } else { Some(Color::WHITE) };
            prop_assert_eq!(clipped.color(x as u32, y as u32), expected);
        }
    }
}

#[test]
fn a_primitive_shared_among_workers_equals_it_drawn_whole() {
    let at = |step: i32| {
        let angle = f64::from(step % 100_000) / 100_000.0 * std::f64::consts::TAU;
        Point::new(75.0 + 80.0 * (7.0 * angle).sin(), 55.0 + 50.0 * (9.0 * angle).cos())
    };
    let points: Vec<Point> = (0..=100_000).map(at).collect();
    let rings: Vec<Vec<Point>> = points.chunks(7001).map(<[Point]>::to_vec).collect();
    let color = Color::rgba(200, 0, 0, 100);
    for antialias in [false, true] {
        let commands = [
            Command::Antialias(antialias),
            Command::Color(color),
            Command::Disc { center: Point::new(9.0, 9.0), radius: 7.0 },
            Command::Polygon(points.clone()),
            Command::Polyline(points.clone()),
            Command::PolygonSet(rings.clone()),
        ];
        let picture = picture_of(Color::TRANSPARENT, &commands);
        assert!(display_list::Piece::all_in(&picture).count() > 12);

        let mut shapes = raster_core::ShapeBuilder::new(picture.size().bounds());
        let style = &raster_core::Style { antialias, color, ..raster_core::Style::DEFAULT };
        shapes.disc(style, Point::new(9.0, 9.0), 7.0);
        shapes.polygon(style, &points);
        shapes.polyline(style, &points);
        shapes.polygon_set(style, &rings);
        let mut band = raster_core::Band::new(picture.size().bounds());
        raster_core::Rasterizer::new().draw_all(&mut band, &shapes.list);
        assert!(
            render(&mut Device::new(), &picture, &View::new(picture.size())).rows().eq(band.rows())
        );
    }
}
