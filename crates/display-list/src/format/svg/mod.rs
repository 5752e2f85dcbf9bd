//! Reading SVG. usvg parses a file and simplifies it, and its tree is turned into commands.
//!
//! | file | its step |
//! |---|---|
//! | `source` | from bytes to XML |
//! | `expansion` | refusing a file whose references would multiply it too much |
//! | `fonts`, `images` | what usvg asks for |
//! | `convert` | from usvg's tree to commands |
//! | `warnings` | what cannot be drawn |

mod convert;
mod expansion;
mod fonts;
mod images;
mod source;
mod warnings;

use std::path::PathBuf;
use std::sync::Mutex;

use raster_core::{Color, Transform};
use usvg::{ImageHrefResolver, Options, Resolvers, Tree};

use super::ReadError;
use super::error::Cause;
use crate::command::{Command, EXACT_SIZE_NOTE, Size};
use crate::image::resources::with_resources;
use crate::record::Recorder;
use crate::store::DisplayList;
use expansion::Allowance;
pub(super) use fonts::FontSources;
use images::Images;
pub use warnings::collect_parser_warnings;

/// The deepest that elements nest, also through references.
const MAX_DEPTH: u32 = 1024;
/// Enough for each stage to recurse that deep. Only the part that is used takes memory.
const STACK_BYTES: usize = 64 << 20;

/// Linked images are looked for in `folders`.
pub(super) fn read(
    bytes: &[u8],
    folders: &[PathBuf],
    fonts: &FontSources,
) -> Result<DisplayList, ReadError> {
    let read = || {
        let parser = Parser { fonts, images: Images::new(folders), allowance: Mutex::default() };
        let tree = parser.parse(bytes, 0)?;
        let list = with_resources(&[], || list_of(&tree))?;
        Ok(list.with_warnings(warnings::take()))
    };
    std::thread::scope(|scope| {
        let thread =
            std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, read)?;
        thread.join().unwrap_or_else(|_| Err(refusal("the SVG's parser has failed on this file")))
    })
}

fn refusal(message: impl ToString) -> ReadError {
    Cause::Svg(message.to_string()).into()
}

/// What a file shares with the SVG images in it.
struct Parser<'a> {
    fonts: &'a FontSources,
    images: Images<'a>,
    allowance: Mutex<Allowance>,
}

impl Parser<'_> {
    /// Parses a file that is within so many others.
    fn parse(&self, bytes: &[u8], nesting: usize) -> Result<Tree, ReadError> {
        let bytes = source::unzipped(bytes)?;
        images::lock(&self.allowance).count_file(bytes.len(), nesting == 0);
        let text = source::decoded(&bytes)?;
        let document = source::parsed(&text)?;
        expansion::check(&document, &mut images::lock(&self.allowance))?;
        warnings::look_through(&document);

        let image_href = ImageHrefResolver {
            resolve_data: Box::new(|_, bytes, _, _| self.embedded_image(bytes, nesting)),
            resolve_string: Box::new(|name, _, _| self.linked_image(name, &document, nesting)),
        };
        let options = Options {
            font_family: fonts::UNNAMED.to_owned(),
            max_depth: MAX_DEPTH,
            ..Options::default()
        };
        Tree::from_xmltree(&document, &options, &Resolvers { image_href, font: self.fonts }).map_err(|error| {
            let at_root = |message: &str| ReadError::at(&text, document.root_element().range().start, message.to_owned());
            match error {
                usvg::Error::InvalidSize => at_root("the width or the height is not above 0"),
                usvg::Error::ElementsLimitReached | usvg::Error::ParsingFailed(usvg::roxmltree::Error::NodesLimitReached) => refusal(format!(
                    "with each `use` written out, it is over the limit of a million elements, or of {MAX_DEPTH} within each other"
                )),
                other => refusal(other),
            }
        })
    }
}

fn list_of(tree: &Tree) -> Result<DisplayList, ReadError> {
    let own = [tree.size().width(), tree.size().height()].map(convert::number);
    let scale = (f64::from(Size::MAX_SIDE) / own[0].max(own[1])).min(1.0);
    if scale < 1.0 {
        warnings::add(format!(
            "it is {} by {} pixels, and is reduced to the limit of {} a side",
            own[0],
            own[1],
            Size::MAX_SIDE
        ));
    }
    // A size in other units is seldom a whole number of pixels to the last bit.
    let [width, height] = own
        .map(|it| it * scale)
        .map(|it| if (it / it.round() - 1.0).abs() < 1e-6 { it.round() } else { it });
    let size = Size::new(width.ceil() as u32, height.ceil() as u32).map_err(refusal)?;
    let note = (width.fract() + height.fract() > 0.0)
        .then(|| Command::Note(EXACT_SIZE_NOTE, format!("{width} {height}")));

    let mut recorder = Recorder::with_background(size, Color::TRANSPARENT);
    for command in
        note.into_iter().chain(convert::commands_of(tree, Transform::scale(scale, scale)))
    {
        recorder.push(command).map_err(|error| refusal(format!("it cannot be drawn: {error}")))?;
    }
    Ok(recorder.finish())
}
