use raster_core::Color;

/// The pixels of a window, while it is being drawn. They begin arbitrary.
///
/// What is put on it comes as rows of premultiplied `0xAARRGGBB`, such as a framebuffer's, and is
/// cut off at the window's sides.
#[derive(Debug)]
pub struct Screen<'a> {
    /// `0x00RRGGBB`.
    pub(super) pixels: &'a mut [u32],
    pub(super) width: usize,
}

impl Screen<'_> {
    /// Gives every pixel one colour.
    pub fn fill(&mut self, color: Color) {
        self.pixels.fill(color.to_pixel() & 0x00ff_ffff);
    }

    /// Copies an image to `at`. Where it is transparent, a chequerboard shows.
    pub fn put<'r>(&mut self, at: (u32, u32), rows: impl IntoIterator<Item = &'r [u32]>) {
        self.combine(at, rows, |x, y, _| if (x ^ y) & 8 == 0 { 0xffff_ffff } else { 0xffdd_dddd });
    }

    /// Lays an image over what is there.
    pub fn overlay<'r>(&mut self, at: (u32, u32), rows: impl IntoIterator<Item = &'r [u32]>) {
        self.combine(at, rows, |_, _, under| under);
    }

    fn combine<'r>(
        &mut self,
        (left, top): (u32, u32),
        rows: impl IntoIterator<Item = &'r [u32]>,
        backdrop: impl Fn(usize, usize, u32) -> u32,
    ) {
        let lines = self.pixels.chunks_mut(self.width).skip(top as usize);
        for (y, (line, row)) in lines.zip(rows).enumerate() {
            for (x, (out, &pixel)) in line.iter_mut().skip(left as usize).zip(row).enumerate() {
                let shown = match pixel >> 24 {
                    255 => pixel,
                    0 => backdrop(x, y, *out),
                    _ => Color::from_pixel(pixel).over(backdrop(x, y, *out)),
                };
                *out = shown & 0x00ff_ffff;
            }
        }
    }
}
