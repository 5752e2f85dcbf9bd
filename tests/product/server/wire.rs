//! A running server, and a client that knows only what `docs/protocol.md` says.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::Shutdown;
use std::os::unix::net::UnixStream;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

use base64::Engine;
use scanband::server::{Client, Connector, Hello};
use scanband::{DisplayList, Size};

use crate::process::Process;
use crate::support::{Image, Sandbox, list, success};

pub(crate) struct Served {
    pub(crate) process: Process,
    pub(crate) sandbox: Sandbox,
}

impl Served {
    pub(crate) fn headless(flags: &[&str]) -> Self {
        Self::start(Sandbox::new(), |command| command.arg("--headless").args(flags))
    }

    /// Starts a server at the socket `s`, and waits until it listens.
    pub(crate) fn start(
        sandbox: Sandbox,
        adjust: impl FnOnce(&mut Command) -> &mut Command,
    ) -> Self {
        let mut process = Process::start(adjust(&mut sandbox.command(&["serve", "--socket", "s"])));
        let mut said = String::new();
        BufReader::new(process.0.stderr.as_mut().unwrap()).read_line(&mut said).unwrap();
        assert_eq!(said, "scanband: listening at s\n");
        Self { process, sandbox }
    }

    pub(crate) fn socket(&self) -> PathBuf {
        self.sandbox.path("s")
    }

    pub(crate) fn connect(&self) -> Wire {
        Wire::to(self.socket())
    }

    /// A connection to a surface of 64 by 64 pixels, with more fields for its `Hello`.
    #[track_caller]
    pub(crate) fn greet(&self, fields: &str) -> Wire {
        let mut wire = self.connect();
        let reply = wire.ask(&format!("Hello(version: 1, size: (64, 64), {fields})"));
        assert!(reply.starts_with("Welcome("), "{reply}");
        wire
    }

    pub(crate) fn client(&self, size: Size) -> Client {
        Connector::new().socket(self.socket()).start(false).connect(Hello::new(size)).unwrap()
    }

    /// Checks that a new client is served rightly.
    #[track_caller]
    pub(crate) fn assert_serves(&self) {
        let mut wire = self.greet("");
        assert_eq!(wire.ask(&format!("{DISC}\nFrame\nSync")), "Synced");
        assert_eq!(wire.snapshot(), rendered(DISC));
    }

    /// A number from the process's status, such as `Threads` or `VmRSS` (in kB).
    #[cfg(target_os = "linux")]
    pub(crate) fn status(&self, field: &str) -> usize {
        let status =
            std::fs::read_to_string(format!("/proc/{}/status", self.process.0.id())).unwrap();
        let line = status.lines().find_map(|line| line.strip_prefix(field)).unwrap();
        line.split_whitespace().nth(1).unwrap().parse().unwrap()
    }
}

pub(crate) const DISC: &str = "Disc(center: (20, 20), radius: 10),";
pub(crate) const SQUARE: &str = "Rect(min: (40, 40), max: (60, 60)),";

/// What `scanband render` makes of some commands, at 64 by 64.
pub(crate) fn rendered(commands: &str) -> Image {
    Image::decode(&success(Sandbox::new().pipe(&["render", "-", "-o", "-"], list(commands))))
}

pub(crate) struct Wire(BufReader<UnixStream>);

impl Wire {
    pub(crate) fn to(socket: PathBuf) -> Self {
        let stream = UnixStream::connect(socket).unwrap();
        // This only keeps a failure from hanging.
        stream.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        Self(BufReader::new(stream))
    }

    pub(crate) fn stream(&self) -> UnixStream {
        self.0.get_ref().try_clone().unwrap()
    }

    pub(crate) fn write(&mut self, bytes: impl AsRef<[u8]>) {
        self.0.get_ref().write_all(bytes.as_ref()).unwrap();
    }

    #[track_caller]
    pub(crate) fn reply(&mut self) -> String {
        let mut line = String::new();
        self.0.read_line(&mut line).unwrap();
        line.strip_suffix('\n').expect("the server hung up").to_owned()
    }

    /// Sends lines, and returns the next reply.
    #[track_caller]
    pub(crate) fn ask(&mut self, lines: &str) -> String {
        self.write(format!("{lines}\n"));
        self.reply()
    }

    #[track_caller]
    pub(crate) fn snapshot(&mut self) -> Image {
        Image::decode(&unwrap_base64(&self.ask("Snapshot"), "Image(png: \""))
    }

    #[track_caller]
    pub(crate) fn fetch(&mut self) -> DisplayList {
        let text =
            String::from_utf8(unwrap_base64(&self.ask("Fetch"), "Fetched(list: \"")).unwrap();
        DisplayList::from_ron(&text).unwrap()
    }

    /// Stops sending, and returns all that the server still says.
    pub(crate) fn finish(mut self) -> String {
        self.0.get_ref().shutdown(Shutdown::Write).unwrap();
        let mut rest = String::new();
        self.0.read_to_string(&mut rest).unwrap();
        rest
    }
}

#[track_caller]
pub(crate) fn unwrap_base64(reply: &str, start: &str) -> Vec<u8> {
    let data = reply.strip_prefix(start).and_then(|rest| rest.strip_suffix("\")"));
    base64::engine::general_purpose::STANDARD.decode(data.expect(reply)).unwrap()
}

/// Checks that a reply is an error about `line` that has `words` in it.
#[track_caller]
pub(crate) fn assert_error(reply: &str, line: u64, words: &str) {
    let start = format!("Error(line: {line}, message: \"");
    assert!(reply.starts_with(&start) && reply.contains(words), "{reply}");
}

/// A message in binary framing.
pub(crate) fn message(body: &[u8]) -> Vec<u8> {
    [&(body.len() as u32).to_le_bytes(), body].concat()
}
