//! Aliased primitives equal their references exactly, down to how often each pixel is painted.

use proptest::collection::vec;
use proptest::prelude::*;
use raster_core::{Bounds, COORDINATE_LIMIT, FillRule, Point, Rect, Transform};

use super::reference::{Products, pixel_of, select};
use super::{AREA, distant_point, hits, point, points, reference, seeded, tally, walk, window};

fn rule() -> impl Strategy<Value = FillRule> {
    prop_oneof![Just(FillRule::EvenOdd), Just(FillRule::NonZero)]
}

fn polyline() -> impl Strategy<Value = Vec<Point>> {
    let or_gap = prop_oneof![9 => point(), 1 => Just(Point::new(f64::NAN, 0.0))];
    let closed = || vec(point(), 1..6).prop_map(|points| [&points[..], &points[..1]].concat());
    let stretches = vec(closed(), 2).prop_map(|two| two.join(&Point::new(0.0, f64::INFINITY)));
    let short_walk = walk().prop_map(|points| points.into_iter().take(100).collect());
    prop_oneof![vec(point(), 2), vec(or_gap, 0..50), closed(), stretches, short_walk]
}

fn fill(clip: Bounds, rings: &[Vec<Point>], rule: FillRule) -> super::Hits {
    hits(clip, |list| {
        list.set_fill_rule(rule);
        list.polygon_set(rings);
    })
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_polyline_is_bresenhams_with_joints_painted_once(points in polyline(), clip in window()) {
        prop_assert_eq!(hits(clip, |list| list.polyline(&points)), tally(clip, reference::polyline(&points)));
    }

    #[test]
    fn a_long_line_starts_where_the_walk_would_be(far in distant_point(), near in point()) {
        let limit = f64::from(COORDINATE_LIMIT);
        let mirrored = near + near - far;
        let beyond = Point::new(mirrored.x.clamp(-limit, limit), mirrored.y.clamp(-limit, limit));
        for end in [near, beyond] {
            let expected = select(AREA, |pixel| reference::on_line(pixel_of(far), pixel_of(end), pixel));
            prop_assert_eq!(hits(AREA, |list| list.polyline(&[far, end])), expected);
        }
    }

    /// Halfway along, such a line is at a tie, or as near to one as a line can be.
    #[test]
    fn the_longest_lines_break_their_ties_exactly(
        major in 1 << 21..COORDINATE_LIMIT - 50,
        share in prop_oneof![Just(0.0), Just(1.0), Just(-1.0), -1.0..1.0],
        odd in [-1..=1, -1..=1],
        steep: bool,
    ) {
        let minor = (f64::from(major) * share) as i32;
        let half = if steep { (minor, major) } else { (major, minor) };
        let (from, to) = ((24 - half.0, 20 - half.1), (24 + half.0 + odd[0], 20 + half.1 + odd[1]));
        let expected = select(AREA, |pixel| reference::on_line(from, to, pixel));
        prop_assert!(!expected.is_empty());
        prop_assert_eq!(hits(AREA, |list| list.polyline(&[from.into(), to.into()])), expected);
    }

    #[test]
    fn reversing_a_polyline_changes_nothing(points in polyline(), scale in prop_oneof![Just(1.0), Just(1e7), Just(1e200)]) {
        let stretch = |(index, &point): (usize, &Point)| if index % 3 == 1 { point * scale } else { point };
        let forward: Vec<Point> = points.iter().enumerate().map(stretch).collect();
        let backward: Vec<Point> = forward.iter().rev().copied().collect();
        prop_assert_eq!(hits(AREA, |list| list.polyline(&forward)), hits(AREA, |list| list.polyline(&backward)));
        for rule in [FillRule::EvenOdd, FillRule::NonZero] {
            let [forward, backward] = [&forward, &backward].map(|ring| fill(AREA, std::slice::from_ref(ring), rule));
            prop_assert_eq!(forward, backward);
        }
    }

    #[test]
    fn a_circle_is_micheners(center in point(), radius in prop_oneof![0.0..40.0f64, 0.0..600.0f64], clip in window()) {
        let (x, y) = pixel_of(center);
        let expected = reference::michener(f64::round(radius) as i32).into_iter().map(|(a, b)| (x + a, y + b));
        prop_assert_eq!(hits(clip, |list| list.circle(center, radius)), tally(clip, expected));
    }

    #[test]
    fn a_disc_has_the_centers_in_it(center in point(), radius in prop_oneof![0.0..40.0, (1..60).prop_map(|n| f64::from(n) / 2.0)], clip in window()) {
        let inside = |(x, y): (i32, i32)| {
            let offset = Point::from((x, y)) + Point::new(0.5, 0.5) - center;
            offset.dot(offset) <= radius * radius
        };
        prop_assert_eq!(hits(clip, |list| list.disc(center, radius)), select(clip, inside));
    }

    #[test]
    fn a_fill_has_the_centers_in_it(
        rings in vec(prop_oneof![vec(point(), 0..9), vec(distant_point(), 3..6), vec(point(), 3), walk()], 1..3),
        rule in rule(),
        clip in window(),
    ) {
        prop_assert_eq!(fill(clip, &rings, rule), select(clip, |pixel| reference::in_fill(&rings, rule, pixel)));
    }

    #[test]
    fn a_triangle_has_the_centers_in_it(corner in point(), others in [point(), point()], shrink in prop_oneof![Just(1.0), Just(0.25)], clip in window()) {
        let ring = vec![corner, corner + others[0] * shrink, corner + (others[1] - Point::new(24.0, 20.0)) * shrink];
        let expected = select(clip, |pixel| reference::in_fill(std::slice::from_ref(&ring), FillRule::EvenOdd, pixel));
        prop_assert_eq!(hits(clip, |list| list.polygon(&ring)), expected);
    }

    #[test]
    fn an_opaque_time_series_is_its_polyline(heights in vec(-5.0..45.0, 2..200), pace in -0.3..0.3, clip in window()) {
        let series: Vec<Point> = (0..).zip(heights).map(|(index, y)| Point::new(20.0 + pace * f64::from(index), y)).collect();
        let band = super::render(clip, |list| list.polyline(&series));
        let drawn: super::Hits = super::painted(&band).collect();
        prop_assert!(drawn.keys().eq(tally(clip, reference::polyline(&series)).keys()));
    }

    #[test]
    fn a_rectangle_is_its_polygon(a in distant_point(), b in point(), quarters in 0..4) {
        let (rect, turn) = (Rect::new(a, b), Transform::rotate(f64::from(quarters) * 90.0));
        let ring = rect.corners().map(|corner| turn.apply(corner)).to_vec();
        let drawn = hits(AREA, |list| {
            list.set_transform(turn);
            list.rect(rect);
        });
        prop_assert_eq!(drawn, fill(AREA, &[ring], FillRule::EvenOdd));
    }

    #[test]
    fn cutting_to_the_guard_box_keeps_a_fill(ring in vec(point(), 3..7), exponent in 6..11, rule in rule()) {
        let middle = Point::new(24.0, 20.0);
        let blown_up = |(index, &point): (usize, &Point)| {
            if index % 3 == 0 { point } else { middle + (point - middle) * 10f64.powi(exponent) }
        };
        let rings = [ring.iter().enumerate().map(blown_up).collect::<Vec<_>>()];
        let drawn = fill(AREA, &rings, rule);
        for pixel in super::pixels_of(AREA) {
            // Cut points are rounded, so a centre right on an edge may go either way.
            let nudged = [(0.02, 0.0), (-0.02, 0.0), (0.0, 0.02), (0.0, -0.02), (0.0, 0.0)].map(|nudge| {
                let ring = rings[0].iter().map(|&point| point + nudge.into()).collect();
                reference::in_fill(&[ring], rule, pixel)
            });
            prop_assert!(nudged.contains(&drawn.contains_key(&pixel)), "{pixel:?}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_fill_with_many_edges_in_a_row_has_the_centers_in_it(rings in vec(vec(point(), 150..600), 1..3), rule in rule(), clip in window()) {
        prop_assert_eq!(fill(clip, &rings, rule), select(clip, |pixel| reference::in_fill(&rings, rule, pixel)));
    }
}

#[test]
fn the_references_give_the_textbook_values() {
    assert_eq!(reference::bresenham((5, 8), (9, 11)), [(5, 8), (6, 9), (7, 10), (8, 10), (9, 11)]);
    assert_eq!(reference::michener(17).len(), 96);
}

#[test]
fn every_small_circle_is_micheners() {
    let area = Bounds::new(0..220, 0..220);
    for radius in 0..110 {
        let expected = reference::michener(radius).into_iter().map(|(x, y)| (110 + x, 110 + y));
        assert_eq!(
            hits(area, |list| list.circle(Point::new(110.0, 110.0), radius.into())),
            tally(area, expected)
        );
    }
}

#[test]
fn a_circle_as_large_as_the_guard_box_is_exact() {
    let radius = COORDINATE_LIMIT / 4;
    let offset = (f64::from(radius) * std::f64::consts::FRAC_1_SQRT_2) as i32;
    for (x, y) in [(20 - offset, 20 - offset), (20, 20 + radius), (20 - radius, 20)] {
        let expected = reference::michener(radius).into_iter().map(|(a, b)| (x + a, y + b));
        let drawn = hits(AREA, |list| list.circle(Point::from((x, y)), radius.into()));
        assert!(drawn.len() >= 40);
        assert_eq!(drawn, tally(AREA, expected));
    }
}

#[test]
fn edges_that_all_cross_on_one_row_are_sorted_in_time() {
    let fan = (0..200_000).map(|i| {
        let spread = f64::from(i) / 10_000.0;
        if i % 2 == 0 { (24.0 + spread, 19.0) } else { (24.0 - spread, 21.0) }
    });
    let rings = [points(&fan.collect::<Vec<_>>())];
    let clip = Bounds::new(20..28, 18..22);
    let expected = select(clip, |pixel| reference::in_fill(&rings, FillRule::EvenOdd, pixel));
    assert_eq!(fill(clip, &rings, FillRule::EvenOdd), expected);
}
