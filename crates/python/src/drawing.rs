//! Drawing without the interpreter's lock, in a way that Ctrl-C interrupts and that survives a fork.

use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use pyo3::exceptions::{PyMemoryError, PyRuntimeError};
use pyo3::prelude::*;
use scanband::{CancelToken, Color, Device, DeviceError};

use crate::arguments::refused;

/// How often Python is asked for signals during a long wait.
pub(crate) const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

/// A device that is not in use. It is locked only while the interpreter is, so never during a fork.
static SPARE: Mutex<Option<Device>> = Mutex::new(None);

fn spare() -> MutexGuard<'static, Option<Device>> {
    SPARE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Ends the idle workers. Python warns of a fork in a process that has several threads.
pub(crate) fn end_idle_workers() {
    *spare() = None;
}

/// Runs `draw` on another thread. This one waits, and cancels it if a signal's handler raises an exception.
pub(crate) fn with_device<T: Send>(
    py: Python<'_>,
    draw: impl FnOnce(&mut Device) -> Result<T, DeviceError> + Send,
) -> PyResult<T> {
    let mut device = spare().take().unwrap_or_default();
    let token = CancelToken::new();
    device.set_cancel_token(token.clone());
    let drawn = py.detach(|| {
        std::thread::scope(|scope| {
            let ((sender, receiver), device) = (channel(), &mut device);
            let thread = std::thread::Builder::new()
                .spawn_scoped(scope, move || _ = sender.send(draw(device)))?;
            let drawn = wait_for(&receiver).inspect_err(|_| token.cancel());
            // Leaving the scope would not wait for the thread to be gone, and a fork may follow at once.
            let _ = thread.join();
            drawn?.map_err(exception)
        })
    });
    *spare() = Some(device);
    drawn
}

/// Waits for a result, unless a signal's handler raises an exception.
fn wait_for<T>(receiver: &Receiver<T>) -> PyResult<T> {
    loop {
        match receiver.recv_timeout(SIGNAL_INTERVAL) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Timeout) => Python::attach(|py| py.check_signals())?,
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("drawing failed, which is a bug in Scanband"));
            }
        }
    }
}

fn exception(error: DeviceError) -> PyErr {
    match error {
        DeviceError::Io(error) if error.kind() != std::io::ErrorKind::InvalidInput => error.into(),
        DeviceError::OutOfMemory { .. } | DeviceError::TooIntricate { .. } => {
            PyMemoryError::new_err(error.to_string())
        }
        other => refused(other),
    }
}

/// A premultiplied pixel, as the word whose bytes are red, green, blue and alpha.
#[inline]
fn to_rgba(pixel: u32) -> u32 {
    // Agg's empty pixels are white, and programs that drop the alpha rely on that.
    u32::from_ne_bytes(if pixel == 0 {
        [255, 255, 255, 0]
    } else {
        Color::from_pixel(pixel).to_rgba()
    })
}

/// Turns premultiplied pixels into straight RGBA bytes.
pub(crate) fn convert_to_rgba(pixels: &mut [u32]) {
    for run in pixels.chunks_mut(64) {
        if run.iter().fold(u32::MAX, |all, it| all & it) >> 24 == 255 {
            run.iter_mut().for_each(|it| {
                *it = u32::from_le((*it & 0xff00_ff00) | (*it & 0x00ff_00ff).rotate_left(16))
            });
        } else {
            run.iter_mut().for_each(|it| *it = to_rgba(*it));
        }
    }
}

/// Lays premultiplied pixels over straight RGBA bytes.
pub(crate) fn composite(pixels: &[u32], under: &mut [u32]) {
    for (&pixel, under) in pixels.iter().zip(under).filter(|it| *it.0 != 0) {
        let [red, green, blue, alpha] = under.to_ne_bytes();
        *under =
            to_rgba(Color::from_pixel(pixel).over(Color::rgba(red, green, blue, alpha).to_pixel()));
    }
}
