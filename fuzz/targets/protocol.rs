//! Sends the bytes to a server of its own, on a socket in a temporary folder.

#![no_main]
#![expect(clippy::disallowed_types, reason = "the fuzzer does not fork")]

use std::io::{Read, Write};
use std::net::Shutdown;
use std::os::unix::net::UnixStream;
use std::sync::LazyLock;

use scanband::server::{Listener, Server};
use tempfile::TempDir;

static SERVED: LazyLock<(TempDir, Listener, Server)> = LazyLock::new(|| {
    let (folder, builder) = (tempfile::tempdir().unwrap(), Server::builder());
    let server = builder.max_message(2000).max_retained(1 << 21).headless();
    let listener = server.listen(folder.path().join("socket")).unwrap();
    (folder, listener, server)
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (first, rest) = bytes.split_first().unwrap_or((&0, &[]));
    let mut stream = UnixStream::connect(SERVED.0.path().join("socket")).unwrap();
    let sent = match first % 4 {
        0 => [b"Hello(version: 1, size: (48, 48))\n", rest].concat(),
        1 => {
            let hello = b"Hello(version: 1, size: (48, 48), binary: true)\n";
            [&hello[..], &(rest.len() as u32).to_le_bytes(), rest].concat()
        }
        _ => bytes.to_vec(),
    };
    // A server that is full hangs up.
    let _ = stream.write_all(&sent).and_then(|()| stream.shutdown(Shutdown::Write));
    let mut replies = Vec::new();
    let _ = stream.read_to_end(&mut replies);
    let replies = String::from_utf8(replies).unwrap();
    assert!(replies.lines().all(|line| line.starts_with(char::is_uppercase)), "{replies}");
});
