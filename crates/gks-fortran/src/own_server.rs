//! A display server for one program, in a process of its own. Its windows then outlive the program, and neither a
//! shell nor a batch job waits for them.
//!
//! The process is forked, since an old program may run where there is no `scanband` command.

use std::cell::Cell;
use std::io::{self, PipeWriter, Read, Write};
use std::os::fd::AsRawFd;
use std::path::{Path, PathBuf};
use std::time::Duration;

use server::Server;
use server::internal::ViewChoice;
use tempfile::TempDir;

/// Long enough for the program to connect.
const GRACE: Duration = Duration::from_secs(2);
const READY: &str = "ready";

type Cause = Box<dyn std::error::Error + Send + Sync>;

thread_local! {
    /// The folder of the server's socket. When the X server dies, Xlib calls `exit`, which unwinds no stack, but
    /// does drop the thread's locals.
    static FOLDER: Cell<Option<TempDir>> = const { Cell::new(None) };
}

/// Forks the server, and returns the path of its socket.
pub(crate) fn start(view: ViewChoice) -> Result<PathBuf, String> {
    let has_display = ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"]
        .iter()
        .any(|it| std::env::var_os(it).is_some_and(|it| !it.is_empty()));
    if view == ViewChoice::Window && !has_display {
        return Err("there is no display: neither DISPLAY nor WAYLAND_DISPLAY is set, and SCANBAND_VIEW=web needs none".to_owned());
    }
    let failed = |error: io::Error| format!("cannot start a server for the window: {error}");
    let mut folder = TempDir::with_prefix("scanband-gks-").map_err(failed)?;
    // Both processes drop the folder, and only the server's may remove it.
    folder.disable_cleanup(true);
    let socket = folder.path().join("socket");
    let (mut reader, writer) = io::pipe().map_err(failed)?;
    detach(writer, |writer| {
        folder.disable_cleanup(false);
        FOLDER.set(Some(folder));
        let _ = serve(view, &socket, &writer)
            .map_err(|cause| (&writer).write_all(cause.to_string().as_bytes()));
        FOLDER.take();
    });
    // The server keeps the pipe open, so this reads once and does not wait for its end.
    let mut said = [0; 1024];
    let len = loop {
        match reader.read(&mut said) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            read => break read.map_err(failed)?,
        }
    };
    match &*String::from_utf8_lossy(&said[..len]) {
        READY => Ok(socket),
        "" => Err(failed(io::Error::other("it has ended"))),
        cause => Err(cause.to_owned()),
    }
}

fn serve(view: ViewChoice, socket: &Path, mut parent: &PipeWriter) -> Result<(), Cause> {
    let mut run = move |server: &Server| -> Result<(), Cause> {
        let _listener = server.listen(socket)?;
        parent.write_all(READY.as_bytes())?;
        server.wait_until_idle(GRACE);
        Ok(())
    };
    match view {
        ViewChoice::Web => run(&Server::builder().web(0)?),
        #[cfg(feature = "window")]
        _ => Server::with_windows(run),
        #[cfg(not(feature = "window"))]
        _ => Err("this library was built without windows".into()),
    }
}

/// Runs `work` in a process that is no child of this one, and has none of its files but `kept`.
fn detach(kept: PipeWriter, work: impl FnOnce(PipeWriter)) {
    /// The program's own exit handlers must not run a second time, even if Xlib calls `exit`.
    extern "C" fn leave() {
        // SAFETY: it takes no pointer.
        unsafe { libc::_exit(0) }
    }

    // SAFETY: the new processes never return to the program, and Scanband's own locks and caches survive a fork.
    // The other calls take no pointers but null and a constant string.
    unsafe {
        match libc::fork() {
            0 if libc::setsid() >= 0 && libc::fork() == 0 => libc::atexit(leave),
            0 => libc::_exit(0),
            -1 => return,
            child => {
                libc::waitpid(child, std::ptr::null_mut(), 0);
                return;
            }
        };
        for signal in [libc::SIGHUP, libc::SIGINT, libc::SIGTERM] {
            libc::signal(signal, libc::SIG_DFL);
        }
        libc::signal(libc::SIGPIPE, libc::SIG_IGN);
        // A pipe that stayed open would keep its reader waiting.
        let null = libc::open(c"/dev/null".as_ptr(), libc::O_RDWR);
        let open = std::fs::read_dir("/proc/self/fd").into_iter().flatten().flatten();
        let open =
            Vec::from_iter(open.filter_map(|it| it.file_name().to_str()?.parse::<i32>().ok()));
        for descriptor in open.into_iter().filter(|&it| it != kept.as_raw_fd()) {
            libc::dup2(null, descriptor);
        }
    }
    let _ = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| work(kept)));
    leave();
}
