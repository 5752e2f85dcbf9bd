//! Paths that are written as SVG's path data.

use display_list::{Command, PathStep, Point, parse_line, parse_path_data};

fn command(line: &str) -> Result<Command, String> {
    parse_line(line.as_bytes()).map(Option::unwrap).map_err(|it| it.message().to_owned())
}

#[test]
fn every_command_with_a_path_takes_it() {
    let steps = "[MoveTo(1, 2), LineTo(4, 2), LineTo(4, -0.5), QuadTo(5, 0, 6, 1), QuadTo(7, 2, 9, 9), Close, MoveTo(1, 2), LineTo(0, 0)]";
    for name in ["Path", "FilledPath", "ClipPath", "IntersectClipPath", "MarkerPath"] {
        let expected = command(&format!("{name}({steps})")).unwrap();
        assert_eq!(command(&format!(r#"{name}("m1,2h3V-.5Q5 0 6 1T9 9zL0 0")"#)), Ok(expected));
    }
    assert_eq!(command(r#"Path(" ")"#), Ok(Command::Path(Vec::new())));
}

#[test]
fn an_arc_follows_its_circle() {
    let mut from = Point::new(0.0, 0.0);
    let steps = parse_path_data("M0 0 A10 10 0 1 1 10 10").unwrap();
    for step in &steps[1..] {
        let &PathStep::CubicTo(first, second, to) = step else { panic!("{step:?}") };
        let middle = (from + to + (first + second) * 3.0) * 0.125;
        assert!(((middle - Point::new(10.0, 0.0)).length() - 10.0).abs() < 0.01, "{middle:?}");
        from = to;
    }
    assert!(steps.len() >= 4 && (from - Point::new(10.0, 10.0)).length() < 1e-9);
}

#[test]
fn a_fault_is_named_with_its_place() {
    for (data, expected) in [
        ("L1 2", "must begin with `M`"),
        ("M1 2 L3", "ends in the middle"),
        ("M1 2 X3 4", r#"at character 6, "X3 4""#),
        ("M1 2 L3 µ", r#"at character 9, "µ""#),
        ("M0 0 A1e300 1e300 0 1 1 9 9", "cannot have a number such as 1e300"),
        ("M0 0 A1e-300 1 0 1 1 9 9", "cannot have a number such as 1e-300"),
    ] {
        let error = command(&format!("Path({data:?})")).unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
}
