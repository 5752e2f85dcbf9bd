//! Binary framing: a message is its length, and then requests in postcard.

use std::io::{self, Write};

use super::Request;

/// The length takes four bytes, the low one first.
pub(crate) const HEADER: usize = 4;
/// The byte that a command follows.
pub(crate) const COMMAND: u8 = 0;

/// Takes the first request from what is left of a message.
#[inline]
pub(crate) fn take(message: &mut &[u8]) -> Result<Request, &'static str> {
    let (request, rest) = postcard::take_from_bytes(message).map_err(|error| match error {
        postcard::Error::DeserializeUnexpectedEnd => "the message ends inside this value",
        _ => "this value is damaged, so the rest of its message is skipped",
    })?;
    *message = rest;
    Ok(request)
}

/// Gathers requests into messages.
#[derive(Debug)]
pub(crate) struct Batcher {
    bytes: Vec<u8>,
    full: usize,
}

impl Batcher {
    /// A message has at most `full` bytes, unless it is a single request.
    pub(crate) fn new(full: usize) -> Self {
        Self { bytes: vec![0; HEADER], full }
    }

    pub(crate) fn push(&mut self, request: &Request, out: impl Write) -> io::Result<()> {
        let before = self.bytes.len();
        postcard::to_io(request, &mut self.bytes).expect("every request has an encoding");
        if self.bytes.len() - HEADER > self.full { self.write(before, out) } else { Ok(()) }
    }

    pub(crate) fn flush(&mut self, out: impl Write) -> io::Result<()> {
        self.write(self.bytes.len(), out)?;
        self.bytes.shrink_to(2 * self.full);
        Ok(())
    }

    /// Sends the requests that end by `end`.
    fn write(&mut self, end: usize, mut out: impl Write) -> io::Result<()> {
        if end == HEADER {
            return Ok(());
        }
        let written = u32::try_from(end - HEADER)
            .map_err(|_| io::Error::other("a command is over 4 GiB, which no message can hold"))
            .and_then(|len| {
                self.bytes[..HEADER].copy_from_slice(&len.to_le_bytes());
                out.write_all(&self.bytes[..end])
            });
        self.bytes.drain(HEADER..end);
        written
    }
}
