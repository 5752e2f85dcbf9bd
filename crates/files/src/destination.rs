//! What an output path stands for, once its symbolic links are followed.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

/// As on Linux. A longer chain is taken for a loop.
const MAX_LINKS: usize = 40;

pub(super) enum Destination {
    /// A duplicate of one of this process's descriptors, which shares its position.
    #[cfg_attr(not(unix), expect(dead_code, reason = "descriptors have names only on Unix"))]
    Descriptor(File),
    /// A device, a pipe, or another process's descriptor.
    Stream(PathBuf),
    /// A regular file, or a name that is free.
    Regular(PathBuf),
}

impl Destination {
    /// Links are followed one at a time, because the last may dangle, and because the link for a
    /// descriptor leads to a file that must not be opened anew.
    pub(super) fn of(path: &Path) -> io::Result<Self> {
        let mut path = std::path::absolute(path)?;
        for _ in 0..=MAX_LINKS {
            #[cfg(unix)]
            if let Some(descriptor) = Self::of_descriptor(&path) {
                return descriptor;
            }
            match fs::symlink_metadata(&path) {
                Ok(it) if it.is_symlink() => path = path.with_file_name(fs::read_link(&path)?),
                Ok(it) if it.is_dir() => {
                    return Err(io::Error::new(ErrorKind::IsADirectory, "it is a folder"));
                }
                Ok(it) if !it.is_file() => return Ok(Self::Stream(path)),
                Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
                _ => return Ok(Self::Regular(path)),
            }
        }
        Err(io::Error::other("its symbolic links form a loop"))
    }

    /// Recognizes `/dev/fd/N` and `/proc/PID/fd/N`, by any route.
    #[cfg(unix)]
    fn of_descriptor(path: &Path) -> Option<io::Result<Self>> {
        let number: std::os::fd::RawFd = path.file_name()?.to_str()?.parse().ok()?;
        let folder = path.parent()?.canonicalize().ok()?;
        let is_in_proc = folder.starts_with("/proc") && folder.ends_with("fd");
        let is_own = || fs::canonicalize("/proc/self").is_ok_and(|own| folder.starts_with(own));
        if folder == Path::new("/dev/fd") || (is_in_proc && is_own()) {
            // What the program has printed so far comes first.
            let _ = io::Write::flush(&mut io::stdout());
            let file = filedescriptor::FileDescriptor::dup(&number).and_then(|it| it.as_file());
            let not_open = |_| io::Error::other(format!("descriptor {number} is not open"));
            Some(file.map(Self::Descriptor).map_err(not_open))
        } else {
            is_in_proc.then(|| Ok(Self::Stream(path.to_owned())))
        }
    }
}
