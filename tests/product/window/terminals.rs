//! `scanband show` in real terminals.

use std::process::Command;

use super::screen::Screen;
use crate::support::{Sandbox, list};

/// Has a terminal run `scanband show`, and waits until it has all the pixels of a red rectangle.
fn assert_shows(terminal: &str, within: &str) {
    let (screen, sandbox) = (Screen::start(), Sandbox::new());
    sandbox.write("a.ron", list(r#"Color("red"), Rect(min: (3, 5), max: (53, 45))"#));
    sandbox.write("tmux.conf", "set -g allow-passthrough on\nset -g destroy-unattached on");
    let program = env!("CARGO_BIN_EXE_scanband");
    let mut command = Command::new("sh");
    command
        .arg("-c")
        .arg(format!("exec {terminal} {within} sh -c 'sleep 1; {program} show a.ron; sleep 60'"));
    command.current_dir(sandbox.path("")).env("HOME", sandbox.path("")).env_remove("TMUX");
    let window = screen.open(command, "Picture");
    window.wait_for("the rectangle", |shot| shot.count([255, 0, 0, 255]) == 50 * 40);
}

const XTERM: &str = "xterm -ti vt340 -T Picture -e";
const KITTY: &str = "kitty --title Picture";
const TMUX: &str = "tmux -S socket -f tmux.conf new-session";

#[test]
#[ignore = "needs Xvfb, xterm and tmux"]
fn xterm_shows_sixel() {
    assert_shows(XTERM, "");
    assert_shows(XTERM, TMUX);
}

#[test]
#[ignore = "needs Xvfb, kitty and tmux"]
fn kitty_shows_its_own_images() {
    assert_shows(KITTY, "");
    assert_shows(KITTY, TMUX);
}
