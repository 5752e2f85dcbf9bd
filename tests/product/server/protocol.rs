//! What each line does, and how the replies are spelled.

use super::wire::{DISC, SQUARE, Served, assert_error, message, rendered};
use crate::support::{example, failure, success};

#[test]
fn the_protocol_pages_conversations_are_true() {
    let page = include_str!("../../../docs/protocol.md");
    let blocks = page.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let (server, mut replies) = (Served::headless(&[]), 0);
    for block in blocks {
        let mut wire = server.connect();
        for line in block.lines() {
            match line.split_at(2) {
                ("> ", sent) => wire.write(format!("{sent}\n")),
                ("x ", hex) => {
                    let digits = hex.split('#').next().unwrap().split_whitespace();
                    wire.write(
                        digits.map(|it| u8::from_str_radix(it, 16).unwrap()).collect::<Vec<_>>(),
                    );
                }
                ("< ", expected) => {
                    assert_eq!(wire.reply(), expected);
                    replies += 1;
                }
                _ => panic!("{line}"),
            }
        }
        assert_eq!(wire.finish(), "");
    }
    assert!(replies >= 8);
}

#[test]
fn without_a_hello_the_surface_is_800_by_600() {
    let server = Served::headless(&[]);
    let mut wire = server.connect();
    wire.write("Rect(min: (0, 0), max: (5, 2))\nFrame\n");
    let image = wire.snapshot();
    assert_eq!((image.width, image.height, image.count([0, 0, 0, 255])), (800, 600, 10));
    assert_error(&wire.ask("Hello(version: 1)"), 4, "`Hello` must come before all else");
}

#[test]
fn lines_may_be_untidy() {
    let server = Served::headless(&[]);
    let mut wire = server.connect();
    wire.write("\u{feff}\r\n  Hello(version: 1, size: (64, 64),), // hi\r\n\n// nothing\n");
    wire.reply();
    assert_eq!(wire.ask(&format!("\t{DISC}\r\nFrame,\r\nSync, /* now */\r")), "Synced");
    assert_eq!(wire.snapshot(), rendered(DISC));
    wire.write("Sync");
    assert_eq!(wire.finish(), "Synced\n");
}

#[test]
fn a_bad_line_is_named_and_harms_nothing() {
    let server = Served::headless(&[]);
    let mut wire = server.greet("");
    wire.write(format!("{DISC}\n"));
    let cases: [(&[u8], &str); 11] = [
        (b"Polylin([(1, 2)])", "did you mean `Polyline`"),
        (b"sync", "did you mean `Sync`"),
        (b"Disc(center: (1, 2), radius: -3)", "-3.0 is negative"),
        (b"Color(\"reddish\")", "reddish"),
        (b"Pick(at: (1, 2), size: 3)", "size"),
        (b"Polyline([(1, 2), (3", "column"),
        (b"Frame Frame", "a line holds only one"),
        (b"DeleteSegment(4)", "there is no segment 4"),
        (b"EndSegment", "no segment is open"),
        (b"Text(at: (1, 2), text: \"\xe9\")", "0xe9 is not UTF-8"),
        (b"DisplayList(", "`scanband send`"),
    ];
    for (line, (bad, words)) in (3..).zip(cases) {
        wire.write([bad, b"\n"].concat());
        assert_error(&wire.reply(), line, words);
    }
    wire.write(format!("{SQUARE}\nFrame\n"));
    assert_eq!(wire.snapshot(), rendered(&format!("{DISC}{SQUARE}")));
}

#[test]
fn a_newer_version_is_refused_before_anything_else() {
    let server = Served::headless(&[]);
    let mut wire = server.connect();
    assert_error(&wire.ask("Hello(depth: 3, version: 4)"), 1, "protocol version 4");
    assert_error(&wire.ask("Hello(version: 1, depth: 3)"), 2, "depth");
    assert!(wire.ask("Hello(version: 1)").starts_with("Welcome(version: 1, size: (800, 600)"));
}

#[test]
fn changes_show_only_at_a_frame() {
    let server = Served::headless(&[]);
    let mut wire = server.greet("");
    wire.write(format!("{DISC}\nFrame\nClear\nBeginSegment(1)\n{SQUARE}\n"));
    assert_eq!(wire.snapshot(), rendered(DISC));
    assert_eq!(wire.ask("Pick(at: (50, 50))"), "NothingPicked");
    wire.write("Frame\n");
    assert_eq!(wire.snapshot(), rendered(SQUARE));
    assert_eq!(wire.ask("Pick(at: (38, 50), aperture: 3)"), "Picked(segment: 1, id: 0)");
}

#[test]
fn clients_share_a_named_surface_but_not_their_attributes() {
    let server = Served::headless(&[]);
    let [mut first, mut second] = [(); 2].map(|()| server.greet("surface: \"a\""));
    assert_eq!(first.ask(&format!("Color(\"red\")\nBeginSegment(1)\n{DISC}\nSync")), "Synced");
    assert_eq!(second.ask(&format!("{SQUARE}\nFrame\nSync")), "Synced");
    assert_eq!(first.snapshot(), rendered(SQUARE));
    assert_eq!(first.ask("EndSegment\nFrame\nSync"), "Synced");
    assert_eq!(second.ask("SegmentTransform(1, (1, 0, 0, 1, 9, 0))\nFrame\nSync"), "Synced");
    assert_eq!(first.finish() + &second.finish(), "");

    let mut later = server.connect();
    assert!(later.ask("Hello(version: 1, surface: \"a\")").contains("size: (64, 64)"));
    let expected = format!("{SQUARE} Color(\"red\"), Transform(1, 0, 0, 1, 9, 0), {DISC}");
    assert_eq!(later.snapshot(), rendered(&expected));
    assert_eq!(server.greet("").snapshot(), rendered(""));

    assert_eq!(later.ask("Close\nSync"), "Synced");
    assert_eq!(server.greet("surface: \"a\"").snapshot(), rendered(""));
}

#[test]
fn points_lead_into_the_next_primitive() {
    let server = Served::headless(&[]);
    let mut wire = server.greet("");
    wire.write("Points([(3, 3)])\nPoints([(60, 9)])\nPolygon([(20, 50)])\nPoints([(1, 1)])\n");
    assert_error(&wire.ask("Frame"), 6, "`Points` must lead to");
    assert_eq!(wire.snapshot(), rendered("Polygon([(3, 3), (60, 9), (20, 50)])"));
}

#[test]
fn a_comment_may_come_before_any_request() {
    let server = Served::headless(&[]);
    let mut wire = server.connect();
    assert!(wire.ask("/* a */ Hello(version: 1, size: (64, 64))").starts_with("Welcome"));
    assert_eq!(wire.ask("/* c */ Sync"), "Synced");
    assert_eq!(wire.ask("/* Frame /* é */ */\u{a0}/**/Pick(at: (1, 1))"), "NothingPicked");
    assert_eq!(wire.ask(&format!("/* Sync */ {DISC}\n/* Sync */\nFrame\n/**/ Sync")), "Synced");
    assert_eq!(wire.snapshot(), rendered(DISC));
    assert_error(&wire.ask("/* Sync"), 9, "");
}

#[test]
fn a_damaged_binary_value_costs_the_rest_of_its_message_but_no_answer() {
    let server = Served::headless(&["--max-message", "1"]);
    let mut wire = server.greet("binary: true");
    let (sync, antialias_on, pick) = (1, [0, 2, 1], [&[3][..], &[0; 17]].concat());
    let mut replies_to = |body: &[u8], expected: &[&str]| {
        wire.write([message(body), message(&[sync, sync])].concat());
        for start in [expected, &["Synced"; 2]].concat() {
            let reply = wire.reply();
            assert!(reply.contains(start), "{reply} for {start}");
        }
        wire.write(message(&pick));
        assert_eq!(wire.reply(), "NothingPicked");
    };
    replies_to(
        &[sync, 99, sync],
        &["Synced", "Error(line: 3, message: \"this value is damaged", "Synced"],
    );
    replies_to(&[], &[]);
    replies_to(&[0], &["ends inside this value"]);
    replies_to(&[&[0, 99, sync][..], &pick].concat(), &["damaged", "Synced", "NothingPicked"]);
    // A disc that is cut short swallows the `Sync`, and a last byte of 1 need not be one.
    replies_to(&[0, 29, 64, 64, 64, sync], &["ends inside this value", "Synced"]);
    replies_to(&[&[99][..], &antialias_on].concat(), &["damaged"]);
    replies_to(
        &[&antialias_on.repeat(400_000)[..], &[sync]].concat(),
        &["over the limit", "Synced"],
    );
}

#[test]
fn font_flags_that_have_no_effect_get_a_warning() {
    let server = Served::headless(&[]);
    server.sandbox.write("a.ron", "DisplayList(version: 1, size: (9, 9), commands: [])");
    server.sandbox.write("a.svg", "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>");
    let run = |line: String| server.sandbox.run(&Vec::from_iter(line.split(' ')));
    for (command, rest, other) in
        [("send", "--socket s", "`serve`"), ("convert", "b.sbl", "`render`")]
    {
        assert!(failure(run(format!("{command} a.ron {rest} --font-dir .")), 0).contains(other));
        success(run(format!("{command} a.svg {rest} --font-dir .")));
        success(run(format!("{command} a.ron {rest}")));
    }
}

#[test]
fn a_sent_list_and_its_fetched_copy_have_the_pixels_of_render() {
    let (server, gallery) = (Served::headless(&[]), example("gallery.ron"));
    success(server.sandbox.run(&["send", &gallery, "--socket", "s", "--surface", "g"]));
    let (mut wire, expected) =
        (server.greet("surface: \"g\""), server.sandbox.render(&gallery, &[]));
    assert_eq!(wire.snapshot(), expected);
    server.sandbox.write("fetched.ron", wire.fetch().to_ron());
    assert_eq!(server.sandbox.render("fetched.ron", &[]), expected);
}

#[test]
fn version_2_has_long_meshes_groups_and_the_best_quality() {
    let server = Served::headless(&[]);
    let mut wire = server.connect();
    assert!(
        wire.ask("Hello(version: 2, size: (64, 64), quality: Best)")
            .starts_with("Welcome(version: 2,")
    );
    let rest = "triangles: [(0, 1, 2)], colors: PerPoint([\"red\", \"lime\", \"blue\"]))";
    wire.write(format!(
        "BeginGroup(opacity: 0.5)\nPoints([(1, 2), (60, 9)])\nMesh(points: [(20, 55)], {rest}\n"
    ));
    assert_error(&wire.ask("Frame"), 5, "a group is still open");

    let whole = format!(
        "BeginGroup(opacity: 0.5), Mesh(points: [(1, 2), (60, 9), (20, 55)], {rest}, EndGroup"
    );
    server.sandbox.write("a.ron", crate::support::list(&whole));
    let snapshot = super::wire::unwrap_base64(&wire.ask("Snapshot"), "Image(png: \"");
    assert_eq!(
        crate::support::Image::decode(&snapshot),
        server.sandbox.render("a.ron", &["--quality", "best"])
    );
}

#[test]
fn a_client_is_warned_once_of_a_missing_font_or_character() {
    let server = Served::headless(&[]);
    let commands = "Font(\"lost\")\nText(at: (1, 9), text: \"a水\")\n".repeat(2);
    let mut wire = server.connect();
    assert!(wire.ask("Hello(version: 3)").starts_with("Welcome(version: 3"));
    let reply = wire.ask(&format!("{commands}Sync"));
    assert!(
        reply.starts_with(r#"Warning(line: 2, message: "the server has no font \"lost\""#),
        "{reply}"
    );
    let reply = wire.reply();
    assert!(reply.starts_with("Warning(line: 3, ") && reply.contains("U+6C34"), "{reply}");
    assert_eq!(wire.reply(), "Synced");

    // An older client knows no `Warning`, so it is told with its snapshot.
    let mut wire = server.greet("");
    assert_eq!(wire.ask(&format!("{commands}Frame\nSync")), "Synced");
    let reply = wire.ask("Snapshot");
    assert!(reply.starts_with("Image(") && reply.contains("lost") && reply.contains("U+6C34"));
}

#[test]
fn a_surface_is_resized_with_the_next_frame() {
    let server = Served::headless(&[]);
    let mut wire = server.greet("surface: \"resized\"");
    let mut size_after = |lines: &str| {
        wire.write(lines);
        let image = wire.snapshot();
        (image.width, image.height, image.count([0, 0, 0, 255]))
    };
    assert_eq!(
        size_after("Rect(min: (60, 0), max: (90, 1))\nFrame\nResize(size: (80, 9))\n"),
        (64, 64, 4)
    );
    assert_eq!(size_after("Frame\n"), (80, 9, 20));
    let welcome = server.connect().ask("Hello(version: 1, surface: \"resized\")");
    assert!(welcome.contains("size: (80, 9)"), "{welcome}");

    assert!(wire.ask("Resize(size: (0, 9))").contains("the limit is 1 to 65536"));
    assert!(wire.ask("Resize(size: (65536, 65536))").contains("`--max-retained`"));
    assert!(wire.ask(&format!("Title({:?})", "x".repeat(1025))).contains("`Title` has 1025 bytes"));
}

#[test]
fn text_is_measured_under_the_clients_attributes() {
    let server = Served::headless(&[]);
    let mut wire = server.connect();
    assert!(wire.ask("Hello(version: 3)").starts_with("Welcome(version: 3"));
    let reply = wire.ask("Font(\"mono\")\nTextHeight(10)\nMeasureText(text: \"abc de\")");
    assert!(reply.starts_with("Measured(width: 60"), "{reply}");
    let reply = wire.ask("TextWidth(40)\nMeasureText(text: \"abc de\")");
    assert!(reply.starts_with("Measured(width: 30"), "{reply}");
}

#[test]
fn the_server_reads_no_files() {
    let server = Served::headless(&[]);
    let mut wire = server.connect();
    assert!(wire.ask("Hello(version: 3)").starts_with("Welcome(version: 3"));
    let reply = wire.ask("CellArray(from: (0, 0), to: (9, 9), cells: File(\"logo.png\"))");
    assert_error(&reply, 2, "no files are read here");
}
