//! Scanband's display-list server, and its client.
//!
//! A [`Client`] sends commands to a *surface*: a picture that a [`Server`] keeps and, unless it is
//! headless, shows in a window. The server can be another process, behind a socket, or be inside the
//! application.
//!
//! ```
//! # mod scanband { pub use {::server, display_list::*}; }
//! use scanband::server::{Hello, Server};
//! use scanband::{Size, Transform};
//!
//! let server = Server::builder().headless();
//! let mut client = server.client(Hello::new(Size::new(64, 64)?))?;
//! client.draw(|it| it.begin_segment(7)?.disc((10, 10), 5.0)?.end_segment())?.frame()?;
//! client.draw(|it| it.segment_transform(7, Transform::translate(20.0, 0.0)))?.frame()?;
//! assert_eq!(client.pick((30, 10), 0)?.map(|pick| pick.segment()), Some(7));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod builder;
mod client;
mod font_check;
mod limiter;
mod limits;
mod outbox;
mod protocol;
mod render_thread;
mod server;
mod session;
mod shared;
mod snapshot;
#[cfg(unix)]
mod socket;
#[cfg(unix)]
mod socket_file;
mod surface;
#[cfg(all(unix, feature = "terminal"))]
mod terminal;
#[cfg(unix)]
mod unix;
mod view_choice;
#[cfg(feature = "web")]
mod web;
#[cfg(feature = "window")]
mod windows;

pub use builder::ServerBuilder;
#[cfg(unix)]
pub use client::Connector;
pub use client::{Client, ClientError};
pub use protocol::{Hello, Input};
pub use server::Server;
#[cfg(unix)]
pub use socket::Listener;
#[cfg(unix)]
pub use socket_file::{ListenError, default_socket};

/// For Scanband's own crates. Any release may change it.
#[doc(hidden)]
pub mod internal {
    #[cfg(unix)]
    pub use crate::client::inspect::{Exported, export, surfaces};
    pub use crate::protocol::SurfaceInfo;
    #[cfg(feature = "web")]
    pub use crate::surface::Frames;
    pub use crate::view_choice::{ViewChoice, ssh_advice};
    #[cfg(feature = "web")]
    pub use crate::web::ListSurface;
}
