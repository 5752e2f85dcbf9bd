use std::sync::atomic::{AtomicBool, Ordering};

use device::Framebuffer;
use device::window::{Screen, Waker, Window};
use display_list::{Bounds, Color, Size, View};
use parking_lot::Mutex;

use crate::surface::Presenter;

/// More rectangles than this are presented as one.
const MAX_RECTANGLES: usize = 16;

/// Where a render thread leaves pixels for a window, and a client its requests.
pub(super) struct PixelBuffer {
    pixels: Mutex<Pixels>,
    new_title: Mutex<Option<String>>,
    new_size: Mutex<Option<Size>>,
    closed: AtomicBool,
    waker: Waker,
}

#[derive(Default)]
struct Pixels {
    region: Bounds,
    rows: Vec<u32>,
    /// Where they have changed since the window took them.
    damage: Vec<Bounds>,
}

impl PixelBuffer {
    pub(super) fn new(waker: Waker) -> Self {
        Self {
            pixels: Mutex::default(),
            new_title: Mutex::default(),
            new_size: Mutex::default(),
            closed: AtomicBool::new(false),
            waker,
        }
    }

    pub(super) fn is_closed(&self) -> bool {
        self.closed.load(Ordering::SeqCst)
    }

    pub(super) fn pass_on_requests(&self, window: &mut Window) {
        if let Some(title) = self.new_title.lock().take() {
            window.set_title(title);
        }
        if let Some(size) = self.new_size.lock().take() {
            window.resize(size);
        }
    }

    pub(super) fn has_damage(&self) -> bool {
        !self.pixels.lock().damage.is_empty()
    }

    /// Brings a screen of `size` up to date. If the pixels are of another size, they stand in, on
    /// `background`, until the render thread has caught up.
    pub(super) fn present(&self, screen: &mut Screen<'_>, size: Size, background: Color) {
        let mut pixels = self.pixels.lock();
        if pixels.region == size.bounds() {
            screen.limit_to(&pixels.damage);
        } else {
            screen.fill(background);
        }
        screen.put((0, 0), pixels.rows.chunks(pixels.region.width().max(1) as usize));
        pixels.damage.clear();
    }
}

impl Presenter for PixelBuffer {
    fn show(&self, framebuffer: &Framebuffer, view: &View, damage: &[Bounds]) {
        let (mut pixels, region) = (self.pixels.lock(), view.region());
        let damage = if pixels.region == region { damage } else { &[region] };
        pixels.region = region;
        pixels.rows.resize(region.area() as usize, 0);
        for part in damage {
            let columns = part.columns().start as usize..part.columns().end as usize;
            let rows = pixels.rows.chunks_mut(region.width() as usize).zip(framebuffer.rows());
            for (to, from) in rows.skip(part.rows().start as usize).take(part.height() as usize) {
                to[columns.clone()].copy_from_slice(&from[columns.clone()]);
            }
        }
        pixels.damage.extend(damage);
        if pixels.damage.len() > MAX_RECTANGLES {
            pixels.damage = vec![pixels.damage.iter().fold(Bounds::EMPTY, |all, it| all.union(it))];
        }
        drop(pixels);
        self.waker.wake();
    }

    fn set_title(&self, title: String) {
        *self.new_title.lock() = Some(title);
        self.waker.wake();
    }

    fn resize(&self, size: Size) {
        *self.new_size.lock() = Some(size);
        self.waker.wake();
    }

    fn close(&self) {
        self.closed.store(true, Ordering::SeqCst);
        self.waker.wake();
    }
}
