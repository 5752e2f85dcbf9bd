//! Making a file of a surface's picture, within a limit on its memory.

use std::io::{self, Write};

use device::{Device, DeviceError, PngOptions};
use display_list::{Encoding, Picture, View};
use files::FileFormat;

use crate::limits::Limits;
use crate::surface::Surface;

/// A file of `picture`, and what had to be rasterized in it.
pub(crate) fn picture_file(
    device: &mut Device,
    picture: &Picture,
    view: &View,
    format: FileFormat,
    limits: &Limits,
) -> Result<(Vec<u8>, Vec<String>), String> {
    let mut file = LimitedFile::new(limits.retained);
    let warnings = match format {
        FileFormat::Png => {
            device.write_png(picture, view, PngOptions::new(), &mut file).map(|()| Vec::new())
        }
        #[cfg(feature = "vector")]
        _ => {
            // The whole file is made, and then copied.
            let options = device::VectorOptions::new().max_memory(limits.retained / 2);
            let warnings = match format {
                FileFormat::Pdf => device.write_pdf(picture, view, &options, &mut file),
                _ => device.write_svg(picture, view, &options, &mut file),
            };
            warnings.map(|all| all.iter().map(ToString::to_string).collect())
        }
        #[cfg(not(feature = "vector"))]
        _ => {
            return Err(format!(
                "this server was built without the feature `vector`, so it cannot write {format:?}"
            ));
        }
    };
    warnings.map(|warnings| (file.bytes, warnings)).map_err(|error| describe(error, limits))
}

/// The last frame as a display list.
pub(crate) fn list_file(
    surface: &Surface,
    encoding: Encoding,
    limits: &Limits,
) -> Result<Vec<u8>, String> {
    let mut file = LimitedFile::new(limits.retained);
    let written = surface.picture().to_list().write(&mut file, encoding);
    written.map(|()| file.bytes).map_err(|error| describe(error.into(), limits))
}

fn describe(error: DeviceError, limits: &Limits) -> String {
    match error {
        DeviceError::Io(error) if error.kind() == io::ErrorKind::OutOfMemory => limits.over_file(),
        other => other.to_string(),
    }
}

/// A file in memory, which fails where a `Vec` would go on growing.
struct LimitedFile {
    bytes: Vec<u8>,
    limit: usize,
}

impl LimitedFile {
    fn new(limit: usize) -> Self {
        Self { bytes: Vec::new(), limit }
    }
}

impl Write for LimitedFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if bytes.len() > self.limit - self.bytes.len() {
            return Err(io::ErrorKind::OutOfMemory.into());
        }
        self.bytes.try_reserve(bytes.len())?;
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
