//! The two stages of a frame.

use std::iter::Peekable;
use std::ops::Range;
use std::sync::Arc;

use display_list::{Picture, Piece, View};
use raster_core::{Band, Bounds, Budget, CancelToken, Color, SimdLevel};

use crate::job::Job;
use crate::layout::Layout;
use crate::pool::{Concurrency, Pool, Work};
use crate::scene::{Chunk, Scene};
use crate::statistics::Watcher;
use crate::{BandProgress, DeviceError, Framebuffer, Statistics, memory};

/// The cost of a frame, in pixels cleared, that takes about as long as waking a worker.
const WORTH_SHARING: u64 = 1 << 20;

/// A pool of workers that draws pictures.
///
/// It keeps its threads and its memory from one frame to the next, so make one and reuse it.
pub struct Device {
    pub(crate) pool: Pool<Job>,
    band_height: Option<u32>,
    pub(crate) simd: SimdLevel,
    pub(crate) watcher: Option<Watcher>,
    /// The rectangles that the last repaint drew.
    pub(crate) damage: Vec<Bounds>,
    /// Shared with the workers only during a frame.
    pub(crate) scene: Arc<Scene>,
    #[expect(clippy::vec_box, reason = "chunks are large, and move between threads")]
    spare_chunks: Vec<Box<Chunk>>,
    spare_bands: Vec<Band>,
    pub(crate) budget: Budget,
}

impl Device {
    pub(crate) fn with_pool(pool: Pool<Job>, band_height: Option<u32>, simd: SimdLevel) -> Self {
        let (watcher, damage, scene, spare_chunks, spare_bands, budget) = Default::default();
        Self { pool, band_height, simd, watcher, damage, scene, spare_chunks, spare_bands, budget }
    }

    /// Another device with the same settings and the same workers, for use on another thread.
    ///
    /// Each caller works on its own frame, so a slow one cannot hold up the others.
    #[must_use]
    pub fn share(&self) -> Self {
        Self::with_pool(self.pool.share(), self.band_height, self.simd)
    }

    /// The number of threads that draw, the caller's included.
    pub fn threads(&self) -> usize {
        self.pool.threads()
    }

    /// Who did what, and when, in the last frame.
    ///
    /// ```
    /// # use device::{Device, Framebuffer, TaskKind};
    /// # use display_list::{Color, Picture, Size, View};
    /// # let picture = Picture::new(Size::new(64, 64)?, Color::WHITE);
    /// let mut device = Device::builder().band_height(16).build()?;
    /// device.render(&picture, &View::new(picture.size()), &mut Framebuffer::new())?;
    /// let tasks = device.statistics().tasks();
    /// assert_eq!(tasks.iter().filter(|task| matches!(task.kind(), TaskKind::Draw(_))).count(), 4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn statistics(&self) -> &Statistics {
        &self.pool.statistics
    }

    /// Has each worker call `watcher`, on its own thread, whenever it has drawn a few thousand more
    /// primitives into a band. The worker waits for it to return. No pixel changes.
    pub fn watch(&mut self, watcher: impl Fn(&BandProgress<'_>) + Send + Sync + 'static) {
        self.watcher = Some(Arc::new(watcher));
    }

    /// Has the device's frames end with [`DeviceError::Cancelled`], and its picks find nothing,
    /// once `token` is cancelled. That takes effect within about a tenth of a second, and holds
    /// until another token is set.
    ///
    /// ```
    /// # mod scanband { pub use {device::*, display_list::*}; }
    /// use scanband::{CancelToken, Color, Device, DeviceError, Framebuffer, Picture, Size, View};
    ///
    /// let picture = Picture::new(Size::new(640, 480)?, Color::WHITE);
    /// let (mut device, token) = (Device::new(), CancelToken::new());
    /// device.set_cancel_token(token.clone());
    ///
    /// token.cancel(); // Any thread can do this, at any time.
    /// let drawn = device.render(&picture, &View::new(picture.size()), &mut Framebuffer::new());
    /// assert!(matches!(drawn, Err(DeviceError::Cancelled)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn set_cancel_token(&mut self, token: CancelToken) {
        self.budget.set_cancel_token(token);
    }

    /// Draws `picture` into `framebuffer`, which takes the size of `view`.
    ///
    /// After an error the framebuffer is empty.
    pub fn render(
        &mut self,
        picture: &Picture,
        view: &View,
        framebuffer: &mut Framebuffer,
    ) -> Result<(), DeviceError> {
        self.pool.statistics.restart();
        let mut target = std::mem::take(framebuffer);
        let size = view.size()?;
        if size.bounds().area() > target.layout.region().area() {
            memory::check_available(size, size.width() as usize * size_of::<u32>())?;
        }
        let scene = self.prepare(picture, view)?;
        target.lay_out(scene.layout);
        self.draw_in_place(&scene, view.region(), &mut target)?;
        target.shown = Some((picture.clone(), *view));
        target.extents.clear();
        _ = target.extents.add(scene.extents());
        *framebuffer = target;
        Ok(())
    }

    /// Draws the scene into those of the framebuffer's bands that have a row of `area`.
    pub(crate) fn draw_in_place(
        &mut self,
        scene: &Arc<Scene>,
        area: Bounds,
        target: &mut Framebuffer,
    ) -> Result<(), DeviceError> {
        if area.is_empty() {
            return Ok(());
        }
        let bands = &mut target.bands[target.layout.bands_of(area.rows())];
        self.run(
            concurrency_for(scene, Concurrency::Full),
            &mut DrawInPlace { scene, bands, lent: 0..0, keeps_residuals: target.keeps_residuals },
        )
    }

    /// Runs `work` on the pool, until it is done or the frame is cancelled.
    pub(crate) fn run(
        &mut self,
        concurrency: Concurrency,
        work: &mut impl Work<Job>,
    ) -> Result<(), DeviceError> {
        self.pool.run(concurrency, &mut Cancellable { work, cancel: self.budget.cancel_token() })
    }

    /// Draws `picture` into the caller's `pixels`, whose rows begin `stride` pixels apart.
    ///
    /// Pixels are premultiplied `0xAARRGGBB`. Those beside and below the view are left alone.
    pub fn render_into(
        &mut self,
        picture: &Picture,
        view: &View,
        pixels: &mut [u32],
        stride: usize,
    ) -> Result<(), DeviceError> {
        let (size, len) = (view.size()?, pixels.len());
        let (width, height) = (size.width() as usize, size.height() as usize);
        if stride < width || len < stride.saturating_mul(height - 1).saturating_add(width) {
            return Err(DeviceError::BufferTooSmall { len, stride, size });
        }
        let mut rows = pixels.chunks_mut(stride);
        self.stream(picture, view, |band| {
            for (row, out) in band.rows().zip(&mut rows) {
                out[..width].copy_from_slice(row);
            }
        })
    }

    /// Hands each band to `take`, from the top. Only a few exist at a time.
    pub(crate) fn stream(
        &mut self,
        picture: &Picture,
        view: &View,
        take: impl FnMut(&Band),
    ) -> Result<(), DeviceError> {
        self.pool.statistics.restart();
        let scene = self.prepare(picture, view)?;
        self.stream_scene(&scene, 0..scene.layout.count(), take)
    }

    pub(crate) fn stream_scene(
        &mut self,
        scene: &Arc<Scene>,
        bands: Range<usize>,
        take: impl FnMut(&Band),
    ) -> Result<(), DeviceError> {
        let mut work = Streaming { scene, bands, spare: &mut self.spare_bands, take };
        let cancel = self.budget.cancel_token();
        self.pool.run(
            concurrency_for(scene, Concurrency::Streaming),
            &mut Cancellable { work: &mut work, cancel },
        )
    }

    /// The first stage: sets up and bins the primitives.
    pub(crate) fn prepare(
        &mut self,
        picture: &Picture,
        view: &View,
    ) -> Result<Arc<Scene>, DeviceError> {
        self.prepare_pieces(picture, view, Some(picture.background()), || Piece::all_in(picture))
    }

    /// Sets up and bins some of the picture's pieces, which are drawn on `background` if there is one.
    pub(crate) fn prepare_pieces<P: Iterator<Item = Piece>>(
        &mut self,
        picture: &Picture,
        view: &View,
        background: Option<Color>,
        pieces: impl Fn() -> P,
    ) -> Result<Arc<Scene>, DeviceError> {
        view.size()?;
        let layout = match self.band_height {
            Some(height) => Layout::new(view.region(), height),
            None => Layout::suited(view.region(), self.threads()),
        };
        if Arc::get_mut(&mut self.scene).is_none() {
            self.scene = Arc::default();
        }
        let scene = Arc::get_mut(&mut self.scene).expect("nobody else has it");
        (scene.layout, scene.simd, scene.background) = (layout, self.simd, background);
        scene.cancel.clone_from(self.budget.cancel_token());
        scene.watcher.clone_from(&self.watcher);
        // In this order each chunk gets the same pieces as last time, and has room for them.
        self.spare_chunks.extend(scene.chunks.drain(..).rev());

        let mut weight = 0.0;
        let heavy = pieces().any(|piece| {
            weight += piece.weight();
            weight > 1.0
        });
        let pieces = pieces().peekable();
        memory::reset_budget(&mut self.budget, picture);
        let (budget, spare) = (&self.budget, &mut self.spare_chunks);
        let mut work = SetupWork { pieces, view, scene, spare, budget };
        let mut work = Cancellable { work: &mut work, cancel: budget.cancel_token() };
        self.pool.run(if heavy { Concurrency::Full } else { Concurrency::Serial }, &mut work)?;
        if self.budget.cancel_token().is_cancelled() {
            return Err(DeviceError::Cancelled);
        }
        if self.budget.is_exceeded() {
            (self.scene, self.spare_chunks) = Default::default();
            return Err(match self.budget.has_far_filter() {
                true => DeviceError::FilterTooWide,
                false => DeviceError::TooIntricate { limit: self.budget.limit() },
            });
        }
        Ok(Arc::clone(&self.scene))
    }
}

impl std::fmt::Debug for Device {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Device").field("threads", &self.threads()).finish_non_exhaustive()
    }
}

pub(crate) fn concurrency_for(scene: &Scene, shared: Concurrency) -> Concurrency {
    if scene.cost() >= WORTH_SHARING { shared } else { Concurrency::Serial }
}

/// Ends a run at the first job that comes back after the frame is cancelled. Such a job may have
/// stopped short, so nobody is given its result.
struct Cancellable<'a, W> {
    work: &'a mut W,
    cancel: &'a CancelToken,
}

impl<W: Work<Job>> Work<Job> for Cancellable<'_, W> {
    fn next(&mut self) -> Option<Job> {
        self.work.next()
    }

    fn finish(&mut self, job: Job) -> Result<(), DeviceError> {
        if self.cancel.is_cancelled() { Err(DeviceError::Cancelled) } else { self.work.finish(job) }
    }
}

/// Groups pieces into chunks, and collects the finished chunks in the scene.
struct SetupWork<'a, P: Iterator> {
    pieces: Peekable<P>,
    view: &'a View,
    scene: &'a mut Scene,
    #[expect(clippy::vec_box, reason = "chunks are large, and move between threads")]
    spare: &'a mut Vec<Box<Chunk>>,
    budget: &'a Budget,
}

impl<P: Iterator<Item = Piece>> Work<Job> for SetupWork<'_, P> {
    fn next(&mut self) -> Option<Job> {
        self.pieces.peek().filter(|_| !self.budget.is_exceeded())?;
        let (mut chunk, mut weight) = (self.spare.pop().unwrap_or_default(), 0.0);
        while let Some(piece) = self.pieces.next_if(|_| weight < 1.0) {
            weight += piece.weight();
            chunk.pieces.push(piece);
        }
        let Scene { layout, simd, .. } = *self.scene;
        Some(Job::Prepare { chunk, view: *self.view, layout, simd, budget: self.budget.clone() })
    }

    fn finish(&mut self, job: Job) -> Result<(), DeviceError> {
        if let Job::Prepare { chunk, .. } = job {
            self.scene.chunks.push(chunk);
        }
        Ok(())
    }
}

/// Lends out a framebuffer's bands, and puts them back.
struct DrawInPlace<'a> {
    scene: &'a Arc<Scene>,
    bands: &'a mut [Band],
    lent: Range<usize>,
    keeps_residuals: bool,
}

impl Work<Job> for DrawInPlace<'_> {
    fn next(&mut self) -> Option<Job> {
        let band = std::mem::take(self.bands.get_mut(self.lent.end)?);
        self.lent.end += 1;
        Some(Job::Draw {
            scene: Arc::clone(self.scene),
            band,
            keeps_residuals: self.keeps_residuals,
        })
    }

    fn finish(&mut self, job: Job) -> Result<(), DeviceError> {
        if let (Job::Draw { band, .. }, Some(index)) = (job, self.lent.next()) {
            self.bands[index] = band;
        }
        Ok(())
    }
}

/// Moves a few bands down the picture.
struct Streaming<'a, F> {
    scene: &'a Arc<Scene>,
    bands: Range<usize>,
    spare: &'a mut Vec<Band>,
    take: F,
}

impl<F: FnMut(&Band)> Work<Job> for Streaming<'_, F> {
    fn next(&mut self) -> Option<Job> {
        let bounds = self.scene.layout.band(self.bands.next()?);
        let mut band = self.spare.pop().unwrap_or_default();
        band.move_to(bounds);
        Some(Job::Draw { scene: Arc::clone(self.scene), band, keeps_residuals: false })
    }

    fn finish(&mut self, job: Job) -> Result<(), DeviceError> {
        if let Job::Draw { band, .. } = job {
            (self.take)(&band);
            self.spare.push(band);
        }
        Ok(())
    }
}
