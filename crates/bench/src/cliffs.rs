//! Pairs of lists that differ a little, and so should not differ much in time.

use anyhow::Result;
use display_list::{
    Cells, Color, Command, DisplayList, Marker, PathStep, Point, Recorder, Transform,
};
use fastrand::Rng;

use crate::scaling::{race_lists, scene};

/// What stands in for each command of a list.
type Change = fn(Command, &mut Rng) -> Vec<Command>;

/// The name of a change, the scene that it is made to, and the change.
const CHANGES: [(&str, &str, Change); 24] = [
    ("`LineWidth(1)` for a hairline", "lines-short", |it, _| first(Command::LineWidth(1.0), it)),
    ("`LineWidth(1)` for a hairline", "circles", |it, _| first(Command::LineWidth(1.0), it)),
    ("`LineWidth(1)` for a hairline", "world", |it, _| first(Command::LineWidth(1.0), it)),
    ("round caps", "lines-short", |it, _| first(Command::Cap(display_list::Cap::Round), it)),
    ("moved off the pixel grid", "rects", |it, _| {
        first(Command::Transform(1.0, 0.0, 0.0, 1.0, 0.3, 0.6), it)
    }),
    ("as polygons", "rects", rect_as_polygon),
    ("round markers of many sizes for discs", "bubbles", |it, _| {
        as_marker(it, Marker::FilledCircle)
    }),
    ("diamonds of many sizes for discs", "bubbles", |it, _| as_marker(it, Marker::FilledDiamond)),
    ("circles as paths", "bubbles", |it, _| as_path(it, 1.0)),
    ("ellipses as paths", "bubbles", |it, _| as_path(it, 0.9)),
    ("each at its own angle", "labels", turned),
    ("palette indices for colours", "image-reduced", indexed),
    ("one gradient for all", "blobs", one_gradient),
    ("a group for each", "blobs", grouped),
    ("a group for each", "scatter", grouped),
    ("a clip path for each", "blobs", clipped),
    ("a clip path for each", "scatter", clipped),
    ("a hundredth of the alpha", "scatter", faint),
    ("a hundredth of the alpha", "markers", faint),
    ("a hundredth of the alpha", "series", faint),
    ("a hundredth of the alpha", "areas", faint),
    ("a hundredth of the alpha", "labels", faint),
    ("turned by a degree", "image-enlarged", slightly_turned),
    ("turned by a degree", "image-reduced", slightly_turned),
];

pub(crate) fn run(rounds: u32) -> Result<()> {
    println!("\n| scene, anti-aliased | change | times as long |\n|---|---|--:|");
    for (name, scene_name, change) in CHANGES {
        let list = scene(scene_name)?.list(true, 1.0);
        let times = race_lists(rounds, [(&list, 2), (&changed(&list, change)?, 2)])?;
        println!("| {scene_name} | {name} | {:.1}x |", times[1] / times[0]);
    }

    println!(
        "\n| one primitive of a million points | ms on 1 thread | on 2 | speed-up |\n|---|--:|--:|--:|"
    );
    let spiral = (0..1_000_000).map(|index| {
        let (radius, angle) = (f64::from(index).sqrt() / 2.0, f64::from(index).sqrt() * 1.5);
        Point::new(960.0 + 1.8 * radius * angle.cos(), 540.0 + radius * angle.sin())
    });
    let line = Command::Polyline(spiral.clone().collect());
    let steps: Vec<PathStep> =
        spiral.clone().take(1).map(PathStep::MoveTo).chain(spiral.map(PathStep::LineTo)).collect();
    for (name, dash, command) in [
        ("a polyline", vec![], line.clone()),
        ("a dashed polyline", vec![6.0, 3.0], line),
        ("a path", vec![], Command::Path(steps.clone())),
        ("a filled path", vec![], Command::FilledPath(steps)),
    ] {
        let mut recorder = Recorder::new(1920, 1080)?;
        recorder.antialias(true).line_width(1.5)?.dash(&dash)?.push(command)?;
        let list = recorder.finish();
        let times = race_lists(rounds, [(&list, 1), (&list, 2)])?;
        println!("| {name} | {:.1} | {:.1} | {:.2}x |", times[0], times[1], times[0] / times[1]);
    }
    Ok(())
}

fn changed(list: &DisplayList, change: Change) -> Result<DisplayList> {
    let (mut recorder, mut rng) =
        (Recorder::with_background(list.size(), list.background()), Rng::with_seed(2));
    for command in list.commands().flat_map(|command| change(command, &mut rng)) {
        recorder.push(command)?;
    }
    Ok(recorder.finish())
}

/// Sets `attribute` at the start of a scene, where anti-aliasing is turned on.
fn first(attribute: Command, command: Command) -> Vec<Command> {
    if command == Command::Antialias(true) { vec![command, attribute] } else { vec![command] }
}

fn faint(command: Command, _: &mut Rng) -> Vec<Command> {
    first(Command::Opacity(0.01), command)
}

fn one_gradient(command: Command, _: &mut Rng) -> Vec<Command> {
    let stops = vec![(0.0, Color::rgba(255, 0, 0, 200)), (1.0, Color::rgba(0, 0, 255, 200))];
    let gradient =
        Command::LinearGradient { from: Point::default(), to: Point::new(1920.0, 1080.0), stops };
    if matches!(command, Command::Color(_)) { Vec::new() } else { first(gradient, command) }
}

/// A point near the middle of a disc or of a filled path.
fn position(command: &Command) -> Option<Point> {
    match command {
        Command::Disc { center, .. } => Some(*center),
        Command::FilledPath(steps) => steps[0].points().next(),
        _ => None,
    }
}

fn grouped(command: Command, _: &mut Rng) -> Vec<Command> {
    if position(&command).is_none() {
        return vec![command];
    }
    vec![Command::BeginGroup { opacity: 0.5, seamless: false }, command, Command::EndGroup]
}

/// Clips to a quadrilateral that has a slanted side through the shape.
fn clipped(command: Command, _: &mut Rng) -> Vec<Command> {
    let Some(at) = position(&command) else { return vec![command] };
    let [a, b, c, d] =
        [(3.0, -20.0), (-1.0, 20.0), (-22.0, 18.0), (-20.0, -22.0)].map(|it| at + Point::from(it));
    let steps =
        vec![PathStep::MoveTo(a), PathStep::LineTo(b), PathStep::LineTo(c), PathStep::LineTo(d)];
    vec![Command::ClipPath(steps), command]
}

fn rect_as_polygon(command: Command, _: &mut Rng) -> Vec<Command> {
    let Command::Rect { min, max } = command else { return vec![command] };
    vec![Command::Polygon(display_list::Rect::new(min, max).corners().to_vec())]
}

fn as_marker(command: Command, marker: Marker) -> Vec<Command> {
    let Command::Disc { center, radius } = command else {
        return first(Command::Marker(marker), command);
    };
    vec![Command::MarkerSize(2.0 * radius), Command::Polymarker(vec![center])]
}

/// A disc or a circle as four cubic curves, with its height times `squash`.
fn as_path(command: Command, squash: f64) -> Vec<Command> {
    const HANDLE: f64 = 0.5523;
    let (Command::Disc { center, radius } | Command::Circle { center, radius }) = command else {
        return vec![command];
    };
    let frame = Transform::new([radius, 0.0, 0.0, radius * squash, center.x, center.y]);
    let quarter = |degrees: f64| {
        let place = |point: (f64, f64)| Transform::rotate(degrees).then(&frame).apply(point.into());
        PathStep::CubicTo(place((1.0, HANDLE)), place((HANDLE, 1.0)), place((0.0, 1.0)))
    };
    let start = PathStep::MoveTo(frame.apply(Point::new(1.0, 0.0)));
    let steps = [start].into_iter().chain([0.0, 90.0, 180.0, 270.0].map(quarter)).collect();
    vec![if matches!(command, Command::Disc { .. }) {
        Command::FilledPath(steps)
    } else {
        Command::Path(steps)
    }]
}

fn turned(command: Command, rng: &mut Rng) -> Vec<Command> {
    let (sin, cos) = (rng.f64() * std::f64::consts::TAU).sin_cos();
    matches!(command, Command::Text { .. })
        .then_some(Command::TextUp(sin, cos))
        .into_iter()
        .chain([command])
        .collect()
}

fn slightly_turned(command: Command, _: &mut Rng) -> Vec<Command> {
    let [a, b, c, d, e, f] = Transform::rotate(1.0).coefficients();
    first(Command::Transform(a, b, c, d, e, f), command)
}

fn indexed(command: Command, _: &mut Rng) -> Vec<Command> {
    let Command::CellArray { from, to, cells } = command else { return vec![command] };
    let indices: Vec<u16> =
        cells.colors().unwrap_or_default().iter().map(|it| it.to_rgba()[0].into()).collect();
    let cells = Cells::from_indices(cells.width(), indices).expect("it has the same shape");
    let palette =
        (0..=255).map(|level| Command::Palette(level.into(), Color::rgb(level, 80, 255 - level)));
    palette.chain([Command::CellArray { from, to, cells }]).collect()
}
