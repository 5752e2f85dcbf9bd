//! Drawing without the interpreter's lock, in a way that Ctrl-C interrupts and that survives a fork.

use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use pyo3::exceptions::{PyMemoryError, PyRuntimeError};
use pyo3::prelude::*;
use scanband::{CancelToken, Device, DeviceBuilder, DeviceError};

use crate::errors::{bad, refused};

/// How often Python is asked for signals during a long wait.
pub(crate) const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

/// It is locked only while the interpreter is, so never during a fork.
static DEVICES: Mutex<Devices> = Mutex::new(Devices { threads: None, owner: None, spare: None });

struct Devices {
    /// What the program has chosen in place of the default.
    threads: Option<usize>,
    /// All others share its workers, so Python's threads do not multiply those.
    owner: Option<Device>,
    /// One that is not in use, kept for its memory.
    spare: Option<Device>,
}

impl Devices {
    fn lock() -> MutexGuard<'static, Self> {
        DEVICES.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn owner(&mut self) -> PyResult<&Device> {
        let owner = self.owner.take().map_or_else(|| new_device(self.threads), Ok)?;
        Ok(self.owner.insert(owner))
    }

    fn lend(&mut self) -> PyResult<Device> {
        let spare = self.spare.take();
        let owner = self.owner()?;
        Ok(spare.filter(|it| it.threads() == owner.threads()).unwrap_or_else(|| owner.share()))
    }
}

fn new_device(threads: Option<usize>) -> PyResult<Device> {
    threads.into_iter().fold(Device::builder(), DeviceBuilder::threads).build().map_err(exception)
}

/// Ends the idle workers. Python warns of a fork in a process that has several threads.
#[cfg(unix)]
pub(crate) fn end_idle_workers() {
    let mut devices = Devices::lock();
    (devices.owner, devices.spare) = (None, None);
}

/// Sets the number of threads that draw, from 1 to 1024. `None` restores the default, which is
/// `SCANBAND_THREADS`, or else `OMP_NUM_THREADS`, or else one for each core that the process may use.
#[pyfunction]
pub(crate) fn set_threads(count: Option<i64>) -> PyResult<()> {
    let unsigned =
        |it: i64| usize::try_from(it).map_err(|_| bad("count", format!("{it} is negative")));
    let threads = count.map(unsigned).transpose()?;
    let owner = Some(new_device(threads)?);
    *Devices::lock() = Devices { threads, owner, spare: None };
    Ok(())
}

/// The number of threads that draw.
#[pyfunction]
pub(crate) fn get_threads() -> PyResult<usize> {
    Devices::lock().owner().map(Device::threads)
}

/// Runs `draw` on another thread. This one waits, and cancels it if a signal's handler raises an exception.
pub(crate) fn with_device<T: Send>(
    py: Python<'_>,
    draw: impl FnOnce(&mut Device) -> Result<T, DeviceError> + Send,
) -> PyResult<T> {
    let mut device = Devices::lock().lend()?;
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
    Devices::lock().spare = Some(device);
    drawn
}

/// Runs `draw` on this thread, where Ctrl-C cannot interrupt it. That saves starting another, for a short job.
pub(crate) fn with_device_here<T: Send>(
    py: Python<'_>,
    draw: impl FnOnce(&mut Device) -> Result<T, DeviceError> + Send,
) -> PyResult<T> {
    let mut device = Devices::lock().lend()?;
    device.set_cancel_token(CancelToken::new());
    let drawn = py.detach(|| draw(&mut device));
    Devices::lock().spare = Some(device);
    drawn.map_err(exception)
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
