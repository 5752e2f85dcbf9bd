//! The server's windows.

use super::screen::Screen;
use crate::process::{eventually, example_program};
use crate::server::wire::{DISC, SQUARE, Served, Wire, rendered};
use crate::support::{Sandbox, example, list, success};

fn serve(screen: &Screen) -> Served {
    Served::start(Sandbox::new(), |command| screen.host(command))
}

/// The next reply that is not about the pointer's moving.
pub(super) fn next_input(wire: &mut Wire) -> String {
    std::iter::repeat_with(|| wire.reply()).find(|it| !it.starts_with("Input(Pointer")).unwrap()
}

#[test]
#[ignore = "needs Xvfb, xdotool and xwd"]
fn each_client_has_a_window_which_outlives_it() {
    let screen = Screen::start();
    let server = serve(&screen);
    let mut first = server.greet("title: \"first µ $(x)\"");
    first.write(format!("{DISC}\nFrame\n"));
    assert_eq!(first.finish(), "");
    let first = screen.find(r"first .* \$\(x\)");
    first.move_to(200, 0);

    let mut wire = server.greet("title: \"second\"");
    wire.write(format!("{SQUARE}\nBeginSegment(1)\n{DISC}\nEndSegment\nFrame\n"));
    let second = screen.find("second");
    for shift in [0, 7, 30, 3] {
        wire.write(format!("SegmentTransform(1, (1, 0, 0, 1, {shift}, 0))\nFrame\n"));
        second.wait_until_shows(
            &rendered(&format!("{SQUARE} Transform(1, 0, 0, 1, {shift}, 0), {DISC}")),
            (0, 0),
        );
    }
    first.wait_until_shows(&rendered(DISC), (0, 0));

    first.resize(300, 200);
    server.sandbox.write("disc.ron", list(DISC));
    first.wait_until_shows(&server.sandbox.render("disc.ron", &["--size", "300x200"]), (0, 0));

    first.key("Escape");
    screen.wait_until_gone("first");
    assert_eq!(wire.ask("Close\nSync"), "Synced");
    screen.wait_until_gone("second");
    server.assert_serves();
}

#[test]
#[ignore = "needs Xvfb, xdotool and xwd"]
fn input_goes_to_those_who_ask_in_picture_coordinates() {
    let screen = Screen::start();
    let server = serve(&screen);
    let mut wire = server.greet("surface: \"ears\", events: true");
    let mut deaf = server.greet("surface: \"ears\"");
    wire.write("Frame\n");
    assert_eq!(next_input(&mut wire), "Input(Resized(size: (64, 64), zoom: 1.0))");
    let window = screen.find("ears");
    window.resize(356, 256);
    assert_eq!(next_input(&mut wire), "Input(Resized(size: (356, 256), zoom: 4.0))");

    window.point((90, 80), "");
    assert_eq!(wire.reply(), "Input(Pointer(at: (10.0, 20.0)))");
    window.point((90, 80), "click 4 click 6 click 5 click 7 click 3");
    window.key("a");
    window.key("Escape");
    window.point((90, 80), "keydown shift keydown b keyup shift keyup b");
    for expected in [
        "Wheel(notches: 1.0, at: (10.0, 20.0))",
        "Wheel(notches: -1.0, at: (10.0, 20.0))",
        "Pressed(button: Right, at: (10.0, 20.0))",
        "Released(button: Right, at: (10.0, 20.0))",
        "KeyPressed(key: Character('a'))",
        "Text(character: 'a')",
        "KeyReleased(key: Character('a'))",
        "KeyPressed(key: Escape)",
        "KeyReleased(key: Escape)",
        "KeyPressed(key: Shift)",
        "KeyPressed(key: Character('B'))",
        "Text(character: 'B')",
        "KeyReleased(key: Shift)",
        "KeyReleased(key: Character('B'))",
    ] {
        assert_eq!(next_input(&mut wire), format!("Input({expected})"));
    }
    assert_eq!(deaf.ask("Close\nSync"), "Synced");
    assert_eq!(next_input(&mut wire), "Input(Closed)");
}

#[test]
#[ignore = "needs Xvfb, xdotool and xwd"]
fn a_client_resizes_and_names_its_window_and_hears_the_pointer_cross_its_edge() {
    let screen = Screen::with_scale(2);
    let server = serve(&screen);
    let mut wire = server.connect();
    wire.ask("Hello(version: 3, size: (32, 32), events: true)");
    wire.write(format!("Title(\"first\")\n{DISC}\nFrame\n"));
    assert_eq!(next_input(&mut wire), "Input(Resized(size: (64, 64), zoom: 2.0, scale: 2.0))");
    let window = screen.find("first");

    wire.write("Title(\"second\")\nResize(size: (100, 70), window: true)\nFrame\n");
    assert_eq!(next_input(&mut wire), "Input(Resized(size: (100, 70), zoom: 1.0, scale: 2.0))");
    screen.find("second").wait_until_shows(&rendered(DISC), (0, 0));

    window.point((9, 9), "");
    assert_eq!(next_input(&mut wire), "Input(Entered)");
    window.point((200, 9), "");
    assert_eq!(next_input(&mut wire), "Input(Exited)");
}

#[test]
#[ignore = "needs Xvfb, xdotool and xwd"]
fn send_starts_a_server_which_exits_with_its_last_window() {
    let (screen, sandbox, world) = (Screen::start(), Sandbox::new(), example("world.ron"));
    success(
        screen.host(&mut sandbox.command(&["send", &world, "--socket", "s"])).output().unwrap(),
    );
    let window = screen.find("world.ron");
    window.wait_until_shows(&sandbox.render(&world, &[]), (0, 0));
    // Longer than an idle server stays.
    std::thread::sleep(std::time::Duration::from_secs(3));
    assert_eq!(sandbox.names(), ["s"]);
    window.key("Escape");
    eventually("the server to exit", || sandbox.names().is_empty().then_some(()));
}

#[test]
#[ignore = "needs Xvfb, xdotool and xwd"]
fn a_program_opens_windows_with_nothing_installed() {
    let (screen, mut program) = (Screen::start(), example_program("two_windows"));
    program.env("PATH", "");
    let pad = screen.open(program, "Draw here");
    let mirror = screen.find("Kaleidoscope");
    mirror.move_to(500, 0);
    pad.point((100, 50), "mousedown 1 mousemove_relative 60 0 mouseup 1");
    pad.wait_for("the stroke", |shot| shot.at(130, 50) != shot.at(130, 90));
    mirror.wait_for("its reflection", |shot| shot.at(270, 350) != shot.at(0, 0));
    pad.key("Escape");
    pad.assert_exits_quietly();
}
