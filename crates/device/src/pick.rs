//! Picking, by drawing the few pixels round a point and seeing what paints them.

use std::ops::Range;

use display_list::{Picture, Piece, View};
use raster_core::{
    Allowance, Band, Bounds, COORDINATE_LIMIT, Color, Point, Rasterizer, Rect, ShapeList,
};

use crate::{Device, memory};

/// Far more than any pointer needs; it bounds the memory for a pick.
const WIDEST_APERTURE: u32 = 1024;

/// What was picked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Pick {
    segment: u32,
    id: u32,
}

impl Pick {
    /// The primitive with pick id `id` in `segment`.
    pub fn new(segment: u32, id: u32) -> Self {
        Self { segment, id }
    }

    /// The number of the segment.
    pub fn segment(&self) -> u32 {
        self.segment
    }

    /// The pick id of the primitive.
    pub fn id(&self) -> u32 {
        self.id
    }
}

impl Device {
    /// The topmost primitive, among those in visible and detectable segments, that paints the pixel
    /// containing `at` or one within `aperture` rows and columns of it (at most 1,024).
    ///
    /// `at` is in the picture's coordinates, and the pixels are those of `view`.
    pub fn pick(
        &self,
        picture: &Picture,
        view: &View,
        at: impl Into<Point>,
        aperture: u32,
    ) -> Option<Pick> {
        let Point { x, y } = view.transform().apply(at.into());
        let limit = f64::from(COORDINATE_LIMIT);
        let center = Some(Point::new(x.floor() + 0.5, y.floor() + 0.5))
            .filter(|it| it.length() < 2.0 * limit)?;
        let around =
            Rect::new(center, center).grown(f64::from(aperture.min(WIDEST_APERTURE)) + 0.25);
        let area = Bounds::of_centers_in(&around).intersection(&view.region());
        if area.is_empty() {
            return None;
        }

        let pieces: Vec<Piece> =
            Piece::all_in(picture).filter(|piece| piece.picked_as().is_some()).collect();
        let (mut shapes, mut band, mut rasterizer) =
            (ShapeList::default(), Band::new(area), Rasterizer::new());
        let cancel = self.allowance.cancel_token();
        rasterizer.set_simd(self.simd);
        rasterizer.set_cancel_token(cancel);
        // A picture that passes it cannot have been shown.
        let mut allowance = Allowance::default();
        memory::renew(&mut allowance, picture);
        allowance.set_cancel_token(cancel.clone());
        pieces
            .chunk_by(|a, b| a.picked_as() == b.picked_as())
            .rev()
            .find_map(|segment| {
                shapes.reset(area, self.simd);
                shapes.set_allowance(&allowance);
                let (id, _) =
                    set_up(segment, view, &mut shapes).into_iter().rev().find(|(_, bin)| {
                        band.clear(area, Color::TRANSPARENT);
                        rasterizer.draw(
                            &mut band,
                            area,
                            [(shapes.arena(), &shapes.shapes()[bin.clone()])],
                        );
                        band.rows().flatten().any(|&pixel| pixel != 0)
                    })?;
                Some(Pick { segment: segment[0].picked_as()?, id })
            })
            .filter(|_| !cancel.is_cancelled())
    }
}

/// Sets up a segment, and groups its shapes by pick id. The parts of a primitive stay together.
fn set_up(segment: &[Piece], view: &View, shapes: &mut ShapeList) -> Vec<(u32, Range<usize>)> {
    let mut marks = Vec::new();
    for piece in segment {
        piece.set_up_for_picking(view, shapes, &mut |id, start| marks.push((id, start)));
    }
    let ends = marks.iter().skip(1).map(|mark| mark.1).chain([shapes.shapes().len()]);
    let mut groups: Vec<(u32, Range<usize>)> = Vec::new();
    for (&(id, start), end) in marks.iter().zip(ends).filter(|(mark, end)| mark.1 < *end) {
        match groups.last_mut() {
            Some((last, bin)) if *last == id => bin.end = end,
            _ => groups.push((id, start..end)),
        }
    }
    groups
}
