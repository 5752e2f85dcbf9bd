//! Programs that were written for other vendors' GKS.

use super::*;
use crate::support::Image;
use crate::window::screen::Screen;

/// A program from `programs/vendors`, and the folder that it runs in.
struct Program(Command, Sandbox);

impl Program {
    fn new(name: &str) -> Self {
        let sandbox = Sandbox::new();
        let mut command = ours(&sandbox, &format!("vendors/{name}.f"));
        command.env("SCANBAND_ANTIALIAS", "off");
        Self(command, sandbox)
    }

    /// What it prints, and its errors.
    fn run(&mut self, dialect: &str) -> (String, String) {
        run(self.0.env("SCANBAND_DIALECT", dialect))
    }

    /// Its first page, from a run with no errors.
    fn page(&mut self, dialect: &str) -> Image {
        assert_eq!(self.run(dialect).1, "", "{dialect}");
        Image::load(&self.1.path("page-001.png"))
    }
}

#[test]
#[ignore = "needs gfortran"]
fn an_error_names_the_dialects_that_mend_it() {
    for (name, error, dialects) in [
        ("type-zero", "22 in GOPWK", "gr or dec"),
        ("type-clash", "26 in GOPWK", "gr or dec"),
        ("vendor-font", "76 in GSTXR", "gr, ral, gksgral or dec"),
        ("style-zero", "84 in GSFAR", "xgks, gr, ral, gksgral or dec"),
    ] {
        let mut program = Program::new(name);
        let errors = program.run("").1;
        let first = errors.lines().next().unwrap();
        assert!(first.starts_with(&format!("GKS error {error}")), "{first}");
        assert!(first.ends_with(&format!("set SCANBAND_DIALECT to {dialects}")), "{first}");
        assert!(errors.lines().last().unwrap().starts_with("GKS: the program drew nothing"));
        for dialect in dialects.replace(" or", ",").split(", ").filter(|&it| it != "xgks") {
            let errors = program.run(dialect).1;
            assert!(!errors.contains("error"), "{name} as {dialect}: {errors}");
        }
    }
}

#[test]
#[ignore = "needs gfortran"]
fn a_terminal_gives_pages_when_there_is_no_display() {
    let mut program = Program::new("type-zero");
    assert_eq!(program.page("GLI").count(BLACK), 640);
    program.0.env("SCANBAND_TYPES", "7=wiss, 0=svg");
    assert_eq!(program.run("").1, "");
    assert_eq!(program.1.names(), ["page-001.png", "page-001.svg", "program"]);
    program.0.env("SCANBAND_TYPES", "0=paper");
    assert!(program.run("").1.starts_with("GKS error 26 in GOPWK: SCANBAND_TYPES has \"0=paper\""));
    assert!(
        program.run("ibm").1.contains("\"ibm\": it must be ncar, xgks, gr, ral, gksgral or dec")
    );
}

#[test]
#[ignore = "needs gfortran, Xvfb, xdotool and xwd"]
fn a_terminal_is_a_window_when_there_is_a_display() {
    let (screen, mut program) = (Screen::start(), Program::new("echo-area"));
    screen.host(&mut program.0);
    let errors = program.run("").1;
    assert!(errors.starts_with("GKS error 145") && errors.contains("DIALECT to xgks"), "{errors}");
    assert!(!program.run("xgks").1.contains("error"));
    assert_eq!(program.1.names(), ["program"]);
}

#[test]
#[ignore = "needs gfortran"]
fn first_values_and_predefined_tables_are_the_vendors() {
    let mut triangle = Program::new("bundled-at-first");
    assert_eq!(triangle.page("").at(400, 500), BLACK, "hollow, on a black page");
    assert_eq!(triangle.page("dec").at(400, 500), WHITE);
    assert_eq!(triangle.page("ral").at(400, 500), BLACK);

    // Dashes of 16 and gaps of 5, in colour 40.
    let ink = Program::new("vendor-tables").page("gr").count([223, 159, 32, 255]);
    assert!((470..510).contains(&ink), "{ink}");

    let pie = Program::new("vendor-gdp").page("ral");
    assert_eq!([pie.at(400, 300), pie.at(500, 399), pie.at(500, 300)], [BLACK, BLACK, WHITE]);

    let printed = Program::new("font-pitch").run("xgks").0;
    let pitch: f64 = printed.split_whitespace().nth(1).unwrap().parse().unwrap();
    assert!((pitch - 0.65).abs() < 0.01, "{pitch}");
}

#[test]
#[ignore = "needs gfortran"]
fn a_choice_without_labels_leaves_the_page_in_view() {
    let printed = Program::new("function-keys").run("xgks").0;
    assert_eq!(Vec::from_iter(printed.split_whitespace()), ["1000", "96"]);
}

#[test]
#[ignore = "needs gfortran"]
fn a_metafile_is_written_to_the_file_on_its_unit_and_read_from_there() {
    for libraries in [&[&*library("so")][..], &[&library("a"), "-static-libgfortran"]] {
        let sandbox = Sandbox::new();
        let mut command = build(&sandbox, &source("vendors/metafile-unit.f"), libraries);
        command.env("SCANBAND_ANTIALIAS", "off");
        let mut program = Program(command, sandbox);
        assert_eq!(program.page("ral").count(BLACK), 640);
        assert_eq!(program.1.names(), ["chart.meta", "page-001.png", "program"]);
    }
}

#[test]
#[ignore = "needs gfortran"]
fn gr_has_its_colors_and_no_two_patterns_alike() {
    let mut program = Program::new("swatches");
    assert_eq!(
        program.run("gr").1,
        "GKS: the patterns of gr are replaced by others of like density\n"
    );
    let page = Image::load(&program.1.path("page-001.png"));
    assert_eq!(
        [20, 60, 100, 140].map(|x| page.at(x, 20)),
        [[110, 106, 195, 255], [255, 153, 0, 255], [92, 92, 92, 255], [255, 145, 145, 255]]
    );
    // The boxes are five tiles wide, so each has its pattern in the same phase.
    let swatch = |index: usize| {
        page.crop((index % 20 * 40, 760 - index / 20 * 40), (40, 40)).unwrap().pixels
    };
    assert_eq!(BTreeSet::from_iter((1..=119).map(swatch)).len(), 119);
}

#[test]
#[ignore = "needs gfortran"]
fn a_substitute_is_told_once_and_a_better_dialect_at_exit() {
    let mut program = Program::new("margin");
    program.0.env("SCANBAND_TYPES", "4=pages");
    let substitute = |name| {
        format!("GKS: the dialect {name} has no line type 77, so another stands in for it\n")
    };
    let advice = "GKS: the program seems to be written for another vendor (text that leaves the page); try SCANBAND_DIALECT=xgks\n";
    assert_eq!(program.run("").1, substitute("ncar") + advice);
    assert_eq!(program.run("xgks").1, substitute("xgks"));
}

#[test]
#[ignore = "needs gfortran"]
fn a_gdp_tells_of_its_substitute() {
    let errors = Program::new("gdp-hatch").run("").1;
    assert_eq!(errors, "GKS: the dialect ncar has no hatch -777, so another stands in for it\n");
}

#[test]
#[ignore = "needs gfortran"]
fn a_bundle_tells_of_its_substitutes() {
    assert_eq!(
        Program::new("bundle-substitutes").run("").1,
        "GKS: polyline bundle 40 is not defined, so bundle 1 stands in for it\n\
         GKS: colour 900 is not set, so colour 1 stands in for it\n\
         GKS: the dialect ncar has no pattern 555, so another stands in for it\n"
    );
}

#[test]
#[ignore = "needs gfortran"]
fn a_program_that_fits_gets_no_advice_about_dialects() {
    let mut program = Program::new("plain-ncar");
    assert_eq!(program.run("").1, "");
    program.0.env("SCANBAND_OUTPUT", "missing/a.png");
    let errors = program.run("").1;
    assert!(errors.contains("folder") && !errors.contains("vendor"), "{errors}");
}

#[test]
#[ignore = "needs gfortran"]
fn metafiles_that_are_open_together_get_different_names() {
    let mut program = Program::new("two-metafiles");
    program.0.env("SCANBAND_METAFILE", "m.ron");
    assert_eq!(program.run("").1, "");
    assert_eq!(program.1.names(), ["m-2.ron", "m.ron", "program"]);
    for (name, label) in [("m.ron", "FIRST"), ("m-2.ron", "SECOND")] {
        assert!(std::fs::read_to_string(program.1.path(name)).unwrap().contains(label), "{name}");
    }
}

#[test]
#[ignore = "needs gfortran"]
fn a_hollerith_constant_with_a_count_is_drawn_as_a_string_is() {
    let mut program = Program::new("hollerith-count");
    assert!(program.page("") == Image::load(&program.1.path("page-002.png")));
}

#[test]
#[ignore = "needs gfortran"]
fn a_viewport_may_be_in_metres() {
    let mut program = Program::new("metres");
    let errors = program.run("").1;
    assert!(errors.contains("drew nothing") && errors.contains("metres"), "{errors}");
    for dialect in ["gr", "ral", "gksgral", "dec"] {
        // 0.8 of 19 cm, at 96 pixels to the inch.
        assert_eq!(program.page(dialect).count(BLACK), 576, "{dialect}");
    }
}

#[test]
#[ignore = "needs gfortran"]
fn every_number_that_a_dialect_lists_can_be_used() {
    let mut program = Program::new("tables");
    for (dialect, kind, description) in [
        ("ncar", "1", " 0 1  800.000  800.000  800  800\n"),
        ("xgks", "4", " 2 1 1280.000 1280.000 1280 1024\n"),
        ("gr", "62", " 0 0    0.212    0.212  800  800\n"),
        ("ral", "106", " 2 0    0.212    0.212  800  800\n"),
        ("gksgral", "4012", " 0 0    0.212    0.212  800  800\n"),
        ("dec", "268435517", " 0 0    0.212    0.212  800  800\n"),
    ] {
        program.1.write("input", format!("{kind}\n"));
        program.0.stdin(std::fs::File::open(program.1.path("input")).unwrap());
        assert_eq!(program.run(dialect), (description.to_owned(), String::new()), "{dialect}");
    }
}

#[test]
#[ignore = "needs gfortran"]
fn records_and_strings_in_old_forms_are_understood() {
    let words = |name: &str| {
        let printed = Program::new(name).run("xgks").0;
        printed.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    assert_eq!(words("gprec-old"), "0 1");
    assert_eq!(words("old-records"), "0 0 2 6 5 1 2.5 11 hollowsolid");
    assert_eq!(words("record-by-character"), "CHARACTER*1 D(80) 0 1 CHARACTER*160 0 1");
    let errors = Program::new("gprec-crash").run("xgks").1;
    assert_eq!(errors.split_whitespace().take(2).collect::<Vec<_>>(), ["0", "1"]);
    assert!(Program::new("hollerith").page("").count(WHITE) > 1000);
}

#[test]
#[ignore = "needs gfortran"]
fn each_vendors_include_file_has_the_standards_constants() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("crates/gks-fortran/include");
    for (dialect, files, extra, expected) in [
        ("ral", "GKS_PAR GKSE_PAR", "EUREC", 108),
        ("gksgral", "GKS$ENUM GKS$GTSDEV", "T4107", 121),
        ("xgks", "gkspar.inc", "GWHITE", 15),
        ("gr", "gksdefs.i", "GFABND", 3),
        ("dec", "gksdefs.bnd", "GWSDEF", 0),
    ] {
        let sandbox = Sandbox::new();
        let includes: String =
            files.split(' ').map(|it| format!("      INCLUDE '{it}'\n")).collect();
        let print = format!("      PRINT '(I0,1X,I0)', GXMARK, {extra}");
        sandbox.write("a.f", format!("      IMPLICIT NONE\n{includes}{print}\n      END\n"));
        let flag = format!("-I{}", folder.join(dialect).display());
        let printed = run(&mut build(&sandbox, &sandbox.path("a.f"), &[&flag])).0;
        assert_eq!(printed, format!("5 {expected}\n"));
    }
}

#[test]
fn the_vendors_constants_agree_with_the_standards() {
    let all = include_str!("../../../crates/gks-fortran/include/gks.inc");
    let shared = include_str!("../../../crates/gks-fortran/include/gks-enumerations.inc");
    assert_eq!(shared.lines().skip(1).find(|&line| !all.lines().any(|it| it == line)), None);
}
