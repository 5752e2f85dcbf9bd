//! Writing sequences as a block with Huffman codes of its own.

use super::huffman::{Code, codes_of};
use super::{MAX_MATCH, Sequence};

const END_OF_BLOCK: usize = 256;
const LONGEST_MATCH: usize = 285;
const LITERALS_AND_LENGTHS: usize = 286;
const DISTANCES: usize = 30;
const MAX_CODE_LEN: u32 = 15;
/// The symbols that describe the other two codes, in the order in which their own lengths are written.
const HEADER_ORDER: [usize; 19] =
    [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const MAX_HEADER_CODE_LEN: u32 = 7;

/// A symbol, and the extra bits after its code.
type Symbol = (usize, Code);

pub(super) struct BitWriter<'a> {
    out: &'a mut Vec<u8>,
    /// The bits that do not yet make a byte, and their number.
    pending: u64,
    count: u32,
}

impl<'a> BitWriter<'a> {
    pub(super) fn new(out: &'a mut Vec<u8>) -> Self {
        Self { out, pending: 0, count: 0 }
    }

    /// At most 56 bits can be added between two flushes.
    #[inline(always)]
    fn add(&mut self, code: Code) {
        self.pending |= u64::from(code.bits) << self.count;
        self.count += code.len;
    }

    #[inline(always)]
    fn flush(&mut self) {
        let len = self.out.len() + self.count as usize / 8;
        self.out.extend_from_slice(&self.pending.to_le_bytes());
        self.out.truncate(len);
        self.pending >>= self.count & !7;
        self.count &= 7;
    }

    fn put(&mut self, bits: usize, len: u32) {
        self.add(Code { bits: bits as u32, len });
        self.flush();
    }

    /// Ends on a byte, by way of an empty block that is stored.
    pub(super) fn finish(mut self) {
        self.put(0, 3);
        self.put(0, (8 - self.count) % 8);
        self.out.extend([0, 0, 0xff, 0xff]);
    }
}

pub(super) fn write(writer: &mut BitWriter<'_>, data: &[u8], sequences: &[Sequence]) {
    let (mut counts, mut distance_counts) = ([0; LITERALS_AND_LENGTHS], [0; DISTANCES]);
    counts[END_OF_BLOCK] = 1;
    for (literals, sequence) in with_literals(data, sequences) {
        literals.iter().for_each(|&it| counts[usize::from(it)] += 1);
        let (longest, others) = matches_in(sequence.len as usize);
        counts[LONGEST_MATCH] += longest as u32;
        let others = others.inspect(|&len| counts[length_symbol(len).0] += 1).count();
        distance_counts[distance_symbol(sequence.distance.max(1)).0] += (longest + others) as u32;
    }
    let (codes, distance_codes) =
        (codes_of(&counts, MAX_CODE_LEN), codes_of(&distance_counts, MAX_CODE_LEN));
    write_header(writer, &codes, &distance_codes);

    for (literals, sequence) in with_literals(data, sequences) {
        let (triples, rest) = literals.as_chunks::<3>();
        for some in triples {
            some.iter().for_each(|&it| writer.add(codes[usize::from(it)]));
            writer.flush();
        }
        rest.iter().for_each(|&it| writer.add(codes[usize::from(it)]));
        writer.flush();
        let distance = coded(&distance_codes, distance_symbol(sequence.distance.max(1)));
        let (longest, others) = matches_in(sequence.len as usize);
        let others = others.map(|len| coded(&codes, length_symbol(len)));
        for length in std::iter::repeat_n(codes[LONGEST_MATCH], longest).chain(others) {
            writer.add(length);
            writer.add(distance);
            writer.flush();
        }
    }
    writer.add(codes[END_OF_BLOCK]);
}

#[inline(always)]
fn with_literals<'a>(
    mut data: &'a [u8],
    sequences: &'a [Sequence],
) -> impl Iterator<Item = (&'a [u8], &'a Sequence)> {
    sequences.iter().map(move |sequence| {
        let (literals, rest) = data.split_at(sequence.literals as usize);
        data = &rest[sequence.len as usize..];
        (literals, sequence)
    })
}

/// How a copy of `len` bytes is cut up: the number of longest matches, and the lengths of the others.
#[inline(always)]
fn matches_in(len: usize) -> (usize, impl Iterator<Item = usize>) {
    const SHORTEST: usize = 3;
    let (longest, others) = match (len / MAX_MATCH, len % MAX_MATCH) {
        (count, rest @ 1..SHORTEST) => (count - 1, [MAX_MATCH + rest - SHORTEST, SHORTEST]),
        (count, rest) => (count, [rest, 0]),
    };
    (longest, others.into_iter().filter(|&it| it > 0))
}

/// For a match that is not of the longest length. Each power of two has four symbols.
#[inline(always)]
fn length_symbol(len: usize) -> Symbol {
    let value = len as u32 - 3;
    let extra = (value | 4).ilog2() - 2;
    (
        END_OF_BLOCK + 1 + (4 * extra + (value >> extra)) as usize,
        Code { bits: value & ((1 << extra) - 1), len: extra },
    )
}

/// Each power of two has two symbols.
#[inline(always)]
fn distance_symbol(distance: u32) -> Symbol {
    let value = distance - 1;
    let extra = (value | 2).ilog2() - 1;
    ((2 * extra + (value >> extra)) as usize, Code { bits: value & ((1 << extra) - 1), len: extra })
}

#[inline(always)]
fn coded(codes: &[Code], (symbol, extra): Symbol) -> Code {
    let code = codes[symbol];
    Code { bits: code.bits | extra.bits << code.len, len: code.len + extra.len }
}

fn write_header(writer: &mut BitWriter<'_>, codes: &[Code], distance_codes: &[Code]) {
    let used = |codes: &[Code]| codes.iter().rposition(|it| it.len > 0).map_or(0, |last| last + 1);
    let (codes, distance_codes) = (&codes[..used(codes)], &distance_codes[..used(distance_codes)]);
    let symbols = header_symbols(&Vec::from_iter(
        codes.iter().chain(distance_codes).map(|it| it.len as usize),
    ));
    let mut counts = [0; HEADER_ORDER.len()];
    symbols.iter().for_each(|it| counts[it.0] += 1);
    let header_codes = codes_of(&counts, MAX_HEADER_CODE_LEN);
    let ordered = HEADER_ORDER.map(|it| header_codes[it]);
    let ordered = &ordered[..used(&ordered).max(4)];

    const NOT_LAST_AND_DYNAMIC: usize = 0b100;
    writer.put(NOT_LAST_AND_DYNAMIC, 3);
    writer.put(codes.len() - (END_OF_BLOCK + 1), 5);
    writer.put(distance_codes.len() - 1, 5);
    writer.put(ordered.len() - 4, 4);
    ordered.iter().for_each(|it| writer.put(it.len as usize, 3));
    for symbol in symbols {
        writer.add(coded(&header_codes, symbol));
        writer.flush();
    }
}

/// The lengths of the codes, with runs shortened: 16 repeats the last, and 17 and 18 are so many zeros.
fn header_symbols(lengths: &[usize]) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    for run in lengths.chunk_by(|a, b| a == b) {
        let (len, mut left) = (run[0], run.len());
        while left > 0 {
            let (symbol, least, extra) = match left {
                11.. if len == 0 => (18, 11, 7),
                3.. if len == 0 => (17, 3, 3),
                3.. if left < run.len() => (16, 3, 2),
                _ => (len, 1, 0),
            };
            let more = (left - least).min((1 << extra) - 1);
            symbols.push((symbol, Code { bits: more as u32, len: extra }));
            left -= least + more;
        }
    }
    symbols
}
