use clap::Args;
use scanband::server::internal::surfaces;

use super::flags::SocketFlag;
use super::{Failure, io};

/// List the server's surfaces
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  scanband surfaces
  scanband surfaces --json --socket ./draw.sock")]
pub(super) struct Surfaces {
    #[command(flatten)]
    socket: SocketFlag,

    /// Print a JSON array of objects, with number, name, title, size, frames and clients
    #[arg(long)]
    json: bool,
}

impl Surfaces {
    pub(super) fn run(self) -> Result<(), Failure> {
        let all = surfaces(&self.socket.path()?)?;
        if self.json {
            return io::print(&format!("{}\n", serde_json::to_string(&all)?));
        }
        let heading = ["NUMBER", "NAME", "SIZE", "FRAMES", "CLIENTS", "TITLE"].map(str::to_owned);
        let rows = all.iter().map(|it| {
            let name = if it.name.is_empty() { "-" } else { &it.name };
            let cells: [&dyn ToString; 6] =
                [&it.number, &name, &it.size, &it.frames, &it.clients, &it.title];
            cells.map(|it| io::printable(&it.to_string()))
        });
        let rows = Vec::from_iter([heading].into_iter().chain(rows));
        let width =
            |column: usize| rows.iter().map(|it| it[column].chars().count()).max().unwrap_or(0);
        let line = |[cells @ .., title]: &[String; 6]| {
            let padded =
                cells.iter().enumerate().map(|(column, it)| format!("{it:0$}  ", width(column)));
            format!("{}{title}\n", String::from_iter(padded))
        };
        io::print(&String::from_iter(rows.iter().map(line)))
    }
}
