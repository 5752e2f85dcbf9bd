//! What one colour does to the pixels that it is painted on, for one pixel and for a vector of them.

use fearless_simd::prelude::*;
use fearless_simd::{u32x4, u32x8, u32x16};

use crate::model::Color;
use crate::pixel::{Pixels, Planes, load, mix};

/// Where the lanes of a vector lie in a plane of a band.
pub(crate) trait Lanes<S: Simd>: Copy {
    type Vector: Pixels<S>;

    fn load(self, simd: S, plane: &[u32]) -> Self::Vector;

    fn store(self, values: Self::Vector, plane: &mut [u32]);
}

/// A mask with a lane for each of `L`.
pub(super) type Chosen<S, L> = <<L as Lanes<S>>::Vector as SimdBase<S>>::Mask;

/// `N` pixels side by side, from an address.
#[derive(Clone, Copy)]
pub(super) struct Adjacent<const N: usize>(pub(super) usize);

/// `N` groups of four pixels, each from an address.
#[derive(Clone, Copy)]
pub(super) struct Quads<const N: usize>(pub(super) [usize; N]);

impl<S: Simd> Lanes<S> for Adjacent<8> {
    type Vector = u32x8<S>;

    #[inline(always)]
    fn load(self, simd: S, plane: &[u32]) -> u32x8<S> {
        u32x8::from_slice(simd, &plane[self.0..self.0 + 8])
    }

    #[inline(always)]
    fn store(self, values: u32x8<S>, plane: &mut [u32]) {
        values.store_slice(&mut plane[self.0..self.0 + 8]);
    }
}

impl<S: Simd> Lanes<S> for Adjacent<16> {
    type Vector = u32x16<S>;

    #[inline(always)]
    fn load(self, simd: S, plane: &[u32]) -> u32x16<S> {
        load(simd, plane, self.0)
    }

    #[inline(always)]
    fn store(self, values: u32x16<S>, plane: &mut [u32]) {
        values.store_slice(&mut plane[self.0..self.0 + 16]);
    }
}

impl<S: Simd> Lanes<S> for Quads<2> {
    type Vector = u32x8<S>;

    #[inline(always)]
    fn load(self, simd: S, plane: &[u32]) -> u32x8<S> {
        let [a, b] = self.0;
        u32x4::from_slice(simd, &plane[a..a + 4]).combine(u32x4::from_slice(simd, &plane[b..b + 4]))
    }

    /// The last goes first, so that a group which only fills up the vector does not undo an earlier one.
    #[inline(always)]
    fn store(self, values: u32x8<S>, plane: &mut [u32]) {
        let ([a, b], (first, second)) = (self.0, values.split());
        second.store_slice(&mut plane[b..b + 4]);
        first.store_slice(&mut plane[a..a + 4]);
    }
}

impl<S: Simd> Lanes<S> for Quads<4> {
    type Vector = u32x16<S>;

    #[inline(always)]
    fn load(self, simd: S, plane: &[u32]) -> u32x16<S> {
        let [a, b, c, d] = self.0;
        Quads([a, b]).load(simd, plane).combine(Quads([c, d]).load(simd, plane))
    }

    #[inline(always)]
    fn store(self, values: u32x16<S>, plane: &mut [u32]) {
        let ([a, b, c, d], (first, second)) = (self.0, values.split());
        Quads([c, d]).store(second, plane);
        Quads([a, b]).store(first, plane);
    }
}

/// A colour and the way that it is blended.
pub(crate) trait BlendOp: Copy {
    /// Whether it reads and writes the band's residuals.
    const USES_RESIDUALS: bool = false;

    /// `opacity` is a factor on the colour's alpha.
    fn new(color: Color, opacity: f32) -> Self;

    fn pixel(self, planes: &mut Planes<'_>, address: usize);

    /// Paints those of `lanes` that are `chosen`, or else all.
    fn lanes<S: Simd, L: Lanes<S>>(
        self,
        simd: S,
        planes: &mut Planes<'_>,
        lanes: L,
        chosen: Option<Chosen<S, L>>,
    );
}

/// A blend that can also paint each pixel in part. A pixel's *weight* is its coverage times [`Self::full`].
pub(crate) trait WeightedOp: BlendOp {
    /// The weight of a pixel that is all covered. It is below 2^14.
    fn full(self) -> i32;

    /// The blend that gives every pixel this weight.
    fn with_weight(self, weight: i32) -> Self;

    /// The same blend as a plain store, if it hides what is under it.
    fn as_opaque(self) -> Option<Opaque>;

    fn weighted<S: Simd, L: Lanes<S>>(
        self,
        simd: S,
        planes: &mut Planes<'_>,
        lanes: L,
        weights: L::Vector,
    );
}

/// Replaces the pixel.
#[derive(Clone, Copy)]
pub(crate) struct Opaque(Color);

impl BlendOp for Opaque {
    #[inline(always)]
    fn new(color: Color, _: f32) -> Self {
        Self(color)
    }

    #[inline(always)]
    fn pixel(self, planes: &mut Planes<'_>, address: usize) {
        planes.pixels[address] = self.0.opaque_pixel();
    }

    #[inline(always)]
    fn lanes<S: Simd, L: Lanes<S>>(
        self,
        simd: S,
        planes: &mut Planes<'_>,
        lanes: L,
        chosen: Option<Chosen<S, L>>,
    ) {
        let (painted, under) =
            (L::Vector::splat(simd, self.0.opaque_pixel()), lanes.load(simd, planes.pixels));
        lanes.store(where_chosen(chosen, painted, under), planes.pixels);
    }
}

/// Flips the pixel's colour bits.
#[derive(Clone, Copy)]
pub(crate) struct Xored(u32);

impl BlendOp for Xored {
    #[inline(always)]
    fn new(color: Color, _: f32) -> Self {
        Self(color.to_bits() & 0x00ff_ffff)
    }

    #[inline(always)]
    fn pixel(self, planes: &mut Planes<'_>, address: usize) {
        planes.pixels[address] ^= self.0;
    }

    #[inline(always)]
    fn lanes<S: Simd, L: Lanes<S>>(
        self,
        simd: S,
        planes: &mut Planes<'_>,
        lanes: L,
        chosen: Option<Chosen<S, L>>,
    ) {
        let under = lanes.load(simd, planes.pixels);
        lanes.store(where_chosen(chosen, under ^ self.0, under), planes.pixels);
    }
}

/// Blends with the pixel in eight bits, as [`Color::over`] does. A weight is an alpha.
#[derive(Clone, Copy)]
pub(crate) struct Translucent(Color);

impl Translucent {
    #[inline(always)]
    fn blended<S: Simd, V: Pixels<S>>(self, simd: S, under: V, alphas: V) -> V {
        mix(simd, V::splat(simd, self.0.opaque_pixel()), alphas, under, alphas)
    }
}

impl BlendOp for Translucent {
    #[inline(always)]
    fn new(color: Color, opacity: f32) -> Self {
        Self(color.with_opacity(opacity))
    }

    #[inline(always)]
    fn pixel(self, planes: &mut Planes<'_>, address: usize) {
        planes.pixels[address] = self.0.over(planes.pixels[address]);
    }

    #[inline(always)]
    fn lanes<S: Simd, L: Lanes<S>>(
        self,
        simd: S,
        planes: &mut Planes<'_>,
        lanes: L,
        chosen: Option<Chosen<S, L>>,
    ) {
        let under = lanes.load(simd, planes.pixels);
        let blended = self.blended(simd, under, L::Vector::splat(simd, self.0.alpha().into()));
        lanes.store(where_chosen(chosen, blended, under), planes.pixels);
    }
}

impl WeightedOp for Translucent {
    #[inline(always)]
    fn full(self) -> i32 {
        self.0.alpha().into()
    }

    #[inline(always)]
    fn with_weight(self, weight: i32) -> Self {
        Self(self.0.with_alpha(weight as u8))
    }

    #[inline(always)]
    fn as_opaque(self) -> Option<Opaque> {
        self.0.is_opaque().then_some(Opaque(self.0))
    }

    #[inline(always)]
    fn weighted<S: Simd, L: Lanes<S>>(
        self,
        simd: S,
        planes: &mut Planes<'_>,
        lanes: L,
        weights: L::Vector,
    ) {
        lanes.store(self.blended(simd, lanes.load(simd, planes.pixels), weights), planes.pixels);
    }
}

/// `new` in the `chosen` lanes, which are all if none are given, and `old` in the others.
#[inline(always)]
pub(super) fn where_chosen<S: Simd, V: Pixels<S>>(chosen: Option<V::Mask>, new: V, old: V) -> V {
    match chosen {
        Some(chosen) => chosen.select(new, old),
        None => new,
    }
}
