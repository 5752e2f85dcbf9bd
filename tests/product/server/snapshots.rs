//! What a snapshot costs the server.

use super::wire::{DISC, Served, assert_error};

/// So many translucent groups, or images of 2 by 2 cells.
#[cfg(target_os = "linux")]
fn small_things(count: usize) -> [String; 2] {
    let group = format!("BeginGroup(opacity: 0.5)\n{DISC}\nEndGroup\n");
    let image = |index: usize| {
        format!(
            "CellArray(from: (0, 0), to: (8, 8), cells: Colors([[\"#{index:06x}\", \"red\"], [\"tan\", \"#0008\"]]))\n"
        )
    };
    [group.repeat(count), (0..count).map(image).collect()]
}

#[test]
#[cfg(target_os = "linux")]
fn a_pdf_takes_about_the_memory_of_the_png() {
    for commands in small_things(20_000) {
        let server = Served::headless(&[]);
        let mut wire = server.greet("");
        assert_eq!(wire.ask(&format!("{commands}Frame\nSync")), "Synced");
        wire.snapshot();
        let with_png = server.status("VmHWM");
        assert!(wire.ask("Snapshot(format: Pdf)").starts_with("File("));
        let with_pdf = server.status("VmHWM");
        assert!(with_pdf < 3 * with_png, "{with_pdf} kB against {with_png}");
    }
}

#[test]
fn a_snapshot_over_the_limit_is_an_error_that_no_other_client_notices() {
    let server = Served::headless(&["--max-retained", "1"]);
    let (mut wire, mut other) = (server.greet(""), server.greet(""));
    // A few bytes of text are many in a file.
    let text = format!("TextHeight(1)\nText(at: (0, 9), text: \"{}\")", "@&%8\\n".repeat(10));
    let texts = format!("{text}\n").repeat(2000);
    assert_eq!(wire.ask(&format!("{texts}Frame\nSync")), "Synced");
    assert_error(
        &wire.ask("Snapshot(format: Svg)"),
        4004,
        "the limit of 1 MiB of memory; `--max-retained`",
    );
    assert_eq!(wire.snapshot().width, 64);
    assert_eq!(other.ask("Sync"), "Synced");
    server.assert_serves();
}
