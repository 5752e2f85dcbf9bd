//! Windows on Wayland, under a Weston that each test starts for itself.

use std::os::unix::net::UnixStream;
use std::process::{Command, Stdio};

use super::screen::Screen;
use super::server::next_input;
use crate::process::{Process, eventually};
use crate::server::wire::Served;
use crate::support::Sandbox;

const TEAL: [u8; 4] = [0, 128, 128, 255];

/// A compositor with one output of 1024 by 640 pixels.
struct Weston {
    _process: Process,
    folder: Sandbox,
}

impl Weston {
    /// Headless, or in a window of `host`, which then gives it a keyboard and shows its output.
    fn start(host: Option<&Screen>) -> Self {
        let (folder, mut command) = (Sandbox::new(), Command::new("weston"));
        let backend = host.map_or("headless-backend.so", |screen| {
            screen.host(&mut command);
            "x11-backend.so"
        });
        command.args(["--backend", backend, "--use-pixman", "--width=1024", "--height=640"]);
        command.args(["--socket=wayland", "--no-config", "--idle-time=0"]);
        command.env("XDG_RUNTIME_DIR", folder.path("")).stdout(Stdio::null()).stderr(Stdio::null());
        let weston = Self { _process: Process(command.spawn().expect("weston")), folder };
        eventually("Weston's socket", || UnixStream::connect(weston.folder.path("wayland")).ok());
        weston
    }

    fn host<'a>(&self, command: &'a mut Command) -> &'a mut Command {
        command.env("XDG_RUNTIME_DIR", self.folder.path("")).env("WAYLAND_DISPLAY", "wayland")
    }
}

#[test]
#[ignore = "needs Weston"]
fn a_huge_window_is_fitted_to_a_headless_output() {
    let weston = Weston::start(None);
    let server = Served::start(Sandbox::new(), |command| weston.host(command));
    let mut wire = server.connect();
    assert!(wire.ask("Hello(version: 1, size: (9000, 6000), events: true)").starts_with("Welcome"));
    wire.write("Frame\n");
    let resized = next_input(&mut wire);
    let sides = resized.split(|it: char| !it.is_ascii_digit()).filter_map(|it| it.parse().ok());
    assert!(matches!(sides.collect::<Vec<u64>>()[..], [840, 560, ..]), "{resized}");
    assert_eq!(wire.ask("Frame\nSync"), "Synced");
}

#[test]
#[ignore = "needs Weston"]
fn the_viewer_survives_a_list_whose_window_would_take_gigabytes() {
    let (weston, sandbox) = (Weston::start(None), Sandbox::new());
    sandbox.write("a.ron", "(version: 1, size: (30000, 20000), commands: [])");
    let mut command = sandbox.command(&["view", "a.ron"]);
    let trace = std::fs::File::create(sandbox.path("trace")).unwrap();
    let mut viewer = Process(
        weston.host(&mut command).env("WAYLAND_DEBUG", "client").stderr(trace).spawn().unwrap(),
    );
    eventually("a fitted buffer", || {
        assert_eq!(viewer.0.try_wait().unwrap(), None);
        let trace = std::fs::read_to_string(sandbox.path("trace")).unwrap();
        trace.lines().any(|it| it.contains("create_buffer") && it.contains(", 560, ")).then_some(())
    });
}

#[test]
#[ignore = "needs Weston, Xvfb, xdotool and xwd"]
fn the_viewer_shows_a_list_and_fits_a_huge_one_to_the_screen() {
    // The second square has a tenth of the width of its list, and so at most that of the screen.
    for (size, side, shown) in [((700, 300), 40, 40..=40), ((30_000, 9000), 3000, 70..=102)] {
        let (screen, sandbox) = (Screen::start(), Sandbox::new());
        let weston = Weston::start(Some(&screen));
        let (x, y) = (size.0 / 2, size.1 / 2);
        let square =
            format!("Color(\"teal\"), Rect(min: ({x}, {y}), max: ({}, {}))", x + side, y + side);
        sandbox.write("a.ron", format!("(version: 1, size: {size:?}, commands: [{square}])"));
        let mut viewer = Process::start(weston.host(&mut sandbox.command(&["view", "a.ron"])));
        screen.find_class("weston").wait_for("the square", |shot| {
            assert_eq!(viewer.0.try_wait().unwrap(), None);
            shown.contains(&shot.count(TEAL).isqrt())
        });
    }
}

#[test]
#[ignore = "needs Weston, Xvfb, xdotool and xwd"]
fn keys_come_up_when_the_focus_is_lost() {
    let screen = Screen::start();
    let weston = Weston::start(Some(&screen));
    let server = Served::start(Sandbox::new(), |command| weston.host(command));
    let mut wire = server.greet("background: \"teal\", events: true");
    wire.write("Frame\n");
    assert!(next_input(&mut wire).starts_with("Input(Resized"));
    screen.find_class("weston").wait_for("the window", |shot| shot.count(TEAL) > 0);

    // Shift is held because it does not repeat.
    screen.find_class("weston").hold("shift");
    assert_eq!(next_input(&mut wire), "Input(KeyPressed(key: Shift))");
    assert_eq!(server.greet("").ask("Frame\nSync"), "Synced");
    let mut inputs = std::iter::repeat_with(|| next_input(&mut wire));
    assert_eq!(
        inputs.find(|it| !it.contains("Pressed")).unwrap(),
        "Input(KeyReleased(key: Shift))"
    );
}
