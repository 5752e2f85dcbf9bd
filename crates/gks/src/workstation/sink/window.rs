//! A server's surface. It has three clients: one for the picture, one for echoes, and one that
//! waits for input.

use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;

use display_list::Command;
use server::{Client, ClientError, Hello};

use crate::input::{Inbox, Listener};
use crate::transformation::Mapping;
use crate::{Error, WorkstationId};

#[derive(Debug)]
pub(crate) struct Window {
    id: WorkstationId,
    client: Client,
    inbox: Arc<Inbox>,
    listener: Listener,
    stays_open: bool,
    /// Whether commands were sent since the last frame, and whether one was `Clear`.
    is_behind: bool,
    is_cleared: bool,
    /// Whether a frame was sent that may not be drawn yet.
    is_unsettled: bool,
}

impl Window {
    pub(crate) fn open(
        id: WorkstationId,
        mapping: Mapping,
        inbox: &Arc<Inbox>,
        stays_open: bool,
        connect: impl Fn(Hello) -> Result<Client, ClientError>,
    ) -> Result<Self, ClientError> {
        let name = format!("gks-{:016x}", RandomState::new().hash_one(std::process::id()));
        let hello = Hello::new(mapping.size).surface(name);
        let mut client = connect(hello.clone())?;
        let mut listen = || {
            let (echoes, events) = (connect(hello.clone())?, connect(hello.clone().events(true))?);
            client.frame()?.sync()?;
            Ok(Listener::start(inbox, id, mapping, echoes, events)?)
        };
        match listen() {
            Ok(listener) => {
                let (inbox, (is_behind, is_cleared, is_unsettled)) =
                    (Arc::clone(inbox), Default::default());
                Ok(Self {
                    id,
                    client,
                    inbox,
                    listener,
                    stays_open,
                    is_behind,
                    is_cleared,
                    is_unsettled,
                })
            }
            // A named surface would outlive its clients.
            Err(error) => client.close().and(Err(error)),
        }
    }

    pub(crate) fn is_closed(&self) -> bool {
        self.inbox.is_closed(self.id)
    }

    #[inline]
    pub(super) fn push(&mut self, command: Command) -> Result<(), Error> {
        self.is_behind = true;
        self.is_cleared |= matches!(command, Command::Clear);
        self.client.send(command).map(drop).map_err(Error::sending)
    }

    pub(super) fn present(&mut self) -> Result<(), Error> {
        if std::mem::take(&mut self.is_behind) {
            self.client.frame().map_err(Error::sending)?;
            self.is_unsettled = true;
        }
        // `Clear` erases the echoes too.
        if std::mem::take(&mut self.is_cleared) {
            self.wait()?;
            self.inbox.restore_echoes(self.id);
        }
        Ok(())
    }

    pub(super) fn settle(&mut self) -> Result<(), Error> {
        self.present()?;
        self.wait()
    }

    pub(super) fn map(&mut self, mapping: &Mapping) {
        self.inbox.set_mapping(self.id, *mapping);
    }

    pub(super) fn show_message(&mut self, text: &str) {
        self.inbox.show_message(self.id, text);
    }

    pub(super) fn close(self) -> Result<(), Error> {
        self.inbox.remove(self.id);
        let closed = if self.stays_open { Ok(()) } else { self.client.close() };
        self.listener.stop();
        closed.map_err(Error::sending)
    }

    fn wait(&mut self) -> Result<(), Error> {
        let is_unsettled = std::mem::take(&mut self.is_unsettled);
        if is_unsettled { self.client.sync().map_err(Error::sending) } else { Ok(()) }
    }
}

#[cfg(test)]
impl Window {
    pub(crate) fn snapshot(&mut self) -> Vec<u8> {
        self.client.snapshot().unwrap()
    }
}
