//! YUV4MPEG2, with the full resolution of colour, so that thin lines keep theirs.

use std::io::{self, Write};

use display_list::Size;
use raster_core::Bounds;

use super::{Encoder, fraction_of, on_white};
use crate::patch::Patcher;
use crate::{Device, DeviceError};

/// For Y, Cb and Cr: the factors on red, green and blue in 65,536ths, and the level of black. They are those of
/// ITU-R BT.601 in its limited range, which ffmpeg assumes.
const PLANES: [([i32; 3], i32); 3] = [
    ([16_829, 33_039, 6_416], 16),
    ([-9_714, -19_070, 28_784], 128),
    ([28_784, -24_103, -4_681], 128),
];

pub(super) struct Y4m {
    width: usize,
    planes: [Vec<u8>; 3],
}

impl Y4m {
    pub(super) fn new(size: Size, fps: f64, out: &mut dyn Write) -> io::Result<Self> {
        let (width, height) = (size.width(), size.height());
        let (frames, seconds) = fraction_of(fps);
        writeln!(
            out,
            "YUV4MPEG2 W{width} H{height} F{frames}:{seconds} Ip A1:1 C444 XCOLORRANGE=LIMITED"
        )?;
        let planes = std::array::from_fn(|_| vec![0; size.bounds().area() as usize]);
        Ok(Self { width: width as usize, planes })
    }
}

impl Encoder for Y4m {
    fn add(
        &mut self,
        _: &mut Device,
        patcher: &mut Patcher,
        damage: Bounds,
        out: &mut dyn Write,
    ) -> Result<(), DeviceError> {
        let Some(changed) = patcher.patch(damage).map(|it| it.bounds) else {
            return self.write(out);
        };
        for y in changed.rows() {
            let row = Vec::from_iter(patcher.row(y, changed).iter().copied().map(on_white));
            let start = y as usize * self.width + changed.columns().start as usize;
            for (plane, ([red, green, blue], black)) in self.planes.iter_mut().zip(PLANES) {
                for (level, &pixel) in plane[start..].iter_mut().zip(&row) {
                    let channel = |shift: u32| (pixel >> shift & 255) as i32;
                    let sum = red * channel(16) + green * channel(8) + blue * channel(0);
                    *level = (black + ((sum + (1 << 15)) >> 16)) as u8;
                }
            }
        }
        self.write(out)
    }

    fn finish(self: Box<Self>, _: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }
}

impl Y4m {
    fn write(&self, out: &mut dyn Write) -> Result<(), DeviceError> {
        out.write_all(b"FRAME\n")?;
        Ok(self.planes.iter().try_for_each(|it| out.write_all(it))?)
    }
}
