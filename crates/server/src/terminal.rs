//! Surfaces in the terminal, for a program whose server is within it.

use std::io::Write;
use std::sync::{Arc, Weak};

use device::terminal::{Placement, Terminal};
use device::{Device, Framebuffer};
use display_list::{Bounds, View};
use parking_lot::Mutex;
use raster_core::sync::OnceCell;

use crate::Server;
use crate::limiter::Limiter;
use crate::surface::{Presenter, Surface, WindowOpener};

/// The process's one server that prints its pictures.
pub(crate) fn server() -> Result<&'static Server, String> {
    static SERVER: OnceCell<Result<Server, String>> = OnceCell::new();
    let start = || {
        let terminal = Terminal::open(None)
            .map_err(|error| format!("SCANBAND_VIEW is terminal, but {error}"))?;
        let device = Device::new();
        let builder = Server::builder().device(&device);
        let printer = Printer { terminal, device, last: None };
        Ok(builder.build(Some(Box::new(Opener(Arc::new(Mutex::new(printer)))))))
    };
    SERVER.get_or_init(start).as_ref().map_err(String::clone)
}

struct Printer {
    terminal: Terminal,
    device: Device,
    /// The number of the surface that was printed last.
    last: Option<u64>,
}

struct Opener(Arc<Mutex<Printer>>);

impl WindowOpener for Opener {
    fn open(&self, surface: &Arc<Surface>, _: &Arc<Limiter>) -> Arc<dyn Presenter> {
        Arc::new(Printed { printer: Arc::clone(&self.0), surface: Arc::downgrade(surface) })
    }

    fn has_input(&self) -> bool {
        false
    }
}

struct Printed {
    printer: Arc<Mutex<Printer>>,
    surface: Weak<Surface>,
}

impl Presenter for Printed {
    fn show(&self, pixels: &Framebuffer, _: &View, _: &[Bounds]) {
        let corner = pixels.row(0).map(|row| row[0]);
        let is_blank = pixels.rows().flatten().all(|&it| Some(it) == corner);
        let Some(surface) = self.surface.upgrade() else { return };
        let picture = surface.picture();
        if is_blank && corner == Some(picture.background().to_pixel()) {
            return;
        }
        let Printer { terminal, device, last } = &mut *self.printer.lock();
        let follows = last.replace(surface.number) == Some(surface.number);
        let placement = if follows { Placement::InPlaceIfQuiet } else { Placement::Below };
        if let Err(error) = terminal.show(device, &picture, &surface.view_of(&picture), placement) {
            let _ = writeln!(std::io::stderr(), "scanband: cannot show the picture: {error}");
        }
    }
}
