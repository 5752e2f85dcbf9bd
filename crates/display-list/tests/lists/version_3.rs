//! The commands of format version 3: their spellings, their versions and their errors.

use display_list::{
    Blend, Command, DisplayList, FilterStep, Point, Recorder, Tile, Transform, color_map,
};

use crate::binary::encode;

pub(crate) fn read(commands: &str) -> Result<DisplayList, String> {
    DisplayList::from_ron(&format!("(version: 3, size: (9, 9), commands: [{commands}])"))
        .map_err(|it| it.message())
}

#[test]
fn each_reads_back_as_it_was_written_and_needs_version_3() {
    for commands in [
        "Blend(Multiply)",
        "BeginGroup(blend: Screen), EndGroup",
        r##"BeginGroup(opacity: 0.5, filter: [Blur(3), Shadow(offset: (1, 2), color: "#0008"), Offset(1, 2), Input(1), Composite(under: 0),
            ColorMatrix([1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0])]), EndGroup"##,
        "BeginGroup(), BeginMask(Luminance), EndMask, EndGroup",
        r#"BeginDensity(range: (1, 9), scale: Log, colors: "magma_r"), EndDensity"#,
        "Pattern(from: (0, 0), to: (2, 2), tile: Cells(Indices([[1]])))",
        "Pattern(from: (0, 0), to: (2, 2), transform: (0, 1, 1, 0, 0, 0), tile: Commands([Save, Disc(center: (1, 1), radius: 1), Restore]))",
        "ScaleLines(true)",
        "TextWidth(9)",
        "LineSpacing(2)",
    ] {
        let list = read(commands).unwrap();
        assert!(list.to_ron().contains("version: 3"), "{commands}");
        assert_eq!(DisplayList::from_ron(&list.to_ron()).unwrap(), list);
        assert_eq!(DisplayList::from_bytes(&encode(&list)).unwrap(), list);
        let older = DisplayList::from_ron(&list.to_ron().replace("version: 3", "version: 2"));
        assert!(older.unwrap_err().message().ends_with("write `version: 3`"), "{commands}");
    }
}

#[test]
fn a_group_with_no_new_field_is_the_older_command() {
    let older = Command::BeginGroup { opacity: 0.5, seamless: false };
    assert_eq!(ron::from_str::<Command>("BeginGroup(opacity: 0.5, blend: Over)").unwrap(), older);
    let mut recorder = Recorder::new(9, 9).unwrap();
    recorder.begin_group_with(0.5, false, Blend::Over, []).unwrap();
    let list = recorder.finish();
    assert!(list.commands().eq([older, Command::EndGroup]) && list.to_ron().contains("version: 2"));
}

#[test]
fn a_bad_value_is_named() {
    let tile =
        |commands: &str| format!("Pattern(from: (0, 0), to: (2, 2), tile: Commands([{commands}]))");
    for (commands, expected) in [
        ("BeginGroup(filter: [Blur(-1)])".into(), "-1.0 is negative"),
        (
            "BeginGroup(filter: [Blur(1), Input(2)])".into(),
            "in step 2 of the filter, there is no result 2 yet",
        ),
        ("BeginGroup(filter: [ColorMatrix([1, 2])])".into(), "4 rows of 5 numbers, and here are 2"),
        (
            format!("BeginGroup(filter: [{}])", "Blur(1),".repeat(1025)),
            "1025 steps are more than the limit of 1024",
        ),
        ("BeginDensity(range: (5, 5))".into(), "the range from 5.0 to 5.0 does not rise"),
        ("BeginDensity(range: (0, 5), scale: Log)".into(), "with `Log` it must begin above 0"),
        ("BeginDensity(range: (0, 5), colors: [])".into(), "there are 0 colours"),
        (
            r#"BeginDensity(range: (0, 5), colors: "jet")"#.into(),
            "there is no colour map \"jet\"; there are viridis,",
        ),
        ("Pattern(from: (0, 0), to: (0, 2), tile: Commands([]))".into(), "corners must differ"),
        (tile("NoClip, Frame"), "in command 2 of the tile, Frame: it is not for a tile"),
        (tile("Save"), "Save: the list ends before this is restored"),
        ((0..5).fold(String::new(), |inner, _| tile(&inner)), "more than 4 deep"),
        ("LineSpacing(0)".into(), "0.0 is not positive"),
    ] {
        let error = read(&commands).unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
    let mut recorder = Recorder::new(9, 9).unwrap();
    assert!(
        recorder
            .begin_group_with(1.0, false, Blend::Over, [FilterStep::Offset(f64::NAN, 0.0)])
            .is_err()
    );
    assert_eq!(recorder.finish().commands().count(), 0);
}

#[test]
fn tiles_within_tiles_cannot_overflow_the_stack() {
    let (from, to, transform) = (Point::default(), Point::new(1.0, 1.0), Transform::IDENTITY);
    let level = postcard::to_stdvec(&Command::Pattern {
        from,
        to,
        transform,
        tile: Tile::Commands(vec![Command::NoClip]),
    })
    .unwrap();
    let header = encode(&read("ScaleLines(true)").unwrap());
    let bytes = [&header[..header.len() - 3], &level[..level.len() - 1].repeat(100_000)].concat();
    assert!(
        DisplayList::from_bytes(&bytes).unwrap_err().to_string().contains("a command is damaged")
    );
}

#[test]
fn a_color_map_runs_between_its_known_ends() {
    let ends = |name| color_map(name).map(|it| [it[0], it[255]].map(|it| it.to_string())).unwrap();
    assert_eq!(ends("viridis"), ["#440154", "#fde725"]);
    assert_eq!(ends("Viridis_r"), ["#fde725", "#440154"]);
}
