use std::time::Duration;

use clap::{Args, value_parser};
use scanband::server::{Server, ServerBuilder};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::iterator::Signals;

use super::flags::{DeviceFlags, SocketFlag};
use super::fonts::FontFlags;
use super::web::{self, WebFlags};
use super::{Failure, io};

const INSTEAD: &str =
    "`scanband serve --headless` needs none, and `--web` shows pictures in a browser";
/// Long enough for the client that started the server to connect, and for a script's next command.
const GRACE: Duration = Duration::from_secs(2);

/// Keep and show the pictures that programs send to a socket
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  scanband serve
  scanband serve --web --port 8123
  scanband serve --headless --socket ./draw.sock")]
pub(super) struct Serve {
    #[command(flatten)]
    socket: SocketFlag,

    /// Open no windows
    #[arg(long)]
    headless: bool,

    #[command(flatten)]
    web: WebFlags,

    /// Exit once there has been no client and no window for two seconds
    #[arg(long)]
    exit_when_idle: bool,

    #[command(flatten)]
    fonts: FontFlags,

    #[command(flatten)]
    limits: LimitFlags,

    #[command(flatten)]
    device: DeviceFlags,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Limits")]
struct LimitFlags {
    /// Take N clients at once [default: 64]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..))]
    max_clients: Option<u16>,

    /// Keep N surfaces at once [default: 64]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..))]
    max_surfaces: Option<u16>,

    /// Take lines and binary messages of so many MiB [default: 64]
    #[arg(long, value_name = "MIB", value_parser = value_parser!(u32).range(1..4096))]
    max_message: Option<u32>,

    /// Keep so many MiB of pixels and picture for each surface, and use as many for a snapshot [default: 1024]
    #[arg(long, value_name = "MIB", value_parser = value_parser!(u32).range(1..))]
    max_retained: Option<u32>,
}

impl LimitFlags {
    fn apply(&self, mut builder: ServerBuilder) -> ServerBuilder {
        if let Some(count) = self.max_clients {
            builder = builder.max_clients(count.into());
        }
        if let Some(count) = self.max_surfaces {
            builder = builder.max_surfaces(count.into());
        }
        if let Some(mebibytes) = self.max_message {
            builder = builder.max_message(mebibytes << 20);
        }
        if let Some(mebibytes) = self.max_retained {
            builder = builder.max_retained((mebibytes as usize).saturating_mul(1 << 20));
        }
        builder
    }
}

impl Serve {
    pub(super) fn run(self) -> Result<(), Failure> {
        let builder = Server::builder().device(&self.device.device()?).fonts(&self.fonts.load()?);
        let builder = self.limits.apply(builder);
        if self.web.web {
            self.serve(&self.web.server(builder)?)
        } else if self.headless {
            self.serve(&builder.headless())
        } else {
            self.serve_windows(builder)
        }
    }

    #[cfg(feature = "window")]
    fn serve_windows(&self, builder: ServerBuilder) -> Result<(), Failure> {
        let served = builder.with_windows(|server| Ok(self.serve(server)));
        served.map_err(|error: scanband::window::WindowError| {
            super::without_window(&error, INSTEAD)
        })?
    }

    #[cfg(not(feature = "window"))]
    fn serve_windows(&self, _: ServerBuilder) -> Result<(), Failure> {
        Err(Failure::Error(format!("this build has no windows; {INSTEAD}")))
    }

    fn serve(&self, server: &Server) -> Result<(), Failure> {
        // Caught from before the socket exists, so that it is never left behind.
        let mut signals = Signals::new([SIGINT, SIGTERM])?;
        let (path, catching) = (self.socket.path()?, signals.handle());
        let listener = server.listen(&path)?;
        io::remark(&format!("listening at {}", io::name_of(&path)));
        web::announce(server)?;
        std::thread::scope(|scope| {
            scope.spawn(|| {
                signals.forever().next();
                server.stop();
            });
            if self.exit_when_idle {
                server.wait_until_idle(GRACE)
            } else {
                server.wait()
            }
            drop(listener);
            catching.close();
        });
        Ok(())
    }
}
