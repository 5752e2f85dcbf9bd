use display_list::{
    Blend, Cells, Color, Command, DisplayList, FillRule, Hatch, Interior, PathStep, Point,
    Recorder, Size, Transform,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn number() -> impl Strategy<Value = f64> {
    prop_oneof![-1e3..1e3, -1e100..1e100, -1e-300..1e-300, Just(-0.0), Just(5e-324)]
}

fn point() -> impl Strategy<Value = Point> {
    (number(), number()).prop_map(Point::from)
}

fn color() -> impl Strategy<Value = Color> {
    let alpha = prop_oneof![any::<u8>(), Just(255)];
    (any::<[u8; 3]>(), alpha).prop_map(|([r, g, b], a)| Color::rgba(r, g, b, a))
}

/// Few enough to be written as rows, or enough to be packed in each of the ways.
fn cells() -> impl Strategy<Value = Cells> {
    let count = || prop_oneof![Just(8), Just(2048)];
    prop_oneof![
        (count(), color())
            .prop_map(|(count, odd)| Cells::from_colors(4, [odd, Color::WHITE].repeat(count / 2))),
        (count(), 0..600u16)
            .prop_map(|(count, odd)| Cells::from_indices(4, [3, odd].repeat(count / 2))),
    ]
    .prop_map(Result::unwrap)
}

fn command() -> impl Strategy<Value = Command> {
    let plain = vec![
        Command::Antialias(true),
        Command::Blend(Blend::Xor),
        Command::Blend(Blend::Over),
        Command::FillRule(FillRule::NonZero),
        Command::FillRule(FillRule::EvenOdd),
        Command::NoClip,
        Command::Frame,
        Command::Clear,
        Command::Note(101, "a \"note\"\n".to_owned()),
    ];
    prop_oneof![
        prop::sample::select(plain),
        color().prop_map(Command::Color),
        color().prop_map(Command::Background),
        prop::array::uniform6(number())
            .prop_map(|[a, b, c, d, e, f]| Command::Transform(a, b, c, d, e, f)),
        (point(), point()).prop_map(|(min, max)| Command::Clip { min, max }),
        vec(point(), 0..70).prop_map(Command::Polyline),
        vec(point(), 0..70).prop_map(Command::Polymarker),
        (point(), any::<String>()).prop_map(|(at, text)| Command::Text { at, text }),
        (point(), point(), cells()).prop_map(|(from, to, cells)| Command::CellArray {
            from,
            to,
            cells
        }),
        number().prop_map(|angle| Command::Interior(Interior::CrossHatch(
            Hatch::new(angle, 3.0).with_width(0.1)
        ))),
        (point(), point(), point()).prop_map(|(a, b, c)| {
            Command::Path(vec![
                PathStep::MoveTo(a),
                PathStep::QuadTo(b, c),
                PathStep::CubicTo(c, b, a),
                PathStep::Close,
            ])
        }),
        vec(point(), 0..70).prop_map(Command::Polygon),
        vec(vec(point(), 0..40), 0..4).prop_map(Command::PolygonSet),
        (point(), point()).prop_map(|(min, max)| Command::Rect { min, max }),
        (point(), number()).prop_map(|(center, r)| Command::Circle { center, radius: r.abs() }),
        (point(), number()).prop_map(|(center, r)| Command::Disc { center, radius: r.abs() }),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn what_is_written_reads_back_equal(commands in vec(command(), 0..30), background in color()) {
        let mut recorder = Recorder::with_background(Size::new(640, 65_536).unwrap(), background);
        for command in &commands {
            recorder.push(command.clone()).unwrap();
        }
        let list = recorder.finish();
        let read = DisplayList::from_ron(&list.to_ron()).unwrap();
        prop_assert_eq!(read.commands().collect::<Vec<_>>(), commands);
        prop_assert_eq!(&read, &list);
        let bytes = super::binary::encode(&list);
        prop_assert_eq!(super::binary::encode(&DisplayList::from_bytes(&bytes).unwrap()), bytes);
        prop_assert_eq!(DisplayList::from_bytes(&super::binary::encode(&read)).unwrap().to_ron(), list.to_ron());
    }

    #[test]
    fn no_damage_to_a_list_panics(commands in vec(command(), 1..4), at: prop::sample::Index, cut in 0..9usize, junk in "\\PC{0,3}|[(\\[\"/*\n]") {
        let mut recorder = Recorder::new(9, 9).unwrap();
        for command in commands {
            recorder.push(command).unwrap();
        }
        let mut text = recorder.finish().to_ron();
        let at = at.index(text.len());
        text = text.chars().take(at).chain(junk.chars()).chain(text.chars().skip(at + cut)).collect();
        if let Err(error) = DisplayList::from_ron(&text) {
            prop_assert!(error.position().unwrap().0 <= text.lines().count());
            prop_assert_eq!(error.to_string().lines().count(), 3);
        }
    }
}

#[test]
fn gaps_in_a_polyline_survive() {
    let list = super::read("Polyline([(1, 2), (NaN, 0), (inf, -inf), (3, 4)])").unwrap();
    assert!(list.to_ron().contains("(NaN, 0.0), (inf, -inf)"));
    assert_eq!(DisplayList::from_ron(&list.to_ron()).unwrap(), list);
    assert_ne!(super::read("Polyline([(1, 2), (0, 0), (inf, -inf), (3, 4)])").unwrap(), list);
}

#[test]
fn a_list_of_many_batches_keeps_its_order() {
    let commands = (0..20_000).map(|i| match i % 3 {
        0 => Command::Color(Color::rgb(i as u8, 0, 0)),
        _ => Command::Polygon(vec![Point::from((i, 0)); i as usize % 40]),
    });
    let mut recorder = Recorder::new(9, 9).unwrap();
    commands.clone().for_each(|command| _ = recorder.push(command).unwrap());
    let list = recorder.finish();
    assert!(display_list::Piece::all_in(&list.picture()).count() > 5);
    assert!(list.commands().eq(commands));
}

#[test]
fn a_list_is_written_a_command_to_a_line() {
    let mut recorder = Recorder::new(640, 480).unwrap();
    recorder.color(Color::rgba(1, 2, 3, 4)).transform(Transform::translate(2.0, 0.5)).unwrap();
    recorder.disc((1, 2), 3.0).unwrap().frame();
    let expected = r##"DisplayList(
    version: 1,
    size: (640, 480),
    background: "#ffffff",
    commands: [
        Color("#01020304"),
        Transform(1.0, 0.0, 0.0, 1.0, 2.0, 0.5),
        Disc(center: (1.0, 2.0), radius: 3.0),
        Frame,
    ],
)
"##;
    assert_eq!(recorder.finish().to_ron(), expected);
}

#[test]
fn a_refused_command_leaves_the_recorder_as_it_was() {
    let square = [(0, 0), (5, 0), (5, 5)];
    let mut recorder = Recorder::new(9, 9).unwrap();
    recorder.polygon(square).unwrap();
    let mut untouched = recorder.clone();
    let rings = [vec![(1.0, 1.0); 50], vec![(2.0, f64::NAN)]];
    let error = recorder.polygon_set(rings).unwrap_err();
    assert_eq!(error.to_string(), "PolygonSet: point 51, (2.0, NaN), is not finite");
    assert!(recorder.disc((1, 1), f64::INFINITY).is_err());
    assert!(recorder.clip((0.0, f64::NAN), (1, 1)).is_err());
    assert!(recorder.transform(Transform::scale(f64::NAN, 1.0)).is_err());
    for recorder in [&mut recorder, &mut untouched] {
        recorder.polygon_set([square]).unwrap();
    }
    assert_eq!(recorder.finish(), untouched.finish());
}
