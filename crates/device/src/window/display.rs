//! Finding a display, or saying plainly why there is none.

use winit::event_loop::{EventLoop, EventLoopBuilder};

use super::WindowError;

pub(super) fn connect() -> Result<EventLoop<()>, WindowError> {
    let mut builder = EventLoop::builder();
    if !cfg!(target_os = "linux") && std::thread::current().name() != Some("main") {
        let cause = "windows can be opened only on the main thread";
        return Err(WindowError::System(cause.to_owned()));
    }
    let display = choose(&mut builder).map_err(WindowError::NoDisplay)?;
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
fn choose(builder: &mut EventLoopBuilder<()>) -> Result<String, String> {
    use std::os::unix::net::UnixStream;
    use std::path::PathBuf;

    use winit::platform::x11::EventLoopBuilderExtX11;

    builder.with_any_thread(true);
    let variable = |name: &str| std::env::var_os(name).filter(|value| !value.is_empty());
    let wayland = variable("WAYLAND_DISPLAY");
    let runtime = PathBuf::from(variable("XDG_RUNTIME_DIR").unwrap_or_default());
    let has_wayland = variable("WAYLAND_SOCKET").is_some()
        || wayland.as_ref().is_some_and(|name| UnixStream::connect(runtime.join(name)).is_ok());
    let display = match (variable("DISPLAY"), wayland) {
        _ if has_wayland => "the Wayland display".to_owned(),
        (Some(name), _) => {
            builder.with_x11();
            if xkbcommon_dl::x11::xkbcommon_x11_option().is_none() {
                return Err("the library libxkbcommon-x11 is not installed".to_owned());
            }
            format!("the X display {name:?}")
        }
        (None, Some(name)) => return Err(format!("the Wayland display {name:?} does not answer")),
        (None, None) => {
            return Err("there is no display (DISPLAY and WAYLAND_DISPLAY are not set)".to_owned());
        }
    };
    if xkbcommon_dl::xkbcommon_option().is_none() {
        return Err("the library libxkbcommon is not installed".to_owned());
    }
    Ok(display)
}

#[cfg(not(target_os = "linux"))]
fn choose(_: &mut EventLoopBuilder<()>) -> Result<String, String> {
    Ok("the display".to_owned())
}
