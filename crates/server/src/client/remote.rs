//! The client's end of a socket.

use std::io::{self, BufRead, BufReader, Write};
use std::os::unix::net::UnixStream;
use std::time::Instant;

use display_list::parse_line;
use rustix::event::{PollFd, PollFlags, Timespec, poll};

use super::error::hung_up;
use super::{Client, ClientError, Transport};
use crate::Hello;
use crate::protocol::binary::Batcher;
use crate::protocol::{Reply, Request, text};
use crate::unix::NoSigpipe;

/// The bytes in a batch. The server reads one while the client makes the next.
const BATCH: usize = 1 << 16;

struct Remote {
    stream: BufReader<UnixStream>,
    batcher: Batcher,
    /// The part of a reply that has come.
    line: Vec<u8>,
}

impl Client {
    pub(super) fn remote(
        stream: UnixStream,
        mut hello: Hello,
        deadline: Instant,
    ) -> Result<Self, ClientError> {
        hello.check().map_err(|message| ClientError::Refused { line: 1, message })?;
        hello.binary = true;
        // A server that is full has said so and hung up, and what it said matters more.
        let _ = NoSigpipe(&stream).write_all(text::write(&hello).as_bytes());
        let transport = Remote {
            stream: BufReader::new(stream),
            batcher: Batcher::new(BATCH),
            line: Vec::new(),
        };
        Self::over(Box::new(transport), Some(deadline))
    }
}

impl Remote {
    /// Whether there is something to read by the deadline.
    fn is_ready(&self, deadline: Instant) -> io::Result<bool> {
        let left = Timespec::try_from(deadline.saturating_duration_since(Instant::now())).ok();
        let mut socket = [PollFd::new(self.stream.get_ref(), PollFlags::IN)];
        Ok(!self.stream.buffer().is_empty() || poll(&mut socket, left.as_ref())? > 0)
    }

    /// Reads on, and says whether the line is whole by the deadline.
    fn read_line(&mut self, deadline: Option<Instant>) -> io::Result<bool> {
        while !self.line.ends_with(b"\n") {
            if !deadline.map_or(Ok(true), |deadline| self.is_ready(deadline))? {
                return Ok(false);
            }
            match self.stream.fill_buf()?.read_until(b'\n', &mut self.line)? {
                0 => return Err(hung_up()),
                count => self.stream.consume(count),
            }
        }
        Ok(true)
    }
}

impl Transport for Remote {
    fn send(&mut self, request: Request) -> io::Result<()> {
        self.batcher.push(&request, NoSigpipe(self.stream.get_ref()))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.batcher.flush(NoSigpipe(self.stream.get_ref()))
    }

    fn receive(&mut self, deadline: Option<Instant>) -> io::Result<Option<Reply>> {
        loop {
            match self.read_line(deadline) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Ok(true) => {}
                other => return other.map(|_| None),
            }
            let line = std::mem::take(&mut self.line);
            match parse_line(&line) {
                Ok(Some(reply)) => return Ok(Some(reply)),
                // A newer server may know more keys and more kinds of input.
                Err(error) if !line.starts_with(b"Input(") => {
                    let message = format!("it is no Scanband server: {}", error.message());
                    return Err(io::Error::new(io::ErrorKind::InvalidData, message));
                }
                _ => {}
            }
        }
    }

    fn fit(&mut self, max_message: u32) -> usize {
        let full = BATCH.min(max_message as usize);
        self.batcher = Batcher::new(full);
        // One point's bytes are left for the rest of the request.
        (full / size_of::<(f64, f64)>()).max(2) - 1
    }
}
