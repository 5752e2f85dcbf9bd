//! Choosing a few colours to stand for many.

use std::cmp::Reverse;

use color_quant::NeuQuant;
use raster_core::Color;
use rustc_hash::{FxHashMap, FxHashSet};

/// The quantizer needs at least this many entries to work with.
const FEWEST_LEARNED: usize = 16;
/// It learns from about so many samples. With far fewer, it stays near the greys that it begins with.
const LEARNED_SAMPLES: usize = 1 << 16;

/// At most `room` pixels that stand for `samples`.
///
/// A plot is mostly a few flat colours, which must not drift; so the commonest are kept exactly,
/// and the quantizer sees only the rest.
pub(crate) fn summarize(mut samples: Vec<u32>, room: usize) -> Vec<u32> {
    let mut counts = FxHashMap::<u32, usize>::default();
    samples.iter().for_each(|&pixel| *counts.entry(pixel).or_default() += 1);
    let mut ranked = Vec::from_iter(counts);
    ranked.sort_unstable_by_key(|&(pixel, count)| (Reverse(count), pixel));
    if ranked.len() <= room || room < 2 * FEWEST_LEARNED {
        return ranked.iter().take(room).map(|it| it.0).collect();
    }
    let common = ranked.iter().take(room / 2).take_while(|it| it.1 * 1000 >= samples.len());
    let mut kept = Vec::from_iter(common.map(|it| it.0));

    let exact = FxHashSet::from_iter(kept.iter().copied());
    samples.retain(|pixel| !exact.contains(pixel));
    let count = LEARNED_SAMPLES.min(16 * samples.len());
    let spread = (0..count).map(|index| samples[index * samples.len() / count]);
    let bytes = Vec::from_iter(spread.flat_map(|pixel| Color::from_pixel(pixel).to_rgba()));
    let opaque = samples.iter().all(|pixel| pixel >> 24 == 255);
    let learned = NeuQuant::new(1, room - kept.len(), &bytes).color_map_rgba();
    let pixel =
        |&[r, g, b, a]: &[u8; 4]| Color::rgba(r, g, b, if opaque { 255 } else { a }).to_pixel();
    kept.extend(learned.as_chunks().0.iter().map(pixel));
    kept
}

/// A palette of at most `room` colours, which is under 256, and the index of each pixel. A transparent pixel gets the
/// index after the last colour.
#[cfg(any(feature = "animation", feature = "terminal"))]
pub(crate) fn quantize(pixels: &[u32], room: usize) -> (Vec<Color>, Vec<u8>) {
    /// A run counts once for so many pixels, so that edges and thin lines get their share of the palette.
    const RUN_WEIGHT: usize = 64;
    let runs = || pixels.chunk_by(|a, b| a == b);
    let weighted = |run: &[u32]| std::iter::repeat_n(run[0], run.len().div_ceil(RUN_WEIGHT));
    let palette = summarize(runs().filter(|run| run[0] != 0).flat_map(weighted).collect(), room);

    let entries = Vec::from_iter(palette.iter().copied().zip(0..=u8::MAX));
    let mut known = FxHashMap::from_iter([(0, palette.len() as u8)]);
    let mut indices = Vec::with_capacity(pixels.len());
    for run in runs() {
        let index = known.entry(run[0]).or_insert_with(|| crate::packer::nearest(&entries, run[0]));
        indices.resize(indices.len() + run.len(), *index);
    }
    (palette.into_iter().map(Color::from_pixel).collect(), indices)
}
