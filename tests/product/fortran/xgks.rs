//! Programs in XGKS's C binding, beside XGKS itself.

use std::process::Stdio;

use super::*;
use crate::support::Image;
use crate::window::screen::Screen;

const THEIR_HEADER: &str = "/usr/include/xgks.h";

fn with_our_header(sandbox: &Sandbox, source: &Path, ending: &str) -> Command {
    build(sandbox, source, &["-I.", &format!("-I{}", header("xgks").display()), &library(ending)])
}

#[test]
#[ignore = "needs gfortran, XGKS and Xvfb"]
fn a_program_answers_as_with_xgks_and_draws_by_either_header() {
    let (screen, program) = (Screen::start(), source("xgks.c"));
    let expected =
        run(screen.host(&mut build(&Sandbox::new(), &program, &["-lX11", "-lxgks-gfortran"]))).0;
    assert_eq!(expected, "error 78 1\nreturns 78\n1 10 1 1\n");
    for (is_our_header, ending) in [(true, "a"), (true, "so"), (false, "so")] {
        let sandbox = Sandbox::new();
        let mut command = match is_our_header {
            true => with_our_header(&sandbox, &program, ending),
            false => build(&sandbox, &program, &[&library(ending)]),
        };
        assert_eq!(run(&mut command), (expected.clone(), String::new()));
        let page = Image::load(&sandbox.path("page-001.png"));
        // The box is 0.4 of 1,024 pixels a side, and the dot 40 pixels wide.
        assert!(page.count([255, 128, 0, 255]).abs_diff(410 * 410) < 1000);
        assert!(page.count(RED).abs_diff(1257) < 40, "{}", page.count(RED));
    }
}

#[test]
#[ignore = "needs gfortran and XGKS"]
fn the_types_are_laid_out_as_xgks_has_them() {
    let [ours, theirs] = layouts([&header("xgks/xgks.h"), Path::new(THEIR_HEADER)], &["GKS_H"]);
    assert!(ours.lines().count() > 250, "{}", ours.lines().count());
    assert_eq!(ours, theirs);
}

#[test]
#[ignore = "needs gfortran, XGKS, Xvfb, xdotool and xwd"]
fn the_tower_of_hanoi_moves_and_leaves_no_trace() {
    let (screen, sandbox) = (Screen::start(), Sandbox::new());
    let source = Path::new("/usr/share/doc/libxgks-dev/examples/hanoi.c");
    // Debian leaves out the header that has these.
    sandbox.write("demo.h", "enum { BLACK, WHITE, RED, GREEN, BLUE, YELLOW, CYAN, VIOLET, SILVER, BEIGE, DARKGREEN };\n#define WaitForBreak(id) getchar()\n");
    let mut program = with_our_header(&sandbox, source, "so");
    program.stdin(Stdio::piped());
    let window = screen.open(program, "GKS workstation 1");
    // The largest disc is on the middle peg, and the first is bare.
    window.wait_for("the tower", |shot| {
        shot.at(580, 880) == [255, 255, 0, 255]
            && shot.crop((200, 400), (250, 520)).is_some_and(|it| it.count(BLACK) == 250 * 520)
    });
}
