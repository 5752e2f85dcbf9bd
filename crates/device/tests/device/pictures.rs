//! Random pictures that use every command.

use display_list::{Blend, Color, Command, FillRule, Picture, Point, Recorder, Size};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub(crate) const WIDTH: i32 = 150;
pub(crate) const HEIGHT: i32 = 110;

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..Default::default() }
}

pub(crate) fn point() -> impl Strategy<Value = Point> {
    let coordinate =
        || prop_oneof![20 => -30.0..180.0, 5 => (0..150).prop_map(f64::from), 1 => -1e9..1e9];
    (coordinate(), coordinate()).prop_map(Point::from)
}

pub(crate) fn color() -> impl Strategy<Value = Color> {
    let alpha = prop_oneof![any::<u8>(), Just(255)];
    (any::<[u8; 3]>(), alpha).prop_map(|([r, g, b], a)| Color::rgba(r, g, b, a))
}

/// A closed, wavy curve, at times so long that several workers share it.
fn rosette() -> impl Strategy<Value = Vec<Point>> {
    let count = prop_oneof![9 => 20..400, 1 => Just(40_000)];
    (point(), 5.0..90.0, 1..30, count).prop_map(|(center, radius, lobes, count)| {
        let at = |step: i32| {
            let angle = f64::from(step % count) / f64::from(count) * std::f64::consts::TAU;
            let reach = radius * (1.0 + (angle * f64::from(lobes)).sin() / 2.0);
            center + Point::new(angle.cos(), angle.sin()) * reach
        };
        (0..=count).map(at).collect()
    })
}

fn chain() -> impl Strategy<Value = Vec<Point>> {
    prop_oneof![vec(point(), 0..4), vec(point(), 4..12), rosette()]
}

fn attribute() -> impl Strategy<Value = Command> {
    let entry = || prop_oneof![Just(0.0), -1.5..1.5];
    prop_oneof![
        6 => color().prop_map(Command::Color),
        3 => any::<bool>().prop_map(Command::Antialias),
        1 => prop::sample::select(vec![Blend::Over, Blend::Over, Blend::Xor]).prop_map(Command::Blend),
        1 => prop::sample::select(vec![FillRule::EvenOdd, FillRule::NonZero]).prop_map(Command::FillRule),
        1 => (0.3..2.0, entry(), entry(), 0.3..2.0).prop_map(|(a, b, c, d)| Command::Transform(a, b, c, d, 9.5, 3.0)),
        1 => (point(), point()).prop_map(|(min, max)| Command::Clip { min, max }),
        1 => Just(Command::NoClip),
    ]
}

fn primitive() -> impl Strategy<Value = Command> {
    prop_oneof![
        2 => chain().prop_map(Command::Polyline),
        1 => chain().prop_map(Command::Polygon),
        1 => vec(chain(), 0..3).prop_map(Command::PolygonSet),
        1 => (point(), point()).prop_map(|(min, max)| Command::Rect { min, max }),
        1 => (point(), 0.0..60.0).prop_map(|(center, radius)| Command::Circle { center, radius }),
        1 => (point(), 0.0..60.0).prop_map(|(center, radius)| Command::Disc { center, radius }),
    ]
}

pub(crate) fn commands() -> impl Strategy<Value = Vec<Command>> {
    vec(prop_oneof![attribute(), primitive()], 0..50)
}

pub(crate) fn picture_of(background: Color, commands: &[Command]) -> Picture {
    let size = Size::new(WIDTH as u32, HEIGHT as u32).unwrap();
    let mut recorder = Recorder::with_background(size, background);
    for command in commands {
        recorder.push(command.clone()).unwrap();
    }
    recorder.finish().picture()
}
