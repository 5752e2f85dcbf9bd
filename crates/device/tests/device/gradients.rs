//! Gradients of every shape and spread, against their definitions.

use std::f64::consts::TAU;

use device::{Device, Framebuffer};
use display_list::{Color, Command, Point, Quality, Recorder, Spread, View};
use proptest::prelude::*;

use crate::pictures::seeded;

const SIDE: u32 = 40;

/// The offset at a point, if it has one.
fn offset_at(gradient: &Command, at: Point) -> Option<f64> {
    match *gradient {
        Command::LinearGradient { from, to, .. } => {
            let (axis, own) = (to - from, at - from);
            Some((own.x * axis.x + own.y * axis.y) / axis.length().powi(2))
        }
        Command::RadialGradient { center, radius, .. } => Some((at - center).length() / radius),
        Command::ConicGradient { center, start, .. } => Some(
            (((at.y - center.y).atan2(at.x - center.x) - start.to_radians()) / TAU).rem_euclid(1.0),
        ),
        Command::FocalGradient { focus, focus_radius, center, radius, .. } => {
            let (axis, own, growth) = (center - focus, at - focus, radius - focus_radius);
            let a = axis.length().powi(2) - growth * growth;
            let b = own.x * axis.x + own.y * axis.y + focus_radius * growth;
            let root = (b * b - a * (own.length().powi(2) - focus_radius * focus_radius)).sqrt();
            let roots = [(b + root) / a, (b - root) / a].into_iter();
            roots.filter(|t| focus_radius + t * growth >= 0.0).reduce(f64::max)
        }
        _ => unreachable!(),
    }
}

/// The premultiplied red and the alpha at a point, for a gradient from black to red.
fn color_at(gradient: &Command, spread: Spread, at: Point) -> [f64; 2] {
    let share = |offset: f64| match spread {
        Spread::Repeat => offset.rem_euclid(1.0),
        Spread::Reflect => 1.0 - (offset.rem_euclid(2.0) - 1.0).abs(),
        _ => offset.clamp(0.0, 1.0),
    };
    offset_at(gradient, at).map_or([0.0; 2], |it| [255.0 * share(it), 255.0])
}

fn gradient() -> impl Strategy<Value = Command> {
    let point = || (-5.0..45.0, -5.0..45.0).prop_map(Point::from);
    let radii = (prop_oneof![Just(0.0), 0.0..30.0], 4.0..50.0);
    (point(), point(), radii, 0..5).prop_map(|(from, to, (focus_radius, radius), kind)| {
        let stops = vec![(0.0, Color::BLACK), (1.0, Color::rgb(255, 0, 0))];
        match kind {
            0 => Command::LinearGradient { from, to, stops },
            1 => Command::RadialGradient { center: from, radius, stops },
            2 => Command::ConicGradient { center: from, start: 9.0 * radius, stops },
            _ => Command::FocalGradient { focus: to, focus_radius, center: from, radius, stops },
        }
    })
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn each_pixel_has_the_colour_at_its_centre_or_the_mean_of_its_samples(
        gradient in gradient(),
        spread in prop::sample::select(vec![Spread::Pad, Spread::Repeat, Spread::Reflect]),
        is_best: bool,
    ) {
        let mut recorder = Recorder::with_background(display_list::Size::new(SIDE, SIDE).unwrap(), Color::TRANSPARENT);
        recorder.spread(spread).push(gradient.clone()).unwrap().rect((0, 0), (SIDE, SIDE)).unwrap();
        let picture = recorder.finish().picture();
        let (quality, samples, tolerance) = if is_best { (Quality::Best, 16, 4.0) } else { (Quality::Normal, 1, 1.6) };
        let mut framebuffer = Framebuffer::new();
        Device::new().render(&picture, &View::new(picture.size()).with_quality(quality), &mut framebuffer).unwrap();

        let is_wrong = |&(x, y): &(u32, u32)| {
            let within = |index: u32| (f64::from(index) + 0.5) / f64::from(samples);
            let colors = (0..samples * samples).map(|it| {
                color_at(&gradient, spread, Point::from((x, y)) + Point::new(within(it % samples), within(it / samples)))
            });
            let sums = colors.fold([0.0; 2], |sum, it| [sum[0] + it[0], sum[1] + it[1]]);
            let [alpha, red, ..] = framebuffer.row(y).unwrap()[x as usize].to_be_bytes();
            [red, alpha].into_iter().zip(sums).any(|(own, sum)| (f64::from(own) - sum / f64::from(samples * samples)).abs() > tolerance)
        };
        // Single precision may put a pixel's centre on the other side of a sharp change.
        let wrong = Vec::from_iter((0..SIDE * SIDE).map(|it| (it % SIDE, it / SIDE)).filter(is_wrong));
        prop_assert!(wrong.len() <= 3, "{wrong:?}");
    }
}
