//! Huffman codes of a limited length.

/// The bits of a symbol, with the first lowest, as deflate packs them.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Code {
    pub(super) bits: u32,
    pub(super) len: u32,
}

/// A canonical code for symbols that come so many times. It is complete, so at least two symbols have one.
pub(super) fn codes_of<const N: usize>(counts: &[u32; N], max_len: u32) -> [Code; N] {
    let mut used = Vec::from_iter((0..N).filter(|&it| counts[it] > 0).map(|it| (counts[it], it)));
    let spare = (0..N).filter(|&it| counts[it] == 0).take(2usize.saturating_sub(used.len()));
    used.extend(spare.map(|it| (1, it)));
    used.sort_unstable();
    // Raising the least weights makes the tree shallower, and hardly changes the common symbols' codes.
    let trees = (0..).map(|shift| depths_of(used.iter().map(|it| it.0.max(1 << shift))));
    let depths =
        trees.into_iter().find(|it| it[0] <= max_len).expect("equal weights make a tree that fits");

    let mut codes = [Code::default(); N];
    let mut firsts = [0u32; 17];
    for (&(_, symbol), len) in used.iter().zip(depths) {
        codes[symbol].len = len;
        firsts[len as usize + 1] += 1;
    }
    for len in 2..firsts.len() {
        firsts[len] = (firsts[len - 1] + firsts[len]) << 1;
    }
    for code in codes.iter_mut().filter(|it| it.len > 0) {
        let next = &mut firsts[code.len as usize];
        code.bits = next.reverse_bits() >> (32 - code.len);
        *next += 1;
    }
    codes
}

/// The depth of each leaf in Huffman's tree, for weights that never fall. The first is the deepest.
fn depths_of(weights: impl Iterator<Item = u32>) -> Vec<u32> {
    let mut weights = Vec::from_iter(weights.map(u64::from));
    let leaves = weights.len();
    // The inner nodes are made in the order of their weights too, so the lightest is first in one of two queues.
    let (mut parents, mut leaf, mut inner) = (vec![0; 2 * leaves - 1], 0, leaves);
    for node in leaves..2 * leaves - 1 {
        let mut sum = 0;
        for _ in 0..2 {
            let takes_leaf = leaf < leaves && (inner == node || weights[leaf] <= weights[inner]);
            let next = if takes_leaf { &mut leaf } else { &mut inner };
            (sum, parents[*next]) = (sum + weights[*next], node);
            *next += 1;
        }
        weights.push(sum);
    }
    let mut depths = vec![0; parents.len()];
    for node in (0..parents.len() - 1).rev() {
        depths[node] = depths[parents[node]] + 1;
    }
    depths.truncate(leaves);
    depths
}
