//! Unix sockets without two of their traps: the signal for a closed peer, and the short address.

use std::io::{self, ErrorKind, Write};
use std::os::unix::net::{SocketAddr, UnixStream};
use std::path::Path;

/// Writes to a socket whose peer may have gone. A Fortran or C program does not ignore SIGPIPE, and
/// before Rust 1.90 the standard library's writes raise it.
pub(crate) struct NoSigpipe<'a>(pub(crate) &'a UnixStream);

impl Write for NoSigpipe<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // Apple's systems have no such flag. There the standard library sets an option instead.
        #[cfg(target_vendor = "apple")]
        return self.0.write(bytes);
        #[cfg(not(target_vendor = "apple"))]
        Ok(rustix::net::send(self.0, bytes, rustix::net::SendFlags::NOSIGNAL)?)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Connects to the socket at `path`, however long that is.
pub(crate) fn connect(path: &Path) -> io::Result<UnixStream> {
    with_address(path, |address| UnixStream::connect(address))
}

/// Gives `action` a path to the same place that fits a socket's address. On Linux a long path is
/// shortened by way of a descriptor for its folder.
pub(crate) fn with_address<T>(
    path: &Path,
    action: impl FnOnce(&Path) -> io::Result<T>,
) -> io::Result<T> {
    let fits = |path: &Path| SocketAddr::from_pathname(path).is_ok();
    if fits(path) {
        return action(path);
    }
    #[cfg(target_os = "linux")]
    if let (Some(folder), Some(name)) = (path.parent(), path.file_name()) {
        use std::os::fd::AsRawFd;

        use rustix::fs::{Mode, OFlags};

        let folder =
            rustix::fs::open(folder.join("."), OFlags::PATH | OFlags::CLOEXEC, Mode::empty())?;
        let short = Path::new(&format!("/proc/self/fd/{}", folder.as_raw_fd())).join(name);
        if fits(&short) {
            return action(&short);
        }
    }
    let limit = if cfg!(target_os = "linux") { 107 } else { 103 };
    let len = path.as_os_str().len();
    let message = format!(
        "its path has {len} bytes, and a socket's can have {limit}; choose a shorter one with `--socket` or SCANBAND_DISPLAY"
    );
    Err(io::Error::new(ErrorKind::InvalidInput, message))
}

#[cfg(target_os = "linux")]
#[test]
fn writing_to_a_closed_socket_raises_no_signal() {
    // A signal that is blocked stays pending, even if it would be ignored.
    use nix::sys::signal::{SigSet, Signal};

    let is_pending = || {
        let status = std::fs::read_to_string("/proc/thread-self/status").unwrap();
        !status.contains("SigPnd:\t0000000000000000")
    };
    SigSet::from(Signal::SIGPIPE).thread_block().unwrap();
    let (stream, _peer) = UnixStream::pair().unwrap();
    stream.shutdown(std::net::Shutdown::Write).unwrap();
    assert_eq!(NoSigpipe(&stream).write(b"x").unwrap_err().kind(), ErrorKind::BrokenPipe);
    assert!(!is_pending());
    rustix::io::write(&stream, b"x").unwrap_err();
    assert!(is_pending());
}
