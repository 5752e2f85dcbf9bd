//! The example clients.

use std::process::Command;

use super::wire::Served;
use crate::process::{Process, example_program};
use crate::support::Image;

/// Runs a client, and returns what it left on the surface of this name.
fn left_by(mut client: Command, surface: &str) -> Image {
    let server = Served::headless(&[]);
    client.env("SCANBAND_DISPLAY", server.socket()).current_dir(env!("CARGO_MANIFEST_DIR"));
    let printed = Process::start(&mut client).finish();
    assert!(!printed.contains("Error"), "{printed}");
    server.greet(&format!("surface: {surface:?}")).snapshot()
}

#[test]
#[ignore = "needs nc"]
fn the_shell_one_liner_draws_a_sun() {
    let script = include_str!("../../../examples/one_liner.sh");
    assert!(include_str!("../../../docs/protocol.md").contains(script.lines().last().unwrap()));
    let mut shell = Command::new("sh");
    shell.arg("examples/one_liner.sh");
    assert_eq!(left_by(shell, "sun").at(400, 300), [255, 215, 0, 255]);
}

#[test]
#[ignore = "needs python3"]
fn the_python_plot_draws_its_curve() {
    let mut python = Command::new("python3");
    python.args(["-I", "-S", "examples/live_plot.py", "--frames", "60"]);
    assert!(left_by(python, "live plot").count([0x1f, 0x4e, 0x9c, 255]) > 300);
}

#[test]
fn the_rust_client_draws_its_planets() {
    let mut client = example_program("client");
    client.arg("10");
    assert_eq!(left_by(client, "orrery").at(250, 250), [255, 215, 0, 255]);
}
