//! Compressing a PDF's operators and other streams that are not images, on several threads.
//!
//! Blocks of a fixed length are deflated apart, and each ends on a byte. So they join into one zlib stream,
//! which is the same on any number of threads.

use std::cell::RefCell;

use files::png::{ZLIB_HEADER, zlib_trailer};
use zlib_rs::adler32::adler32;
use zlib_rs::{Deflate, DeflateConfig, DeflateFlush, compress_bound};

use crate::limits::Usage;

/// It is no power of two, since qpdf warns of a block that ends just as its own buffer fills.
const BLOCK: usize = 250_007;
/// The blocks for each thread that are worth starting it for.
const BLOCKS_PER_THREAD: usize = 4;
/// Higher levels take twice as long on coordinates, and save a few percent.
const LEVEL: i32 = 4;

thread_local! {
    /// Deflate's state is a large, aligned block. Allocating one for each of many short streams fragments the
    /// heap, which then keeps some 45 kB for every stream.
    static DEFLATE: RefCell<Deflate> = RefCell::new(Deflate::new_with_config(DeflateConfig {
        // A negative window size leaves out the zlib header and trailer.
        window_bits: -15,
        level: LEVEL,
        ..Default::default()
    }));
}

#[derive(Debug)]
pub(crate) struct Deflater {
    /// What is not compressed yet. Callers add to it.
    pub(crate) input: Vec<u8>,
    output: Vec<u8>,
    /// The length and the checksum of the input that is compressed.
    taken: usize,
    checksum: u32,
    threads: usize,
}

impl Deflater {
    pub(crate) fn new(threads: usize) -> Self {
        Self { input: Vec::new(), output: ZLIB_HEADER.to_vec(), taken: 0, checksum: 1, threads }
    }

    /// The length of all the input so far.
    pub(crate) fn len(&self) -> usize {
        self.taken + self.input.len()
    }

    pub(crate) fn usage(&self) -> Usage {
        Usage { len: self.len(), memory: self.input.len() + self.output.len() }
    }

    /// Compresses some of the input, if there is enough for all the threads.
    #[inline]
    pub(crate) fn advance(&mut self) {
        if self.input.len() >= BLOCK * BLOCKS_PER_THREAD * self.threads {
            self.compress(self.input.len() / BLOCK * BLOCK);
        }
    }

    pub(crate) fn finish(mut self) -> Vec<u8> {
        self.compress(self.input.len());
        self.output.extend(zlib_trailer(self.checksum));
        self.output
    }

    fn compress(&mut self, len: usize) {
        let input = &self.input[..len];
        let shares = input.chunks(len.div_ceil(BLOCK).div_ceil(self.threads).max(1) * BLOCK);
        on_threads(shares, deflate).iter().for_each(|it| self.output.extend(it));
        (self.taken, self.checksum) = (self.taken + len, adler32(self.checksum, input));
        self.input.drain(..len);
    }
}

/// Does the `work` for each share on a thread of its own. A share that gets none is done on this one.
pub(crate) fn on_threads<S: Copy + Send, R: Send>(
    mut shares: impl Iterator<Item = S>,
    work: impl Fn(S) -> R + Sync,
) -> Vec<R> {
    std::thread::scope(|scope| {
        let (own, work) = (shares.next(), &work);
        let start =
            |share| (share, std::thread::Builder::new().spawn_scoped(scope, move || work(share)));
        let others = Vec::from_iter(shares.map(start));
        let mut results = Vec::from_iter(own.map(work));
        for (share, thread) in others {
            results.push(thread.ok().and_then(|it| it.join().ok()).unwrap_or_else(|| work(share)));
        }
        results
    })
}

fn deflate(blocks: &[u8]) -> Vec<u8> {
    let mut out = Vec::new();
    DEFLATE.with_borrow_mut(|deflate| {
        for block in blocks.chunks(BLOCK) {
            let start = out.len();
            // The bound is for a finished stream; a flush can add a few bytes more.
            out.resize(start + compress_bound(block.len()) + 16, 0);
            deflate.reset();
            let status = deflate.compress(block, &mut out[start..], DeflateFlush::SyncFlush);
            assert!(
                status.is_ok() && deflate.total_in() == block.len() as u64,
                "deflate stopped short"
            );
            out.truncate(start + deflate.total_out() as usize);
        }
    });
    out
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::seeded())]
    #[test]
    fn a_stream_does_not_depend_on_what_its_thread_compressed_before(
        before in proptest::collection::vec(0u8..4, 0..9000),
        input in proptest::collection::vec(0u8..4, 0..3000),
    ) {
        let fresh = std::thread::scope(|scope| scope.spawn(|| deflate(&input)).join().unwrap());
        deflate(&before);
        assert_eq!(deflate(&input), fresh);
    }
}

#[test]
fn the_stream_is_the_same_on_any_threads_and_inflates_to_its_input() {
    let input: Vec<u8> = (0..3_000_000u64).map(|it| (it * it / 1000 % 23) as u8).collect();
    let [one, three] = [1, 3].map(|threads| {
        let mut deflater = Deflater::new(threads);
        for piece in input.chunks(70_001) {
            deflater.input.extend(piece);
            deflater.advance();
        }
        deflater.finish()
    });
    let mut inflated = vec![0; input.len()];
    let (inflated, status) = zlib_rs::decompress_slice(&mut inflated, &one, Default::default());
    assert!(one == three && status == zlib_rs::ReturnCode::Ok && *inflated == *input);
}
