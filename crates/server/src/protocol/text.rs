//! Text framing: one RON value to a line.

use std::io::{self, Write};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use display_list::{ReadError, block_comment_len, parse_command_line, parse_line};
use files::FileFormat;
use ron::ser::PrettyConfig;
use serde::{Deserialize, Serialize};

use super::{Hello, Reply, Request};

/// The names that are not commands.
const REQUESTS: [&str; 12] = [
    "Hello",
    "Sync",
    "Snapshot",
    "Pick",
    "Fetch",
    "Close",
    "Points",
    "Resize",
    "Title",
    "MeasureText",
    "Surfaces",
    "Export",
];

/// What a client's line holds.
#[derive(Debug, PartialEq)]
pub(crate) enum Line {
    Blank,
    Hello(Hello),
    Request(Request),
}

/// Reads a client's line, or says what is wrong with it.
pub(crate) fn read(line: &[u8]) -> Result<Line, String> {
    let name = first_name(line);
    if let Some(request) = REQUESTS.iter().find(|request| request.as_bytes() == name) {
        return read_request(request, line);
    }
    match parse_command_line(line) {
        Ok(command) => Ok(command.map_or(Line::Blank, |it| Line::Request(Request::Command(it)))),
        Err(error) => {
            let name = String::from_utf8_lossy(&name[..name.len().min(16)]).to_lowercase();
            if name == "displaylist" {
                return Err("this is a whole list; send its commands one to a line, or use \
                            `scanband send`"
                    .to_owned());
            }
            // No command's name is this similar to a request's, so the suggestion cannot mislead.
            let meant =
                REQUESTS.iter().find(|it| strsim::osa_distance(&it.to_lowercase(), &name) <= 1);
            meant.map_or_else(|| Err(describe(&error)), |request| read_request(request, line))
        }
    }
}

fn first_name(mut line: &[u8]) -> &[u8] {
    loop {
        // A byte-order mark or an odd space may come first.
        let is_space = |byte: &&u8| byte.is_ascii_whitespace() || !byte.is_ascii();
        line = &line[line.iter().take_while(is_space).count()..];
        match line.starts_with(b"/*").then(|| block_comment_len(line)).flatten() {
            Some(len) => line = &line[len..],
            None => {
                return line.split(|byte| !byte.is_ascii_alphanumeric()).next().unwrap_or_default();
            }
        }
    }
}

fn read_request(name: &str, line: &[u8]) -> Result<Line, String> {
    /// A newer client's greeting may be wrong in any way, and only its version matters.
    #[derive(Deserialize)]
    #[serde(rename = "Hello")]
    struct Versioned {
        version: u32,
    }

    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Snapshot {
        #[serde(default)]
        format: FileFormat,
        #[serde(default = "super::input::one")]
        scale: f64,
    }

    let read = if name == "Hello" {
        if let Ok(Some(Versioned { version })) = parse_line(line) {
            Hello::check_version(version)?;
        }
        parse_line(line).map(|hello| hello.map(Line::Hello))
    } else if name == "Snapshot" && line.contains(&b'(') && parse_line::<Request>(line).is_err() {
        let request =
            |Snapshot { format, scale }| Line::Request(Request::SnapshotScaled(format, scale));
        parse_line(line).map(|it| it.map(request))
    } else {
        parse_line(line).map(|request| request.map(Line::Request))
    };
    Ok(read.map_err(|error| describe(&error))?.unwrap_or(Line::Blank))
}

fn describe(error: &ReadError) -> String {
    let (_, column) = error.position().unwrap_or((1, 1));
    format!("column {column}: {}", error.message())
}

/// A value as a line, with its end.
pub(crate) fn write(value: &impl Serialize) -> String {
    let layout = PrettyConfig::new().struct_names(true).depth_limit(0);
    ron::ser::to_string_pretty(value, layout).expect("every value has an encoding") + "\n"
}

/// Writes a reply as a line. A file in it is encoded a little at a time, and so is never in memory twice.
pub(crate) fn write_reply(mut reply: Reply, mut out: impl Write) -> io::Result<()> {
    /// A multiple of 3, so that the encoded pieces join.
    const PIECE: usize = 3 << 14;
    let file = reply.take_file();
    let line = write(&reply);
    let Some(file) = file else { return out.write_all(line.as_bytes()) };
    // The file is the first string.
    let (before, after) = line.split_at(line.find('"').map_or(0, |quote| quote + 1));
    out.write_all(before.as_bytes())?;
    file.chunks(PIECE).try_for_each(|piece| out.write_all(STANDARD.encode(piece).as_bytes()))?;
    out.write_all(after.as_bytes())
}
