//! Conversions between the binding's integer codes and GKS's values.

use display_list::{Cells, Color, HorizontalAlign, TextPath, VerticalAlign};
use gks::{
    AspectSource, BundleIndex, Clearing, Deferral, Ink, InputClass, InteriorStyle, Mode,
    Regeneration, RelativePriority, SegmentId, TextPrecision, TransformationId, Update,
};

use crate::arguments::{Int, Subarray};
use crate::errors::Failure;

/// An enumeration, whose values are numbered from 0.
pub(crate) trait Enumeration: Copy + PartialEq + 'static {
    const NAME: &str;
    const ALL: &[Self];

    fn decode(code: i32) -> Result<Self, Failure> {
        let last = Self::ALL.len() as i32 - 1;
        ensure!(
            (0..=last).contains(&code),
            2000,
            "the {} {code} is not from 0 to {last}",
            Self::NAME
        );
        Ok(Self::ALL[code as usize])
    }

    fn code(self) -> i32 {
        Self::ALL.iter().position(|&it| it == self).unwrap_or(0) as i32
    }
}

macro_rules! enumerations {
    ($($type:ident, $name:literal: $($variant:ident)*;)*) => {$(
        impl Enumeration for $type {
            const NAME: &str = $name;
            const ALL: &[Self] = &[$(Self::$variant),*];
        }
    )*};
}

enumerations! {
    AspectSource, "aspect source flag": Bundled Individual;
    Clearing, "control flag": Conditionally Always;
    Deferral, "deferral mode": AsSoonAsPossible BeforeAnyInput BeforeLocalInput AtSomeTime;
    HorizontalAlign, "horizontal alignment": Normal Left Center Right;
    InteriorStyle, "interior style": Hollow Solid Pattern Hatch;
    Mode, "operating mode": Request Sample Event;
    Regeneration, "regeneration mode": Suppressed Allowed;
    RelativePriority, "relative priority": Higher Lower;
    TextPath, "text path": Right Left Up Down;
    TextPrecision, "text precision": String Character Stroke;
    Update, "regeneration flag": Postpone Perform;
    VerticalAlign, "vertical alignment": Normal Top Cap Half Base Bottom;
}

impl Enumeration for bool {
    const NAME: &str = "switch";
    const ALL: &[Self] = &[false, true];
}

impl Enumeration for Option<InputClass> {
    const NAME: &str = "input class";
    const ALL: &[Self] = &[
        None,
        Some(InputClass::Locator),
        Some(InputClass::Stroke),
        Some(InputClass::Valuator),
        Some(InputClass::Choice),
        Some(InputClass::Pick),
        Some(InputClass::String),
    ];
}

/// With this bit set, NCAR takes a colour index as six bits of alpha, and then red, green and blue.
const DIRECT_COLOR_BIT: i32 = 1 << 30;

pub(crate) fn color_index(code: i32) -> Result<u16, Failure> {
    ensure!(code >= 0, 92, "the colour index {code} is negative");
    ensure!(code <= u16::MAX.into(), 93, "the colour index {code} is over {}", u16::MAX);
    Ok(code as u16)
}

pub(crate) fn ink(code: i32) -> Result<Ink, Failure> {
    if code < DIRECT_COLOR_BIT {
        return color_index(code).map(Ink::Index);
    }
    let [alpha, red, green, blue] = (code - DIRECT_COLOR_BIT).to_be_bytes();
    Ok(Color::rgba(red, green, blue, alpha << 2 | alpha >> 4).into())
}

pub(crate) fn ink_code(ink: Ink) -> i32 {
    match ink {
        Ink::Index(index) => index.into(),
        Ink::Direct(color) => {
            let [red, green, blue, alpha] = color.to_rgba();
            DIRECT_COLOR_BIT + i32::from_be_bytes([alpha >> 2, red, green, blue])
        }
        _ => 1,
    }
}

/// Reads the colour indices of a cell array or a pattern. An index that is out of range becomes 1,
/// the colour that an undefined index gets too.
pub(crate) fn cells(subarray: &Subarray) -> Result<Cells, Failure> {
    let (columns, rows, max) = (subarray.columns, subarray.rows, Cells::MAX_SIDE as usize);
    ensure!(columns.max(rows) <= max, 91, "{columns} by {rows} cells are over {max} a side");
    let indices: Vec<u16> = subarray.read().map(|code| code.try_into().unwrap_or(1)).collect();
    Cells::from_indices(columns as u32, indices)
        .map_err(|error| Failure::new(91, error.to_string()))
}

impl Int {
    pub(crate) fn decode<T: Enumeration>(&self) -> Result<T, Failure> {
        T::decode(self.get())
    }

    pub(crate) fn encode(&self, value: impl Enumeration) {
        self.set(value.code());
    }

    pub(crate) fn ink(&self) -> Result<Ink, Failure> {
        ink(self.get())
    }

    pub(crate) fn segment(&self) -> Result<SegmentId, Failure> {
        Ok(SegmentId::new(self.non_negative("the segment name", 120)? as u32))
    }

    pub(crate) fn transformation(&self) -> Result<TransformationId, Failure> {
        Ok(TransformationId::new(self.non_negative("the transformation number", 50)? as u32))
    }

    /// A bundle index. `error_number` is the error for an invalid index of this kind of bundle.
    pub(crate) fn bundle(&self, error_number: i32) -> Result<BundleIndex, Failure> {
        Ok(BundleIndex::new(self.non_negative("the bundle index", error_number)? as u32))
    }
}
