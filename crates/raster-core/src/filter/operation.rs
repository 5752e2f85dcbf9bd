//! The operations that a filter is made of, and which pixels each one reads and writes.

use super::blur::Gaussian;
use super::combine::Combination;
use super::convolve::Convolution;
use super::displace::Displacement;
use super::lighting::Lighting;
use super::morphology::Morphology;
use super::offset::Offset;
use super::recolor::Recoloring;
use super::reduce;
use super::region::{Crop, Tile};
use super::turbulence::Turbulence;
use crate::geometry::{Bounds, COORDINATE_LIMIT};
use crate::model::Color;

/// An operation. Its inputs are earlier ones, by their indices.
#[derive(Debug)]
pub(super) enum Operation {
    /// What the group draws.
    Source,
    Flood(Color),
    Turbulence(Turbulence),
    /// The input, reduced by these powers of two in x and y, and kept for all bands.
    Strips(usize, [u32; 2]),
    Blur(usize, Gaussian),
    Offset(usize, Offset),
    Recolor(usize, Recoloring),
    Crop(usize, Crop),
    Tile(usize, Tile),
    Convolve(usize, Convolution),
    Morphology(usize, Morphology),
    Lighting(usize, Lighting),
    /// The top one, and the one under it.
    Combine([usize; 2], Combination),
    /// The picture, and the map.
    Displace([usize; 2], Displacement),
}

impl Operation {
    pub(super) fn inputs(&self) -> &[usize] {
        match self {
            Self::Source | Self::Flood(_) | Self::Turbulence(_) => &[],
            Self::Strips(input, _)
            | Self::Blur(input, _)
            | Self::Offset(input, _)
            | Self::Recolor(input, _)
            | Self::Crop(input, _)
            | Self::Tile(input, _)
            | Self::Convolve(input, _)
            | Self::Morphology(input, _)
            | Self::Lighting(input, _) => std::slice::from_ref(input),
            Self::Combine(inputs, _) | Self::Displace(inputs, _) => inputs,
        }
    }

    /// Each input, with the pixels of it that `area` of the result depends on. The area must not be empty.
    pub(super) fn needs(&self, area: Bounds) -> impl Iterator<Item = (usize, Bounds)> {
        let first = match self {
            Self::Strips(_, shifts) => reduce::enlarged(area, *shifts),
            Self::Blur(_, gaussian) => gaussian.needs(area),
            Self::Offset(_, offset) => offset.needs(area),
            Self::Crop(_, crop) => area.intersection(&crop.bounds),
            Self::Tile(_, tile) => tile.needs(area),
            Self::Convolve(_, convolution) => convolution.needs(area),
            Self::Morphology(_, morphology) => morphology.needs(area),
            Self::Lighting(..) => area.grown(1),
            Self::Displace(_, displacement) => area.grown(displacement.reach),
            Self::Source
            | Self::Flood(_)
            | Self::Turbulence(_)
            | Self::Recolor(..)
            | Self::Combine(..) => area,
        };
        self.inputs().iter().copied().zip([first, area])
    }

    /// Bounds round its result, given those of the operations before it and of the source.
    pub(super) fn extent(&self, extents: &[Bounds], source: Bounds) -> Bounds {
        let everywhere = Bounds::EMPTY.grown(COORDINATE_LIMIT);
        let input = self.inputs().first().map_or(source, |&it| extents[it]);
        match *self {
            Self::Flood(color) if color.alpha() == 0 => Bounds::EMPTY,
            Self::Flood(_) | Self::Turbulence(_) | Self::Lighting(..) => everywhere,
            Self::Recolor(_, ref it) if it.fills() => everywhere,
            Self::Convolve(_, ref it) if it.fills() => everywhere,
            Self::Combine(_, Combination::Arithmetic([.., term])) if term > 0.0 => everywhere,
            Self::Combine(_, Combination::Mask) => input,
            Self::Combine([_, under], _) => input.union(&extents[under]),
            _ if input.is_empty() => Bounds::EMPTY,
            Self::Source | Self::Recolor(..) => input,
            Self::Tile(..) => everywhere,
            Self::Strips(_, shifts) => reduce::reduced(input, shifts),
            Self::Blur(_, ref gaussian) => gaussian.extent(input),
            Self::Offset(_, offset) => offset.extent(input),
            Self::Crop(_, ref crop) => input.intersection(&crop.bounds),
            Self::Convolve(_, ref convolution) => convolution.needs(input),
            Self::Morphology(_, ref morphology) => morphology.needs(input),
            Self::Displace(_, ref displacement) => input.grown(displacement.reach),
        }
    }

    pub(super) fn memory(&self) -> usize {
        size_of::<Self>()
            + match self {
                Self::Blur(_, gaussian) => gaussian.memory(),
                Self::Turbulence(turbulence) => turbulence.memory(),
                Self::Convolve(_, convolution) => size_of_val(&convolution.taps[..]),
                Self::Recolor(_, Recoloring::Tables(tables)) => size_of_val(&**tables),
                _ => 0,
            }
    }
}
