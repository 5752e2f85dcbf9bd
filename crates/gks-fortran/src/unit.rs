//! The file that a Fortran program has opened on a workstation's unit.

use std::fs::File;
use std::path::PathBuf;

use crate::foreign;

/// Descriptors up to this are the standard streams, whose units a program gives when it means no file.
const LAST_STANDARD: i32 = 2;

/// A second handle on the file that is open on a unit. It has a position of its own, and stays open if the program closes the unit too soon.
pub(crate) struct UnitFile {
    /// A path to that same file, even if it is a scratch file with no name. What is saved there is written in place.
    pub(crate) path: PathBuf,
    _file: File,
}

impl UnitFile {
    /// The file, emptied.
    pub(crate) fn to_write(unit: i32) -> Option<std::io::Result<Self>> {
        Some(File::create(path_of(unit)?).map(Self::of))
    }

    /// The file, unless it is empty, as when the program's `OPEN` has just made it.
    pub(crate) fn to_read(unit: i32) -> Option<std::io::Result<Self>> {
        let path = path_of(unit).filter(|it| it.metadata().is_ok_and(|it| it.len() > 0))?;
        // Its name makes for a better message.
        let named = path.canonicalize().unwrap_or(path);
        Some(File::open(&named).map(|file| Self { path: named, _file: file }))
    }

    fn of(file: File) -> Self {
        #[cfg(unix)]
        let path = format!("/dev/fd/{}", std::os::fd::AsRawFd::as_raw_fd(&file)).into();
        #[cfg(not(unix))]
        let path = PathBuf::new();
        Self { path, _file: file }
    }
}

fn path_of(unit: i32) -> Option<PathBuf> {
    let descriptor = foreign::descriptor_of(unit).filter(|&it| it > LAST_STANDARD)?;
    Some(PathBuf::from(format!("/proc/self/fd/{descriptor}"))).filter(|it| it.is_file())
}
