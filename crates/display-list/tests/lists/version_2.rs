//! What format version 2 adds: its stamp, its errors, and its round trips.

use display_list::{Color, Command, DisplayList, Encoding, Recorder};

const COMMANDS: [&str; 14] = [
    r##"LinearGradient(from: (0, 0), to: (9, 0), stops: [(0, "red"), (1, "#0008")])"##,
    "RadialGradient(center: (1, 2), radius: 0, stops: [])",
    "ClipPath([MoveTo(1, 2), QuadTo(3, 4, 5, 6)])",
    "NoClipPath",
    "DashOffset(-2.5)",
    "MiterLimit(1)",
    "ImageFilter(Bilinear)",
    "MarkerPath([])",
    r#"MarkerEdge(color: "red")"#,
    "NoMarkerEdge",
    r#"Mesh(points: [(0, 0), (NaN, 0), (0, 9)], triangles: [(0, 1, 2)], colors: PerFace(["red"]))"#,
    r#"QuadMesh(size: (0, 1), points: [(0, 0), (0, inf)], colors: PerPoint(["red", "blue"]))"#,
    "Scatter(points: [(1, 2), (NaN, 0)], sizes: [NaN, 3])",
    "BeginGroup(), EndGroup",
];

fn text(version: u32, commands: &str) -> String {
    format!("DisplayList(version: {version}, size: (9, 9), commands: [\n{commands}\n])")
}

fn bytes_of(list: &DisplayList, encoding: Encoding) -> Vec<u8> {
    let mut bytes = Vec::new();
    list.write(&mut bytes, encoding).unwrap();
    bytes
}

fn error_of(bytes: impl AsRef<[u8]>) -> String {
    DisplayList::from_bytes(bytes.as_ref())
        .unwrap_err()
        .to_string()
        .lines()
        .next()
        .unwrap()
        .to_owned()
}

#[test]
fn each_command_reads_back_equal_and_stamps_version_2() {
    for command in COMMANDS {
        let list = DisplayList::from_ron(&text(2, command)).unwrap();
        assert!(list.to_ron().contains("version: 2,"), "{command}");
        assert_eq!(bytes_of(&list, Encoding::Binary)[8], 2);
        for encoding in [Encoding::Ron, Encoding::Binary] {
            assert_eq!(
                DisplayList::from_bytes(&bytes_of(&list, encoding)).unwrap(),
                list,
                "{command}"
            );
        }
    }
}

#[test]
fn a_list_that_needs_only_version_1_is_stamped_with_that() {
    let list = DisplayList::from_ron(&text(2, "Disc(center: (1, 1), radius: 1)")).unwrap();
    for list in [list.picture().to_list(), list] {
        assert!(list.to_ron().contains("version: 1,"));
        assert_eq!(bytes_of(&list, Encoding::Binary)[8], 1);
    }
}

#[test]
fn a_list_that_says_version_1_is_told_what_to_write() {
    let advice = "this needs format version 2, but the list says 1; write `version: 2`";
    for command in COMMANDS {
        let name = command.split('(').next().unwrap();
        let late = format!("(size: (9, 9), commands: [\n{command}\n], version: 1)");
        for error in [error_of(text(1, command)), error_of(late)] {
            assert!(
                error.starts_with("2:") && error.ends_with(&format!("{name}: {advice}")),
                "{error}"
            );
        }
        let mut bytes =
            bytes_of(&DisplayList::from_ron(&text(2, command)).unwrap(), Encoding::Binary);
        bytes[8] = 1;
        assert!(error_of(bytes).ends_with(advice), "{command}");
    }
}

#[test]
fn bad_input_names_its_place_and_its_cause() {
    let triangle = "points: [(0, 0), (9, 0), (0, 9)]";
    for (commands, cause) in [
        (
            format!(
                r#"Mesh({triangle}, triangles: [(0, 1, 2), (0, 3, 1)], colors: PerFace(["red", "red"]))"#
            ),
            "Mesh: triangle 2 has the index 3, but there are 3 points, counted from 0",
        ),
        (
            format!("Mesh({triangle}, triangles: [(0, 1, 2)], colors: PerFace([]))"),
            "Mesh: `PerFace` has 0 values, but there are 1 triangles",
        ),
        (
            format!(r#"Mesh({triangle}, triangles: [], colors: PerPoint(["red", "red"]))"#),
            "Mesh: `PerPoint` has 2 values, but there are 3 points",
        ),
        (
            format!("QuadMesh(size: (4294967295, 4294967295), {triangle}, colors: PerFace([]))"),
            "cells need 18446744073709551616 points, but there are 3",
        ),
        (
            format!("Scatter({triangle}, edge_widths: [1, 2])"),
            "Scatter: `edge_widths` has 2 values, but there are 3 points",
        ),
        (
            format!("Scatter({triangle}, sizes: [1, -2, 3])"),
            "Scatter: value 2 of `sizes`, -2.0, is not a length",
        ),
        (
            r#"RadialGradient(center: (0, 0), radius: 1, stops: [(0.6, "red"), (0.4, "red")])"#
                .into(),
            "stop 2 has the offset 0.4, which is less than the 0.6 before it",
        ),
        (
            r#"LinearGradient(from: (0, 0), to: (1, 1), stops: [(50, "red")])"#.into(),
            "stop 1 has the offset 50.0, which is not from 0 to 1",
        ),
        ("ClipPath([LineTo(1, 1)])".into(), "ClipPath: a path must begin with `MoveTo`"),
        (
            "MiterLimit(0.5)".into(),
            "0.5 is less than 1, and no mitre is shorter than the line's width",
        ),
        ("BeginGroup(opacity: 1.5)".into(), "the opacity 1.5 is not from 0 to 1"),
        (
            "BeginGroup(), BeginGroup(), EndGroup, EndGroup".into(),
            "needs format version 3, but the list says 2; write `version: 3`",
        ),
        ("EndGroup".into(), "EndGroup: no group is open"),
        ("BeginGroup(), Frame".into(), "Frame: a group is still open; end it with `EndGroup`"),
        (
            "BeginSegment(1), BeginGroup(), EndSegment".into(),
            "EndSegment: a group is still open; end it with `EndGroup`",
        ),
    ] {
        let error = error_of(text(2, &commands));
        assert!(error.starts_with("2:") && error.ends_with(cause), "{error}");
    }
    assert!(
        error_of(text(2, "BeginGroup()"))
            .ends_with("the list ends while this group is open; end it with `EndGroup`")
    );
}

#[test]
fn a_recorder_ends_a_group_that_is_left_open() {
    let mut recorder = Recorder::new(9, 9).unwrap();
    recorder
        .begin_group(0.5, false)
        .unwrap()
        .frame()
        .begin_group(1.0, true)
        .unwrap()
        .color(Color::WHITE);
    let names: Vec<_> = recorder.finish().commands().map(|it: Command| it.name()).collect();
    assert_eq!(names, ["BeginGroup", "EndGroup", "Frame", "BeginGroup", "Color", "EndGroup"]);
}
