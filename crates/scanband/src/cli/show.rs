use std::io::IsTerminal;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use device::terminal::{Placement, Protocol, Terminal};
use scanband::{Device, DisplayList, Fonts};

use super::flags::{DEFAULT_FPS, DeviceFlags, ResourceFlags, ViewFlags, fps};
use super::{Failure, io};
use crate::source::{self, Source};

/// Draw a display list or an SVG in the terminal, also over ssh
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  scanband show map.ron
  scanband show drawing.svg --watch
  scanband show movie.ron --fps 10 --terminal sixel")]
pub(super) struct Show {
    /// The display list or SVG, or - for standard input
    list: PathBuf,

    /// How to send the pixels [default: $SCANBAND_TERMINAL, or the best that the terminal has]
    #[arg(long, value_name = "KIND", value_parser = protocol())]
    terminal: Option<Protocol>,

    /// Draw it again whenever the file changes, until Ctrl-C
    #[arg(long)]
    watch: bool,

    /// Play N frames a second
    #[arg(long, value_name = "N", value_parser = fps, default_value_t = DEFAULT_FPS)]
    fps: f64,

    #[command(flatten)]
    resources: ResourceFlags,

    #[command(flatten)]
    view: ViewFlags,

    #[command(flatten)]
    device: DeviceFlags,
}

/// A list, and all that shows it.
struct Player<'a> {
    flags: &'a Show,
    list: DisplayList,
    fonts: Fonts,
    terminal: Terminal,
    device: Device,
}

impl Show {
    pub(super) fn run(self) -> Result<(), Failure> {
        let reader = self.resources.reader()?;
        let source = reader.follow(&self.list).filter(|_| self.watch);
        let list = reader.load(&self.list)?;
        if self.watch && source.is_none() {
            return Err(Failure::Usage(format!(
                "`--watch` needs a file, and {} is none",
                io::name_of(&self.list)
            )));
        }
        let fonts = reader.fonts_for(&list, io::warn)?;
        let terminal = Terminal::open(self.terminal).map_err(|error| match error.kind() {
            std::io::ErrorKind::InvalidInput => error.into(),
            _ => Failure::Error(format!(
                "{error}; `--terminal KIND` writes to it all the same, and `render` writes a file"
            )),
        })?;
        if terminal.is_held_back_by_tmux() {
            io::remark(
                "in tmux, graphics need `tmux set -g allow-passthrough on`; `--terminal blocks` leaves out this line",
            );
        }
        let mut player =
            Player { flags: &self, list, fonts, terminal, device: self.device.device()? };
        player.play(std::io::stdout().is_terminal())?;
        source.map_or(Ok(()), |it| player.watch(it))
    }
}

impl Player<'_> {
    /// Shows the frames that were asked for. By default that is the last, unless it `plays_all`.
    fn play(&mut self, plays_all: bool) -> Result<(), Failure> {
        let (flags, start) = (&self.flags.view, Instant::now());
        let (view, indices) =
            (flags.view(&self.list)?, flags.frame_indices(&self.list, plays_all)?);
        let due = |number: usize| {
            start + Duration::from_secs_f64((number - indices.start - 1) as f64 / self.flags.fps)
        };
        for (number, picture) in flags.pictures(&self.list, &self.fonts, indices.clone()) {
            // Frames are left out if the terminal cannot keep up, but never the first or the last.
            if plays_all
                && number > indices.start + 1
                && number < indices.end
                && Instant::now() > due(number + 1)
            {
                continue;
            }
            std::thread::sleep(due(number).saturating_duration_since(Instant::now()));
            let shown = self.terminal.show(&mut self.device, &picture, &view, Placement::InPlace);
            shown.map_err(|error| io::write_failure("standard output", error))?;
        }
        Ok(())
    }

    /// While the file is broken, the last good picture stays, over the error.
    fn watch(&mut self, mut source: Source) -> Result<(), Failure> {
        let mut room = self.terminal.room();
        loop {
            std::thread::sleep(source::INTERVAL);
            let is_resized = std::mem::replace(&mut room, self.terminal.room()) != room;
            let loaded = match source.poll() {
                Some(loaded) => loaded.map(|list| self.list = list).map_err(Failure::from),
                None if is_resized => Ok(()),
                None => continue,
            };
            let status = match loaded.and_then(|()| self.play(false)) {
                Ok(()) => self.list.warnings().first().cloned().unwrap_or_default(),
                Err(Failure::Error(message) | Failure::Usage(message)) => message,
                Err(closed) => return Err(closed),
            };
            self.terminal.set_status(status.lines().next().unwrap_or_default())?;
        }
    }
}

fn protocol() -> impl TypedValueParser<Value = Protocol> {
    let words = PossibleValuesParser::new(Protocol::NAMED.map(|it| it.0));
    words.map(|word| Protocol::named(&word).expect("clap has checked the word"))
}
