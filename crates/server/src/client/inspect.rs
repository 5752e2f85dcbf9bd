//! Asking a server about its surfaces, without making one.

use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;
use std::time::Duration;

use display_list::{DisplayList, Quality, SuppliedFont, parse_line};

use super::error::{ClientError, hung_up, unexpected};
use crate::protocol::{Reply, Request, SurfaceInfo, text};
use crate::unix::{NoSigpipe, connect};

/// Long enough for a server to write out its largest picture.
const TIMEOUT: Duration = Duration::from_secs(60);

/// A surface's last frame, with all that draws it as the server does.
#[derive(Debug)]
pub struct Exported {
    /// The frame.
    pub list: DisplayList,
    /// The surface's quality.
    pub quality: Quality,
    /// The fonts that the server was given.
    pub fonts: Vec<SuppliedFont>,
    /// Whether it uses installed fonts too.
    pub system_fonts: bool,
}

/// The surfaces of the server at `socket` that have a name or a frame.
pub fn surfaces(socket: &Path) -> Result<Vec<SurfaceInfo>, ClientError> {
    match ask(socket, &Request::Surfaces)? {
        Reply::Surfaces(all) => Ok(all),
        _ => Err(unexpected()),
    }
}

/// The surface that has `number`.
pub fn export(socket: &Path, number: u64) -> Result<Exported, ClientError> {
    let Reply::Exported { list, quality, fonts, system_fonts } =
        ask(socket, &Request::Export { number })?
    else {
        return Err(unexpected());
    };
    let list = DisplayList::from_bytes(&list).map_err(io::Error::other)?;
    Ok(Exported { list, quality, fonts: fonts.into_iter().map(Into::into).collect(), system_fonts })
}

fn ask(socket: &Path, request: &Request) -> Result<Reply, ClientError> {
    let stream = connect(socket).map_err(|error| ClientError::NoServer {
        socket: socket.to_owned(),
        reason: format!("{error}; `scanband serve` starts one"),
    })?;
    stream.set_read_timeout(Some(TIMEOUT))?;
    // A server that is full has said so and hung up, and what it said matters more.
    let _ = NoSigpipe(&stream).write_all(text::write(request).as_bytes());
    let mut line = Vec::new();
    BufReader::new(&stream).read_until(b'\n', &mut line)?;
    match parse_line(&line).map_err(io::Error::other)?.ok_or_else(hung_up)? {
        Reply::Error { line, message } => Err(ClientError::Refused { line, message }),
        reply => Ok(reply),
    }
}
