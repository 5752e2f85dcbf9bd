//! Arrays of any numeric type and strides, or plain lists. NumPy converts them, so no element is a Python object.

use numpy::{
    Element, PyArray2, PyArrayDescrMethods, PyArrayDyn, PyArrayMethods, PyReadonlyArrayDyn,
    PyUntypedArray, PyUntypedArrayMethods,
};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyModule};
use scanband::{Cells, Color, Point};

use crate::errors::{bad, failed};

/// Any Python object.
pub(crate) type Object<'a, 'py> = &'a Bound<'py, PyAny>;

fn numpy(py: Python<'_>) -> PyResult<&Bound<'_, PyModule>> {
    static NUMPY: PyOnceLock<Py<PyModule>> = PyOnceLock::new();
    Ok(NUMPY.get_or_try_init(py, || py.import("numpy").map(Bound::unbind))?.bind(py))
}

fn any_array<'py>(name: &str, object: Object<'_, 'py>) -> PyResult<Bound<'py, PyUntypedArray>> {
    let array = numpy(object.py())?
        .call_method1("asanyarray", (object,))
        .map_err(|error| failed(object.py(), name, error))?;
    Ok(array.cast_into()?)
}

/// The array in C order, with elements of type `T`. It is copied only if it is not so already.
fn converted<'py, T: Element>(
    name: &str,
    object: Object<'_, 'py>,
) -> PyResult<PyReadonlyArrayDyn<'py, T>> {
    let py = object.py();
    let array = numpy(py)?
        .call_method1("require", (object, numpy::dtype::<T>(py), "CAE"))
        .map_err(|error| failed(py, name, error))?;
    Ok(array.cast_into::<PyArrayDyn<T>>()?.try_readonly()?)
}

fn check_kind(
    name: &str,
    array: &Bound<'_, PyUntypedArray>,
    kinds: &[u8],
    wanted: &str,
) -> PyResult<()> {
    if array.is_empty() || kinds.contains(&array.dtype().kind()) {
        Ok(())
    } else {
        Err(bad(name, format!("expected {wanted}, and got an array of {}", array.dtype())))
    }
}

/// In `wanted`, `None` stands for any length. An empty list fits any shape that can be empty.
fn check_shape(name: &str, shape: &[usize], wanted: &[Option<usize>]) -> PyResult<()> {
    let fits = shape.len() == wanted.len()
        && shape.iter().zip(wanted).all(|(&len, it)| it.is_none_or(|it| it == len));
    if fits || (shape.first() == Some(&0) && wanted.first() == Some(&None)) {
        return Ok(());
    }
    let wanted =
        Vec::from_iter(wanted.iter().map(|it| it.map_or("N".to_owned(), |it| it.to_string())));
    Err(bad(name, format!("expected the shape [{}], and got {shape:?}", wanted.join(", "))))
}

/// Masked values become NaN.
pub(crate) fn floats<'py>(
    name: &str,
    object: Object<'_, 'py>,
    shape: &[Option<usize>],
) -> PyResult<PyReadonlyArrayDyn<'py, f64>> {
    let array = match object.cast_exact::<PyArrayDyn<f64>>() {
        Ok(array) if array.is_c_contiguous() && array.is_aligned() => array.try_readonly()?,
        _ => {
            let array = any_array(name, object)?;
            check_kind(name, &array, b"biuf", "numbers")?;
            match array.hasattr("mask")? {
                true => converted(
                    name,
                    &array
                        .call_method1("astype", ("float64",))?
                        .call_method1("filled", (f64::NAN,))?,
                )?,
                false => converted(name, &array)?,
            }
        }
    };
    check_shape(name, array.shape(), shape)?;
    Ok(array)
}

/// One row of numbers, or several.
pub(crate) fn rows<'py>(
    name: &str,
    object: Object<'_, 'py>,
) -> PyResult<PyReadonlyArrayDyn<'py, f64>> {
    let array = any_array(name, object)?;
    floats(name, &array, &[None; 2][..array.ndim().clamp(1, 2)])
}

pub(crate) fn float_vec(name: &str, object: Object) -> PyResult<Vec<f64>> {
    Ok(floats(name, object, &[None])?.as_slice()?.to_vec())
}

/// Calls `take` with the points of an array of N by 2.
pub(crate) fn with_points<T>(
    name: &str,
    object: Object,
    take: impl FnOnce(&[[f64; 2]]) -> T,
) -> PyResult<T> {
    // A collection has many short paths. Copying one is quicker than borrowing it, or than a call to NumPy.
    const SHORT: usize = 1024;
    if let Ok(array) = object.cast_exact::<PyArray2<f64>>()
        && matches!(*array.shape(), [0..SHORT, 2])
        && array.is_aligned()
    {
        let values = if array.is_c_contiguous() {
            array.to_vec()?
        } else {
            array.try_readonly()?.as_array().iter().copied().collect()
        };
        return Ok(take(values.as_chunks().0));
    }
    Ok(take(floats(name, object, &[None, Some(2)])?.as_slice()?.as_chunks().0))
}

pub(crate) fn points(name: &str, object: Object) -> PyResult<Vec<Point>> {
    with_points(name, object, |all| all.iter().map(Point::from).collect())
}

/// Whole numbers that each fit in `T`, and their shape.
pub(crate) fn integers<T: Element + Copy + TryFrom<i64>>(
    name: &str,
    object: Object,
    shape: Option<&[Option<usize>]>,
) -> PyResult<(Vec<T>, Vec<usize>)> {
    let (values, own) = match object.cast::<PyArrayDyn<T>>() {
        Ok(array) if array.is_c_contiguous() && array.is_aligned() => {
            (array.to_vec()?, array.shape().to_vec())
        }
        Ok(array) => (converted::<T>(name, array)?.as_slice()?.to_vec(), array.shape().to_vec()),
        Err(_) => {
            let array = any_array(name, object)?;
            check_kind(name, &array, b"iu", "whole numbers")?;
            let narrow = |&value: &i64| {
                T::try_from(value).map_err(|_| bad(name, format!("{value} is out of range")))
            };
            (
                converted::<i64>(name, &array)?
                    .as_slice()?
                    .iter()
                    .map(narrow)
                    .collect::<PyResult<_>>()?,
                array.shape().to_vec(),
            )
        }
    };
    shape.map_or(Ok(()), |shape| check_shape(name, &own, shape))?;
    Ok((values, own))
}

/// Colours in so many `dimensions`, and their shape. Each is a name, or three or four channels: integers up to
/// 255, or floats up to 1.
pub(crate) fn colors(
    name: &str,
    object: Object,
    dimensions: usize,
) -> PyResult<(Vec<Color>, Vec<usize>)> {
    let array = any_array(name, object)?;
    let shape = array.shape().to_vec();
    if array.dtype().kind() == b'U' || (shape == [0] && dimensions == 1) {
        check_shape(name, &shape, &vec![None; dimensions])?;
        let names: Vec<String> = array.call_method0("ravel")?.call_method0("tolist")?.extract()?;
        return Ok((
            names
                .iter()
                .map(|it| it.parse().map_err(|error| bad(name, error)))
                .collect::<PyResult<_>>()?,
            shape,
        ));
    }
    let Some((&channels @ (3 | 4), outer)) =
        shape.split_last().filter(|it| it.1.len() == dimensions)
    else {
        return Err(bad(
            name,
            format!(
                "expected colours in the shape [{}3 or 4], and got {shape:?}",
                "N, ".repeat(dimensions)
            ),
        ));
    };
    let bytes = match array.dtype().kind() {
        b'f' => converted::<f64>(name, &array)?.as_slice()?.iter().map(|&it| to_byte(it)).collect(),
        _ => integers::<u8>(name, &array, None)?.0,
    };
    let colors = match channels {
        3 => bytes
            .as_chunks()
            .0
            .iter()
            .map(|&[red, green, blue]| Color::rgb(red, green, blue))
            .collect(),
        _ => bytes
            .as_chunks()
            .0
            .iter()
            .map(|&[red, green, blue, alpha]| Color::rgba(red, green, blue, alpha))
            .collect(),
    };
    Ok((colors, outer.to_vec()))
}

/// A channel from 0 to 1. Any other value is taken to the nearer end.
pub(crate) fn to_byte(channel: f64) -> u8 {
    (channel * 255.0 + 0.5) as u8
}

/// Rows of colours, or of indices into the palette; or a PNG, JPEG, GIF or WebP, as its bytes or its path.
pub(crate) fn cells(name: &str, object: Object) -> PyResult<Cells> {
    if let Ok(bytes) = object.cast::<PyBytes>() {
        return scanband::decode_image(bytes.as_bytes()).map_err(|error| bad(name, error));
    }
    if let Ok(path) = object.extract::<std::path::PathBuf>() {
        // Python's own error names the file, and has the class that callers expect.
        object.py().import("os")?.call_method1("stat", (&path,))?;
        return scanband::load_image(path).map_err(|error| bad(name, error));
    }
    let (array, width) = (any_array(name, object)?, |shape: &[usize]| {
        shape.get(1).map_or(0, |&it| u32::try_from(it).unwrap_or(0))
    });
    let cells = if array.ndim() == 2 && array.dtype().kind() != b'U' {
        let (indices, shape) = integers::<u16>(name, &array, None)?;
        Cells::from_indices(width(&shape), indices)
    } else {
        let (colors, shape) = colors(name, &array, 2)?;
        Cells::from_colors(width(&shape), colors)
    };
    cells.map_err(|error| bad(name, error))
}
