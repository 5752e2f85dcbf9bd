use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

use super::{AlphaScale, Color, Palette};
use crate::sync::{Identity, Shared};

/// A grid of colours or of palette indices, row by row. Clones share their memory.
#[derive(Clone)]
pub struct Cells {
    identity: Identity,
    width: u32,
    height: u32,
    values: Values,
    /// Whether all are known to be opaque, which indices never are.
    is_opaque: bool,
    /// A factor on the alpha of all the colours. If they are faint, there is a copy of them without it.
    alpha_scale: AlphaScale,
    divided: Option<Arc<Vec<Color>>>,
    /// The image file that they were decoded from, if a list is to keep that.
    file: Option<Arc<[u8]>>,
}

#[derive(Clone, PartialEq, Eq)]
enum Values {
    Colors(Arc<Vec<Color>>),
    /// The cells, and the different indices among them.
    Indices(Arc<(Vec<u16>, Vec<u16>)>),
}

/// Values that do not make a grid.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CellsError {
    width: u32,
    count: usize,
}

impl Cells {
    /// The most cells on a side.
    pub const MAX_SIDE: u32 = 65_536;

    /// Colours in rows of `width`.
    pub fn from_colors(width: u32, colors: impl Into<Vec<Color>>) -> Result<Self, CellsError> {
        let colors = colors.into();
        Self::new(width, colors.len(), Values::Colors(Arc::new(colors)))
    }

    /// Palette indices in rows of `width`.
    pub fn from_indices(width: u32, indices: impl Into<Vec<u16>>) -> Result<Self, CellsError> {
        let indices = indices.into();
        let used = distinct(&indices);
        Self::new(width, indices.len(), Values::Indices(Arc::new((indices, used))))
    }

    fn new(width: u32, count: usize, values: Values) -> Result<Self, CellsError> {
        let height = count.checked_div(width as usize).unwrap_or(0);
        let sides = 1..=Self::MAX_SIDE as usize;
        if sides.contains(&(width as usize))
            && sides.contains(&height)
            && height * width as usize == count
        {
            let is_opaque = matches!(&values, Values::Colors(colors) if colors.iter().fold(true, |all, it| all & it.is_opaque()));
            let colors = if let Values::Colors(colors) = &values { &colors[..] } else { &[] };
            let alpha_scale = AlphaScale::of(colors.iter().copied());
            let divided = alpha_scale
                .is_faint()
                .then(|| Arc::new(colors.iter().map(|&it| alpha_scale.divide(it)).collect()));
            Ok(Self {
                identity: Identity::unique(),
                width,
                height: height as u32,
                values,
                is_opaque,
                alpha_scale,
                divided,
                file: None,
            })
        } else {
            Err(CellsError { width, count })
        }
    }

    /// The same cells, which remember the `file` that they were decoded from.
    #[doc(hidden)]
    #[must_use]
    pub fn with_file(self, file: Arc<[u8]>) -> Self {
        Self { file: Some(file), ..self }
    }

    /// That file.
    #[doc(hidden)]
    pub fn file(&self) -> Option<&[u8]> {
        self.file.as_deref()
    }

    /// The cells in a row.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// The colours, unless the cells hold indices.
    pub fn colors(&self) -> Option<&[Color]> {
        if let Values::Colors(colors) = &self.values { Some(colors) } else { None }
    }

    /// The indices, unless the cells hold colours.
    pub fn indices(&self) -> Option<&[u16]> {
        if let Values::Indices(indices) = &self.values { Some(&indices.0) } else { None }
    }

    /// The different indices, in rising order, unless the cells hold colours.
    pub fn used_indices(&self) -> Option<&[u16]> {
        if let Values::Indices(indices) = &self.values { Some(&indices.1) } else { None }
    }

    #[inline]
    pub(crate) fn is_opaque(&self) -> bool {
        self.is_opaque
    }

    /// The scale of the colours that show under `palette`, and cells and a palette with its factor taken out.
    pub(crate) fn without_alpha_factor(&self, palette: &Palette) -> (AlphaScale, Self, Palette) {
        let (mut cells, mut divided) = (self.clone(), palette.clone());
        let Some(indices) = self.used_indices() else {
            cells.values = cells.divided.take().map_or(cells.values, Values::Colors);
            return (self.alpha_scale, cells, divided);
        };
        let scale = AlphaScale::of(indices.iter().map(|&index| palette.get(index)));
        if scale.is_faint() {
            indices.iter().for_each(|&index| divided.set(index, scale.divide(palette.get(index))));
        }
        (scale, cells, divided)
    }

    #[inline]
    pub(crate) fn color_at(&self, column: u32, row: u32, palette: &Palette) -> Color {
        let at = row as usize * self.width as usize + column as usize;
        match &self.values {
            Values::Colors(colors) => colors[at],
            Values::Indices(indices) => palette.get(indices.0[at]),
        }
    }
}

#[doc(hidden)]
impl Shared for Cells {
    fn identity(&self) -> Identity {
        self.identity
    }

    fn memory(&self) -> usize {
        self.colors().map_or(0, size_of_val) * (1 + usize::from(self.divided.is_some()))
            + self.indices().map_or(0, size_of_val)
            + self.file().map_or(0, size_of_val)
    }
}

impl PartialEq for Cells {
    fn eq(&self, other: &Self) -> bool {
        self.identity == other.identity
            || (self.width, &self.values) == (other.width, &other.values)
    }
}

impl Eq for Cells {}

/// In rising order.
fn distinct(indices: &[u16]) -> Vec<u16> {
    let range = indices.iter().max().map_or(0, |&max| usize::from(max) + 1);
    if indices.len() < range {
        return BTreeSet::from_iter(indices.iter().copied()).into_iter().collect();
    }
    let mut seen = vec![false; range];
    indices.iter().for_each(|&index| seen[usize::from(index)] = true);
    (0..=u16::MAX).zip(seen).filter_map(|(index, seen)| seen.then_some(index)).collect()
}

impl fmt::Debug for Cells {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = if self.colors().is_some() { "colors" } else { "indices" };
        write!(f, "Cells({}x{} {kind})", self.width, self.height)
    }
}

impl fmt::Display for CellsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self { width, count }, max) = (self, Cells::MAX_SIDE);
        let rows = count.checked_div(*width as usize).unwrap_or(0);
        if *width > max {
            write!(f, "a row of {width} cells is over the limit of {max} a side")
        } else if rows > max as usize {
            write!(f, "{rows} rows of cells are over the limit of {max} a side")
        } else if *count == 0 {
            f.write_str("there are no cells, and there must be at least one")
        } else {
            write!(f, "{count} cells do not make whole rows of {width}")
        }
    }
}

impl std::error::Error for CellsError {}
