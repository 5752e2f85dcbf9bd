use display_list::Size;
use raster_core::{Bounds, Color};

/// The pixels of a window, while it is being drawn. They begin arbitrary.
///
/// What is put on it comes as rows of premultiplied `0xAARRGGBB`, such as a framebuffer's, and is
/// cut off at the window's sides.
#[derive(Debug)]
pub struct Screen<'a> {
    /// `0x00RRGGBB`.
    pixels: &'a mut [u32],
    size: Size,
    /// Where they differ from what the window shows, if that is known.
    behind: Option<Vec<Bounds>>,
    /// Where the window is to change.
    changed: Vec<Bounds>,
}

impl<'a> Screen<'a> {
    pub(super) fn new(pixels: &'a mut [u32], size: Size, behind: Option<Vec<Bounds>>) -> Self {
        Self { pixels, size, behind, changed: vec![size.bounds()] }
    }

    pub(super) fn into_changed(self) -> Vec<Bounds> {
        self.changed
    }

    /// Promises, before any drawing, that this frame differs from the last only in `damage`.
    /// After a [`Window::update`](super::Window::update), the rest is then left alone.
    pub fn limit_to(&mut self, damage: &[Bounds]) {
        if self.behind.is_some() {
            let parts = damage.iter().map(|part| part.intersection(&self.size.bounds()));
            self.changed = parts.filter(|part| !part.is_empty()).collect();
        }
    }

    /// Gives every pixel one colour.
    pub fn fill(&mut self, color: Color) {
        for y in 0..self.size.height() {
            self.spans(y, 0, |_, span| span.fill(color.to_pixel() & 0x00ff_ffff));
        }
    }

    /// Copies an image to `at`. Where it is transparent, a chequerboard shows.
    pub fn put<'r>(&mut self, at: (u32, u32), rows: impl IntoIterator<Item = &'r [u32]>) {
        self.combine(at, rows, |x, y, _| crate::framebuffer::chequerboard(x, y));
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
        for (line, (y, row)) in (top..self.size.height()).zip(rows.into_iter().enumerate()) {
            self.spans(line, left, |start, span| {
                for ((x, &pixel), out) in row.iter().enumerate().skip(start).zip(span) {
                    let shown = match pixel >> 24 {
                        255 => pixel,
                        0 => backdrop(x, y, *out),
                        _ => Color::from_pixel(pixel).over(backdrop(x, y, *out)),
                    };
                    *out = shown & 0x00ff_ffff;
                }
            });
        }
    }

    /// Hands out, once each, the pixels of row `y` from `left` on that are to be drawn. A span
    /// comes with its distance from `left`.
    fn spans(&mut self, y: u32, left: u32, mut take: impl FnMut(usize, &mut [u32])) {
        let (width, left) = (self.size.width() as usize, left as usize);
        let (line, mut done) = (&mut self.pixels[y as usize * width..][..width], left);
        let parts = self.changed.iter().chain(self.behind.iter().flatten());
        let columns = parts.filter(|part| part.rows().contains(&(y as i32))).map(Bounds::columns);
        let columns = columns.map(|columns| (columns.start as usize, columns.end as usize));
        while let Some((start, end)) = columns.clone().filter(|&(_, end)| end > done).min() {
            take(start.max(done) - left, &mut line[start.max(done)..end]);
            done = end;
        }
    }
}

#[test]
fn only_the_damage_and_what_the_buffer_lacks_are_drawn_and_each_pixel_once() {
    let (damage, lacking) =
        ([Bounds::new(1..4, 0..1), Bounds::new(3..5, 0..1)], Bounds::new(6..7, 1..2));
    for (behind, presented, expected) in [
        (None, 1, ["..######", "..######"]),
        (Some(vec![]), 2, ["..###...", "........"]),
        (Some(vec![lacking]), 2, ["..###...", "......#."]),
    ] {
        let mut pixels = [0; 16];
        let mut screen = Screen::new(&mut pixels, Size::new(8, 2).unwrap(), behind);
        screen.limit_to(&damage);
        screen.overlay((2, 0), [&[0x8080_8080; 20][..]; 3]);
        assert_eq!(screen.into_changed().len(), presented);
        let expected = expected
            .concat()
            .bytes()
            .map(|it| u32::from(it == b'#') * 0x80_8080)
            .collect::<Vec<_>>();
        assert_eq!(pixels[..], expected);
    }
}
