//! The textbook values, the stated equalities, and the tuned converters against these.

use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;
use raster_core::{Bounds, PathStep, Point, Rect};

use raster_core::classic::*;

use super::reference::Products;
use super::{hits, reference, seeded, tally};

type Pixel = (i32, i32);

fn widen((x, y): (i16, i16)) -> Pixel {
    (x.into(), y.into())
}
type Line = fn(Place, Place, &mut dyn FnMut(Step));

const WITHIN: Bounds = Bounds::new(-99..100, -99..100);

fn steps(run: impl FnOnce(&mut dyn FnMut(Step))) -> Vec<Step> {
    let mut steps = Vec::new();
    run(&mut |step| steps.push(step));
    steps
}

fn pixels(run: impl FnOnce(&mut dyn FnMut(Step))) -> Vec<Pixel> {
    steps(run).iter().map(Step::pixel).collect()
}

fn set(pixels: &[Pixel]) -> BTreeSet<Pixel> {
    pixels.iter().copied().collect()
}

fn touch(a: Pixel, b: Pixel) -> bool {
    (a.0 - b.0).abs().max((a.1 - b.1).abs()) == 1
}

fn is_chain(pixels: &[Pixel]) -> bool {
    pixels.windows(2).all(|pair| touch(pair[0], pair[1]))
}

fn is_loop(pixels: &[Pixel]) -> bool {
    is_chain(pixels) && touch(pixels[0], pixels[pixels.len() - 1])
}

fn is_near(pixels: &[Pixel], curve: impl Fn(f64) -> Point, distance: f64) -> bool {
    let curve: Vec<Point> = (0..=400).map(|step| curve(f64::from(step) / 400.0)).collect();
    pixels.iter().all(|&pixel| reference::distance_to_line(pixel.into(), &curve) <= distance)
}

fn ellipse(p: Point, q: Point) -> impl Fn(f64) -> Point {
    move |t| p * (t * std::f64::consts::TAU).cos() + q * (t * std::f64::consts::TAU).sin()
}

fn place() -> impl Strategy<Value = Place> {
    (-5..45i16, -5..45i16)
}

#[test]
fn bresenham_has_the_textbook_decisions() {
    let steps = steps(|plot| bresenham((5, 8), (9, 11), plot));
    assert!(steps.iter().map(Step::decision).eq([2.0, 0.0, -2.0, 4.0, 2.0]));
    assert!(steps.iter().map(Step::pixel).eq([(5, 8), (6, 9), (7, 10), (8, 10), (9, 11)]));
    assert_eq!(pixels(|plot| midpoint((5, 8), (9, 11), plot))[2], (7, 9));
}

#[test]
fn stepping_in_x_leaves_gaps() {
    assert_eq!(pixels(|plot| brute_force_x((1, 0), (3, 6), plot)), [(1, 0), (2, 3), (3, 6)]);
    assert_eq!(pixels(|plot| brute_force((1, 0), (3, 6), plot)).len(), 7);
}

#[test]
fn the_ddas_round_off_changes_a_pixel() {
    // Seven times 3/14, added up, falls just short of 1.5.
    assert_eq!(pixels(|plot| brute_force((0, 0), (14, 3), plot))[7], (7, 2));
    assert_eq!(pixels(|plot| dda((0, 0), (14, 3), plot))[7], (7, 1));
}

#[test]
fn michener_has_the_textbook_rows() {
    let steps = steps(|plot| michener(17, plot));
    let octant = steps.iter().filter(|step| !step.follows()).map(Step::pixel);
    assert!(octant.eq((0..).zip([17, 17, 17, 17, 17, 16, 16, 15, 15, 14, 14, 13, 12])));
    assert_eq!((steps.len(), steps[0].decision()), (96, -31.0));
}

#[test]
fn a_tangent_spirals_out_and_two_shears_close() {
    let spiral = steps(|plot| euler_circle(12, plot));
    assert!(spiral.len() == 77 && (spiral[76].decision() - 15.6).abs() < 0.05);
    assert!(
        steps(|plot| shear_circle(12, plot))
            .iter()
            .all(|step| (11.75..=12.26).contains(&step.decision()))
    );
}

#[test]
fn circles_of_every_radius_are_near_and_those_that_should_be_are_whole() {
    for radius in 0..40 {
        let is_near = |pixels: &[Pixel], by: f64| {
            !pixels.is_empty()
                && pixels
                    .iter()
                    .all(|&it| (Point::from(it).length() - f64::from(radius)).abs() <= by)
        };
        let (once, ordered) =
            (pixels(|plot| michener(radius, plot)), pixels(|plot| bresenham_circle(radius, plot)));
        assert!(is_near(&once, 0.5) && set(&once).len() == once.len());
        assert!(
            set(&ordered) == set(&once)
                && ordered.len() == once.len()
                && (radius == 0 || is_loop(&ordered)),
            "{radius}"
        );
        let gappy = pixels(|plot| sqrt_circle(radius, plot));
        assert!(is_near(&gappy, 0.5) && (radius < 3 || gappy.len() < once.len()));
        assert!(is_near(&pixels(|plot| trig_circle(radius, plot)), 0.71));
        assert!(is_near(&pixels(|plot| shear_circle(radius, plot)), 1.0));
        assert!(!pixels(|plot| euler_circle(radius, plot)).is_empty());

        let area = Bounds::new(0..99, 0..99);
        let tuned = hits(area, |list| list.circle(Point::new(50.0, 50.0), radius.into()));
        assert_eq!(tuned, tally(area, once.iter().map(|&(x, y)| (x + 50, y + 50))));
    }
}

#[test]
fn every_midpoint_ellipse_is_whole_and_reaches_its_tips() {
    for (a, b) in (0..26).flat_map(|a| (0..26).map(move |b| (a, b))).chain([(300, 1), (1, 300)]) {
        let steps = steps(|plot| midpoint_ellipse(a, b, plot));
        let all: Vec<Pixel> = steps.iter().map(Step::pixel).collect();
        let quarter: Vec<Pixel> =
            steps.iter().filter(|step| !step.follows()).map(Step::pixel).collect();
        assert!(is_chain(&quarter) && set(&all).len() == all.len(), "{a} {b}");
        assert_eq!([quarter[0], quarter[quarter.len() - 1]], [(0, b.into()), (a.into(), 0)]);
        assert!(is_near(&quarter, ellipse((a, 0).into(), (0, b).into()), 1.0), "{a} {b}");
    }
}

#[test]
fn pitteway_follows_open_conics_both_ways() {
    let parabola = pixels(|plot| pitteway([1, 0, 0, 0, -20, 0], (0, 0), WITHIN, plot));
    assert!(is_near(
        &parabola,
        |t| Point::new(100.0 * t - 50.0, (100.0 * t - 50.0).powi(2) / 20.0),
        0.6
    ));
    assert!(parabola.contains(&(40, 80)) && parabola.contains(&(-40, 80)));
    let hyperbola = pixels(|plot| pitteway([0, 1, 0, 0, 0, -100], (10, 10), WITHIN, plot));
    assert!(hyperbola.contains(&(99, 1)) && hyperbola.contains(&(1, 99)));
}

#[test]
fn the_implicit_method_ends_at_cusps_and_crossings() {
    let circle = pixels(|plot| implicit(|x, y| x * x + y * y - 400.0, (20, 0), WITHIN, plot));
    assert!(is_loop(&circle) && is_near(&circle, ellipse((20, 0).into(), (0, 20).into()), 0.6));
    let cusp = pixels(|plot| implicit(|x, y| 25.0 * y * y - x * x * x, (25, 25), WITHIN, plot));
    assert!(
        cusp.iter().any(|&(x, _)| x < 4) && cusp.iter().any(|&(_, y)| y == 99) && cusp.len() < 400
    );
    let eight = |x: f64, y: f64| (x * x + y * y).powi(2) - 900.0 * (x * x - y * y);
    assert!((60..400).contains(&pixels(|plot| implicit(eight, (30, 0), WITHIN, plot)).len()));
    for flat in [0.0, f64::NAN] {
        assert!(pixels(|plot| implicit(|_, _| flat, (0, 0), WITHIN, plot)).len() < 400);
    }
}

#[test]
fn the_active_edge_table_counts_vertices_as_it_should() {
    let mut tables = Vec::new();
    scanline_tables(&[[(4, 0), (9, 2), (4, 4), (0, 3)]], |y, active| {
        tables.push((y, active.iter().map(ActiveEdge::x).collect::<Vec<_>>()));
    });
    let expected = [
        [(4, 0, 2), (4, 0, 3)],
        [(2, 2, 3), (6, 1, 2)],
        [(1, 1, 3), (9, 0, 2)],
        [(0, 0, 1), (6, 1, 2)],
    ];
    assert_eq!(tables, (0..).zip(expected.map(Vec::from)).collect::<Vec<_>>());
}

#[test]
fn characters_are_lines_or_fills() {
    let corners = [(0.0, -1.0), (0.0, 0.0), (0.5, 0.0), (0.5, -1.0)].map(Point::from);
    let glyph: Vec<_> = [PathStep::MoveTo(corners[0])]
        .into_iter()
        .chain(corners[1..].iter().map(|&it| PathStep::LineTo(it)))
        .collect();
    assert_eq!(set(&pixels(|plot| stroke_character(&glyph, 10, plot))).len(), 26);
    let filled = pixels(|plot| CharacterMask::new(&glyph, 10).stamp((3, 20), plot));
    assert_eq!((filled.len(), filled[0], filled[49]), (50, (3, 10), (7, 19)));
}

#[test]
fn the_largest_inputs_do_not_overflow() {
    let (from, to) = ((i16::MIN, i16::MAX), (i16::MAX, i16::MIN + 7));
    assert_eq!(
        pixels(|plot| address_step(from, to, plot)),
        pixels(|plot| bresenham(from, to, plot))
    );
    assert_eq!(pixels(|plot| supercover(from, to, plot)).last(), Some(&widen(to)));
    assert!(pixels(|plot| midpoint_ellipse(u16::MAX, u16::MAX, plot)).contains(&(65_535, 0)));
    assert!(!pixels(|plot| pitteway([i32::MAX; 6], (50, 50), WITHIN, plot)).is_empty());
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn the_line_algorithms_agree_as_stated(from in place(), to in place()) {
        let run = |line: Line| pixels(|plot| line(from, to, plot));
        let expected = run(|a, b, plot| bresenham(a, b, plot));
        prop_assert_eq!(&run(|a, b, plot| fixed_point(a, b, plot)), &expected);
        prop_assert_eq!(&run(|a, b, plot| address_step(a, b, plot)), &expected);
        prop_assert_eq!(&run(|a, b, plot| brute_force(a, b, plot)), &expected);
        prop_assert!(is_chain(&expected) && expected.contains(&widen(from)) && expected.contains(&widen(to)));

        // These two can differ from it only just after a tie.
        let decisions = steps(|plot| bresenham(from, to, plot));
        for (other, is_exact) in [(run(|a, b, plot| midpoint(a, b, plot)), true), (run(|a, b, plot| dda(a, b, plot)), false)] {
            prop_assert_eq!(other.len(), expected.len());
            for index in 1..other.len() {
                let (differs, tied) = (other[index] != expected[index], decisions[index - 1].decision() == 0.0);
                prop_assert!(differs == tied || (tied && !is_exact));
            }
        }
        let area = Bounds::new(0..40, 0..40);
        prop_assert_eq!(hits(area, |list| list.polyline(&[from, to].map(Point::from))), tally(area, expected));
    }

    #[test]
    fn the_supercover_is_every_pixel_that_the_line_touches(from in place(), to in place()) {
        let (a, b) = (Point::from(from), Point::from(to));
        let touches = |&(x, y): &Pixel| {
            2.0 * (b - a).cross(Point::from((x, y)) - a).abs() <= (b - a).x.abs() + (b - a).y.abs()
        };
        let (left, right, top, bottom) = (from.0.min(to.0), from.0.max(to.0), from.1.min(to.1), from.1.max(to.1));
        let expected: Vec<Pixel> = (left..=right).flat_map(|x| (top..=bottom).map(move |y| widen((x, y)))).filter(touches).collect();
        let mut drawn = pixels(|plot| supercover(from, to, plot));
        drawn.sort_unstable();
        prop_assert_eq!(drawn, expected);
    }

    #[test]
    fn the_tuned_fill_equals_the_scanline_algorithm(rings in vec(vec(place(), 0..9), 1..3)) {
        let centers: Vec<Vec<Point>> = rings.iter().map(|ring| ring.iter().map(|&it| Point::from(it) + Point::new(0.5, 0.5)).collect()).collect();
        let area = Bounds::new(0..40, 0..40);
        prop_assert_eq!(hits(area, |list| list.polygon_set(&centers)), tally(area, pixels(|plot| scanline(&rings, plot))));
    }

    #[test]
    fn both_line_clippers_leave_the_part_inside(line in [place(), place()], corners in [place(), place()]) {
        let (by_codes, by_t) = (outcodes(line, corners, |_| {}), parametric_clip(line, corners, |_| {}));
        prop_assert_eq!(by_codes, by_t);
        let (rect, [from, to]) = (Rect::new(corners[0], corners[1]), line.map(Point::from));
        for point in (0..=64).map(|step| from + (to - from) * (f64::from(step) / 64.0)) {
            let kept = by_t.is_some_and(|[a, b]| reference::distance_to_segment(point, a, b) < 1e-9);
            let inside = (rect.min().x..=rect.max().x).contains(&point.x) && (rect.min().y..=rect.max().y).contains(&point.y);
            prop_assert_eq!(kept, inside);
        }
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_clipped_triangle_keeps_the_area_inside(ring in vec(place(), 3)) {
        let (whole, clipped): (Vec<Point>, _) = (ring.iter().map(Point::from).collect(), polygon_clip(&ring, [(10, 12), (25, 30)], |_| {}));
        for (x, y) in (5..30).flat_map(|x| (5..35).map(move |y| (x, y))) {
            let expected = if Bounds::new(10..25, 12..30).contains(x, y) { reference::area_in_pixel(&whole, (x, y)) } else { 0.0 };
            prop_assert!((reference::area_in_pixel(&clipped, (x, y)) - expected).abs() < 1e-9);
        }
    }

    #[test]
    fn pitteway_closes_a_slanted_ellipse(px in 12..30i32, py in -8..8i32, qx in -8..8i32, qy in 12..30i32) {
        let conic = [py * py + qy * qy, -2 * (px * py + qx * qy), px * px + qx * qx, 0, 0, -(px * qy - qx * py).pow(2)];
        let drawn = pixels(|plot| pitteway(conic, (px as i16, py as i16), WITHIN, plot));
        prop_assert!(is_loop(&drawn) && drawn.len() > 40 && is_near(&drawn, ellipse((px, py).into(), (qx, qy).into()), 0.75));
    }

    #[test]
    fn the_parametric_methods_follow_a_bezier_curve(controls in [place(), place(), place(), place()]) {
        let [a, b, c, d] = controls.map(Point::from);
        let curve = |t: f64| a * (1.0 - t).powi(3) + b * (3.0 * t * (1.0 - t).powi(2)) + c * (3.0 * t * t * (1.0 - t)) + d * t.powi(3);
        for drawn in [
            pixels(|plot| parametric(curve, 200, plot)),
            pixels(|plot| parametric_step(curve, plot)),
            pixels(|plot| forward_difference(controls, plot)),
        ] {
            prop_assert!(is_chain(&drawn) && is_near(&drawn, curve, 0.71));
            prop_assert_eq!([drawn[0], drawn[drawn.len() - 1]], [controls[0], controls[3]].map(widen));
        }
    }
}

#[test]
fn the_midpoint_circle_has_the_textbooks_decisions_and_micheners_pixels() {
    let octant = steps(|plot| midpoint_circle(10, plot)).into_iter().filter(|it| !it.follows());
    let decisions: Vec<f64> = octant.map(|it| it.decision()).collect();
    assert_eq!(decisions[..7], [-9.0, -6.0, -1.0, 6.0, -3.0, 8.0, 5.0]);
    for radius in 0..200 {
        assert_eq!(
            pixels(|plot| midpoint_circle(radius, plot)),
            pixels(|plot| michener(radius, plot))
        );
    }
}

#[test]
fn wus_line_shares_one_pixel_of_ink_about_the_true_line() {
    let all = steps(|plot| wu((2, 1), (-2, 11), plot));
    for (row, pair) in (0..).zip(all.chunk_by(|_, next| next.follows())) {
        let center: f64 = pair.iter().map(|it| f64::from(it.pixel().0) * it.coverage()).sum();
        assert_eq!(pair.iter().map(Step::coverage).sum::<f64>(), 1.0);
        assert!((center - (-2.0 + 0.4 * f64::from(row))).abs() < 1e-12, "{pair:?}");
    }
    assert_eq!(all.len(), 11 + 8);
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn seed_fills_reach_just_the_connected_pixels_once(walls in vec((-5..5, -5..5), 0..70)) {
        let (within, walls) = (Bounds::new(-5..5, -5..5), set(&walls));
        let is_wall = |pixel| walls.contains(&pixel);
        let mut reached: BTreeSet<Pixel> = [(0, 0)].into_iter().filter(|&it| !is_wall(it)).collect();
        for _ in 0..100 {
            let near = reached.iter().flat_map(|&(x, y)| [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)]);
            let open: Vec<Pixel> = near.filter(|&it| within.contains(it.0, it.1) && !is_wall(it)).collect();
            reached.extend(open);
        }
        let flooded = pixels(|plot| flood_fill((0, 0), within, is_wall, plot));
        for filled in [flooded, pixels(|plot| seed_fill((0, 0), within, is_wall, plot))] {
            prop_assert_eq!((filled.len(), &set(&filled)), (reached.len(), &reached));
        }
    }
}
