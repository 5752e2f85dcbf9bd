//! Fortran and C programs, linked with the bindings.

mod c;
mod dialects;
mod ncar;
mod own;
mod terminals;
mod xgks;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use crate::support::Sandbox;

const BLACK: [u8; 4] = [0, 0, 0, 255];
const WHITE: [u8; 4] = [255; 4];
const RED: [u8; 4] = [255, 0, 0, 255];
const GREEN: [u8; 4] = [0, 255, 0, 255];
const BLUE: [u8; 4] = [0, 0, 255, 255];

fn source(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/product/fortran/programs").join(name)
}

/// The linker's argument for the library with this ending, which lies beside the test.
fn library(ending: &str) -> String {
    let test = std::env::current_exe().unwrap();
    test.with_file_name(format!("libscanband_gks.{ending}")).display().to_string()
}

fn compile(sandbox: &Sandbox, source: &Path, libraries: &[&str]) -> Output {
    let include = concat!("-I", env!("CARGO_MANIFEST_DIR"), "/crates/gks-fortran/include");
    let mut compiler = Command::new("gfortran");
    compiler
        .args(["-w", "-s", include, "-o", "program"])
        // NCAR's headers have prototypes only with this name defined.
        .arg(if source.extension() == Some("c".as_ref()) {
            "-DNeedFuncProto"
        } else {
            "-std=legacy"
        })
        .arg(source)
        .args(libraries);
    compiler.current_dir(sandbox.path("")).output().expect("gfortran")
}

/// Compiles and links a program, and returns the command that runs it in the sandbox.
fn build(sandbox: &Sandbox, source: &Path, libraries: &[&str]) -> Command {
    let compiled = compile(sandbox, source, libraries);
    assert!(compiled.status.success(), "{}", String::from_utf8_lossy(&compiled.stderr));
    let mut command = Command::new(sandbox.path("program"));
    for name in [
        "DISPLAY",
        "WAYLAND_DISPLAY",
        "WAYLAND_SOCKET",
        "SCANBAND_OUTPUT",
        "SCANBAND_FORMAT",
        "SCANBAND_SIZE",
        "SCANBAND_DIALECT",
        "SCANBAND_TYPES",
        "SCANBAND_VIEW",
    ] {
        command.env_remove(name);
    }
    command.current_dir(sandbox.path("")).env("SCANBAND_DISPLAY", sandbox.path("no-server"));
    command
}

fn ours(sandbox: &Sandbox, name: &str) -> Command {
    build(sandbox, &source(name), &[&library("so")])
}

/// The size of each type and the value of each constant that two headers share, as each of them has it.
fn layouts(headers: [&Path; 2], not_names: &[&str]) -> [String; 2] {
    let [first, second] = headers.map(|header| -> BTreeSet<String> {
        let text = std::fs::read_to_string(header).unwrap();
        let words = text.split(|it: char| !it.is_alphanumeric() && it != '_');
        words.filter(|it| it.starts_with('G') && it.len() > 3).map(str::to_owned).collect()
    });
    let print = |name: &String| match name.contains(char::is_lowercase) {
        true => format!("printf(\"{name} %zu\\n\", sizeof({name}));\n"),
        false => format!("printf(\"{name} %d\\n\", {name});\n"),
    };
    let shared = first.intersection(&second).filter(|it| !not_names.contains(&it.as_str()));
    let prints: String = shared.map(print).collect();
    headers.map(|header| {
        let sandbox = Sandbox::new();
        sandbox.write(
            "a.c",
            format!("#include <stdio.h>\n#include {header:?}\nint main(void) {{ {prints} }}"),
        );
        run(&mut build(&sandbox, &sandbox.path("a.c"), &[])).0
    })
}

fn header(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("crates/gks-fortran/include").join(name)
}

/// Runs a program that must succeed, and returns its two outputs.
fn run(command: &mut Command) -> (String, String) {
    let output = command.output().unwrap();
    let [printed, errors] =
        [output.stdout, output.stderr].map(|it| String::from_utf8_lossy(&it).into_owned());
    assert!(output.status.success(), "{command:?}: {}: {errors}", output.status);
    (printed, errors)
}
