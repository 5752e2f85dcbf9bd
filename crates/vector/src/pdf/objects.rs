//! A PDF's numbered objects, and the resources by which a stream names some of them.

use std::collections::BTreeSet;

use pdf_writer::{Chunk, Filter, Name, Ref, Settings, writers};
use raster_core::{Rect, Transform};
use rustc_hash::FxHashMap;

use crate::deflate::Deflater;
use crate::number::to_single;

/// A stream that is shorter than this would not shrink.
const WORTH_DEFLATING: usize = 128;

#[derive(Debug)]
pub(super) struct Objects {
    pub(super) chunk: Chunk,
    pub(super) last_id: Ref,
    /// How many may compress.
    pub(super) threads: usize,
    /// The graphics state for each alpha: of fills, and of lines.
    alphas: FxHashMap<(u8, bool), Ref>,
}

/// The data of a stream.
pub(super) struct StreamData {
    pub(super) bytes: Vec<u8>,
    is_deflated: bool,
}

impl StreamData {
    pub(super) fn of(deflater: Deflater) -> Self {
        let is_deflated = deflater.len() >= WORTH_DEFLATING;
        Self { bytes: if is_deflated { deflater.finish() } else { deflater.input }, is_deflated }
    }

    pub(super) fn of_bytes(bytes: Vec<u8>) -> Self {
        let mut deflater = Deflater::new(1);
        deflater.input = bytes;
        Self::of(deflater)
    }

    pub(super) fn write_filter(&self, stream: &mut pdf_writer::Stream<'_>) {
        if self.is_deflated {
            stream.filter(Filter::FlateDecode);
        }
    }
}

impl Objects {
    /// Objects whose numbers follow `last_id`.
    pub(super) fn after(last_id: Ref) -> Self {
        Self {
            chunk: Chunk::with_settings(Settings { pretty: false }),
            last_id,
            threads: 1,
            alphas: FxHashMap::default(),
        }
    }

    pub(super) fn new_id(&mut self) -> Ref {
        self.last_id = self.last_id.next();
        self.last_id
    }

    pub(super) fn stream(&mut self, data: &StreamData) -> Ref {
        let id = self.new_id();
        data.write_filter(&mut self.chunk.stream(id, &data.bytes));
        id
    }

    /// A graphics state that sets just one alpha.
    pub(super) fn alpha(&mut self, alpha: u8, is_for_lines: bool) -> Ref {
        if let Some(&id) = self.alphas.get(&(alpha, is_for_lines)) {
            return id;
        }
        let (id, value) = (self.new_id(), f32::from(alpha) / 255.0);
        let mut state = self.chunk.ext_graphics(id);
        if is_for_lines {
            state.stroking_alpha(value)
        } else {
            state.non_stroking_alpha(value)
        };
        self.alphas.insert((alpha, is_for_lines), id);
        id
    }
}

/// The kinds of resource, each with the letter that begins its names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(u8)]
pub(super) enum Kind {
    Font = b'F',
    State = b'G',
    Pattern = b'P',
    Shading = b'S',
    External = b'X',
}

/// The objects that a stream names. A name is the letter of its kind, and the object's number.
#[derive(Debug, Default)]
pub(super) struct Resources(pub(super) BTreeSet<(Kind, Ref)>);

impl Resources {
    pub(super) fn write(&self, mut out: writers::Resources<'_>) {
        let all = Vec::from_iter(&self.0);
        for some in all.chunk_by(|a, b| a.0 == b.0) {
            let mut names = match some[0].0 {
                Kind::Font => out.fonts(),
                Kind::State => out.ext_g_states(),
                Kind::Pattern => out.patterns(),
                Kind::Shading => out.shadings(),
                Kind::External => out.x_objects(),
            };
            for &&(kind, id) in some {
                names.pair(Name(format!("{}{}", char::from(kind as u8), id.get()).as_bytes()), id);
            }
        }
    }
}

pub(super) fn rect(rect: &Rect) -> pdf_writer::Rect {
    let [left, bottom, right, top] =
        [rect.min().x, rect.min().y, rect.max().x, rect.max().y].map(to_single);
    pdf_writer::Rect::new(left, bottom, right, top)
}

pub(super) fn matrix(transform: &Transform) -> [f32; 6] {
    transform.coefficients().map(to_single)
}
