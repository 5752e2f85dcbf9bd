//! A PDF's numbered objects, and the resources by which a stream names some of them.

use std::collections::BTreeSet;

use pdf_writer::types::MaskType;
use pdf_writer::{Chunk, Filter, Name, Pdf, Ref, Settings, writers};
use raster_core::{Blend, MaskKind, Rect, Transform};
use rustc_hash::FxHashMap;

use crate::deflate::Deflater;
use crate::duplicates::Duplicates;
use crate::limits::Usage;
use crate::number::to_single;

pub(super) const SETTINGS: Settings = Settings { pretty: false };

/// What an object takes beside its text: its offset, and its line in the cross-reference table.
const OBJECT_BYTES: usize = 36;

/// A stream that is shorter than this would not shrink.
const WORTH_DEFLATING: usize = 128;

pub(super) struct Objects {
    pub(super) file: Pdf,
    pub(super) last_id: Ref,
    /// How many may compress.
    pub(super) threads: usize,
    /// The graphics state for each alpha: of fills, and of lines.
    alphas: FxHashMap<(u32, bool), Ref>,
    duplicates: Duplicates<Ref>,
    /// The length of the streams that were added for this page, before compression.
    pub(super) page_len: usize,
}

/// The data of a stream.
pub(super) struct StreamData {
    pub(super) bytes: Vec<u8>,
    /// The length before compression.
    len: usize,
}

impl StreamData {
    pub(super) fn of(deflater: Deflater) -> Self {
        let len = deflater.len();
        Self { bytes: if len >= WORTH_DEFLATING { deflater.finish() } else { deflater.input }, len }
    }

    pub(super) fn of_bytes(bytes: Vec<u8>) -> Self {
        let mut deflater = Deflater::new(1);
        deflater.input = bytes;
        Self::of(deflater)
    }

    pub(super) fn write_filter(&self, stream: &mut pdf_writer::Stream<'_>) {
        if self.len >= WORTH_DEFLATING {
            stream.filter(Filter::FlateDecode);
        }
    }
}

impl Objects {
    /// Objects whose numbers follow `last_id`.
    pub(super) fn after(last_id: Ref) -> Self {
        Self {
            file: Pdf::with_settings(SETTINGS),
            last_id,
            threads: 1,
            alphas: FxHashMap::default(),
            duplicates: Duplicates::new(),
            page_len: 0,
        }
    }

    pub(super) fn new_id(&mut self) -> Ref {
        self.last_id = self.last_id.next();
        self.last_id
    }

    pub(super) fn usage(&self) -> Usage {
        let memory =
            self.file.len() + self.file.refs().len() * OBJECT_BYTES + self.duplicates.memory();
        Usage { len: self.page_len, memory }
    }

    /// Adds the object that `write` makes, unless there is one like it.
    pub(super) fn add(&mut self, write: impl FnOnce(&mut Chunk, Ref)) -> Ref {
        let (mut object, id) = (Chunk::with_settings(SETTINGS), self.last_id.next());
        write(&mut object, id);
        let after_number = object.as_bytes().splitn(2, |&it| it == b' ').last().unwrap_or_default();
        self.duplicates.find_or_add(after_number, id).unwrap_or_else(|| {
            self.file.extend(&object);
            self.new_id()
        })
    }

    /// Adds an object that holds `data`, unless there is one like it.
    pub(super) fn add_stream(
        &mut self,
        data: &StreamData,
        write: impl FnOnce(&mut Chunk, Ref),
    ) -> Ref {
        self.page_len += data.len;
        self.add(write)
    }

    pub(super) fn plain_stream(&mut self, data: &StreamData) -> Ref {
        self.add_stream(data, |out, id| data.write_filter(&mut out.stream(id, &data.bytes)))
    }

    /// A graphics state that sets a blend mode. PDF's names are those of `Blend`, but for `Over`.
    pub(super) fn blend(&mut self, blend: Blend) -> Ref {
        let name = if blend == Blend::Over { "Normal".to_owned() } else { format!("{blend:?}") };
        self.add(|out, id| _ = out.ext_graphics(id).pair(Name(b"BM"), Name(name.as_bytes())))
    }

    /// A graphics state that masks by a transparency group.
    pub(super) fn soft_mask(&mut self, group: Ref, kind: MaskKind) -> Ref {
        let subtype = if kind == MaskKind::Alpha { MaskType::Alpha } else { MaskType::Luminosity };
        self.add(|out, id| _ = out.ext_graphics(id).soft_mask().subtype(subtype).group(group))
    }

    /// A graphics state that sets just one alpha.
    pub(super) fn alpha(&mut self, alpha: f32, is_for_lines: bool) -> Ref {
        if let Some(&id) = self.alphas.get(&(alpha.to_bits(), is_for_lines)) {
            return id;
        }
        let id = self.add(|out, id| {
            let mut state = out.ext_graphics(id);
            if is_for_lines {
                state.stroking_alpha(alpha)
            } else {
                state.non_stroking_alpha(alpha)
            };
        });
        self.alphas.insert((alpha.to_bits(), is_for_lines), id);
        id
    }
}

impl std::fmt::Debug for Objects {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Objects").field("last_id", &self.last_id).finish_non_exhaustive()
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
