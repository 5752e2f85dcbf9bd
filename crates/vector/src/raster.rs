//! The parts of a page that the rasterizer draws, as images.

use std::io;
use std::ops::Range;

use display_list::{Picture, Piece, Selection, Size, View};
use raster_core::{Bounds, Color, Purpose, Rect, Transform};

use crate::VectorOptions;
use crate::bitmap::Bitmap;
use crate::limits::{Limits, Usage};
use crate::page::{Page, rect_of};

/// The most pixels in one image.
const MAX_PIXELS: u64 = 1 << 28;

/// A pixel is kept twice while its image is made: beside its compressed form, or the picture without its operators.
const BYTES_PER_PIXEL: usize = 2 * size_of::<Color>();

/// What draws the parts of a page that are not written as vectors.
pub trait Rasterizer {
    /// Why it could not. Errors in writing become these too.
    type Error: From<io::Error>;

    /// How many threads may compress.
    fn threads(&self) -> usize;

    /// Fails if the page is no longer wanted.
    fn check_cancelled(&self) -> Result<(), Self::Error>;

    /// The pixels of `view` in which some `pieces` of a picture may have ink.
    fn extent(
        &mut self,
        picture: &Picture,
        view: &View,
        pieces: &[Piece],
    ) -> Result<Bounds, Self::Error>;

    /// Draws them on `background`, and gives `take` each row of premultiplied pixels.
    fn draw(
        &mut self,
        picture: &Picture,
        view: &View,
        pieces: &[Piece],
        background: Color,
        take: &mut dyn FnMut(&[u32]),
    ) -> Result<(), Self::Error>;
}

/// An image, and what places it on the page.
pub(crate) type Patch = (Bitmap<'static>, Transform);

/// Makes images of some of a picture's primitives.
pub(crate) struct Patches<'a, R> {
    pub(crate) rasterizer: &'a mut R,
    picture: &'a Picture,
    pieces: &'a [Piece],
    /// The first primitive of each piece, and then the number of all.
    starts: &'a [usize],
    view: View,
    /// The images' pixels along one of the page's.
    scale: f64,
    /// One of the page's pixels, in the picture's units.
    hairline: f64,
    limits: Limits,
}

impl<'a, R: Rasterizer> Patches<'a, R> {
    pub(crate) fn new(
        rasterizer: &'a mut R,
        (picture, view): (&'a Picture, &View),
        (pieces, starts): (&'a [Piece], &'a [usize]),
        page: &Page,
        options: &VectorOptions,
    ) -> io::Result<Self> {
        let scale = options
            .raster_scale()
            .min(f64::from(Size::MAX_SIDE) / page.rect.width().max(page.rect.height()));
        let view = view
            .scaled(scale)
            .map_err(io::Error::other)?
            .with_antialias(view.antialias().unwrap_or(true));
        Ok(Self {
            rasterizer,
            picture,
            pieces,
            starts,
            view,
            scale,
            hairline: 1.0 / page.zoom,
            limits: Limits::of(picture, options),
        })
    }

    /// An image of some primitives. It is transparent where they do not paint. `usage` is that of the file so far.
    pub(crate) fn of(
        &mut self,
        primitives: Range<usize>,
        purpose: Purpose,
        usage: Usage,
    ) -> Result<Option<Patch>, R::Error> {
        let pieces = self.select(primitives, &[], purpose);
        let extent = self.extent_of(&pieces)?;
        self.draw(&pieces, extent, Color::TRANSPARENT, usage)
    }

    /// The part of the page in which some primitives may paint.
    pub(crate) fn area_of(
        &mut self,
        primitives: Range<usize>,
        purpose: Purpose,
    ) -> Result<Option<Rect>, R::Error> {
        let extent = self.extent_of(&self.select(primitives, &[], purpose))?;
        Ok((!extent.is_empty()).then(|| self.to_page().apply_to_rect(&rect_of(extent))))
    }

    /// An image of some primitives on a `background`, where the `operators` among them act. The rectangle of the
    /// page that comes with it has all that those change.
    pub(crate) fn round_operators(
        &mut self,
        (primitives, operators): (Range<usize>, &[Range<usize>]),
        (purpose, background): (Purpose, Color),
        usage: Usage,
    ) -> Result<Option<(Patch, Rect)>, R::Error> {
        let extent = self.extent_of_all(operators, purpose)?;
        if extent.is_empty() {
            return Ok(None);
        }
        let hole = rect_of(Bounds::of_centers_in(
            &self.to_page().apply_to_rect(&rect_of(extent)).grown(1.0),
        ));
        // The image overlaps what is round it, since readers would show a seam.
        let pixels = Bounds::of_centers_in(
            &Transform::scale(self.scale, self.scale).apply_to_rect(&hole).grown(1.0),
        );
        let patch = self.draw(&self.select(primitives, &[], purpose), pixels, background, usage)?;
        Ok(patch.map(|it| (it, hole)))
    }

    /// An image to go over the whole page, of the pixels that `operators` change. Those must stay opaque.
    pub(crate) fn of_changes(
        &mut self,
        operators: &[Range<usize>],
        usage: Usage,
    ) -> Result<Option<Patch>, R::Error> {
        let extent = self.extent_of_all(operators, Purpose::Picture)?;
        let Some(view) = self.view_of(extent, usage)? else { return Ok(None) };
        let (all, background) = (0..self.starts[self.pieces.len()], self.picture.background());
        let [without, with] =
            [operators, &[]].map(|skipped| self.select(all.clone(), skipped, Purpose::Picture));
        let (mut plain, mut colors, mut last) = (Vec::new(), Vec::new(), Color::TRANSPARENT);
        self.rasterizer.draw(self.picture, &view, &without, background, &mut |row| {
            plain.extend_from_slice(row)
        })?;
        let mut plain = plain.into_iter();
        self.rasterizer.draw(self.picture, &view, &with, background, &mut |row| {
            colors.extend(row.iter().map(|&pixel| {
                last = if plain.next() == Some(pixel) {
                    last.with_alpha(0)
                } else {
                    Color::from_pixel(pixel)
                };
                last
            }));
        })?;
        Ok(Some(self.place(colors, view.region())))
    }

    fn draw(
        &mut self,
        pieces: &[Piece],
        pixels: Bounds,
        background: Color,
        usage: Usage,
    ) -> Result<Option<Patch>, R::Error> {
        let Some(view) = self.view_of(pixels, usage)? else { return Ok(None) };
        let (mut colors, mut last) = (Vec::new(), Color::TRANSPARENT);
        self.rasterizer.draw(self.picture, &view, pieces, background, &mut |row| {
            colors.extend(row.iter().map(|&pixel| {
                last = straight(pixel, last);
                last
            }));
        })?;
        Ok(Some(self.place(colors, view.region())))
    }

    /// The pieces that draw some primitives, less those that are `skipped`.
    fn select(
        &self,
        primitives: Range<usize>,
        skipped: &[Range<usize>],
        purpose: Purpose,
    ) -> Vec<Piece> {
        let first = self.starts.partition_point(|&it| it <= primitives.start) - 1;
        let numbers = (first..self.pieces.len()).take_while(|&it| self.starts[it] < primitives.end);
        let select = |number: usize| {
            let (start, end) = (self.starts[number], self.starts[number + 1]);
            let own = |it: &Range<usize>| {
                it.start.saturating_sub(start)..if it.end >= end {
                    usize::MAX
                } else {
                    it.end - start
                }
            };
            let later = skipped[skipped.partition_point(|it| it.end <= start)..].iter();
            let skipped = later.take_while(|it| it.start < end).map(own).collect();
            let selection = Selection {
                primitives: own(&primitives),
                skipped,
                purpose,
                hairline: self.hairline,
            };
            self.pieces[number].select(selection, number)
        };
        numbers.flat_map(select).collect()
    }

    fn extent_of(&mut self, pieces: &[Piece]) -> Result<Bounds, R::Error> {
        self.rasterizer.extent(self.picture, &self.view, pieces)
    }

    fn extent_of_all(
        &mut self,
        ranges: &[Range<usize>],
        purpose: Purpose,
    ) -> Result<Bounds, R::Error> {
        let (Some(first), Some(last)) = (ranges.first(), ranges.last()) else {
            return Ok(Bounds::EMPTY);
        };
        let gaps = Vec::from_iter(ranges.windows(2).map(|it| it[0].end..it[1].start));
        self.extent_of(&self.select(first.start..last.end, &gaps, purpose))
    }

    /// From the images' pixels.
    fn to_page(&self) -> Transform {
        Transform::scale(1.0 / self.scale, 1.0 / self.scale)
    }

    /// The part of the view that has some `pixels`, if it has any.
    fn view_of(&self, pixels: Bounds, usage: Usage) -> Result<Option<View>, R::Error> {
        let extent = pixels.intersection(&self.view.region());
        if extent.area() > MAX_PIXELS {
            let (width, height) = (extent.width(), extent.height());
            return Err(io::Error::other(format!("a rasterized part would have {width}x{height} pixels, and the limit is {MAX_PIXELS} in all; lower its resolution")).into());
        }
        self.limits
            .check(usage + Usage { len: 0, memory: extent.area() as usize * BYTES_PER_PIXEL })?;
        Ok(self.view.cropped(extent).ok())
    }

    fn place(&self, colors: Vec<Color>, region: Bounds) -> Patch {
        let corner =
            Transform::translate(region.columns().start.into(), region.rows().start.into());
        (
            Bitmap {
                width: region.width(),
                colors: colors.into(),
                is_smooth: true,
                is_enlarged: false,
            },
            corner.then(&self.to_page()),
        )
    }
}

/// The colour of a premultiplied pixel. Dividing by a small alpha would turn rounding errors into noise that does
/// not compress, so the `last` colour is kept if it gives nearly the same pixel.
#[inline]
fn straight(pixel: u32, last: Color) -> Color {
    const TOLERANCE: u8 = 2;
    let same = last.with_alpha((pixel >> 24) as u8);
    let mut channels = same.to_pixel().to_le_bytes().into_iter().zip(pixel.to_le_bytes());
    if channels.all(|(a, b)| a.abs_diff(b) <= TOLERANCE) { same } else { Color::from_pixel(pixel) }
}
