use display_list::{DisplayList, ReadError};

use super::read;

#[track_caller]
fn assert_error(result: Result<DisplayList, ReadError>, expected: &str) {
    let message = result.unwrap_err().to_string();
    assert_eq!(message.lines().next().unwrap(), expected);
}

#[test]
fn an_unknown_name_gets_the_nearest_valid_one() {
    assert_error(read("  Polylin([])"), "2:3: unknown command `Polylin`; did you mean `Polyline`?");
    assert_error(read("disc()"), "2:1: unknown command `disc`; did you mean `Disc`?");
    assert_error(read("Rectangle()"), "2:1: unknown command `Rectangle`; did you mean `Rect`?");
    assert_error(read("Blend(XOR)"), "2:7: unknown Blend `XOR`; did you mean `Xor`?");
    assert_error(
        read("Circle(centre: (1, 1), radius: 2)"),
        "2:8: unknown field `centre`; did you mean `center`?",
    );
    assert_error(
        DisplayList::from_ron("(version: 1, sise: (1, 1))"),
        "1:14: unknown field `sise`; did you mean `size`?",
    );
}

#[test]
fn a_bad_value_is_named_at_its_place() {
    assert_error(
        read("Polygon([(1, 2),\n (3, NaN), (5, 6)])"),
        "3:6: NaN is not a finite number; it is in `Polygon`",
    );
    assert_error(
        read("Rect(min: (1e999, 0), max: (1, 1))"),
        "2:12: inf is not a finite number; it is in the field `min` of `Rect`",
    );
    assert_error(
        read("Disc(center: (1, 1), radius: -2)"),
        "2:30: -2.0 is negative, which a length cannot be; it is in the field `radius` of `Disc`",
    );
    assert_error(read("Color(\"reed\")"), "2:8: \"reed\" is not a colour; did you mean \"red\"?");
    assert_error(read("Polyline([(1, x)])"), "2:15: expected a number");
    assert_error(read("Disc(radius: 1)"), "2:15: `Disc` lacks the field `center`");
    assert_error(
        read("Transform(1e300, 0, 0, 1, 0, 0), Polygon([(1e300, 0)])"),
        "2:55: Polygon: the transform takes point 1, (1e300, 0.0), to infinity",
    );
}

#[test]
fn a_size_past_the_limit_is_refused() {
    for size in ["(65537, 1)", "(0, 5)", "(-1, 5)"] {
        let error = DisplayList::from_ron(&format!("(version: 1, size: {size}, commands: [])"));
        assert!(error.unwrap_err().to_string().contains("the limit is 1 to 65536 pixels a side"));
    }
}

#[test]
fn a_newer_version_is_refused_before_anything_else() {
    for text in [
        "DisplayList(version: 7, size: (1, 1), commands: [Sparkle])",
        "DisplayList(size: (0, 0), commands: [Sparkle(a: [1])], mood: \"x\", version: 7)",
        "(version: 7, $$$",
    ] {
        let message = DisplayList::from_ron(text).unwrap_err().to_string();
        assert!(
            message.contains("format version 7, and this Scanband reads up to version 3"),
            "{message}"
        );
    }
}

#[test]
fn a_list_cut_anywhere_says_so() {
    let text = read("Color(\"red\"), Disc(center: (1.5, -2), radius: 3), Frame").unwrap().to_ron();
    for end in "DisplayList(".len()..text.trim_end().len() {
        let message = DisplayList::from_ron(&text[..end]).unwrap_err().to_string();
        assert!(message.contains("ends too soon"), "{message}");
    }
    assert_error(DisplayList::from_ron(" \n"), "1:1: the list is empty");
}

#[test]
fn the_line_is_shown_trimmed_and_harmless() {
    let padding = "(1, 2), ".repeat(10_000);
    let message = read(&format!("Polygon([{padding}\u{1b}[2J{padding}])")).unwrap_err().to_string();
    let lines: Vec<&str> = message.lines().collect();
    assert!(lines[0].starts_with("2:80010: "), "{message}");
    assert!(lines[1].len() < 100 && !message.contains('\u{1b}'));
    assert_eq!(lines[1].chars().nth(lines[2].find('^').unwrap()), Some('\u{fffd}'));
}

#[test]
fn deep_nesting_is_an_error() {
    assert!(DisplayList::from_ron(&format!("(commands: {}", "[(".repeat(100_000))).is_err());
}

#[test]
fn bad_attributes_and_primitives_are_refused() {
    let long_dash = format!("Dash([{}])", "1, ".repeat(65));
    let cells = |cells: &str| format!("CellArray(from: (0, 0), to: (1, 1), cells: {cells})");
    for (commands, expected) in [
        ("Dash([4, -1])", "2:10: -1.0 is negative"),
        ("Dash([0, 0])", "Dash: a dash pattern of all zeros"),
        (&long_dash, "65 lengths are more than the limit of 64"),
        ("LineWidth(-1)", "-1.0 is negative"),
        ("TextHeight(0)", "0.0 is not positive"),
        ("TextUp(0, -0.0)", "(0, 0) is not a direction"),
        ("Marker(Tringle)", "did you mean `Triangle`?"),
        ("Interior(Hatch(angle: 0, spacing: 0))", "0.0 is not positive"),
        (
            "Interior(Pattern(from: (0, 0), to: (0, 4), cells: Indices([[1]])))",
            "corners must differ",
        ),
        ("Path([LineTo(1, 1)])", "Path: a path must begin with `MoveTo`"),
        ("Ellipse(center: (0, 0), radii: (1, -1))", "-1.0 is negative"),
        (&cells("Indices([[1, 2], [3]])"), "row 2 has a length of 1, but the first has 2"),
        (&cells("Colors([])"), "there are no cells"),
        (&cells("PackedIndices(size: (60000, 60000), data: \"AAAA\")"), "but the data has 3"),
        (&cells("PackedColors(size: (1, 1), data: \"#!\")"), "the data is not base64"),
    ] {
        let message = read(commands).unwrap_err().to_string();
        assert!(message.starts_with("2:") && message.contains(expected), "{message}");
    }
}

#[test]
fn a_newcomers_slips_get_advice_that_fits() {
    let long_row =
        format!("CellArray(from: (0, 0), to: (1, 1), cells: Indices([{:?}]))", [1; 65_537]);
    for (commands, expected) in [
        ("Transform(1,0,0,1)", "too few values here: only 4"),
        ("TextAlign(Center)", "too few values here: only 1"),
        ("Dash(6,4)", "square brackets"),
        ("Polyline([0,0,10,10])", "round brackets"),
        ("Disc(20,30)", "a field as in"),
        ("Rect((0, 0), (9, 9))", "a field as in"),
        ("LineWidth(1,5)", "if 1,5 has a decimal comma"),
        ("Disc(center: (1, 1), radius: 2,5)", "if 2,5 has a decimal comma"),
        ("Marker(\"Circle\")", "a keyword has no quotes"),
        ("Frame()", "has no brackets"),
        ("Antialias(True)", "`true` or `false`"),
        ("Circle((5, 5), 3)", "`Circle(center: (5, 5), radius: 3)`"),
        ("Text(at: (1, 1), \"a\")", "`Text(at: (5, 20), text: \"Hello\")`"),
        ("Interior(Hatch(45, 6))", "Hatch(angle: 45, spacing: 6)"),
        (r#"Text(at: (0, 0), text: "\ud83d")"#, r"\u{b5}"),
        ("Shadow(1)", "unknown command `Shadow`; docs/format.md lists them all"),
        ("Interior(Hatch(angle: 3, spacing: 0))", "it is in the field `spacing` of `Hatch`"),
        ("TextHeight(0)", "0.0 is not positive; it is in `TextHeight`"),
        (&long_row, "a row of 65537 cells is over the limit of 65536 a side"),
        ("TextAlign(Center, Middle)", "one of `Normal`, `Top`, `Cap`, `Half`, `Base`, `Bottom`"),
        ("Rect(x: 1)", "one of `min`, `max`"),
        ("Line([])", "did you mean `Polyline`?"),
        ("FilledCircle()", "did you mean `Disc`?"),
        ("FontSize(9)", "did you mean `TextHeight`?"),
    ] {
        let message = read(commands).unwrap_err().message();
        assert!(message.contains(expected), "{commands}: {message}");
    }
}

#[test]
fn values_may_be_spelled_as_python_and_json_print_them() {
    for (printed, ron) in [
        (
            "Polyline([[1, 2], [nan, NaN], (3, -Infinity)])",
            "Polyline([(1, 2), (NaN, NaN), (3, -inf)])",
        ),
        ("Polyline([[1, 2], [null, 3], [None, 4]])", "Polyline([(1, 2), (NaN, 3), (NaN, 4)])"),
        ("Polyline([[1, 2], null])", "Polyline([(1, 2), (NaN, NaN)])"),
        (r#"Font("\u00b5\ud83d\ude00\/\\u00b5")"#, r#"Font("µ😀/\\u00b5")"#),
        (
            "PolygonSet([[[1, 2]], [], [(3, 4)]]), Dash([6, 4])",
            "PolygonSet([[(1, 2)], [], [(3, 4)]]), Dash([6, 4])",
        ),
        (
            r#"Text(at: [1, 2], text: "[[1, 2]] nan") /* [ */"#,
            r#"Text(at: (1, 2), text: "[[1, 2]] nan")"#,
        ),
        (
            "CellArray(from: [0, 0], to: [1, 1], cells: Indices([[1, 2], [3, 4]]))",
            "CellArray(from: (0, 0), to: (1, 1), cells: Indices([[1, 2], [3, 4]]))",
        ),
    ] {
        assert_eq!(read(printed).unwrap().to_ron(), read(ron).unwrap().to_ron());
    }
    let line = display_list::parse_line(b"Disc(center: [1, 2], radius: 3),").unwrap();
    assert_eq!(line, Some(display_list::Command::Disc { center: (1, 2).into(), radius: 3.0 }));
    let error = read("Polygon([[1, 2], [nan, 3]])").unwrap_err().to_string();
    assert!(
        error.starts_with("2:19: NaN is not a finite") && error.contains("[nan, 3]"),
        "{error}"
    );
}

#[test]
fn every_faulty_command_is_reported_once() {
    let text = r#"DisplayList(version: 1, size: (0, 9), commands: [
        Color("reed"), Polylin([]), Frame,
        Polyline([(1, 2), (3, 4),
        Text(at: (1, 2), text: "open),
        Path([
            MoveTo(1),
            LineTo(2, 2),
        ]),
        Frame Frame, // "
        EndSegment, Polyline([[1, 2]]),
    ])"#;
    let lines = |text: &str| -> Vec<usize> {
        let errors =
            display_list::read_with_all_errors(text.as_bytes(), &Default::default()).unwrap_err();
        errors.iter().map(|it| it.position().unwrap().0).collect()
    };
    assert_eq!(lines(text), [1, 2, 2, 4, 4, 6, 9, 10]);
    let list = |commands: &str| format!("(version: 1, size: (9, 9), commands: [\n{commands}])");
    assert_eq!(lines(&list("EndSegment,\nNoClipPath,\nEndSegment")), [2, 3, 4]);
    assert_eq!(lines(&list(&"Nope,".repeat(500))).len(), 100);
}
