//! Fortran's arguments, which all come by reference.
//!
//! A program may pass one variable twice, so no argument is borrowed exclusively. As in all
//! Fortran, the caller guarantees that an array is as long as the call says. An `Array` comes
//! from such a call, or from the C binding, which makes the same promise.

use std::cell::Cell;

use display_list::{Point, Rect, Transform};

use crate::errors::Failure;

/// An `INTEGER` argument.
#[derive(Default)]
#[repr(transparent)]
pub(crate) struct Int(Cell<i32>);

/// A `REAL` argument.
#[derive(Default)]
#[repr(transparent)]
pub(crate) struct Real(Cell<f32>);

/// An array argument, whose length another argument gives.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct Array<T>(*mut T);

pub(crate) type Ints = Array<i32>;
pub(crate) type Reals = Array<f32>;
/// A `CHARACTER` argument. gfortran passes its length as a hidden argument, after all the others.
pub(crate) type Chars = Array<u8>;

/// An argument whose type depends on which form of a routine the program calls.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct Word(*mut ());

impl Word {
    /// Its value, if it is a hidden length. No variable has so low an address.
    pub(crate) fn length(self) -> Option<usize> {
        Some(self.0.addr()).filter(|&it| it < 1 << 16)
    }

    /// Its value, if it is a C `int`.
    pub(crate) fn value(self) -> Int {
        Int::new(self.0.addr() as i32)
    }

    pub(crate) fn pointer<T>(self) -> *mut T {
        self.0.cast()
    }

    pub(crate) fn array<T>(self) -> Array<T> {
        Array(self.0.cast())
    }

    pub(crate) fn int(&self) -> &Int {
        // SAFETY: the caller has found that the program passes an `INTEGER` here.
        unsafe { &*self.0.cast() }
    }
}

/// A hidden length over this is suspect. A Hollerith constant or a numeric array comes with none,
/// so whatever a register holds is taken for it.
const MAX_TRUSTED_LENGTH: usize = 1024;
/// A hidden length over this is no length at all.
const MAX_LENGTH: usize = 1 << 20;

impl Int {
    pub(crate) fn new(value: i32) -> Self {
        Self(Cell::new(value))
    }

    pub(crate) fn get(&self) -> i32 {
        self.0.get()
    }

    /// Stores a value, or `i32::MAX` if it does not fit.
    pub(crate) fn set(&self, value: impl TryInto<i32>) {
        self.0.set(value.try_into().unwrap_or(i32::MAX));
    }

    /// The value, or the error `number` if it is negative. `what` names it in the message.
    pub(crate) fn non_negative(&self, what: &str, number: i32) -> Result<usize, Failure> {
        ensure!(self.get() >= 0, number, "{what} is {}, which is negative", self.get());
        Ok(self.get() as usize)
    }
}

impl Real {
    pub(crate) fn new(value: f64) -> Self {
        Self(Cell::new(value as f32))
    }

    pub(crate) fn get(&self) -> f64 {
        self.0.get().into()
    }

    pub(crate) fn set(&self, value: f64) {
        self.0.set(value as f32);
    }
}

pub(crate) fn point(x: &Real, y: &Real) -> Point {
    Point::new(x.get(), y.get())
}

pub(crate) fn set_point(x: &Real, y: &Real, point: Point) {
    x.set(point.x);
    y.set(point.y);
}

impl<T: Copy> Array<T> {
    pub(crate) const NULL: Self = Self(std::ptr::null_mut());

    /// Lends a buffer to a routine. It must outlive the call, and be as long as the call says.
    pub(crate) fn of(buffer: &mut [T]) -> Self {
        Self(buffer.as_mut_ptr())
    }

    /// The caller vouches for the elements, as the program does for its own arrays.
    pub(crate) fn at(first: *mut T) -> Self {
        Self(first)
    }

    pub(crate) fn cast<U>(self) -> Array<U> {
        Array(self.0.cast())
    }

    pub(crate) fn is_null(self) -> bool {
        self.0.is_null()
    }

    pub(crate) fn read(self, count: usize) -> impl Iterator<Item = T> + use<T> {
        // SAFETY: the program has promised so many elements.
        (0..count).map(move |index| unsafe { self.0.add(index).read() })
    }

    pub(crate) fn write(self, values: impl IntoIterator<Item = T>) {
        for (index, value) in values.into_iter().enumerate() {
            // SAFETY: each caller gives no more values than the program has promised room for.
            unsafe { self.0.add(index).write(value) }
        }
    }

    pub(crate) fn skip(self, count: usize) -> Self {
        Self(self.0.wrapping_add(count))
    }
}

impl Ints {
    pub(crate) fn within<const N: usize>(all: &[Int; N]) -> Self {
        Self(all.as_ptr().cast_mut().cast())
    }
}

impl Reals {
    pub(crate) fn within<const N: usize>(all: &[Real; N]) -> Self {
        Self(all.as_ptr().cast_mut().cast())
    }

    /// Reads `count` points, with x from this array and y from the other.
    pub(crate) fn points(
        self,
        y: Self,
        count: &Int,
    ) -> Result<impl Iterator<Item = Point>, Failure> {
        let count = count.non_negative("the number of points", 100)?;
        Ok(self.read(count).zip(y.read(count)).map(Point::from))
    }

    pub(crate) fn set_points(self, y: Self, points: &[Point]) {
        self.write(points.iter().map(|point| point.x as f32));
        y.write(points.iter().map(|point| point.y as f32));
    }

    /// Reads a matrix `M(2,3)`. Its column-major order is that of a transform's coefficients.
    pub(crate) fn matrix(self) -> Transform {
        let mut values = self.read(6).map(f64::from);
        Transform::new(std::array::from_fn(|_| values.next().unwrap_or_default()))
    }

    pub(crate) fn set_matrix(self, matrix: Transform) {
        self.write(matrix.coefficients().map(|it| it as f32));
    }

    pub(crate) fn set_rect(self, rect: Rect) {
        self.write([rect.min().x, rect.max().x, rect.min().y, rect.max().y].map(|it| it as f32));
    }
}

impl Chars {
    pub(crate) fn text(self, len: usize) -> String {
        // With a suspect length, the text ends where what lies in memory stops looking like text.
        let is_text = |&byte: &u8| match byte {
            _ if len <= MAX_TRUSTED_LENGTH => true,
            _ if len <= MAX_LENGTH => byte >= b' ' || byte.is_ascii_whitespace(),
            _ => is_printable(byte),
        };
        decode(&self.read(len).take_while(is_text).collect::<Vec<u8>>())
    }

    /// The first `count` of the `len` characters.
    pub(crate) fn prefix(self, len: usize, count: &Int) -> Result<String, Failure> {
        let count = count.non_negative("the length of the string", 2001)?;
        // A Hollerith constant has no hidden length, so the count is believed for as long as there is text.
        let is_text = || self.read(count).all(is_printable);
        ensure!(count <= len || is_text(), 2001, "the string has {len} characters, not {count}");
        Ok(self.text(count))
    }

    /// Stores as much of `text` as fits, pads it with blanks, and returns the number of bytes
    /// stored before the padding.
    pub(crate) fn set_text(self, len: usize, text: &str) -> usize {
        let end = (0..=len.min(text.len())).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0);
        self.set_bytes(if len > MAX_LENGTH { end } else { len }, &text.as_bytes()[..end]);
        end
    }

    pub(crate) fn set_bytes(self, len: usize, bytes: &[u8]) {
        self.write(bytes.iter().copied().chain(std::iter::repeat(b' ')).take(len));
    }
}

fn is_printable(byte: u8) -> bool {
    (b' '..=b'~').contains(&byte)
}

/// Decodes bytes as UTF-8, or as Latin-1 if they are not valid UTF-8.
pub(crate) fn decode(bytes: &[u8]) -> String {
    str::from_utf8(bytes).map_or_else(|_| latin_1(bytes), str::to_owned)
}

pub(crate) fn latin_1(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

/// A rectangular part of a two-dimensional array.
pub(crate) struct Subarray {
    start: Ints,
    stride: usize,
    pub(crate) columns: usize,
    pub(crate) rows: usize,
}

impl Subarray {
    /// `whole` is the size of the array and `size` that of the part, in columns and rows. The part
    /// starts at the element `first`, counted from 1.
    pub(crate) fn new(
        array: Ints,
        whole: [i32; 2],
        first: [i32; 2],
        size: [i32; 2],
    ) -> Result<Self, Failure> {
        for ((whole, first), size) in whole.into_iter().zip(first).zip(size) {
            let fits = first >= 1 && size >= 1 && size - 1 <= whole.saturating_sub(first);
            ensure!(fits, 91, "{size} cells from number {first} are not a part of {whole}");
        }
        let [[stride, _], [column, row], [columns, rows]] =
            [whole, first, size].map(|it| it.map(|it| it as usize));
        Ok(Self { start: array.skip((row - 1) * stride + column - 1), stride, columns, rows })
    }

    pub(crate) fn read(&self) -> impl Iterator<Item = i32> {
        (0..self.rows).flat_map(|row| self.start.skip(row * self.stride).read(self.columns))
    }

    pub(crate) fn write(&self, mut values: impl Iterator<Item = i32>) {
        for row in 0..self.rows {
            self.start.skip(row * self.stride).write(values.by_ref().take(self.columns));
        }
    }
}
