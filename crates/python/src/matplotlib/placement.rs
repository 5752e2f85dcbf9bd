//! From matplotlib's matrices and paths to our own.

use pyo3::intern;
use pyo3::prelude::*;
use scanband::{PathStep, Point, Transform};

use crate::arrays::Object;
use crate::{arrays, paths};

/// Reads a matrix of 3 by 3.
pub(super) fn affine(matrix: Object) -> PyResult<Transform> {
    Ok(from_rows(arrays::floats("matrix", matrix, &[Some(3); 2])?.as_slice()?))
}

pub(super) fn from_rows(rows: &[f64]) -> Transform {
    Transform::new([rows[0], rows[3], rows[1], rows[4], rows[2], rows[5]])
}

pub(super) fn steps_of(path: Object, transform: &Transform) -> PyResult<Vec<PathStep>> {
    paths::steps(
        &path.getattr(intern!(path.py(), "vertices"))?,
        &path.getattr(intern!(path.py(), "codes"))?,
        transform,
    )
}

/// `numbers` are x and y in turn.
pub(super) fn placed(numbers: &[f64], transform: &Transform) -> Vec<Point> {
    numbers.as_chunks::<2>().0.iter().map(|it| transform.apply(it.into())).collect()
}

/// An item of a list that repeats as need be.
#[inline]
pub(super) fn nth<T>(values: &[T], index: usize) -> Option<&T> {
    match values {
        [only] => Some(only),
        _ => values.get(index).or_else(|| values.get(index.checked_rem(values.len())?)),
    }
}
