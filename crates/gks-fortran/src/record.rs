//! Data records: arrays of `CHARACTER*80`, and the packing of `GPREC` and `GUREC`.

use crate::arguments::{Chars, Int, Ints, Reals};
use crate::entry::run_protected;
use crate::errors::{Failure, Outcome};

pub(crate) const RECORD_WIDTH: usize = 80;

/// An array of records.
pub(crate) struct RecordArray {
    chars: Chars,
    count: usize,
    width: usize,
}

impl RecordArray {
    /// A program with no data often passes a variable that is too short, or not a string, so a
    /// record's width is taken from `len` and not assumed to be 80.
    pub(crate) fn new(chars: Chars, count: &Int, len: usize) -> Self {
        Self { chars, count: count.get().max(0) as usize, width: len.min(RECORD_WIDTH) }
    }

    pub(crate) fn capacity(&self) -> usize {
        self.count * self.width
    }

    pub(crate) fn read(&self) -> Vec<u8> {
        self.chars.read(self.capacity()).collect()
    }

    /// Returns the number of records that `bytes` take.
    pub(crate) fn write(&self, bytes: &[u8]) -> Result<usize, Failure> {
        let (len, capacity) = (bytes.len(), self.capacity());
        ensure!(
            len <= capacity,
            2001,
            "the data record needs {len} characters, and has {capacity}"
        );
        let used = len.div_ceil(self.width.max(1));
        self.chars.set_bytes(used * self.width, bytes);
        Ok(used)
    }
}

/// The contents of a packed data record. It is written as words separated by blanks: the three
/// counts, the integers, the reals, and each string after its length.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct DataRecord {
    pub(crate) integers: Vec<i32>,
    pub(crate) reals: Vec<f32>,
    pub(crate) strings: Vec<Vec<u8>>,
}

impl DataRecord {
    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        let counts = [self.integers.len(), self.reals.len(), self.strings.len()];
        let words = (counts.iter().map(|it| format!("{it} ")))
            .chain(self.integers.iter().map(|it| format!("{it} ")))
            .chain(self.reals.iter().map(|it| format!("{it:?} ")));
        let strings =
            self.strings.iter().map(|it| [format!("{} ", it.len()).as_bytes(), it].concat());
        words.map(String::into_bytes).chain(strings).flatten().collect()
    }

    pub(crate) fn from_bytes(mut rest: &[u8]) -> Option<Self> {
        fn word<T: std::str::FromStr>(rest: &mut &[u8]) -> Option<T> {
            let end = rest.iter().position(|&byte| byte == b' ')?;
            str::from_utf8(rest.split_off(..=end)?).ok()?.trim_end().parse().ok()
        }
        let rest = &mut rest;
        let [integers, reals, strings]: [usize; 3] = [word(rest)?, word(rest)?, word(rest)?];
        let string = |rest: &mut &[u8]| {
            word(rest).and_then(|len: usize| rest.split_off(..len)).map(Vec::from)
        };
        Some(Self {
            integers: (0..integers).map(|_| word(rest)).collect::<Option<_>>()?,
            reals: (0..reals).map(|_| word(rest)).collect::<Option<_>>()?,
            strings: (0..strings).map(|_| string(rest)).collect::<Option<_>>()?,
        })
    }
}

/// Runs `GPREC` or `GUREC`, which report errors as inquiries do, but work while GKS is closed.
fn with_error_indicator(error: &Int, act: impl FnOnce() -> Outcome) {
    error.set(run_protected(act).map_or_else(|failure| failure.number, |()| 0));
}

#[unsafe(no_mangle)]
extern "C" fn gprec_(
    il: &Int,
    ia: Ints,
    rl: &Int,
    ra: Reals,
    sl: &Int,
    lstr: Ints,
    str: Chars,
    mldr: &Int,
    errind: &Int,
    ldr: &Int,
    datrec: Chars,
    str_len: usize,
    len: usize,
) {
    with_error_indicator(errind, || {
        let count = |it: &Int| it.non_negative("a length", 2003);
        let string = |(position, used): (usize, i32)| {
            ensure!(
                (0..=str_len as i64).contains(&used.into()),
                2003,
                "a string has no {used} characters"
            );
            Ok(str.skip(position * str_len).read(used as usize).collect())
        };
        let packed = DataRecord {
            integers: ia.read(count(il)?).collect(),
            reals: ra.read(count(rl)?).collect(),
            strings: lstr.read(count(sl)?).enumerate().map(string).collect::<Result<_, _>>()?,
        };
        RecordArray::new(datrec, mldr, len).write(&packed.to_bytes()).map(|used| ldr.set(used))
    });
}

#[unsafe(no_mangle)]
extern "C" fn gurec_(
    ldr: &Int,
    datrec: Chars,
    iil: &Int,
    irl: &Int,
    isl: &Int,
    errind: &Int,
    il: &Int,
    ia: Ints,
    rl: &Int,
    ra: Reals,
    sl: &Int,
    lstr: Ints,
    str: Chars,
    len: usize,
    str_len: usize,
) {
    with_error_indicator(errind, || {
        let packed = DataRecord::from_bytes(&RecordArray::new(datrec, ldr, len).read());
        let DataRecord { integers, reals, strings } = packed
            .ok_or_else(|| Failure::new(2003, "GPREC did not make this record".to_owned()))?;
        let counts = [(integers.len(), iil), (reals.len(), irl), (strings.len(), isl)];
        let fits = counts.iter().all(|(count, capacity)| *count <= capacity.get().max(0) as usize);
        ensure!(
            fits && strings.iter().all(|it| it.len() <= str_len),
            2001,
            "an array is too small"
        );
        il.set(integers.len());
        rl.set(reals.len());
        sl.set(strings.len());
        ia.write(integers);
        ra.write(reals);
        lstr.write(strings.iter().map(|it| it.len() as i32));
        for (position, string) in strings.iter().enumerate() {
            str.skip(position * str_len).set_bytes(str_len, string);
        }
        Ok(())
    });
}
