//! The methods that record attributes.

use raster_core::{Blend, Cap, Color, FillRule, Interior, Join, Point, Transform};

use super::{Recorded, Recorder};
use crate::{Command, HorizontalAlign, Marker, TextPath, VerticalAlign};

impl Recorder {
    /// Records [`Command::Color`].
    pub fn color(&mut self, color: Color) -> &mut Self {
        self.attribute(Command::Color(color))
    }

    /// Records [`Command::ColorIndex`].
    pub fn color_index(&mut self, index: u16) -> &mut Self {
        self.attribute(Command::ColorIndex(index))
    }

    /// Records [`Command::Antialias`].
    pub fn antialias(&mut self, on: bool) -> &mut Self {
        self.attribute(Command::Antialias(on))
    }

    /// Records [`Command::Blend`].
    pub fn blend(&mut self, blend: Blend) -> &mut Self {
        self.attribute(Command::Blend(blend))
    }

    /// Records [`Command::Transform`].
    pub fn transform(&mut self, transform: Transform) -> Recorded<'_> {
        let [a, b, c, d, e, f] = transform.coefficients();
        self.push(Command::Transform(a, b, c, d, e, f))
    }

    /// Records [`Command::Clip`].
    pub fn clip(&mut self, min: impl Into<Point>, max: impl Into<Point>) -> Recorded<'_> {
        self.push(Command::Clip { min: min.into(), max: max.into() })
    }

    /// Records [`Command::NoClip`].
    pub fn no_clip(&mut self) -> &mut Self {
        self.attribute(Command::NoClip)
    }

    /// Records [`Command::PickId`].
    pub fn pick_id(&mut self, id: u32) -> &mut Self {
        self.attribute(Command::PickId(id))
    }

    /// Records [`Command::LineWidth`].
    pub fn line_width(&mut self, width: f64) -> Recorded<'_> {
        self.push(Command::LineWidth(width))
    }

    /// Records [`Command::Dash`].
    pub fn dash(&mut self, lengths: &[f64]) -> Recorded<'_> {
        self.push(Command::Dash(lengths.to_vec()))
    }

    /// Records [`Command::Cap`].
    pub fn cap(&mut self, cap: Cap) -> &mut Self {
        self.attribute(Command::Cap(cap))
    }

    /// Records [`Command::Join`].
    pub fn join(&mut self, join: Join) -> &mut Self {
        self.attribute(Command::Join(join))
    }

    /// Records [`Command::FillRule`].
    pub fn fill_rule(&mut self, rule: FillRule) -> &mut Self {
        self.attribute(Command::FillRule(rule))
    }

    /// Records [`Command::Interior`].
    pub fn interior(&mut self, interior: Interior) -> Recorded<'_> {
        self.push(Command::Interior(interior))
    }

    /// Records [`Command::Marker`].
    pub fn marker(&mut self, marker: Marker) -> &mut Self {
        self.attribute(Command::Marker(marker))
    }

    /// Records [`Command::MarkerSize`].
    pub fn marker_size(&mut self, size: f64) -> Recorded<'_> {
        self.push(Command::MarkerSize(size))
    }

    /// Records [`Command::Font`].
    pub fn font(&mut self, name: &str) -> Recorded<'_> {
        self.push(Command::Font(name.to_owned()))
    }

    /// Records [`Command::TextHeight`].
    pub fn text_height(&mut self, height: f64) -> Recorded<'_> {
        self.push(Command::TextHeight(height))
    }

    /// Records [`Command::TextUp`].
    pub fn text_up(&mut self, up: impl Into<Point>) -> Recorded<'_> {
        let Point { x, y } = up.into();
        self.push(Command::TextUp(x, y))
    }

    /// Records [`Command::TextExpansion`].
    pub fn text_expansion(&mut self, factor: f64) -> Recorded<'_> {
        self.push(Command::TextExpansion(factor))
    }

    /// Records [`Command::TextSpacing`].
    pub fn text_spacing(&mut self, fraction: f64) -> Recorded<'_> {
        self.push(Command::TextSpacing(fraction))
    }

    /// Records [`Command::TextPath`].
    pub fn text_path(&mut self, path: TextPath) -> &mut Self {
        self.attribute(Command::TextPath(path))
    }

    /// Records [`Command::TextAlign`].
    pub fn text_align(
        &mut self,
        horizontal: HorizontalAlign,
        vertical: VerticalAlign,
    ) -> &mut Self {
        self.attribute(Command::TextAlign(horizontal, vertical))
    }
}
