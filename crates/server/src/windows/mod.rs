//! Surfaces in windows. The main thread only copies pixels that a render thread has drawn.

mod exit;
mod pixel_buffer;
mod surface_app;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;

use crossbeam_channel::{Receiver, Sender, unbounded};
use device::window::{Desktop, Manager, Waker, Window, WindowError};
use display_list::Size;

use crate::limiter::{Kind, Limiter};
use crate::surface::{Presenter, Surface, WindowOpener};
use crate::{Server, ServerBuilder};
use pixel_buffer::PixelBuffer;
use surface_app::SurfaceApp;

/// The application gets as much stack as it would have had on the main thread.
const MAIN_STACK: usize = 8 << 20;

impl Server {
    /// [`ServerBuilder::with_windows`], with the default settings.
    ///
    /// ```no_run
    /// # mod scanband { pub use {::server, display_list::*}; }
    /// use scanband::Size;
    /// use scanband::server::{Hello, Server};
    ///
    /// Server::with_windows(|server| {
    ///     let mut client = server.client(Hello::new(Size::new(320, 200)?).title("Sun"))?;
    ///     client.draw(|it| it.antialias(true).disc((160, 100), 80.0))?.frame()?;
    ///     Ok::<(), Box<dyn std::error::Error + Send + Sync>>(())
    /// })?;
    /// # Ok::<(), Box<dyn std::error::Error + Send + Sync>>(())
    /// ```
    pub fn with_windows<T: Send, E: Send + From<WindowError>>(
        application: impl FnOnce(&Self) -> Result<T, E> + Send,
    ) -> Result<T, E> {
        Self::builder().with_windows(application)
    }
}

impl ServerBuilder {
    /// Gives this thread to a server's windows, and runs `application` beside it. A process can
    /// do that once; and except on Linux, only on its main thread.
    ///
    /// It returns when the application has, and the last window is closed. If the application
    /// fails, panics or [stops](Server::stop) the server, the windows close at once.
    pub fn with_windows<T: Send, E: Send + From<WindowError>>(
        self,
        application: impl FnOnce(&Server) -> Result<T, E> + Send,
    ) -> Result<T, E> {
        let desktop = Desktop::connect()?;
        // Each surface sends at most once, so its limit bounds this.
        let ((open, opening), waker) = (unbounded(), desktop.waker());
        let server = self.build(Some(Box::new(MainThreadOpener { open, waker: waker.clone() })));
        let run = || {
            let outcome = catch_unwind(AssertUnwindSafe(|| application(&server)));
            if let Ok(Ok(_)) = outcome {
                server.shared.limiter.wait_until(|counts| counts.of(Kind::Window) == 0);
            }
            server.stop();
            outcome
        };
        std::thread::scope(|scope| {
            let thread =
                std::thread::Builder::new().stack_size(MAIN_STACK).spawn_scoped(scope, run);
            let thread = thread.map_err(|error| WindowError::Device(error.into()))?;
            scope.spawn(|| {
                server.wait();
                waker.wake();
            });
            exit::remove_sockets_at_exit(&server.shared);
            let mut windows = Windows { opening, limiter: &server.shared.limiter };
            // winit can panic when the display is lost, and the application must still end.
            let shown = catch_unwind(AssertUnwindSafe(|| desktop.run(&mut windows)));
            drop(windows);
            server.stop();
            let shown = shown.unwrap_or_else(|panic| resume_unwind(panic));
            let value = thread
                .join()
                .and_then(|outcome| outcome)
                .unwrap_or_else(|panic| resume_unwind(panic))?;
            Ok(shown.map(|()| value)?)
        })
    }
}

/// Opens windows by sending them to the main thread.
struct MainThreadOpener {
    open: Sender<SurfaceApp>,
    waker: Waker,
}

impl WindowOpener for MainThreadOpener {
    fn open(&self, surface: &Arc<Surface>, limiter: &Arc<Limiter>) -> Arc<dyn Presenter> {
        let buffer = Arc::new(PixelBuffer::new(self.waker.clone()));
        let permit = limiter.acquire(Kind::Window, usize::MAX).expect("there is no limit");
        let app = SurfaceApp::new(Arc::clone(surface), Arc::clone(&buffer), permit);
        // It fails only if the windows have ended, and the server with them.
        let _ = self.open.send(app);
        self.waker.wake();
        buffer
    }
}

struct Windows<'a> {
    opening: Receiver<SurfaceApp>,
    limiter: &'a Limiter,
}

impl Manager for Windows<'_> {
    type App = SurfaceApp;

    fn next_window(&mut self) -> Option<(String, Size, SurfaceApp)> {
        let app = self.opening.try_iter().find(|it| !it.buffer.is_closed())?;
        let info = app.surface.info();
        Some((info.title, info.size, app))
    }

    fn closed(&mut self, app: SurfaceApp, result: Result<(), WindowError>) {
        app.surface.close(result.err().map(|error| error.to_string()));
    }

    fn woken(app: &mut SurfaceApp, window: &mut Window) {
        app.buffer.pass_on_requests(window);
        if app.buffer.is_closed() {
            window.close();
        } else if app.buffer.has_damage() {
            window.update();
        }
    }

    fn is_done(&self) -> bool {
        self.limiter.is_stopped()
    }
}
