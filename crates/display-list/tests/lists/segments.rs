use super::read;

/// `[7]` is short for segment 7 with something in it.
fn expand(commands: &str) -> String {
    commands
        .replace('[', "BeginSegment(")
        .replace(']', "), Disc(center: (1, 1), radius: 1), EndSegment")
}

#[test]
fn segments_are_drawn_by_priority_and_then_by_age() {
    for (commands, expected) in [
        ("[3], [1], [2]", &[3, 1, 2][..]),
        ("[3], [1], [3]", &[3, 1]),
        ("[3], [1], DeleteSegment(3), [3]", &[1, 3]),
        ("[3], [1], RenameSegment(3, 9), [3]", &[9, 1, 3]),
        (
            "[1], [2], [3], SegmentPriority(1, 0.5), SegmentPriority(3, -2), SegmentPriority(2, -1)",
            &[3, 2, 1],
        ),
        (
            "[1], [2], SegmentPriority(1, 1), SegmentPriority(1, 0), SegmentPriority(2, -0.0)",
            &[1, 2],
        ),
        ("[1], Clear, [2]", &[2]),
        ("BeginSegment(1), RenameSegment(1, 2), Disc(center: (1, 1), radius: 1), EndSegment", &[2]),
    ] {
        let order: Vec<u32> = read(&expand(commands)).unwrap().picture().segments().collect();
        assert_eq!(order, expected, "{commands}");
    }
}

#[test]
fn beginning_again_replaces_the_contents_and_keeps_the_attributes() {
    let pieces = |commands: &str| {
        display_list::Piece::all_in(&read(&expand(commands)).unwrap().picture()).count()
    };
    assert_eq!(pieces("[1], [1]"), 1);
    assert_eq!(pieces("[1], SegmentVisible(1, false), [1]"), 0);
}

#[test]
fn commands_that_make_no_sense_are_refused() {
    for (commands, expected) in [
        ("EndSegment", "EndSegment: no segment is open"),
        ("BeginSegment(1), BeginSegment(2)", "BeginSegment: segment 1 is still open"),
        ("BeginSegment(1), DeleteSegment(1)", "DeleteSegment: segment 1 is still open"),
        ("BeginSegment(1), Clear", "Clear: segment 1 is still open"),
        ("[1], SegmentVisible(2, true)", "SegmentVisible: there is no segment 2"),
        ("[1], Clear, DeleteSegment(1)", "DeleteSegment: there is no segment 1"),
        ("[1], [2], RenameSegment(1, 2)", "RenameSegment: there is already a segment 2"),
    ] {
        let message = read(&expand(commands)).unwrap_err().to_string();
        assert!(message.starts_with("2:") && message.contains(expected), "{message}");
    }
}
