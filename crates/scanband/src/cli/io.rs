//! Files and standard streams, where `-` is either, and progress on the terminal.

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::time::Duration;

use files::replace_file;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use scanband::DeviceError;

use super::Failure;

/// How often the spinner turns.
const TICK: Duration = Duration::from_millis(100);

pub(super) fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// What to call an input in messages.
pub(super) fn name_of(path: &Path) -> String {
    if is_standard(path) {
        return "<stdin>".to_owned();
    }
    printable(&path.to_string_lossy())
}

/// The text, with nothing in it that a terminal would obey.
pub(super) fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}

pub(super) fn failure_of(path: &Path, error: impl std::fmt::Display) -> Failure {
    Failure::Error(format!("{}: {error}", name_of(path)))
}

/// Has `write` fill the file, which is replaced only if that succeeds.
pub(super) fn save(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> Result<(), DeviceError>,
) -> Result<(), Failure> {
    let (name, written) = if is_standard(path) {
        let mut out = io::BufWriter::new(io::stdout().lock());
        ("standard output".to_owned(), write(&mut out).and_then(|()| Ok(out.flush()?)))
    } else {
        (name_of(path), replace_file(path, write))
    };
    written.map_err(|error| write_failure(&name, error))
}

pub(super) fn write_failure(name: &str, error: DeviceError) -> Failure {
    match error {
        DeviceError::Io(error) if error.kind() == io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
        DeviceError::Io(error) => Failure::Error(format!("cannot write {name}: {error}")),
        other => other.into(),
    }
}

pub(super) fn print(text: &str) -> Result<(), Failure> {
    save(Path::new("-"), |out| Ok(out.write_all(text.as_bytes())?))
}

pub(super) fn warn(message: &str) {
    remark(&format!("warning: {message}"));
}

pub(super) fn warn_of(path: &Path, message: &str) {
    warn(&format!("{}: {message}", name_of(path)));
}

pub(super) fn remark(message: &str) {
    // A remark that cannot be shown is no reason to stop.
    let _ = writeln!(io::stderr(), "scanband: {message}");
}

/// Refuses to put bytes that are not text on a terminal.
pub(super) fn check_not_terminal(output: &Path, what: &str) -> Result<(), Failure> {
    if is_standard(output) && io::stdout().is_terminal() {
        return Err(Failure::Error(format!(
            "standard output is a terminal, which cannot show {what}; redirect it"
        )));
    }
    Ok(())
}

/// It turns while `path` is read.
pub(super) fn spinner(path: &Path) -> ProgressBar {
    let spinner = progress(None, "{spinner} reading {wide_msg}").with_message(name_of(path));
    spinner.enable_steady_tick(TICK);
    spinner
}

/// A bar for `length` steps of work.
pub(super) fn progress_bar(verb: &'static str, length: u64) -> ProgressBar {
    progress(Some(length), "{msg} {wide_bar} {percent:>3}%, {eta} left").with_message(verb)
}

/// Shown only on a terminal, and cleared when it is dropped.
fn progress(length: Option<u64>, template: &str) -> ProgressBar {
    let bar = length.map_or_else(ProgressBar::new_spinner, ProgressBar::new);
    let style = ProgressStyle::with_template(template).expect("the templates are fixed");
    bar.with_style(style).with_finish(ProgressFinish::AndClear)
}
