//! Who makes the windows: a server that is running, or else one inside the program.

use gks::Workstation;
use raster_core::sync::OnceCell;

use crate::errors::Failure;

#[cfg(all(feature = "window", target_os = "linux"))]
pub(crate) fn host(window: Workstation<'static>) -> Result<Workstation<'static>, Failure> {
    use std::sync::mpsc;

    use server::{ClientError, Connector, Hello, Server};

    type Cause = Box<dyn std::error::Error + Send + Sync>;
    static INSIDE: OnceCell<Result<&Server, String>> = OnceCell::new();

    fn start() -> Result<&'static Server, Cause> {
        let (send, receive) = mpsc::channel();
        std::thread::Builder::new().name("scanband-windows".to_owned()).spawn(move || {
            let lend = |server: &Server| -> Result<(), Cause> {
                // SAFETY: the server lives until this closure returns, which it never does.
                let _ = send.send(Ok(unsafe { &*std::ptr::from_ref(server) }));
                loop {
                    std::thread::park();
                }
            };
            let _ = Server::with_windows(lend).map_err(|cause| send.send(Err(cause)));
        })?;
        receive.recv()?
    }

    if let Ok(_) | Err(ClientError::Refused { .. }) =
        Connector::new().start(false).connect(Hello::default())
    {
        return Ok(window);
    }
    match INSIDE.get_or_init(|| start().map_err(|cause| cause.to_string())) {
        Ok(server) => Ok(window.on(server)),
        Err(cause) => {
            Err(Failure::new(26, format!("{cause}; workstation type 1 writes pages instead")))
        }
    }
}

/// Here windows need a main thread of their own, so the server is another program.
#[cfg(not(all(feature = "window", target_os = "linux")))]
pub(crate) fn host(window: Workstation<'static>) -> Result<Workstation<'static>, Failure> {
    Ok(window)
}

/// The window on a server that has no display, where each request for input is broken off at once.
pub(crate) fn without_display(window: Workstation<'static>) -> Workstation<'static> {
    static HEADLESS: OnceCell<server::Server> = OnceCell::new();
    window.on(HEADLESS.get_or_init(|| server::Server::builder().headless()))
}
