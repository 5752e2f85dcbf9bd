//! A connection to the display server. `python/scanband/client.py` wraps it.

use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError, TryLockError};
use std::time::{Duration, Instant};

use pyo3::exceptions::PyConnectionError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};
use scanband::server::{Client, ClientError, Connector, Hello, Input};
use scanband::{Command, FileFormat, Key, Size};

use crate::arguments::{self, keyword};
use crate::arrays::Object;
use crate::drawing::SIGNAL_INTERVAL;
use crate::errors::{bad, refused, warn};
use crate::list::DisplayList;

#[pyclass(module = "scanband._native", frozen)]
pub(crate) struct Connection {
    /// It holds `None` once it is closed.
    client: Mutex<Option<Client>>,
    /// The process that connected.
    process: u32,
}

fn exception(error: ClientError) -> PyErr {
    match error {
        ClientError::Refused { .. } | ClientError::Command(_) => refused(error),
        other => PyConnectionError::new_err(other.to_string()),
    }
}

impl Connection {
    fn lock(&self) -> PyResult<MutexGuard<'_, Option<Client>>> {
        match self.client.try_lock() {
            Ok(client) => Ok(client),
            // In a forked child, the thread that holds the lock may be one of the parent's.
            Err(TryLockError::WouldBlock) if self.process != std::process::id() => {
                Err(PyConnectionError::new_err(
                    "the client was in use when this process was forked; make a new one",
                ))
            }
            Err(_) => Ok(self.client.lock().unwrap_or_else(PoisonError::into_inner)),
        }
    }

    fn with<T: Send>(
        &self,
        py: Python<'_>,
        ask: impl FnOnce(&mut Client) -> Result<T, ClientError> + Send,
    ) -> PyResult<T> {
        py.detach(|| match &mut *self.lock()? {
            Some(client) => ask(client).map_err(exception),
            None => Err(PyConnectionError::new_err("the client is closed")),
        })
    }
}

#[pymethods]
impl Connection {
    /// With a `program`, a server is started if there is none.
    #[new]
    #[expect(clippy::too_many_arguments, reason = "they are the wrapper's keywords")]
    fn new(
        size: (u32, u32),
        background: Object,
        title: &str,
        surface: Option<&str>,
        events: bool,
        quality: &str,
        socket: Option<PathBuf>,
        program: Option<PathBuf>,
    ) -> PyResult<Self> {
        let hello = Hello::new(Size::new(size.0, size.1).map_err(refused)?)
            .background(arguments::color("background", background)?);
        let hello = surface.into_iter().fold(
            hello.title(title).events(events).quality(arguments::quality(quality)?),
            Hello::surface,
        );
        let connector =
            socket.into_iter().fold(Connector::new().start(program.is_some()), Connector::socket);
        let connector = program.into_iter().fold(connector, Connector::program);
        let client = background.py().detach(|| connector.connect(hello)).map_err(exception)?;
        Ok(Self { client: Mutex::new(Some(client)), process: std::process::id() })
    }

    fn is_headless(&self, py: Python<'_>) -> PyResult<bool> {
        self.with(py, |it| Ok(it.is_headless()))
    }

    fn show(&self, py: Python<'_>, commands: &DisplayList, clear: bool) -> PyResult<()> {
        let warnings = self.with(py, |client| {
            if clear {
                client.send(Command::Clear)?;
            }
            client.play(&commands.0)?;
            Ok(client.take_warnings())
        })?;
        warn(py, &warnings)
    }

    fn resize(&self, py: Python<'_>, size: (u32, u32), with_window: bool) -> PyResult<()> {
        let size = Size::new(size.0, size.1).map_err(refused)?;
        self.with(py, |it| it.resize(size, with_window).map(drop))
    }

    fn set_title(&self, py: Python<'_>, title: &str) -> PyResult<()> {
        self.with(py, |it| it.set_title(title).map(drop))
    }

    fn snapshot<'py>(
        &self,
        py: Python<'py>,
        format: &str,
        scale: f64,
    ) -> PyResult<Bound<'py, PyBytes>> {
        let format = keyword(
            "format",
            format,
            &[FileFormat::Png, FileFormat::Pdf, FileFormat::Svg].map(|it| (it.extension(), it)),
        )?;
        // An older server knows no scale.
        let ask = |it: &mut Client| {
            if scale == 1.0 { it.snapshot_as(format) } else { it.snapshot_scaled(format, scale) }
        };
        Ok(PyBytes::new(py, &self.with(py, ask)?))
    }

    fn fetch(&self, py: Python<'_>) -> PyResult<DisplayList> {
        self.with(py, Client::fetch).map(DisplayList)
    }

    fn pick(&self, py: Python<'_>, at: Object, aperture: u32) -> PyResult<Option<(u32, u32)>> {
        let at = arguments::point("at", at)?;
        Ok(self.with(py, |it| it.pick(at, aperture))?.map(|it| (it.segment(), it.id())))
    }

    fn measure_text(&self, py: Python<'_>, text: String) -> PyResult<(f64, f64)> {
        self.with(py, |it| it.measure_text(text)).map(|it| (it.width(), it.height()))
    }

    fn input<'py>(&self, py: Python<'py>, timeout: f64) -> PyResult<Option<Bound<'py, PyDict>>> {
        if timeout.is_nan() {
            return Err(bad("timeout", "NaN is no number of seconds"));
        }
        let (start, timeout) = (
            Instant::now(),
            Duration::try_from_secs_f64(timeout.max(0.0)).unwrap_or(Duration::MAX),
        );
        loop {
            let wait = timeout.saturating_sub(start.elapsed()).min(SIGNAL_INTERVAL);
            match self.with(py, |it| it.input(wait))? {
                Some(input) => return fields_of(py, input).map(Some),
                None if start.elapsed() >= timeout => return Ok(None),
                None => py.check_signals()?,
            }
        }
    }

    fn close(&self, py: Python<'_>) -> PyResult<()> {
        py.detach(|| self.lock()?.take().map_or(Ok(()), Client::close).map_err(exception))
    }
}

fn fields_of(py: Python<'_>, input: Input) -> PyResult<Bound<'_, PyDict>> {
    let fields = PyDict::new(py);
    if let Input::Pointer { at, .. }
    | Input::Pressed { at, .. }
    | Input::Released { at, .. }
    | Input::Wheel { at, .. } = input
    {
        fields.set_item("at", (at.x, at.y))?;
    }
    match input {
        Input::Pressed { button, .. } | Input::Released { button, .. } => {
            fields.set_item("button", format!("{button:?}").to_lowercase())?
        }
        Input::Wheel { notches, .. } => fields.set_item("notches", notches)?,
        Input::KeyPressed { key, .. } | Input::KeyReleased { key, .. } => {
            fields.set_item("key", name_of(key))?
        }
        Input::Text { character, .. } => fields.set_item("key", character)?,
        Input::Resized { size, scale, .. } => {
            fields.set_item("size", (size.width(), size.height()))?;
            fields.set_item("scale", scale)?;
        }
        _ => {}
    }
    let kind = match input {
        Input::Pointer { .. } => "pointer",
        Input::Pressed { .. } => "pressed",
        Input::Released { .. } => "released",
        Input::Wheel { .. } => "wheel",
        Input::KeyPressed { .. } => "key_pressed",
        Input::KeyReleased { .. } => "key_released",
        Input::Text { .. } => "text",
        Input::Resized { .. } => "resized",
        Input::Closed => "closed",
        Input::Entered => "entered",
        Input::Exited => "exited",
        _ => "other",
    };
    fields.set_item("kind", kind)?;
    Ok(fields)
}

fn name_of(key: Key) -> String {
    match key {
        Key::Character(character) => character.into(),
        Key::Function(number) => format!("f{number}"),
        other => format!("{other:?}").to_lowercase(),
    }
}
