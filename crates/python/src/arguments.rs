//! Small arguments.

use pyo3::prelude::*;
use scanband::{Blend, Color, Point, Quality, Transform};

use crate::arrays::{self, Object};
use crate::errors::bad;

pub(crate) fn keyword<T: Copy>(name: &str, word: &str, choices: &[(&str, T)]) -> PyResult<T> {
    choices.iter().find(|it| it.0 == word).map(|it| it.1).ok_or_else(|| {
        let words = Vec::from_iter(choices.iter().map(|it| it.0));
        bad(name, format!("{word:?} is not one of {}", words.join(", ")))
    })
}

pub(crate) fn quality(word: &str) -> PyResult<Quality> {
    keyword("quality", word, &[("normal", Quality::Normal), ("best", Quality::Best)])
}

pub(crate) fn blend(name: &str, word: &str) -> PyResult<Blend> {
    use Blend::*;
    let modes = [
        ("over", Over),
        ("xor", Xor),
        ("multiply", Multiply),
        ("screen", Screen),
        ("overlay", Overlay),
        ("darken", Darken),
        ("lighten", Lighten),
        ("color_dodge", ColorDodge),
        ("color_burn", ColorBurn),
        ("hard_light", HardLight),
        ("soft_light", SoftLight),
        ("difference", Difference),
        ("exclusion", Exclusion),
        ("hue", Hue),
        ("saturation", Saturation),
        ("color", Color),
        ("luminosity", Luminosity),
        ("add", Add),
        ("erase", Erase),
        ("atop", Atop),
        ("replace", Replace),
    ];
    keyword(name, word, &modes)
}

fn numbers<const N: usize>(name: &str, object: Object) -> PyResult<[f64; N]> {
    Ok(*arrays::floats(name, object, &[Some(N)])?
        .as_slice()?
        .first_chunk()
        .expect("the shape was checked"))
}

pub(crate) fn point(name: &str, object: Object) -> PyResult<Point> {
    object
        .extract::<(f64, f64)>()
        .map(Point::from)
        .or_else(|_| numbers::<2>(name, object).map(Point::from))
}

/// The six numbers of SVG's `matrix`.
pub(crate) fn transform(name: &str, object: Object) -> PyResult<Transform> {
    numbers(name, object).map(Transform::new)
}

pub(crate) fn color(name: &str, object: Object) -> PyResult<Color> {
    match object.extract::<&str>() {
        Ok(text) => text.parse().map_err(|error| bad(name, error)),
        Err(_) => Ok(arrays::colors(name, object, 0)?.0[0]),
    }
}
