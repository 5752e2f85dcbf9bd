use super::screen::Screen;
use crate::process::eventually;
use crate::support::{Image, Sandbox, endless_frame, example};

const TEAL: [u8; 4] = [0, 128, 128, 255];
const ALARM: [u8; 4] = [0x8c, 0x22, 0x28, 255];

/// A teal square in segment 7, after `before`.
fn square(before: &str, x: u32) -> String {
    let rect = format!("Rect(min: ({x}, 100), max: ({}, 140))", x + 40);
    format!(
        "DisplayList(version: 1, size: (700, 300), commands: [{before} Color(\"teal\"), BeginSegment(7), {rect}, EndSegment])"
    )
}

/// The top left corner of the teal pixels, and their number.
fn teal(image: &Image) -> Option<((usize, usize), usize)> {
    let first = image.pixels.iter().position(|&pixel| pixel == TEAL)?;
    Some(((first % image.width, first / image.width), image.count(TEAL)))
}

#[test]
#[ignore = "needs Xvfb, xdotool and xwd"]
fn the_window_equals_the_png_also_after_a_resize() {
    let (screen, sandbox, world) = (Screen::start(), Sandbox::new(), example("world.ron"));
    let window = screen.open(sandbox.command(&["view", &world]), "world.ron");
    window.wait_until_shows(&sandbox.render(&world, &[]), (0, 0));
    window.wait_until_idle();
    window.key("h");
    window.resize(640, 330);
    window.wait_until_shows(&sandbox.render(&world, &["--scale", "0.5"]), (0, 0));
    window.key("Escape");
    window.assert_exits_quietly();
}

#[test]
#[ignore = "needs Xvfb, xdotool and xwd"]
fn a_dense_screen_gets_more_pixels_and_a_stale_wayland_display_falls_back_to_x() {
    let (screen, sandbox, gallery) =
        (Screen::with_scale(2), Sandbox::new(), example("gallery.ron"));
    let mut view = sandbox.command(&["view", &gallery, "--region", "20,70,700,300"]);
    view.env("WAYLAND_DISPLAY", sandbox.path("gone"));
    let expected = sandbox.render(&gallery, &["--scale", "2", "--region", "40,140,1400,600"]);
    // The picture is shifted, not cropped, so its curves are rounded a little differently.
    screen.open(view, "gallery.ron").wait_for("the doubled picture", |shot| {
        let same = |shown: Image| {
            shown.pixels.iter().zip(&expected.pixels).filter(|(a, b)| a == b).count()
        };
        shot.width == 1400 && shot.crop((0, 0), (1400, 600)).map(same) > Some(1400 * 600 * 99 / 100)
    });
}

#[test]
#[ignore = "needs Xvfb, xdotool and xwd"]
fn the_pointer_pans_zooms_and_picks_and_the_keys_fit_and_save() {
    let (screen, sandbox) = (Screen::start(), Sandbox::new());
    sandbox.write("a.ron", square("", 100));
    sandbox.write("a-1.png", "precious");
    let window = screen.open(sandbox.command(&["view", "a.ron"]), "a.ron");
    let shows = |what: &str, expected| window.wait_for(what, |shot| teal(shot) == expected);
    shows("the square", Some(((100, 100), 1600)));

    window.point((300, 200), "mousedown 1");
    window.point((350, 180), "mouseup 1");
    shows("a pan", Some(((150, 80), 1600)));
    window.point((150, 80), "click 4");
    window.wait_for("a zoom about the corner", |shot| {
        teal(shot).is_some_and(|(at, count)| at == (150, 80) && count == 2500)
    });
    window.point((160, 90), "click 1");
    shows("the picked segment, highlighted", None);
    window.point((600, 250), "click 1");
    window.key("f");
    shows("the fitted picture", Some(((100, 100), 1600)));

    // With no pause, so that the later keys come during a save.
    window.key("s p v");
    let saved = |name| eventually(name, || std::fs::read(sandbox.path(name)).ok());
    assert_eq!(Image::decode(&saved("a-2.png")), sandbox.render("a.ron", &[]));
    assert_eq!(saved("a-1.png"), b"precious");
    assert!(saved("a-1.pdf").starts_with(b"%PDF-") && saved("a-1.svg").starts_with(b"<svg "));
}

#[test]
#[ignore = "needs Xvfb, xdotool and xwd"]
fn frames_step_and_play_and_the_file_is_followed() {
    let (screen, sandbox) = (Screen::start(), Sandbox::new());
    sandbox.write("a.ron", square("Frame,", 100));
    let window = screen.open(sandbox.command(&["view", "a.ron"]), "a.ron");
    let shows = |what: &str, x: Option<usize>, error: bool| {
        window.wait_for(what, |shot| {
            teal(shot).map(|it| it.0.0) == x && (shot.count(ALARM) > 1000) == error
        });
    };
    shows("the last frame", Some(100), false);
    window.key("Left");
    shows("the first frame", None, false);
    window.key("space");
    shows("the second frame, playing", Some(100), false);
    shows("the first frame, playing", None, false);
    window.key("End");
    window.wait_until_idle();

    sandbox.write("a.ron", square("Frame, Frame,", 200));
    shows("the new list", Some(200), false);
    sandbox.write("a.ron", square("Fram,", 300));
    shows("an error over the last good picture", Some(200), true);
    sandbox.write("a.ron", square("", 400));
    shows("the mended list", Some(400), false);
}

#[test]
#[ignore = "needs Xvfb, xdotool and xwd"]
fn during_a_slow_frame_the_old_picture_pans_and_zooms_and_escape_closes() {
    let (screen, sandbox) = (Screen::start(), Sandbox::new());
    sandbox.write(
        "a.ron",
        square("", 100).replace("EndSegment", &format!("EndSegment, Frame, {}", endless_frame())),
    );
    let window = screen.open(sandbox.command(&["view", "a.ron", "--frame", "1"]), "a.ron");
    let shows = |what: &str, expected| window.wait_for(what, |shot| teal(shot) == Some(expected));
    shows("the first frame", ((100, 100), 1600));
    window.key("Right");
    window.process().wait_until_busy();
    window.point((300, 200), "mousedown 1");
    window.point((350, 180), "mouseup 1");
    shows("the first frame, panned", ((150, 80), 1600));
    window.point((150, 80), "click 4");
    shows("the first frame, zoomed", ((150, 80), 2500));
    window.process().wait_until_busy();
    window.key("Escape");
    window.assert_exits_quietly();
}

#[test]
#[ignore = "needs Xvfb, xdotool and xwd"]
fn a_view_that_is_over_the_limit_gets_a_banner_and_the_viewer_goes_on() {
    let (screen, sandbox) = (Screen::start(), Sandbox::new());
    // The dashes are drawn as a solid line until a zoom makes them large enough to be told apart.
    let zigzag: String =
        (0..6000).map(|step| format!("({}, {}),", 600 * (step % 2), 200 + step % 90)).collect();
    let dashes = format!("LineWidth(2), Cap(Round), Dash([0.09, 0.09]), Polyline([{zigzag}]),");
    sandbox.write("a.ron", square(&dashes, 100));
    let window = screen.open(sandbox.command(&["view", "a.ron"]), "a.ron");
    window.wait_for("the square", |shot| teal(shot).is_some());
    window.point((100, 140), "click 4 click 4");
    window.wait_for("the banner, over the old picture", |shot| {
        shot.count(ALARM) > 1000 && teal(shot).is_some()
    });
    window.key("f");
    window.wait_for("the first view again", |shot| {
        shot.count(ALARM) == 0 && teal(shot) == Some(((100, 100), 1600))
    });
    window.key("Escape");
    window.assert_exits_quietly();
}
