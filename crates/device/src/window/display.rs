//! Finding a display, or saying plainly why there is none.

use winit::event_loop::{EventLoop, EventLoopBuilder};

use super::WindowError;

/// An event loop, and on X11 the size of the root window.
pub(super) type Connection = (EventLoop<()>, Option<(f64, f64)>);

pub(super) fn connect() -> Result<Connection, WindowError> {
    let mut builder = EventLoop::builder();
    if !cfg!(target_os = "linux") && std::thread::current().name() != Some("main") {
        let cause = "windows can be opened only on the main thread";
        return Err(WindowError::System(cause.to_owned()));
    }
    connect_with(&mut builder)
}

/// `display` is what to call it in an error.
fn build(builder: &mut EventLoopBuilder<()>, display: &str) -> Result<EventLoop<()>, WindowError> {
    builder.build().map_err(|error| match error {
        winit::error::EventLoopError::RecreationAttempt => {
            WindowError::System("a process can open its windows only once".to_owned())
        }
        // winit's own message here is mostly the path of its source file.
        _ => WindowError::NoDisplay(format!(
            "{display} does not answer, or its libraries are missing"
        )),
    })
}

/// Left to itself, winit gives up on a stale Wayland socket, and panics without libxkbcommon.
#[cfg(target_os = "linux")]
fn connect_with(builder: &mut EventLoopBuilder<()>) -> Result<Connection, WindowError> {
    use std::os::unix::net::UnixStream;
    use std::path::PathBuf;

    use winit::platform::x11::EventLoopBuilderExtX11;

    builder.with_any_thread(true);
    let variable = |name: &str| std::env::var_os(name).filter(|value| !value.is_empty());
    let wayland = variable("WAYLAND_DISPLAY");
    let runtime = PathBuf::from(variable("XDG_RUNTIME_DIR").unwrap_or_default());
    let has_wayland = variable("WAYLAND_SOCKET").is_some()
        || wayland.as_ref().is_some_and(|name| UnixStream::connect(runtime.join(name)).is_ok());
    let refuse = |cause: &str| Err(WindowError::NoDisplay(cause.to_owned()));
    let x_display = match (variable("DISPLAY"), wayland) {
        _ if has_wayland => None,
        (Some(name), _) => Some(format!("the X display {name:?}")),
        (None, Some(name)) => {
            return refuse(&format!("the Wayland display {name:?} does not answer"));
        }
        (None, None) => {
            return refuse("there is no display (DISPLAY and WAYLAND_DISPLAY are not set)");
        }
    };
    if xkbcommon_dl::xkbcommon_option().is_none() {
        return refuse("the library libxkbcommon is not installed");
    }
    let Some(display) = x_display else {
        return Ok((build(builder, "the Wayland display")?, None));
    };
    if xkbcommon_dl::x11::xkbcommon_x11_option().is_none() {
        return refuse("the library libxkbcommon-x11 is not installed");
    }
    let probe = super::x11::Probe::connect();
    if let Some(Err(cause)) = probe.as_ref().map(|probe| probe.check()) {
        return refuse(&format!("{display} {cause}"));
    }
    let event_loop = build(builder.with_x11(), &display)?;
    // A window without the focus can be scrolled too, and needs raw events to count the clicks.
    event_loop.listen_device_events(winit::event_loop::DeviceEvents::Always);
    Ok((event_loop, probe.map(|probe| probe.root_size())))
}

#[cfg(not(target_os = "linux"))]
fn connect_with(builder: &mut EventLoopBuilder<()>) -> Result<Connection, WindowError> {
    Ok((build(builder, "the display")?, None))
}
