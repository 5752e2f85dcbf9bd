//! Attribute binding: turns a primitive's GKS attributes into display-list attributes, using one
//! workstation's current tables and transformation.

use std::sync::Arc;

use display_list::{
    Blend, Cap, Command, FillRule, Hatch, ImageFilter, Interior, Join, Point, Rect, Transform,
};

use super::Facilities;
use super::tables::{TableEntry, Tables};
use crate::primitive::{Placed, PrimitiveKind, Style, StyleAttributes};
use crate::transformation::{Mapping, intersection, snap, snap_matrix};
use crate::{
    Attributes, BundleIndex, FillBundle, Ink, InteriorStyle, LineBundle, MarkerBundle, StyleIndex,
    TextBundle, TextPrecision,
};

/// How far a marker's centre may lie outside the clip, in NDC, to allow for rounding errors.
const MARKER_CLIP_TOLERANCE: f64 = 1e-7;

/// Identifies a bundle or a pattern in a workstation's tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum TableKey {
    Bundle(&'static str, BundleIndex),
    Pattern(StyleIndex),
}

impl TableKey {
    pub(super) fn bundle<B: TableEntry>(index: BundleIndex) -> Self {
        Self::Bundle(B::PRIMITIVE, index)
    }
}

/// The parts of a workstation that binding reads.
#[derive(Clone, Copy)]
pub(super) struct BindingContext<'a> {
    pub(super) facilities: &'a Facilities,
    pub(super) tables: &'a Tables,
    pub(super) mapping: &'a Mapping,
}

/// The result of binding one style for one kind of primitive.
#[derive(Debug, Default)]
pub(super) struct Binding {
    /// Commands for every attribute that this kind of primitive depends on, except its colour.
    pub(super) commands: Vec<Command>,
    /// The table entries that the commands depend on, including any that are not defined yet.
    pub(super) table_keys: Vec<TableKey>,
    /// The bundle's colour, if it overrides the primitive's individual colour.
    pub(super) ink: Option<Ink>,
    pub(super) is_clipped_away: bool,
    pub(super) is_hollow: bool,
    /// The rectangle, in NDC, that a marker's centre must lie in for the marker to be drawn.
    pub(super) marker_clip: Option<Rect>,
    /// Maps text of height 1 at the origin to offsets in NDC.
    pub(super) text_transform: Option<Transform>,
    /// A metafile's gradient or pattern, and its clip paths, each with the transform that places it on this workstation.
    pub(super) paint: Option<(Arc<Placed>, Transform)>,
    pub(super) clip_paths: Vec<(Arc<Placed>, Transform)>,
    /// The factor on a metafile's lengths.
    pub(super) zoom: Option<f64>,
}

impl Binding {
    pub(super) fn new(style: &Style, kind: PrimitiveKind, context: BindingContext) -> Self {
        let mut binding = Self::default();
        let to_pixels = style.to_ndc.then(&style.copy_transform).then(&context.mapping.to_pixels);
        let in_pixels = |rect: &Rect| context.mapping.to_pixels.apply_to_rect(rect);
        let window = context.mapping.transformation.window;
        let clip = match &style.attributes {
            StyleAttributes::Gks(attributes) => {
                binding.bind(attributes, style, kind, context);
                binding
                    .commands
                    .extend((kind != PrimitiveKind::Text).then(|| transform_command(&to_pixels)));
                let clip = intersection(&style.clip, &window);
                binding.marker_clip = clip
                    .filter(|_| kind == PrimitiveKind::Marker)
                    .map(|it| it.grown(MARKER_CLIP_TOLERANCE));
                let is_thin = binding.is_hollow
                    || matches!(kind, PrimitiveKind::Line | PrimitiveKind::Marker);
                clip.map(|clip| in_pixels(&clip).grown(clip_margin(is_thin, attributes.antialias)))
            }
            StyleAttributes::Metafile { commands, pixel_size, paint, clip_paths } => {
                let (zoom, outer) =
                    (snap(pixel_size * context.mapping.scale), snap_matrix(&to_pixels));
                let line_zoom =
                    if commands.contains(&Command::ScaleLines(true)) { 1.0 } else { zoom };
                binding.commands = commands
                    .iter()
                    .map(|it| scale_attribute(it, [zoom, line_zoom], &outer))
                    .collect();
                let place = |it: &Arc<Placed>| (Arc::clone(it), it.transform.then(&outer));
                binding.paint = paint.as_ref().map(place);
                binding.clip_paths = clip_paths.iter().map(place).collect();
                binding.zoom = Some(zoom);
                let own = in_pixels(&style.clip);
                let [min, max] = [own.min(), own.max()].map(|it| (snap(it.x), snap(it.y)));
                let margin =
                    clip_margin(matches!(kind, PrimitiveKind::Line | PrimitiveKind::Marker), true);
                intersection(&Rect::new(min, max), &in_pixels(&window).grown(margin))
            }
        };
        binding.is_clipped_away = clip.is_none();
        binding.commands.extend(clip.map(|it| Command::Clip { min: it.min(), max: it.max() }));
        binding
    }

    fn bind(
        &mut self,
        attributes: &Attributes,
        style: &Style,
        kind: PrimitiveKind,
        context: BindingContext,
    ) {
        self.commands.extend([
            Command::Antialias(attributes.antialias),
            Command::Blend(Blend::Over),
            Command::PickId(attributes.pick_id),
            // Only a metafile changes these.
            Command::DashOffset(0.0),
            Command::ImageFilter(ImageFilter::Nearest),
            Command::NoMarkerEdge,
            Command::MiterLimit(4.0),
            Command::Opacity(1.0),
            Command::ScaleLines(false),
            Command::TextWidth(0.0),
            Command::LineSpacing(1.0),
        ]);
        let (tables, nominal) = (context.tables, context.facilities.nominal_marker_size());
        match kind {
            PrimitiveKind::Line => {
                let line = self.resolve(attributes, tables, LineBundle::color);
                self.line(&line, tables);
            }
            PrimitiveKind::Marker => {
                let marker = self.resolve(attributes, tables, MarkerBundle::color);
                let width = marker.size * nominal * tables.definitions.marker_scale;
                let size = Command::MarkerSize(width.min(f64::MAX));
                self.commands.extend(tables.definitions.marker(marker.marker_type).cloned());
                self.commands.extend([size, Command::LineWidth(0.0)]);
                if self.commands.iter().any(|it| matches!(it, Command::MarkerPath(_))) {
                    self.commands.push(Command::FillRule(FillRule::NonZero));
                }
            }
            PrimitiveKind::Text => {
                let text = self.resolve(attributes, tables, TextBundle::color);
                let font = tables.definitions.font_name(text.font).unwrap_or_default();
                self.commands.push(Command::Font(font.to_owned()));
                self.commands.push(Command::TextHeight(tables.definitions.font_scale(text.font)));
                self.text(attributes, &text, &style.to_ndc);
            }
            PrimitiveKind::Fill => {
                let fill = self.resolve(attributes, tables, FillBundle::color);
                self.fill(attributes, &fill, tables, nominal);
            }
            PrimitiveKind::Cells => {}
        }
    }

    /// Takes each aspect from the bundle or the individual attribute, as its aspect source flag
    /// says.
    fn resolve<B: TableEntry>(
        &mut self,
        attributes: &Attributes,
        tables: &Tables,
        ink: fn(&B) -> Ink,
    ) -> B {
        let (index, mut resolved) = B::current(attributes);
        let (found_at, bundle) = tables.bundle::<B>(index);
        for &aspect in B::ASPECTS.iter().filter(|&&aspect| attributes.is_bundled(aspect)) {
            resolved.copy_aspect(aspect, &bundle);
            self.table_keys.extend([index, found_at].map(TableKey::bundle::<B>));
        }
        let color = B::ASPECTS.last().filter(|&&color| attributes.is_bundled(color));
        self.ink = color.map(|_| ink(&bundle));
        self.table_keys.extend(resolved.pattern().map(TableKey::Pattern));
        resolved.realized(tables)
    }

    fn line(&mut self, line: &LineBundle, tables: &Tables) {
        let dashes = tables.definitions.dashes(line.line_type).unwrap_or_default();
        let unit = if tables.definitions.has_fixed_dashes { 1.0 } else { line.width };
        self.commands.extend([
            Command::LineWidth(if line.width > 1.0 { line.width } else { 0.0 }),
            Command::Dash(dashes.iter().map(|it| (it * unit).min(f64::MAX)).collect()),
            Command::Cap(Cap::Butt),
            Command::Join(Join::Round),
        ]);
    }

    fn text(&mut self, attributes: &Attributes, text: &TextBundle, to_ndc: &Transform) {
        let [x, _, _, y, ..] = to_ndc.coefficients();
        let direction = attributes.character_up;
        let length = direction.x.hypot(direction.y);
        let up =
            Point::new(direction.x / length, direction.y / length) * attributes.character_height;
        let base = match text.precision {
            TextPrecision::String => Point::new(y * up.y, -x * up.x),
            _ => Point::new(x * up.y, -y * up.x),
        };
        // A display list's text has y down.
        self.text_transform =
            Some(Transform::new([base.x, base.y, -x * up.x, -y * up.y, 0.0, 0.0]));
        self.commands.extend([
            Command::TextUp(0.0, -1.0),
            Command::TextExpansion(text.expansion),
            Command::TextSpacing(text.spacing),
            Command::TextPath(attributes.text_path),
            Command::TextAlign(attributes.text_align.0, attributes.text_align.1),
            Command::LineWidth(0.0),
        ]);
    }

    fn fill(&mut self, attributes: &Attributes, fill: &FillBundle, tables: &Tables, nominal: f64) {
        let interior = match fill.interior {
            InteriorStyle::Hollow => {
                self.is_hollow = true;
                let width = Command::LineWidth(0.0);
                let solid = Command::Dash(Vec::new());
                return self.commands.extend([
                    width,
                    solid,
                    Command::Cap(Cap::Butt),
                    Command::Join(Join::Round),
                ]);
            }
            InteriorStyle::Solid => Interior::Solid,
            InteriorStyle::Hatch => {
                tables.definitions.hatch(fill.style_index, nominal).unwrap_or(Interior::Solid)
            }
            InteriorStyle::Pattern => {
                self.table_keys.push(TableKey::Pattern(fill.style_index));
                let (corner, size) = (attributes.pattern_reference, attributes.pattern_size);
                Interior::Pattern {
                    from: Point::new(corner.x, corner.y + size.y),
                    to: Point::new(corner.x + size.x, corner.y),
                    cells: tables.pattern(fill.style_index).clone(),
                }
            }
        };
        self.commands.extend([Command::FillRule(FillRule::EvenOdd), Command::Interior(interior)]);
    }
}

pub(super) fn transform_command(transform: &Transform) -> Command {
    let [a, b, c, d, e, f] = transform.coefficients();
    Command::Transform(a, b, c, d, e, f)
}

/// How many pixels a clipping rectangle is widened by, so that a hairline along its edge is
/// visible.
fn clip_margin(is_thin: bool, antialias: bool) -> f64 {
    match (is_thin, antialias) {
        (false, _) => 0.0,
        (true, false) => 0.5,
        (true, true) => 0.75,
    }
}

/// Adapts a metafile's attribute to this workstation. Lengths in pixels are multiplied by `zoom`,
/// and a transformation is followed by `outer`.
#[deny(clippy::wildcard_enum_match_arm)]
#[expect(unreachable_patterns, reason = "the groups repeat earlier arms")]
fn scale_attribute(command: &Command, [zoom, line_zoom]: [f64; 2], outer: &Transform) -> Command {
    let scale_hatch =
        |it: &Hatch| Hatch::new(it.angle(), it.spacing() * zoom).with_width(it.width() * zoom);
    match command {
        &Command::Transform(a, b, c, d, e, f) => {
            transform_command(&Transform::new([a, b, c, d, e, f]).then(outer))
        }
        Command::LineWidth(width) => Command::LineWidth(width * line_zoom),
        Command::MarkerSize(size) => Command::MarkerSize(size * zoom),
        Command::DashOffset(offset) => Command::DashOffset(offset * line_zoom),
        &Command::MarkerEdge { color, width } => Command::MarkerEdge { color, width: width * zoom },
        Command::Dash(lengths) => Command::Dash(lengths.iter().map(|it| it * line_zoom).collect()),
        Command::Interior(Interior::Hatch(it)) => {
            Command::Interior(Interior::Hatch(scale_hatch(it)))
        }
        Command::Interior(Interior::CrossHatch(it)) => {
            Command::Interior(Interior::CrossHatch(scale_hatch(it)))
        }
        any_of!(attribute primitive control) => command.clone(),
        _ => command.clone(),
    }
}
