//! The transport for other processes: a Unix socket.

mod connection;
mod file;

use std::io::{self, Write};
use std::os::unix::net::{UnixListener, UnixStream};
use std::path::Path;
use std::sync::{Arc, Weak};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, poll};

use file::SocketFile;
pub use file::{ListenError, default_socket};

use crate::Server;
use crate::hub::Hub;
use crate::protocol::{Reply, text};

/// How long to rest when the system is out of descriptors or memory.
const REST: Duration = Duration::from_millis(50);

/// A server's socket. Dropping it removes the file, and disconnects the clients that came by it.
#[derive(Debug)]
#[must_use = "the socket is removed when this is dropped"]
pub struct Listener {
    file: Option<SocketFile>,
    /// Closing it tells the thread to end.
    leash: Option<io::PipeWriter>,
    thread: Option<JoinHandle<()>>,
}

impl Server {
    /// Takes clients at a new socket, which only this user can open. They can connect as soon as
    /// this returns.
    ///
    /// A socket that nobody listens at is replaced. Anything else at `path` is left alone.
    pub fn listen(&self, path: impl AsRef<Path>) -> Result<Listener, ListenError> {
        let (file, socket) = SocketFile::bind(path.as_ref())?;
        let failed = |error: io::Error| ListenError::Io { path: path.as_ref().to_owned(), error };
        let ((released, leash), hub) = (io::pipe().map_err(failed)?, Arc::clone(&self.hub));
        let thread = thread::Builder::new()
            .name("scanband-listen".to_owned())
            .spawn(move || accept(&hub, &socket, &released))
            .map_err(failed)?;
        Ok(Listener { file: Some(file), leash: Some(leash), thread: Some(thread) })
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        // The name goes first, so that a newcomer starts another server instead of waiting here.
        (self.file, self.leash) = (None, None);
        if let Some(thread) = self.thread.take() {
            // Its panic has been printed.
            let _ = thread.join();
        }
    }
}

fn accept(hub: &Arc<Hub>, socket: &UnixListener, released: &io::PipeReader) {
    let mut streams: Vec<Weak<UnixStream>> = Vec::new();
    loop {
        let mut ready = [PollFd::new(socket, PollFlags::IN), PollFd::new(released, PollFlags::IN)];
        // If a signal cut the wait short, `accept` finds nobody.
        let _ = poll(&mut ready, None);
        if !ready[1].revents().is_empty() {
            break;
        }
        match socket.accept() {
            Ok((stream, _)) => {
                let stream = Arc::new(stream);
                streams.retain(|stream| stream.strong_count() > 0);
                streams.push(Arc::downgrade(&stream));
                if let Err(message) = connection::start(hub, &stream) {
                    // A new socket has room for this, and a client that has left needs no answer.
                    let _ = (&*stream)
                        .write_all(text::write(&Reply::Error { line: 0, message }).as_bytes());
                }
            }
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => {}
            Err(_) => thread::sleep(REST),
        }
    }
    for stream in streams.iter().filter_map(Weak::upgrade) {
        let _ = stream.shutdown(std::net::Shutdown::Both);
    }
}
