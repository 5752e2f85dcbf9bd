//! PNG's row filters, which turn pixels into small differences that compress better.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x64, u16x32, u32x16};

/// The bytes that are filtered at a time.
const BLOCK: usize = 64;
/// Larger differences count as no worse. In a drawing it is their number that matters, since each ends a run.
const MAX_COST: u8 = 2;

/// The filters' numbers in a PNG file. `Average` is seldom the best, and is not used.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Filter {
    None = 0,
    Sub = 1,
    Up = 2,
    Paeth = 4,
}

/// A row's bytes, with zeros before and after them.
#[derive(Default)]
pub(crate) struct Row {
    padded: Vec<u8>,
    len: usize,
}

impl Row {
    pub(crate) fn reset(&mut self, len: usize) {
        self.padded.clear();
        self.padded.resize(BLOCK + len.next_multiple_of(BLOCK), 0);
        self.len = len;
    }

    pub(crate) fn bytes_mut(&mut self) -> &mut [u8] {
        &mut self.padded[BLOCK..][..self.len]
    }

    /// Its blocks, each with the bytes that are `step` to the left.
    #[inline(always)]
    fn blocks<S: Simd>(&self, simd: S, step: usize) -> impl Iterator<Item = (u8x64<S>, u8x64<S>)> {
        let (own, left) =
            (self.padded[BLOCK..].as_chunks().0, self.padded[BLOCK - step..].as_chunks().0);
        own.iter().zip(left).map(
            #[inline(always)]
            move |(&own, &left)| (u8x64::simd_from(simd, own), u8x64::simd_from(simd, left)),
        )
    }
}

/// Appends the number of a filter and the filtered `row`, whose pixels have `step` bytes. With no `filter` given, it
/// is the one that leaves the fewest and least differences.
pub(crate) fn apply(
    filter: Option<Filter>,
    [row, above]: [&Row; 2],
    step: usize,
    out: &mut Vec<u8>,
) {
    let start = out.len() + 1;
    out.resize(start + row.len.next_multiple_of(BLOCK), 0);
    let blocks = out[start..].as_chunks_mut().0;
    let filter = dispatch!(Level::new(), simd => {
        let chosen = match filter {
            Some(filter) => filter,
            None => best(simd, [row, above], step),
        };
        write(simd, chosen, [row, above], step, blocks);
        chosen
    });
    out[start - 1] = filter as u8;
    out.truncate(start + row.len);
}

#[inline(always)]
fn best<S: Simd>(simd: S, [row, above]: [&Row; 2], step: usize) -> Filter {
    if row.padded == above.padded {
        return Filter::Up;
    }
    let mut costs = [u32x16::splat(simd, 0); 4];
    for ((own, left), (up, corner)) in row.blocks(simd, step).zip(above.blocks(simd, step)) {
        costs[3] += cost_of(own);
        let differences = [own - up, own - left];
        if (differences[0] | differences[1] | (own - corner)).simd_ne(0).any_true() {
            costs[0] += cost_of(differences[0]);
            costs[1] += cost_of(differences[1]);
            costs[2] += cost_of(own - paeth(left, up, corner));
        }
    }
    let [up, sub, paeth] = [sum_of(costs[0]), sum_of(costs[1]), sum_of(costs[2])];
    // Where marks are scattered on nothing, differences only spread them.
    if 4 * sum_of(costs[3]) < 3 * up.min(sub).min(paeth) {
        Filter::None
    } else if up <= sub.min(paeth) {
        Filter::Up
    } else if sub <= paeth {
        Filter::Sub
    } else {
        Filter::Paeth
    }
}

#[inline(always)]
fn write<S: Simd>(
    simd: S,
    filter: Filter,
    [row, above]: [&Row; 2],
    step: usize,
    out: &mut [[u8; BLOCK]],
) {
    for (((own, left), (up, corner)), out) in
        row.blocks(simd, step).zip(above.blocks(simd, step)).zip(out)
    {
        let filtered = match filter {
            Filter::None => own,
            Filter::Sub => own - left,
            Filter::Up => own - up,
            Filter::Paeth => own - paeth(left, up, corner),
        };
        *out = filtered.to_array();
    }
}

/// The sum of the costs of each four differences.
#[inline(always)]
fn cost_of<S: Simd>(differences: u8x64<S>) -> u32x16<S> {
    let pairs: u16x32<S> = differences.min(0 - differences).min(MAX_COST).bitcast();
    let fours: u32x16<S> = ((pairs & 255) + (pairs >> 8)).bitcast();
    (fours & 0xffff) + (fours >> 16)
}

#[inline(always)]
fn sum_of<S: Simd>(costs: u32x16<S>) -> u32 {
    costs.to_array().iter().sum()
}

/// Whichever neighbour is nearest to left + up - corner, found within eight bits.
#[inline(always)]
fn paeth<S: Simd>(left: u8x64<S>, up: u8x64<S>, corner: u8x64<S>) -> u8x64<S> {
    let (to_left, to_up) = (up.max(corner) - up.min(corner), left.max(corner) - left.min(corner));
    let (nearer, least) = (to_left.simd_le(to_up).select(left, up), to_left.min(to_up));
    // The corner can be nearest only if it lies between the other two.
    let is_between = left.min(up).simd_lt(corner) & corner.simd_lt(left.max(up));
    (is_between & (to_left.max(to_up) - least).simd_lt(least)).select(corner, nearer)
}

#[test]
fn paeth_in_eight_bits_is_that_of_the_specification() {
    let simd = fearless_simd::Fallback::new();
    let mut state = 1u32;
    let mut random = |mask: u8| -> [u8; BLOCK] {
        std::array::from_fn(|_| {
            state = state.wrapping_mul(747_796_405).wrapping_add(1);
            (state >> 24) as u8 & mask
        })
    };
    let nearest = |neighbors @ [left, up, corner]: [u8; 3]| {
        let estimate = i32::from(left) + i32::from(up) - i32::from(corner);
        neighbors.into_iter().min_by_key(|&it| estimate.abs_diff(it.into())).unwrap()
    };
    for mask in [7, 255].repeat(500) {
        let all @ [left, up, corner] = [(); 3].map(|()| random(mask));
        let expected = std::array::from_fn(|it| nearest([left[it], up[it], corner[it]]));
        let [left, up, corner] = all.map(|it| u8x64::simd_from(simd, it));
        assert_eq!(paeth(left, up, corner).to_array(), expected);
    }
}
