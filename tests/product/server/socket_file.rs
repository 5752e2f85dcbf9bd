//! The socket's name in the file system.

use std::os::unix::fs::{FileTypeExt, PermissionsExt};
use std::os::unix::net::UnixListener;
use std::process::Command;

use rustix::process::{Pid, Signal, kill_process};

use super::wire::{Served, Wire};
use crate::process::{Process, eventually};
use crate::support::{Sandbox, failure};

const SERVE: [&str; 4] = ["serve", "--headless", "--socket", "s"];

#[test]
fn the_socket_is_never_seen_open_to_others() {
    for _ in 0..20 {
        let sandbox = Sandbox::new();
        let mut shell = Command::new("sh");
        shell
            .args(["-c", "umask 0; exec \"$@\"", "sh", env!("CARGO_BIN_EXE_scanband")])
            .args(SERVE);
        let mut server = Process::start(shell.current_dir(sandbox.path("")));
        // No sleeping, so as to see it at the first moment.
        let file = loop {
            match sandbox.path("s").metadata() {
                Ok(file) => break file,
                Err(_) => assert_eq!(server.0.try_wait().unwrap(), None),
            }
        };
        assert!(file.file_type().is_socket());
        assert_eq!(file.permissions().mode() & 0o777, 0o600);
    }
}

#[test]
fn a_stale_socket_is_replaced() {
    let sandbox = Sandbox::new();
    drop(UnixListener::bind(sandbox.path("s")).unwrap());
    // Another test's child may hold it for a moment, between its fork and its exec.
    eventually("it to be stale", || {
        std::os::unix::net::UnixStream::connect(sandbox.path("s")).err()
    });
    Served::start(sandbox, |command| command.arg("--headless")).assert_serves();
}

#[test]
fn a_live_socket_is_left_alone() {
    let server = Served::headless(&[]);
    assert_eq!(
        failure(server.sandbox.run(&SERVE), 1),
        "scanband: a server is already listening at \"s\"\n"
    );
    server.assert_serves();
}

#[test]
fn what_is_no_socket_is_left_alone() {
    let sandbox = Sandbox::new();
    sandbox.write("s", "notes");
    assert!(failure(sandbox.run(&SERVE), 1).contains("\"s\" exists and is not a socket"));
    assert_eq!(std::fs::read(sandbox.path("s")).unwrap(), b"notes");
}

#[test]
fn a_path_that_cannot_be_a_socket_is_named() {
    let long = "s".repeat(200);
    for (path, cause) in
        [("missing/s", "No such file"), (&long, "has 200 bytes, and a socket's can have")]
    {
        let message = failure(Sandbox::new().run(&["serve", "--headless", "--socket", path]), 1);
        assert!(
            message.starts_with(&format!("scanband: cannot listen at {path:?}: ")),
            "{message}"
        );
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_socket_may_lie_in_a_folder_whose_path_is_too_long_for_an_address() {
    use scanband::server::{Connector, Hello, ListenError, Server};

    let (sandbox, server) = (Sandbox::new(), Server::builder().headless());
    let socket = sandbox.path(&"f".repeat(200)).join("s");
    std::fs::create_dir(socket.parent().unwrap()).unwrap();
    let listener = server.listen(&socket).unwrap();
    assert!(matches!(server.listen(&socket), Err(ListenError::InUse(_))));
    let mut client =
        Connector::new().socket(&socket).start(false).connect(Hello::default()).unwrap();
    client.frame().unwrap().sync().unwrap();
    drop(listener);
    assert!(!socket.exists());
}

#[test]
fn a_signal_cleans_up() {
    for signal in [Signal::INT, Signal::TERM] {
        let server = Served::headless(&[]);
        let wire = server.greet("");
        kill_process(Pid::from_child(&server.process.0), signal).unwrap();
        server.process.finish();
        assert_eq!(server.sandbox.names(), [""; 0]);
        assert_eq!(wire.finish(), "");
    }
}

#[test]
fn the_environment_says_where_the_socket_is() {
    let user = rustix::process::geteuid().as_raw();
    for (variable, value, socket) in [
        ("SCANBAND_DISPLAY", "here", "here".to_owned()),
        ("XDG_RUNTIME_DIR", "", "scanband.sock".to_owned()),
        ("XDG_RUNTIME_DIR", "gone", format!("scanband-{user}/scanband.sock")),
        ("TMPDIR", "", format!("scanband-{user}/scanband.sock")),
    ] {
        let sandbox = Sandbox::new();
        let mut command = sandbox.command(&["serve", "--headless"]);
        command
            .env_remove("SCANBAND_DISPLAY")
            .env_remove("XDG_RUNTIME_DIR")
            .env("TMPDIR", sandbox.path(""));
        let mut server = Process::start(command.env(variable, sandbox.path(value)));
        std::io::Read::read_exact(server.0.stderr.as_mut().unwrap(), &mut [0]).unwrap();
        assert_eq!(Wire::to(sandbox.path(&socket)).ask("Sync"), "Synced");
    }
}

#[test]
fn with_no_display_serve_says_so_and_leaves_no_socket() {
    let sandbox = Sandbox::new();
    let message = failure(sandbox.run(&["serve", "--socket", "s"]), 1);
    assert!(message.lines().count() == 1 && message.contains("--headless"), "{message}");
    assert_eq!(sandbox.names(), [""; 0]);
}
