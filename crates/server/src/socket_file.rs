//! The socket's name in the file system: choosing it, taking it safely, and giving it back.

use std::fs::{self, DirBuilder, File, Metadata, Permissions, TryLockError};
use std::io;
use std::os::fd::OwnedFd;
use std::os::unix::fs::{DirBuilderExt, FileTypeExt, MetadataExt, PermissionsExt};
use std::os::unix::net::UnixListener;
use std::path::{Path, PathBuf};
use std::time::Duration;

use rustix::fs::Access;
use rustix::io::FdFlags;
use rustix::net::{AddressFamily, SocketAddrUnix, SocketType};

use crate::unix::{connect, with_address};

/// The clients that can wait to be accepted.
const BACKLOG: i32 = 1024;

/// Why a server cannot listen.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ListenError {
    /// Another server is listening there.
    #[error("a server is already listening at {0:?}")]
    InUse(PathBuf),
    /// Something else has that name.
    #[error("{0:?} exists and is not a socket, so it is left alone")]
    NotASocket(PathBuf),
    /// The system refused.
    #[error("cannot listen at {path:?}: {error}")]
    #[non_exhaustive]
    Io {
        /// The socket.
        path: PathBuf,
        /// What the system said.
        error: io::Error,
    },
}

/// Where servers and clients meet unless told otherwise: `$SCANBAND_DISPLAY`, or else
/// `scanband.sock` in `$XDG_RUNTIME_DIR` if that can be written, or else in a folder of this user's
/// alone that is made among the temporary files.
pub fn default_socket() -> io::Result<PathBuf> {
    let variable =
        |name: &str| std::env::var_os(name).filter(|it| !it.is_empty()).map(PathBuf::from);
    if let Some(path) = variable("SCANBAND_DISPLAY") {
        return Ok(path);
    }
    // After `su`, or in a batch job, it often names another user's folder or one that has gone.
    let is_usable = |it: &PathBuf| {
        it.is_dir() && rustix::fs::access(it, Access::WRITE_OK | Access::EXEC_OK).is_ok()
    };
    let folder = variable("XDG_RUNTIME_DIR").filter(is_usable).map_or_else(private_folder, Ok)?;
    Ok(folder.join("scanband.sock"))
}

fn private_folder() -> io::Result<PathBuf> {
    let user = rustix::process::geteuid().as_raw();
    let folder = std::env::temp_dir().join(format!("scanband-{user}"));
    let made = DirBuilder::new().mode(0o700).create(&folder);
    let problem = match folder.symlink_metadata() {
        Ok(it) if it.is_dir() && it.uid() == user && it.mode() & 0o077 == 0 => return Ok(folder),
        Ok(_) => "it is not a folder of this user's alone".to_owned(),
        Err(error) => made.err().unwrap_or(error).to_string(),
    };
    Err(io::Error::other(format!("cannot keep the socket in {folder:?}: {problem}")))
}

/// Removes the socket when dropped, unless another has taken its name.
#[derive(Debug)]
pub(crate) struct SocketFile {
    path: PathBuf,
    identity: (u64, u64),
}

impl SocketFile {
    pub(crate) fn bind(path: &Path) -> Result<(Self, UnixListener), ListenError> {
        let failed = |error: io::Error| ListenError::Io { path: path.to_owned(), error };
        let absolute = std::path::absolute(path).map_err(failed)?;
        let _turn = lock_folder(absolute.parent().unwrap_or(&absolute));
        if let Ok(existing) = path.symlink_metadata() {
            if !existing.file_type().is_socket() {
                return Err(ListenError::NotASocket(path.to_owned()));
            }
            match connect(path) {
                Ok(_) => return Err(ListenError::InUse(path.to_owned())),
                Err(error) if error.kind() != io::ErrorKind::ConnectionRefused => {
                    return Err(failed(error));
                }
                Err(_) => fs::remove_file(path).map_err(failed)?,
            }
        }
        Self::create(path, absolute).map_err(failed)
    }

    pub(crate) fn remove(&self) {
        if self.path.symlink_metadata().is_ok_and(|it| identity(&it) == self.identity) {
            // If it stays, the next server finds it stale.
            let _ = fs::remove_file(&self.path);
        }
    }

    fn create(path: &Path, absolute: PathBuf) -> io::Result<(Self, UnixListener)> {
        let socket =
            File::from(rustix::net::socket(AddressFamily::UNIX, SocketType::STREAM, None)?);
        rustix::io::fcntl_setfd(&socket, FdFlags::CLOEXEC)?;
        // Linux gives the file this mode from the start. Other systems refuse; there the mode is
        // set by name, and nobody can connect before `listen`.
        let owner_only = Permissions::from_mode(0o600);
        let has_mode =
            cfg!(target_os = "linux") && socket.set_permissions(owner_only.clone()).is_ok();
        with_address(path, |it| Ok(rustix::net::bind(&socket, &SocketAddrUnix::new(it)?)?))?;
        let file = Self { path: absolute, identity: identity(&path.symlink_metadata()?) };
        if !has_mode {
            fs::set_permissions(path, owner_only)?;
        }
        rustix::net::listen(&socket, BACKLOG)?;
        let listener = UnixListener::from(OwnedFd::from(socket));
        listener.set_nonblocking(true)?;
        Ok((file, listener))
    }
}

impl Drop for SocketFile {
    fn drop(&mut self) {
        self.remove();
    }
}

fn identity(file: &Metadata) -> (u64, u64) {
    (file.dev(), file.ino())
}

/// Locks the folder, so that of two servers that start together neither finds the other's socket
/// stale. Anyone can hold that lock, so after two seconds we go without.
fn lock_folder(folder: &Path) -> Option<File> {
    let folder = File::open(folder.join(".")).ok()?;
    for _ in 0..400 {
        match folder.try_lock() {
            Err(TryLockError::WouldBlock) => std::thread::sleep(Duration::from_millis(5)),
            locked => return locked.ok().map(|()| folder),
        }
    }
    None
}
