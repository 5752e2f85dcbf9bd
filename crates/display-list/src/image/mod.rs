//! Cells from image files.

#[cfg(feature = "gif")]
mod gif;
#[cfg(feature = "jpeg")]
mod jpeg;
mod png;
pub(crate) mod resources;
#[cfg(feature = "webp")]
mod webp;

use std::fs::File;
use std::io::{self, BufReader, Cursor, Read};
use std::path::Path;
use std::sync::Arc;

use raster_core::Cells;

/// The most pixels in an image that is read. A small file can claim any number.
const MAX_PIXELS: u64 = 1 << 27;
/// The most bytes in a file that is kept.
const MAX_FILE: u64 = 1 << 30;

/// Reads a PNG file as cells, for a cell array or a pattern.
///
/// Any kind of PNG is converted to 8 bits a channel. Its gamma and colour profile are ignored. It may
/// have 65,536 pixels a side, and 134 million in all.
pub fn load_png(path: impl AsRef<Path>) -> io::Result<Cells> {
    read_file(path.as_ref(), |file| png::decode(BufReader::new(file), MAX_PIXELS))
}

/// The same as [`load_png`], from the bytes of a file.
pub fn decode_png(bytes: &[u8]) -> io::Result<Cells> {
    png::decode(Cursor::new(bytes), MAX_PIXELS)
}

/// Reads a PNG, JPEG, GIF or WebP file as cells, with the limits of [`load_png`]. A JPEG is turned as its EXIF data
/// says. Of an animation, the first frame is read.
///
/// The cells remember the file. A list saves that in their place, which is smaller, and needs format version 3.
pub fn load_image(path: impl AsRef<Path>) -> io::Result<Cells> {
    read_file(path.as_ref(), |file| decode(read_bytes(file)?.into(), MAX_PIXELS))
}

/// The same as [`load_image`], from the bytes of a file.
pub fn decode_image(bytes: &[u8]) -> io::Result<Cells> {
    decode(bytes.into(), MAX_PIXELS)
}

/// The cells of a font's PNG, which is small.
pub(crate) fn decode_glyph(bytes: &[u8]) -> io::Result<Cells> {
    png::decode(Cursor::new(bytes), 1 << 22)
}

fn read_file(path: &Path, read: impl FnOnce(File) -> io::Result<Cells>) -> io::Result<Cells> {
    let cells = File::open(path).and_then(read);
    cells.map_err(|error| io::Error::new(error.kind(), format!("cannot read {path:?}: {error}")))
}

/// Its first bytes are looked at alone, since a device given by mistake may have no end.
fn read_bytes(file: File) -> io::Result<Vec<u8>> {
    let (mut file, mut bytes) = (file.take(MAX_FILE + 1), Vec::new());
    file.by_ref().take(16).read_to_end(&mut bytes)?;
    Format::of(&bytes)?;
    file.read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_FILE {
        return Err(invalid(format!("it is over the limit of {} GiB", MAX_FILE >> 30)));
    }
    Ok(bytes)
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Format {
    Png,
    Jpeg,
    Gif,
    Webp,
}

impl Format {
    pub(crate) fn of(bytes: &[u8]) -> io::Result<Self> {
        let other = match bytes {
            [0x89, b'P', b'N', b'G', ..] => return Ok(Self::Png),
            [0xff, 0xd8, ..] => return Ok(Self::Jpeg),
            [b'G', b'I', b'F', b'8', ..] => return Ok(Self::Gif),
            [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => {
                return Ok(Self::Webp);
            }
            [] => "; it is empty",
            [b'B', b'M', ..] => "; it seems to be a BMP",
            [b'I', b'I', b'*', ..] | [b'M', b'M', 0, b'*', ..] => "; it seems to be a TIFF",
            [b'<', ..] => "; it seems to be an SVG or a web page",
            _ => "",
        };
        Err(invalid(format!("it is no PNG, JPEG, GIF or WebP{other}")))
    }
}

fn decode(file: Arc<[u8]>, max_pixels: u64) -> io::Result<Cells> {
    let cells = match Format::of(&file)? {
        Format::Png => png::decode(Cursor::new(&file), max_pixels),
        #[cfg(feature = "jpeg")]
        Format::Jpeg => jpeg::decode(&file, max_pixels),
        #[cfg(feature = "gif")]
        Format::Gif => gif::decode(&file, max_pixels),
        #[cfg(feature = "webp")]
        Format::Webp => webp::decode(&file, max_pixels),
        #[cfg(not(all(feature = "jpeg", feature = "gif", feature = "webp")))]
        other => Err(invalid(format!(
            "it needs Scanband's feature `{}`",
            format!("{other:?}").to_lowercase()
        ))),
    };
    Ok(cells?.with_file(file))
}

/// The number of pixels in an image of this size, unless that is too large.
fn checked_area((width, height): (u32, u32), max_pixels: u64) -> io::Result<usize> {
    let (area, side) = (u64::from(width) * u64::from(height), Cells::MAX_SIDE);
    if area > max_pixels || width.max(height) > side {
        return Err(invalid(format!(
            "it has {width}x{height} pixels, and the limit is {side} a side and {max_pixels} in all"
        )));
    }
    Ok(area as usize)
}

fn invalid(message: impl ToString) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, message.to_string())
}
