//! Finding the questions in a binary message that is refused, so that its client does not wait for
//! ever. A question is a request that has a reply.

use std::io::{self, Read};

use serde::Deserialize;

use super::Request;
use super::binary::{COMMAND, take};

/// How much of the end of a damaged message is searched.
const SEARCHED: usize = 1024;
/// A client that waits for its answers does not pile up more questions than this.
const MAX_QUESTIONS: usize = 64;
/// The numbers of the request and the commands that hold the bulk of a long message.
const POINTS: u8 = 6;
const POLYLINE: u8 = 23;
const POLYGON: u8 = 25;
const CELL_ARRAY: u8 = 38;
/// The numbers of `PackedColors` and `PackedIndices`.
const PACKED_CELLS: [u8; 2] = [2, 3];
const ENCODED_CELLS: u8 = 4;
/// The bytes of a cell array's corners.
const CORNERS: usize = 32;

/// The questions after the damaged value that `bytes` begin with.
///
/// Where that value ends may be unknown. The requests are taken to be the longest run that can be
/// read and ends exactly with the message. Its commands are too uncertain to be obeyed.
pub(crate) fn after_damage(bytes: &[u8]) -> Vec<Request> {
    let mut parser = postcard::Deserializer::from_bytes(bytes);
    let _damage = Request::deserialize(&mut parser);
    let rest = parser.finalize().unwrap_or_default();
    let read_from = |start: usize| {
        let mut rest = &rest[start..];
        std::iter::from_fn(|| (!rest.is_empty()).then(|| take(&mut rest)))
            .collect::<Result<Vec<_>, _>>()
            .ok()
    };
    let requests = (rest.len().saturating_sub(SEARCHED)..rest.len()).find_map(read_from);
    if_few(requests.into_iter().flatten().filter(is_question).collect())
}

/// Reads all of a `message` that is over the `limit`, holding no more than that of it at a time,
/// and returns its questions.
pub(crate) fn in_long_message(mut message: impl Read, limit: usize) -> io::Result<Vec<Request>> {
    let (mut window, mut questions) = (Vec::new(), Vec::new());
    while questions.len() <= MAX_QUESTIONS {
        message.by_ref().take((limit - window.len()) as u64).read_to_end(&mut window)?;
        let mut rest = &window[..];
        while questions.len() <= MAX_QUESTIONS
            && let Ok(request) = take(&mut rest)
        {
            questions.extend(Some(request).filter(is_question));
        }
        let read = window.len() - rest.len();
        if read > 0 {
            window.drain(..read);
        } else if let Some(unread) =
            declared_len(&window).and_then(|it| it.checked_sub(window.len() as u64))
        {
            io::copy(&mut message.by_ref().take(unread), &mut io::sink())?;
            window.clear();
        } else {
            break;
        }
    }
    io::copy(&mut message, &mut io::sink())?;
    Ok(if_few(questions))
}

/// The length of the request that `bytes` begin with, if its first bytes tell.
fn declared_len(bytes: &[u8]) -> Option<u64> {
    let (counted, item_len) = match bytes {
        [POINTS, rest @ ..] | [COMMAND, POLYLINE..=POLYGON, rest @ ..] => (rest, 16),
        [COMMAND, CELL_ARRAY, rest @ ..] if rest.get(CORNERS) == Some(&ENCODED_CELLS) => {
            (&rest[CORNERS + 1..], 1)
        }
        [COMMAND, CELL_ARRAY, rest @ ..] => {
            let ((_corners, kind, _size), rest) =
                postcard::take_from_bytes::<([f64; 4], u8, [u32; 2])>(rest).ok()?;
            (PACKED_CELLS.contains(&kind).then_some(rest)?, 1)
        }
        _ => return None,
    };
    let (count, items) = postcard::take_from_bytes::<u64>(counted).ok()?;
    count.checked_mul(item_len)?.checked_add((bytes.len() - items.len()) as u64)
}

fn is_question(request: &Request) -> bool {
    matches!(
        request,
        Request::Sync
            | Request::Snapshot
            | Request::SnapshotAs(_)
            | Request::SnapshotScaled(..)
            | Request::Surfaces
            | Request::Export { .. }
            | Request::Pick { .. }
            | Request::Fetch
            | Request::MeasureText { .. }
    )
}

/// So many questions are more likely the bytes of an image.
fn if_few(questions: Vec<Request>) -> Vec<Request> {
    if questions.len() <= MAX_QUESTIONS { questions } else { Vec::new() }
}

#[test]
fn the_bytes_of_a_long_request_are_not_taken_for_questions() {
    use display_list::{Cells, Command, Point};

    let ones = f64::from_le_bytes([1; 8]);
    let (point, cells) = (Point::new(ones, ones), Cells::from_indices(99, [1; 990]).unwrap());
    for long in [
        Request::Points(vec![(ones, ones); 99]),
        Request::Command(Command::Polyline(vec![point; 99])),
        Request::Command(Command::Polygon(vec![point; 99])),
        Request::Command(Command::CellArray { from: point, to: point, cells }),
    ] {
        let alone = postcard::to_stdvec(&long).unwrap();
        assert_eq!(in_long_message(&alone[..], 100).unwrap(), []);
        let among = postcard::to_stdvec(&(Request::Fetch, &long, &long, Request::Sync)).unwrap();
        assert_eq!(in_long_message(&among[..], 100).unwrap(), [Request::Fetch, Request::Sync]);
    }
    // A note whose text is not UTF-8, and ends as a `Sync` would.
    assert_eq!(after_damage(&[COMMAND, 52, 9, 2, 0xff, 1]), []);
    assert_eq!(after_damage(&[COMMAND, 52, 9, 2, 0xff, 1, 1]), [Request::Sync]);
}
