//! Lists and data records, as C has them and as the Fortran routines take them.

use display_list::Point;

use super::{BAD_START, NEGATIVE_LENGTH, checked};
use crate::arguments::{Array, Chars, Int, Reals};
use crate::errors::{Failure, Outcome};
use crate::record::DataRecord;
pub(super) use crate::record::RECORD_WIDTH as WIDTH;

/// The most points of a stroke, or bytes of a string or data record, that C is given.
pub(super) const MAX_INPUT: usize = 1 << 16;

/// `Gint_list` and its like. The program provides the array.
#[repr(C)]
pub(super) struct List<T> {
    pub(super) count: Int,
    pub(super) elements: Array<T>,
}

pub(super) type PointList = List<[f32; 2]>;

/// `Gdata`, and the unions that hold nothing else.
#[repr(C)]
pub(super) struct Data {
    size: usize,
    pub(super) bytes: Chars,
}

/// An array of `CHARACTER*80`, to lend to a routine.
pub(super) struct Records(Vec<u8>);

impl<T: Copy> List<T> {
    /// The program's elements. A negative count is the error `number`.
    pub(super) fn read(
        &self,
        what: &str,
        number: i32,
    ) -> Result<impl Iterator<Item = T> + use<T>, Failure> {
        let count = self.count.get();
        ensure!(count >= 0, number, "the number of {what} is {count}, which is negative");
        Ok(checked(self.elements, count as usize, what)?.read(count as usize))
    }

    /// Stores the length of `all`, and at most `room` of its elements from position `start`.
    pub(super) fn put(&self, room: Int, start: Int, length: &Int, all: Vec<T>) -> Outcome {
        length.set(all.len());
        let room = room.non_negative("the length of the list", NEGATIVE_LENGTH)?;
        let start = start.non_negative("the start", BAD_START)?;
        ensure!(start < all.len().max(1), BAD_START, "the list has no position {start}");
        let part = &all[start..all.len().min(start + room)];
        checked(self.elements, part.len(), "the list's elements")?.write(part.iter().copied());
        self.count.set(part.len());
        Ok(())
    }
}

impl List<i32> {
    pub(super) fn fill(
        &self,
        room: Int,
        start: Int,
        length: &Int,
        all: impl IntoIterator<Item: TryInto<i32>>,
    ) -> Outcome {
        self.put(
            room,
            start,
            length,
            all.into_iter().map(|it| it.try_into().unwrap_or(i32::MAX)).collect(),
        )
    }

    /// Fills it from a short list that a routine gives one [element](elements) at a time.
    pub(super) fn fill_each(
        &self,
        room: Int,
        start: Int,
        error: &Int,
        length: &Int,
        inquire: impl Fn(&Int, &Int, &Int),
    ) -> Outcome {
        let all = elements(error, |n, count, [element]| inquire(n, count, element));
        if error.get() == 0 { self.put(room, start, length, all.concat()) } else { Ok(()) }
    }
}

impl PointList {
    pub(super) fn points(&self) -> Result<impl Iterator<Item = Point>, Failure> {
        Ok(self.read("points", 100)?.map(|[x, y]| (x, y).into()))
    }

    pub(super) fn coordinates(&self) -> Result<(Vec<f32>, Vec<f32>), Failure> {
        Ok(self.read("points", 100)?.map(|[x, y]| (x, y)).unzip())
    }

    /// Fills it with a [stroke](stroke_from), which is never longer than the device's buffer.
    pub(super) fn fill(&self, read: impl FnOnce(&Int, &Int, Reals, Reals)) -> Outcome {
        let elements = checked(self.elements, 1, "points")?;
        let points = stroke_from(read);
        self.count.set(points.len());
        elements.write(points);
        Ok(())
    }
}

/// The whole list from a routine that takes an element's number, and gives the length and that element.
pub(super) fn elements<const N: usize>(
    error: &Int,
    inquire: impl Fn(&Int, &Int, &[Int; N]),
) -> Vec<[i32; N]> {
    let (count, element) = (Int::default(), std::array::from_fn(|_| Int::default()));
    inquire(&Int::new(0), &count, &element);
    let read = |number| {
        inquire(&Int::new(number), &count, &element);
        element.each_ref().map(Int::get)
    };
    (1..=if error.get() == 0 { count.get() } else { 0 }).map(read).collect()
}

/// The points from a routine that takes the room for them, and gives their number, x and y.
pub(super) fn stroke_from(read: impl FnOnce(&Int, &Int, Reals, Reals)) -> Vec<[f32; 2]> {
    let (mut x, mut y, count) = (vec![0.0; MAX_INPUT], vec![0.0; MAX_INPUT], Int::default());
    read(&Int::new(MAX_INPUT as i32), &count, Array::of(&mut x), Array::of(&mut y));
    x.into_iter().zip(y).take(count.get() as usize).map(Into::into).collect()
}

/// Runs an inquiry that takes the room in a data record, the number of records used, and the record.
pub(super) fn with_record(inquire: impl FnOnce(&Int, &Int, Chars)) -> DataRecord {
    let mut records = Records::holding(vec![b' '; MAX_INPUT]);
    inquire(&records.count(), &Int::default(), records.chars());
    records.unpack()
}

impl Data {
    pub(super) const EMPTY: Self = Self { size: 0, bytes: Array::NULL };

    /// Its bytes, up to a terminating zero.
    pub(super) fn bytes(&self) -> Result<Vec<u8>, Failure> {
        let bytes = checked(self.bytes, self.size, "the data")?.read(self.size.min(MAX_INPUT));
        Ok(bytes.take_while(|&byte| byte != 0).collect())
    }
}

impl Records {
    pub(super) fn holding(mut bytes: Vec<u8>) -> Self {
        /// One of NCAR's escapes reads this many, whatever it is told.
        const MIN_RECORDS: usize = 4;
        bytes.resize(bytes.len().div_ceil(WIDTH).max(MIN_RECORDS) * WIDTH, b' ');
        Self(bytes)
    }

    pub(super) fn count(&self) -> Int {
        Int::new((self.0.len() / WIDTH) as i32)
    }

    pub(super) fn chars(&mut self) -> Chars {
        Array::of(&mut self.0)
    }

    pub(super) fn unpack(self) -> DataRecord {
        DataRecord::from_bytes(&mut self.0.into_iter()).unwrap_or_default()
    }
}
