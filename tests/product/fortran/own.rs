//! Programs that use what NCAR's do not.

use super::*;
use crate::support::Image;
use crate::vector::readers::tool;
use crate::window::screen::Screen;

#[test]
#[ignore = "needs gfortran"]
fn both_libraries_have_every_routine_in_the_guides_table() {
    let rows =
        include_str!("../../../docs/gks.md").lines().filter_map(|line| line.split('|').nth(2));
    let is_name = |word: &&str| {
        word.len() > 2 && word.starts_with('G') && word.bytes().all(|it| it.is_ascii_uppercase())
    };
    let names: BTreeSet<&str> = rows.flat_map(str::split_whitespace).filter(is_name).collect();
    assert_eq!(names.len(), 220);
    let calls: String =
        names.iter().map(|name| format!("if (iargc() > 0) call {name}\n")).collect();
    let sandbox = Sandbox::new();
    sandbox.write("all.f90", format!("include 'gks.inc'\n{calls}end\n"));
    for ending in ["a", "so"] {
        run(&mut build(&sandbox, &sandbox.path("all.f90"), &[&library(ending)]));
    }
}

#[test]
#[ignore = "needs gfortran"]
fn a_careless_program_is_told_briefly_and_gets_all_its_pages() {
    let sandbox = Sandbox::new();
    let mut program = ours(&sandbox, "careless.f");
    let (_, errors) = run(&mut program);
    let errors: Vec<&str> = errors.lines().collect();
    assert_eq!(errors[0], "GKS error 65 in GSLWSC: the line width -2.5 is not zero or more");
    assert_eq!(errors[1..3], [errors[0], &format!("{} (no more of these are shown)", errors[0])]);
    let starts: Vec<&str> = errors[3..].iter().map(|it| it.split(':').next().unwrap()).collect();
    assert_eq!(starts, ["GKS error 100 in GPL", "GKS error 91 in GCA", "GKS error 2001 in GTX"]);
    assert_eq!(sandbox.names(), ["page-001.png", "page-002.png", "page-003.png", "program"]);
    let last = Image::load(&sandbox.path("page-003.png"));
    assert_eq!((last.count(BLUE), last.count(BLACK), last.at(0, 799)), (160_000, 480_000, BLUE));

    run(program.env("SCANBAND_OUTPUT", "all é.ron").env("SCANBAND_SIZE", "101x51"));
    let smooth = sandbox.render("all é.ron", &["--frame", "2"]);
    assert_eq!(
        (smooth.width, smooth.count(GREEN), smooth.count(BLACK)),
        (101, 25 * 25, 101 * 51 - 26 * 26)
    );
    let (_, errors) =
        run(program.env("SCANBAND_OUTPUT", "one.png").env("SCANBAND_ANTIALIAS", "off"));
    assert!(errors.contains("only the last of 3 pages"), "{errors}");
    let sharp = Image::load(&sandbox.path("one.png"));
    assert_eq!(sharp.count(BLUE) + sharp.count(BLACK), 101 * 51);

    run(program.env("SCANBAND_OUTPUT", "old.pdf"));
    assert!(sandbox.path("old-003.png").exists() && sandbox.path("old.pdf").exists());

    let (_, errors) = run(program.env("SCANBAND_SIZE", "big"));
    assert!(errors.starts_with("GKS error 26 in GOPWK: SCANBAND_SIZE is \"big\""), "{errors}");
}

#[test]
#[ignore = "needs gfortran"]
fn a_programs_own_handler_replaces_ours_in_either_library() {
    for ending in ["a", "so"] {
        let sandbox = Sandbox::new();
        let (printed, errors) =
            run(&mut build(&sandbox, &source("handler.f"), &[&library(ending)]));
        assert_eq!(printed, " 78  7  3 T\n");
        assert_eq!(errors, "GKS error 78 in GSCHH: the character height -1 is not positive\n");
        // One small word on a black page of 800 by 800 pixels.
        let background = Image::load(&sandbox.path("page-001.png")).count(BLACK);
        assert!((639_000..640_000).contains(&background), "{background}");
    }
}

#[test]
#[ignore = "needs gfortran"]
fn a_metafile_is_replayed_item_by_item() {
    let sandbox = Sandbox::new();
    let (printed, errors) = run(&mut ours(&sandbox, "replay.f"));
    assert_eq!((printed.as_str(), errors.as_str()), (" 101   5 mine 200\n 0 0 4 5 2 3\n", ""));
    let pages = ["page-001.png", "page-002.png"].map(|name| Image::load(&sandbox.path(name)));
    assert!(pages[0].count(pages[0].at(0, 0)) < pages[0].pixels.len(), "the page is blank");
    assert!(pages[0] == pages[1] && pages[0] == sandbox.render("metafile-9.ron", &[]));
    assert!(std::fs::read_to_string(sandbox.path("metafile-9.ron")).unwrap().contains("café"));
}

/// Checks a program's output, and returns the labels of the lines on which XGKS's differs.
fn beside_xgks(name: &str, expected: &str) -> Vec<String> {
    let (screen, sandbox) = (Screen::start(), Sandbox::new());
    let (printed, errors) = run(screen.host(&mut ours(&sandbox, name)));
    assert_eq!(printed, expected);
    assert!(!errors.contains("GKS error"), "{errors}");
    let (theirs, _) =
        run(screen.host(&mut build(&sandbox, &source(name), &["-lxgks-gfortran", "-lX11"])));
    assert_eq!(theirs.lines().count(), expected.lines().count());
    let different = theirs.lines().zip(expected.lines()).filter(|(theirs, ours)| theirs != ours);
    different.map(|(_, ours)| ours.split(':').next().unwrap().to_owned()).collect()
}

// docs/fortran.md says why each of these differs.

#[test]
#[ignore = "needs gfortran, XGKS and Xvfb"]
fn error_numbers_are_those_of_xgks() {
    assert_eq!(
        beside_xgks("errors.f", include_str!("programs/errors.txt")),
        ["unknown type", "pattern size", "closing"]
    );
}

#[test]
#[ignore = "needs gfortran, XGKS and Xvfb"]
fn inquiries_answer_as_those_of_xgks_do() {
    assert_eq!(
        beside_xgks("inquiries.f", include_str!("programs/inquiries.txt")),
        ["matrices", "undefined bundle", "colour 5", "changed segment", "sampled", "record"]
    );
}

#[test]
#[ignore = "needs gfortran, Xvfb, xdotool and xwd"]
fn every_class_of_input_comes_from_a_real_user() {
    let (screen, sandbox) = (Screen::start(), Sandbox::new());
    let mut program = ours(&sandbox, "input.f");
    program.env("SCANBAND_SIZE", "400x400");
    let window = screen.open(program, "GKS workstation 1");
    let asked = |color: [u8; 3]| {
        window.wait_for("a prompt", |shot| shot.at(5, 180)[..3] == color);
        window.wait_until_idle();
    };
    asked([0, 0, 0]);
    window.point((100, 300), "click 1");
    asked([255, 0, 0]);
    window.point((200, 200), "click 1");
    asked([0, 255, 0]);
    window.point((320, 40), "click 1");
    asked([0, 0, 255]);
    window.point((200, 390), "mousedown 1");
    window.point((399, 100), "mouseup 1");
    asked([255, 255, 0]);
    window.point((40, 40), "mousedown 1");
    window.point((80, 80), "mouseup 1");
    asked([0, 255, 255]);
    ["o", "k", "Return"].into_iter().for_each(|key| window.key(key));
    asked([255, 0, 255]);
    window.key("Escape");
    let expected =
        [" 1 1  2.5  2.5", "  1 12 34", " 1 2", " 1  5.0", " 1 1 2  2.0  8.0", " 1 6 ok", " 0"];
    assert_eq!(window.assert_exits_quietly().lines().collect::<Vec<_>>(), expected);
}

#[test]
#[ignore = "needs gfortran"]
fn with_no_display_a_window_is_one_clear_error() {
    let sandbox = Sandbox::new();
    let (_, errors) = run(&mut ours(&sandbox, "input.f"));
    let first = errors.lines().next().unwrap();
    assert!(
        first.contains("26 in GOPWK") && first.contains("no display") && first.contains("type 1"),
        "{first}"
    );
}

#[test]
#[ignore = "needs gfortran"]
fn a_program_that_traps_floating_point_exceptions_meets_none_of_ours() {
    let (sandbox, flags) = (Sandbox::new(), [&library("a"), "-ffpe-trap=invalid,zero,overflow"]);
    let (printed, errors) = run(&mut build(&sandbox, &source("traps.f"), &flags));
    assert_eq!((&*printed, &*errors), (" F F F\n T T T\n", ""));
    assert_eq!(sandbox.names(), ["page-001.png", "page-002.png", "program"]);
}

#[test]
#[ignore = "needs gfortran, poppler and qpdf"]
fn a_run_gives_one_pdf_however_it_ends() {
    let sandbox = Sandbox::new();
    let mut program = ours(&sandbox, "reopened.f");
    let cases: [(_, _, &[&str]); 5] = [
        ("pdf", "", &["page.pdf"]),
        ("PDF", "a.png", &["a.pdf"]),
        ("pdf", "a%01d.pdf", &["a1.pdf", "a2.pdf", "a3.pdf"]),
        ("svg", "a.svg", &["a-001.svg", "a-002.svg", "a-003.svg"]),
        ("", "a.pdf", &["a-001.png", "a-002.png", "a-003.png", "a.pdf"]),
    ];
    let labels = |name: &str| {
        tool(&sandbox, &format!("qpdf --check {name}"));
        tool(&sandbox, &format!("pdftotext -raw {name} -"))
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
    };
    for (format, output, names) in cases {
        assert_eq!(
            run(program.env("SCANBAND_FORMAT", format).env("SCANBAND_OUTPUT", output)).1,
            ""
        );
        assert_eq!(sandbox.names(), [names, &["program"]].concat());
        for name in names {
            assert!(!["a.pdf", "page.pdf"].contains(name) || labels(name) == "ONE TWO THREE");
            std::fs::remove_file(sandbox.path(name)).unwrap();
        }
    }
    assert!(!program.arg("crash").output().unwrap().status.success());
    assert_eq!(labels("a.pdf"), "ONE TWO");
    let errors = program.env("SCANBAND_FORMAT", "gif").output().unwrap().stderr;
    assert!(String::from_utf8_lossy(&errors).contains("SCANBAND_FORMAT is \"gif\""));
}
