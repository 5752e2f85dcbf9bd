//! The sink of a window workstation: a surface on a server. It has three clients: one draws the
//! picture, one draws the echoes, and one waits for input.

use std::hash::{BuildHasher, RandomState};
use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

use display_list::Command;
use parking_lot::Mutex;
use server::{Client, ClientError, Hello};

use crate::input::{Listener, SharedInput};
use crate::transformation::Mapping;
use crate::{Error, WorkstationId};

/// How long deferred output waits, and how often it is looked for while the program does something else.
const DEFERRAL: Duration = Duration::from_millis(30);
/// A picture that has stood this long has been seen.
const VIEWING_TIME: Duration = Duration::from_secs(1);

/// What becomes of a window when its workstation is closed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ending {
    Closes,
    Stays,
    /// It stays if it shows anything, as a terminal's picture did. A `Clear` just before the end is left out, unless
    /// the picture has been seen.
    KeepsPicture,
}

#[derive(Debug)]
pub(crate) struct Window {
    output: Arc<Mutex<Output>>,
    listener: Listener,
}

/// What the program's thread shares with the one that shows deferred output.
#[derive(Debug)]
struct Output {
    id: WorkstationId,
    client: Client,
    shared_input: Arc<SharedInput>,
    ending: Ending,
    /// Whether commands were sent since the last frame, and whether a `Clear` or a primitive was among them.
    has_unpresented_commands: bool,
    has_unpresented_clear: bool,
    has_unpresented_primitive: bool,
    /// Whether a frame was sent that may not be drawn yet.
    is_frame_in_flight: bool,
    /// Whether the page has no primitive, and when the window last got one.
    is_blank: bool,
    drawn_at: Option<Instant>,
    /// When deferred output must be shown.
    due: Option<Instant>,
    /// Deferred output waits while a group or a density is open, since a `Frame` would end it.
    open_groups: u32,
}

impl Window {
    pub(crate) fn open(
        id: WorkstationId,
        mapping: Mapping,
        shared_input: &Arc<SharedInput>,
        ending: Ending,
        connect: impl Fn(Hello) -> Result<Client, ClientError>,
    ) -> Result<Self, ClientError> {
        let hello = Hello::new(mapping.size).surface(surface_name(id, mapping, ending));
        let mut client = connect(hello.clone())?;
        let mut listen = || {
            let (echoes, events) = (connect(hello.clone())?, connect(hello.clone().events(true))?);
            client.send(Command::Clear)?.frame()?.sync()?;
            Ok(Listener::start(shared_input, id, mapping, echoes, events)?)
        };
        let listener = match listen() {
            Ok(listener) => listener,
            // Close the surface explicitly, because a named surface outlives its clients.
            Err(error) => return client.close().and(Err(error)),
        };
        let output = Arc::new(Mutex::new(Output {
            id,
            client,
            shared_input: Arc::clone(shared_input),
            ending,
            has_unpresented_commands: false,
            has_unpresented_clear: false,
            has_unpresented_primitive: false,
            is_frame_in_flight: false,
            is_blank: true,
            drawn_at: None,
            due: None,
            open_groups: 0,
        }));
        let watched = Arc::downgrade(&output);
        // Without the thread, deferred output still appears at an update.
        let _ = std::thread::Builder::new()
            .name("scanband-defer".to_owned())
            .spawn(move || show_deferred(&watched));
        Ok(Self { output, listener })
    }

    pub(crate) fn is_closed(&self) -> bool {
        let output = self.output.lock();
        output.shared_input.is_closed(output.id)
    }

    #[inline]
    pub(super) fn push(&mut self, command: Command) -> Result<(), Error> {
        self.output.lock().push(command)
    }

    pub(super) fn present(&mut self) -> Result<(), Error> {
        let mut output = self.output.lock();
        if output.erases_unseen_picture() { output.present_soon() } else { output.present() }
    }

    /// Has what was pushed shown within a tenth of a second.
    #[inline]
    pub(super) fn present_soon(&mut self) -> Result<(), Error> {
        self.output.lock().present_soon()
    }

    pub(super) fn present_and_wait(&mut self) -> Result<(), Error> {
        self.present()?;
        self.output.lock().wait()
    }

    pub(super) fn set_mapping(&mut self, mapping: &Mapping) {
        let output = self.output.lock();
        output.shared_input.set_mapping(output.id, *mapping);
    }

    pub(super) fn show_message(&mut self, text: &str) {
        let output = self.output.lock();
        output.shared_input.show_message(output.id, text);
    }

    pub(super) fn close(self) -> Result<(), Error> {
        let mut shared = self.output;
        // The other thread holds it only for a moment.
        let output = loop {
            match Arc::try_unwrap(shared) {
                Ok(output) => break output.into_inner(),
                Err(again) => shared = again,
            }
            std::thread::yield_now();
        };
        output.shared_input.remove(output.id);
        let stays = match output.ending {
            Ending::Closes => false,
            Ending::Stays => true,
            Ending::KeepsPicture => !output.is_blank || output.erases_unseen_picture(),
        };
        let closed = if stays { Ok(()) } else { output.client.close() };
        self.listener.stop();
        closed.map_err(Error::window)
    }
}

/// A workstation that is opened again takes over the window that it left, if that keeps its picture.
fn surface_name(id: WorkstationId, mapping: Mapping, ending: Ending) -> String {
    static RUN: Mutex<Option<u64>> = Mutex::new(None);
    let random = RandomState::new().hash_one(std::process::id());
    match ending {
        Ending::KeepsPicture => {
            format!("gks-{:016x}-{id}-{}", RUN.lock().get_or_insert(random), mapping.size)
        }
        _ => format!("gks-{random:016x}"),
    }
}

/// Runs until the workstation is closed.
fn show_deferred(output: &Weak<Mutex<Output>>) {
    loop {
        std::thread::sleep(DEFERRAL);
        let Some(output) = output.upgrade() else { return };
        let mut output = output.lock();
        if output.open_groups == 0 && output.due.is_some_and(|due| due <= Instant::now()) {
            // The program's next call meets the same failure.
            let _ = output.present();
        }
    }
}

impl Output {
    #[inline]
    fn push(&mut self, command: Command) -> Result<(), Error> {
        match command {
            Command::BeginGroup { .. }
            | Command::BeginGroupWith { .. }
            | Command::BeginDensity { .. } => self.open_groups += 1,
            Command::EndGroup | Command::EndDensity => {
                self.open_groups = self.open_groups.saturating_sub(1)
            }
            Command::Clear => {
                // What was drawn may be the last picture, so the window must have it before it is erased.
                if self.ending == Ending::KeepsPicture && self.has_unpresented_primitive {
                    self.present()?;
                }
                (self.has_unpresented_clear, self.is_blank) = (true, true);
            }
            any_of!(primitive) => (self.is_blank, self.has_unpresented_primitive) = (false, true),
            _ => {}
        }
        self.has_unpresented_commands = true;
        self.client.send(command).map(drop).map_err(Error::window)
    }

    fn erases_unseen_picture(&self) -> bool {
        self.ending == Ending::KeepsPicture
            && self.is_blank
            && self.has_unpresented_clear
            && self.drawn_at.is_some_and(|it| it.elapsed() < VIEWING_TIME)
    }

    #[inline]
    fn present_soon(&mut self) -> Result<(), Error> {
        let now = Instant::now();
        if *self.due.get_or_insert(now + DEFERRAL) <= now { self.present() } else { Ok(()) }
    }

    fn present(&mut self) -> Result<(), Error> {
        self.due = None;
        if std::mem::take(&mut self.has_unpresented_primitive) || self.is_blank {
            self.drawn_at = (!self.is_blank).then(Instant::now);
        }
        if std::mem::take(&mut self.has_unpresented_commands) {
            self.client.frame().map_err(Error::window)?;
            self.is_frame_in_flight = true;
        }
        // `Clear` erases the echoes too.
        if std::mem::take(&mut self.has_unpresented_clear) {
            self.wait()?;
            self.shared_input.restore_echoes(self.id);
        }
        Ok(())
    }

    fn wait(&mut self) -> Result<(), Error> {
        let is_frame_in_flight = std::mem::take(&mut self.is_frame_in_flight);
        if is_frame_in_flight { self.client.sync().map_err(Error::window) } else { Ok(()) }
    }
}

#[cfg(test)]
impl Window {
    pub(crate) fn snapshot(&mut self) -> Vec<u8> {
        self.output.lock().client.snapshot().unwrap()
    }
}
