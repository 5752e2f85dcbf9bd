//! The binary encoding: a magic number and a version, and then postcard.
//!
//! Each command is an `Option`, and `None` ends the list, so that one cut short is noticed.

use std::io::{self, Write};

use raster_core::Color;
use serde::{Deserialize, Serialize};

use super::error::Cause;
use super::{ReadError, refusal_of};
use crate::command::encoding::with::color;
use crate::command::{Command, Size};
use crate::image::resources::take_image_fault;
use crate::record::Recorder;
use crate::store::DisplayList;

/// Like PNG's, it is not text, and shows when a transfer has changed line ends.
const MAGIC: &[u8; 8] = b"\x89SBL\r\n\x1a\n";
/// The byte before each command.
const SOME: u8 = 1;

#[derive(Serialize, Deserialize)]
struct Header {
    size: (u32, u32),
    #[serde(with = "color")]
    background: Color,
}

pub(super) fn is_binary(bytes: &[u8]) -> bool {
    bytes.starts_with(&MAGIC[..4])
}

pub(super) fn write(list: &DisplayList, out: &mut dyn Write) -> io::Result<()> {
    let size = (list.size().width(), list.size().height());
    let start = [&MAGIC[..], &list.version().to_le_bytes()].concat();
    let mut bytes = postcard::to_extend(&Header { size, background: list.background() }, start)
        .map_err(io::Error::other)?;
    for command in list.commands().map(Some).chain([None]) {
        bytes = postcard::to_extend(&command, bytes).map_err(io::Error::other)?;
        out.write_all(&bytes)?;
        bytes.clear();
    }
    Ok(())
}

pub(super) fn read(bytes: &[u8]) -> Result<DisplayList, ReadError> {
    let mut reader = Reader { rest: bytes, len: bytes.len(), start: 0 };
    if reader.take::<[u8; 8]>("the magic number")? != *MAGIC {
        return Err(reader.fault("the magic number is damaged; was the file copied as text?"));
    }
    let version = u32::from_le_bytes(reader.take("the version")?);
    if let Some(refusal) = refusal_of(version) {
        return Err(reader.fault(refusal));
    }
    let Header { size: (width, height), background } = reader.take("the header")?;
    let size = Size::new(width, height).map_err(|error| reader.fault(error))?;

    let mut recorder = Recorder::with_background(size, background);
    loop {
        reader.start = reader.len - reader.rest.len();
        let recorded = match recorder.take_bulk(SOME, &mut reader.rest) {
            Some(recorded) => recorded,
            None => match reader.take::<Option<Command>>("a command")? {
                Some(command) => recorder.push_in_version(command, version),
                None => break,
            },
        };
        recorded.map_err(|error| reader.fault(error))?;
    }
    recorder.check_all_ended().map_err(|error| reader.fault(error))?;
    if reader.rest.is_empty() {
        Ok(recorder.finish())
    } else {
        Err(reader.fault("there are more bytes after the end of the list"))
    }
}

struct Reader<'a> {
    rest: &'a [u8],
    len: usize,
    /// Where the value that was last taken begins.
    start: usize,
}

impl<'a> Reader<'a> {
    #[inline]
    fn take<T: Deserialize<'a>>(&mut self, what: &str) -> Result<T, ReadError> {
        self.start = self.len - self.rest.len();
        let (value, rest) = postcard::take_from_bytes(self.rest).map_err(|error| match error {
            postcard::Error::DeserializeUnexpectedEnd => {
                self.fault(format_args!("the list is cut short, in {what}"))
            }
            _ => self.fault(take_image_fault().unwrap_or_else(|| format!("{what} is damaged"))),
        })?;
        self.rest = rest;
        Ok(value)
    }

    fn fault(&self, message: impl ToString) -> ReadError {
        Cause::Corrupt { offset: self.start, message: message.to_string() }.into()
    }
}
