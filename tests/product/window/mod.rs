//! Real windows, with real keys and pointers, on an X server that each test starts for itself.

mod demos;
mod gks;
pub(crate) mod screen;
mod server;
mod terminals;
mod viewer;
mod wayland;
mod x11;

use crate::support::{Sandbox, example, failure};

#[test]
fn a_display_that_does_not_answer_is_named() {
    let sandbox = Sandbox::new();
    for args in [&["view", &example("world.ron")][..], &["demo"], &["demo", "algorithms"]] {
        let message = failure(
            sandbox.command(args).env("WAYLAND_DISPLAY", sandbox.path("gone")).output().unwrap(),
            1,
        );
        assert!(
            message.lines().count() == 1 && message.contains("gone\" does not answer"),
            "{message}"
        );
    }
}
