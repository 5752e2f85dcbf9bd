//! Hatches. A pixel's coverage is worked out from its position alone, never by stepping.
//!
//! Anti-aliased, a pixel's *phase* is how far its centre is from the nearest line, as a fraction of
//! the spacing. It is kept in 64-bit fixed point, where wrapping round is the period, so it is an exact
//! linear function of the pixel. Each line that reaches the pixel then adds its exact
//! [profile](StripProfile), which makes the weight the same at every angle and spacing.
//!
//! A *block* is 16 pixels that begin at a multiple of 16. Its coverage depends only on its first phase,
//! so that is rounded, by at most 1/128 pixel, and blocks are kept in a table as they are first needed.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, mask32x16, u32x16};

use crate::geometry::{Bounds, Pixel, Point, Transform};
use crate::model::{Hatch, Style, Viewport};
use crate::pixel::{Blocks, SimdLevel, StripProfile, WIDE, at_level, outlined, wide_numbers};

/// Settles a centre that is exactly on a border as fills do, whatever the rounding.
const NUDGE: f64 = 1e-9;
/// Anti-aliased lines closer than this, in pixels, are drawn as the tone that they blur into.
const MIN_SPACING: f64 = 1.0 / 8.0;
/// No picture shows two lines that are further apart than this.
const MAX_SPACING: f64 = 1e12;

/// The blocks in a table for each pixel of spacing, and the most in one.
const BLOCKS_PER_PIXEL: f64 = 64.0;
const MAX_BLOCKS: u64 = 1 << 12;

/// A hatch, placed on the pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Hatching {
    pub(crate) lines: Stripes,
    /// The lines at right angles, if it is a cross-hatch.
    pub(crate) crossing: Option<Stripes>,
    pub(crate) is_antialiased: bool,
}

/// One family of a hatch's lines, in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stripes {
    normal: Point,
    /// Along the normal, where one of the lines begins.
    offset: f64,
    spacing: f64,
    width: f64,
}

impl Stripes {
    /// The lines of `hatch`, turned further by `turn` degrees.
    pub(crate) fn new(hatch: &Hatch, turn: f64, viewport: &Viewport, style: &Style<'_>) -> Self {
        let normal = Transform::rotate(hatch.angle() + turn).apply(Point::new(0.0, 1.0));
        // An aliased hairline has one pixel for each step along its major axis.
        let hairline =
            if style.is_antialiased() { 1.0 } else { normal.x.abs().max(normal.y.abs()) };
        let width = if hatch.width() > 0.0 { hatch.width() * viewport.zoom } else { hairline };
        // The sample nearest to the centre of the list's first pixel, so that scaling does not move the lines.
        let per_pixel = if style.supersampled { 16.0 } else { 1.0 };
        let middle = ((viewport.zoom * per_pixel / 2.0).ceil() - 0.5) / per_pixel;
        let offset = (viewport.origin + Point::new(middle, middle)).dot(normal) - width / 2.0;
        Self { normal, offset, spacing: hatch.spacing() * viewport.zoom, width }
    }

    /// A bit for each of the 16 by 16 samples in pixel (x, y) that is on a line. Each row of them is a lane.
    #[inline(always)]
    pub(crate) fn samples<S: Simd>(&self, simd: S, x: i32, y: i32) -> u32x16<S> {
        const TURN: f64 = (1u64 << 32) as f64;
        let Self { normal, offset, spacing, width } = *self;
        // A phase is a 32-bit fraction of the spacing, which wraps round as the lines repeat.
        let phase_of = {
            #[inline(always)]
            |distance: f64| ((distance / spacing - (distance / spacing).floor()) * TURN) as u32
        };
        let (per_column, last) = (phase_of(normal.x / 16.0), (width / spacing * TURN - 1.0) as u32);
        let first = Point::from((x, y)) + Point::new(1.0 / 32.0, 1.0 / 32.0);
        // The nudge outweighs the rounding of 30 steps, so a sample on a line's side stays on it.
        let mut phases = wide_numbers(simd).cast_unsigned() * phase_of(normal.y / 16.0)
            + phase_of(first.dot(normal) - offset).wrapping_add(64);
        let mut bits = u32x16::splat(simd, 0);
        for column in 0..16 {
            bits = phases.simd_le(last).select(bits | 1 << column, bits);
            phases += per_column;
        }
        bits
    }

    /// A bit for each of the [`WIDE`] pixels from (x, y) whose centre is on a line.
    #[inline(always)]
    fn centers<S: Simd>(&self, simd: S, x: i32, y: i32) -> u16 {
        let Self { normal, offset, spacing, width } = *self;
        let mut bits = if width >= spacing { u16::MAX } else { 0 };
        for start in [0, WIDE / 2] {
            let columns = fearless_simd::f64x8::from_fn(simd, |lane| (start + lane) as f64)
                + (f64::from(x) + 0.5);
            let across = columns * normal.x + (f64::from(y) + 0.5) * normal.y - offset + NUDGE;
            bits |= ((across - (across / spacing).floor() * spacing).simd_lt(width).to_bitmask()
                as u16)
                << start;
        }
        bits
    }
}

/// A family of lines, prepared for finding its coverage.
#[derive(Debug)]
struct AaStripes {
    source: Stripes,
    /// The phase of pixel (0, 0), and its change with each row and with each lane of a vector.
    phase: u64,
    per_row: u64,
    per_lane: [u64; WIDE],
    spacing: f32,
    profile: StripProfile,
    /// How many lines on each side of the nearest can reach a pixel.
    neighbors: u32,
    /// The coverage, if it is the same everywhere.
    tone: Option<f32>,
    /// The low bits of a phase that do not choose a block, and the blocks that are known. There is no
    /// table for lines that are far apart.
    shift: u32,
    blocks: Vec<Option<[u8; WIDE]>>,
}

impl AaStripes {
    /// `blocks` is memory to use again.
    fn new(source: Stripes, mut blocks: Vec<Option<[u8; WIDE]>>) -> Self {
        let Stripes { normal, offset, spacing, width } = source;
        let is_solid = width.partial_cmp(&spacing) != Some(std::cmp::Ordering::Less);
        let tone = (is_solid || spacing < MIN_SPACING).then_some(if is_solid {
            1.0
        } else {
            (width / spacing) as f32
        });
        let (middle, spacing) = (offset + width / 2.0, spacing.clamp(MIN_SPACING, MAX_SPACING));
        let phase_of = |distance: f64| {
            let turns = distance / spacing;
            ((turns - turns.round()) * 2f64.powi(64)) as i64 as u64
        };
        let profile = StripProfile::new(
            [normal.x as f32, normal.y as f32],
            (width.min(spacing) / 2.0) as f32,
        );
        let (per_column, count) =
            (phase_of(normal.x), ((spacing * BLOCKS_PER_PIXEL) as u64 + 1).next_power_of_two());
        blocks.clear();
        blocks.resize(if count <= MAX_BLOCKS { count as usize } else { 0 }, None);
        Self {
            phase: phase_of((normal.x + normal.y) / 2.0 - middle),
            per_row: phase_of(normal.y),
            per_lane: std::array::from_fn(|lane| per_column.wrapping_mul(lane as u64)),
            spacing: spacing as f32,
            profile,
            neighbors: (profile.reach() / spacing as f32 + 0.5) as u32,
            tone,
            source,
            shift: 64 - count.ilog2(),
            blocks,
        }
    }

    /// Puts the coverage of the blocks from (x, y) in `out`, from 0 to 255.
    #[inline(always)]
    fn row<S: Simd>(&mut self, simd: S, x: i32, y: i32, out: &mut [[u8; WIDE]]) {
        debug_assert!(x % WIDE as i32 == 0);
        let (per_column, in_row) =
            (self.per_lane[1], self.phase.wrapping_add(self.per_row.wrapping_mul(y as u64)));
        let mut phase = in_row.wrapping_add(per_column.wrapping_mul(x as u64));
        for out in out {
            let index = (phase >> self.shift) as usize;
            *out = match self.blocks.get(index) {
                Some(&Some(block)) => block,
                Some(None) => {
                    let middle = (2 * index as u64 + 1) << (self.shift - 1);
                    let block = outlined!(simd, self.block(simd, middle));
                    *self.blocks[index].insert(block)
                }
                None => outlined!(simd, self.block(simd, phase)),
            };
            phase = phase.wrapping_add(per_column.wrapping_mul(WIDE as u64));
        }
    }

    /// The coverage of the block whose first pixel has the phase `first`.
    #[inline(always)]
    fn block<S: Simd>(&self, simd: S, first: u64) -> [u8; WIDE] {
        if let Some(tone) = self.tone {
            return [(tone * 255.0 + 0.5) as u8; WIDE];
        }
        let phases = i32x16::from_fn(
            simd,
            #[inline(always)]
            |lane| (first.wrapping_add(self.per_lane[lane]) >> 32) as i32,
        );
        let distance = phases.to_float::<f32x16<S>>() * (self.spacing / 2f32.powi(32));
        let mut coverage = self.profile.coverage(distance);
        for line in 1..self.neighbors + 1 {
            let shift = line as f32 * self.spacing;
            coverage +=
                self.profile.coverage(distance - shift) + self.profile.coverage(distance + shift);
        }
        let levels: i32x16<S> = (coverage.min(1.0) * 255.0 + 0.5).to_int();
        levels.to_array().map(|level| level as u8)
    }
}

/// The families of lines that were last drawn anti-aliased, the latest first.
#[derive(Debug, Default)]
struct StripeCache(Vec<AaStripes>);

impl StripeCache {
    /// A map's legend seldom has more.
    const CAPACITY: usize = 16;

    /// The prepared forms of one family, or of two in reverse order.
    fn get(&mut self, first: Stripes, second: Option<Stripes>) -> &mut [AaStripes] {
        for stripes in std::iter::once(first).chain(second) {
            let found = self.0.iter().position(|it| it.source == stripes);
            let index = found.unwrap_or_else(|| {
                let oldest = (self.0.len() == Self::CAPACITY).then(|| self.0.pop()).flatten();
                self.0
                    .push(AaStripes::new(stripes, oldest.map(|it| it.blocks).unwrap_or_default()));
                self.0.len() - 1
            });
            self.0[..=index].rotate_right(1);
        }
        let count = if second.is_some_and(|it| it != first) { 2 } else { 1 };
        &mut self.0[..count]
    }
}

/// Finds the coverage of one hatch after another, and keeps its memory between them.
#[derive(Debug, Default)]
pub(crate) struct HatchSampler {
    cache: StripeCache,
    /// The coverage of an anti-aliased hatch, and of its crossing lines. Its rows are `stride` blocks apart,
    /// and its first pixel is `origin`.
    coverage: [Vec<[u8; WIDE]>; 2],
    stride: usize,
    origin: (i32, i32),
}

impl HatchSampler {
    pub(crate) fn prepare(&mut self, level: SimdLevel, hatch: &Hatching, area: Bounds) {
        if hatch.is_antialiased {
            at_level!(level, simd => self.tabulate(simd, hatch, area));
        }
    }

    /// Copying a block costs little beside blending it, so all of `area` is prepared.
    #[inline(always)]
    fn tabulate<S: Simd>(&mut self, simd: S, hatch: &Hatching, area: Bounds) {
        let left = area.left - area.left.rem_euclid(WIDE as i32);
        self.origin = (left, area.top);
        self.stride = ((area.right - left) as usize).div_ceil(WIDE);
        let len = self.stride * area.height() as usize;
        let families = self.cache.get(hatch.lines, hatch.crossing);
        for (stripes, coverage) in families.iter_mut().zip(&mut self.coverage) {
            coverage.resize(coverage.len().max(len + 1), [0; WIDE]);
            for (y, row) in area.rows().zip(coverage.chunks_exact_mut(self.stride)) {
                stripes.row(simd, left, y, row);
            }
        }
        if families.len() == 2 {
            let [coverage, crossing] =
                self.coverage.each_mut().map(|it| it[..len].as_flattened_mut());
            for (first, &second) in coverage.iter_mut().zip(&*crossing) {
                *first += ((u16::from(255 - *first) * u16::from(second) + 127) / 255) as u8;
            }
        }
    }

    /// Multiplies the coverage of `blocks` by that of the hatch.
    #[inline(always)]
    pub(super) fn apply<S: Simd>(&self, simd: S, hatch: &Hatching, blocks: &mut Blocks) {
        if !hatch.is_antialiased {
            return apply_aliased(simd, hatch, blocks);
        }
        for index in 0..blocks.len() {
            let Pixel { x, y } = blocks.origin(index);
            blocks.scale_coverage(index, self.coverage(simd, x, y));
        }
    }

    /// The coverage of the anti-aliased hatch that was prepared, in the 16 pixels from (x, y).
    #[inline(always)]
    pub(crate) fn coverage<S: Simd>(&self, simd: S, x: i32, y: i32) -> u32x16<S> {
        let (table, (left, top)) = (self.coverage[0].as_flattened(), self.origin);
        let bytes = &table[(y - top) as usize * self.stride * WIDE + (x - left) as usize..][..WIDE];
        u32x16::from_fn(
            simd,
            #[inline(always)]
            |lane| bytes[lane].into(),
        )
    }
}

#[inline(always)]
fn apply_aliased<S: Simd>(simd: S, hatch: &Hatching, blocks: &mut Blocks) {
    for index in 0..blocks.len() {
        let (Pixel { x, y }, mut bits) = (blocks.origin(index), 0);
        for stripes in std::iter::once(&hatch.lines).chain(&hatch.crossing) {
            bits |= stripes.centers(simd, x, y);
        }
        let is_on_line = mask32x16::from_bitmask(simd, bits.into());
        blocks.scale_coverage(
            index,
            is_on_line.select(u32x16::splat(simd, 255), u32x16::splat(simd, 0)),
        );
    }
}
