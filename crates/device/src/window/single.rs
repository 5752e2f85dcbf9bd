//! A desktop with just one window.

use display_list::{Picture, Size, View};

use super::{App, BackgroundRenderer, Desktop, Event, Manager, Screen, Window, WindowError};
use crate::{Device, DeviceError, Key};

/// Opens a window for `app`, and returns when it is closed.
///
/// `size` is in the pixels of an ordinary screen, and shrinks if the screen has too few.
pub fn run<A: App>(title: &str, size: Size, app: &mut A) -> Result<(), A::Error> {
    let mut only =
        SingleWindow { window: Some((title.to_owned(), size, Borrowed(app))), result: None };
    Desktop::connect()?.run(&mut only)?;
    only.result.unwrap_or(Ok(()))
}

/// The manager of a single window.
struct SingleWindow<'a, A: App> {
    window: Option<(String, Size, Borrowed<'a, A>)>,
    result: Option<Result<(), A::Error>>,
}

impl<'a, A: App> Manager for SingleWindow<'a, A> {
    type App = Borrowed<'a, A>;

    fn next_window(&mut self) -> Option<(String, Size, Self::App)> {
        self.window.take()
    }

    fn closed(&mut self, _: Self::App, result: Result<(), A::Error>) {
        self.result = Some(result);
    }

    fn is_done(&self) -> bool {
        self.result.is_some()
    }
}

struct Borrowed<'a, A>(&'a mut A);

impl<A: App> App for Borrowed<'_, A> {
    type Error = A::Error;

    fn draw(&mut self, window: &mut Window, screen: &mut Screen<'_>) -> Result<(), A::Error> {
        self.0.draw(window, screen)
    }

    fn event(&mut self, window: &mut Window, event: Event) -> Result<(), A::Error> {
        self.0.event(window, event)
    }
}

/// Shows a view of `picture`, fitted to the window, until that is closed or Escape is pressed.
pub fn show(
    device: &mut Device,
    picture: &Picture,
    view: &View,
    title: &str,
) -> Result<(), WindowError> {
    let size = view.size().map_err(DeviceError::from)?;
    let renderer = BackgroundRenderer::new(device).map_err(DeviceError::from)?;
    run(title, size, &mut StaticView { renderer, picture, view })
}

/// The app behind [`show`].
struct StaticView<'a> {
    renderer: BackgroundRenderer,
    picture: &'a Picture,
    view: &'a View,
}

impl App for StaticView<'_> {
    type Error = WindowError;

    fn draw(&mut self, window: &mut Window, screen: &mut Screen<'_>) -> Result<(), WindowError> {
        self.renderer.show(self.picture, &self.view.fitted(window.size()), (0, 0), window, screen);
        self.renderer.take_error().map_or(Ok(()), |error| Err(error.into()))
    }

    fn event(&mut self, window: &mut Window, event: Event) -> Result<(), WindowError> {
        match event {
            Event::KeyPressed(Key::Escape) => window.close(),
            Event::Timer if self.renderer.poll(window) => window.redraw(),
            _ => {}
        }
        Ok(())
    }
}
