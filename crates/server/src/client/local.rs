//! The transport inside the server's process: requests go over a channel, as they are.

use std::io;
use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::Instant;

use crossbeam_channel::{Sender, bounded};

use super::error::hung_up;
use super::{Client, ClientError, Transport};
use crate::outbox::Outbox;
use crate::protocol::{Reply, Request, VERSION};
use crate::session::Session;
use crate::{Hello, Server};

/// The requests in a batch, and the batches that can wait for the session.
const BATCH: usize = 1024;
const BACKLOG: usize = 4;

struct Local {
    batch: Vec<Request>,
    outbox: Arc<Outbox>,
    /// `None` only while dropping.
    session: Option<(Sender<Vec<Request>>, JoinHandle<()>)>,
}

impl Server {
    /// A client in this process. Its commands go over a channel, as they are.
    pub fn client(&self, mut hello: Hello) -> Result<Client, ClientError> {
        let shared = &self.shared;
        let permit = shared.admit().map_err(|message| ClientError::Refused { line: 0, message })?;
        let (outbox, (send, batches)) = (Arc::default(), bounded::<Vec<Request>>(BACKLOG));
        let mut session = Session::new(Arc::clone(shared), Arc::clone(&outbox));
        (hello.version, hello.binary) = (VERSION, true);
        session.greet(&hello);
        let thread =
            thread::Builder::new().name("scanband-client".to_owned()).spawn(move || {
                batches.into_iter().flatten().for_each(|request| session.take(request));
                drop((session, permit));
            })?;
        Client::over(
            Box::new(Local { batch: Vec::new(), outbox, session: Some((send, thread)) }),
            None,
        )
    }
}

impl Transport for Local {
    fn send(&mut self, request: Request) -> io::Result<()> {
        self.batch.push(request);
        if self.batch.len() == BATCH { self.flush() } else { Ok(()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        match &self.session {
            Some((send, _)) if !self.batch.is_empty() => {
                send.send(std::mem::take(&mut self.batch)).map_err(|_| hung_up())
            }
            _ => Ok(()),
        }
    }

    fn receive(&mut self, deadline: Option<Instant>) -> io::Result<Option<Reply>> {
        self.outbox.take(deadline).map_err(|_| hung_up())
    }

    fn fit(&mut self, _: u32) -> usize {
        usize::MAX
    }
}

/// Waits for the session, so that a window which the client asked for is there when it has gone.
impl Drop for Local {
    fn drop(&mut self) {
        self.outbox.finish();
        if let Some((send, thread)) = self.session.take() {
            drop(send);
            // Its panic has been printed.
            let _ = thread.join();
        }
    }
}
