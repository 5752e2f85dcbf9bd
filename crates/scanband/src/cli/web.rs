//! The flags that put a server's windows in browsers.

use clap::Args;
use scanband::server::internal::ssh_advice;
use scanband::server::{Server, ServerBuilder};

use super::{Failure, io};

#[derive(Debug, Args)]
pub(super) struct WebFlags {
    /// Show it in a browser, at the address that is printed, and not in a window
    #[arg(long)]
    pub(super) web: bool,

    /// Listen for the browser at port N of 127.0.0.1 [default: a free one]
    #[arg(long, value_name = "N", requires = "web")]
    port: Option<u16>,
}

impl WebFlags {
    pub(super) fn server(&self, builder: ServerBuilder) -> Result<Server, Failure> {
        Ok(builder.web(self.port.unwrap_or(0))?)
    }
}

/// Tells the user where the server's page is, if it has one.
pub(super) fn announce(server: &Server) -> Result<(), Failure> {
    let Some(url) = server.web_url() else { return Ok(()) };
    io::remark(&ssh_advice(url));
    io::print(&format!("{url}\n"))
}
