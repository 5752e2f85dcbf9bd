//! The images of the list that this thread is reading: where its files may be, and how much it may decode.
//!
//! Serde has no way to hand these to the value that needs them.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fs::File;
use std::io;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use raster_core::Cells;

use super::{MAX_PIXELS, decode, invalid, read_bytes};

/// The most pixels in all the different images of one list.
const MAX_LIST_PIXELS: u64 = 1 << 29;
/// The most pixels in the images of a command that comes by itself, as from a server's client.
const MAX_COMMAND_PIXELS: u64 = 1 << 26;

thread_local! {
    static CURRENT: RefCell<Option<Resources>> = const { RefCell::new(None) };
    /// Why the last image was refused. The binary reader cannot pass a message on.
    static LAST_FAULT: RefCell<Option<String>> = const { RefCell::new(None) };
}

#[derive(Default)]
struct Resources {
    folders: Vec<PathBuf>,
    max_pixels: u64,
    /// An image that comes again is read and decoded only once.
    named: HashMap<String, Cells>,
    decoded: HashMap<Arc<[u8]>, Cells>,
    pixels: u64,
}

/// Calls `read`, which reads one list. Its `File`s are looked for in `folders`, in order.
pub(crate) fn with_resources<T>(folders: &[PathBuf], read: impl FnOnce() -> T) -> T {
    within(folders, MAX_LIST_PIXELS, read)
}

/// Calls `read`, which reads one command.
pub(crate) fn with_no_files<T>(read: impl FnOnce() -> T) -> T {
    within(&[], MAX_COMMAND_PIXELS, read)
}

/// The outermost call decides.
fn within<T>(folders: &[PathBuf], max_pixels: u64, read: impl FnOnce() -> T) -> T {
    struct Leave;
    impl Drop for Leave {
        fn drop(&mut self) {
            CURRENT.set(None);
        }
    }
    if CURRENT.with_borrow(Option::is_some) {
        return read();
    }
    CURRENT.set(Some(Resources { folders: folders.to_vec(), max_pixels, ..Resources::default() }));
    LAST_FAULT.set(None);
    let _leave = Leave;
    read()
}

/// The cells of `Encoded(bytes)`.
pub(crate) fn encoded(bytes: &[u8]) -> Result<Cells, String> {
    using(|it| it.decode(bytes).map_err(|error| format!("the image cannot be read: {error}")))
}

/// The cells of `File(name)`.
pub(crate) fn file(name: &str) -> Result<Cells, String> {
    using(|it| it.load(name).map_err(|error| format!("cannot read {name:?}: {error}")))
}

/// Why an image was refused, if one was since this was last asked.
pub fn take_image_fault() -> Option<String> {
    LAST_FAULT.take()
}

fn using(read: impl FnOnce(&mut Resources) -> Result<Cells, String>) -> Result<Cells, String> {
    let cells = with_no_files(|| CURRENT.with_borrow_mut(|it| read(it.get_or_insert_default())));
    cells.inspect_err(|fault| LAST_FAULT.set(Some(fault.clone())))
}

impl Resources {
    fn decode(&mut self, bytes: &[u8]) -> io::Result<Cells> {
        if let Some(cells) = self.decoded.get(bytes) {
            return Ok(cells.clone());
        }
        if self.pixels >= self.max_pixels {
            let limit = self.max_pixels;
            return Err(invalid(format!(
                "those before it have {limit} pixels, which is the limit"
            )));
        }
        let file = Arc::from(bytes);
        let cells = decode(Arc::clone(&file), self.max_pixels.min(MAX_PIXELS))?;
        self.pixels += u64::from(cells.width()) * u64::from(cells.height());
        self.decoded.insert(file, cells.clone());
        Ok(cells)
    }

    fn load(&mut self, name: &str) -> io::Result<Cells> {
        if let Some(cells) = self.named.get(name) {
            return Ok(cells.clone());
        }
        let cells = self.decode(&read_bytes(File::open(self.find(Path::new(name))?)?)?)?;
        self.named.insert(name.to_owned(), cells.clone());
        Ok(cells)
    }

    /// The real path of a file that is in one of the folders.
    fn find(&self, name: &Path) -> io::Result<PathBuf> {
        if self.folders.is_empty() {
            return Err(invalid("no files are read here; give the image as `Encoded`"));
        }
        if !name.components().all(|it| matches!(it, Component::Normal(_) | Component::CurDir)) {
            return Err(invalid(
                "a name must stay in its folder, with no `..` and no `/` at its start",
            ));
        }
        for folder in &self.folders {
            let path = match folder.join(name).canonicalize() {
                Err(error) if error.kind() == io::ErrorKind::NotFound => continue,
                path => path?,
            };
            return match path.starts_with(folder.canonicalize()?) {
                false => Err(invalid(format!("a link takes it out of the folder {folder:?}"))),
                true if !path.is_file() => Err(invalid("it is not a plain file")),
                true => Ok(path),
            };
        }
        let folders = Vec::from_iter(self.folders.iter().map(|it| format!("{it:?}")));
        Err(invalid(format!("there is no such file in {}", folders.join(" or "))))
    }
}
