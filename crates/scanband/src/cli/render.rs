use std::path::{Path, PathBuf};

use clap::Args;

use super::draw::Job;
use super::flags::{DeviceFlags, ResourceFlags, ViewFlags};
use super::output::OutputFlags;
use super::{Failure, batch, io};

/// Draw a display list or an SVG to a PNG, PDF or SVG, or as an animation
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  scanband render map.ron -o map.png --scale 2
  scanband render drawing.svg -o drawing.png --width 1920 --background white
  scanband render icons/*.svg --out-dir small --width 24
  scanband render map.ron -o tile.png --scale 10 --region 0,512,512,512
  scanband render movie.ron -o frame-%03d.png
  scanband render movie.ron -o movie.gif --fps 25 --frame 3..90
  scanband render movie.ron -o - --format y4m | ffmpeg -i - -pix_fmt yuv420p movie.mp4
  scanband render slides.ron -o slides.pdf --frame all
  scanband render dots.ron -o dots.svg --rasterize-above 10000
  scanband render - -o - --pixels mono < map.ron > map.png")]
pub(super) struct Render {
    /// The display list or SVG, or - for standard input; with --out-dir, any number of files
    #[arg(value_name = "LIST", required = true)]
    lists: Vec<PathBuf>,

    /// The file to write, or - for standard output; with %03d in it, one for each frame
    #[arg(short, long, value_name = "OUT", required_unless_present = "out_dir")]
    output: Option<PathBuf>,

    /// Write a file for each list in DIR, under the list's name
    #[arg(long, value_name = "DIR", conflicts_with = "output")]
    out_dir: Option<PathBuf>,

    #[command(flatten)]
    resources: ResourceFlags,

    #[command(flatten)]
    file: OutputFlags,

    #[command(flatten)]
    view: ViewFlags,

    #[command(flatten)]
    device: DeviceFlags,
}

impl Render {
    pub(super) fn run(self) -> Result<(), Failure> {
        let Some(output) = &self.output else {
            return self.run_all(self.out_dir.as_deref().expect("clap requires one or the other"));
        };
        let [input] = &self.lists[..] else {
            return Err(Failure::Usage(format!(
                "`-o` is for one list, and here are {}; `--out-dir DIR` takes any number",
                self.lists.len()
            )));
        };
        check_distinct(input, output)?;
        let format = self.file.format(output)?;
        let job = Job {
            view: &self.view,
            file: &self.file,
            output,
            format,
            is_alone: true,
            warn: &io::warn,
        };
        job.check()?;
        let reader = self.resources.reader()?;
        let list = reader.load(input)?;
        job.save(&list, &reader.fonts_for(&list, io::warn)?, &mut self.device.device()?)
    }

    fn run_all(&self, folder: &Path) -> Result<(), Failure> {
        let (format, reader) = (self.file.format(Path::new(""))?, self.resources.reader()?);
        let files = batch::outputs_of(&self.lists, folder, &format.extension())?;
        std::fs::create_dir_all(folder).map_err(|error| io::failure_of(folder, error))?;
        batch::run(&files, &self.device, |input, output, device, warn| {
            let job =
                Job { view: &self.view, file: &self.file, output, format, is_alone: false, warn };
            check_distinct(input, output)
                .and_then(|()| job.check())
                .map_err(|it| it.in_file(input))?;
            let list = reader.load_quietly(input)?;
            list.warnings().iter().for_each(|it| warn(it));
            job.save(&list, &reader.fonts_for(&list, warn)?, device).map_err(|it| it.in_file(input))
        })
    }
}

fn check_distinct(input: &Path, output: &Path) -> Result<(), Failure> {
    if is_same_file(output, input) {
        let name = io::name_of(output);
        return Err(Failure::Error(format!("{name} is the list itself; name another output")));
    }
    Ok(())
}

/// Whether two paths lead to one regular file, by symbolic links or hard ones.
fn is_same_file(first: &Path, second: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path: &Path| {
        use std::os::unix::fs::MetadataExt;
        path.metadata().ok().map(|file| (file.dev(), file.ino()))
    };
    #[cfg(not(unix))]
    let identity = |path: &Path| path.canonicalize().ok();
    first.is_file() && identity(first) == identity(second)
}
