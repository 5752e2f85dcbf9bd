//! Real windows, on an X server that each test starts for itself.

mod screen;

use crate::support::{Sandbox, example, failure, list};
use screen::Screen;

#[test]
#[ignore = "needs Xvfb, xdotool and xwd"]
fn the_window_equals_the_png_also_after_a_resize() {
    let (screen, sandbox, world) = (Screen::start(), Sandbox::new(), example("world.ron"));
    let window = screen.open(sandbox.command(&["view", &world]), "world.ron");
    window.wait_until_shows(&sandbox.render(&world, &[]));
    window.resize(500, 400);
    window.wait_until_shows(&sandbox.render(&world, &["--size", "500x400"]));
    window.key("Escape");
    window.assert_exits_quietly();
}

#[test]
#[ignore = "needs Xvfb, xdotool and xwd"]
fn a_stale_wayland_display_falls_back_to_x() {
    let (screen, sandbox) = (Screen::start(), Sandbox::new());
    sandbox.write("a.ron", list("Color(\"teal\"), Disc(center: (30, 30), radius: 20)"));
    let flags = ["--scale", "4", "--region", "10,20,200,100"];
    let mut view = sandbox.command(&[&["view", "a.ron"][..], &flags].concat());
    view.env("WAYLAND_DISPLAY", sandbox.path("gone"));
    screen.open(view, "a.ron").wait_until_shows(&sandbox.render("a.ron", &flags));
}

#[test]
fn a_display_that_does_not_answer_is_named() {
    let sandbox = Sandbox::new();
    let mut view = sandbox.command(&["view", &example("world.ron")]);
    let message = failure(view.env("WAYLAND_DISPLAY", sandbox.path("gone")).output().unwrap(), 1);
    assert!(
        message.lines().count() == 1 && message.contains("gone\" does not answer"),
        "{message}"
    );
}
