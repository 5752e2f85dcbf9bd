//! Hatches, patterns, cell arrays and masks.

use std::sync::Arc;

use proptest::collection::vec;
use proptest::prelude::*;
use raster_core::{
    Blend, Cells, Color, Hatch, Interior, Palette, Point, Rasterizer, Rect, ShapeBuilder,
    SimdLevel, Style, Transform,
};

use super::reference::{Products, area_in_pixel};
use super::{
    AREA, Canvas, check_centers, coverage, hits, ink, pixels_of, point, polar, render, seeded,
    supersampled, window, worst_error,
};

const EVERYTHING: [(f64, f64); 2] = [(-1e3, -1e3), (1e3, 1e3)];

/// Three columns and two rows, of which only the cell `lit` is not transparent.
fn cells(lit: usize) -> Cells {
    let colors: Vec<_> = (0..6).map(|cell| Color::rgba(0, 0, 0, u8::from(cell == lit))).collect();
    Cells::from_colors(3, colors).unwrap()
}

fn transform() -> impl Strategy<Value = Transform> {
    (0.4..2.0, 0.4..2.0, -1.0..1.0, 0.0..360.0).prop_map(|(x, y, shear, degrees)| {
        Transform::new([x, 0.0, shear, y, 0.0, 0.0])
            .then(&Transform::rotate(degrees))
            .then(&Transform::translate(24.0, 20.0))
    })
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn each_cell_is_a_parallelogram(transform in transform(), lit in 0..6usize, mirrored: bool, repeats: bool) {
        let (from, to) = (Point::new(-6.0, -5.0), Point::new(9.0, 7.0));
        let (from, to) = if mirrored { (to, from) } else { (from, to) };
        let drawn = hits(AREA, |list| {
            list.set_transform(transform);
            if !repeats {
                return list.cell_array(from, to, &cells(lit));
            }
            list.set_interior(&Interior::Pattern { from, to, cells: cells(lit) });
            list.rect(Rect::new(EVERYTHING[0], EVERYTHING[1]));
        });
        check_centers(&drawn, |point| {
            let at = transform.inverse().unwrap().apply(point) - from;
            let (u, v) = (at.x / (to.x - from.x), at.y / (to.y - from.y));
            let (u, v) = if repeats { (u.rem_euclid(1.0), v.rem_euclid(1.0)) } else { (u, v) };
            [(u * 3.0).floor(), (v * 2.0).floor()] == [(lit % 3) as f64, (lit / 3) as f64]
        })?;
    }

    #[test]
    fn a_hatch_ignores_the_transform(transform in transform(), angle in 0.0..360.0f64, spacing in 3.0..12.0, width in 0.5..2.5) {
        let draw = |list: &mut Canvas| {
            list.set_transform(transform);
            list.set_interior(&Interior::Hatch(Hatch::new(angle, spacing).with_width(width)));
            list.rect(Rect::new(EVERYTHING[0], EVERYTHING[1]));
        };
        let on_a_line = |point: Point| {
            let across = polar(angle.to_radians(), 1.0).cross(point - Point::new(0.5, 0.5));
            (across + width / 2.0).rem_euclid(spacing) < width
        };
        check_centers(&hits(AREA, draw), on_a_line)?;
        let fine = (0..48 * 40 * 64).map(|i| Point::from((i % 384, i / 384)) * 0.125 + Point::new(0.0625, 0.0625));
        let area = fine.filter(|&point| on_a_line(point)).count() as f64 / 64.0;
        prop_assert!((ink(&coverage(AREA, draw)) / area - 1.0).abs() < 0.1);
    }

    #[test]
    fn a_hatch_covers_the_area_of_its_lines(angle in prop_oneof![0.0..360.0f64, Just(0.0), Just(45.0)], spacing in prop_oneof![0.05..2.0, 2.0..90.0], duty in 0.05..0.9) {
        let (width, normal) = (spacing * duty, polar((angle + 90.0).to_radians(), 1.0));
        let drawn = coverage(AREA, |list| {
            list.set_interior(&Interior::Hatch(Hatch::new(angle, spacing).with_width(width)));
            list.rect(Rect::new(EVERYTHING[0], EVERYTHING[1]));
        });
        let along = Point::new(normal.y, -normal.x) * 200.0;
        let area = |pixel: (i32, i32)| {
            let nearest = (Point::from(pixel).dot(normal) / spacing).round() as i32;
            let reach = (1.0 / spacing) as i32 + 1;
            let line = |number: i32| {
                let [near, far] = [-0.5, 0.5].map(|side| Point::new(0.5, 0.5) + normal * (f64::from(number) * spacing + side * width));
                area_in_pixel(&[near - along, near + along, far + along, far - along], pixel)
            };
            (nearest - reach..=nearest + reach).map(line).sum()
        };
        let error = worst_error(&drawn, area);
        prop_assert!(error <= 8.0, "off by {error}");
    }

    #[test]
    fn an_upright_image_is_the_area_mean_of_its_cells(
        width in prop_oneof![1..40usize, 40..300usize, Just(6000)], height in 1..90usize, seed: u64,
        corner in (-9.0..0.0, -9.0..0.0), quarters in 0..4, mirrored: bool, kind in 0..3,
    ) {
        let level = |index: usize| ((index as u64 ^ seed).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 56) as u8;
        let color = |index: usize| match kind {
            0 => Color::rgb(level(index), 9, 200),
            1 => Color::rgba(level(index), 9, 200, level(index + 7)),
            _ => Palette::default().get(u16::from(level(index) % 9)),
        };
        let cells = match kind {
            2 => Cells::from_indices(width as u32, Vec::from_iter((0..width * height).map(|it| u16::from(level(it) % 9)))),
            _ => Cells::from_colors(width as u32, Vec::from_iter((0..width * height).map(color))),
        };
        let (from, to) = (Point::new(corner.0 - 25.0, corner.1 - 25.0), Point::new(27.3, 25.0));
        let transform = Transform::scale(if mirrored { -1.0 } else { 1.0 }, 1.0).then(&Transform::rotate(f64::from(90 * quarters))).then(&Transform::translate(24.0, 20.0));
        let band = render(AREA, |list| {
            list.set_antialias(true);
            list.set_transform(transform);
            list.cell_array(from, to, &cells.unwrap());
        });
        let cell = Transform::new([(to.x - from.x) / width as f64, 0.0, 0.0, (to.y - from.y) / height as f64, from.x, from.y]);
        let to_cells = cell.then(&transform).inverse().unwrap();
        for (x, y) in pixels_of(AREA).step_by(7) {
            let rect = to_cells.apply_to_rect(&Rect::new((x, y), (x + 1, y + 1)));
            let (min, max) = (rect.min(), rect.max());
            let shares = |low: f64, high: f64| (low as usize..high.ceil() as usize).map(move |at| (at, (high.min(at as f64 + 1.0) - low.max(at as f64)) / (high - low)));
            let terms = shares(min.y, max.y).flat_map(|(row, a)| shares(min.x, max.x).map(move |(column, b)| (row * width + column, a * b)));
            let red: f64 = terms.map(|(index, share)| share * f64::from((color(index).to_pixel() >> 16) as u8)).sum();
            prop_assert!((f64::from((band.row(y)[(x - band.bounds().columns().start) as usize] >> 16) as u8) - red).abs() <= 1.5, "({x}, {y}) should be {red}");
        }
    }

    #[test]
    fn a_slanted_pattern_is_near_the_area_mean_of_its_cells(transform in transform(), size in 0.5..6.0, alphas in vec(any::<u8>(), 12)) {
        let cells = Cells::from_colors(4, Vec::from_iter(alphas.iter().map(|&it| Color::rgba(0, 0, 0, it)))).unwrap();
        let draw = |list: &mut Canvas, last: Transform| {
            list.set_transform(transform.then(&last));
            list.set_interior(&Interior::Pattern { from: Point::default(), to: Point::new(4.0, 3.0) * size, cells: cells.clone() });
            list.rect(Rect::new(EVERYTHING[0], EVERYTHING[1]));
        };
        let error = worst_error(&coverage(AREA, |list| draw(list, Transform::IDENTITY)), supersampled(draw));
        prop_assert!(error <= 32.0, "off by {error}");
    }

    #[test]
    fn a_turned_and_reduced_image_is_near_the_area_mean_of_its_cells(degrees in prop_oneof![0.0..360.0f64, Just(1.0)], size in 0.3..1.0, lit in vec(any::<bool>(), 37 * 41)) {
        let colors = Vec::from_iter(lit.iter().map(|&it| Color::rgba(0, 0, 0, 255 * u8::from(it))));
        let cells = Cells::from_colors(37, colors).unwrap();
        let draw = |list: &mut Canvas, last: Transform| {
            list.set_transform(Transform::rotate(degrees).then(&last));
            list.set_interior(&Interior::Pattern { from: Point::default(), to: Point::new(37.0, 41.0) * size, cells: cells.clone() });
            list.rect(Rect::new(EVERYTHING[0], EVERYTHING[1]));
        };
        let error = worst_error(&coverage(AREA, |list| draw(list, Transform::IDENTITY)), supersampled(draw));
        prop_assert!(error <= 32.0, "off by {error}");
    }

    #[test]
    fn a_stamp_equals_its_shape(at in point(), radius in 0.0..20.0, clip in window(), antialias: bool, xor: bool) {
        let (x, y) = (at.x.floor(), at.y.floor());
        let antialias = antialias && !xor;
        let offset = Point::new(0.25, 0.5);
        let disc = |shapes: &mut ShapeBuilder, corner: Point| shapes.disc(&Style { antialias, ..Style::DEFAULT }, corner + offset, radius);
        let draw = |stamped: bool| render(clip, |list| {
            list.set_color(Color::rgb(10, 200, 30));
            list.set_blend(if xor { Blend::Xor } else { Blend::Over });
            list.set_antialias(antialias);
            match stamped {
                true => list.stamp((x as i32, y as i32), 0, || Arc::new(Rasterizer::mask_of(SimdLevel::best(), disc))),
                false => list.disc(Point::new(x, y) + offset, radius),
            }
        });
        prop_assert!(draw(true) == draw(false));
    }
}

#[test]
fn cells_smaller_than_a_pixel_are_averaged_only_when_antialiased() {
    let stripes = Cells::from_indices(96, [0, 1].repeat(48)).unwrap();
    let draw = |antialias: bool| {
        let band = render(AREA, |list| {
            list.set_antialias(antialias);
            list.cell_array(Point::default(), Point::new(48.0, 40.0), &stripes);
        });
        band.row(20)[20]
    };
    assert_eq!([draw(false), draw(true)], [0xff00_0000, 0xff80_8080]);
}

#[test]
fn a_thresholded_mask_keeps_a_thin_stroke() {
    let mask = Rasterizer::mask_of(SimdLevel::best(), |shapes, corner| {
        let stroke = Rect::new(corner + Point::new(0.6, 0.0), corner + Point::new(1.2, 9.0));
        shapes.rect(&Style { antialias: true, ..Style::DEFAULT }, stroke);
    });
    let drawn = hits(AREA, |list| list.stamp((5, 5), 0, || Arc::new(mask.thresholded())));
    assert!(drawn.into_keys().eq((5..14).map(|y| (5, y))));
}

#[test]
fn every_thin_column_of_a_reduced_image_shows() {
    let cells = Cells::from_indices(
        384,
        Vec::from_iter((0..384).map(|column| u16::from(column % 37 == 0))),
    )
    .unwrap();
    let band = render(AREA, |list| {
        list.set_antialias(true);
        list.cell_array(Point::default(), Point::new(48.0, 40.0), &cells);
    });
    let expected =
        (0..48).map(|x| if (0..8).any(|it| (8 * x + it) % 37 == 0) { 0xffdf_dfdf } else { !0 });
    assert!(band.row(20)[9..57].iter().copied().eq(expected));
}
