//! Who makes the windows: a server that is running, or else one that is started for the program.

use gks::Workstation;
use raster_core::sync::OnceCell;
use server::internal::ViewChoice;
use server::{Client, Hello};

use crate::errors::Failure;

/// The window, on the server that will show it.
pub(crate) fn host(
    window: Workstation<'static>,
    view: ViewChoice,
) -> Result<Workstation<'static>, Failure> {
    let window = window.keep_picture();
    let hosted = match view {
        // This finds out now whether there is a terminal.
        ViewChoice::Terminal => {
            Client::connect(Hello::default()).map(|_| window).map_err(|it| it.to_string())
        }
        _ => on_server(window, view),
    };
    hosted.map_err(|cause| {
        Failure::new(26, format!("{cause}; workstation type 1 writes pages instead"))
    })
}

#[cfg(target_os = "linux")]
fn on_server(
    window: Workstation<'static>,
    view: ViewChoice,
) -> Result<Workstation<'static>, String> {
    use std::sync::{Mutex, PoisonError};

    use server::{ClientError, Connector};

    static STARTED: Mutex<Option<Connector>> = Mutex::new(None);
    let answers = |it: &Connector| {
        matches!(it.connect(Hello::default()), Ok(_) | Err(ClientError::Refused { .. }))
    };
    let mut started = STARTED.lock().unwrap_or_else(PoisonError::into_inner);
    let running = [Connector::new().start(false)].into_iter().chain(started.clone()).find(answers);
    let start = || {
        crate::own_server::start(view)
            .map(|socket| started.insert(Connector::new().start(false).socket(socket)).clone())
    };
    Ok(window.through(running.map_or_else(start, Ok)?))
}

/// Here windows need a program's main thread, so the server is `scanband serve`.
#[cfg(not(target_os = "linux"))]
fn on_server(window: Workstation<'static>, _: ViewChoice) -> Result<Workstation<'static>, String> {
    Client::connect(Hello::default()).map(|_| window).map_err(|it| it.to_string())
}

/// The window on a server that has no display, where each request for input is broken off at once.
pub(crate) fn without_display(window: Workstation<'static>) -> Workstation<'static> {
    static HEADLESS: OnceCell<server::Server> = OnceCell::new();
    window.on(HEADLESS.get_or_init(|| server::Server::builder().headless()))
}
