//! Picking, by drawing the few pixels round a point and seeing what paints them.

use std::ops::Range;
use std::sync::Arc;

use display_list::{
    Picture, Piece, Primitive, PrimitiveSink, Quality, RasterSink, View, viewport_of,
};
use raster_core::{
    Band, Bounds, Budget, COORDINATE_LIMIT, Color, Point, Rasterizer, Rect, Scope, ScopeContext,
    ShapeBuilder, Style,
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
    /// `at` is in the picture's coordinates, and the pixels are those of `view` at the normal quality.
    pub fn pick(
        &self,
        picture: &Picture,
        view: &View,
        at: impl Into<Point>,
        aperture: u32,
    ) -> Option<Pick> {
        let view = &view.with_quality(Quality::Normal);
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
            Piece::all_in(picture).filter(|piece| piece.pick_segment().is_some()).collect();
        let (mut shapes, mut band, mut rasterizer) =
            (ShapeBuilder::default(), Band::new(area), Rasterizer::new());
        let cancel = self.budget.cancel_token();
        rasterizer.set_simd(self.simd);
        rasterizer.set_cancel_token(cancel);
        // A picture over the memory budget was never drawn, so nothing in it need be picked.
        let mut budget = Budget::default();
        memory::reset_budget(&mut budget, picture);
        budget.set_cancel_token(cancel.clone());
        pieces
            .chunk_by(|a, b| a.pick_segment() == b.pick_segment())
            .rev()
            .find_map(|segment| {
                shapes.list.reset(area, viewport_of(view), self.simd);
                shapes.list.set_budget(&budget);
                let (id, _) =
                    set_up(segment, view, &mut shapes).into_iter().rev().find(|(_, bin)| {
                        band.clear(area, Color::TRANSPARENT);
                        let bin = (shapes.list.arena(), &shapes.list.shapes()[bin.clone()]);
                        rasterizer.draw(&mut band, area, &bin);
                        band.rows().flatten().any(|&pixel| pixel != 0)
                    })?;
                Some(Pick { segment: segment[0].pick_segment()?, id })
            })
            .filter(|_| !cancel.is_cancelled())
    }
}

/// Sets up a segment, and groups its shapes by pick id. The parts of a primitive stay together.
fn set_up(segment: &[Piece], view: &View, shapes: &mut ShapeBuilder) -> Vec<(u32, Range<usize>)> {
    let mut sink = PickSink { raster: RasterSink::new(shapes), marks: Vec::new() };
    segment.iter().for_each(|piece| piece.walk(view, &mut sink));
    let PickSink { raster, marks } = sink;
    let ends = marks.iter().skip(1).map(|mark| mark.1).chain([raster.shape_count()]);
    let mut groups: Vec<(u32, Range<usize>)> = Vec::new();
    for (&(id, start), end) in marks.iter().zip(ends).filter(|(mark, end)| mark.1 < *end) {
        match groups.last_mut() {
            Some((last, bin)) if *last == id => bin.end = end,
            _ => groups.push((id, start..end)),
        }
    }
    groups
}

/// Sets primitives up, and notes where each pick id begins.
struct PickSink<'a> {
    raster: RasterSink<'a>,
    /// Each pick id, with the number of shapes before it.
    marks: Vec<(u32, usize)>,
}

impl PrimitiveSink for PickSink<'_> {
    fn enter(&mut self, scope: Option<&Arc<Scope>>, context: &ScopeContext) {
        self.raster.enter(scope, context);
    }

    fn draw(&mut self, style: &Style<'_>, primitive: Primitive<'_>) {
        // However faint a primitive is, it can be picked.
        self.raster.draw(&Style { opacity: style.opacity.ceil(), ..*style }, primitive);
    }

    fn attributes_changed(&mut self) {
        self.raster.attributes_changed();
    }

    fn set_pick_id(&mut self, id: u32) {
        self.marks.push((id, self.raster.shape_count()));
    }

    fn begin_part(&mut self, key: u32) {
        self.raster.begin_part(key);
    }
}
