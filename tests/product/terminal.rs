//! `scanband show`, in a pseudo-terminal whose other end the tests play.

use std::fs::File;
use std::io::{Read, Write};
use std::process::Command;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use rustix::fs::{Mode, OFlags};
use rustix::pty::{OpenptFlags, openpt, ptsname, unlockpt};
use rustix::termios::{Winsize, tcgetattr, tcsetwinsize};

use crate::process::{Process, eventually};
use crate::support::{Image, Sandbox, failure, list, success};

const PICTURE: &str = r#"Color("red"), Disc(center: (20, 20), radius: 15), Color("blue"), Rect(min: (30, 31), max: (60, 64)),"#;
const ASK_ATTRIBUTES: &str = "\x1b[c";

fn with(commands: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("a.ron", list(commands));
    sandbox
}

/// Runs a shell's `script` in a terminal of 40 by 20 cells, each of 8 by 16 pixels, and returns all that it writes.
/// The terminal gives each of `replies` in turn when it is asked for its attributes.
fn in_terminal(sandbox: &Sandbox, script: &str, typed_ahead: &str, replies: &[&str]) -> String {
    let mut master =
        File::from(openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap());
    unlockpt(&master).unwrap();
    tcsetwinsize(&master, Winsize { ws_col: 40, ws_row: 20, ws_xpixel: 320, ws_ypixel: 320 })
        .unwrap();
    let (name, modes) =
        (ptsname(&master, Vec::new()).unwrap(), tcgetattr(&master).unwrap().local_modes);
    // Until the shell has opened its end, reading ours would fail.
    let mut slave = Some(
        rustix::fs::open(&name, OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC, Mode::empty())
            .unwrap(),
    );
    let mut command = Command::new("setsid");
    command.args([
        "--wait",
        "sh",
        "-c",
        &format!("exec <>{} >&0 2>&0; echo ready; read go; {script}", name.to_str().unwrap()),
    ]);
    command
        .current_dir(sandbox.path(""))
        .env_clear()
        .env("PATH", "/usr/bin:/bin")
        .env("TERM", "xterm");
    let _shell = Process::start(command.env("S", env!("CARGO_BIN_EXE_scanband")));

    let (mut written, mut buffer, mut answered) = (Vec::new(), [0; 4096], None);
    // Reading fails once the shell has gone.
    while let Ok(len @ 1..) = master.read(&mut buffer) {
        slave.take();
        written.extend(&buffer[..len]);
        let asked = String::from_utf8_lossy(&written).matches(ASK_ATTRIBUTES).count();
        let input = match answered.replace(asked) {
            None => format!("\n{typed_ahead}"),
            Some(before) => replies.iter().take(asked).skip(before).copied().collect(),
        };
        master.write_all(input.as_bytes()).unwrap();
    }
    assert_eq!(tcgetattr(&master).unwrap().local_modes, modes);
    String::from_utf8(written).unwrap()
}

fn piped(sandbox: &Sandbox, kind: &str) -> String {
    String::from_utf8(success(sandbox.run(&["show", "a.ron", "--terminal", kind]))).unwrap()
}

fn between<'a>(text: &'a str, start: &'a str, end: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(start).skip(1).map(move |it| it.split(end).next().unwrap())
}

fn kitty_image(text: &str) -> Image {
    let chunks = between(text, "\x1b_G", "\x1b")
        .filter(|it| !it.contains("a=q"))
        .map(|it| it.split_once(';').unwrap().1);
    Image::decode(
        &STANDARD
            .decode(String::from_iter(chunks.inspect(|it| assert!(it.len() <= 4096))))
            .unwrap(),
    )
}

/// A slow and plain reader of the sixel images that we write, which are 64 pixels a side here.
fn sixel_pixels(text: &str) -> Vec<[u8; 4]> {
    let (mut pixels, mut palette) = (vec![[0; 4]; 64 * 64], [[0; 4]; 256]);
    let (mut x, mut y, mut color, mut repeat) = (0, 0, 0, 1);
    let mut rest = between(text, "q\"1;1;64;64", "\x1b").next().unwrap();
    while let Some(command) = rest.bytes().next() {
        let len =
            rest[1..].find(|it: char| !it.is_ascii_digit() && it != ';').unwrap_or(rest.len() - 1);
        let numbers = Vec::from_iter(rest[1..=len].split(';').flat_map(str::parse::<usize>));
        rest = &rest[len + 1..];
        match (command, &numbers[..]) {
            (b'#', &[index]) => color = index,
            (b'#', &[index, 2, r, g, b]) => {
                palette[index] = [r, g, b, 100].map(|it| (it * 255 / 100) as u8)
            }
            (b'!', &[count]) => repeat = count,
            (b'$', _) => x = 0,
            (b'-', _) => (x, y) = (0, y + 6),
            _ => {
                for _ in 0..std::mem::replace(&mut repeat, 1) {
                    (0..6)
                        .filter(|bit| (command - b'?') >> bit & 1 == 1)
                        .for_each(|bit| pixels[(y + bit) * 64 + x] = palette[color]);
                    x += 1;
                }
            }
        }
    }
    pixels
}

#[test]
fn each_protocol_has_the_pixels_of_the_png() {
    let sandbox = with(PICTURE);
    let expected = sandbox.render("a.ron", &[]);
    assert_eq!(kitty_image(&piped(&sandbox, "kitty")), expected);
    assert!(sixel_pixels(&piped(&sandbox, "sixel")) == expected.pixels);
    let iterm = piped(&sandbox, "iterm");
    let data = between(&iterm, "\x1b]1337;File=inline=1;", "\x07")
        .next()
        .unwrap()
        .split_once(':')
        .unwrap()
        .1;
    assert_eq!(Image::decode(&STANDARD.decode(data).unwrap()), expected);
    let blocks = piped(&sandbox, "blocks");
    assert_eq!((blocks.lines().count(), blocks.matches('▀').count()), (32, 64 * 32));
    // The rectangle begins in the lower half of a cell.
    assert!(blocks.lines().nth(15).unwrap().contains("\x1b[48;2;0;0;255m"));
}

#[test]
fn a_pipe_gets_nothing_unless_a_protocol_is_named() {
    let sandbox = with(PICTURE);
    let output = sandbox.run(&["show", "a.ron"]);
    assert!(output.stdout.is_empty() && failure(output, 1).contains("--terminal"));
    let named =
        sandbox.command(&["show", "a.ron"]).env("SCANBAND_TERMINAL", "vt52").output().unwrap();
    assert!(failure(named, 1).contains("SCANBAND_TERMINAL is \"vt52\""));
}

#[test]
fn the_best_protocol_that_the_terminal_has_is_used() {
    let sandbox = with(PICTURE);
    for (replies, start) in [
        (&["\x1b[?62;4c", "\x1b_Gi=1;OK\x1b\\\x1b[?62;4c"][..], "\x1b_Ga=T"),
        (&["\x1bP>|iTerm2 3.5\x1b\\\x1b[?62;4c", "\x1b[?62;4c"], "\x1b]1337"),
        (&["\x1b[?62;4c"; 2], "\x1bP0;1;0q"),
        (&["\x1b[?4;6c"; 2], "▀"),
        (&[], "▀"),
    ] {
        let written = in_terminal(&sandbox, "$S show a.ron", "", replies);
        assert!(written.contains(start), "{replies:?}: {written:?}");
    }
}

#[test]
fn in_tmux_an_image_is_passed_through_and_shown_by_placeholders() {
    let replies = [
        "\x1bP>|tmux 3.3a\x1b\\\x1b[?1;2c",
        "\x1b_Gi=1;OK\x1b\\\x1bP>|kitty(0.35.2)\x1b\\\x1b[6;16;8t\x1b[?62c",
    ];
    let written = in_terminal(&with(PICTURE), "$S show a.ron", "", &replies);
    assert_eq!(written.matches("\x1b_G").count(), written.matches("\x1bPtmux;\x1b\x1b_G").count());
    assert!(written.contains("U=1,c=8,r=4") && written.contains("\u{10eeee}\u{30e}"));
    assert_eq!(written.matches('\u{10eeee}').count(), 32);
}

#[test]
fn what_was_typed_ahead_is_left_for_the_shell() {
    let script = "$S show a.ron; read line; echo \"[$line]\"";
    let written = in_terminal(&with(PICTURE), script, "next command\n", &["\x1b[?62;4c"; 2]);
    assert!(written.ends_with("[next command]\r\n"), "{written:?}");
}

#[test]
fn a_large_picture_is_reduced_and_frames_take_each_others_place() {
    let sandbox = with(&format!("{PICTURE} Frame, Clear, Frame"));
    let written =
        in_terminal(&sandbox, "$S show a.ron --scale 10 --terminal iterm", "", &["\x1b[?62c"; 2]);
    assert_eq!(written.matches("width=304px;height=304px").count(), 2);
    assert_eq!(written.matches("\x1b8\x1b[19B\r\r\x1b[19A").count(), 1);
}

#[test]
fn a_watched_file_is_followed_through_an_error() {
    let sandbox = with(PICTURE);
    let mut command = sandbox.command(&["show", "a.ron", "--watch", "--terminal", "blocks"]);
    let _show =
        Process(command.stdout(File::create(sandbox.path("out")).unwrap()).spawn().unwrap());
    let wait_for = |text: &str| {
        eventually(text, || {
            std::fs::read_to_string(sandbox.path("out")).ok().filter(|it| it.contains(text))
        })
    };
    wait_for(";255;0;0m");
    sandbox.write("a.ron", "nonsense");
    wait_for("a.ron:1:");
    sandbox.write("a.ron", list("Background(\"lime\")"));
    wait_for(";0;255;0m");
}

#[test]
fn a_client_prints_its_picture_if_the_user_chooses_the_terminal() {
    let sandbox = with(PICTURE);
    let mut command = sandbox.command(&["send", "a.ron", "--socket", "none"]);
    let output = command
        .env("SCANBAND_VIEW", "terminal")
        .env("SCANBAND_TERMINAL", "kitty")
        .output()
        .unwrap();
    assert_eq!(
        kitty_image(&String::from_utf8(success(output)).unwrap()),
        sandbox.render("a.ron", &[])
    );
}
