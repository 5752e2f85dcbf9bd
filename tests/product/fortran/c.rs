//! C programs.

use super::*;
use crate::support::Image;

const HEADER: &str = include_str!("../../../crates/gks-fortran/include/gks.h");

/// The name and the parameters of each function in the header.
fn functions() -> impl Iterator<Item = (&'static str, Vec<&'static str>)> {
    HEADER.split("\nvoid ").skip(1).map(|declaration| {
        let (name, rest) = declaration.split_once('(').unwrap();
        (name, rest.split_once(')').unwrap().0.split(',').filter(|&it| it != "void").collect())
    })
}

#[test]
#[ignore = "needs gfortran and valgrind"]
fn a_program_draws_and_inquires_with_no_bad_access() {
    for ending in ["a", "so"] {
        let sandbox = Sandbox::new();
        let mut program = build(&sandbox, &source("sample.c"), &[&library(ending)]);
        let (printed, errors) = run(program.env("SCANBAND_TYPES", "99=terminal"));
        assert_eq!(printed, "");
        assert!(
            errors.starts_with("GKS error 100 in gpolyline: the number of points is -1"),
            "{errors}"
        );
        let page = Image::load(&sandbox.path("plot-001.png"));
        let orange = [255, 128, 0, 255];
        let places = [(200, 600), (600, 600), (500, 100), (700, 100), (500, 300), (700, 300)];
        assert_eq!(places.map(|(x, y)| page.at(x, y)), [BLACK, orange, RED, GREEN, BLUE, orange]);
        if ending == "so" {
            let mut checked = Command::new("valgrind");
            checked
                .args(["--quiet", "--error-exitcode=9", "./program"])
                .current_dir(sandbox.path(""));
            for (name, value) in program.get_envs() {
                checked.env(name, value.unwrap_or_default());
            }
            assert_eq!(run(&mut checked).0, "");
        }
    }
}

#[test]
#[ignore = "needs gfortran"]
fn every_function_refuses_each_null_pointer() {
    const MAY_BE_NULL: [&str; 6] =
        ["gopen_gks", "gopen_ws", "gescape", "gerr_hand", "gerr_log", "gclose_gks"];
    let mut calls = String::new();
    for (name, parameters) in functions() {
        calls += &format!("address = {name};\n");
        let is_pointer =
            |it: &str| ["*", "[", "Gtran_matrix", "Gstore"].iter().any(|mark| it.contains(mark));
        let is_optional = |it: &str| {
            ["loc", "pick", "string", "choice", "gdp"]
                .iter()
                .any(|class| it.contains(&format!("const G{class}_data")))
        };
        let pointers = (0..parameters.len())
            .filter(|&at| is_pointer(parameters[at]) && !is_optional(parameters[at]));
        for null in pointers.filter(|_| !MAY_BE_NULL.contains(&name)) {
            let argument = |(at, it): (usize, &&str)| match () {
                () if at == null => "0",
                () if it.contains("err_ind") => "&error",
                () if is_pointer(it) => "(void *)room",
                () => "1",
            };
            let arguments: Vec<&str> = parameters.iter().enumerate().map(argument).collect();
            calls += &format!(
                "error = 0; {name}({}); if (error != 2205) puts(\"{name} {null}\");\n",
                arguments.join(", ")
            );
        }
    }
    assert_eq!(functions().count(), 216);
    let sandbox = Sandbox::new();
    sandbox.write(
        "all.c",
        format!(
        "#include <gks.h>\n#include <stdio.h>\nGint error; double room[99]; void *volatile address;
        void gerr_hand(Gint number, Gint function, const char *file) {{ error = number; }}
        int main(void) {{ gopen_gks(0, 0); gopen_ws(1, 0, 6); gactivate_ws(1); {calls} return 0; }}"
    ),
    );
    assert_eq!(run(&mut build(&sandbox, &sandbox.path("all.c"), &[&library("so")])).0, "");
}

#[test]
#[ignore = "needs gfortran"]
fn c_and_fortran_share_one_state_and_one_handler() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "part.c",
        "#include <gks.h>\nvoid part_(void) { gset_linetype(3); gset_char_ht(-1); }",
    );
    let lines = [
        "call gopks(6, 0); call part; call gqln(ierr, ltype); print '(i0)', ltype; end",
        "subroutine gerhnd(number, id, file); print '(i0,1x,i0)', number, id; end",
    ];
    sandbox.write("main.f90", lines.join("\n") + "\n");
    for ending in ["a", "so"] {
        let mut program = build(&sandbox, &sandbox.path("main.f90"), &["part.c", &library(ending)]);
        assert_eq!(run(&mut program).0, "78 31\n3\n");
    }
}

#[test]
#[ignore = "needs gfortran and NCAR Graphics"]
fn the_types_are_laid_out_as_ncars_are() {
    // That word is from comments.
    let [ours, theirs] =
        layouts([&header("gks.h"), Path::new("/usr/include/ncarg/gks.h")], &["GDPs"]);
    assert!(ours.lines().count() > 130);
    assert_eq!(ours, theirs);
}

#[test]
#[ignore = "needs gfortran and NCAR Graphics"]
fn the_header_has_every_member_of_ncars_escapes_and_items() {
    let theirs = std::fs::read_to_string("/usr/include/ncarg/gks.h").unwrap();
    let words = theirs.split(|it: char| !it.is_alphanumeric() && it != '_');
    let escapes = Vec::from_iter(words.filter(|it| it.starts_with("escape_")));
    assert!(escapes.contains(&"escape_u1522"));
    let members = escapes.into_iter().chain(["clear_ws", "upd_ws", "defer_st", "gdp_unsupp"]);
    let is_ours =
        |member: &&str| [",", ";"].iter().any(|end| HEADER.contains(&format!(" {member}{end}")));
    assert_eq!(Vec::from_iter(members.filter(|it| !is_ours(it))), [""; 0]);
}

#[test]
#[ignore = "needs gfortran"]
fn a_connection_that_names_a_vector_file_writes_it() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "a.c",
        "#include <gks.h>
        int main(int count, char **names) {
            Gpoint ends[] = {{0, 0}, {1, 1}};
            Gpoint_list line = {2, ends};
            gopen_gks(0, 0);
            gopen_ws(1, names[1], 1);
            gactivate_ws(1);
            gpolyline(&line);
        }",
    );
    let program = build(&sandbox, &sandbox.path("a.c"), &[&library("so")]);
    for (name, files) in [
        ("b.pdf", ["b-001.png", "b.pdf"]),
        ("b%01d.pdf", ["b1.pdf", "b1.png"]),
        ("b.svg", ["b-001.png", "b-001.svg"]),
    ] {
        let mut command = Command::new(program.get_program());
        assert_eq!(run(command.current_dir(sandbox.path("")).arg(name)).1, "");
        assert_eq!(sandbox.names(), ["a.c", files[0], files[1], "program"]);
        files.iter().for_each(|it| std::fs::remove_file(sandbox.path(it)).unwrap());
    }
}
