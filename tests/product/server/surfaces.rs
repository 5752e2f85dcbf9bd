//! `scanband surfaces` and `scanband snapshot`.

use super::wire::{DISC, Served, assert_error, unwrap_base64};
use crate::support::{Image, failure, list, success};

#[test]
fn surfaces_are_listed_with_their_titles_as_text() {
    let served = Served::headless(&[]);
    let (_named, _unused) = (served.greet("surface: \"sun\""), served.greet(""));
    let mut private = served.greet(r#"title: "a\u{1b}[2Jb""#);
    assert_eq!(private.ask("Resize(size: (30, 20))\nFrame\nSync"), "Synced");
    let table = success(served.sandbox.run(&["surfaces", "--socket", "s"]));
    let expected = "NUMBER  NAME  SIZE   FRAMES  CLIENTS  TITLE\n\
                    1       sun   64x64  0       1        sun\n\
                    3       -     30x20  1       1        a\u{fffd}[2Jb\n";
    assert_eq!(String::from_utf8(table).unwrap(), expected);
    let json = success(served.sandbox.run(&["surfaces", "--socket", "s", "--json"]));
    assert_eq!(
        serde_json::from_slice::<serde_json::Value>(&json).unwrap()[1]["title"],
        "a\x1b[2Jb"
    );
}

#[test]
fn a_snapshot_has_the_servers_fonts_and_quality_at_any_scale() {
    let fonts = crate::support::Sandbox::new();
    fonts.write("bold.ttf", ttf_noto_sans::BOLD);
    let font = fonts.path("bold.ttf").into_os_string().into_string().unwrap();
    let served = Served::headless(&["--font", &font]);
    let commands = format!("{DISC}\nText(at: (5, 55), text: \"Sun\"),");
    served.sandbox.write("a.ron", list(&commands));
    let expected =
        served.sandbox.render("a.ron", &["--scale", "2.5", "--quality", "best", "--font", &font]);

    let mut wire = served.greet("surface: \"sun\", quality: Best");
    let reply = wire.ask(&format!("{commands}\nFrame\nSnapshot(scale: 2.5)"));
    assert_eq!(Image::decode(&unwrap_base64(&reply, "Image(png: \"")), expected);
    assert_error(&wire.ask("Snapshot(format: Pdf, scale: -1)"), 6, "not a positive number");
    drop(wire);
    for choice in [&["--surface", "sun"][..], &["--surface", "1"], &[]] {
        let png =
            success(served.sandbox.run(
                &[&["snapshot", "--socket", "s", "-o", "-", "--scale", "2.5"], choice].concat(),
            ));
        assert_eq!(Image::decode(&png), expected);
    }
}

#[test]
fn asking_for_a_surface_never_makes_one() {
    let served = Served::headless(&[]);
    let snapshot = |socket| {
        served.sandbox.run(&["snapshot", "--socket", socket, "--surface", "moon", "-o", "a.png"])
    };
    assert!(failure(snapshot("s"), 1).contains("there is no surface \"moon\""));
    assert!(failure(snapshot("none"), 1).contains("no server answers"));
    assert_eq!(served.connect().ask("Surfaces"), "Surfaces([])");
    assert_error(&served.connect().ask("Export(number: 1)"), 1, "there is no surface 1");
    assert_eq!(served.sandbox.names(), ["s"]);
}
