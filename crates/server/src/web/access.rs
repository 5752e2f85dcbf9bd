//! Who may come in. A local port is open to every user of the machine, and to every page in the user's browser.

use std::io;

use subtle::ConstantTimeEq;

use super::http::{Request, Response};

const TOKEN_BYTES: usize = 24;
/// Any other name may be one that a stranger has pointed at this address.
const LOCAL_NAMES: [&str; 3] = ["127.0.0.1", "localhost", "[::1]"];

/// The secret in the printed address, which a browser then keeps as a cookie.
pub(super) struct Token(String);

impl Token {
    pub(super) fn new() -> io::Result<Self> {
        let mut bytes = [0; TOKEN_BYTES];
        getrandom::fill(&mut bytes)
            .map_err(|error| io::Error::other(format!("cannot make a token: {error}")))?;
        Ok(Self(bytes.iter().map(|it| format!("{it:02x}")).collect()))
    }

    pub(super) fn as_str(&self) -> &str {
        &self.0
    }

    pub(super) fn check(&self, request: &Request) -> Result<(), Response> {
        let refuse = |message| Err(Response::error(403, message));
        let host = request.header("host").unwrap_or_default();
        if local_port(host).is_none() {
            return refuse("Open this page at 127.0.0.1 or localhost, if need be through ssh -L.");
        }
        // A browser sends the cookie for any page's WebSocket, but it also says whose page that is.
        let origin = request.header("origin");
        let own = origin.and_then(|it| it.strip_prefix("http://").or(it.strip_prefix("https://")));
        if (origin.is_some() || request.path == "/socket")
            && !own.is_some_and(|it| it.eq_ignore_ascii_case(host))
        {
            return refuse("Only the server's own page may connect.");
        }
        let name = cookie_name(request);
        let cookies = request.header("cookie").unwrap_or_default().split(';');
        let in_cookies = cookies.filter_map(|it| it.trim().strip_prefix(&name)?.strip_prefix('='));
        let mut offered = request.parameter("token").into_iter().chain(in_cookies);
        if !offered.any(|it| it.as_bytes().ct_eq(self.0.as_bytes()).into()) {
            return refuse("Open the address that Scanband printed, with its token.");
        }
        Ok(())
    }

    pub(super) fn cookie_for(&self, request: &Request) -> String {
        format!("{}={}; HttpOnly; SameSite=Lax", cookie_name(request), self.0)
    }
}

/// Cookies are shared among a host's ports. The port is the browser's, since `ssh -L` may change it.
fn cookie_name(request: &Request) -> String {
    format!("scanband-{}", request.header("host").and_then(local_port).unwrap_or_default())
}

/// The port in a `Host` that names this machine.
fn local_port(host: &str) -> Option<u16> {
    let host = host.to_ascii_lowercase();
    match LOCAL_NAMES.iter().find_map(|name| host.strip_prefix(name))? {
        "" => Some(80),
        rest => rest.strip_prefix(':')?.parse().ok(),
    }
}
