//! Finding a server, or starting one.

use std::ffi::OsString;
use std::io::{self, ErrorKind, Read};
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use super::{Client, ClientError};
use crate::protocol::VERSION;
use crate::unix::connect;
use crate::view_choice::{ViewChoice, announce};
use crate::{Hello, default_socket};

/// How long a server may take to start, or to answer a `Hello`.
const TIMEOUT: Duration = Duration::from_secs(10);
const POLL: Duration = Duration::from_millis(5);

/// Where to look for a server, and how to start one.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Connector {
    socket: Option<PathBuf>,
    program: Option<OsString>,
    only_looks: bool,
}

impl Client {
    /// Connects to the server at the [default socket](default_socket), which is started if need
    /// be. A [`Connector`] has the details, and other choices.
    pub fn connect(hello: Hello) -> Result<Self, ClientError> {
        Connector::new().connect(hello)
    }
}

impl Connector {
    /// Looks at the [default socket](default_socket), and starts a server there if need be.
    pub fn new() -> Self {
        Self::default()
    }

    /// Looks at this socket instead.
    pub fn socket(self, path: impl Into<PathBuf>) -> Self {
        Self { socket: Some(path.into()), ..self }
    }

    /// The program to start. By default it is `scanband`, found on the `PATH`.
    pub fn program(self, program: impl Into<OsString>) -> Self {
        Self { program: Some(program.into()), ..self }
    }

    /// Whether to start a server when there is none, as is the default. Such a server has windows,
    /// and exits when its last window and client are gone.
    ///
    /// With `SCANBAND_VIEW=web`, its windows are in browsers, and their address is printed on standard error. With
    /// `SCANBAND_VIEW=terminal`, the server is within this program, and prints its pictures.
    pub fn start(self, start: bool) -> Self {
        Self { only_looks: !start, ..self }
    }

    /// Connects, and waits until the server is ready.
    pub fn connect(&self, hello: Hello) -> Result<Client, ClientError> {
        let socket = self.socket.clone().map_or_else(default_socket, Ok)?;
        let no_server = |reason: String| ClientError::NoServer { socket: socket.clone(), reason };
        let view = if self.only_looks {
            ViewChoice::Window
        } else {
            ViewChoice::from_environment().map_err(no_server)?
        };
        if view == ViewChoice::Terminal && connect(&socket).is_err() {
            #[cfg(feature = "terminal")]
            return crate::terminal::server().map_err(no_server)?.client(hello);
            #[cfg(not(feature = "terminal"))]
            return Err(no_server(
                "SCANBAND_VIEW is terminal, and this program lacks that feature".to_owned(),
            ));
        }
        let attempt = || {
            let greet = |version: u32| {
                let stream = self.find_or_start(&socket, view).map_err(no_server)?;
                Client::remote(stream, Hello { version, ..hello.clone() }, Instant::now() + TIMEOUT)
            };
            // The newest version brings warnings. An older server is asked for the least that will do.
            match greet(VERSION) {
                Err(ClientError::Refused { message, .. })
                    if message.contains("protocol version") =>
                {
                    greet(hello.version)
                }
                other => other,
            }
        };
        let was_leaving = |error: &io::Error| {
            matches!(error.kind(), ErrorKind::UnexpectedEof | ErrorKind::ConnectionReset)
        };
        let client = match attempt() {
            Err(ClientError::Connection(error)) if was_leaving(&error) => attempt(),
            other => other,
        };
        if let Some(url) = client.as_ref().ok().and_then(Client::web_url)
            && ViewChoice::from_environment() == Ok(ViewChoice::Web)
        {
            announce(url);
        }
        client.map_err(|error| match error {
            ClientError::Connection(error) if error.kind() == ErrorKind::TimedOut => {
                no_server(format!(
                    "something listens there, but has said nothing in {} seconds",
                    TIMEOUT.as_secs()
                ))
            }
            ClientError::Connection(error) => no_server(error.to_string()),
            other => other,
        })
    }

    fn find_or_start(&self, socket: &Path, view: ViewChoice) -> Result<UnixStream, String> {
        match connect(socket) {
            Err(error)
                if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::ConnectionRefused) => {}
            found => return found.map_err(|error| error.to_string()),
        }
        if self.only_looks {
            return Err("`scanband serve` starts one".to_owned());
        }
        let program = self.program.clone().unwrap_or_else(|| "scanband".into());
        let mut server = Command::new(&program)
            .args(["serve", "--exit-when-idle", "--socket"])
            .arg(Path::new(".").join(socket))
            .args((view == ViewChoice::Web).then_some("--web"))
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(Stdio::piped())
            // Its windows outlive an interrupted client.
            .process_group(0)
            .spawn()
            .map_err(|error| format!("{program:?} cannot be run to start one: {error}"))?;
        let stream = wait_for(&mut server, socket);
        server.stderr = None;
        // Without this thread, the server would stay a zombie until we exit; no worse.
        let _ = std::thread::Builder::new().spawn(move || server.wait());
        stream.map_err(|reason| format!("one could not be started: {reason}"))
    }
}

fn wait_for(server: &mut Child, socket: &Path) -> Result<UnixStream, String> {
    let start = Instant::now();
    while start.elapsed() < TIMEOUT {
        let ended = server.try_wait().map_err(|error| error.to_string())?;
        // It may have ended because another client's server got there first.
        if let Ok(stream) = connect(socket) {
            return Ok(stream);
        }
        if let (Some(status), Some(errors)) = (ended, &mut server.stderr) {
            let mut said = String::new();
            let _ = errors.take(4096).read_to_string(&mut said);
            let last = said.lines().last().map(|line| line.trim_start_matches("scanband: "));
            return Err(last.map_or_else(|| format!("it ended with {status}"), str::to_owned));
        }
        std::thread::sleep(POLL);
    }
    let _ = server.kill();
    Err(format!("it was not ready in {} seconds", TIMEOUT.as_secs()))
}
