//! Surfaces in browsers. Each browser has its own view of a surface, which is drawn here and sent as PNG patches.
//!
//! | file | its job |
//! |---|---|
//! | `listener` | takes connections on the loopback address |
//! | `http`, `access` | read a request, and decide whether its sender may come in |
//! | `routes` | answers it |
//! | `viewer`, `messages`, `socket` | keep one browser's view up to date, and pass its input on |
//! | `list` | shows a display list that no client has sent |
//! | `page/` | what the browser runs |

mod access;
mod http;
mod list;
mod listener;
mod messages;
mod routes;
mod socket;
mod viewer;

use std::io;
use std::net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream};
use std::sync::Arc;
use std::time::Duration;

use crate::limiter::{Kind, Limiter, Permit};
use crate::surface::{Presenter, Surface, WindowOpener};
use crate::{Server, ServerBuilder};
use access::Token;
pub use list::ListSurface;

impl ServerBuilder {
    /// A server whose windows are in browsers. It listens on the loopback address, at `port`, or for 0 at a free one.
    /// Only those who have its [`web_url`](Server::web_url) are let in.
    ///
    /// ```
    /// # mod scanband { pub use {::server, display_list::*}; }
    /// use scanband::server::{Hello, Server};
    ///
    /// let server = Server::builder().web(0)?;
    /// server.client(Hello::default())?.draw(|it| it.disc((400, 300), 200.0))?.frame()?;
    /// assert!(server.web_url().is_some_and(|url| url.starts_with("http://127.0.0.1:")));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn web(self, port: u16) -> io::Result<Server> {
        let socket = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(|error| {
            io::Error::new(error.kind(), format!("cannot listen at port {port}: {error}"))
        })?;
        let (address, token) = (socket.local_addr()?, Token::new()?);
        let url = format!("http://{address}/?token={}", token.as_str());
        let server = self.build(Some(Box::new(Browsers { address, url })));
        let shared = Arc::clone(&server.shared);
        std::thread::Builder::new()
            .name("scanband-web".to_owned())
            .spawn(move || listener::run(&socket, shared, token))?;
        Ok(server)
    }
}

impl Server {
    /// The address of the page, with its token, if the server is one [for browsers](ServerBuilder::web).
    pub fn web_url(&self) -> Option<&str> {
        self.shared.opener.as_ref()?.url()
    }
}

struct Browsers {
    address: SocketAddr,
    url: String,
}

impl WindowOpener for Browsers {
    fn open(&self, _: &Arc<Surface>, limiter: &Arc<Limiter>) -> Arc<dyn Presenter> {
        Arc::new(Listed {
            _permit: limiter.acquire(Kind::Window, usize::MAX).expect("there is no limit"),
        })
    }

    fn url(&self) -> Option<&str> {
        Some(&self.url)
    }

    fn stop(&self) {
        // This wakes the listener, which then finds the server stopped.
        let _ = TcpStream::connect_timeout(&self.address, Duration::from_secs(1));
    }
}

/// A surface counts as having a window until it is closed, whether or not a browser is looking.
struct Listed {
    _permit: Permit,
}

impl Presenter for Listed {}
