//! Where the user wants pictures to be shown.

use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};

/// A value of `SCANBAND_VIEW`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(
    clippy::exhaustive_enums,
    missing_docs,
    reason = "it is for Scanband's own crates, and the names say it all"
)]
pub enum ViewChoice {
    Window,
    Terminal,
    Web,
}

impl ViewChoice {
    /// The user's choice, which is a window by default.
    pub fn from_environment() -> Result<Self, String> {
        let text = std::env::var_os("SCANBAND_VIEW").unwrap_or_default();
        match text.to_string_lossy().trim().to_lowercase().as_str() {
            "" | "window" => Ok(Self::Window),
            "terminal" => Ok(Self::Terminal),
            "web" => Ok(Self::Web),
            _ => Err(format!("SCANBAND_VIEW is {text:?}: it must be window, terminal or web")),
        }
    }
}

/// How to reach the page at `url` from another machine.
pub fn ssh_advice(url: &str) -> String {
    let port = url.split([':', '/']).nth(4).unwrap_or_default();
    let name = |it: String| Some(it).filter(|it| !it.is_empty() && !it.contains(char::is_control));
    let user = std::env::var("USER").ok().and_then(name).map(|it| it + "@").unwrap_or_default();
    #[cfg(unix)]
    let host = name(rustix::system::uname().nodename().to_string_lossy().into_owned());
    #[cfg(not(unix))]
    let host = std::env::var("COMPUTERNAME").ok().and_then(name);
    let host = host.as_deref().unwrap_or("HOST");
    format!("from another machine, first run there: ssh -N -L {port}:127.0.0.1:{port} {user}{host}")
}

/// Tells the user of the page at `url`, unless this process has done so.
#[cfg_attr(not(unix), expect(dead_code, reason = "only a connector calls it"))]
pub(crate) fn announce(url: &str) {
    static IS_TOLD: AtomicBool = AtomicBool::new(false);
    if !IS_TOLD.swap(true, Ordering::Relaxed) {
        let _ = writeln!(
            std::io::stderr(),
            "scanband: the picture is at {url}\nscanband: {}",
            ssh_advice(url)
        );
    }
}
