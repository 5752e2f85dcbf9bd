//! Taking connections. Anyone on the machine can make one, so those that have not yet shown the token get little.

use std::collections::VecDeque;
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use parking_lot::Mutex;

use super::access::Token;
use super::http::{Request, Response};
use super::routes;
use crate::limiter::Kind;
use crate::shared::SharedState;

/// The most connections whose request has not come. A new one ends the oldest, so idle ones keep nobody out.
const MAX_WAITING: usize = 64;
/// The most requests and views at once, of those that have the token.
const MAX_ADMITTED: usize = 64;
/// How long a browser may take nothing of what it is sent.
const WRITE_TIMEOUT: Duration = Duration::from_secs(30);
/// How long to wait before accepting again when the system is out of descriptors or memory.
const RETRY_DELAY: Duration = Duration::from_millis(50);

struct Site {
    shared: Arc<SharedState>,
    token: Token,
    waiting: Mutex<VecDeque<Arc<TcpStream>>>,
}

/// Serves until the server stops.
pub(super) fn run(socket: &TcpListener, shared: Arc<SharedState>, token: Token) {
    let site = Arc::new(Site { shared, token, waiting: Mutex::default() });
    for stream in socket.incoming().take_while(|_| !site.shared.limiter.is_stopped()) {
        match stream {
            Ok(stream) => site.start(Arc::new(stream)),
            Err(_) => thread::sleep(RETRY_DELAY),
        }
    }
}

impl Site {
    fn start(self: &Arc<Self>, stream: Arc<TcpStream>) {
        let mut waiting = self.waiting.lock();
        if waiting.len() == MAX_WAITING {
            waiting.pop_front().inspect(|oldest| _ = oldest.shutdown(Shutdown::Both));
        }
        let (site, own) = (Arc::clone(self), Arc::clone(&stream));
        if thread::Builder::new()
            .name("scanband-browser".to_owned())
            .spawn(move || site.serve(&own))
            .is_ok()
        {
            waiting.push_back(stream);
        }
    }

    fn serve(&self, stream: &Arc<TcpStream>) {
        let _ = stream.set_nodelay(true).and(stream.set_write_timeout(Some(WRITE_TIMEOUT)));
        let request = Request::read(stream);
        self.waiting.lock().retain(|it| !Arc::ptr_eq(it, stream));
        if let Err(refusal) = request.and_then(|request| self.admit(&request, stream)) {
            // A browser that has gone needs no answer.
            let _ = refusal.write(stream);
        }
    }

    fn admit(&self, request: &Request, stream: &TcpStream) -> Result<(), Response> {
        self.token.check(request)?;
        let is_full = || {
            Response::error(
                503,
                &format!("The server is at its limit of {MAX_ADMITTED} connections."),
            )
        };
        let _permit =
            self.shared.limiter.acquire(Kind::Browser, MAX_ADMITTED).ok_or_else(is_full)?;
        routes::answer(&self.shared, &self.token, request, stream)
    }
}
