//! Random pictures that use every command.

use display_list::{
    Blend, Cap, Cells, Color, Command, FillRule, Hatch, Interior, Join, Marker, PathStep, Picture,
    Point, Recorder, Size, TextPath,
};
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

fn cells() -> impl Strategy<Value = Cells> {
    let colors = vec(color(), 6).prop_map(|colors| Cells::from_colors(3, colors));
    prop_oneof![colors, vec(0..8u16, 6).prop_map(|indices| Cells::from_indices(2, indices))]
        .prop_map(Result::unwrap)
}

fn style() -> impl Strategy<Value = Command> {
    let choices = vec![
        Command::LineWidth(0.0),
        Command::Dash(vec![]),
        Command::Cap(Cap::Round),
        Command::Cap(Cap::Square),
        Command::Join(Join::Round),
        Command::Join(Join::Bevel),
        Command::Interior(Interior::Solid),
        Command::Marker(Marker::Asterisk),
        Command::Marker(Marker::Circle),
        Command::Marker(Marker::FilledStar),
        Command::MarkerSize(230.0),
        Command::Font("stroke".to_owned()),
        Command::Font("sans".to_owned()),
        Command::TextHeight(110.0),
        Command::TextPath(TextPath::Down),
    ];
    prop_oneof![
        9 => prop::sample::select(choices),
        2 => (0..8u16).prop_map(Command::ColorIndex),
        2 => (0.0..9.0).prop_map(Command::LineWidth),
        1 => vec(0.5..12.0, 1..4).prop_map(Command::Dash),
        1 => (0.0..20.0).prop_map(Command::MarkerSize),
        1 => (2.0..40.0).prop_map(Command::TextHeight),
        1 => (0.1..1.0, -1.0..1.0).prop_map(|(x, y)| Command::TextUp(x, y)),
        1 => (0.0..180.0, 1.0..9.0).prop_map(|(angle, gap)| Command::Interior(Interior::Hatch(Hatch::new(angle, gap)))),
        1 => cells().prop_map(|cells| Command::Interior(Interior::Pattern { from: (1, 2).into(), to: (9.5, -7).into(), cells })),
    ]
}

fn attribute() -> impl Strategy<Value = Command> {
    let entry = || prop_oneof![Just(0.0), -1.5..1.5];
    prop_oneof![
        5 => color().prop_map(Command::Color),
        10 => style(),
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
        1 => vec(point(), 0..9).prop_map(Command::Polymarker),
        2 => (point(), "[jQ(/Wö 🙂\n]{0,9}").prop_map(|(at, text)| Command::Text { at, text }),
        1 => (point(), point(), cells()).prop_map(|(from, to, cells)| Command::CellArray { from, to, cells }),
        1 => (point(), 0.0..70.0, 0.0..40.0, 0.0..400.0).prop_map(|(center, x, y, sweep)| {
            Command::Sector { center, radii: Point::new(x, y), rotation: 30.0, start: 10.0, sweep }
        }),
        1 => (prop::array::uniform4(point()), any::<bool>()).prop_map(|([a, b, c, d], filled)| {
            let steps = vec![PathStep::MoveTo(a), PathStep::CubicTo(b, c, d)];
            if filled { Command::FilledPath(steps) } else { Command::Path(steps) }
        }),
        1 => chain().prop_map(Command::Polygon),
        1 => vec(chain(), 0..3).prop_map(Command::PolygonSet),
        1 => (point(), point()).prop_map(|(min, max)| Command::Rect { min, max }),
        1 => (point(), 0.0..60.0).prop_map(|(center, radius)| Command::Circle { center, radius }),
        1 => (point(), 0.0..60.0).prop_map(|(center, radius)| Command::Disc { center, radius }),
    ]
}

pub(crate) fn command() -> impl Strategy<Value = Command> {
    prop_oneof![attribute(), primitive()]
}

pub(crate) fn commands() -> impl Strategy<Value = Vec<Command>> {
    vec(command(), 0..50)
}

pub(crate) fn picture_of(background: Color, commands: &[Command]) -> Picture {
    let size = Size::new(WIDTH as u32, HEIGHT as u32).unwrap();
    let mut recorder = Recorder::with_background(size, background);
    for command in commands {
        recorder.push(command.clone()).unwrap();
    }
    recorder.finish().picture()
}
