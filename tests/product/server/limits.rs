//! Each limit is refused by name, and the server goes on.

use std::io::Write;

use super::wire::{DISC, Served, Wire, assert_error, message, rendered};
use crate::process::eventually;
use crate::vector::growth::shared_attributes;

#[test]
fn a_surface_may_not_be_too_large() {
    let server = Served::headless(&[]);
    let mut wire = server.connect();
    assert_error(&wire.ask("Hello(version: 1, size: (65537, 1))"), 1, "65536");
    let reply = wire.ask("Hello(version: 1, size: (65536, 65536))");
    assert_error(&reply, 2, "the limit of 1 GiB retained a surface; `--max-retained`");
    let reply = wire.ask(&format!("Hello(version: 1, title: {:?})", "x".repeat(1025)));
    assert_error(&reply, 3, "`title` has 1025 bytes, over the limit of 1024");
}

#[test]
fn the_65th_client_is_refused_until_one_leaves() {
    let server = Served::headless(&[]);
    let mut wires: Vec<_> = (0..64).map(|_| server.greet("")).collect();
    assert_error(&server.connect().reply(), 0, "limit of 64 clients; `--max-clients`");
    wires.pop().unwrap().finish();
    // The socket closes just before its place is free.
    let welcomed = |mut wire: Wire| {
        _ = wire.stream().write_all(b"Hello(version: 1)\n");
        wire.reply().starts_with("Welcome").then_some(())
    };
    eventually("a free place", || welcomed(server.connect()));
    server.assert_serves();
}

#[test]
fn the_65th_surface_is_refused_until_one_is_closed() {
    let server = Served::headless(&[]);
    for name in 0..64 {
        server.greet(&format!("surface: \"{name}\""));
    }
    assert_error(&server.connect().ask(DISC), 1, "limit of 64 surfaces; `--max-surfaces`");
    let mut wire = server.greet("surface: \"7\"");
    wire.write("Close\n");
    wire.finish();
    // A surface counts until its own thread has freed it.
    let hello = "Hello(version: 1)";
    eventually("room", || server.connect().ask(hello).starts_with("Welcome").then_some(()));
}

#[test]
fn flags_raise_the_limits() {
    let server =
        Served::headless(&["--max-clients", "70", "--max-surfaces", "70", "--max-message", "65"]);
    let _wires: Vec<_> = (0..69).map(|_| server.greet("")).collect();
    assert!(server.connect().ask("Hello(version: 1)").contains("max_message: 68157440,"));
}

#[test]
fn a_long_line_is_refused_before_it_ends() {
    let server = Served::headless(&[]);
    let mut wire = server.greet("");
    wire.write(vec![b' '; (64 << 20) + 1]);
    assert_error(&wire.reply(), 2, "the limit of 64 MiB a message");
    assert_eq!(wire.ask("Frame, and so on\nSync"), "Synced");
}

#[test]
fn a_long_message_is_refused_by_its_length_alone() {
    let server = Served::headless(&["--max-message", "1"]);
    let mut wire = server.greet("binary: true");
    wire.write((1u32 << 20 | 1).to_le_bytes());
    assert_error(&wire.reply(), 2, "the limit of 1 MiB a message");
    wire.write([vec![1; 1 << 20 | 1], message(&[1])].concat());
    assert_eq!(wire.finish(), "Synced\n");
}

#[test]
fn a_frame_that_would_pass_the_retained_limit_is_dropped_whole() {
    let server = Served::headless(&["--max-retained", "1"]);
    let mut wire = server.greet("");
    // 640 kB, so that one fits and two do not.
    let heavy = format!("Polyline([{}])", "(-5, -5),".repeat(40_000));
    assert_eq!(wire.ask(&format!("{DISC}\n{heavy}\nFrame\nSync")), "Synced");
    let reply = wire.ask(&format!("Background(\"red\")\n{heavy}\nFrame"));
    assert_error(&reply, 8, "the limit of 1 MiB retained a surface");
    assert_error(&wire.ask(&format!("Clear\n{heavy}\n{heavy}")), 11, "this frame is dropped");
    wire.write("Background(\"red\")\nFrame\n");
    assert_eq!(wire.snapshot(), rendered(DISC));

    assert_eq!(wire.ask(&format!("Clear\n{heavy}\nFrame\nSync")), "Synced");
    assert_eq!(wire.snapshot(), rendered(""));
}

#[test]
fn what_frames_groups_and_segments_share_is_counted_once() {
    let uses = [
        format!("{DISC}\nFrame\n"),
        format!("BeginGroup(opacity: 0.5)\n{DISC}\nEndGroup\n"),
        format!("BeginSegment($)\n{DISC}\nEndSegment\n"),
    ];
    let server = Served::headless(&["--max-retained", "4"]);
    // Each takes 16 kB or more, and so would pass the limit if it were counted at each use.
    for shared in shared_attributes(5000) {
        for each in &uses {
            let commands = String::from_iter((0..400).map(|it| each.replace('$', &it.to_string())));
            let mut wire = server.greet("");
            assert_eq!(wire.ask(&format!("{shared}\n{commands}Frame\nSync")), "Synced", "{each}");
        }
    }
}
