//! New contents for a regular file, and the two ways to put them in place.
//!
//! Renaming is atomic, so it is preferred. But it makes another file, and so is used only where
//! nobody could tell. Otherwise the contents are copied into the old file.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

#[cfg(target_os = "linux")]
use linux as system;
#[cfg(not(target_os = "linux"))]
use portable as system;

pub(super) struct StagedFile {
    /// Absolute, and not a symbolic link.
    path: PathBuf,
    /// The file at `path`, if there is one. Opening it proves that it may be written.
    old: Option<File>,
    /// It has no name, so the system removes it however the program ends.
    contents: File,
}

impl StagedFile {
    pub(super) fn new(path: PathBuf) -> io::Result<Self> {
        let old = match File::options().write(true).open(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            opened => Some(opened?),
        };
        let folder = folder_of(&path);
        let contents = match system::linkable(folder).or_else(|_| tempfile::tempfile_in(folder)) {
            Ok(contents) => contents,
            Err(_) if old.is_some() => tempfile::tempfile().or_else(system::in_memory)?,
            // The error's own text names a temporary path, which means nothing to the user.
            Err(error) if error.kind() == ErrorKind::NotFound => {
                return Err(io::Error::new(error.kind(), "its folder does not exist"));
            }
            Err(error) => return Err(error.kind().into()),
        };
        Ok(Self { path, old, contents })
    }

    /// Where the new contents are to be written.
    pub(super) fn file(&self) -> &File {
        &self.contents
    }

    pub(super) fn commit(self) -> io::Result<()> {
        match &self.old {
            None if system::link(&self.contents, &self.path).is_ok() => Ok(()),
            None => self.rename(),
            // A mount point, or a file in a read-only folder, cannot be renamed over.
            Some(old) => self.rename().or_else(|_| overwrite(old, &self.contents)),
        }
    }

    /// Gives the contents a temporary name beside the destination, and then the destination's.
    fn rename(&self) -> io::Result<()> {
        let mut builder = tempfile::Builder::new();
        let (builder, folder) = (builder.prefix(".scanband-"), folder_of(&self.path));
        let linked = builder.make_in(folder, |name| {
            system::link(&self.contents, name).and_then(|()| self.contents.try_clone())
        });
        let (mut named, is_empty) = match linked {
            Ok(linked) => (linked, false),
            Err(_) => (builder.make_in(folder, |name| File::create_new(name))?, true),
        };
        if let Some(old) = &self.old {
            copy_identity(old, named.as_file())?;
        }
        if is_empty {
            overwrite(named.as_file(), &self.contents)?;
        }
        fs::rename(named.path(), &self.path)?;
        // The temporary name is gone, so there is nothing to clean up.
        named.disable_cleanup(true);
        Ok(())
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

/// Makes `new` like `old` in all but its contents, or fails.
fn copy_identity(old: &File, new: &File) -> io::Result<()> {
    let metadata = old.metadata()?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        if metadata.nlink() > 1 {
            return Err(io::Error::other("the file has other names"));
        }
        fchown(new, Some(metadata.uid()), Some(metadata.gid()))?;
    }
    new.set_permissions(metadata.permissions())?;
    if system::extended_attributes(old) != system::extended_attributes(new) {
        return Err(io::Error::other("the file has extended attributes"));
    }
    Ok(())
}

/// Copies `contents` into `file`. The part past the old end goes first, so that a full disk is met
/// while the old contents are still whole.
fn overwrite(mut file: &File, mut contents: &File) -> io::Result<()> {
    let (old_len, new_len) = (file.metadata()?.len(), contents.metadata()?.len());
    let mut copy = |start: u64, end: u64| {
        file.seek(SeekFrom::Start(start))?;
        contents.seek(SeekFrom::Start(start))?;
        io::copy(&mut contents.take(end.saturating_sub(start)), &mut file).map(drop)
    };
    if let Err(error) = copy(old_len, new_len) {
        return file.set_len(old_len).and(Err(error));
    }
    copy(0, old_len.min(new_len))?;
    file.set_len(new_len)
}

#[cfg(target_os = "linux")]
mod linux {
    use std::collections::BTreeMap;
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, MemfdFlags, Mode, OFlags, fgetxattr, flistxattr};

    use super::{File, Path, io};

    /// The kernel's limit on an attribute's value, and on the list of their names.
    const MAX_ATTRIBUTE: usize = 1 << 16;

    /// A file with no name that can be given one. Not every file system has them.
    pub(super) fn linkable(folder: &Path) -> io::Result<File> {
        let flags = OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC;
        Ok(rustix::fs::open(folder, flags, Mode::from_raw_mode(0o666))?.into())
    }

    pub(super) fn link(file: &File, name: &Path) -> io::Result<()> {
        let handle = format!("/proc/self/fd/{}", file.as_raw_fd());
        Ok(rustix::fs::linkat(CWD, handle, CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }

    /// For a container in which no folder can be written.
    pub(super) fn in_memory(_: io::Error) -> io::Result<File> {
        Ok(rustix::fs::memfd_create("scanband", MemfdFlags::CLOEXEC)?.into())
    }

    /// These hold access control lists and security labels too.
    pub(super) fn extended_attributes(file: &File) -> BTreeMap<Vec<u8>, Vec<u8>> {
        let read = |into: &dyn Fn(&mut [u8]) -> rustix::io::Result<usize>| {
            let mut bytes = vec![0; MAX_ATTRIBUTE];
            let len = into(&mut bytes).unwrap_or(0);
            bytes.truncate(len);
            bytes
        };
        let names = read(&|bytes| flistxattr(file, bytes));
        let names = names.split(|&byte| byte == 0).filter(|name| !name.is_empty());
        names.map(|name| (name.to_vec(), read(&|bytes| fgetxattr(file, name, bytes)))).collect()
    }
}

#[cfg(not(target_os = "linux"))]
mod portable {
    use super::{File, Path, io};

    pub(super) fn linkable(_: &Path) -> io::Result<File> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub(super) fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub(super) fn in_memory(error: io::Error) -> io::Result<File> {
        Err(error)
    }

    pub(super) fn extended_attributes(_: &File) -> Option<()> {
        None
    }
}
