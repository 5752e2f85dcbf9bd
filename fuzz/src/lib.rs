//! What the targets share.

use scanband::gks::{Gks, Workstation};
use scanband::{
    Bounds, Command, Device, DisplayList, Encoding, Framebuffer, PixelFormat, Point, Quality,
    ReadError, Size, VectorOptions, View,
};

/// What was read must be written and read back unchanged, and must draw.
pub fn check_read(bytes: &[u8]) {
    match display_list::read_with_all_errors(bytes, &scanband::ReadOptions::new()) {
        Err(errors) => {
            let is_clear = |it: &ReadError| it.to_string().len() < 2000 && !it.message().is_empty();
            assert!(!errors.is_empty() && errors.iter().all(is_clear));
        }
        Ok(list) => {
            for encoding in [Encoding::Ron, Encoding::Binary] {
                let mut written = Vec::new();
                list.write(&mut written, encoding).unwrap();
                assert_eq!(DisplayList::from_bytes(&written).unwrap(), list);
            }
            check_drawing(&list);
        }
    }
}

/// Bands, SIMD, cropping and repainting must change no pixel.
pub fn check_drawing(list: &DisplayList) {
    let quality = if list.commands().count() % 4 == 3 { Quality::Best } else { Quality::Normal };
    let view = View::new(list.size()).fitted(Size::new(64, 48).unwrap()).with_quality(quality);
    let device = || Device::builder().threads(1);
    let (mut usual, mut other) =
        (device().build().unwrap(), device().band_height(5).simd(false).build().unwrap());
    let (picture, mut whole, mut again) = (list.picture(), Framebuffer::new(), Framebuffer::new());
    if usual.render(&picture, &view, &mut whole).is_err() {
        return;
    }
    let _ = other.render(&list.frame(0).unwrap(), &view, &mut again);
    other.repaint(&picture, &view, &mut again).unwrap();
    assert!(whole == again, "a repaint in other bands differs");

    usual
        .render(&picture, &view.cropped(Bounds::new(11..40, 13..30)).unwrap(), &mut again)
        .unwrap();
    let cropped = whole.rows().skip(13).take(17).map(|row| &row[11..40]);
    assert!(cropped.eq(again.rows()), "a region differs");
    other.render(&picture.to_list().picture(), &view, &mut again).unwrap();
    assert!(whole == again, "the picture's own list differs");
    usual.pick(&picture, &view, (20, 20), 2);
    if list.commands().any(|command| matches!(command, Command::Palette(..))) {
        usual.render_image(&picture, &view, PixelFormat::Indexed).unwrap();
    }
    interpret(list, &usual);
    let options = VectorOptions::new().rasterize_above(if list.point_count().is_multiple_of(2) {
        3
    } else {
        usize::MAX
    });
    let _ = usual.write_pdf(&picture, &view, &options, std::io::sink());
    let mut svg = Vec::new();
    let _ = usual.write_svg(&picture, &view, &options, &mut svg);
    assert!(
        String::from_utf8(svg).unwrap().chars().all(|it| it >= ' ' || it == '\n'),
        "the SVG is not XML"
    );
}

/// GKS takes any list as a metafile. It may refuse items, but must not panic.
fn interpret(list: &DisplayList, device: &Device) {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    list.write(&mut file, Encoding::Binary).unwrap();
    let mut gks = Gks::with_device(device);
    let image = gks.open_workstation(Workstation::image(40, 30).unit_square()).unwrap();
    let metafile = gks.open_workstation(Workstation::metafile_in(file.path())).unwrap();
    let _ = gks.activate_workstation(image).unwrap().interpret_metafile(metafile);
    let _ = gks.image(image);
}

/// Reads the fuzzer's bytes as choices. When they run out, it reads zeros.
pub struct Dice<'a>(pub &'a [u8]);

impl Dice<'_> {
    pub fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    pub fn among<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[usize::from(self.byte()) % choices.len()].clone()
    }

    pub fn flag(&mut self) -> bool {
        self.byte() % 2 == 1
    }

    /// Mostly from -16 to 80, and otherwise at the edge of some range.
    pub fn number(&mut self) -> f64 {
        const EDGES: [f64; 16] = [
            5e-324,
            1e-300,
            1e-12,
            1e-3,
            0.13,
            300.0,
            65536.0,
            4194304.0,
            8388608.0,
            2147483648.0,
            1e12,
            1e19,
            1e154,
            1e300,
            f64::MAX,
            f64::NAN,
        ];
        match self.byte() {
            whole @ ..96 => f64::from(whole) - 16.0,
            whole @ 96..192 => f64::from(whole) - 112.0 + f64::from(self.byte()) / 256.0,
            edge => {
                let sign = if edge & 16 == 0 { 1.0 } else { -1.0 };
                let nudge = if edge & 32 == 0 { 0.0 } else { f64::from(self.byte()) / 4.0 };
                sign * EDGES[usize::from(edge % 16)] + nudge
            }
        }
    }

    pub fn point(&mut self) -> Point {
        Point::new(self.number(), self.number())
    }

    pub fn several<T>(&mut self, mut one: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.byte() % 8).map(|_| one(self)).collect()
    }
}
