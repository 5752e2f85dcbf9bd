//! The transport for other processes: a Unix socket.

mod connection;

use std::io::{self, Write};
use std::os::unix::net::{UnixListener, UnixStream};
use std::path::Path;
use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, poll};

use crate::Server;
use crate::outbox::Outbox;
use crate::protocol::{Reply, text};
use crate::shared::SharedState;
use crate::socket_file::{ListenError, SocketFile};
use crate::unix::NoSigpipe;

/// How long to wait before accepting again when the system is out of descriptors or memory.
const RETRY_DELAY: Duration = Duration::from_millis(50);

/// A server's socket. Dropping it removes the file, and disconnects the clients that came by it.
#[derive(Debug)]
#[must_use = "the socket is removed when this is dropped"]
pub struct Listener {
    file: Option<Arc<SocketFile>>,
    /// Closing it tells the thread to end.
    stop_pipe: Option<io::PipeWriter>,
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
        let ((released, stop_pipe), shared) =
            (io::pipe().map_err(failed)?, Arc::clone(&self.shared));
        let thread = thread::Builder::new()
            .name("scanband-listen".to_owned())
            .spawn(move || accept(&shared, &socket, &released))
            .map_err(failed)?;
        let file = Arc::new(file);
        self.shared.socket_files.lock().push(Arc::downgrade(&file));
        Ok(Listener { file: Some(file), stop_pipe: Some(stop_pipe), thread: Some(thread) })
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        // The name goes first, so that a newcomer starts another server instead of waiting here.
        (self.file, self.stop_pipe) = (None, None);
        if let Some(thread) = self.thread.take() {
            // Its panic has been printed.
            let _ = thread.join();
        }
    }
}

/// Takes new clients, and watches for those that hang up. A client's own threads would not notice
/// that while they wait for a frame.
fn accept(shared: &Arc<SharedState>, socket: &UnixListener, released: &io::PipeReader) {
    let mut clients: Vec<(Arc<UnixStream>, Arc<Outbox>)> = Vec::new();
    loop {
        let mut watched =
            vec![PollFd::new(socket, PollFlags::IN), PollFd::new(released, PollFlags::IN)];
        // With no events asked for, only a hang-up of both directions is reported.
        watched.extend(clients.iter().map(|(stream, _)| PollFd::new(stream, PollFlags::empty())));
        // If a signal cut the wait short, `accept` finds nobody.
        let _ = poll(&mut watched, None);
        let ready: Vec<bool> = watched.iter().map(|it| !it.revents().is_empty()).collect();
        if ready[1] {
            break;
        }
        let mut has_hung_up = ready[2..].iter();
        clients
            .extract_if(.., |_| has_hung_up.next() == Some(&true))
            .for_each(|(_, outbox)| outbox.abandon());
        match socket.accept() {
            Ok((stream, _)) => {
                let (stream, outbox) = (Arc::new(stream), Arc::default());
                match connection::start(shared, &stream, &outbox) {
                    Ok(()) => clients.push((stream, outbox)),
                    // A new socket has room for this, and a client that has left needs no answer.
                    Err(message) => {
                        _ = NoSigpipe(&stream)
                            .write_all(text::write(&Reply::Error { line: 0, message }).as_bytes())
                    }
                }
            }
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => {}
            Err(_) => thread::sleep(RETRY_DELAY),
        }
    }
    for (stream, outbox) in clients {
        let _ = stream.shutdown(std::net::Shutdown::Both);
        outbox.abandon();
    }
}
