use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use clap::Args;
use files::numbered_path;
use indicatif::ProgressBar;
use scanband::{Device, DisplayList, FileFormat, Framebuffer, Pdf, Picture, View};

use super::flags::{DeviceFlags, Frames, ResourceFlags, ViewFlags};
use super::output::OutputFlags;
use super::reader::Reader;
use super::{Failure, batch, io};

/// The most pixels that are kept from one frame to the next, which take 256 MiB.
const MAX_KEPT_PIXELS: u64 = 1 << 26;

/// Draw a display list or an SVG to a PNG, PDF or SVG
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  scanband render map.ron -o map.png --scale 2
  scanband render drawing.svg -o drawing.png --width 1920 --background white
  scanband render icons/*.svg --out-dir small --width 24
  scanband render map.ron -o tile.png --scale 10 --region 0,512,512,512
  scanband render movie.ron -o frame-%03d.png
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

/// The pictures to draw, each with the number for its file's name.
type Pictures<'a> = Box<dyn ExactSizeIterator<Item = (usize, Picture)> + 'a>;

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
        let job = Job { flags: &self, output, format, is_alone: true, warn: &io::warn };
        job.check_output()?;
        let reader = self.resources.reader()?;
        job.save(&reader.load(input)?, &reader, &mut self.device.device()?)
    }

    fn run_all(&self, folder: &Path) -> Result<(), Failure> {
        let (format, reader) = (self.file.format(Path::new(""))?, self.resources.reader()?);
        let files = batch::outputs_of(&self.lists, folder, format)?;
        std::fs::create_dir_all(folder).map_err(|error| io::failure_of(folder, error))?;
        batch::run(&files, &self.device, |input, output, device, warn| {
            let job = Job { flags: self, output, format, is_alone: false, warn };
            check_distinct(input, output)
                .and_then(|()| job.check_output())
                .map_err(|it| it.in_file(input))?;
            let list = reader.load_quietly(input)?;
            list.warnings().iter().for_each(|it| warn(it));
            job.save(&list, &reader, device).map_err(|it| it.in_file(input))
        })
    }
}

/// Drawing one list.
struct Job<'a> {
    flags: &'a Render,
    output: &'a Path,
    format: FileFormat,
    /// Whether it is the only list, which then has the progress bar, and an output that the user has named.
    is_alone: bool,
    warn: &'a dyn Fn(&str),
}

impl Job<'_> {
    fn save(
        &self,
        list: &DisplayList,
        reader: &Reader<'_>,
        device: &mut Device,
    ) -> Result<(), Failure> {
        let flags = &self.flags.view;
        let (view, fonts) = (flags.view(list)?, reader.fonts_for(list, self.warn)?);
        let pictures: Pictures<'_> = match flags
            .frames()
            .or(self.is_numbered().then_some(Frames::All))
        {
            Some(Frames::All) => Box::new(
                list.frames().enumerate().map(|(index, it)| (index + 1, flags.dressed(it, &fonts))),
            ),
            Some(Frames::One(number)) => {
                Box::new([(number, flags.picture(list, &fonts)?)].into_iter())
            }
            None => {
                if list.frame_count() > 1 && has_other_field(self.output) {
                    (self.warn)(
                        "only the last frame is drawn; to number them all, write %03d in the name",
                    );
                }
                Box::new([(1, flags.picture(list, &fonts)?)].into_iter())
            }
        };
        match self.format {
            FileFormat::Png => self.save_pixels(pictures, &view, device),
            _ => self.save_vectors(pictures, &view, device),
        }
    }

    fn progress_bar(&self, verb: &'static str, length: u64) -> ProgressBar {
        if self.is_alone { io::progress_bar(verb, length) } else { ProgressBar::hidden() }
    }

    fn save_pixels(
        &self,
        mut pictures: Pictures<'_>,
        view: &View,
        device: &mut Device,
    ) -> Result<(), Failure> {
        let bar =
            self.progress_bar("drawing", pictures.len() as u64 * u64::from(view.region().height()));
        let mut kept =
            (pictures.len() > 1 && view.region().area() <= MAX_KEPT_PIXELS).then(Framebuffer::new);
        pictures.try_for_each(|(number, picture)| {
            let mut options = self.flags.file.png_options().progress(|rows| bar.inc(rows.into()));
            if let Some(framebuffer) = &mut kept {
                options = options.framebuffer(framebuffer);
            }
            io::save(&self.path_of(number), |out| device.write_png(&picture, view, options, out))
        })
    }

    fn save_vectors(
        &self,
        pictures: Pictures<'_>,
        view: &View,
        device: &mut Device,
    ) -> Result<(), Failure> {
        let format = self.format;
        let (bar, options) =
            (self.progress_bar("writing", pictures.len() as u64), self.flags.file.vector_options());
        let (mut warnings, mut unseen) =
            (BTreeSet::new(), BTreeSet::from_iter(self.flags.file.raster_segments()));
        let mut pictures = pictures.inspect(|(_, picture)| {
            unseen.retain(|&it| !picture.has_segment(it));
            bar.inc(1);
        });
        if format == FileFormat::Pdf && !self.is_numbered() {
            io::save(self.output, |out| {
                let mut pdf = Pdf::new(options);
                for (_, picture) in pictures {
                    warnings.extend(device.add_page(&mut pdf, &picture, view)?);
                }
                Ok(pdf.write(out)?)
            })?;
        } else {
            pictures.try_for_each(|(number, picture)| {
                io::save(&self.path_of(number), |out| {
                    warnings.extend(match format {
                        FileFormat::Pdf => device.write_pdf(&picture, view, &options, out)?,
                        _ => device.write_svg(&picture, view, &options, out)?,
                    });
                    Ok(())
                })
            })?;
        }
        drop(bar);
        warnings.iter().for_each(|warning| (self.warn)(&warning.to_string()));
        unseen.iter().for_each(|segment| {
            (self.warn)(&format!("there is no segment {segment} to rasterize"))
        });
        Ok(())
    }

    fn is_numbered(&self) -> bool {
        self.is_alone && numbered_path(self.output, 1).is_some()
    }

    fn path_of(&self, number: usize) -> PathBuf {
        numbered_path(self.output, number)
            .filter(|_| self.is_alone)
            .unwrap_or_else(|| self.output.to_owned())
    }

    fn check_output(&self) -> Result<(), Failure> {
        let format = self.format;
        let kind = format.extension().to_uppercase();
        if self.flags.view.frames() == Some(Frames::All)
            && format != FileFormat::Pdf
            && !self.is_numbered()
        {
            return Err(Failure::Usage(format!(
                "one {kind} holds one frame; for `--frame all`, write %03d in the name, or choose PDF"
            )));
        }
        // An SVG holds users' text, which a terminal might obey.
        io::check_not_terminal(
            self.output,
            &format!("{} {kind}", if format == FileFormat::Svg { "an" } else { "a" }),
        )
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

/// Whether the name has `%d` or `%3d`. Those stay as they are, since `100%done.png` is a name too.
fn has_other_field(path: &Path) -> bool {
    let is_field =
        |rest: &str| rest.trim_start_matches(|it: char| it.is_ascii_digit()).starts_with('d');
    path.to_string_lossy().split('%').skip(1).any(is_field)
}
