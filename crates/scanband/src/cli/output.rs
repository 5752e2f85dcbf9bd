//! The flags that say what kind of file `render` writes.

use std::path::Path;

use clap::{Args, ValueEnum};
use display_list::check_resolution;
use files::is_foreign_picture;
use scanband::{Compression, Encoding, FileFormat, PixelFormat, PngOptions, VectorOptions};

use super::{Failure, io};

#[derive(Debug, Args)]
pub(super) struct OutputFlags {
    /// The kind of file [default: that of its name, or else png]
    #[arg(long, value_name = "KIND")]
    format: Option<Format>,

    /// Make N pixels an inch [default: 96 in a PDF or SVG, and unstated in a PNG]
    #[arg(long, value_name = "N", value_parser = resolution)]
    dpi: Option<f64>,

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

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Format {
    Png,
    Pdf,
    Svg,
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
    pub(super) fn format(&self, output: &Path) -> Result<FileFormat, Failure> {
        let (name, named) = (io::name_of(output), FileFormat::of_path(output));
        if is_foreign_picture(output) || Encoding::of_path(output).is_some() {
            return Err(Failure::Usage(format!(
                "`render` writes only PNG, PDF and SVG, which {name} is no name for"
            )));
        }
        let format = match self.format {
            Some(Format::Png) => FileFormat::Png,
            Some(Format::Pdf) => FileFormat::Pdf,
            Some(Format::Svg) => FileFormat::Svg,
            None => named.unwrap_or_default(),
        };
        if named.is_some_and(|it| it != format) {
            return Err(Failure::Usage(format!(
                "{name} is no name for `--format {}`",
                format.extension()
            )));
        }
        if format == FileFormat::Png && self.vector != VectorFlags::default() {
            io::warn("the flags for PDF and SVG have no effect on a PNG");
        } else if format != FileFormat::Png && self.png != PngFlags::default() {
            io::warn("`--pixels` and `--compression` have an effect only on a PNG");
        }
        Ok(format)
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
