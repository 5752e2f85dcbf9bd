//! From a file as it is saved to XML.

use std::borrow::Cow;
use std::collections::HashMap;
use std::io::Read;

use encoding_rs::{DecoderResult, Encoding, UTF_8};
use flate2::read::GzDecoder;
use usvg::roxmltree::{Document, Error, ParsingOptions};

use super::super::error::Cause;
use super::super::source::{GZIP, decode, is_markup, wide};
use super::{MAX_DEPTH, ReadError, refusal};

/// The most bytes that a compressed file may hold.
const MAX_UNZIPPED: u64 = 128 << 20;
/// The most bytes that entities may stand for, all together.
const MAX_ENTITY_BYTES: usize = 32 << 20;
/// The deepest that the XML parser follows entities within entities.
const MAX_ENTITY_DEPTH: usize = 10;
const SVG_NAMESPACE: &str = "http://www.w3.org/2000/svg";

pub(super) fn unzipped(bytes: &[u8]) -> Result<Cow<'_, [u8]>, ReadError> {
    if !bytes.starts_with(GZIP) {
        return Ok(bytes.into());
    }
    let mut all = Vec::new();
    let read = GzDecoder::new(bytes).take(MAX_UNZIPPED + 1).read_to_end(&mut all);
    match read {
        Ok(len) if len as u64 > MAX_UNZIPPED => Err(refusal(format!(
            "uncompressed, it is over the limit of {} MiB",
            MAX_UNZIPPED >> 20
        ))),
        Ok(_) if is_markup(&all) && !all.starts_with(GZIP) => Ok(all.into()),
        Err(error) if is_markup(&all) => {
            Err(refusal(format!("its compressed data is damaged: {error}")))
        }
        _ => Err(Cause::Foreign("compressed with gzip").into()),
    }
}

/// The text of a file in UTF-8, UTF-16, UTF-32 or the encoding that it declares.
pub(super) fn decoded(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    let mut text = match declared_encoding(bytes).filter(|_| wide(bytes).is_none()) {
        Some(name) => decoded_as(name, bytes)?,
        None => decode(bytes)?,
    };
    // Templates leave blank lines before the declaration, which XML forbids. Without it, all else keeps its place.
    let start = text.len() - text.trim_start_matches('\u{feff}').trim_start().len();
    if start > 0 && text[start..].starts_with("<?xml ") {
        text.to_mut().replace_range(start..start + 5, "<?was");
    }
    Ok(text)
}

/// A byte-order mark overrules it.
fn declared_encoding(bytes: &[u8]) -> Option<&[u8]> {
    let declaration =
        bytes.trim_ascii_start().strip_prefix(b"<?xml")?.split(|&it| it == b'>').next()?;
    let at = declaration.windows(8).position(|it| it == b"encoding")?;
    declaration[at..].split(|it| b"\"'".contains(it)).nth(1)
}

fn decoded_as<'a>(name: &[u8], bytes: &'a [u8]) -> Result<Cow<'a, str>, ReadError> {
    let name_text = String::from_utf8_lossy(name);
    // A file that was converted often still says that it is in UTF-16.
    let encoding = match Encoding::for_label_no_replacement(name).map(Encoding::output_encoding) {
        Some(encoding) if encoding != UTF_8 => encoding,
        None if !bytes.is_ascii() => {
            return Err(refusal(format!("it is in the unknown encoding {name_text:?}")));
        }
        _ => return decode(bytes),
    };
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = String::with_capacity(
        decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or(0),
    );
    match decoder.decode_to_string_without_replacement(bytes, &mut text, true).0 {
        DecoderResult::InputEmpty => Ok(text.into()),
        _ => Err(ReadError::at(
            &text,
            text.len(),
            format!("the next byte is not {name_text}, which the file says that it is in"),
        )),
    }
}

pub(super) fn parsed(text: &str) -> Result<Document<'_>, ReadError> {
    let text = text.trim_end_matches(['\0', '\x1a']);
    check_depth(text)?;
    check_entities(text)?;
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document =
        Document::parse_with_options(text, options).map_err(|error| syntax_error(text, &error))?;
    let root = document.root_element();
    if !is_svg(root) || root.tag_name().name() != "svg" {
        let message = format!(
            "this is XML, but not SVG: its root is <{}>, and not <svg xmlns={SVG_NAMESPACE:?}>",
            root.tag_name().name()
        );
        return Err(ReadError::at(text, root.range().start, message));
    }
    Ok(document)
}

/// Whether `node` is an element of SVG, and not of an editor's own.
pub(super) fn is_svg(node: usvg::roxmltree::Node<'_, '_>) -> bool {
    node.is_element() && matches!(node.tag_name().namespace(), None | Some(SVG_NAMESPACE))
}

fn syntax_error(text: &str, error: &Error) -> ReadError {
    let (place, message) = (error.pos(), error.to_string());
    let line: usize = text.split_inclusive('\n').take(place.row as usize - 1).map(str::len).sum();
    let column: usize = text[line..].chars().take(place.col as usize - 1).map(char::len_utf8).sum();
    match error {
        Error::UnclosedRootNode | Error::UnexpectedEndOfStream | Error::NoRootNode => {
            ReadError::at(text, text.trim_end().len(), "the file ends too soon".to_owned())
        }
        Error::EntityReferenceLoop(_) => ReadError::at(
            text,
            line + column,
            format!(
                "entities are over the limit of {MAX_ENTITY_DEPTH} within each other, or of 255 within one"
            ),
        ),
        _ => ReadError::at(text, line + column, message.replace(&format!(" at {place}"), "")),
    }
}

/// The XML parser recurses, and has no limit of its own.
fn check_depth(text: &str) -> Result<(), ReadError> {
    let (mut rest, mut depth) = (text, 0u32);
    let after = |text: &'_ str, end: &str| text.find(end).map_or(text.len(), |at| at + end.len());
    while let Some(at) = rest.find('<') {
        rest = &rest[at + 1..];
        let skipped = match rest.as_bytes() {
            [b'!', b'-', b'-', ..] => after(rest, "-->"),
            [b'!', b'[', ..] => after(rest, "]]>"),
            [b'?', ..] => after(rest, "?>"),
            [b'!', ..] => 0,
            [b'/', ..] => {
                depth = depth.saturating_sub(1);
                0
            }
            _ => {
                let len = tag_len(rest);
                depth += u32::from(!rest[..len].ends_with("/>"));
                if depth > MAX_DEPTH {
                    return Err(ReadError::at(
                        text,
                        text.len() - rest.len() - 1,
                        format!("elements are over the limit of {MAX_DEPTH} within each other"),
                    ));
                }
                len
            }
        };
        rest = &rest[skipped..];
    }
    Ok(())
}

/// The length of what is left of a tag. A value in it can have `>`.
fn tag_len(tag: &str) -> usize {
    let mut len = 0;
    while let Some(at) =
        tag.as_bytes()[len..].iter().position(|it| matches!(it, b'>' | b'"' | b'\''))
    {
        len += at + 1;
        match char::from(tag.as_bytes()[len - 1]) {
            '>' => return len,
            quote => len += tag[len..].find(quote).map_or(tag.len() - len, |at| at + 1),
        }
    }
    tag.len()
}

/// The XML parser limits what one entity stands for, but not how often it is used.
fn check_entities(text: &str) -> Result<(), ReadError> {
    let mut values = HashMap::<&str, &str>::new();
    for declaration in text.split("<!ENTITY").skip(1) {
        let Some(quote) = declaration.find(['"', '\'']) else { continue };
        let (name, rest) = declaration.split_at(quote);
        let value = rest[1..].split(&rest[..1]).next().unwrap_or_default();
        let longest = values.entry(name.trim().trim_start_matches('%').trim_start()).or_default();
        *longest = std::cmp::max_by_key(*longest, value, |it| it.len());
    }
    let mut lengths = HashMap::new();
    for _ in 0..MAX_ENTITY_DEPTH {
        lengths = values
            .iter()
            .map(|(&name, value)| {
                (name, value.len().saturating_add(referenced_len(value, &lengths)))
            })
            .collect();
    }
    if !values.is_empty() && referenced_len(text, &lengths) > MAX_ENTITY_BYTES {
        return Err(refusal(format!(
            "its entities stand for more than the limit of {} MiB",
            MAX_ENTITY_BYTES >> 20
        )));
    }
    Ok(())
}

fn referenced_len(text: &str, lengths: &HashMap<&str, usize>) -> usize {
    let names = text.split('&').skip(1).filter_map(|it| it.split(';').next());
    names.filter_map(|it| lengths.get(it)).fold(0, |sum, &it| sum.saturating_add(it))
}
