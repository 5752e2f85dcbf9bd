//! The sink of a window workstation: a surface on a server. It has three clients: one draws the
//! picture, one draws the echoes, and one waits for input.

use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;

use display_list::Command;
use server::{Client, ClientError, Hello};

use crate::input::{Listener, SharedInput};
use crate::transformation::Mapping;
use crate::{Error, WorkstationId};

#[derive(Debug)]
pub(crate) struct Window {
    id: WorkstationId,
    client: Client,
    shared_input: Arc<SharedInput>,
    listener: Listener,
    stays_open: bool,
    /// Whether commands were sent since the last frame.
    has_unpresented_commands: bool,
    /// Whether one of those commands was `Clear`.
    has_unpresented_clear: bool,
    /// Whether a frame was sent that may not be drawn yet.
    is_frame_in_flight: bool,
}

impl Window {
    pub(crate) fn open(
        id: WorkstationId,
        mapping: Mapping,
        shared_input: &Arc<SharedInput>,
        stays_open: bool,
        connect: impl Fn(Hello) -> Result<Client, ClientError>,
    ) -> Result<Self, ClientError> {
        let name = format!("gks-{:016x}", RandomState::new().hash_one(std::process::id()));
        let hello = Hello::new(mapping.size).surface(name);
        let mut client = connect(hello.clone())?;
        let mut listen = || {
            let (echoes, events) = (connect(hello.clone())?, connect(hello.clone().events(true))?);
            client.frame()?.sync()?;
            Ok(Listener::start(shared_input, id, mapping, echoes, events)?)
        };
        match listen() {
            Ok(listener) => {
                let (
                    shared_input,
                    (has_unpresented_commands, has_unpresented_clear, is_frame_in_flight),
                ) = (Arc::clone(shared_input), Default::default());
                Ok(Self {
                    id,
                    client,
                    shared_input,
                    listener,
                    stays_open,
                    has_unpresented_commands,
                    has_unpresented_clear,
                    is_frame_in_flight,
                })
            }
            // Close the surface explicitly, because a named surface outlives its clients.
            Err(error) => client.close().and(Err(error)),
        }
    }

    pub(crate) fn is_closed(&self) -> bool {
        self.shared_input.is_closed(self.id)
    }

    #[inline]
    pub(super) fn push(&mut self, command: Command) -> Result<(), Error> {
        self.has_unpresented_commands = true;
        self.has_unpresented_clear |= matches!(command, Command::Clear);
        self.client.send(command).map(drop).map_err(Error::window)
    }

    pub(super) fn present(&mut self) -> Result<(), Error> {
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

    pub(super) fn present_and_wait(&mut self) -> Result<(), Error> {
        self.present()?;
        self.wait()
    }

    pub(super) fn set_mapping(&mut self, mapping: &Mapping) {
        self.shared_input.set_mapping(self.id, *mapping);
    }

    pub(super) fn show_message(&mut self, text: &str) {
        self.shared_input.show_message(self.id, text);
    }

    pub(super) fn close(self) -> Result<(), Error> {
        self.shared_input.remove(self.id);
        let closed = if self.stays_open { Ok(()) } else { self.client.close() };
        self.listener.stop();
        closed.map_err(Error::window)
    }

    fn wait(&mut self) -> Result<(), Error> {
        let is_frame_in_flight = std::mem::take(&mut self.is_frame_in_flight);
        if is_frame_in_flight { self.client.sync().map_err(Error::window) } else { Ok(()) }
    }
}

#[cfg(test)]
impl Window {
    pub(crate) fn snapshot(&mut self) -> Vec<u8> {
        self.client.snapshot().unwrap()
    }
}
