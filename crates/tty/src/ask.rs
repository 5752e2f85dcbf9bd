//! Writing queries to the terminal, and reading its replies.

use std::fs::File;
use std::io::{self, Read, Write};
use std::os::fd::AsRawFd;
use std::time::{Duration, Instant};

use files::with_signals_blocked;
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::{Errno, ioctl_fionread};
use rustix::process::getpgrp;
use rustix::termios::{
    LocalModes, OptionalActions, SpecialCodeIndex, Termios, tcgetattr, tcgetpgrp, tcsetattr,
};

use crate::Replies;

/// Typed to find out whether the system lets input be put back. It is then dropped.
const PROBE: u8 = 0;
/// More input than this is no reply.
const MAX_INPUT: usize = 1 << 16;

/// Writes `queries`, which must end with one for the device attributes, and waits at most `timeout` for that reply.
///
/// It is `None` if there is no terminal, if the process is in the background, or if asking would lose input that waits.
pub fn ask(queries: &str, timeout: Duration) -> Option<Replies> {
    let tty = File::options().read(true).write(true).open("/dev/tty").ok()?;
    // A process in the background is stopped when it changes the terminal's modes.
    if tcgetpgrp(&tty).ok()? != getpgrp() {
        return None;
    }
    let original = tcgetattr(&tty).ok()?;
    let set = |modes: &Termios| tcsetattr(&tty, OptionalActions::Now, modes).ok();
    let mut silent = original.clone();
    silent.local_modes -= LocalModes::ECHO | LocalModes::ECHONL;
    let mut raw = silent.clone();
    raw.local_modes -= LocalModes::ICANON;
    raw.special_codes[SpecialCodeIndex::VMIN] = 1;
    raw.special_codes[SpecialCodeIndex::VTIME] = 0;

    with_signals_blocked(|| {
        set(&raw)?;
        let is_safe = ioctl_fionread(&tty) == Ok(0) || put_back(&tty, PROBE);
        let replies = is_safe.then(|| exchange(&tty, queries, timeout).ok()).flatten();
        // What was typed has been echoed once, and goes back in lines as it came.
        set(&silent);
        for &byte in replies.iter().flat_map(|it| &it.typed).filter(|&&it| it != PROBE) {
            put_back(&tty, byte);
        }
        set(&original);
        replies
    })
}

fn exchange(mut tty: &File, queries: &str, timeout: Duration) -> io::Result<Replies> {
    tty.write_all(queries.as_bytes())?;
    let deadline = Instant::now() + timeout;
    let (mut input, mut replies) = (Vec::new(), Replies::default());
    while replies.attributes.is_none() && input.len() < MAX_INPUT {
        let left = Timespec::try_from(deadline.saturating_duration_since(Instant::now())).ok();
        let mut buffer = [0; 4096];
        let len = match poll(&mut [PollFd::new(tty, PollFlags::IN)], left.as_ref()) {
            Err(Errno::INTR) => continue,
            Ok(1..) => tty.read(&mut buffer).unwrap_or(0),
            _ => 0,
        };
        if len == 0 {
            break;
        }
        input.extend(&buffer[..len]);
        replies = Replies::parse(&input);
    }
    Ok(replies)
}

/// Adds a byte to the terminal's input, and says whether the system allows that.
#[expect(unsafe_code, reason = "a foreign function")]
fn put_back(tty: &File, byte: u8) -> bool {
    // SAFETY: the descriptor is open, and this request reads one byte through its pointer.
    unsafe { libc::ioctl(tty.as_raw_fd(), libc::TIOCSTI, &raw const byte) == 0 }
}
