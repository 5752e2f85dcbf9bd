//! What all of a server's clients share.

use std::collections::HashMap;
use std::sync::{Arc, Weak};

use device::Device;
use display_list::Fonts;
use parking_lot::Mutex;

use crate::census::{Census, Kind, Seat};
use crate::limits::Limits;
use crate::outbox::Outbox;
use crate::surface::{Guest, Opener, Surface};
use crate::{Hello, painter};

pub(crate) struct Hub {
    pub(crate) limits: Limits,
    pub(crate) census: Arc<Census>,
    /// `None` if the server is headless.
    pub(crate) opener: Option<Box<dyn Opener>>,
    /// It draws nothing itself, but shares its workers.
    device: Mutex<Device>,
    fonts: Fonts,
    /// A surface is kept alive by its painter.
    named: Mutex<HashMap<String, Weak<Surface>>>,
    /// To be removed if the process is ended under the listeners that own them.
    #[cfg(unix)]
    pub(crate) socket_files: Mutex<Vec<Weak<crate::socket::SocketFile>>>,
}

impl Hub {
    pub(crate) fn new(
        device: Device,
        fonts: Fonts,
        limits: Limits,
        opener: Option<Box<dyn Opener>>,
    ) -> Self {
        let (census, named) = Default::default();
        Self {
            limits,
            census,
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

    /// A seat for a new client, or the reason that there is none.
    pub(crate) fn admit(&self) -> Result<Seat, String> {
        self.check_running()?;
        self.census
            .seat(Kind::Client, self.limits.clients)
            .ok_or_else(|| self.limits.over_clients())
    }

    /// Puts a client on the surface that `hello` asks for, which is made if need be.
    pub(crate) fn join(&self, hello: &Hello, outbox: &Arc<Outbox>) -> Result<Guest, String> {
        let listener = hello.events.then_some(outbox);
        let mut named = self.named.lock();
        self.check_running()?;
        named.retain(|_, surface| surface.strong_count() > 0);
        let existing = named.get(&hello.surface).and_then(Weak::upgrade);
        if let Some(guest) = existing.and_then(|surface| surface.enter(listener)) {
            return Ok(guest);
        }

        let budget = self.limits.budget(hello.size)?;
        let seat = self.census.seat(Kind::Surface, self.limits.surfaces);
        let seat = seat.ok_or_else(|| self.limits.over_surfaces())?;
        let surface = Arc::new(Surface::new(hello, &self.fonts, budget));
        let guest = surface.enter(listener).expect("a new surface is open");
        painter::start(Arc::clone(&surface), self.device(), seat)
            .map_err(|error| format!("cannot start a thread for the surface: {error}"))?;
        if !hello.surface.is_empty() {
            named.insert(hello.surface.clone(), Arc::downgrade(&surface));
        }
        Ok(guest)
    }

    pub(crate) fn stop(&self) {
        self.census.stop();
        let named = std::mem::take(&mut *self.named.lock());
        named.values().filter_map(Weak::upgrade).for_each(|surface| surface.close(None));
    }

    fn check_running(&self) -> Result<(), String> {
        if self.census.is_stopped() { Err("the server has stopped".to_owned()) } else { Ok(()) }
    }
}
