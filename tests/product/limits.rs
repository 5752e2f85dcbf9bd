//! Small inputs that ask for much, under a cap on memory and processor time.

use std::process::{Command, Output};

use crate::support::{Sandbox, failure, success};

/// Runs `scanband` in 1.5 GB. The minute of processor time only keeps a failure from hanging.
fn capped(sandbox: &Sandbox, args: &[&str]) -> Output {
    let mut shell = Command::new("sh");
    shell.args([
        "-c",
        "ulimit -v 1500000; ulimit -t 60; exec \"$@\"",
        "sh",
        env!("CARGO_BIN_EXE_scanband"),
    ]);
    shell.args(args).current_dir(sandbox.path("")).output().unwrap()
}

fn render(size: u32, commands: &str) -> Output {
    let sandbox = Sandbox::new();
    sandbox.write("a.ron", format!("(version: 1, size: ({size}, {size}), commands: [{commands}])"));
    capped(&sandbox, &["render", "a.ron", "-o", "-", "--threads", "2"])
}

#[test]
fn what_passes_a_limit_is_refused_by_name() {
    assert!(failure(render(65_537, ""), 1).contains("65536 pixels a side"));
    let cells = "CellArray(from: (0, 0), to: (9, 9), cells: PackedColors(size: (65536, 65536), data: \"AAAA\"))";
    assert!(failure(render(9, cells), 1).contains("the data has 3"));
    assert!(
        failure(render(9, &format!("Font({:?})", "f".repeat(257))), 1).contains("limit of 256")
    );

    let sandbox = Sandbox::new();
    std::fs::File::create(sandbox.path("large.ron")).unwrap().set_len((2 << 30) + 1).unwrap();
    assert!(failure(capped(&sandbox, &["check", "large.ron"]), 1).contains("limit of 2 GiB"));
    assert!(failure(capped(&sandbox, &["check", "/dev/zero"]), 1).contains("binary data"));
    sandbox.write("a.ron", "(version: 1, size: (65536, 65536), commands: [])");
    assert!(
        failure(capped(&sandbox, &["bench", "a.ron", "--threads", "2"]), 1)
            .contains("not enough memory")
    );
    assert!(
        failure(capped(&sandbox, &["render", "a.ron", "-o", "-", "--scale", "2"]), 1)
            .contains("65536")
    );
}

#[test]
fn a_length_field_alone_allocates_nothing() {
    let sandbox = Sandbox::new();
    for command in [9, 16, 23, 26, 35, 52] {
        let (start, length) = (
            b"\x89SBL\r\n\x1a\n\x01\0\0\0\x09\x09\0\0\0\xff\x01",
            b"\xff\xff\xff\xff\x0f\xff\xff\xff\x7f",
        );
        sandbox.write("a.sbl", [&start[..], &[command], length].concat());
        assert!(
            failure(capped(&sandbox, &["check", "a.sbl"]), 1).contains("at byte 18"),
            "{command}"
        );
    }
}

#[test]
fn a_list_that_would_make_shapes_without_end_is_refused() {
    let zigzag = "(0, 0), (60000, 60000), ".repeat(2000);
    let curves = "QuadTo(60000, 0, 60000, 60000), QuadTo(0, 60000, 0, 0), ".repeat(4000);
    let letters: String = ('\u{400}'..'\u{460}').collect();
    let labels: String = (0..4000)
        .map(|it| format!("TextHeight(50.{it}1), Text(at: (9, 99), text: {letters:?}),"))
        .collect();
    for commands in [
        format!("Antialias(true), Dash([1, 1]), Polyline([{zigzag}])"),
        format!("LineWidth(3), Cap(Round), Dash([1, 1]), Polyline([{zigzag}])"),
        format!("Path([MoveTo(0, 0), {}])", &curves[..curves.len() / 4]),
        format!("FilledPath([MoveTo(0, 0), {curves}])"),
        format!("Antialias(true), {labels}"),
    ] {
        let message = failure(render(60_000, &commands), 1);
        assert!(message.contains("MiB of shapes"), "{message}");
    }
}

#[test]
fn a_pattern_is_kept_once_however_many_frames_use_it() {
    let indices: String = (0..=u16::MAX).map(|index| format!("{index},")).collect();
    let pattern =
        format!("Interior(Pattern(from: (0, 0), to: (9, 9), cells: Indices([[{indices}]]))),");
    success(render(9, &(pattern + &"Rect(min: (0, 0), max: (1, 1)), Frame,".repeat(10_000))));
}
