use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use display_list::{is_foreign_picture, numbered_path};
use scanband::{Compression, Encoding, Framebuffer, Picture, PixelFormat, PngOptions};

use super::flags::{DeviceFlags, ViewFlags};
use super::{Failure, io};

/// The most pixels that are kept from one frame to the next, which take 256 MiB.
const MAX_KEPT_PIXELS: u64 = 1 << 26;

/// Draw a display list to a PNG
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  scanband render map.ron -o map.png --scale 2
  scanband render map.ron -o tile.png --scale 10 --region 0,512,512,512
  scanband render movie.ron -o frame-%03d.png
  scanband render - -o - --pixels mono < map.ron > map.png")]
pub(super) struct Render {
    /// The display list, or - for standard input
    list: PathBuf,

    /// The PNG to write, or - for standard output; with %03d in it, one for each frame
    #[arg(short, long, value_name = "OUT.png")]
    output: PathBuf,

    /// The kind of PNG
    #[arg(long, value_name = "FORMAT", default_value = "rgb")]
    pixels: Pixels,

    /// The balance between the file's size and the time to write it
    #[arg(long, value_enum, value_name = "KIND", default_value = "balanced")]
    compression: Effort,

    #[command(flatten)]
    view: ViewFlags,

    #[command(flatten)]
    device: DeviceFlags,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Pixels {
    /// Full colour, with alpha if the background is not opaque
    Rgb,
    /// 8-bit grey
    #[value(alias = "grey")]
    Gray,
    /// Black and white, with an ordered dither
    Mono,
    /// A palette, with the list's own indices if it uses only those
    Indexed,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Effort {
    /// A file about as small as other programs write
    Balanced,
    /// Several times as fast, for a larger file
    Fast,
}

impl From<Effort> for Compression {
    fn from(effort: Effort) -> Self {
        match effort {
            Effort::Balanced => Self::Balanced,
            Effort::Fast => Self::Fast,
        }
    }
}

impl From<Pixels> for PixelFormat {
    fn from(pixels: Pixels) -> Self {
        match pixels {
            Pixels::Rgb => Self::Rgb,
            Pixels::Gray => Self::Gray,
            Pixels::Mono => Self::Mono,
            Pixels::Indexed => Self::Indexed,
        }
    }
}

impl Render {
    pub(super) fn run(self) -> Result<(), Failure> {
        self.check_output()?;
        let list = io::load(&self.list)?;
        let (view, mut device) = (self.view.view(&list)?, self.device.device()?);
        let fonts = self.view.fonts(&list)?;
        let every_frame = self.view.frame().is_none() && numbered_path(&self.output, 1).is_some();
        let frames = if every_frame { list.frame_count() } else { 1 };
        if !every_frame
            && self.view.frame().is_none()
            && list.frame_count() > 1
            && has_other_field(&self.output)
        {
            io::warn("only the last frame is drawn; to number them all, write %03d in the name");
        }
        let bar = io::progress_bar("drawing", frames as u64 * u64::from(view.region().height()));

        let mut kept =
            (frames > 1 && view.region().area() <= MAX_KEPT_PIXELS).then(Framebuffer::new);
        let mut save = |(number, mut picture): (usize, Picture)| {
            picture.set_fonts(&fonts);
            let path = numbered_path(&self.output, number).unwrap_or_else(|| self.output.clone());
            let mut options = PngOptions::new()
                .pixels(self.pixels.into())
                .compression(self.compression.into())
                .progress(|rows| bar.inc(rows.into()));
            if let Some(framebuffer) = &mut kept {
                options = options.framebuffer(framebuffer);
            }
            io::save(&path, |out| device.write_png(&picture, &view, options, out))
        };
        if every_frame {
            (1..).zip(list.frames()).try_for_each(save)
        } else {
            save((self.view.frame().unwrap_or(1), self.view.picture(&list, &fonts)?))
        }
    }

    fn check_output(&self) -> Result<(), Failure> {
        if is_same_file(&self.output, &self.list) {
            let name = io::name_of(&self.output);
            return Err(Failure::Error(format!("{name} is the list itself; name another output")));
        }
        if is_foreign_picture(&self.output) || Encoding::of_path(&self.output).is_some() {
            let name = io::name_of(&self.output);
            return Err(Failure::Usage(format!(
                "`render` writes only PNG, which {name} is no name for"
            )));
        }
        io::check_not_terminal(&self.output, "a PNG")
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
