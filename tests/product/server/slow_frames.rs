//! A frame that would take many minutes holds nobody up.

use std::io::Write;

use super::wire::{DISC, Served, Wire};
use crate::support::endless_frame;

/// A client whose endless frame the server has been sent.
fn slow_client(server: &Served, fields: &str) -> Wire {
    let mut wire = server.connect();
    assert!(
        wire.ask(&format!("Hello(version: 1, size: (4000, 4000), {fields})"))
            .starts_with("Welcome")
    );
    assert_eq!(wire.ask(&format!("{}Frame\nPick(at: (-1, -1))", endless_frame())), "NothingPicked");
    wire
}

#[test]
fn a_newer_frame_cancels_slow_ones() {
    let server = Served::headless(&[]);
    let mut wire = slow_client(&server, "");
    wire.write(format!("Clear\n{}Frame\n", endless_frame()));
    assert_eq!(wire.ask(&format!("Clear\n{DISC}\nFrame\nSync")), "Synced");
}

#[test]
fn closing_the_surface_cancels_its_frame() {
    let server = Served::headless(&[]);
    assert_eq!(slow_client(&server, "").ask("Close\nSync"), "Synced");
}

#[test]
#[cfg(target_os = "linux")]
fn the_server_rests_when_the_client_has_gone_whatever_it_was_waiting_for() {
    let server = Served::headless(&[]);
    for (fields, last_words) in [("", ""), ("", "Sync\n"), ("surface: \"a\"", "Snapshot\nSync\n")] {
        let mut wire = slow_client(&server, fields);
        wire.write(last_words);
        server.process.wait_until_busy();
        drop(wire);
        server.process.wait_until_idle();
    }
}

#[test]
fn a_client_that_sends_frames_without_pause_still_has_some_drawn() {
    let server = Served::headless(&[]);
    let hello = "Hello(version: 1, size: (2000, 2000), surface: \"a\")";
    let [mut flooder, mut waiter] = [(); 2].map(|()| server.connect());
    assert!([&mut flooder, &mut waiter].iter_mut().all(|it| it.ask(hello).starts_with("Welcome")));
    // Each frame takes far longer to draw than the shortest grace period, or than to send.
    let discs = "Disc(center: (1000, 1000), radius: 2000)\n".repeat(200);
    let frame = format!("Color(\"#0001\")\nClear\n{discs}Frame\n");
    assert_eq!(flooder.ask(&format!("{frame}Pick(at: (-1, -1))")), "NothingPicked");
    let mut stream = flooder.stream();
    let flood = std::thread::spawn(move || while stream.write_all(frame.as_bytes()).is_ok() {});
    for _ in 0..2 {
        assert_eq!(waiter.ask("Frame\nSync"), "Synced");
    }
    assert!(!flood.is_finished());
    flooder.stream().shutdown(std::net::Shutdown::Both).unwrap();
    flood.join().unwrap();
}
