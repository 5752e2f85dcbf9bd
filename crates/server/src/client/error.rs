use std::io;
use std::path::PathBuf;

use display_list::CommandError;

/// Why a client could not do what it was asked.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ClientError {
    /// No server could be found or started.
    #[error("no server answers at {socket:?}: {reason}")]
    #[non_exhaustive]
    NoServer {
        /// Where one was looked for.
        socket: PathBuf,
        /// What was tried, and what came of it.
        reason: String,
    },
    /// The server refused something. The connection and the picture live on.
    #[error("the server refused: {message}")]
    #[non_exhaustive]
    Refused {
        /// Which of the client's commands and requests it was, counted from its `Hello` as 1.
        line: u64,
        /// The server's reason.
        message: String,
    },
    /// A command was refused before it was sent.
    #[error(transparent)]
    Command(#[from] CommandError),
    /// The connection failed, or could not be set up. The client is of no more use.
    #[error("the connection to the server failed: {0}")]
    Connection(#[from] io::Error),
}

/// The error for a server that has gone.
pub(super) fn hung_up() -> io::Error {
    io::Error::new(io::ErrorKind::UnexpectedEof, "the server hung up")
}

pub(super) fn unexpected() -> ClientError {
    io::Error::new(io::ErrorKind::InvalidData, "the server answered another question").into()
}
