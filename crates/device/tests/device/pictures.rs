//! Random pictures that use every command.

use display_list::{
    Blend, Cap, Cells, Channel, Color, Command, CommandError, DensityScale, FillRule, FilterStep,
    Hatch, ImageFilter, Interior, Join, Light, Marker, MaskKind, MeshColors, PathStep, Picture,
    Point, Quality, Recorder, Size, Spread, TextPath, Tile, Transform,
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
    let radii = (prop_oneof![Just(0.0), 0.0..30.0], 0.0..90.0);
    (point(), point(), radii, stops, 0..6).prop_map(
        |(from, to, (focus_radius, radius), stops, kind)| match kind {
            0 => Command::RadialGradient { center: from, radius, stops },
            1 => Command::ConicGradient { center: from, start: 4.0 * radius, stops },
            2 => Command::FocalGradient { focus: to, focus_radius, center: from, radius, stops },
            3 => {
                let focus = from + Point::new(0.4, -0.3) * radius;
                Command::FocalGradient { focus, focus_radius, center: from, radius, stops }
            }
            _ => Command::LinearGradient { from, to, stops },
        },
    )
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

pub(crate) const BLENDS: [Blend; 21] = {
    use Blend::*;
    [
        Over, Xor, Multiply, Screen, Overlay, Darken, Lighten, ColorDodge, ColorBurn, HardLight,
        SoftLight, Difference, Exclusion, Hue, Saturation, Color, Luminosity, Add, Erase, Atop,
        Replace,
    ]
};

fn blend() -> impl Strategy<Value = Blend> {
    prop_oneof![4 => Just(Blend::Over), 1 => Just(Blend::Xor), 4 => prop::sample::select(&BLENDS[..])]
}

/// The steps that SVG needs.
pub(crate) fn svg_step() -> impl Strategy<Value = FilterStep> {
    use FilterStep::*;
    let near = || (-30.0..180.0, -30.0..130.0).prop_map(Point::from);
    (0..16, [near(), near()], prop::array::uniform6(0.0..1.0f64), color(), any::<bool>()).prop_map(
        |(kind, [min, max], numbers, color, is_on)| {
            let [a, b, c, d, ..] = numbers;
            let lighting = |light| Lighting {
                light,
                color,
                height: 9.0 * a - 2.0,
                reflectance: 2.0 * b,
                shininess: is_on.then_some(1.0 + 20.0 * c),
            };
            match kind {
                0 => AnisotropicBlur(20.0 * a, 20.0 * b * b),
                1 => Crop { min, max },
                2 => Tile {
                    min,
                    max,
                    spread: [Spread::Pad, Spread::Repeat, Spread::Reflect][(3.0 * a) as usize],
                },
                3 => Flood(color),
                4 => {
                    if is_on {
                        ToLinearRgb
                    } else {
                        ToSrgb
                    }
                }
                5 => Transfer([
                    vec![a, b, c],
                    Vec::new(),
                    vec![d],
                    vec![if is_on { a } else { 0.0 }, 1.5],
                ]),
                6 => Mask(0),
                7 => Arithmetic { under: 0, factors: [a, b, c - 0.3, d - 0.8] },
                8 => Convolve {
                    weights: numbers.map(|it| it - 0.3).to_vec(),
                    columns: 3,
                    target: (0, 1),
                    bias: (d - 0.7).max(0.0),
                    preserves_alpha: is_on,
                },
                9 => Erode(4.0 * a, 4.0 * b),
                10 => Dilate(70.0 * a * a, 70.0 * b * b),
                11 => Displace {
                    map: 0,
                    scale: 150.0 * (a - 0.3),
                    channels: (Channel::Red, Channel::Alpha),
                },
                12 => Turbulence {
                    frequency: Point::new(a * a, b * b),
                    octaves: (4.0 * c) as u32,
                    seed: (99.0 * d) as i32 - 9,
                    fractal: is_on,
                    stitch: (d < 0.3).then_some((min, max)),
                },
                13 => lighting(Light::Distant { azimuth: min.x, elevation: 90.0 * d }),
                14 => lighting(Light::Point(min.x, min.y, 50.0 * d)),
                _ => lighting(Light::Spot {
                    at: [min.x, min.y, 40.0],
                    toward: [max.x, max.y, 0.0],
                    exponent: 9.0 * d,
                    cone: 90.0 * c,
                }),
            }
        },
    )
}

fn filter() -> impl Strategy<Value = Vec<FilterStep>> {
    let blur = || prop_oneof![1 => Just(0.0), 6 => 0.0..5.0, 2 => 5.0..40.0];
    let shift = || prop_oneof![3 => -9.0..9.0, 1 => Just(3.0), 1 => -90.0..90.0];
    let step = prop_oneof![
        3 => blur().prop_map(FilterStep::Blur),
        3 => (shift(), shift(), blur(), color()).prop_map(|(x, y, blur, color)| FilterStep::Shadow { offset: Point::new(x, y), blur, color }),
        1 => prop::array::uniform20(prop_oneof![Just(0.0), -0.5..1.0]).prop_map(FilterStep::ColorMatrix),
        1 => (shift(), shift()).prop_map(|(x, y)| FilterStep::Offset(x, y)),
        1 => Just(FilterStep::Input(0)),
        1 => blend().prop_map(|blend| FilterStep::Composite { under: 0, blend }),
        6 => svg_step(),
    ];
    prop_oneof![2 => vec(step.clone(), 0..2), 1 => vec(step, 2..4)]
}

fn pattern() -> impl Strategy<Value = Command> {
    let drawn = (color(), color(), 0.0..3.0).prop_map(|(first, second, width)| {
        Tile::Commands(vec![
            Command::Color(first),
            Command::Disc { center: (6, 5).into(), radius: 4.0 },
            Command::Color(second),
            Command::LineWidth(0.5 + width),
            Command::Polyline(vec![(0, 12).into(), (16, 0).into()]),
        ])
    });
    let placement = prop_oneof![
        Just(Transform::IDENTITY),
        (0.6..3.0, 0.0..90.0).prop_map(
            |(scale, angle)| Transform::scale(scale, scale).then(&Transform::rotate(angle))
        ),
        Just(Transform::new([40.0, 0.0, 0.0, 40.0, -190.3, -300.0])),
        Just(Transform::new([40.0, 9.0, -9.0, 40.0, 70.0, 50.0])),
    ];
    (prop_oneof![drawn, cells().prop_map(Tile::Cells)], placement).prop_map(|(tile, transform)| {
        Command::Pattern { from: Point::default(), to: (16, 12).into(), transform, tile }
    })
}

/// What begins or ends a group, a mask or a density.
fn structure() -> impl Strategy<Value = Command> {
    let opacity = || prop_oneof![Just(1.0), 0.0..1.0];
    let scale = prop::sample::select(vec![DensityScale::Linear, DensityScale::Log]);
    prop_oneof![
        3 => (opacity(), any::<bool>()).prop_map(|(opacity, seamless)| Command::BeginGroup { opacity, seamless }),
        4 => (opacity(), prop::bool::weighted(0.2), blend(), filter())
            .prop_map(|(opacity, seamless, blend, filter)| Command::BeginGroupWith { opacity, seamless, blend, filter }),
        2 => prop::sample::select(vec![MaskKind::Alpha, MaskKind::Luminance]).prop_map(Command::BeginMask),
        1 => (scale, vec(color(), 1..4)).prop_map(|(scale, colors)| Command::BeginDensity { range: (0.5, 3.0), scale, colors }),
        7 => Just(Command::EndGroup),
    ]
}

fn effect() -> impl Strategy<Value = Command> {
    let choices = vec![
        Command::NoClipPath,
        Command::NoMarkerEdge,
        Command::Save,
        Command::Restore,
        Command::ImageFilter(ImageFilter::Bilinear),
    ];
    let marker = vec((-0.6..0.6, -0.6..0.6).prop_map(Point::from), 0..6);
    prop_oneof![
        6 => prop::sample::select(choices),
        4 => gradient(),
        1 => prop::sample::select(vec![Spread::Pad, Spread::Repeat, Spread::Reflect]).prop_map(Command::Spread),
        1 => chain().prop_map(|points| Command::IntersectClipPath(path_through(points))),
        1 => (0.7..1.3, -0.4..0.4).prop_map(|(a, b)| Command::Concat(a, b, -b, a, 4.0, -2.5)),
        2 => chain().prop_map(|points| Command::ClipPath(path_through(points))),
        9 => structure(),
        2 => pattern(),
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
        Command::ScaleLines(true),
        Command::TextWidth(30.0),
        Command::LineSpacing(0.7),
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
        12 => effect(),
        3 => any::<bool>().prop_map(Command::Antialias),
        2 => blend().prop_map(Command::Blend),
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
        1 => (point(), point(), 0.0..40.0, any::<bool>()).prop_map(|(min, max, radius, filled)| {
            if filled { Command::RoundedRect { min, max, radius } } else { Command::RoundedOutline { min, max, radius } }
        }),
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

pub(crate) fn has_filter(command: &Command) -> bool {
    matches!(command, Command::BeginGroupWith { filter, .. } if !filter.is_empty())
}

pub(crate) fn picture_of(background: Color, commands: &[Command]) -> Picture {
    let size = Size::new(WIDTH as u32, HEIGHT as u32).unwrap();
    let mut recorder = Recorder::with_background(size, background);
    record(&mut recorder, commands).unwrap();
    recorder.finish().picture()
}

/// Records `commands`, with groups ended wherever they cannot go on. `EndGroup` ends whatever is open, and a
/// `BeginMask` begins its own group if it needs to.
pub(crate) fn record<'a>(
    recorder: &'a mut Recorder,
    commands: &[Command],
) -> Result<&'a mut Recorder, CommandError> {
    let end = |it: &mut Recorder| {
        it.end_group().is_ok() || it.end_mask().is_ok() || it.end_density().is_ok()
    };
    for command in commands {
        match command {
            Command::EndGroup => _ = end(recorder),
            Command::Restore => _ = recorder.restore(),
            Command::BeginSegment(_) | Command::EndSegment | Command::Clear => {
                while end(recorder) {}
                recorder.push(command.clone())?;
            }
            _ if command.name().starts_with("Begin") => {
                _ = recorder.end_density();
                if recorder.push(command.clone()).is_err() {
                    recorder.begin_group(1.0, false)?.push(command.clone())?;
                }
            }
            _ => _ = recorder.push(command.clone())?,
        }
    }
    Ok(recorder)
}
