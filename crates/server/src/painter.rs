//! Each surface is drawn from a thread of its own, helped by the workers that all share. So a slow
//! picture holds up neither the others nor its client, whose frames merge until it is done.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use device::{Device, DeviceError, Framebuffer};

use crate::census::Seat;
use crate::surface::{Order, Surface};

struct Painter {
    surface: Arc<Surface>,
    device: Device,
    framebuffer: Framebuffer,
    /// Last, so that the surface counts until its memory is free.
    _seat: Seat,
}

pub(crate) fn start(surface: Arc<Surface>, device: Device, seat: Seat) -> io::Result<()> {
    let painter = Painter { surface, device, framebuffer: Framebuffer::new(), _seat: seat };
    std::thread::Builder::new().name("scanband-paint".to_owned()).spawn(|| painter.run()).map(drop)
}

impl Painter {
    fn run(mut self) {
        while let Some(order) = self.surface.next_order() {
            // A client waits for this order, and must hear of it whatever happens.
            let failure = match catch_unwind(AssertUnwindSafe(|| self.paint(&order))) {
                Ok(result) => result.err().map(|error| error.to_string()),
                Err(_) => Some("drawing failed, which is a bug in Scanband".to_owned()),
            };
            self.surface.finish_order(order.number, failure);
        }
    }

    fn paint(&mut self, Order { view, window, .. }: &Order) -> Result<(), DeviceError> {
        let damage = self.device.repaint(&self.surface.picture(), view, &mut self.framebuffer)?;
        if let Some(window) = window.as_ref().filter(|_| !damage.is_empty()) {
            window.show(&self.framebuffer, view, damage);
        }
        Ok(())
    }
}
