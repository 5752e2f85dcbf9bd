//! What all of a server's clients share.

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
    surfaces: Mutex<Surfaces>,
    /// The sockets to remove if the process exits without dropping their listeners.
    #[cfg(unix)]
    pub(crate) socket_files: Mutex<Vec<Weak<crate::socket_file::SocketFile>>>,
}

#[derive(Default)]
struct Surfaces {
    /// In the order in which they were made. Each is kept alive by its render thread.
    all: Vec<Weak<Surface>>,
    made: u64,
}

impl SharedState {
    pub(crate) fn new(
        device: Device,
        fonts: Fonts,
        limits: Limits,
        opener: Option<Box<dyn WindowOpener>>,
    ) -> Self {
        Self {
            limits,
            limiter: Arc::default(),
            opener,
            device: Mutex::new(device),
            fonts,
            surfaces: Mutex::default(),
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
        let mut surfaces = self.surfaces.lock();
        self.check_running()?;
        surfaces.all.retain(|surface| surface.strong_count() > 0);
        let is_wanted =
            |it: &Arc<Surface>| !hello.surface.is_empty() && it.hello.surface == hello.surface;
        let mut existing = surfaces.all.iter().filter_map(Weak::upgrade).filter(is_wanted);
        if let Some(attachment) = existing.find_map(|surface| surface.attach(listener.as_ref())) {
            return Ok(attachment);
        }

        let budget = self.limits.budget(hello.size)?;
        let permit = self.limiter.acquire(Kind::Surface, self.limits.surfaces);
        let permit = permit.ok_or_else(|| self.limits.over_surfaces())?;
        surfaces.made += 1;
        let surface = Arc::new(Surface::new(surfaces.made, hello, &self.fonts, budget));
        let attachment = surface.attach(listener.as_ref()).expect("a new surface is open");
        render_thread::start(Arc::clone(&surface), self.device(), permit)
            .map_err(|error| format!("cannot start a thread for the surface: {error}"))?;
        surfaces.all.push(Arc::downgrade(&surface));
        Ok(attachment)
    }

    /// Has a surface's picture drawn and shown. Returns a number for [`Surface::wait_for`].
    pub(crate) fn show(&self, surface: &Arc<Surface>) -> u64 {
        surface.show(|| Some(self.opener.as_ref()?.open(surface, &self.limiter)))
    }

    /// The surfaces that are open, and have a name or a frame.
    pub(crate) fn surfaces(&self) -> Vec<Arc<Surface>> {
        let all = self.surfaces.lock().all.clone();
        all.iter().filter_map(Weak::upgrade).filter(|it| it.is_listed()).collect()
    }

    pub(crate) fn surface(&self, number: u64) -> Option<Arc<Surface>> {
        self.surfaces().into_iter().find(|it| it.number == number)
    }

    pub(crate) fn stop(&self) {
        self.limiter.stop();
        let is_closed = |it: &&Arc<Surface>| self.opener.is_some() || !it.hello.surface.is_empty();
        self.surfaces().iter().filter(is_closed).for_each(|surface| surface.close(None));
        self.opener.iter().for_each(|it| it.stop());
    }

    fn check_running(&self) -> Result<(), String> {
        if self.limiter.is_stopped() { Err("the server has stopped".to_owned()) } else { Ok(()) }
    }
}
