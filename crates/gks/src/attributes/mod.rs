//! Primitive attributes: the values that a primitive captures when it is created.

mod bundles;
mod values;

use display_list::{HorizontalAlign, Point, TextPath, VerticalAlign};

pub(crate) use bundles::BundleKind;
pub use bundles::{FillBundle, LineBundle, MarkerBundle, TextBundle};
pub use values::{
    Aspect, AspectSource, Ink, InteriorStyle, LineType, MarkerType, TextFont, TextPrecision,
};

use crate::error::check_finite;
use crate::{BundleIndex, Error};

record! {
    /// All the primitive attributes. [`Gks`](crate::Gks) has a method to set each, and
    /// [one](crate::Gks::set_attributes) to set them all.
    #[derive(Copy)]
    pub struct Attributes {
        /// The individual attributes of polylines.
        line: LineBundle = LineBundle::new() => with_line(LineBundle),
        /// The individual attributes of polymarkers.
        marker: MarkerBundle = MarkerBundle::new() => with_marker(MarkerBundle),
        /// The individual attributes of text.
        text: TextBundle = TextBundle::new() => with_text(TextBundle),
        /// The individual attributes of fill areas.
        fill: FillBundle = FillBundle::new() => with_fill(FillBundle),
        /// The polyline index, which selects a bundle. All four bundle indices are initially 1.
        line_index: BundleIndex = BundleIndex::new(1) => with_line_index(BundleIndex),
        /// The polymarker index.
        marker_index: BundleIndex = BundleIndex::new(1) => with_marker_index(BundleIndex),
        /// The text index.
        text_index: BundleIndex = BundleIndex::new(1) => with_text_index(BundleIndex),
        /// The fill area index.
        fill_index: BundleIndex = BundleIndex::new(1) => with_fill_index(BundleIndex),
        /// The height of a capital letter, in world coordinates along the up vector. Initially
        /// 0.01.
        character_height: f64 = 0.01 => with_character_height(f64),
        /// The direction that is up for letters, in world coordinates. Initially (0, 1).
        character_up: Point = Point::new(0.0, 1.0) => with_character_up(impl Into<Point>),
        /// The direction in which letters follow each other. Initially `Right`.
        text_path: TextPath = TextPath::Right => with_text_path(TextPath),
        /// Which point of a text is at its position. Initially `Normal` for both.
        text_align: (HorizontalAlign, VerticalAlign) = Default::default()
            => with_text_align((HorizontalAlign, VerticalAlign)),
        /// The width and height of a pattern's tile, in world coordinates. Initially (1, 1).
        pattern_size: Point = Point::new(1.0, 1.0) => with_pattern_size(impl Into<Point>),
        /// The lower left corner of one tile. Initially (0, 0).
        pattern_reference: Point = Point::default() => with_pattern_reference(impl Into<Point>),
        /// The pick identifier, which a pick device reports. Initially 0.
        pick_id: u32 = 0 => with_pick_id(u32),
        /// Whether edges are anti-aliased. Initially true.
        antialias: bool = true => with_antialias(bool),
    }
    hidden {
        // A bit for each aspect that is bundled.
        bundled: u16,
    }
}

impl Attributes {
    /// The aspect source flag of `aspect`.
    pub fn source(&self, aspect: Aspect) -> AspectSource {
        if self.is_bundled(aspect) { AspectSource::Bundled } else { AspectSource::Individual }
    }

    /// Returns a copy in which these aspects come from `source`.
    #[must_use]
    pub fn with_source(mut self, aspects: &[Aspect], source: AspectSource) -> Self {
        for bit in aspects.iter().map(|&aspect| 1 << aspect as u16) {
            self.bundled =
                self.bundled & !bit | if source == AspectSource::Bundled { bit } else { 0 };
        }
        self
    }

    pub(crate) fn is_bundled(&self, aspect: Aspect) -> bool {
        self.bundled & 1 << aspect as u16 != 0
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        check_bundle(self.line_index, &self.line)?;
        check_bundle(self.marker_index, &self.marker)?;
        check_bundle(self.text_index, &self.text)?;
        check_bundle(self.fill_index, &self.fill)?;
        let Self { character_height: height, character_up: up, pattern_size: size, .. } = *self;
        ensure!(height > 0.0, 78, "the character height {height} is not positive");
        ensure!(up != Point::default(), 79, "the character up vector (0, 0) is no direction");
        let Point { x: width, y: depth } = size;
        ensure!(
            width > 0.0 && depth > 0.0,
            87,
            "the pattern size {width} by {depth} is not positive"
        );
        check_finite("the character height", &[height])?;
        check_finite("the character up vector", &[up.x, up.y])?;
        check_finite("the pattern size", &[width, depth])?;
        let Point { x, y } = self.pattern_reference;
        check_finite("the pattern reference point", &[x, y])
    }
}

fn check_bundle<B: BundleKind>(index: BundleIndex, individual: &B) -> Result<(), Error> {
    B::check_index(index)?;
    individual.check()
}
