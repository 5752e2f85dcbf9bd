use std::io::Write;

use display_list::Size;
use raster_core::SimdLevel;

use crate::pool::Pool;
use crate::threads::{MAX_THREADS, default_threads};
use crate::{Device, DeviceError};

/// The settings for a [`Device`]. They change its speed, and never a pixel.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct DeviceBuilder {
    threads: Option<usize>,
    band_height: Option<u32>,
    simd: SimdLevel,
}

impl DeviceBuilder {
    /// The number of threads that draw, the caller's included: 1 to 1024.
    ///
    /// The default is `SCANBAND_THREADS`, or else `OMP_NUM_THREADS`, or else one for each core that the
    /// process may use.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// The rows in a band. By default, as many as keep a band in a core's cache.
    pub fn band_height(self, rows: u32) -> Self {
        Self { band_height: Some(rows), ..self }
    }

    /// Whether to use the processor's vector instructions, as is the default.
    pub fn simd(self, on: bool) -> Self {
        Self { simd: if on { SimdLevel::best() } else { SimdLevel::off() }, ..self }
    }

    /// Makes the device. Its workers start with the first frame that is worth sharing.
    pub fn build(self) -> Result<Device, DeviceError> {
        let check = |name: &'static str, value: usize, max: usize| match value {
            1.. if value <= max => Ok(()),
            _ => Err(DeviceError::Setting { name, value, max }),
        };
        let threads = self
            .threads
            .map_or_else(default_threads, Ok)
            .map_err(|value| DeviceError::ThreadsVariable { value })?;
        check("threads", threads, MAX_THREADS)?;
        check("band height", self.band_height.unwrap_or(1) as usize, Size::MAX_SIDE as usize)?;
        Ok(Device::with_pool(Pool::new(threads), self.band_height, self.simd))
    }
}

impl Device {
    /// A device with the [default number of threads](DeviceBuilder::threads). It has only the caller's if
    /// `SCANBAND_THREADS` has a bad value, which is reported on standard error.
    pub fn new() -> Self {
        let alone = |error: DeviceError| {
            let _ = writeln!(std::io::stderr(), "scanband: {error}; one thread is used");
            Self::builder().threads(1).build()
        };
        Self::builder().build().or_else(alone).expect("one thread is within the limits")
    }

    /// Begins a device with other settings.
    pub fn builder() -> DeviceBuilder {
        DeviceBuilder::default()
    }
}

impl Default for Device {
    fn default() -> Self {
        Self::new()
    }
}
