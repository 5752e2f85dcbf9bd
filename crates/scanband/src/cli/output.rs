//! The flags that say what kind of file `render` writes.

use std::path::Path;

use clap::{Args, ValueEnum};
use display_list::check_resolution;
use files::is_foreign_picture;
use scanband::{AnimationFormat, Compression, Encoding, PixelFormat, PngOptions, VectorOptions};

use super::flags::{DEFAULT_FPS, fps};
use super::{Failure, io};

#[derive(Debug, Args)]
pub(super) struct OutputFlags {
    /// The kind of file [default: that of its name, or else png]
    #[arg(long, value_name = "KIND")]
    format: Option<Format>,

    /// Make N pixels an inch [default: 96 in a PDF or SVG, and unstated in a PNG]
    #[arg(long, value_name = "N", value_parser = resolution)]
    dpi: Option<f64>,

    /// Give an animation N frames a second [default: 30]
    #[arg(long, value_name = "N", value_parser = fps)]
    fps: Option<f64>,

    #[command(flatten)]
    png: PngFlags,

    #[command(flatten)]
    vector: VectorFlags,
}

#[derive(Debug, Default, PartialEq, Args)]
#[command(next_help_heading = "PNG")]
struct PngFlags {
    /// The kind of PNG
    #[arg(long, value_name = "FORMAT", default_value = "rgb")]
    pixels: Pixels,

    /// The balance between the file's size and the time to write it
    #[arg(long, value_enum, value_name = "KIND", default_value = "balanced")]
    compression: Effort,
}

#[derive(Debug, Default, PartialEq, Args)]
#[command(next_help_heading = "PDF and SVG")]
struct VectorFlags {
    /// Write text as shapes alone, which cannot be selected or searched
    #[arg(long)]
    outline_text: bool,

    /// Rasterize each primitive, or run of like primitives, that has more than N points
    #[arg(long, value_name = "N")]
    rasterize_above: Option<usize>,

    /// Rasterize these segments
    #[arg(long, value_name = "S,...", value_delimiter = ',')]
    rasterize_segment: Vec<u32>,

    /// The resolution of what is rasterized [default: 192, or --dpi if that is higher]
    #[arg(long, value_name = "N", value_parser = resolution)]
    raster_dpi: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(super) enum Format {
    Png,
    Pdf,
    Svg,
    Gif,
    Apng,
    Y4m,
}

impl Format {
    pub(super) fn extension(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    pub(super) fn animation(self) -> Option<AnimationFormat> {
        match self {
            Self::Png | Self::Pdf | Self::Svg => None,
            Self::Gif => Some(AnimationFormat::Gif),
            Self::Apng => Some(AnimationFormat::Apng),
            Self::Y4m => Some(AnimationFormat::Y4m),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, ValueEnum)]
enum Pixels {
    /// Full colour, with alpha if the background is not opaque
    #[default]
    Rgb,
    /// 8-bit grey
    #[value(alias = "grey")]
    Gray,
    /// Black and white, with an ordered dither
    Mono,
    /// A palette, with the list's own indices if it uses only those
    Indexed,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, ValueEnum)]
enum Effort {
    /// A file about as small as other programs write
    #[default]
    Balanced,
    /// Faster where the picture is busy, for a larger file
    Fast,
}

impl OutputFlags {
    /// The format for a file of this name. It warns of flags that do not apply to that.
    pub(super) fn format(&self, output: &Path) -> Result<Format, Failure> {
        let name = io::name_of(output);
        let named = output.extension().and_then(|it| Format::from_str(it.to_str()?, true).ok());
        if named.is_none() && (is_foreign_picture(output) || Encoding::of_path(output).is_some()) {
            return Err(Failure::Usage(format!(
                "cannot write {name}: the formats are PNG, PDF, SVG, GIF, APNG and Y4M"
            )));
        }
        let format = self.format.or(named).unwrap_or(Format::Png);
        // An APNG is often named as a PNG.
        if named.is_some_and(|it| it != format && (it, format) != (Format::Png, Format::Apng)) {
            return Err(Failure::Usage(format!(
                "cannot write {name}: its extension does not match `--format {}`",
                format.extension()
            )));
        }
        if !matches!(format, Format::Pdf | Format::Svg) && self.vector != VectorFlags::default() {
            io::warn(&format!(
                "the flags for PDF and SVG have no effect on a {}",
                format.extension().to_uppercase()
            ));
        }
        if format != Format::Png && self.png != PngFlags::default() {
            io::warn("`--pixels` and `--compression` have an effect only on a PNG");
        }
        if format.animation().is_none() && self.fps.is_some() {
            io::warn("`--fps` has an effect only on a GIF, an APNG or Y4M");
        }
        Ok(format)
    }

    pub(super) fn fps(&self) -> f64 {
        self.fps.unwrap_or(DEFAULT_FPS)
    }

    pub(super) fn png_options<'a>(&self) -> PngOptions<'a> {
        let pixels = match self.png.pixels {
            Pixels::Rgb => PixelFormat::Rgb,
            Pixels::Gray => PixelFormat::Gray,
            Pixels::Mono => PixelFormat::Mono,
            Pixels::Indexed => PixelFormat::Indexed,
        };
        let compression = match self.png.compression {
            Effort::Balanced => Compression::Balanced,
            Effort::Fast => Compression::Fast,
        };
        self.dpi
            .into_iter()
            .fold(PngOptions::new().pixels(pixels).compression(compression), PngOptions::dpi)
    }

    pub(super) fn vector_options(&self) -> VectorOptions {
        let mut options = VectorOptions::new().outline_text(self.vector.outline_text);
        options = self.dpi.into_iter().fold(options, VectorOptions::dpi);
        options = self.vector.raster_dpi.into_iter().fold(options, VectorOptions::raster_dpi);
        options =
            self.vector.rasterize_above.into_iter().fold(options, VectorOptions::rasterize_above);
        self.raster_segments().fold(options, VectorOptions::rasterize_segment)
    }

    pub(super) fn raster_segments(&self) -> impl Iterator<Item = u32> {
        self.vector.rasterize_segment.iter().copied()
    }
}

fn resolution(text: &str) -> Result<f64, String> {
    let dpi = text.parse().map_err(|_| "expected dots per inch, such as 300")?;
    check_resolution(dpi).map(|()| dpi).map_err(|error| error.to_string())
}
