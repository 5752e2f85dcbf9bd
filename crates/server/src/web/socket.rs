//! A WebSocket that one thread reads while another writes.

use std::io::{self, Read, Write};
use std::net::TcpStream;
use std::sync::Arc;

use parking_lot::Mutex;
use tungstenite::WebSocket;
use tungstenite::handshake::derive_accept_key;
use tungstenite::protocol::{Role, WebSocketConfig};

use super::http::{Request, Response};

/// The most bytes in a browser's message. Its longest has a few numbers.
const MAX_MESSAGE: usize = 4096;

pub(super) type Socket<'a> = WebSocket<SharedStream<'a>>;

/// The reader writes too, in answer to a ping. Each write is of whole frames, so the lock keeps those apart.
#[derive(Clone)]
pub(super) struct SharedStream<'a> {
    stream: &'a TcpStream,
    writing: Arc<Mutex<()>>,
}

/// Completes the handshake, and returns an end for each thread.
pub(super) fn accept<'a>(
    request: &Request,
    mut stream: &'a TcpStream,
) -> Result<[Socket<'a>; 2], Response> {
    let is_upgrade =
        request.header("upgrade").is_some_and(|it| it.eq_ignore_ascii_case("websocket"));
    let key = request.header("sec-websocket-key").filter(|_| is_upgrade);
    let key = key.ok_or_else(|| Response::error(400, "This address is for a WebSocket."))?;
    let head = format!(
        "HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Accept: {}\r\n\r\n",
        derive_accept_key(key.as_bytes())
    );
    // If that fails, so does the first read.
    let _ = stream.write_all(head.as_bytes());
    let config = WebSocketConfig::default().read_buffer_size(MAX_MESSAGE);
    let config = config.max_message_size(Some(MAX_MESSAGE)).max_frame_size(Some(MAX_MESSAGE));
    let shared = SharedStream { stream, writing: Arc::default() };
    Ok([shared.clone(), shared]
        .map(|it| WebSocket::from_raw_socket(it, Role::Server, Some(config))))
}

impl Read for SharedStream<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.stream.read(buffer)
    }
}

impl Write for SharedStream<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let _writing = self.writing.lock();
        // tungstenite would take a timeout as a reason to try again, and to keep what is not yet written.
        self.stream.write_all(bytes).map(|()| bytes.len()).map_err(io::Error::other)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
