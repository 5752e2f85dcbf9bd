use std::sync::Arc;

use device::Device;
use display_list::Fonts;

use crate::Server;
use crate::limits::Limits;
use crate::shared::SharedState;
use crate::surface::WindowOpener;

/// The settings for a [`Server`].
#[derive(Debug, Default)]
#[must_use]
pub struct ServerBuilder {
    device: Option<Device>,
    fonts: Fonts,
    limits: Limits,
}

impl ServerBuilder {
    /// Has all surfaces drawn by this device's workers. By default there is one for each core.
    pub fn device(self, device: &Device) -> Self {
        Self { device: Some(device.share()), ..self }
    }

    /// The fonts that text is shown in.
    pub fn fonts(self, fonts: &Fonts) -> Self {
        Self { fonts: fonts.clone(), ..self }
    }

    /// The most clients at once. 64 by default.
    pub fn max_clients(mut self, count: usize) -> Self {
        self.limits.clients = count;
        self
    }

    /// The most surfaces at once. 64 by default.
    pub fn max_surfaces(mut self, count: usize) -> Self {
        self.limits.surfaces = count;
        self
    }

    /// The most bytes in a line or a binary message on a socket. 64 MiB by default.
    pub fn max_message(mut self, bytes: u32) -> Self {
        self.limits.message = bytes;
        self
    }

    /// The most bytes for one surface's pixels and picture, and for making a file of it. 1 GiB by default.
    pub fn max_retained(mut self, bytes: usize) -> Self {
        self.limits.retained = bytes;
        self
    }

    /// A server whose surfaces have no windows.
    pub fn headless(self) -> Server {
        self.build(None)
    }

    pub(crate) fn build(self, opener: Option<Box<dyn WindowOpener>>) -> Server {
        let Self { device, fonts, limits } = self;
        Server {
            shared: Arc::new(SharedState::new(device.unwrap_or_default(), fonts, limits, opener)),
        }
    }
}

impl Server {
    /// Begins a server.
    pub fn builder() -> ServerBuilder {
        ServerBuilder::default()
    }
}
