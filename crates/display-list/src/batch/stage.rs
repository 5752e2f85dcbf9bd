//! From a batch's commands to shapes.

use raster_core::{Chain, Ellipse, Point, Rect, ShapeList, Transform};

use super::piece::{Part, Piece};
use super::steps::Step;
use crate::attributes::{Attributes, Ink};
use crate::command::Kind;
use crate::marker::MarkerPen;
use crate::text::TextPen;
use crate::{Command, View};

/// A piece that is being set up.
pub(super) struct Stage<'a> {
    piece: &'a Piece,
    view: &'a View,
    shapes: &'a mut ShapeList,
    attributes: Attributes<'a>,
    /// From the primitives' coordinates to pixels.
    to_pixels: Transform,
    /// Made when first needed after a change of attributes.
    marker_pen: Option<MarkerPen>,
    text_pen: Option<TextPen<'a>>,
}

impl<'a> Stage<'a> {
    pub(super) fn new(piece: &'a Piece, view: &'a View, shapes: &'a mut ShapeList) -> Self {
        shapes.set_picture(view.picture_bounds(), &view.transform());
        shapes.set_palette(&piece.placement.palette);
        shapes.set_highlighted(piece.placement.highlighted);
        let (attributes, to_pixels) = (piece.batch.attributes.borrowed(), Transform::IDENTITY);
        let mut stage =
            Self { piece, view, shapes, attributes, to_pixels, marker_pen: None, text_pen: None };
        stage.impose();
        stage
    }

    pub(super) fn run(&mut self, mark: &mut dyn FnMut(u32, usize)) {
        let Piece { batch, part, .. } = self.piece;
        let skips = self.piece.continues();
        mark(self.attributes.pick_id, self.shapes.bounds().len());
        let mut steps = batch.steps();
        while steps.remaining() > usize::from(part.is_some())
            && let Some(step) = steps.next()
        {
            match step {
                Step::Color(color) => self.set_ink(Ink::Direct(color)),
                Step::Whole(&Command::ColorIndex(index)) => self.set_ink(Ink::Index(index)),
                Step::Whole(&Command::PickId(id)) => mark(id, self.shapes.bounds().len()),
                Step::Whole(command) if command.kind() == Kind::Attribute => {
                    self.attributes.apply_borrowed(command);
                    (self.marker_pen, self.text_pen) = (None, None);
                    self.impose();
                }
                _ if skips => {}
                Step::Polyline(chain) => self.shapes.polyline(chain),
                Step::Polymarker(chain) => self.add_markers(chain.points()),
                Step::Polygon(chain) => self.shapes.polygon(chain),
                Step::PolygonSet(rings) => self.shapes.polygon_set(rings),
                Step::Rect(min, max) => self.shapes.rect(Rect::new(min, max)),
                Step::Circle(center, radius) => self.shapes.circle(center, radius),
                Step::Disc(center, radius) => self.shapes.disc(center, radius),
                Step::Whole(command) => self.add_whole(command),
            }
        }
        if let (Some(last), Some(part)) = (steps.next(), part) {
            self.add_part(last, part);
        }
    }

    #[inline]
    fn set_ink(&mut self, ink: Ink) {
        self.attributes.ink = ink;
        self.shapes.set_color(ink.color(&self.piece.placement.palette));
    }

    /// Makes the shape list's attributes agree with the batch's.
    fn impose(&mut self) {
        self.set_ink(self.attributes.ink);
        let Self { piece, view, shapes, attributes, to_pixels, .. } = self;
        *to_pixels = attributes.transform.then(&piece.placement.transform).then(&view.transform());
        shapes.set_transform(*to_pixels);
        shapes.set_clip(Some(view.clip_bounds(attributes.clip.as_ref())));
        shapes.set_antialias(view.antialias().unwrap_or(attributes.antialias));
        shapes.set_blend(attributes.blend);
        shapes.set_stroke(attributes.line_width, attributes.cap, attributes.join);
        shapes.set_dash(&attributes.dash);
        shapes.set_fill_rule(attributes.fill_rule);
        shapes.set_interior(&attributes.interior);
    }

    #[cold]
    fn add_part(&mut self, step: Step<'a>, Part { points, key }: &Part) {
        if let Step::Polymarker(chain) = step {
            let all = chain.points();
            return self.add_markers(&all[points.start.min(all.len())..points.end.min(all.len())]);
        }
        let mut passed = 0;
        let mut share = |chain: Chain<'a>| {
            let part = points.start.saturating_sub(passed)..points.end.saturating_sub(passed);
            passed += chain.points().len();
            chain.part(part)
        };
        self.shapes.share(*key);
        match step {
            Step::Polyline(chain) => self.shapes.polyline(share(chain)),
            Step::Polygon(chain) => self.shapes.polygon(share(chain)),
            Step::PolygonSet(rings) => self.shapes.polygon_set(rings.map(share)),
            _ => unreachable!("only chains have enough points to be shared"),
        }
    }

    fn add_whole(&mut self, command: &Command) {
        let ellipse = |center: Point, radii: Point, rotation: f64| {
            Ellipse::new(center, radii).with_rotation(rotation)
        };
        let shapes = &mut *self.shapes;
        match *command {
            Command::Ellipse { center, radii, rotation } => {
                shapes.ellipse(&ellipse(center, radii, rotation))
            }
            Command::FilledEllipse { center, radii, rotation } => {
                shapes.filled_ellipse(&ellipse(center, radii, rotation));
            }
            Command::Arc { center, radii, rotation, start, sweep } => {
                shapes.arc(&ellipse(center, radii, rotation), start, sweep);
            }
            Command::Sector { center, radii, rotation, start, sweep } => {
                shapes.sector(&ellipse(center, radii, rotation), start, sweep);
            }
            Command::FilledSector { center, radii, rotation, start, sweep } => {
                shapes.filled_sector(&ellipse(center, radii, rotation), start, sweep);
            }
            Command::Path(ref steps) => shapes.path(steps),
            Command::FilledPath(ref steps) => shapes.filled_path(steps),
            Command::CellArray { from, to, ref cells } => shapes.cell_array(from, to, cells),
            Command::Text { at, ref text } => self.add_text(at, text),
            _ => unreachable!("{} is packed, or is no primitive", command.name()),
        }
    }

    fn add_markers(&mut self, points: &[Point]) {
        let (attributes, zoom) = (&self.attributes, self.view.zoom());
        let pen =
            self.marker_pen.get_or_insert_with(|| MarkerPen::new(attributes, zoom, self.shapes));
        if pen.draw(self.shapes, points, &self.to_pixels) {
            self.impose();
        }
    }

    fn add_text(&mut self, at: Point, text: &str) {
        let pen = self.text_pen.get_or_insert_with(|| {
            let face = self.piece.placement.fonts.get(&self.attributes.font);
            TextPen::new(face, &self.attributes, &self.to_pixels, self.view.zoom(), self.shapes)
        });
        if pen.draw(self.shapes, self.to_pixels.apply(at), text) {
            self.impose();
        }
    }
}
