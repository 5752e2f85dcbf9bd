//! Clients that die, misbehave or crowd in.

use std::io::Write;
use std::net::Shutdown;
use std::process::{Command, Stdio};
use std::thread;

use scanband::DisplayList;

use super::wire::{DISC, SQUARE, Served, message, rendered};
use crate::process::{Process, eventually};
use crate::support::{Image, example};

#[test]
fn a_killed_client_leaves_its_last_complete_frame() {
    let server = Served::headless(&[]);
    let endings = [
        "Clear\nRect(min: (0, 0), max: (9".to_owned(),
        format!("BeginSegment(1)\n{SQUARE}\n"),
        format!("DeleteSegment(1)\nBackground(\"red\")\n{SQUARE}\nFram"),
    ];
    for (name, ending) in endings.iter().enumerate() {
        let surface = format!("surface: \"{name}\"");
        let mut wire = server.greet(&surface);
        wire.write(format!("BeginSegment(1)\n{DISC}\nEndSegment\nFrame\n{ending}"));
        // A process takes the connection over, and is killed with it open.
        let stream = Stdio::from(std::os::fd::OwnedFd::from(wire.stream()));
        let holder = Process::start(Command::new("sleep").arg("60").stdin(stream));
        drop((wire, holder));

        let (mut next, expected) = (server.greet(&surface), rendered(DISC));
        eventually("the frame", || (next.snapshot() == expected).then_some(()));
        assert_eq!(next.ask("SegmentVisible(1, true)\nFrame\nSync"), "Synced");
        assert_eq!(next.snapshot(), expected);
    }
}

#[test]
fn wherever_a_stream_is_cut_the_surface_has_a_whole_frame() {
    let server = Served::headless(&[]);
    let stream = format!("BeginSegment(1)\n{DISC}\nEndSegment\nFrame\nClear\n{SQUARE}\nFrame");
    let frames = [rendered(""), rendered(DISC), rendered(SQUARE)];
    for cut in 0..=stream.len() {
        let mut watcher = server.greet("surface: \"a\"");
        let mut wire = server.greet("surface: \"a\"");
        wire.write(&stream[..cut]);
        wire.finish();
        assert_eq!(watcher.snapshot(), frames[stream[..cut].matches("Frame").count()], "{cut}");
        assert_eq!(watcher.ask("Close\nSync"), "Synced");
    }
}

#[test]
fn a_client_that_only_writes_and_closes_loses_nothing() {
    let server = Served::headless(&[]);
    let dot = |n: u32| format!("Rect(min: ({0}, {1}), max: ({0}.9, {1}.9)),\n", n % 64, n / 64);
    // Far more replies than the socket and the server will hold for it.
    let chatter = "nonsense\nSync\n".repeat(10);
    let lines: String = (0..4000).map(|n| dot(n) + &chatter).collect();
    let mut wire = server.connect();
    wire.write(format!("Hello(version: 1, size: (64, 64), surface: \"a\")\n{lines}Frame\n"));
    drop(wire);

    let (mut watcher, expected) =
        (server.greet("surface: \"a\""), rendered(&(0..4000).map(dot).collect::<String>()));
    eventually("all of it", || (watcher.snapshot() == expected).then_some(()));
}

#[test]
fn a_client_that_reads_late_is_told_how_many_replies_it_lost() {
    let server = Served::headless(&[]);
    let mut wire = server.greet("");
    wire.write("Sync\n".repeat(300_000));
    let count = |line: &str| match line.strip_prefix("Dropped(replies: ") {
        Some(rest) => rest.trim_end_matches(')').parse().unwrap(),
        None => usize::from(line == "Synced"),
    };
    let replies = wire.finish();
    assert!(replies.contains("Dropped"));
    assert_eq!(replies.lines().map(count).sum::<usize>(), 300_000);
}

fn noise(count: usize) -> Vec<u8> {
    let states = std::iter::successors(Some(1u64), |it| {
        Some(it.wrapping_mul(6364136223846793005).wrapping_add(1))
    });
    states.map(|state| (state >> 56) as u8).take(count).collect()
}

#[test]
fn clients_that_flood_and_never_read_neither_stop_others_nor_grow_the_server() {
    let server = Served::headless(&["--max-retained", "4", "--max-message", "1"]);
    let line = format!("Polyline([{}])\n", "(1, 2),".repeat(500));
    let floods = [
        ("", noise(1 << 16)),
        ("", vec![b'('; 1 << 16]),
        ("", b"Snapshot\nFetch\n".repeat(1000)),
        ("", line.repeat(20).into_bytes()),
        ("", format!("{line}Frame\n").repeat(20).into_bytes()),
        ("", line.replace("Polyline", "Points").repeat(20).into_bytes()),
        ("binary: true", noise(1 << 16).chunks(40).flat_map(message).collect()),
    ];
    thread::scope(|scope| {
        let flood = |(fields, bytes): &(&str, Vec<u8>)| {
            let (mut stream, bytes) = (server.greet(fields).stream(), bytes.clone());
            let (handle, (send, rounds)) =
                (stream.try_clone().unwrap(), std::sync::mpsc::channel());
            scope.spawn(move || {
                while stream.write_all(&bytes).is_ok() && send.send(bytes.len()).is_ok() {}
            });
            (handle, rounds)
        };
        let floods: Vec<_> = floods.iter().map(flood).collect();
        for (_, rounds) in &floods {
            let mut sent = 0;
            while sent < 5 << 20 {
                sent += rounds.recv().unwrap();
            }
            server.assert_serves();
        }
        floods.iter().for_each(|(stream, _)| stream.shutdown(Shutdown::Both).unwrap());
    });
    #[cfg(target_os = "linux")]
    assert!(server.status("VmHWM") < 100_000, "{} kB", server.status("VmHWM"));
}

#[test]
fn a_slow_picture_does_not_hold_up_the_others() {
    let server = Served::headless(&["--threads", "2"]);
    let mut slow = server.connect();
    slow.ask("Hello(version: 1, size: (4000, 4000))");
    // Three million million pixels to blend.
    let rectangles = "Rect(min: (0, 0), max: (4000, 4000))\n".repeat(200_000);
    assert_eq!(
        slow.ask(&format!("Color(\"#0001\")\n{rectangles}Frame\nPick(at: (-1, -1))")),
        "NothingPicked"
    );
    slow.write("Sync\n");
    (0..5).for_each(|_| server.assert_serves());

    let mut stream = slow.stream();
    stream.set_nonblocking(true).unwrap();
    let still_drawing = std::io::Read::read(&mut stream, &mut [0]).unwrap_err();
    assert_eq!(still_drawing.kind(), std::io::ErrorKind::WouldBlock);
}

#[test]
fn thirty_two_clients_at_once_get_the_pixels_of_render() {
    let server = Served::headless(&["--threads", "3"]);
    let gallery = std::fs::read_to_string(example("gallery.ron")).unwrap();
    let start = std::sync::Barrier::new(32);
    let run = |number: u32| {
        let own = format!(
            "commands: [Color(\"#{number:02}408040\"), Disc(center: (300, 300), radius: {number}9),"
        );
        let (name, text) = (format!("{number}.ron"), gallery.replacen("commands: [", &own, 1));
        server.sandbox.write(&name, &text);
        let list = DisplayList::from_ron(&text).unwrap();
        let mut client = server.client(list.size());
        client.draw(|it| Ok(it.background(list.background()))).unwrap();
        start.wait();
        client.play(&list).unwrap();
        assert_eq!(Image::decode(&client.snapshot().unwrap()), server.sandbox.render(&name, &[]));
    };
    thread::scope(|scope| (0..32).for_each(|number| _ = scope.spawn(move || run(number))));
}

#[cfg(target_os = "linux")]
#[test]
fn two_thousand_connections_leave_nothing_behind() {
    use crate::support::Sandbox;

    // Left to itself, glibc keeps tens of megabytes that were freed, which would hide a leak.
    let tuning = [("MALLOC_ARENA_MAX", "1"), ("MALLOC_MMAP_THRESHOLD_", "16384")];
    let server = Served::start(Sandbox::new(), |command| command.arg("--headless").envs(tuning));
    let held = || {
        let descriptors = std::fs::read_dir(format!("/proc/{}/fd", server.process.0.id()));
        (server.status("Threads"), descriptors.unwrap().count())
    };
    let visit = |number: u32| {
        let mut wire = server.connect();
        match number % 5 {
            0 => {}
            1 => wire.write("garbage\nPolyline([(1, "),
            2 => wire.write(format!("BeginSegment(1)\n{DISC}\nFrame\nSnapshot\n")),
            3 => wire.write("Hello(version: 1, surface: \"a\", events: true)\nFrame\nClose\n"),
            _ => assert_eq!(wire.ask(&format!("{DISC}\nFrame\nSync")), "Synced"),
        }
    };
    // The workers start with the first large frame, and then stay.
    let mut first = server.connect();
    assert_eq!(first.ask(&format!("{DISC}\nFrame\nSync")), "Synced");
    first.snapshot();
    let (before, memory) = (held(), server.status("RssAnon"));
    (0..2000).for_each(visit);
    eventually("threads and descriptors to go", || (held() == before).then_some(()));
    let grown = server.status("RssAnon") - memory;
    assert!(grown < 8_000, "{grown} kB");
}
