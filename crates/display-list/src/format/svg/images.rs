//! The files of the images that an SVG embeds or links to.

use std::collections::{HashMap, HashSet};
use std::io::{self, Read};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use percent_encoding::percent_decode_str;
use usvg::ImageKind;
use usvg::roxmltree::Document;

use super::super::source::is_markup;
use super::{Parser, warnings};
use crate::image::Format;

/// The most SVG images within each other.
const MAX_NESTING: usize = 8;
/// The most bytes in all the files that one SVG links to.
const MAX_LINKED_BYTES: u64 = 1 << 30;

type File = Arc<Vec<u8>>;

pub(super) struct Images<'a> {
    folders: &'a [PathBuf],
    /// An image that comes again takes no more memory.
    embedded: Mutex<HashSet<File>>,
    linked: Mutex<HashMap<PathBuf, File>>,
    /// The links that have been warned of.
    refused: Mutex<HashSet<String>>,
}

/// usvg wants its resolvers to be `Sync`, though it calls them on one thread.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'a> Images<'a> {
    pub(super) fn new(folders: &'a [PathBuf]) -> Self {
        Self {
            folders,
            embedded: Mutex::default(),
            linked: Mutex::default(),
            refused: Mutex::default(),
        }
    }

    fn read(&self, link: &str) -> io::Result<File> {
        let (path, mut linked) = (self.find(link)?, lock(&self.linked));
        if let Some(file) = linked.get(&path) {
            return Ok(Arc::clone(file));
        }
        let room = MAX_LINKED_BYTES - linked.values().map(|it| it.len() as u64).sum::<u64>();
        if path.metadata()?.len() > room {
            return Err(io::Error::other(format!(
                "the linked files are over the limit of {} GiB",
                MAX_LINKED_BYTES >> 30
            )));
        }
        let mut bytes = Vec::new();
        std::fs::File::open(&path)?.take(room).read_to_end(&mut bytes)?;
        Ok(Arc::clone(linked.entry(path).or_insert(bytes.into())))
    }

    /// The real path of a plain file that is in one of the folders. The error does not tell whether one lies elsewhere.
    fn find(&self, link: &str) -> io::Result<PathBuf> {
        let name = link.trim().strip_prefix("file://").unwrap_or(link.trim());
        if name.contains("://") || name.starts_with("//") || name.starts_with("\\\\") {
            return Err(io::Error::other("nothing is downloaded"));
        } else if self.folders.is_empty() {
            return Err(io::Error::other("no file is read unless a folder of resources is named"));
        }
        let roots = Vec::from_iter(self.folders.iter().filter_map(|it| it.canonicalize().ok()));
        let spellings = [percent_decode_str(name).decode_utf8_lossy(), name.into()];
        let paths = roots.iter().flat_map(|root| spellings.iter().map(|it| root.join(&**it)));
        let mut real = paths.filter_map(|it| it.canonicalize().ok());
        real.find(|path| roots.iter().any(|it| path.starts_with(it)) && path.is_file()).ok_or_else(
            || {
                let folders = Vec::from_iter(self.folders.iter().map(|it| format!("{it:?}")));
                io::Error::other(format!("there is no such file within {}", folders.join(" or ")))
            },
        )
    }
}

impl Parser<'_> {
    /// The image of a `data:` URL, in a file that is within so many others.
    pub(super) fn embedded_image(&self, file: File, nesting: usize) -> Option<ImageKind> {
        let kept = lock(&self.images.embedded).get(&file).cloned().unwrap_or(file);
        lock(&self.images.embedded).insert(Arc::clone(&kept));
        self.image_of(kept, nesting)
            .map_err(|error| warnings::add(format!("an embedded <image> is not drawn: {error}")))
            .ok()
    }

    pub(super) fn linked_image(
        &self,
        link: &str,
        document: &Document<'_>,
        nesting: usize,
    ) -> Option<ImageKind> {
        if lock(&self.images.refused).contains(link) {
            return None;
        }
        let file = if nesting == 0 {
            self.images.read(link)
        } else {
            Err(io::Error::other("an SVG that is an image can link to no others"))
        };
        let warn = |error| {
            let mut refused = lock(&self.images.refused);
            refused.insert(link.to_owned());
            let is_its = |it: &usvg::roxmltree::Node<'_, '_>| {
                it.attributes().any(|it| it.name() == "href" && it.value() == link)
            };
            if let Some(node) =
                document.descendants().take_while(|_| !warnings::are_full()).find(is_its)
            {
                warnings::add_at(node, &format!("is not drawn: cannot read {link:?}: {error}"));
            }
        };
        file.and_then(|it| self.image_of(it, nesting)).map_err(warn).ok()
    }

    fn image_of(&self, file: File, nesting: usize) -> io::Result<ImageKind> {
        if !is_markup(&file) {
            return Ok(match Format::of(&file)? {
                Format::Png => ImageKind::PNG(file),
                Format::Jpeg => ImageKind::JPEG(file),
                Format::Gif => ImageKind::GIF(file),
                Format::Webp => ImageKind::WEBP(file),
            });
        } else if lock(&self.allowance).is_spent() {
            return Err(io::Error::other("the SVG images are over the limit on their size"));
        } else if nesting == MAX_NESTING {
            return Err(io::Error::other(format!(
                "SVG images are over the limit of {MAX_NESTING} within each other"
            )));
        }
        self.parse(&file, nesting + 1)
            .map(ImageKind::SVG)
            .map_err(|error| io::Error::other(error.message()))
    }
}
