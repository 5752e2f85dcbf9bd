//! How the values in commands are encoded, as modules for `#[serde(with)]`.
//!
//! `raster-core` knows nothing of serde, and a value is checked here so that an error has its place.

mod cells;
mod effects;
mod filter;
mod shapes;

use std::fmt;
use std::marker::PhantomData;

use raster_core::{
    Blend, Cap, Cells, Channel, Color, DensityScale, FillRule, FilterStep, ImageFilter, Interior,
    Join, MaskKind, MeshColors, PathStep, Point, Spread, Transform,
};
use serde::de::{Error as _, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Command, problem};

/// One way to write and read a `Value`.
trait ValueEncoding {
    type Value;
    fn write<S: Serializer>(value: &Self::Value, to: S) -> Result<S::Ok, S::Error>;
    fn read<'de, D: Deserializer<'de>>(from: D) -> Result<Self::Value, D::Error>;
}

/// Gives each encoding the module that serde's attribute wants.
macro_rules! modules {
    ($($name:ident: $value:ty = $encoding:ty;)*) => {
        pub(crate) mod with {$(
            pub(crate) mod $name {
                use super::super::*;

                pub(crate) fn serialize<S: Serializer>(value: &$value, to: S) -> Result<S::Ok, S::Error> {
                    <$encoding>::write(value, to)
                }

                pub(crate) fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<$value, D::Error> {
                    <$encoding>::read(from)
                }
            }
        )*}
    };
}

modules! {
    finite: f64 = Finite;
    length: f64 = Length;
    positive: f64 = Positive;
    dash: Vec<f64> = Many<Length>;
    point: Point = Pair<Finite>;
    radii: Point = Pair<Length>;
    points: Vec<Point> = Many<Pair<Finite>>;
    rings: Vec<Vec<Point>> = Many<Many<Pair<Finite>>>;
    trail: Vec<Point> = Many<Pair<AnyNumber>>;
    path: Vec<PathStep> = shapes::Path;
    matrix: Transform = Transform;
    color: Color = Color;
    cells: Cells = Cells;
    interior: Interior = Interior;
    blend: Blend = Blend;
    cap: Cap = Cap;
    join: Join = Join;
    fill_rule: FillRule = FillRule;
    image_filter: ImageFilter = ImageFilter;
    spread: Spread = Spread;
    colors: Vec<Color> = Many<Color>;
    mesh_colors: MeshColors = MeshColors;
    stops: Vec<(f64, Color)> = Many<Stop>;
    filter: Vec<FilterStep> = Many<FilterStep>;
    color_matrix: [f64; 20] = filter::ColorMatrix;
    channels: (Channel, Channel) = (Channel, Channel);
    corners: Option<(Point, Point)> = Option<(Pair<Finite>, Pair<Finite>)>;
    mask_kind: MaskKind = MaskKind;
    density_scale: DensityScale = DensityScale;
    color_map: Vec<Color> = effects::ColorMap;
    tile_commands: Vec<Command> = effects::TileCommands;
}

/// The error for a variant that `raster-core` has gained and the format has not.
fn unencodable<E: serde::ser::Error>(value: &impl fmt::Debug) -> E {
    E::custom(format_args!("{value:?} has no encoding"))
}

struct Serializing<'a, T: ValueEncoding>(&'a T::Value);

impl<T: ValueEncoding> Serialize for Serializing<'_, T> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        T::write(self.0, to)
    }
}

struct Deserializing<T: ValueEncoding>(T::Value);

impl<'de, T: ValueEncoding> Deserialize<'de> for Deserializing<T> {
    #[inline]
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        T::read(from).map(Self)
    }
}

/// Numbers that pass a check.
macro_rules! numbers {
    ($($name:ident: $check:expr;)*) => {$(
        struct $name;

        impl ValueEncoding for $name {
            type Value = f64;

            fn write<S: Serializer>(value: &f64, to: S) -> Result<S::Ok, S::Error> {
                to.serialize_f64(*value)
            }

            #[inline]
            fn read<'de, D: Deserializer<'de>>(from: D) -> Result<f64, D::Error> {
                // The binary reader cannot pass a message on, so it leaves this to the recorder.
                let (is_text, value) = (from.is_human_readable(), f64::deserialize(from)?);
                if is_text { $check(value).map_err(D::Error::custom) } else { Ok(value) }
            }
        }
    )*};
}

numbers! {
    AnyNumber: Ok::<f64, problem::Problem>;
    Finite: problem::finite;
    Length: problem::length;
    Positive: problem::positive;
}

/// Enums without data. The order of the variants is part of the format.
macro_rules! keywords {
    ($($name:ident { $($variant:ident),* })*) => {
        mod mirror {
            $(
                #[derive(serde::Serialize, serde::Deserialize)]
                pub(super) enum $name { $($variant),* }
            )*
        }
        $(impl ValueEncoding for $name {
            type Value = Self;

            fn write<S: Serializer>(value: &Self, to: S) -> Result<S::Ok, S::Error> {
                match value {
                    $(Self::$variant => mirror::$name::$variant.serialize(to),)*
                    other => Err(unencodable(other)),
                }
            }

            fn read<'de, D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                Ok(match mirror::$name::deserialize(from)? {
                    $(mirror::$name::$variant => Self::$variant,)*
                })
            }
        })*
    };
}

keywords! {
    Blend {
        Over, Xor, Multiply, Screen, Overlay, Darken, Lighten, ColorDodge, ColorBurn, HardLight, SoftLight,
        Difference, Exclusion, Hue, Saturation, Color, Luminosity, Add, Erase, Atop, Replace
    }
    Channel { Red, Green, Blue, Alpha }
    MaskKind { Alpha, Luminance }
    DensityScale { Linear, Log }
    Cap { Butt, Round, Square }
    Join { Miter, Round, Bevel }
    FillRule { EvenOdd, NonZero }
    ImageFilter { Nearest, Bilinear }
    Spread { Pad, Repeat, Reflect }
}

/// A point, as `(x, y)`.
struct Pair<T>(PhantomData<T>);

impl<T: ValueEncoding<Value = f64>> ValueEncoding for Pair<T> {
    type Value = Point;

    fn write<S: Serializer>(point: &Point, to: S) -> Result<S::Ok, S::Error> {
        (point.x, point.y).serialize(to)
    }

    #[inline]
    fn read<'de, D: Deserializer<'de>>(from: D) -> Result<Point, D::Error> {
        let (x, y) = <(Deserializing<T>, Deserializing<T>)>::deserialize(from)?;
        Ok(Point::new(x.0, y.0))
    }
}

/// A gradient's stop, as `(0.5, "red")`.
struct Stop;

impl ValueEncoding for Stop {
    type Value = (f64, Color);

    fn write<S: Serializer>((offset, color): &Self::Value, to: S) -> Result<S::Ok, S::Error> {
        (offset, Serializing::<Color>(color)).serialize(to)
    }

    fn read<'de, D: Deserializer<'de>>(from: D) -> Result<Self::Value, D::Error> {
        let (offset, color) = <(Deserializing<Finite>, Deserializing<Color>)>::deserialize(from)?;
        Ok((offset.0, color.0))
    }
}

/// A list, as `[a, b]`.
struct Many<T>(PhantomData<T>);

impl<T: ValueEncoding> ValueEncoding for Many<T> {
    type Value = Vec<T::Value>;

    fn write<S: Serializer>(values: &Self::Value, to: S) -> Result<S::Ok, S::Error> {
        to.collect_seq(values.iter().map(Serializing::<T>))
    }

    fn read<'de, D: Deserializer<'de>>(from: D) -> Result<Self::Value, D::Error> {
        from.deserialize_seq(Self(PhantomData))
    }
}

impl<'de, T: ValueEncoding> Visitor<'de> for Many<T> {
    type Value = Vec<T::Value>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self::Value, A::Error> {
        // The length comes from untrusted input, so the first allocation is capped.
        let mut values = Vec::with_capacity(items.size_hint().unwrap_or(0).min(4096));
        while let Some(Deserializing::<T>(value)) = items.next_element()? {
            values.push(value);
        }
        Ok(values)
    }
}

impl ValueEncoding for Color {
    type Value = Self;

    fn write<S: Serializer>(color: &Self, to: S) -> Result<S::Ok, S::Error> {
        if to.is_human_readable() { to.collect_str(color) } else { color.to_rgba().serialize(to) }
    }

    fn read<'de, D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        if from.is_human_readable() {
            return from.deserialize_str(ColorText);
        }
        Deserialize::deserialize(from)
            .map(|[red, green, blue, alpha]: [u8; 4]| Self::rgba(red, green, blue, alpha))
    }
}

struct ColorText;

impl Visitor<'_> for ColorText {
    type Value = Color;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a colour")
    }

    fn visit_str<E: serde::de::Error>(self, text: &str) -> Result<Color, E> {
        text.parse().map_err(E::custom)
    }
}
