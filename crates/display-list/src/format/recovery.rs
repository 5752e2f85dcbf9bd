//! Finds all the errors in a list, by going on with the next command after each.

use std::io::Read;

use serde::Deserialize;

use super::document::Stamped;
use super::scripted::Spelled;
use super::tokens::tokens;
use super::{ReadError, ReadOptions, VERSION, binary, diagnose, read_bytes, source};
use crate::command::{Command, Nested, Problem};
use crate::image::resources::with_resources;
use crate::record::Recorder;
use crate::store::DisplayList;

/// The most errors that are looked for.
const MAX_ERRORS: usize = 100;
/// These often begin a line, but not a command.
const STEPS: &str = "MoveTo LineTo QuadTo CubicTo Close Blur Shadow ColorMatrix Offset Input Composite \
    AnisotropicBlur Crop Tile Flood ToLinearRgb ToSrgb Transfer Mask Arithmetic Convolve Erode Dilate Displace \
    Turbulence Lighting";

/// Reads a list as [`ReadOptions::read`] does, but gives up to 100 errors, in order. Only in RON is there any telling
/// where the next command begins after an error.
pub fn read_with_all_errors(
    reader: impl Read,
    options: &ReadOptions,
) -> Result<DisplayList, Vec<ReadError>> {
    let bytes = read_bytes(reader).map_err(|error| vec![error])?;
    with_resources(&options.folders, || {
        options.parse(&bytes).map_err(|first| all_errors(&bytes, first))
    })
}

fn all_errors(bytes: &[u8], first: ReadError) -> Vec<ReadError> {
    let is_ron =
        !binary::is_binary(bytes) && !source::is_markup(bytes) && first.position().is_some();
    let text = is_ron.then(|| source::decode(bytes).ok()).flatten().unwrap_or_default();
    let mut errors = errors_in(&source::tidy(&text));
    // The usual reading knows the whole list, so its account of the first error is the best.
    let is_same = |it: &ReadError| {
        it.message() == first.message()
            && it.position().map(|it| it.0) == first.position().map(|it| it.0)
    };
    let same = errors.iter().position(is_same).map_or(0, |at| at + 1);
    errors.drain(..same);
    errors.retain(|it| it.position() > first.position());
    errors.sort_by_key(ReadError::position);
    errors.insert(0, first);
    errors.truncate(MAX_ERRORS);
    errors
}

fn errors_in(text: &str) -> Vec<ReadError> {
    let respelled = Spelled::respelled(text);
    let spelled = &*respelled.text;
    let error_at =
        |offset, message| ReadError::at(text, respelled.original_offset(offset), message);
    let Some(start) =
        start_of_commands(spelled).filter(|_| diagnose::newer_version(spelled).is_none())
    else {
        return Vec::new();
    };
    let header = ron::from_str::<Stamped<VERSION>>(&format!("{}])", &spelled[..start]));
    let version = header.map_or(VERSION, |it| it.1);

    let (mut errors, mut recorder, mut next) = (Vec::new(), Recorder::sizeless(), start);
    // Where each open group began, and each `Save` that is not restored.
    let mut unended = [Vec::new(), Vec::new()];
    while let Some((offset, token)) = tokens(&spelled[next..]).find(|it| it.1 != ",") {
        let at = next + offset;
        if matches!(token, "]" | ")") || errors.len() >= MAX_ERRORS {
            break;
        }
        match parse_command(&spelled[at..]) {
            Ok((command, len)) => {
                next = at + len;
                let step = nesting_step(&command);
                let refusal =
                    recorder.push_in_version(command, version).err().map(|it| it.to_string());
                match step.filter(|_| refusal.is_none()) {
                    Some((kind, true)) => unended[kind].push(at),
                    Some((kind, false)) => _ = unended[kind].pop(),
                    None => {}
                }
                // The usual reading puts these at the command's last character.
                let last =
                    spelled[..next].trim_end().char_indices().next_back().map_or(at, |it| it.0);
                errors.extend(refusal.map(|message| error_at(last, message)));
                if let Some((offset, token)) = tokens(&spelled[next..])
                    .next()
                    .filter(|it| it.1.starts_with(char::is_uppercase))
                {
                    errors.push(error_at(
                        next + offset,
                        format!("expected a comma before `{:.40}`", token),
                    ));
                }
            }
            Err(error) => {
                next = at + next_command(&spelled[at..]);
                // A string that is not closed runs on to the next quote, however far that is.
                let own = &spelled[at..next];
                let is_far = error.span.end.line > own.matches('\n').count() + 1;
                let near = is_far.then(|| parse_command(own).err()).flatten();
                errors.push(diagnose::explain("list", &respelled, at, &near.unwrap_or(error)));
            }
        }
    }
    if let (Err(error), Some(&at)) =
        (recorder.check_all_ended(), unended.iter().find_map(|it| it.last()))
    {
        errors.push(error_at(at, error.to_string()));
    }
    errors
}

/// For a command that begins or ends a group, a mask or a density, 0; and for `Save` and `Restore`, 1. Then
/// whether it begins one.
fn nesting_step(command: &Command) -> Option<(usize, bool)> {
    let scope =
        Nested::begun_by(command).map(|_| true).or(Nested::ended_by(command).map(|_| false));
    let is_saving = matches!(command, Command::Save | Command::Restore);
    scope.map(|begins| (0, begins)).or(is_saving.then(|| (1, *command == Command::Save)))
}

/// If `error` is that something is never ended, moves it from the end of the list to where that begins.
pub(super) fn placed_at_beginning(text: &str, error: ReadError) -> ReadError {
    let mut problems =
        Nested::ALL.map(Problem::NeverEnded).into_iter().chain([Problem::NeverRestored]);
    let is_unended = problems.any(|it| error.message().ends_with(&it.to_string()));
    let placed = is_unended.then(|| errors_in(text).pop()).flatten();
    placed.filter(|it| it.message() == error.message()).unwrap_or(error)
}

/// The offset just after `commands: [`.
fn start_of_commands(text: &str) -> Option<usize> {
    let mut before = ["", ""];
    let (at, _) = tokens(text).find(|&(_, token)| {
        let is_start = before == ["commands", ":"] && token == "[";
        before = [before[1], token];
        is_start
    })?;
    Some(at + 1)
}

/// The command that `text` begins with, and its length.
fn parse_command(text: &str) -> Result<(Command, usize), ron::error::SpannedError> {
    let mut parser = ron::Deserializer::from_str(text)?;
    let command = Command::deserialize(&mut parser).map_err(|error| parser.span_error(error))?;
    Ok((command, text.len() - parser.remainder().len()))
}

/// Where the next command begins, after the faulty one that `text` begins with. That is where its
/// brackets are all closed, or, since they may never be, at a line that begins with a name.
fn next_command(text: &str) -> usize {
    let (mut depth, mut line_start) = (0, 0);
    // A line at a time, so that a string which is not closed ends with its line.
    for line in text.split_inclusive('\n') {
        for (number, (at, token)) in tokens(line).enumerate() {
            let is_name =
                token.starts_with(char::is_uppercase) && STEPS.split(' ').all(|it| it != token);
            if is_name && line_start + at > 0 && (depth <= 0 || number == 0) {
                return line_start + at;
            }
            depth += i32::from(matches!(token, "(" | "[")) - i32::from(matches!(token, ")" | "]"));
        }
        line_start += line.len();
    }
    text.len()
}
