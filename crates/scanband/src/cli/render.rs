use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use clap::Args;
use files::numbered_path;
use scanband::{Device, FileFormat, Framebuffer, Pdf, Picture, View};

use super::flags::{DeviceFlags, Frames, ResourceFlags, ViewFlags};
use super::output::OutputFlags;
use super::{Failure, io};

/// The most pixels that are kept from one frame to the next, which take 256 MiB.
const MAX_KEPT_PIXELS: u64 = 1 << 26;

/// Draw a display list to a PNG, PDF or SVG
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  scanband render map.ron -o map.png --scale 2
  scanband render map.ron -o tile.png --scale 10 --region 0,512,512,512
  scanband render movie.ron -o frame-%03d.png
  scanband render slides.ron -o slides.pdf --frame all
  scanband render dots.ron -o dots.svg --rasterize-above 10000
  scanband render - -o - --pixels mono < map.ron > map.png")]
pub(super) struct Render {
    /// The display list, or - for standard input
    list: PathBuf,

    #[command(flatten)]
    resources: ResourceFlags,

    /// The file to write, or - for standard output; with %03d in it, one for each frame
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,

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
        let format = self.check_output()?;
        let list = io::load(&self.list, &self.resources)?;
        let (view, mut device) = (self.view.view(&list)?, self.device.device()?);
        let fonts = self.view.fonts(&list)?;
        let pictures: Pictures<'_> = match self
            .view
            .frames()
            .or(self.is_numbered().then_some(Frames::All))
        {
            Some(Frames::All) => Box::new(list.frames().enumerate().map(|(index, mut picture)| {
                picture.set_fonts(&fonts);
                (index + 1, picture)
            })),
            Some(Frames::One(number)) => {
                Box::new([(number, self.view.picture(&list, &fonts)?)].into_iter())
            }
            None => {
                if list.frame_count() > 1 && has_other_field(&self.output) {
                    io::warn(
                        "only the last frame is drawn; to number them all, write %03d in the name",
                    );
                }
                Box::new([(1, self.view.picture(&list, &fonts)?)].into_iter())
            }
        };
        match format {
            FileFormat::Png => self.save_pixels(pictures, &view, &mut device),
            _ => self.save_vectors(pictures, &view, &mut device, format),
        }
    }

    fn save_pixels(
        &self,
        mut pictures: Pictures<'_>,
        view: &View,
        device: &mut Device,
    ) -> Result<(), Failure> {
        let bar =
            io::progress_bar("drawing", pictures.len() as u64 * u64::from(view.region().height()));
        let mut kept =
            (pictures.len() > 1 && view.region().area() <= MAX_KEPT_PIXELS).then(Framebuffer::new);
        pictures.try_for_each(|(number, picture)| {
            let mut options = self.file.png_options().progress(|rows| bar.inc(rows.into()));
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
        format: FileFormat,
    ) -> Result<(), Failure> {
        let (bar, options) =
            (io::progress_bar("writing", pictures.len() as u64), self.file.vector_options());
        let (mut warnings, mut unseen) =
            (BTreeSet::new(), BTreeSet::from_iter(self.file.raster_segments()));
        let mut pictures = pictures.inspect(|(_, picture)| {
            unseen.retain(|&it| !picture.has_segment(it));
            bar.inc(1);
        });
        if format == FileFormat::Pdf && !self.is_numbered() {
            io::save(&self.output, |out| {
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
        warnings.iter().for_each(|warning| io::warn(&warning.to_string()));
        unseen
            .iter()
            .for_each(|segment| io::warn(&format!("there is no segment {segment} to rasterize")));
        Ok(())
    }

    fn is_numbered(&self) -> bool {
        numbered_path(&self.output, 1).is_some()
    }

    fn path_of(&self, number: usize) -> PathBuf {
        numbered_path(&self.output, number).unwrap_or_else(|| self.output.clone())
    }

    fn check_output(&self) -> Result<FileFormat, Failure> {
        if is_same_file(&self.output, &self.list) {
            let name = io::name_of(&self.output);
            return Err(Failure::Error(format!("{name} is the list itself; name another output")));
        }
        let format = self.file.format(&self.output)?;
        let kind = format.extension().to_uppercase();
        if self.view.frames() == Some(Frames::All)
            && format != FileFormat::Pdf
            && !self.is_numbered()
        {
            return Err(Failure::Usage(format!(
                "one {kind} holds one frame; for `--frame all`, write %03d in the name, or choose PDF"
            )));
        }
        // An SVG holds users' text, which a terminal might obey.
        io::check_not_terminal(
            &self.output,
            &format!("{} {kind}", if format == FileFormat::Svg { "an" } else { "a" }),
        )?;
        Ok(format)
    }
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
