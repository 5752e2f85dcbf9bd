//! Anti-aliased lines, as the union of convex parts: a rectangle for each segment, and a wedge for
//! each join or round cap. No outline is made, so nothing is counted twice where a line overlaps itself.
//!
//! With unit direction t, normal n and half width h, a segment is where |n.p| <= h, between a cut at
//! each end. Where directions s and t meet in a mitre, or turn so little that any join is within
//! [`TOLERANCE`] of one, both segments are cut along the bisector, whose normal is s + t, and need no
//! wedge. Otherwise they are cut square, and the wedge s.p >= 0, t.p <= 0 is closed by a circle, by
//! the two outer sides, or by the bevel.
//!
//! All 16 vertices of a run are prepared at once, one to a lane. Each part is then measured from the
//! pixel of its own vertex, so its [samples](super::samples) do not depend on the band.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, mask32x16, u32x16};

use super::convex::{Boxes, Edges, Limits, Vectors};
use super::samples::{ACROSS, DOWN, Part, SampleWriter, stagger};
use super::stroke_run::{MAX_VERTICES, Record, StrokeHeader};
use crate::geometry::{ONE, SHIFT};
use crate::pixel::{inlined_if_fast, outlined, set_bits};

/// How far a mitre may stand out from the join that it replaces, in pixels.
const TOLERANCE: f32 = 1.0 / 32.0;
/// Parts overlap by this much where they meet, so that rounding drops no sample between them.
const OVERLAP: f32 = 1.0 / 1024.0;
/// A segment is level if it rises less than this, in pixels, and less than this much for each pixel.
const LEVEL: f32 = 1.0 / 32.0;

/// Sets the samples in `rows` of the run that `records` begin with. Any records may follow it.
#[inline(always)]
pub(crate) fn add<S: Simd>(
    simd: S,
    samples: &mut SampleWriter<'_>,
    records: &[Record],
    rows: Range<i32>,
) {
    samples.limit_to(rows);
    let header: StrokeHeader = bytemuck::cast(records[0]);
    let run = inlined_if_fast!(S, simd, Run::new(simd, &header, &records[1..]));
    inlined_if_fast!(S, simd, run.add_segments(simd, samples, header.segments));
    let (joins_and_caps, has_both) =
        (header.joins_and_caps & !bits(run.is_bisected), bits(run.has_both));
    let round = joins_and_caps
        & (has_both & header.round_joins | !has_both & all_if(header.has_round_caps));
    if round != 0 {
        outlined!(simd, run.add_round_wedges(simd, samples, round));
    }
    if joins_and_caps & has_both & !round != 0 {
        outlined!(simd, run.add_straight_wedges(simd, samples, joins_and_caps & has_both & !round));
    }
}

#[inline(always)]
fn bits<S: Simd>(mask: mask32x16<S>) -> u16 {
    mask.to_bitmask() as u16
}

#[inline(always)]
fn all_if(flag: u8) -> u16 {
    u16::from(flag).wrapping_neg()
}

/// The indices of the bits that are set.
#[inline(always)]
fn lanes_in(mask: u16) -> impl Iterator<Item = usize> {
    set_bits(mask.into()).map(|lane| lane % MAX_VERTICES)
}

/// The vertices of a run, one to a lane. Lengths are in pixels.
struct Run<S: Simd> {
    half_width: f32x16<S>,
    /// The pixel that holds the vertex, and from its corner to the vertex and to the next.
    origin: [i32x16<S>; 2],
    start: Vectors<S>,
    end: Vectors<S>,
    /// The unit directions before and after the vertex; zero where there is no segment.
    incoming: Vectors<S>,
    outgoing: Vectors<S>,
    /// One plus their dot product, and their cross product.
    sum: f32x16<S>,
    sine: f32x16<S>,
    has_both: mask32x16<S>,
    /// Whether the join is drawn as a mitre, and whether the segments are cut along its bisector.
    is_pointed: mask32x16<S>,
    is_bisected: mask32x16<S>,
    /// How far a square cap extends the segment.
    extension: f32x16<S>,
}

impl<S: Simd> Run<S> {
    #[inline(always)]
    fn new(simd: S, header: &StrokeHeader, vertices: &[Record]) -> Self {
        let mask = |bits: u16| mask32x16::from_bitmask(simd, bits.into());
        let [x, y, dx, dy] = transposed(simd, vertices);
        let (x, y, zero) = (x.cast_signed(), y.cast_signed(), f32x16::splat(simd, 0.0));
        // The lanes after the run's last vertex hold other records, which need not be numbers.
        let used = mask(header.segments << 1 | header.segments | header.segments >> 1);
        let vector =
            Vectors { x: used.select(dx.bitcast(), zero), y: used.select(dy.bitcast(), zero) };
        let length = (vector.x * vector.x + vector.y * vector.y).sqrt();
        let outgoing = vector.times(1.0 / length.max(1e-20));
        let incoming = Vectors {
            x: outgoing.x.shift_elements_right::<1>(0.0),
            y: outgoing.y.shift_elements_right::<1>(0.0),
        };
        let shorter = length.min(length.shift_elements_right::<1>(0.0));
        let sum = incoming.x * outgoing.x + incoming.y * outgoing.y + 1.0;
        let sine = incoming.x * outgoing.y - incoming.y * outgoing.x;

        let (half_width, has_both) = (f32x16::splat(simd, header.half_width), shorter.simd_gt(0.0));
        let barely_turns =
            (half_width * (2.0 - sum)).simd_le(sum * (2.0 * TOLERANCE)) & sum.simd_gt(1.0);
        let inverse_limit = f32::from(header.inverse_limit) / 65536.0;
        let within_limit = sum.simd_ge(2.0 * inverse_limit * inverse_limit);
        let is_pointed = has_both & (barely_turns | (mask(header.miter_joins) & within_limit));
        // The bisector cuts the inner corner off a segment, so its neighbour must be long enough to
        // cover that corner.
        let is_bisected = is_pointed & (half_width * sine.abs()).simd_le(shorter * sum * 0.5);

        let corner = [x & !(ONE - 1), y & !(ONE - 1)];
        let next = [x.shift_elements_left::<1>(0), y.shift_elements_left::<1>(0)];
        Self {
            half_width,
            origin: [x >> SHIFT, y >> SHIFT],
            start: in_pixels(x - corner[0], y - corner[1]),
            end: in_pixels(next[0] - corner[0], next[1] - corner[1]),
            incoming,
            outgoing,
            sum,
            sine,
            has_both,
            is_pointed,
            is_bisected,
            extension: (mask(all_if(header.has_square_caps)) & !has_both).select(half_width, zero),
        }
    }

    #[inline(always)]
    fn add_segments(&self, simd: S, samples: &mut SampleWriter<'_>, drawn: u16) {
        let Self { half_width, start, end, outgoing, .. } = *self;
        // How far the corners of a segment reach along it, past each of its vertices.
        let past_start = self
            .is_bisected
            .select(half_width * self.sine.abs() / self.sum.max(1e-6), self.extension);
        let past = past_start.max(past_start.shift_elements_left::<1>(0.0));
        let (run, rise) = (outgoing.x.abs(), outgoing.y.abs());
        let reach =
            Vectors { x: half_width * rise + past * run, y: half_width * run + past * rise };
        let min = Vectors { x: start.x.min(end.x), y: start.y.min(end.y) }.plus(reach.negated());
        let max = Vectors { x: start.x.max(end.x), y: start.y.max(end.y) }.plus(reach);
        let boxes = Boxes::new(self.origin, min, max, samples.clip);
        if boxes.visible & drawn == 0 {
            return;
        }

        let across =
            self.incoming.plus(outgoing).or_where(self.has_both & !self.is_bisected, outgoing);
        let square_end = (self.has_both & !self.is_bisected).to_bitmask() >> 1;
        let end_across =
            across.of_next_lane().or_where(mask32x16::from_bitmask(simd, square_end), outgoing);
        let margin = self.extension + OVERLAP;
        let sides = Limits::strip(outgoing.leftward(), start, half_width);
        let start_cut = Limits::half_plane(across.negated(), start, margin);
        let end_cut = Limits::half_plane(end_across, end, margin.shift_elements_left::<1>(0.0));
        let (strips, [left_sides, right_sides]) =
            (sides.in_fixed_point(boxes.first_rows), sides.edges());
        let part = |lane: usize| Part {
            strip: Some(strips.each_ref().map(|it| it[lane])),
            ..boxes.part(lane)
        };

        // Most segments have one cut that faces left and one that faces right.
        let is_level = bits((end.y - start.y).abs().simd_lt(LEVEL) & rise.simd_lt(LEVEL));
        let is_usual = bits(start_cut.faces_left ^ end_cut.faces_left) & !is_level;
        let (drawn, all) = (boxes.visible & drawn, u32x16::splat(simd, !0));
        let [left_cuts, right_cuts] = start_cut.sorted(end_cut);
        for lane in lanes_in(drawn & is_usual) {
            let (left_side, right_side) = (left_sides.of(simd, lane), right_sides.of(simd, lane));
            let (left_cut, right_cut) = (left_cuts.of(simd, lane), right_cuts.of(simd, lane));
            samples.fill(
                simd,
                part(lane),
                #[inline(always)]
                |y| [left_side.at(y).max(left_cut.at(y)), right_side.at(y).min(right_cut.at(y))],
                #[inline(always)]
                |_| all,
            );
        }
        if drawn & !is_usual == 0 {
            return;
        }
        let (cuts, middles) =
            ([start_cut.edges(), end_cut.edges()], ((start.y + end.y) * 0.5).to_array());
        for lane in lanes_in(drawn & !is_usual & !is_level) {
            let (left_side, right_side) = (left_sides.of(simd, lane), right_sides.of(simd, lane));
            samples.fill(
                simd,
                part(lane),
                #[inline(always)]
                |y| cut(&cuts, lane, y, [left_side.at(y), right_side.at(y)]),
                #[inline(always)]
                |_| all,
            );
        }
        for lane in lanes_in(drawn & is_level) {
            samples.fill(
                simd,
                boxes.part(lane),
                #[inline(always)]
                |y| cut(&cuts, lane, y, everywhere(simd)),
                #[inline(always)]
                |y| between_levels(y - middles[lane], half_width),
            );
        }
    }

    /// The normals of a wedge's two straight sides. That of a cap is a half-plane.
    #[inline(always)]
    fn wedge_normals(&self) -> [Vectors<S>; 2] {
        let (is_cap, inward) = (!self.has_both, self.outgoing.plus(self.incoming.negated()));
        [self.incoming.negated().or_where(is_cap, inward), self.outgoing.or_where(is_cap, inward)]
    }

    #[inline(always)]
    fn wedge_side(&self, normal: Vectors<S>) -> [Edges; 2] {
        Limits::half_plane(normal, self.start, f32x16::splat(normal.x.simd, OVERLAP)).edges()
    }

    #[inline(always)]
    fn add_round_wedges(&self, simd: S, samples: &mut SampleWriter<'_>, drawn: u16) {
        let (radius, [first, second]) = (self.half_width, self.wedge_normals());
        let max = Vectors {
            x: wedge_reach(first, second),
            y: wedge_reach(first.transposed(), second.transposed()),
        };
        let (before, after) = (first.negated(), second.negated());
        let min = Vectors {
            x: wedge_reach(before, after),
            y: wedge_reach(before.transposed(), after.transposed()),
        };
        let (min, max) = (self.start.plus(min.times(-radius)), self.start.plus(max.times(radius)));
        let boxes = Boxes::new(self.origin, min, max, samples.clip);
        let (cuts, all) =
            ([self.wedge_side(first), self.wedge_side(second)], u32x16::splat(simd, !0));
        let (xs, ys) = ((self.start.x * ACROSS as f32).to_array(), self.start.y.to_array());
        for lane in lanes_in(boxes.visible & drawn) {
            let x = stagger(simd) + xs[lane];
            samples.fill(
                simd,
                boxes.part(lane),
                #[inline(always)]
                |y| cut(&cuts, lane, y, chords(x, y - ys[lane], radius)),
                #[inline(always)]
                |_| all,
            );
        }
    }

    /// Mitres and bevels.
    #[inline(always)]
    fn add_straight_wedges(&self, simd: S, samples: &mut SampleWriter<'_>, drawn: u16) {
        let Self { half_width, start, incoming, outgoing, is_pointed, .. } = *self;
        let outward =
            self.sine.simd_lt(0.0).select(f32x16::splat(simd, -1.0), f32x16::splat(simd, 1.0));
        let (before, after) =
            (incoming.leftward().times(outward), outgoing.leftward().times(outward));
        let (a, b) = (before.times(half_width), after.times(half_width));
        let tip = a.or_where(is_pointed, a.plus(b).times(1.0 / self.sum.max(1e-6)));
        let min =
            Vectors { x: a.x.min(b.x).min(tip.x).min(0.0), y: a.y.min(b.y).min(tip.y).min(0.0) };
        let max =
            Vectors { x: a.x.max(b.x).max(tip.x).max(0.0), y: a.y.max(b.y).max(tip.y).max(0.0) };
        let boxes = Boxes::new(self.origin, start.plus(min), start.plus(max), samples.clip);

        // The bevel's normal is s - t, whose dot product with either outer corner is h|sine|.
        let (bevel, to_bevel) = (incoming.plus(outgoing.negated()), half_width * self.sine.abs());
        let distance = is_pointed.select(half_width, to_bevel);
        let [first, second] = self.wedge_normals();
        let cuts = [
            self.wedge_side(first),
            self.wedge_side(second),
            Limits::half_plane(bevel.or_where(is_pointed, before), start, distance).edges(),
            Limits::half_plane(bevel.or_where(is_pointed, after), start, distance).edges(),
        ];
        let all = u32x16::splat(simd, !0);
        // A bevel where the line turns straight back has no area.
        let has_area = bits(is_pointed | to_bevel.simd_gt(OVERLAP));
        for lane in lanes_in(boxes.visible & drawn & has_area) {
            samples.fill(
                simd,
                boxes.part(lane),
                #[inline(always)]
                |y| cut(&cuts, lane, y, everywhere(simd)),
                #[inline(always)]
                |_| all,
            );
        }
    }
}

/// The four fields of the first 16 records, each in a vector.
#[inline(always)]
fn transposed<S: Simd>(simd: S, records: &[Record]) -> [u32x16<S>; 4] {
    let mut padded = [[0; 4]; MAX_VERTICES];
    let records = records.first_chunk().unwrap_or_else(|| {
        padded[..records.len()].copy_from_slice(records);
        &padded
    });
    let [a, b, c, d]: [[u32; 16]; 4] = bytemuck::cast(*records);
    let (even_ab, odd_ab) = u32x16::simd_from(simd, a).deinterleave(u32x16::simd_from(simd, b));
    let (even_cd, odd_cd) = u32x16::simd_from(simd, c).deinterleave(u32x16::simd_from(simd, d));
    let ((first, third), (second, fourth)) =
        (even_ab.deinterleave(even_cd), odd_ab.deinterleave(odd_cd));
    [first, second, third, fourth]
}

#[inline(always)]
fn in_pixels<S: Simd>(x: i32x16<S>, y: i32x16<S>) -> Vectors<S> {
    Vectors { x: x.to_float(), y: y.to_float() }.times(f32x16::splat(x.simd, 1.0 / ONE as f32))
}

/// What some half-planes leave of the spans between `left` and `right`.
#[inline(always)]
fn cut<S: Simd, const N: usize>(
    half_planes: &[[Edges; 2]; N],
    lane: usize,
    y: f32x16<S>,
    [mut left, mut right]: [f32x16<S>; 2],
) -> [f32x16<S>; 2] {
    for [lefts, rights] in half_planes {
        (left, right) =
            (left.max(lefts.of(y.simd, lane).at(y)), right.min(rights.of(y.simd, lane).at(y)));
    }
    [left, right]
}

#[inline(always)]
fn everywhere<S: Simd>(simd: S) -> [f32x16<S>; 2] {
    [f32x16::splat(simd, 0.0), f32x16::splat(simd, 1e9)]
}

/// How far right a wedge of the unit disc reaches, given the outward normals of its straight sides.
/// That is 1 if the x axis lies in it, and otherwise at most the reach of either side.
#[inline(always)]
fn wedge_reach<S: Simd>(first: Vectors<S>, second: Vectors<S>) -> f32x16<S> {
    let (one, zero) = (f32x16::splat(first.x.simd, 1.0), f32x16::splat(first.x.simd, 0.0));
    // The side whose normal is `first` runs the way that `second` does not face. A cap has both ways.
    let sine = first.x * second.y - first.y * second.x;
    let is_cap = sine.abs().simd_lt(1e-3);
    let [a, b] = [
        sine.simd_lt(0.0).select(-first.y, first.y),
        sine.simd_lt(0.0).select(second.y, -second.y),
    ];
    let by_sides = is_cap.select(first.y.abs().max(second.y.abs()), a.max(b).max(zero));
    (first.x.simd_le(0.0) & second.x.simd_le(0.0)).select(one, by_sides)
}

/// The x, in samples, at which a circle about `x` meets the sub-rows that are `rise` from its centre.
#[inline(always)]
pub(super) fn chords<S: Simd>(x: f32x16<S>, rise: f32x16<S>, radius: f32x16<S>) -> [f32x16<S>; 2] {
    let half = (radius * radius - rise * rise).max(0.0).sqrt() * ACROSS as f32;
    [x - half, x + half]
}

/// The bits within `half_width` of a level line, in the sub-rows that are `rise` from it.
///
/// Whole sub-rows would round the line's weight to 1/16 pixel all along it. So each pixel's eight
/// samples here stand for eight heights within their sub-row.
#[inline(always)]
fn between_levels<S: Simd>(rise: f32x16<S>, half_width: f32x16<S>) -> u32x16<S> {
    let steps = (ACROSS * DOWN) as f32;
    let [top, bottom] = [-half_width - rise, half_width - rise];
    let below_top: u32x16<S> =
        (top * steps + 4.5).max(0.0).min(8.0).to_int::<i32x16<S>>().cast_unsigned();
    let below_bottom: u32x16<S> =
        (bottom * steps + 4.5).max(0.0).min(8.0).to_int::<i32x16<S>>().cast_unsigned();
    let one = u32x16::splat(rise.simd, 1);
    ((one << below_bottom) - (one << below_top)) * 0x0101_0101
}
