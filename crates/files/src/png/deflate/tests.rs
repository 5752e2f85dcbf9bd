//! Another implementation must get the data back.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use zlib_rs::{InflateConfig, ReturnCode, decompress_slice};

use super::Deflater;

fn inflated(mut blocks: Vec<u8>, len: usize) -> Vec<u8> {
    const EMPTY_LAST_BLOCK: [u8; 2] = [3, 0];
    blocks.extend(EMPTY_LAST_BLOCK);
    let mut data = vec![0; len + 1];
    let (data, code) = decompress_slice(&mut data, &blocks, InflateConfig { window_bits: -15 });
    assert_eq!(code, ReturnCode::Ok);
    data.to_vec()
}

/// Noise, runs and repeats, with lengths about those at which the format changes.
fn data() -> impl Strategy<Value = Vec<u8>> {
    let count = prop_oneof![1..12usize, 255..262usize, 514..520usize, 32_760..32_775usize];
    let part =
        (prop_oneof![vec(0..2u8, 1..2), vec(any::<u8>(), 1..9), vec(any::<u8>(), 0..400)], count);
    let repeated = part.prop_map(|(unit, count)| {
        Vec::from_iter(unit.iter().copied().cycle().take(unit.len() + count))
    });
    (vec(repeated, 0..7), 1..3usize).prop_map(|(parts, times)| parts.concat().repeat(times))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn strips_join_into_one_stream(strips in vec(data(), 1..3), searches: bool) {
        let (mut deflater, mut blocks, all) = (Deflater::default(), Vec::new(), strips.concat());
        strips.iter().for_each(|it| deflater.compress(it, searches, &mut blocks));
        prop_assert!(inflated(blocks, all.len()) == all);
    }
}

#[test]
fn counts_that_would_make_a_deep_tree_get_codes_that_fit() {
    let counts: [u32; 30] = std::array::from_fn(|it| 1 << it.min(26));
    let codes = super::huffman::codes_of(&counts, 15);
    assert!(codes.iter().all(|it| (1..=15).contains(&it.len)));
    assert_eq!(codes.iter().map(|it| 1 << (15 - it.len)).sum::<u32>(), 1 << 15);
}
