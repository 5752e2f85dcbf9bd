//! PDF and SVG.

mod files;
pub(crate) mod growth;
mod pictures;
mod random;
pub(crate) mod readers;
mod text;

use crate::support::{Sandbox, list};

/// A folder with `a.ron`, a list of 64 by 64 pixels.
fn with_list(commands: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("a.ron", list(commands));
    sandbox
}

/// Writes `a.ron` as `name`, and returns the file and the warnings.
#[track_caller]
fn write(sandbox: &Sandbox, name: &str, flags: &[&str]) -> (String, String) {
    let output = sandbox.run(&[&["render", "a.ron", "-o", name], flags].concat());
    let warnings = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{warnings}");
    (String::from_utf8_lossy(&std::fs::read(sandbox.path(name)).unwrap()).into_owned(), warnings)
}

fn count(text: &str, part: &str) -> usize {
    text.matches(part).count()
}
