//! Following a list's file as it changes.

use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use scanband::{DisplayList, ReadError, ReadOptions};

/// How often the file is looked at. Unlike notifications, looking works on network file systems,
/// and through the renaming by which editors save.
pub(crate) const INTERVAL: Duration = Duration::from_millis(250);

type Stamp = Option<(SystemTime, u64)>;

pub(crate) struct Source {
    path: PathBuf,
    options: ReadOptions,
    loaded: Stamp,
    seen: Stamp,
}

impl Source {
    /// Follows `path` from now on, if it is an ordinary file. Call this before reading it.
    pub(crate) fn follow(path: &Path, options: ReadOptions) -> Option<Self> {
        let stamp = stamp_of(path);
        stamp.map(|_| Self { path: path.to_owned(), options, loaded: stamp, seen: stamp })
    }

    /// Reads the file if it has changed, and has then been left alone since the last look.
    pub(crate) fn poll(&mut self) -> Option<Result<DisplayList, ReadError>> {
        let stamp = stamp_of(&self.path);
        let is_settled = std::mem::replace(&mut self.seen, stamp) == stamp;
        (is_settled && std::mem::replace(&mut self.loaded, stamp) != stamp)
            .then(|| self.options.load(&self.path))
    }
}

fn stamp_of(path: &Path) -> Stamp {
    let metadata = std::fs::metadata(path).ok().filter(|metadata| metadata.is_file())?;
    Some((metadata.modified().ok()?, metadata.len()))
}
