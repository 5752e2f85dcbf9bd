//! One client's socket: a thread that reads into its session, and one that writes its replies.

use std::io::{self, BufRead, BufReader, Read};
use std::net::Shutdown;
use std::os::unix::net::UnixStream;
use std::sync::Arc;
use std::thread;

use display_list::take_image_fault;

use crate::limiter::Permit;
use crate::limits::Limits;
use crate::outbox::Outbox;
use crate::protocol::text::{self, Line};
use crate::protocol::{binary, salvage};
use crate::session::Session;
use crate::shared::SharedState;
use crate::unix::NoSigpipe;

/// What is read from the socket at once, and kept between messages.
const BUFFER: usize = 1 << 16;

/// A client's socket, for as long as either of its threads runs.
struct Connection {
    stream: Arc<UnixStream>,
    _permit: Permit,
}

impl Drop for Connection {
    fn drop(&mut self) {
        // The listener holds the socket too, to watch it, and lets go when it is hung up.
        let _ = self.stream.shutdown(Shutdown::Both);
    }
}

/// Serves a client until it leaves, or says why it cannot be served.
pub(super) fn start(
    shared: &Arc<SharedState>,
    stream: &Arc<UnixStream>,
    outbox: &Arc<Outbox>,
) -> Result<(), String> {
    let _permit = shared.admit()?;
    let (connection, outbox) =
        (Arc::new(Connection { stream: Arc::clone(stream), _permit }), Arc::clone(outbox));
    let (session, limits) = (Session::new(Arc::clone(shared), Arc::clone(&outbox)), shared.limits);
    let spawn = |name: &str, work: Box<dyn FnOnce(&UnixStream) + Send>| {
        let connection = Arc::clone(&connection);
        thread::Builder::new().name(name.to_owned()).spawn(move || work(&connection.stream))
    };
    // On some systems it inherits the listener's mode.
    stream
        .set_nonblocking(false)
        .and_then(|()| {
            spawn("scanband-write", Box::new(move |stream| write_replies(&outbox, stream)))
        })
        .and_then(|_| {
            spawn("scanband-read", Box::new(move |stream| read_requests(session, limits, stream)))
        })
        .map(drop)
        .map_err(|error| format!("cannot start a thread for the client: {error}"))
}

fn write_replies(outbox: &Outbox, stream: &UnixStream) {
    while let Ok(Some(reply)) = outbox.take(None) {
        if text::write_reply(reply, NoSigpipe(stream)).is_err() {
            // The client has gone, but all that it sent is still to be read.
            return outbox.abandon();
        }
    }
}

fn read_requests(session: Session, limits: Limits, stream: &UnixStream) {
    let input = BufReader::with_capacity(BUFFER, stream);
    // A read error only ends the session; the surface keeps its last frame.
    let _ =
        Reader { input, message: Vec::new(), is_after_return: false, session, limits }.read_lines();
}

struct Reader<'a> {
    input: BufReader<&'a UnixStream>,
    message: Vec<u8>,
    /// Whether the last line ended with CR.
    is_after_return: bool,
    session: Session,
    limits: Limits,
}

impl Reader<'_> {
    fn read_lines(&mut self) -> io::Result<()> {
        while self.read_line()? {
            match text::read(&self.message) {
                Ok(Line::Blank) => self.session.skip(),
                Ok(Line::Request(request)) => self.session.take(request),
                Ok(Line::Hello(hello)) => {
                    if self.session.greet(&hello) && hello.binary {
                        return self.read_messages();
                    }
                }
                Err(message) => self.session.reject(message),
            }
        }
        Ok(())
    }

    /// Reads up to LF, CR or CRLF, unless the stream has ended. A line that is too long is refused
    /// at once, and the next is read instead.
    fn read_line(&mut self) -> io::Result<bool> {
        self.forget_message();
        let mut is_refused = false;
        loop {
            // A client that leaves replies unread ends with an error, which may follow a last line.
            let bytes = match self.finish_line_end().and_then(|()| self.input.fill_buf()) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Ok([]) | Err(_) => return Ok(!self.message.is_empty()),
                Ok(bytes) => bytes,
            };
            let end = bytes.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let part = &bytes[..end.unwrap_or(bytes.len())];
            self.message.extend_from_slice(if is_refused { &[] } else { part });
            self.is_after_return = end.is_some_and(|end| bytes[end] == b'\r');
            let taken = part.len() + usize::from(end.is_some());
            self.input.consume(taken);
            if self.message.len() > self.limits.message as usize {
                self.session.reject(self.limits.over_message());
                self.forget_message();
                is_refused = true;
            }
            if end.is_some() && !std::mem::take(&mut is_refused) {
                return Ok(true);
            }
        }
    }

    /// Skips the LF of a CRLF. Waiting for it at the CR would hold up a line that has none.
    fn finish_line_end(&mut self) -> io::Result<()> {
        if self.is_after_return && self.input.fill_buf()?.starts_with(b"\n") {
            self.input.consume(1);
        }
        self.is_after_return = false;
        Ok(())
    }

    fn read_messages(&mut self) -> io::Result<()> {
        self.finish_line_end()?;
        loop {
            self.forget_message();
            let mut header = [0; binary::HEADER];
            self.input.read_exact(&mut header)?;
            let len = u32::from_le_bytes(header);
            let mut body = self.input.by_ref().take(len.into());
            if len > self.limits.message {
                self.session.reject(self.limits.over_message());
                let questions = salvage::in_long_message(body, self.limits.message as usize)?;
                questions.into_iter().for_each(|it| self.session.take(it));
                continue;
            }
            // The memory grows with what comes, not with what is promised.
            if body.read_to_end(&mut self.message)? < len as usize {
                return Ok(());
            }
            let mut rest = &self.message[..];
            while !rest.is_empty() {
                match binary::take(&mut rest) {
                    Ok(request) => self.session.take(request),
                    Err(message) => {
                        let skipped =
                            |fault| format!("{fault}; the rest of its message is skipped");
                        self.session.reject(take_image_fault().map_or(message.to_owned(), skipped));
                        salvage::after_damage(rest)
                            .into_iter()
                            .for_each(|it| self.session.take(it));
                        // The search has met the same fault again.
                        take_image_fault();
                        break;
                    }
                }
                self.session.take_bulk(&mut rest);
            }
        }
    }

    fn forget_message(&mut self) {
        self.message.clear();
        self.message.shrink_to(2 * BUFFER);
    }
}
