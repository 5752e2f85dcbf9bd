//! What all of a server's clients share.

use std::collections::HashMap;
use std::sync::{Arc, Weak};

use device::Device;
use display_list::Fonts;
use parking_lot::Mutex;

use crate::limiter::{Kind, Limiter, Permit};
use crate::limits::Limits;
use crate::outbox::Outbox;
use crate::surface::{Attachment, Listener, Surface, WindowOpener};
use crate::{Hello, render_thread};

pub(crate) struct SharedState {
    pub(crate) limits: Limits,
    pub(crate) limiter: Arc<Limiter>,
    /// `None` if the server is headless.
    pub(crate) opener: Option<Box<dyn WindowOpener>>,
    /// Never used to draw. Each surface's device shares its workers.
    device: Mutex<Device>,
    pub(crate) fonts: Fonts,
    /// A surface is kept alive by its render thread.
    named: Mutex<HashMap<String, Weak<Surface>>>,
    /// The sockets to remove if the process exits without dropping their listeners.
    #[cfg(unix)]
    pub(crate) socket_files: Mutex<Vec<Weak<crate::socket::SocketFile>>>,
}

impl SharedState {
    pub(crate) fn new(
        device: Device,
        fonts: Fonts,
        limits: Limits,
        opener: Option<Box<dyn WindowOpener>>,
    ) -> Self {
        let (limiter, named) = Default::default();
        Self {
            limits,
            limiter,
            opener,
            device: Mutex::new(device),
            fonts,
            named,
            #[cfg(unix)]
            socket_files: Mutex::default(),
        }
    }

    pub(crate) fn device(&self) -> Device {
        self.device.lock().share()
    }

    /// A permit for a new client, or the reason that there is none.
    pub(crate) fn admit(&self) -> Result<Permit, String> {
        self.check_running()?;
        self.limiter
            .acquire(Kind::Client, self.limits.clients)
            .ok_or_else(|| self.limits.over_clients())
    }

    /// Puts a client on the surface that `hello` asks for, which is made if need be.
    pub(crate) fn join(&self, hello: &Hello, outbox: &Arc<Outbox>) -> Result<Attachment, String> {
        let listener =
            hello.events.then(|| Listener { outbox: Arc::clone(outbox), version: hello.version });
        let mut named = self.named.lock();
        self.check_running()?;
        named.retain(|_, surface| surface.strong_count() > 0);
        let existing = named.get(&hello.surface).and_then(Weak::upgrade);
        if let Some(attachment) = existing.and_then(|surface| surface.attach(listener.as_ref())) {
            return Ok(attachment);
        }

        let budget = self.limits.budget(hello.size)?;
        let permit = self.limiter.acquire(Kind::Surface, self.limits.surfaces);
        let permit = permit.ok_or_else(|| self.limits.over_surfaces())?;
        let surface = Arc::new(Surface::new(hello, &self.fonts, budget));
        let attachment = surface.attach(listener.as_ref()).expect("a new surface is open");
        render_thread::start(Arc::clone(&surface), self.device(), permit)
            .map_err(|error| format!("cannot start a thread for the surface: {error}"))?;
        if !hello.surface.is_empty() {
            named.insert(hello.surface.clone(), Arc::downgrade(&surface));
        }
        Ok(attachment)
    }

    pub(crate) fn stop(&self) {
        self.limiter.stop();
        let named = std::mem::take(&mut *self.named.lock());
        named.values().filter_map(Weak::upgrade).for_each(|surface| surface.close(None));
    }

    fn check_running(&self) -> Result<(), String> {
        if self.limiter.is_stopped() { Err("the server has stopped".to_owned()) } else { Ok(()) }
    }
}
