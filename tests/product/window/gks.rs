//! The GKS examples, in their windows.

use super::screen::Screen;
use crate::process::example_program;

const WHITE: [u8; 4] = [255; 4];
const BLUE: [u8; 4] = [60, 130, 220, 255];
const RED: [u8; 4] = [230, 90, 70, 255];
const ECHO: [u8; 4] = [20, 100, 220, 255];

#[test]
#[ignore = "needs Xvfb, xdotool and xwd"]
fn the_editor_draws_with_rubber_bands_and_picks_and_drags() {
    let screen = Screen::start();
    let window = screen.open(example_program("gks_editor"), "GKS editor");
    let shows = |(x, y), color| window.wait_for("a colour", |shot| shot.at(x, y) == color);
    // Input that comes before it is asked for is lost, as the standard has it.
    let step = |at, action| {
        window.wait_until_idle();
        window.point(at, action);
    };
    let choose = |row: u32| {
        step((760, 28 * row + 14), "click 1");
        shows((790, 28 * row as usize + 14), ECHO);
    };
    shows((790, 14), ECHO);
    step((100, 100), "mousedown 1");
    step((300, 200), "");
    let band = window.wait_for("the rubber band", |shot| shot.at(200, 200)[0] < 200);
    assert_eq!(band.at(200, 150), WHITE);
    step((300, 200), "mouseup 1");
    assert_eq!(shows((200, 150), BLUE).count(BLUE), 200 * 100);

    choose(1);
    step((100, 400), "mousedown 1");
    step((500, 400), "mouseup 1");
    shows((300, 400), RED);

    choose(4);
    window.point((150, 150), "mousedown 1");
    window.wait_for("the highlight", |shot| shot.at(200, 120) != BLUE);
    window.point((350, 170), "");
    shows((120, 120), WHITE);
    window.point((350, 170), "mouseup 1");
    window.wait_for("the box in its new place", |shot| {
        [(300, 120), (499, 219)].map(|(x, y)| shot.at(x, y)) == [BLUE; 2]
    });

    window.resize(1600, 1200);
    window.wait_for("all of it, twice the size", |shot| {
        shot.width == 1600 && shot.at(990, 430) == BLUE && shot.at(600, 800) == RED
    });
    step((1520, 2 * (5 * 28 + 14)), "click 1");
    step((600, 803), "click 1");
    assert_eq!(shows((400, 800), WHITE).at(990, 430), BLUE);
    step((1520, 2 * (6 * 28 + 14)), "click 1");
    window.assert_exits_quietly();
}

#[test]
#[ignore = "needs Xvfb, xdotool and xwd"]
fn the_animation_moves_until_it_is_clicked() {
    let screen = Screen::start();
    let window = screen.open(example_program("gks_animation"), "Orrery");
    let planet =
        |shot: &crate::support::Image| shot.pixels.iter().position(|&it| it == [30, 144, 255, 255]);
    let first = planet(&window.wait_for("a planet", |shot| planet(shot).is_some()));
    window.wait_for("it to move", |shot| planet(shot).is_some_and(|now| Some(now) != first));
    window.point((9, 9), "click 1");
    window.assert_exits_quietly();
}
