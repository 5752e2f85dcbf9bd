//! Programs that run beside a test.

use std::io::Read;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

/// Tries until `attempt` gives a value. The limit only keeps a failure from hanging.
#[track_caller]
pub(crate) fn eventually<T>(what: &str, mut attempt: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(value) = attempt() {
            return value;
        }
        assert!(start.elapsed() < Duration::from_secs(30), "gave up waiting for {what}");
        std::thread::sleep(Duration::from_millis(30));
    }
}

/// A child process that does not outlive its test.
pub(crate) struct Process(pub(crate) Child);

impl Drop for Process {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

impl Process {
    pub(crate) fn start(command: &mut Command) -> Self {
        Self(command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap())
    }

    /// The processor time that it has used, in clock ticks.
    #[cfg(target_os = "linux")]
    pub(crate) fn ticks(&self) -> u64 {
        let status = std::fs::read_to_string(format!("/proc/{}/stat", self.0.id())).unwrap();
        status.split(' ').skip(13).take(2).map(|field| field.parse::<u64>().unwrap()).sum()
    }

    /// Waits until it uses no processor time for a while.
    #[cfg(target_os = "linux")]
    #[track_caller]
    pub(crate) fn wait_until_idle(&self) {
        eventually("the program to rest", || {
            let before = self.ticks();
            std::thread::sleep(Duration::from_millis(700));
            (self.ticks() == before).then_some(())
        });
    }

    /// Waits until it has used half a second more of processor time.
    #[cfg(target_os = "linux")]
    #[track_caller]
    pub(crate) fn wait_until_busy(&self) {
        let before = self.ticks();
        eventually("the program to work", || (self.ticks() > before + 50).then_some(()));
    }

    /// Waits for it to succeed with no complaint, and returns what it printed.
    #[track_caller]
    pub(crate) fn finish(mut self) -> String {
        let status = eventually("the program to exit", || self.0.try_wait().unwrap());
        let (mut printed, mut errors) = (String::new(), String::new());
        self.0.stderr.take().unwrap().read_to_string(&mut errors).unwrap();
        assert_eq!((status.code(), errors.as_str()), (Some(0), ""));
        self.0.stdout.take().unwrap().read_to_string(&mut printed).unwrap();
        printed
    }
}

/// One of the programs in `examples/`.
pub(crate) fn example_program(name: &str) -> Command {
    let folder = Path::new(env!("CARGO_BIN_EXE_scanband")).with_file_name("examples");
    let path = folder.join(name).with_extension(std::env::consts::EXE_EXTENSION);
    assert!(path.exists(), "the examples are not built; `cargo test --workspace` builds them");
    let mut command = Command::new(path);
    command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env_remove("WAYLAND_SOCKET");
    command
}
