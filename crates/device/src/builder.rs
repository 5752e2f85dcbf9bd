use display_list::Size;
use raster_core::SimdLevel;

use crate::pool::Pool;
use crate::{Device, DeviceError};

const MAX_THREADS: usize = 1024;

/// The settings for a [`Device`]. They change its speed, and never a pixel.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct DeviceBuilder {
    threads: Option<usize>,
    band_height: Option<u32>,
    simd: SimdLevel,
}

impl DeviceBuilder {
    /// The number of threads that draw, the caller's included: 1 to 1024. One a core by default.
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

    /// Starts the device's workers.
    pub fn build(self) -> Result<Device, DeviceError> {
        let check = |name: &'static str, value: usize, max: usize| match value {
            1.. if value <= max => Ok(()),
            _ => Err(DeviceError::Setting { name, value, max }),
        };
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let threads = self.threads.unwrap_or(cores.min(MAX_THREADS));
        check("threads", threads, MAX_THREADS)?;
        check("band height", self.band_height.unwrap_or(1) as usize, Size::MAX_SIDE as usize)?;
        Ok(Device::with_pool(Pool::new(threads)?, self.band_height, self.simd))
    }
}

impl Device {
    /// A device with a thread for each core; or with only the caller's, if no more can be had.
    pub fn new() -> Self {
        let alone = |_| Self::builder().threads(1).build();
        Self::builder().build().or_else(alone).expect("one thread needs none started")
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
