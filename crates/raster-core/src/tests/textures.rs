//! Hatches, patterns, cell arrays and masks.

use std::sync::Arc;

use proptest::prelude::*;

use super::{
    AREA, Canvas, check_centers, coverage, hits, ink, point, polar, render, seeded, window,
};
use crate::{
    Blend, Cells, Color, Hatch, Interior, Point, Rect, ShapeBuilder, SimdLevel, Style, Transform,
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
                true => list.stamp((x as i32, y as i32), 0, || Arc::new(ShapeBuilder::mask_of(SimdLevel::best(), disc))),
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
    let mask = ShapeBuilder::mask_of(SimdLevel::best(), |shapes, corner| {
        let stroke = Rect::new(corner + Point::new(0.6, 0.0), corner + Point::new(1.2, 9.0));
        shapes.rect(&Style { antialias: true, ..Style::DEFAULT }, stroke);
    });
    let drawn = hits(AREA, |list| list.stamp((5, 5), 0, || Arc::new(mask.thresholded())));
    assert!(drawn.into_keys().eq((5..14).map(|y| (5, y))));
}
