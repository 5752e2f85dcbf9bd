//! Lists as people save and type them.

use crate::support::{Image, Sandbox, failure, list, success};

const CLEAN: &str = r##"DisplayList(
    version: 1, // a "comment
    size: (64, 64),
    commands: [
        /* it's "nested /* here */ */ Color("navy"), // é
        Text(at: (2, 20), text: "a\"µ //b"),
        Color("#ff8800"), Text(at: (2, 40), text: r#"x"y"#),
        Polyline([(1.5, 2), (60, -3)]),
    ],
)
"##;

fn draw(bytes: impl AsRef<[u8]>) -> Image {
    Image::decode(&success(Sandbox::new().pipe(&["render", "-", "-o", "-"], bytes)))
}

fn complaint(bytes: impl AsRef<[u8]>) -> String {
    let sandbox = Sandbox::new();
    sandbox.write("a.ron", bytes);
    failure(sandbox.run(&["check", "a.ron"]), 1)
}

#[test]
fn every_way_of_saving_gives_the_same_picture() {
    let marked = format!("\u{feff}{CLEAN}").replace('\n', "\r\n");
    let mut variants: Vec<Vec<u8>> = [
        marked.clone(),
        CLEAN.replace('\n', "\r"),
        CLEAN.replacen('\n', "\r", 2),
        CLEAN.replace('\n', "\u{2028}"),
        CLEAN
            .replace(", ", ",\u{a0}")
            .replace(": ", ":\u{202f}")
            .replace("    ", "\u{3000}\u{200b}"),
        CLEAN.trim_end().to_owned(),
        CLEAN.to_owned() + "// no end",
        CLEAN.to_owned() + "\x1a",
        CLEAN.replace("DisplayList", ""),
        CLEAN.replace("navy", "NaVy").replace("ff8800", "FF8800"),
    ]
    .map(String::into_bytes)
    .into();
    for text in [CLEAN, &marked] {
        variants.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        variants.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        variants.push(text.chars().flat_map(|it| u32::from(it).to_le_bytes()).collect());
        variants.push(text.chars().flat_map(|it| u32::from(it).to_be_bytes()).collect());
    }
    let clean = draw(CLEAN);
    for (number, variant) in variants.iter().enumerate() {
        assert!(draw(variant) == clean, "variant {number}");
    }
}

#[test]
fn a_no_break_space_in_a_string_stays() {
    for string in ["\"\\\\\\\"\u{a0}\"", "r##\"\\\"#\u{a0}\"##"] {
        let text = list(&format!("/* \" */\u{a0}Note(101,\u{a0}{string})\u{a0},"));
        let read = scanband::DisplayList::from_ron(&text).unwrap();
        assert_eq!(
            read.to_ron().replace("\\u{a0}", "\u{a0}").matches('\u{a0}').count(),
            1,
            "{text}"
        );
    }
}

#[test]
fn a_slip_gets_a_message_that_names_it() {
    for (commands, words) in [
        ("Polyline([(1,5, 2,25)])", "if 1,5 has a decimal comma, write 1.5"),
        ("Polyline([(1,5; 2)])", "decimal comma"),
        ("Polyline([(7, -2,5)])", "write -2.5"),
        ("LineWidth(2,5)", "write 2.5"),
        ("Disc(center: (1, 1), radius: 2,5)", "write 2.5"),
        ("Transform(1,5, 0, 0, 1, 0, 0)", "write 1.5"),
        ("Color(“red”)", "“ is a curly quote"),
        ("Color(\"red”),", "curly quote"),
        ("Color(\"red”), Color(\"blue\")", "”"),
        ("Color('red')", "double quotes"),
        ("Color(#fff)", "double quotes"),
        ("Circle((5, 5), 3)", "Circle(center: (5, 5), radius: 3)"),
        ("Polyline((1, 2), (3, 4))", "square brackets"),
        ("Polyline([(−1, 2)])", "minus sign"),
        ("Polyline([(1, 2, 3)])", "too many values"),
        ("POLYLINE([])", "did you mean `Polyline`?"),
        ("Disc(center = (1, 2))", "a colon"),
        ("BeginSegment(7.0)", "whole number"),
        ("BeginGroup(filter: [Lighting(light: Point(1, 1, 9), shininess: 5)])", "Some(20)"),
        ("# red\nColor(\"red\")", "a comment begins with //"),
    ] {
        let message = complaint(list(commands));
        let lines: Vec<&str> = message.lines().collect();
        assert!(lines[0].starts_with("scanband: a.ron:") && lines[0].contains(words), "{message}");
        assert!(lines[2].ends_with('^'), "{message}");
    }
}

#[test]
fn a_file_that_is_no_list_is_named_for_what_it_is() {
    let png = success(Sandbox::new().pipe(&["render", "-", "-o", "-"], CLEAN));
    let latin_1: Vec<u8> = CLEAN.chars().map(|it| it as u8).collect();
    let wide: Vec<u8> = CLEAN.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (bytes, words) in [
        (&png[..], "a PNG image"),
        (b"\xef\xbb\xbf<?xml version=\"1.0\"?>\n<html/>", "XML, but not SVG"),
        (b"\n{\"version\": 1}", "JSON"),
        (b"\x1f\x8b\x08\0", "gzip"),
        (&[0; 99], "binary data"),
        (b"", "empty"),
        (b"\xef\xbb\xbf\r\n// nothing\r\n", "empty"),
        (b"Polyline([(1, 2)])", "a list begins `DisplayList("),
        (b"Not Found", "an SVG `<`, but this begins `Not`"),
        (
            &latin_1,
            "a.ron:5:57: the byte 0xe9 is not UTF-8; the list seems to be in a legacy code page",
        ),
        (&CLEAN.as_bytes()[..CLEAN.find('é').unwrap() + 1], "ends too soon"),
        (&wide[..41], "UTF-16, and is damaged or cut short"),
        (&wide[..70], "ends too soon"),
    ] {
        let message = complaint(bytes);
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn lines_are_counted_whatever_ends_them() {
    for end in ["\n", "\r\n", "\r"] {
        let message = complaint(CLEAN.replace("Polyline", "Polylin").replace('\n', end));
        assert!(message.starts_with("scanband: a.ron:8:9: "), "{message}");
    }
}

#[test]
fn paths_may_have_spaces_accents_and_percent_signs() {
    let sandbox = Sandbox::new();
    std::fs::create_dir(sandbox.path("mes été 100%")).unwrap();
    sandbox.write("mes été 100%/a %s b.ron", CLEAN);
    success(sandbox.run(&[
        "render",
        "mes été 100%/a %s b.ron",
        "-o",
        "mes été 100%/50%d é %02d.png",
    ]));
    assert!(Image::load(&sandbox.path("mes été 100%/50%d é 01.png")) == draw(CLEAN));
}

#[test]
#[cfg(unix)]
fn lines_on_the_socket_may_be_as_untidy() {
    use crate::server::wire::{DISC, SQUARE, Served, assert_error, rendered};
    let server = Served::headless(&[]);
    for end in ["\r", "\r\n"] {
        let mut wire = server.connect();
        let lines = [
            "\u{feff}Hello(version: 1, size: (64, 64)) // hi",
            DISC,
            "",
            SQUARE,
            "Frame",
            " Sync ",
            "Dsic",
            "",
        ];
        wire.write(lines.join(end).replace(' ', "\u{a0}"));
        assert!(wire.reply().starts_with("Welcome") && wire.reply() == "Synced");
        assert_error(&wire.reply(), 7, "did you mean `Disc`?");
        assert!(wire.snapshot() == rendered(&format!("{DISC}{SQUARE}")));
        assert_error(&wire.ask("Disc(center: 1, radius: 2)"), 9, "(1, 2)");
        wire.write(b"Note(101, \"\xb5\")\nS\0y\0n\0c\0\n");
        assert_error(&wire.reply(), 10, "code page");
        assert_error(&wire.reply(), 11, "UTF-16");
        wire.write("Sync");
        assert_eq!(wire.finish(), "Synced\n");
    }
}

#[test]
fn an_image_is_found_beside_its_list_or_among_the_resources() {
    let sandbox = Sandbox::new();
    sandbox.write("red.ron", list("Background(\"red\")"));
    std::fs::create_dir(sandbox.path("art")).unwrap();
    success(sandbox.run(&["render", "red.ron", "-o", "art/red.png"]));
    for folder in [".", "art"] {
        sandbox.write(
            &format!("{folder}/a.ron"),
            list("CellArray(from: (0, 0), to: (2, 3), cells: File(\"red.png\"))"),
        );
    }
    assert!(
        failure(sandbox.run(&["check", "a.ron"]), 1).contains("there is no such file in \".\"")
    );
    for (name, flags) in [("art/a.ron", &[][..]), ("a.ron", &["--resources", "art"])] {
        assert_eq!(sandbox.render(name, flags).count([255, 0, 0, 255]), 6);
    }
}
