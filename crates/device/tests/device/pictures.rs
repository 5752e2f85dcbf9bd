//! Random pictures that use every command.

use display_list::{
    Blend, Cap, Cells, Color, Command, CommandError, FillRule, Hatch, ImageFilter, Interior, Join,
    Marker, MeshColors, PathStep, Picture, Point, Quality, Recorder, Size, TextPath,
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

pub(crate) fn quality() -> impl Strategy<Value = Quality> {
    prop_oneof![2 => Just(Quality::Normal), 1 => Just(Quality::Best)]
}

fn gradient() -> impl Strategy<Value = Command> {
    let stops = vec((prop_oneof![0.0..=1.0, Just(0.5)], color()), 0..5).prop_map(
        |mut stops: Vec<(f64, Color)>| {
            stops.sort_by(|a, b| a.0.total_cmp(&b.0));
            stops
        },
    );
    (point(), point(), prop::option::of(0.0..90.0), stops).prop_map(|(from, to, radius, stops)| {
        match radius {
            Some(radius) => Command::RadialGradient { center: from, radius, stops },
            None => Command::LinearGradient { from, to, stops },
        }
    })
}

fn path_through(points: Vec<Point>) -> Vec<PathStep> {
    let steps = points.iter().skip(1).copied().map(PathStep::LineTo);
    points.first().copied().map(PathStep::MoveTo).into_iter().chain(steps).collect()
}

/// A wavy grid with holes and folds, at times so large that several workers share it.
pub(crate) fn mesh() -> impl Strategy<Value = Command> {
    let size = prop_oneof![9 => (1..12u32, 1..12u32), 1 => Just((200, 150))];
    (size, [point(), point(), point()], 0.0..12.0, vec(color(), 1..4), any::<[bool; 3]>()).prop_map(
        |(
            (columns, rows),
            [origin, right, down],
            wave,
            palette,
            [is_shaded, is_grid, has_holes],
        )| {
            let node = |index: u32| {
                let (u, v) = (
                    f64::from(index % (columns + 1)) / f64::from(columns),
                    f64::from(index / (columns + 1)) / f64::from(rows),
                );
                let gap = if has_holes && index % 23 == 7 { f64::NAN } else { 0.0 };
                origin
                    + (right - origin) * u
                    + (down - origin) * v
                    + Point::new((9.0 * v).sin() + gap, (7.0 * u).cos()) * wave
            };
            let points: Vec<Point> = (0..(columns + 1) * (rows + 1)).map(node).collect();
            let colors = |faces: u32| {
                let colors = palette.iter().copied().cycle();
                if is_shaded {
                    MeshColors::PerPoint(colors.take(points.len()).collect())
                } else {
                    MeshColors::PerFace(colors.take(faces as usize).collect())
                }
            };
            if is_grid {
                return Command::QuadMesh {
                    size: (columns, rows),
                    colors: colors(columns * rows),
                    points,
                };
            }
            // The two triangles of a cell wind in opposite ways.
            let corners = (0..columns * rows).map(|cell| cell + cell / columns);
            let triangles = corners
                .flat_map(|at| {
                    [[at, at + 1, at + columns + 2], [at, at + columns + 1, at + columns + 2]]
                })
                .collect();
            Command::Mesh { triangles, colors: colors(2 * columns * rows), points }
        },
    )
}

fn scatter() -> impl Strategy<Value = Command> {
    let marker = (point(), prop_oneof![9 => 0.0..20.0, 1 => Just(f64::NAN)], color(), 0.5..3.0);
    (vec(marker, 0..20), any::<[bool; 4]>()).prop_map(|(markers, has)| Command::Scatter {
        points: markers.iter().map(|it| it.0).collect(),
        sizes: markers.iter().filter(|_| has[0]).map(|it| it.1).collect(),
        colors: markers.iter().filter(|_| has[1]).map(|it| it.2).collect(),
        edge_colors: markers.iter().rev().filter(|_| has[2]).map(|it| it.2).collect(),
        edge_widths: markers.iter().filter(|_| has[3]).map(|it| it.3).collect(),
    })
}

/// An ellipse, or a part of one.
fn conic() -> impl Strategy<Value = Command> {
    (point(), 0.0..70.0, 0.0..40.0, 0.0..400.0, 0..5).prop_map(|(center, x, y, sweep, kind)| {
        let radii = Point::new(x, y);
        let (rotation, start) = (30.0, 10.0);
        match kind {
            0 => Command::Ellipse { center, radii, rotation },
            1 => Command::FilledEllipse { center, radii, rotation },
            2 => Command::Arc { center, radii, rotation, start, sweep },
            3 => Command::Sector { center, radii, rotation, start, sweep },
            _ => Command::FilledSector { center, radii, rotation, start, sweep },
        }
    })
}

fn effect() -> impl Strategy<Value = Command> {
    let choices = vec![
        Command::NoClipPath,
        Command::EndGroup,
        Command::NoMarkerEdge,
        Command::ImageFilter(ImageFilter::Bilinear),
    ];
    let marker = vec((-0.6..0.6, -0.6..0.6).prop_map(Point::from), 0..6);
    prop_oneof![
        4 => prop::sample::select(choices),
        3 => gradient(),
        2 => chain().prop_map(|points| Command::ClipPath(path_through(points))),
        2 => (prop_oneof![Just(1.0), 0.0..1.0], any::<bool>()).prop_map(|(opacity, seamless)| Command::BeginGroup { opacity, seamless }),
        1 => (-20.0..20.0).prop_map(Command::DashOffset),
        1 => (1.0..20.0).prop_map(Command::MiterLimit),
        1 => prop_oneof![Just(1.0), 0.0..1.0, 0.0..0.1].prop_map(Command::Opacity),
        1 => marker.prop_map(|points| Command::MarkerPath(path_through(points))),
        1 => (color(), 0.0..3.0).prop_map(|(color, width)| Command::MarkerEdge { color, width }),
    ]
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

pub(crate) fn attribute() -> impl Strategy<Value = Command> {
    let entry = || prop_oneof![Just(0.0), -1.5..1.5];
    prop_oneof![
        5 => color().prop_map(Command::Color),
        10 => style(),
        8 => effect(),
        3 => any::<bool>().prop_map(Command::Antialias),
        1 => prop::sample::select(vec![Blend::Over, Blend::Over, Blend::Xor]).prop_map(Command::Blend),
        1 => prop::sample::select(vec![FillRule::EvenOdd, FillRule::NonZero]).prop_map(Command::FillRule),
        1 => (0.3..2.0, entry(), entry(), 0.3..2.0).prop_map(|(a, b, c, d)| Command::Transform(a, b, c, d, 9.5, 3.0)),
        1 => (point(), point()).prop_map(|(min, max)| Command::Clip { min, max }),
        1 => Just(Command::NoClip),
    ]
}

pub(crate) fn primitive() -> impl Strategy<Value = Command> {
    prop_oneof![
        2 => chain().prop_map(Command::Polyline),
        2 => mesh(),
        1 => scatter(),
        1 => vec(point(), 0..9).prop_map(Command::Polymarker),
        2 => (point(), "[jQ(/Wö 🙂\n]{0,9}").prop_map(|(at, text)| Command::Text { at, text }),
        1 => (point(), point(), cells()).prop_map(|(from, to, cells)| Command::CellArray { from, to, cells }),
        2 => conic(),
        2 => (prop::array::uniform4(point()), any::<[bool; 2]>()).prop_map(|([a, b, c, d], [filled, goes_on])| {
            let mut steps = vec![PathStep::MoveTo(a), PathStep::CubicTo(b, c, d)];
            steps.extend(goes_on.then_some(PathStep::QuadTo(b, a)));
            if filled { Command::FilledPath(steps) } else { Command::Path(steps) }
        }),
        1 => chain().prop_map(Command::Polygon),
        1 => (point(), point()).prop_map(|(a, c)| Command::Polyline(vec![a, Point::new(c.x, a.y), c, Point::new(a.x, c.y), a])),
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
    record(&mut recorder, commands).unwrap();
    recorder.finish().picture()
}

/// Records `commands`, with a group ended wherever it cannot go on.
pub(crate) fn record<'a>(
    recorder: &'a mut Recorder,
    commands: &[Command],
) -> Result<&'a mut Recorder, CommandError> {
    for command in commands {
        if matches!(
            command,
            Command::EndGroup
                | Command::BeginGroup { .. }
                | Command::BeginSegment(_)
                | Command::EndSegment
                | Command::Clear
        ) {
            // It is refused if no group is open.
            let _ = recorder.end_group();
        }
        if *command != Command::EndGroup {
            recorder.push(command.clone())?;
        }
    }
    Ok(recorder)
}
