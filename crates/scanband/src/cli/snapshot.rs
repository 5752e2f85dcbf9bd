use std::path::PathBuf;

use clap::Args;
use scanband::server::internal::{SurfaceInfo, export, surfaces};

use super::draw::Job;
use super::flags::{DeviceFlags, SocketFlag, ViewFlags};
use super::fonts::FontFlags;
use super::output::OutputFlags;
use super::{Failure, io};

/// Save what one of the server's surfaces shows
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  scanband snapshot --surface dashboard -o dashboard.png --scale 2
  scanband snapshot --surface 3 -o plot.pdf")]
pub(super) struct Snapshot {
    /// Its name, or its number or title in `scanband surfaces` [default: the only one]
    #[arg(long, value_name = "NAME")]
    surface: Option<String>,

    /// The file to write, or - for standard output
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,

    #[command(flatten)]
    socket: SocketFlag,

    #[command(flatten)]
    fonts: FontFlags,

    #[command(flatten)]
    file: OutputFlags,

    #[command(flatten)]
    view: ViewFlags,

    #[command(flatten)]
    device: DeviceFlags,
}

impl Snapshot {
    /// The picture is drawn here, so that the server's limits and its other work do not matter.
    pub(super) fn run(mut self) -> Result<(), Failure> {
        let (format, socket) = (self.file.format(&self.output)?, self.socket.path()?);
        let exported = export(&socket, self.choose(&surfaces(&socket)?)?)?;
        self.view.default_to(exported.quality);
        let mut fonts = scanband::Fonts::new();
        if exported.system_fonts {
            fonts.use_system_fonts();
        }
        exported.fonts.into_iter().try_for_each(|it| it.insert_in(&mut fonts))?;
        let fonts = self.fonts.with_folders(self.fonts.with_named(fonts)?)?;
        self.fonts.lacks(&exported.list, &fonts).iter().for_each(|it| io::warn(it));

        let job = Job {
            view: &self.view,
            file: &self.file,
            output: &self.output,
            format,
            is_alone: true,
            warn: &io::warn,
        };
        job.check()?;
        job.save(&exported.list, &fonts, &mut self.device.device()?)
    }

    fn choose(&self, all: &[SurfaceInfo]) -> Result<u64, Failure> {
        let having = |is_it: &dyn Fn(&SurfaceInfo, &str) -> bool| {
            let matches =
                |it: &&SurfaceInfo| self.surface.as_ref().is_none_or(|wanted| is_it(it, wanted));
            Some(Vec::from_iter(all.iter().filter(matches))).filter(|it| !it.is_empty())
        };
        let found = having(&|it, wanted| it.name == wanted)
            .or_else(|| having(&|it, wanted| it.number.to_string() == wanted))
            .or_else(|| having(&|it, wanted| it.title == wanted));
        let problem = match (found.as_deref(), &self.surface) {
            (Some([only]), _) => return Ok(only.number),
            (Some(many), _) => {
                format!("{} surfaces could be meant; choose one with `--surface`", many.len())
            }
            (None, Some(wanted)) => format!("there is no surface {wanted:?}"),
            (None, None) => return Err(Failure::Error("the server has no surface".to_owned())),
        };
        Err(Failure::Error(format!("{problem}; `scanband surfaces` lists them")))
    }
}
