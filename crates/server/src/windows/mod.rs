//! Surfaces in windows. The main thread only copies pixels that a painter has drawn.

mod exit;
mod showing;
mod tray;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;

use crossbeam_channel::{Receiver, Sender, unbounded};
use device::window::{Desktop, Manager, Waker, Window, WindowError};
use display_list::Size;

use crate::census::{Census, Kind};
use crate::surface::{Opener, Presenter, Surface};
use crate::{Server, ServerBuilder};
use showing::Showing;
use tray::Tray;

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
        let server = self.build(Some(Box::new(Front { open, waker: waker.clone() })));
        let run = || {
            let outcome = catch_unwind(AssertUnwindSafe(|| application(&server)));
            if let Ok(Ok(_)) = outcome {
                server.hub.census.wait_until(|counts| counts.of(Kind::Window) == 0);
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
            exit::remove_sockets_at_exit(&server.hub);
            let mut windows = Windows { opening, census: &server.hub.census };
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

/// The way to the main thread.
struct Front {
    open: Sender<Showing>,
    waker: Waker,
}

impl Opener for Front {
    fn open(&self, surface: &Arc<Surface>, census: &Arc<Census>) -> Arc<dyn Presenter> {
        let tray = Arc::new(Tray::new(self.waker.clone()));
        let seat = census.seat(Kind::Window, usize::MAX).expect("there is no limit");
        let showing = Showing::new(Arc::clone(surface), Arc::clone(&tray), seat);
        // It fails only if the windows have ended, and the server with them.
        let _ = self.open.send(showing);
        self.waker.wake();
        tray
    }
}

struct Windows<'a> {
    opening: Receiver<Showing>,
    census: &'a Census,
}

impl Manager for Windows<'_> {
    type App = Showing;

    fn next_window(&mut self) -> Option<(String, Size, Showing)> {
        let showing = self.opening.try_iter().find(|it| !it.tray.is_closed())?;
        let hello = &showing.surface.hello;
        let title = [&hello.title, &hello.surface].into_iter().find(|it| !it.is_empty());
        Some((title.map_or("Scanband", String::as_str).to_owned(), hello.size, showing))
    }

    fn closed(&mut self, showing: Showing, result: Result<(), WindowError>) {
        showing.surface.close(result.err().map(|error| error.to_string()));
    }

    fn woken(showing: &mut Showing, window: &mut Window) {
        if showing.tray.is_closed() {
            window.close();
        } else if showing.tray.has_news() {
            window.update();
        }
    }

    fn is_done(&self) -> bool {
        self.census.is_stopped()
    }
}
