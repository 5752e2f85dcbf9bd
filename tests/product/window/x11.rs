//! X servers that are unusual, or that die.

use super::screen::Screen;
use crate::process::eventually;
use crate::server::wire::Served;
use crate::support::{Sandbox, example, failure};

#[test]
#[ignore = "needs Xvfb, xdotool and xwd"]
fn a_server_that_cannot_show_our_windows_is_refused_with_the_cause() {
    for (flags, cause) in [
        (&["-screen", "0", "800x600x16"][..], "has a colour depth of 16 bits"),
        (&["-screen", "0", "800x600x30"], "has a colour depth of 30 bits"),
        (&["-screen", "0", "800x600x24", "-extension", "RANDR"], "lacks the RANDR extension"),
    ] {
        let (screen, sandbox) = (Screen::with_flags(flags), Sandbox::new());
        for args in [&["view", &example("world.ron")][..], &["serve", "--socket", "s"]] {
            let message = failure(screen.host(&mut sandbox.command(args)).output().unwrap(), 1);
            assert!(message.lines().count() == 1 && message.contains(cause), "{message}");
        }
    }
}

#[test]
#[ignore = "needs Xvfb, xdotool, xwd and xrandr"]
fn with_no_active_output_a_window_is_fitted_to_the_root_window() {
    let (screen, sandbox) = (Screen::with_flags(&["-screen", "0", "1000x800x24"]), Sandbox::new());
    screen.run("xrandr", &["--fb", "1000x800", "--output", "screen", "--off"]).unwrap();
    assert_eq!(screen.run("xrandr", &["--listactivemonitors"]).unwrap(), b"Monitors: 0\n");
    let window = screen.open(sandbox.command(&["view", &example("world.ron")]), "world.ron");
    window.wait_for("a window as wide as the screen", |shot| shot.width == 1000);
}

#[test]
#[ignore = "needs Xvfb, xdotool and xwd"]
fn serve_removes_its_socket_when_the_x_server_dies() {
    for has_window in [false, true] {
        let screen = Screen::start();
        let mut server = Served::start(Sandbox::new(), |command| screen.host(command));
        if has_window {
            assert_eq!(server.greet("title: \"doomed\"").ask("Frame\nSync"), "Synced");
            screen.find("doomed");
        }
        drop(screen);
        let status = eventually("the server to exit", || server.process.0.try_wait().unwrap());
        assert_eq!((status.code(), server.sandbox.names()), (Some(1), vec![]));
    }
}
