//! The types of `xgks.h` that several functions use. A structure whose fields all have one type is written as an array.

use std::cell::Cell;

use crate::arguments::{Array, Chars, Int, Real};
use crate::c::lists::elements;
use crate::c::{Parameter, Text};
use crate::devices::{NOCHOICE_OR_NOPICK, NONE, OK};

/// The names of the workstation types 1 to 3. Any other name is that of a display, whose type is 4.
pub(super) const TYPE_NAMES: [&str; 3] = ["MI", "MO", "WISS"];
const DISPLAY_TYPE: i32 = 4;

/// A workstation type, which XGKS gives by name.
pub(super) struct Type(pub(super) Int);

/// A `Gpoint` that is passed by value.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Position(f32, f32);

/// A count, and an array that an inquiry allocates: `Gintlist` and its like.
#[repr(C)]
pub(super) struct Allocated<T> {
    pub(super) count: Int,
    elements: Cell<Array<T>>,
}

/// `Glnbundl` and `Gmkbundl`.
#[repr(C)]
pub(super) struct ScaledBundle {
    pub(super) kind: Int,
    pub(super) scale: Real,
    pub(super) color: Int,
}

/// `Gtxbundl`.
#[repr(C)]
pub(super) struct TextBundle {
    pub(super) font: [Int; 2],
    pub(super) expansion: Real,
    pub(super) spacing: Real,
    pub(super) color: Int,
}

/// `Gptbundl`.
#[repr(C)]
pub(super) struct Pattern {
    pub(super) size: [Int; 2],
    pub(super) indices: Cell<Array<i32>>,
}

/// `Gsegattr`.
#[repr(C)]
pub(super) struct SegmentAttributes {
    pub(super) name: Int,
    pub(super) matrix: crate::c::types::Matrix,
    pub(super) invisible: Int,
    pub(super) highlighted: Int,
    pub(super) priority: Real,
    pub(super) detectable: Int,
}

/// `Gloc`.
#[repr(C)]
pub(super) struct Location {
    pub(super) transformation: Int,
    pub(super) position: [Real; 2],
}

/// `Gstroke`.
#[repr(C)]
pub(super) struct Stroke {
    pub(super) transformation: Int,
    pub(super) count: Int,
    pub(super) points: Cell<Array<[f32; 2]>>,
}

impl Parameter for Type {
    type Raw = Chars;

    fn from_raw(raw: Chars) -> Option<Self> {
        let name = Text::from_raw(raw).map(Text::bytes).unwrap_or_default();
        let named = (1..).zip(TYPE_NAMES).find(|it| it.1.as_bytes() == name);
        Some(Self(Int::new(named.map_or(DISPLAY_TYPE, |it| it.0))))
    }
}

impl Parameter for Position {
    type Raw = Self;

    fn from_raw(raw: Self) -> Option<Self> {
        Some(raw)
    }
}

impl Position {
    pub(super) fn reals(self) -> [Real; 2] {
        [self.0, self.1].map(|it| Real::new(it.into()))
    }
}

impl<T: Copy> Allocated<T> {
    pub(super) fn set(&self, all: &[T]) {
        self.set_as(all);
    }

    /// For a list in a union, whose elements can be of several types.
    pub(super) fn set_as<U: Copy>(&self, all: &[U]) {
        self.count.set(all.len());
        self.elements.set(allocated(all).cast());
    }
}

impl Allocated<i32> {
    /// Fills it from a routine that takes an element's number, and gives the length and that element.
    pub(super) fn fill(&self, error: &Int, inquire: impl Fn(&Int, &Int, &Int)) {
        self.set(&elements(error, |n, count, [element]| inquire(n, count, element)).concat());
    }
}

impl Pattern {
    /// Fills it from a routine that takes the room in x and y, and gives the size and the cells.
    pub(super) fn fill(&self, inquire: impl Fn([&Int; 4], Array<i32>)) {
        let (none, [columns, rows]) = (&Int::new(0), &self.size);
        self.size.iter().for_each(|it| it.set(0));
        // With no room, the routine fails, but gives the size.
        inquire([none, none, columns, rows], Array::of(&mut []));
        self.indices.set(allocated(&vec![0; columns.get() as usize * rows.get() as usize]));
        inquire([columns, rows, columns, rows], self.indices.get());
    }
}

/// A copy that the program can `free`. It is null if there is no memory.
pub(super) fn allocated<T: Copy>(values: &[T]) -> Array<T> {
    // SAFETY: it takes no pointer.
    let copy = Array::at(unsafe { libc::malloc(size_of_val(values).max(1)) }.cast());
    copy.write(values.iter().copied().filter(|_| !copy.is_null()));
    copy
}

pub(super) fn allocated_string(bytes: &[u8]) -> Chars {
    allocated(&[bytes, &[0]].concat())
}

/// Converts either way a switch whose two values XGKS has in the other order.
pub(super) fn inverted(switch: &Int) -> Int {
    Int::new(if matches!(switch.get(), 0 | 1) { 1 - switch.get() } else { switch.get() })
}

pub(super) fn invert(switch: &Int) {
    switch.set(inverted(switch).get());
}

/// Fortran's statuses of a choice or a pick, in XGKS's order.
const STATUSES: [i32; 3] = [OK, NOCHOICE_OR_NOPICK, NONE];

pub(super) fn fortran_status(status: &Int) -> Int {
    Int::new(STATUSES.get(status.get() as usize).copied().unwrap_or(NOCHOICE_OR_NOPICK))
}

/// Sets the status of a choice or a pick to that which a routine gives, or to none if it fails.
pub(super) fn with_choice_status(status: &Int, read: impl FnOnce(&Int)) {
    let given = Int::new(NONE);
    read(&given);
    status.set(STATUSES.iter().position(|&it| it == given.get()).unwrap_or(0));
}
