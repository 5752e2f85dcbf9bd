use std::path::PathBuf;

use clap::Args;
use scanband::server::{Connector, Hello};

use super::flags::{ResourceFlags, SocketFlag};
use super::{Failure, io};

/// The characters of a list's name that go in its window's title.
const TITLE: usize = 200;

/// Send a display list to the server, which is started if need be
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  scanband send map.ron
  scanband send map.ron --socket ./draw.sock")]
pub(super) struct Send {
    /// The display list or SVG, or - for standard input
    list: PathBuf,

    #[command(flatten)]
    resources: ResourceFlags,

    #[command(flatten)]
    socket: SocketFlag,

    /// Draw on the shared surface of this name, over what is there
    #[arg(long, value_name = "NAME")]
    surface: Option<String>,

    /// The title of the window [default: the list's name]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
}

impl Send {
    pub(super) fn run(self, program: std::ffi::OsString) -> Result<(), Failure> {
        let list = self.resources.reader()?.load_for("serve", &self.list)?;
        let name = io::name_of(self.list.file_name().map_or(&self.list, AsRef::as_ref));
        let hello = Hello::new(list.size())
            .background(list.background())
            .title(self.title.unwrap_or_else(|| name.chars().take(TITLE).collect()))
            .surface(self.surface.unwrap_or_default());
        let connector = Connector::new().socket(self.socket.path()?);
        let mut client = connector.program(program).connect(hello)?;
        if client.size() != list.size() {
            io::warn(&format!("the surface is {}, and the list {}", client.size(), list.size()));
        }
        let played = client.play(&list);
        client.take_warnings().iter().for_each(|it| io::warn(it));
        Ok(played?)
    }
}
