//! The vocabulary of display lists.

#[macro_use]
mod kind;
#[macro_use]
mod spelling;

pub(crate) mod check;
pub(crate) mod encoding;
pub(crate) mod problem;

mod check_filter;
mod color_map;
mod path_data;
mod size;
mod tile;

use raster_core::{
    Blend, Cap, Cells, Color, DensityScale, FillRule, FilterStep, ImageFilter, Interior, Join,
    MaskKind, MeshColors, PathStep, Point, Spread, Transform,
};
use serde::{Deserialize, Deserializer, Serialize};

pub use color_map::{ColorMapError, color_map};
use encoding::with::*;
pub(crate) use kind::Kind;
pub(crate) use path_data::path_of;
pub use path_data::{PathDataError, parse_path_data};
pub use problem::CommandError;
pub(crate) use problem::{Nested, Problem};
pub use size::{Size, SizeError, check_resolution};
use spelling::{default_colors, one};
pub use tile::Tile;

use crate::marker::Marker;
use crate::text::{HorizontalAlign, TextPath, VerticalAlign};

/// The number of the `Note` which says that a list's hairlines grow when it is enlarged, as if they were one
/// unit wide. It is a note so that older readers still open such a list.
pub const SCALED_HAIRLINES_NOTE: u32 = 73;
/// The number of the `Note` that begins a list whose size was rounded up. It has the width and the height before that.
pub(crate) const EXACT_SIZE_NOTE: u32 = 74;

with_reader! {
/// One step of a display list, spelled here as it is in RON.
///
/// Attributes hold until they are changed. All numbers must be finite, except in the points of a
/// polyline, a polymarker, a mesh or a scatter plot, where data can have gaps.
// The binary encoding numbers the variants in this order, so new ones go at the end.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub enum Command {
    /// Sets the colour of what follows. Black at first.
    Color(#[serde(with = "color")] Color),
    /// Takes the colour of what follows from the palette, whenever it is shown.
    ColorIndex(u16),
    /// Turns anti-aliasing on or off. Off at first.
    Antialias(bool),
    /// Sets how colours combine. `Over` at first.
    Blend(#[serde(with = "blend")] Blend),
    /// Replaces the transform, given as in SVG's `matrix`. It moves geometry, text and
    /// patterns, but not marker sizes or hatches; nor widths or dashes, without [`Command::ScaleLines`].
    Transform(
        #[serde(with = "finite")] f64,
        #[serde(with = "finite")] f64,
        #[serde(with = "finite")] f64,
        #[serde(with = "finite")] f64,
        #[serde(with = "finite")] f64,
        #[serde(with = "finite")] f64,
    ),
    /// Confines what follows to a rectangle of the picture, which no transform moves.
    Clip {
        /// One corner.
        #[serde(with = "point")]
        min: Point,
        /// The opposite corner.
        #[serde(with = "point")]
        max: Point,
    },
    /// Ends clipping.
    NoClip,
    /// Sets the number that picking reports for what follows. 0 at first.
    PickId(u32),
    /// Sets the width of lines. 0, as at first, is a hairline.
    LineWidth(#[serde(with = "length")] f64),
    /// Sets the lengths of dashes and gaps in turn. With none, as at first, lines are solid.
    Dash(#[serde(with = "dash")] Vec<f64>),
    /// Sets the ends of wide lines. `Butt` at first.
    Cap(#[serde(with = "cap")] Cap),
    /// Sets the corners of wide lines. `Miter` at first.
    Join(#[serde(with = "join")] Join),
    /// Sets the rule for polygons and filled paths. `EvenOdd` at first.
    FillRule(#[serde(with = "fill_rule")] FillRule),
    /// Sets what filled primitives are filled with. `Solid` at first.
    Interior(#[serde(with = "interior")] Interior),
    /// Sets the shape of markers. `FilledCircle` at first.
    Marker(Marker),
    /// Sets the width of markers. 7 at first.
    MarkerSize(#[serde(with = "length")] f64),
    /// Chooses a font by its name in [`Fonts`](crate::Fonts). `"sans"` at first.
    Font(String),
    /// Sets the height of capital letters. 12 at first.
    TextHeight(#[serde(with = "positive")] f64),
    /// Sets the direction that is up for the letters. (0, -1) at first.
    TextUp(#[serde(with = "finite")] f64, #[serde(with = "finite")] f64),
    /// Sets a factor on the width of letters. 1 at first.
    TextExpansion(#[serde(with = "positive")] f64),
    /// Sets the extra space between letters, as a fraction of the height. 0 at first.
    TextSpacing(#[serde(with = "finite")] f64),
    /// Sets the direction in which letters follow each other. `Right` at first.
    TextPath(TextPath),
    /// Sets which point of a text is at its position. `Normal` for both at first.
    TextAlign(HorizontalAlign, VerticalAlign),

    /// A line through the points. A NaN or infinite point lifts the pen.
    Polyline(#[serde(with = "trail")] Vec<Point>),
    /// A marker at each point. NaN and infinite points are skipped.
    Polymarker(#[serde(with = "trail")] Vec<Point>),
    /// A filled polygon.
    Polygon(#[serde(with = "points")] Vec<Point>),
    /// One fill bounded by several rings.
    PolygonSet(#[serde(with = "rings")] Vec<Vec<Point>>),
    /// A filled rectangle.
    Rect {
        /// One corner.
        #[serde(with = "point")]
        min: Point,
        /// The opposite corner.
        #[serde(with = "point")]
        max: Point,
    },
    /// The outline of a circle.
    Circle {
        /// The centre.
        #[serde(with = "point")]
        center: Point,
        /// Zero or more.
        #[serde(with = "length")]
        radius: f64,
    },
    /// A filled circle.
    Disc {
        /// The centre.
        #[serde(with = "point")]
        center: Point,
        /// Zero or more.
        #[serde(with = "length")]
        radius: f64,
    },
    /// The outline of an ellipse.
    Ellipse {
        /// The centre.
        #[serde(with = "point")]
        center: Point,
        /// The two radii.
        #[serde(with = "radii")]
        radii: Point,
        /// Degrees clockwise from the x axis to the first radius; 0 if left out.
        #[serde(with = "finite", default)]
        rotation: f64,
    },
    /// A filled ellipse.
    FilledEllipse {
        /// The centre.
        #[serde(with = "point")]
        center: Point,
        /// The two radii.
        #[serde(with = "radii")]
        radii: Point,
        /// Degrees clockwise from the x axis to the first radius; 0 if left out.
        #[serde(with = "finite", default)]
        rotation: f64,
    },
    /// A line along part of an ellipse.
    Arc {
        /// The centre.
        #[serde(with = "point")]
        center: Point,
        /// The two radii.
        #[serde(with = "radii")]
        radii: Point,
        /// Degrees clockwise from the x axis to the first radius; 0 if left out.
        #[serde(with = "finite", default)]
        rotation: f64,
        /// Degrees clockwise from the first radius, before the circle is stretched.
        #[serde(with = "finite")]
        start: f64,
        /// Degrees further on; negative goes anticlockwise.
        #[serde(with = "finite")]
        sweep: f64,
    },
    /// The outline of an arc and the two radii to its ends.
    Sector {
        /// The centre.
        #[serde(with = "point")]
        center: Point,
        /// The two radii.
        #[serde(with = "radii")]
        radii: Point,
        /// Degrees clockwise from the x axis to the first radius; 0 if left out.
        #[serde(with = "finite", default)]
        rotation: f64,
        /// Degrees clockwise from the first radius, before the circle is stretched.
        #[serde(with = "finite")]
        start: f64,
        /// Degrees further on; negative goes anticlockwise.
        #[serde(with = "finite")]
        sweep: f64,
    },
    /// A filled sector.
    FilledSector {
        /// The centre.
        #[serde(with = "point")]
        center: Point,
        /// The two radii.
        #[serde(with = "radii")]
        radii: Point,
        /// Degrees clockwise from the x axis to the first radius; 0 if left out.
        #[serde(with = "finite", default)]
        rotation: f64,
        /// Degrees clockwise from the first radius, before the circle is stretched.
        #[serde(with = "finite")]
        start: f64,
        /// Degrees further on; negative goes anticlockwise.
        #[serde(with = "finite")]
        sweep: f64,
    },
    /// A line along straight segments and Bezier curves.
    Path(#[serde(with = "path")] Vec<PathStep>),
    /// A filled path.
    FilledPath(#[serde(with = "path")] Vec<PathStep>),
    /// Text, of one line or several.
    Text {
        /// Its position; see [`Command::TextAlign`].
        #[serde(with = "point")]
        at: Point,
        /// Any characters. One that no font has shows as a box.
        text: String,
    },
    /// A grid of coloured cells, such as an image.
    CellArray {
        /// The corner at which the first cell lies.
        #[serde(with = "point")]
        from: Point,
        /// The opposite corner.
        #[serde(with = "point")]
        to: Point,
        /// The colours or indices.
        #[serde(with = "cells")]
        cells: Cells,
    },

    /// Changes the background, also behind what is already drawn.
    Background(#[serde(with = "color")] Color),
    /// Changes the colour at an index, also in what is already drawn.
    Palette(u16, #[serde(with = "color")] Color),
    /// Begins a segment. One that exists loses its contents, and keeps its attributes and place.
    BeginSegment(u32),
    /// Ends the open segment.
    EndSegment,
    /// Deletes a segment.
    DeleteSegment(u32),
    /// Gives the first segment the second number.
    RenameSegment(u32, u32),
    /// Replaces a segment's transform, which acts after that of its primitives.
    SegmentTransform(u32, #[serde(with = "matrix")] Transform),
    /// Shows or hides a segment. It is visible at first.
    SegmentVisible(u32, bool),
    /// Sets a segment's priority; higher ones are drawn later. It is 0 at first, as it always is
    /// outside segments.
    SegmentPriority(u32, #[serde(with = "finite")] f64),
    /// Tints a segment so that it stands out, or stops doing so.
    SegmentHighlighted(u32, bool),
    /// Says whether a segment can be picked. It can at first.
    SegmentDetectable(u32, bool),
    /// Says that the picture so far is complete, and should be shown. It erases nothing.
    Frame,
    /// Erases all primitives and segments. Attributes, the palette and the background stay.
    Clear,
    /// Text for programs that read the list, under a number that says what it is. It draws nothing.
    /// Numbers up to 100 are Scanband's own.
    Note(u32, String),

    // Format version 2 begins here.
    /// Paints what follows with colours that change along a line, until the next colour or gradient.
    /// The transform in force places it.
    LinearGradient {
        /// Where the offset is 0.
        #[serde(with = "point")]
        from: Point,
        /// Where it is 1.
        #[serde(with = "point")]
        to: Point,
        /// Offsets from 0 to 1 that never fall, each with its colour.
        #[serde(with = "stops")]
        stops: Vec<(f64, Color)>,
    },
    /// Paints what follows with colours that change outward from a centre, until the next colour or gradient.
    RadialGradient {
        /// Where the offset is 0.
        #[serde(with = "point")]
        center: Point,
        /// How far from there it is 1.
        #[serde(with = "length")]
        radius: f64,
        /// Offsets from 0 to 1 that never fall, each with its colour.
        #[serde(with = "stops")]
        stops: Vec<(f64, Color)>,
    },
    /// Confines what follows to the inside of a path, in place of all such paths. The transform and
    /// the fill rule in force apply to it.
    ClipPath(#[serde(with = "path")] Vec<PathStep>),
    /// Ends clipping to a path.
    NoClipPath,
    /// Sets how far into the dash pattern each line begins. 0 at first.
    DashOffset(#[serde(with = "finite")] f64),
    /// Sets the longest mitre, in line widths. A longer one is bevelled. 4 at first, and at least 1.
    MiterLimit(#[serde(with = "finite")] f64),
    /// Sets how cell arrays and patterns are enlarged. `Nearest` at first.
    ImageFilter(#[serde(with = "image_filter")] ImageFilter),
    /// Makes markers a filled path, until the next [`Command::Marker`]. Its origin is at the marker's
    /// point, and its unit is the marker size.
    MarkerPath(#[serde(with = "path")] Vec<PathStep>),
    /// Has a line drawn round each filled marker.
    MarkerEdge {
        /// Its colour.
        #[serde(with = "color")]
        color: Color,
        /// Its width. 0, as when it is left out, is a hairline.
        #[serde(with = "length", default)]
        width: f64,
    },
    /// Leaves markers without an edge, as they are at first.
    NoMarkerEdge,
    /// Coloured triangles, with no seams between them.
    Mesh {
        /// A NaN or infinite point drops the triangles that use it.
        #[serde(with = "trail")]
        points: Vec<Point>,
        /// Three indices for each, counted from 0.
        triangles: Vec<[u32; 3]>,
        /// One for each triangle, or for each point.
        #[serde(with = "mesh_colors")]
        colors: MeshColors,
    },
    /// A curved grid of coloured quadrilaterals, with no seams between them.
    QuadMesh {
        /// The columns and the rows of cells.
        size: (u32, u32),
        /// The corners, row by row. There is one more column and one more row of them than of cells.
        #[serde(with = "trail")]
        points: Vec<Point>,
        /// One for each cell, or for each point.
        #[serde(with = "mesh_colors")]
        colors: MeshColors,
    },
    /// A marker at each point. Each other list has a value for every point, or is empty and leaves that
    /// to the attributes.
    Scatter {
        /// NaN and infinite points are skipped.
        #[serde(with = "trail")]
        points: Vec<Point>,
        /// The markers' widths. One that is NaN is skipped.
        #[serde(default)]
        sizes: Vec<f64>,
        /// Their colours.
        #[serde(with = "colors", default)]
        colors: Vec<Color>,
        /// The colours of their edges.
        #[serde(with = "colors", default)]
        edge_colors: Vec<Color>,
        /// The widths of their edges.
        #[serde(default)]
        edge_widths: Vec<f64>,
    },
    /// Begins primitives that are drawn apart from the picture, and then blended with it once. Groups
    /// nest, and lie within one segment and one frame.
    // In text, `BeginGroupWith` reads it.
    #[serde(rename(deserialize = ""))]
    BeginGroup {
        /// From 0 to 1, which it is if left out.
        #[serde(with = "finite", default = "one")]
        opacity: f64,
        /// Whether the coverage of neighbouring fills adds up, so that they leave no seam.
        #[serde(default)]
        seamless: bool,
    },
    /// Ends the innermost open group.
    EndGroup,

    // Format version 3 begins here.
    /// Sets a factor from 0 to 1 on the alpha of every colour, gradient, image and mesh. 1 at first. It has
    /// more precision than a colour's alpha, for very many faint layers.
    Opacity(#[serde(with = "finite")] f64),
    /// Remembers all attributes, with the transform and the clips, for the matching [`Command::Restore`].
    Save,
    /// Brings back the attributes of the last [`Command::Save`] that has not been restored. Groups go on as they are.
    Restore,
    /// Has another transform, given as in SVG's `matrix`, act before the one in force.
    Concat(
        #[serde(with = "finite")] f64,
        #[serde(with = "finite")] f64,
        #[serde(with = "finite")] f64,
        #[serde(with = "finite")] f64,
        #[serde(with = "finite")] f64,
        #[serde(with = "finite")] f64,
    ),
    /// Confines what follows to the inside of a path, as well as to the clip paths in force. The transform and
    /// the fill rule in force apply to it.
    IntersectClipPath(#[serde(with = "path")] Vec<PathStep>),
    /// Sets what the gradients that follow have beyond their ends. `Pad` at first.
    Spread(#[serde(with = "spread")] Spread),
    /// Paints what follows with colours that change from one circle to another, until the next colour or gradient.
    FocalGradient {
        /// The centre of the circle where the offset is 0.
        #[serde(with = "point")]
        focus: Point,
        /// Its radius; 0 if left out.
        #[serde(with = "length", default)]
        focus_radius: f64,
        /// The centre of the circle where the offset is 1.
        #[serde(with = "point")]
        center: Point,
        /// Its radius.
        #[serde(with = "length")]
        radius: f64,
        /// Offsets from 0 to 1 that never fall, each with its colour.
        #[serde(with = "stops")]
        stops: Vec<(f64, Color)>,
    },
    /// Paints what follows with colours that go once round a centre, until the next colour or gradient.
    ConicGradient {
        /// The centre.
        #[serde(with = "point")]
        center: Point,
        /// Degrees clockwise from the x axis to where the offset is 0; 0 if left out.
        #[serde(with = "finite", default)]
        start: f64,
        /// Offsets from 0 to 1 that never fall, each with its colour.
        #[serde(with = "stops")]
        stops: Vec<(f64, Color)>,
    },
    /// A filled rectangle with round corners.
    RoundedRect {
        /// One corner.
        #[serde(with = "point")]
        min: Point,
        /// The opposite corner.
        #[serde(with = "point")]
        max: Point,
        /// The radius of each corner. It is taken as at most half of the shorter side.
        #[serde(with = "length")]
        radius: f64,
    },
    /// The outline of a rectangle with round corners.
    RoundedOutline {
        /// One corner.
        #[serde(with = "point")]
        min: Point,
        /// The opposite corner.
        #[serde(with = "point")]
        max: Point,
        /// The radius of each corner. It is taken as at most half of the shorter side.
        #[serde(with = "length")]
        radius: f64,
    },
    /// Begins a group that has a blend mode or a filter. In RON this too is spelled `BeginGroup`.
    ///
    /// A group is filtered, then masked and clipped, then blended. One with a filter takes over the clips in
    /// force: its primitives begin with none, and those clips are in force again when it ends.
    #[serde(rename = "BeginGroup")]
    BeginGroupWith {
        /// From 0 to 1, which it is if left out.
        #[serde(with = "finite", default = "one")]
        opacity: f64,
        /// Whether the coverage of neighbouring fills adds up, so that they leave no seam.
        #[serde(default)]
        seamless: bool,
        /// How the group combines with what is under it; `Over` if left out.
        #[serde(with = "blend", default)]
        blend: Blend,
        /// What is done to its picture, in order. The transform in force applies to the lengths.
        #[serde(with = "filter", default)]
        filter: Vec<FilterStep>,
    },
    /// Begins primitives that mask the innermost group. It must come before anything is drawn in that group.
    BeginMask(#[serde(with = "mask_kind")] MaskKind),
    /// Ends a mask.
    EndMask,
    /// Begins primitives whose coverage is summed in each pixel. The sum picks a colour, which is laid on with
    /// the opacity and the blend mode in force. It takes over the clips, as a group with a filter does.
    BeginDensity {
        /// The sums that get the first colour and the last.
        range: (f64, f64),
        /// How the sums between those are spaced; `Linear` if left out.
        #[serde(with = "density_scale", default)]
        scale: DensityScale,
        /// Evenly spaced colours. In RON it may be the name of a [`color_map()`], and is `"viridis"` if left out.
        #[serde(with = "encoding::with::color_map", default = "default_colors")]
        colors: Vec<Color>,
    },
    /// Ends a density.
    EndDensity,
    /// Paints what follows with a tile that repeats, until the next colour, gradient or pattern.
    Pattern {
        /// One corner of the tile. The first cell lies there.
        #[serde(with = "point")]
        from: Point,
        /// The opposite corner.
        #[serde(with = "point")]
        to: Point,
        /// It acts on the tile before the transform in force does; nothing if left out.
        #[serde(with = "matrix", default)]
        transform: Transform,
        /// What is repeated.
        tile: Tile,
    },
    /// Says whether line widths and dashes follow the transform. They do not at first.
    ScaleLines(bool),
    /// Sets the width at which text wraps. 0, as at first, is no limit.
    TextWidth(#[serde(with = "length")] f64),
    /// Sets a factor on the distance between lines of text. 1 at first.
    LineSpacing(#[serde(with = "positive")] f64),
}
}
