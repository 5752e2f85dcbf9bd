//! What must be known of an X server before winit is given it.

use x11rb::connection::{Connection, RequestConnection};
use x11rb::rust_connection::RustConnection;

/// winit panics without any of these.
const EXTENSIONS: [&str; 3] = ["RANDR", "XInputExtension", "XKEYBOARD"];

/// A connection of our own. A server resets when its last client leaves, so this must stay open
/// until winit has connected.
pub(super) struct Probe {
    connection: RustConnection,
    screen: usize,
}

impl Probe {
    /// Connects to `$DISPLAY`. If that fails, winit may still succeed, or will say why not.
    pub(super) fn connect() -> Option<Self> {
        let (connection, screen) = RustConnection::connect(None).ok()?;
        Some(Self { connection, screen })
    }

    /// Says what keeps the server from showing our windows, as the end of a sentence about it.
    pub(super) fn check(&self) -> Result<(), String> {
        let is_missing =
            |name: &&&'static str| matches!(self.connection.extension_information(name), Ok(None));
        if let Some(name) = EXTENSIONS.iter().find(is_missing) {
            return Err(format!("lacks the {name} extension"));
        }
        match self.connection.setup().roots[self.screen].root_depth {
            24 | 32 => Ok(()),
            depth => Err(format!("has a colour depth of {depth} bits, and Scanband needs 24")),
        }
    }

    /// The size of the root window, in pixels.
    pub(super) fn root_size(&self) -> (f64, f64) {
        let screen = &self.connection.setup().roots[self.screen];
        (screen.width_in_pixels.into(), screen.height_in_pixels.into())
    }
}
