//! SVG files as input.

mod bad_input;
mod drawing;
mod ways;

use crate::support::Sandbox;

/// A drawing of 40 by 20 pixels, whose elements begin on its second line.
fn svg(elements: &str) -> String {
    format!("<svg xmlns='http://www.w3.org/2000/svg' width='40' height='20'>\n{elements}\n</svg>")
}

/// A sandbox that holds `a.svg`.
fn with(elements: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("a.svg", svg(elements));
    sandbox
}

/// The path of a file in `tests/svg`.
fn sample(name: &str) -> String {
    format!("{}/tests/svg/{name}.svg", env!("CARGO_MANIFEST_DIR"))
}
