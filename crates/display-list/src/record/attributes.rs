//! The methods that record attributes.

use raster_core::{
    Blend, Cap, Color, FillRule, ImageFilter, Interior, Join, PathStep, Point, Spread, Transform,
};

use super::{Recorded, Recorder};
use crate::command::Command;
use crate::marker::Marker;
use crate::text::{HorizontalAlign, TextPath, VerticalAlign};

impl Recorder {
    /// [`Color`](Command::Color): sets the colour of what follows.
    pub fn color(&mut self, color: Color) -> &mut Self {
        self.attribute(Command::Color(color))
    }

    /// [`ColorIndex`](Command::ColorIndex): takes the colour of what follows from the palette.
    pub fn color_index(&mut self, index: u16) -> &mut Self {
        self.attribute(Command::ColorIndex(index))
    }

    /// [`LinearGradient`](Command::LinearGradient): paints what follows with colours that change along a line.
    pub fn linear_gradient(
        &mut self,
        from: impl Into<Point>,
        to: impl Into<Point>,
        stops: impl IntoIterator<Item = (f64, Color)>,
    ) -> Recorded<'_> {
        self.push(Command::LinearGradient {
            from: from.into(),
            to: to.into(),
            stops: Vec::from_iter(stops),
        })
    }

    /// [`RadialGradient`](Command::RadialGradient): paints what follows with colours that change outward from a centre.
    pub fn radial_gradient(
        &mut self,
        center: impl Into<Point>,
        radius: f64,
        stops: impl IntoIterator<Item = (f64, Color)>,
    ) -> Recorded<'_> {
        self.push(Command::RadialGradient {
            center: center.into(),
            radius,
            stops: Vec::from_iter(stops),
        })
    }

    /// [`FocalGradient`](Command::FocalGradient): paints what follows with colours that change from one circle
    /// to another. Each is a centre and a radius.
    pub fn focal_gradient(
        &mut self,
        (focus, focus_radius): (impl Into<Point>, f64),
        (center, radius): (impl Into<Point>, f64),
        stops: impl IntoIterator<Item = (f64, Color)>,
    ) -> Recorded<'_> {
        let (focus, center) = (focus.into(), center.into());
        self.push(Command::FocalGradient {
            focus,
            focus_radius,
            center,
            radius,
            stops: Vec::from_iter(stops),
        })
    }

    /// [`ConicGradient`](Command::ConicGradient): paints what follows with colours that go once round a centre,
    /// clockwise from `start` degrees.
    pub fn conic_gradient(
        &mut self,
        center: impl Into<Point>,
        start: f64,
        stops: impl IntoIterator<Item = (f64, Color)>,
    ) -> Recorded<'_> {
        self.push(Command::ConicGradient {
            center: center.into(),
            start,
            stops: Vec::from_iter(stops),
        })
    }

    /// [`Spread`](Command::Spread): sets what the gradients that follow have beyond their ends.
    pub fn spread(&mut self, spread: Spread) -> &mut Self {
        self.attribute(Command::Spread(spread))
    }

    /// [`Opacity`](Command::Opacity): sets a factor from 0 to 1 on the alpha of all that follows.
    pub fn opacity(&mut self, opacity: f64) -> Recorded<'_> {
        self.push(Command::Opacity(opacity))
    }

    /// [`Antialias`](Command::Antialias): turns anti-aliasing on or off.
    pub fn antialias(&mut self, on: bool) -> &mut Self {
        self.attribute(Command::Antialias(on))
    }

    /// [`Blend`](Command::Blend): sets how colours combine.
    pub fn blend(&mut self, blend: Blend) -> &mut Self {
        self.attribute(Command::Blend(blend))
    }

    /// [`Transform`](Command::Transform): replaces the transform.
    pub fn transform(&mut self, transform: Transform) -> Recorded<'_> {
        let [a, b, c, d, e, f] = transform.coefficients();
        self.push(Command::Transform(a, b, c, d, e, f))
    }

    /// [`Concat`](Command::Concat): has `transform` act before the one in force.
    pub fn concat(&mut self, transform: Transform) -> Recorded<'_> {
        let [a, b, c, d, e, f] = transform.coefficients();
        self.push(Command::Concat(a, b, c, d, e, f))
    }

    /// [`Clip`](Command::Clip): confines what follows to a rectangle.
    pub fn clip(&mut self, min: impl Into<Point>, max: impl Into<Point>) -> Recorded<'_> {
        self.push(Command::Clip { min: min.into(), max: max.into() })
    }

    /// [`NoClip`](Command::NoClip): ends clipping.
    pub fn no_clip(&mut self) -> &mut Self {
        self.attribute(Command::NoClip)
    }

    /// [`ClipPath`](Command::ClipPath): confines what follows to the inside of a path.
    pub fn clip_path(&mut self, steps: impl Into<Vec<PathStep>>) -> Recorded<'_> {
        self.push(Command::ClipPath(steps.into()))
    }

    /// [`IntersectClipPath`](Command::IntersectClipPath): narrows the clip to the inside of a path.
    pub fn intersect_clip_path(&mut self, steps: impl Into<Vec<PathStep>>) -> Recorded<'_> {
        self.push(Command::IntersectClipPath(steps.into()))
    }

    /// [`NoClipPath`](Command::NoClipPath): ends clipping to a path.
    pub fn no_clip_path(&mut self) -> &mut Self {
        self.attribute(Command::NoClipPath)
    }

    /// [`PickId`](Command::PickId): sets the number that picking reports for what follows.
    pub fn pick_id(&mut self, id: u32) -> &mut Self {
        self.attribute(Command::PickId(id))
    }

    /// [`LineWidth`](Command::LineWidth): sets the width of lines.
    pub fn line_width(&mut self, width: f64) -> Recorded<'_> {
        self.push(Command::LineWidth(width))
    }

    /// [`Dash`](Command::Dash): sets the lengths of dashes and gaps in turn.
    pub fn dash(&mut self, lengths: &[f64]) -> Recorded<'_> {
        self.push(Command::Dash(lengths.to_vec()))
    }

    /// [`DashOffset`](Command::DashOffset): sets how far into the dash pattern each line begins.
    pub fn dash_offset(&mut self, offset: f64) -> Recorded<'_> {
        self.push(Command::DashOffset(offset))
    }

    /// [`ScaleLines`](Command::ScaleLines): says whether line widths and dashes follow the transform.
    pub fn scale_lines(&mut self, on: bool) -> &mut Self {
        self.attribute(Command::ScaleLines(on))
    }

    /// [`Cap`](Command::Cap): sets the ends of wide lines.
    pub fn cap(&mut self, cap: Cap) -> &mut Self {
        self.attribute(Command::Cap(cap))
    }

    /// [`Join`](Command::Join): sets the corners of wide lines.
    pub fn join(&mut self, join: Join) -> &mut Self {
        self.attribute(Command::Join(join))
    }

    /// [`MiterLimit`](Command::MiterLimit): sets the longest mitre, in line widths.
    pub fn miter_limit(&mut self, limit: f64) -> Recorded<'_> {
        self.push(Command::MiterLimit(limit))
    }

    /// [`ImageFilter`](Command::ImageFilter): sets how cell arrays and patterns are enlarged.
    pub fn image_filter(&mut self, filter: ImageFilter) -> &mut Self {
        self.attribute(Command::ImageFilter(filter))
    }

    /// [`FillRule`](Command::FillRule): sets the rule for polygons and filled paths.
    pub fn fill_rule(&mut self, rule: FillRule) -> &mut Self {
        self.attribute(Command::FillRule(rule))
    }

    /// [`Interior`](Command::Interior): sets what filled primitives are filled with.
    pub fn interior(&mut self, interior: Interior) -> Recorded<'_> {
        self.push(Command::Interior(interior))
    }

    /// [`Marker`](Command::Marker): sets the shape of markers.
    pub fn marker(&mut self, marker: Marker) -> &mut Self {
        self.attribute(Command::Marker(marker))
    }

    /// [`MarkerPath`](Command::MarkerPath): makes markers a filled path.
    pub fn marker_path(&mut self, steps: impl Into<Vec<PathStep>>) -> Recorded<'_> {
        self.push(Command::MarkerPath(steps.into()))
    }

    /// [`MarkerEdge`](Command::MarkerEdge): has a line drawn round each filled marker.
    pub fn marker_edge(&mut self, color: Color, width: f64) -> Recorded<'_> {
        self.push(Command::MarkerEdge { color, width })
    }

    /// [`NoMarkerEdge`](Command::NoMarkerEdge): leaves markers without an edge.
    pub fn no_marker_edge(&mut self) -> &mut Self {
        self.attribute(Command::NoMarkerEdge)
    }

    /// [`MarkerSize`](Command::MarkerSize): sets the width of markers.
    pub fn marker_size(&mut self, size: f64) -> Recorded<'_> {
        self.push(Command::MarkerSize(size))
    }

    /// [`Font`](Command::Font): chooses a font by its name.
    pub fn font(&mut self, name: &str) -> Recorded<'_> {
        self.push(Command::Font(name.to_owned()))
    }

    /// [`TextHeight`](Command::TextHeight): sets the height of capital letters.
    pub fn text_height(&mut self, height: f64) -> Recorded<'_> {
        self.push(Command::TextHeight(height))
    }

    /// [`TextUp`](Command::TextUp): sets the direction that is up for the letters.
    pub fn text_up(&mut self, up: impl Into<Point>) -> Recorded<'_> {
        let Point { x, y } = up.into();
        self.push(Command::TextUp(x, y))
    }

    /// [`TextExpansion`](Command::TextExpansion): sets a factor on the width of letters.
    pub fn text_expansion(&mut self, factor: f64) -> Recorded<'_> {
        self.push(Command::TextExpansion(factor))
    }

    /// [`TextSpacing`](Command::TextSpacing): sets the extra space between letters.
    pub fn text_spacing(&mut self, fraction: f64) -> Recorded<'_> {
        self.push(Command::TextSpacing(fraction))
    }

    /// [`TextWidth`](Command::TextWidth): sets the width at which text wraps.
    pub fn text_width(&mut self, width: f64) -> Recorded<'_> {
        self.push(Command::TextWidth(width))
    }

    /// [`LineSpacing`](Command::LineSpacing): sets a factor on the distance between lines of text.
    pub fn line_spacing(&mut self, factor: f64) -> Recorded<'_> {
        self.push(Command::LineSpacing(factor))
    }

    /// [`TextPath`](Command::TextPath): sets the direction in which letters follow each other.
    pub fn text_path(&mut self, path: TextPath) -> &mut Self {
        self.attribute(Command::TextPath(path))
    }

    /// [`TextAlign`](Command::TextAlign): sets which point of a text is at its position.
    pub fn text_align(
        &mut self,
        horizontal: HorizontalAlign,
        vertical: VerticalAlign,
    ) -> &mut Self {
        self.attribute(Command::TextAlign(horizontal, vertical))
    }
}
