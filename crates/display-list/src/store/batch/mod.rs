//! Batches: how attributes and primitives are kept in memory.
//!
//! A batch is a few thousand commands in flat arenas, with the attributes in force at its start.
//! It never changes once sealed. So a list, its pictures and the workers all share it without
//! copying, and any worker can begin at any batch.

mod color_use;
mod heap;
mod object;
mod rings;
mod steps;

use std::sync::Arc;

use raster_core::{Chain, Color, Identity, PathStep, Point, Rect, Scope};

use color_use::ColorUse;
use heap::Heap;
pub(crate) use object::{Object, group_command};
pub use rings::Rings;
pub(crate) use steps::Step;

use super::{Attributes, Paint};
use crate::command::Command;

/// What a batch holds, in points. It is a fraction of a millisecond of setup: enough to pay for
/// handing it to a worker, and little enough for the workers to finish together.
pub(crate) const FULL_WEIGHT: usize = 1 << 14;
/// What a command costs to set up beside its points, in points.
const OP_WEIGHT: usize = 4;
/// What a point of a line that is not an aliased hairline, a letter, and an arc cost, in points.
const STROKE_WEIGHT: usize = 4;
const LETTER_WEIGHT: usize = 4;
const CURVE_WEIGHT: usize = 64;

/// What a face of a mesh, or a marker of a scatter plot, costs.
const FACE_WEIGHT: usize = 2;
/// Each part of a polygon set passes over all its rings, so their number is capped. Each part of a
/// dashed line measures all that comes before it, and each part of a path flattens whole subpaths.
pub(crate) const MAX_PARTS: usize = 64;
const MAX_DASHED_PARTS: usize = 8;
const MAX_PATH_PARTS: usize = 4;

/// What a scope takes, with the counts of its references and the batch's own reference.
const SCOPE_BYTES: usize = size_of::<Scope>() + 3 * size_of::<usize>();

/// A command, less the operands that it takes from the arenas in turn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Op {
    Color(Color),
    /// So many points.
    Polyline(u32),
    Polymarker(u32),
    Polygon(u32),
    /// So many rings.
    PolygonSet(u32),
    /// Two corners.
    Rect,
    /// The centre, and the radius as the x of a second point.
    Circle,
    Disc,
    /// So many steps. A path is often filled and then stroked, so it may repeat the last one's.
    Path {
        len: u32,
        is_filled: bool,
        is_repeat: bool,
    },
    /// A command that is kept as an [`Object`].
    Object,
    /// A command too rare to be worth packing.
    Command,
    /// No command: it puts the primitives after it in the next of the scopes.
    Scope,
}

/// How a primitive can be divided among threads.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Divisibility {
    /// Its points, or the steps of a path.
    pub(crate) size: usize,
    pub(crate) max_parts: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Batch {
    attributes: Attributes,
    ops: Vec<Op>,
    points: Vec<Point>,
    /// The number of points in each ring of a polygon set.
    rings: Vec<u32>,
    /// The index of each chain of points.
    index: Vec<Rect>,
    path_steps: Vec<PathStep>,
    /// The number of steps in the last path.
    last_path_len: usize,
    objects: Vec<Object>,
    unpacked: Vec<Command>,
    /// The scopes that its primitives go into, one after another. It begins in none.
    scopes: Vec<Option<Arc<Scope>>>,
    /// Whether its first primitive is in a group or a clip together with the primitive before.
    pub(crate) continues_scope: bool,
    /// `None` without primitives.
    pub(crate) last_primitive: Option<Divisibility>,
    primitive_count: usize,
    /// The format version that its commands need, or 0 if all are packed.
    version: u32,
    weight: usize,
    heap: Heap,
    pub(crate) colors: ColorUse,
}

impl Batch {
    pub(crate) fn starting_with(attributes: Attributes) -> Self {
        Self { heap: Heap::of(&attributes), attributes, ..Self::default() }
    }

    /// The attributes in force at its start.
    pub(crate) fn attributes(&self) -> &Attributes {
        &self.attributes
    }

    /// Roughly the bytes that it takes. That leaves out what it [shares](Self::shared).
    pub(crate) fn memory(&self) -> usize {
        size_of::<Self>()
            + size_of_val(&self.ops[..])
            + size_of_val(&self.points[..])
            + size_of_val(&self.rings[..])
            + size_of_val(&self.index[..])
            + size_of_val(&self.path_steps[..])
            + size_of_val(&self.unpacked[..])
            + size_of_val(&self.objects[..])
            + self.scopes.len() * SCOPE_BYTES
            + size_of_val(self.shared())
            + self.heap.own
    }

    /// The images, gradients and paths that other batches may use too, each with its bytes.
    pub(crate) fn shared(&self) -> &[(Identity, usize)] {
        &self.heap.shared
    }

    /// What it costs to set up, counted in points.
    pub(crate) fn weight(&self) -> usize {
        self.weight
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.ops.is_empty()
    }

    pub(crate) fn is_full(&self) -> bool {
        self.weight >= FULL_WEIGHT
    }

    pub(crate) fn has_primitives(&self) -> bool {
        self.last_primitive.is_some()
    }

    pub(crate) fn primitive_count(&self) -> usize {
        self.primitive_count
    }

    pub(crate) fn point_count(&self) -> usize {
        let radii = self.ops.iter().filter(|op| matches!(op, Op::Circle | Op::Disc)).count();
        self.points.len() - radii + self.objects.iter().map(Object::point_count).sum::<usize>()
    }

    /// The batches of the tiles that its commands make.
    pub(crate) fn tile_batches(&self) -> impl Iterator<Item = &Self> {
        let tiles = self
            .objects
            .iter()
            .filter_map(|it| if let Object::Paint(paint) = it { paint.drawing() } else { None });
        tiles.flat_map(|it| &it.batches).map(|it| &**it)
    }

    pub(crate) fn font_names(&self) -> impl Iterator<Item = &str> {
        self.unpacked.iter().filter_map(|command| {
            if let Command::Font(name) = command { Some(name.as_str()) } else { None }
        })
    }

    /// Each text that can show, with the name of its font.
    pub(crate) fn texts(&self) -> impl Iterator<Item = (&str, &str)> {
        let (mut font, mut opacity) = (&self.attributes.font, self.attributes.opacity);
        self.steps().filter_map(move |step| {
            match step {
                Step::Command(Command::Text { text, .. }) if opacity > 0.0 => {
                    return Some((font.as_str(), text.as_str()));
                }
                Step::Command(Command::Font(name)) => font = name,
                Step::Command(&Command::Opacity(new)) => opacity = new,
                Step::Object(Object::Restore(saved)) => {
                    (font, opacity) = (&saved.font, saved.opacity)
                }
                _ => {}
            }
            None
        })
    }

    /// The lowest format version that has all of its commands. The packed ones are in the first, and objects
    /// in the second.
    pub(crate) fn version(&self) -> u32 {
        self.version.max(1)
    }

    pub(crate) fn require_version(&mut self, version: u32) {
        self.version = self.version.max(version);
    }

    /// `attributes` have already followed the command.
    #[inline]
    pub(crate) fn push_attribute(&mut self, attributes: &Attributes, command: Command) {
        self.weight += OP_WEIGHT;
        if let Command::Interior(_) | Command::Restore = command {
            self.colors.forget_pattern();
        }
        if let Command::Color(color) = command {
            self.ops.push(Op::Color(color));
        } else {
            self.keep_unpacked(attributes, command);
        }
    }

    /// Adds a primitive that is not made of chains of points.
    pub(crate) fn push_unpacked(&mut self, attributes: &Attributes, command: Command) {
        use Command::*;
        match &command {
            CellArray { cells, .. } => self.colors.note_cells(attributes, cells),
            Mesh { .. } | QuadMesh { .. } | Scatter { .. } => self.colors.note_direct(attributes),
            FilledEllipse { .. } | FilledSector { .. } | FilledPath(_) | RoundedRect { .. } => {
                self.colors.note_area(attributes)
            }
            Ellipse { .. }
            | Arc { .. }
            | Sector { .. }
            | Path(_)
            | RoundedOutline { .. }
            | Text { .. } => self.colors.note_color(attributes),
            Polyline(_)
            | Polymarker(_)
            | Polygon(_)
            | PolygonSet(_)
            | Rect { .. }
            | Circle { .. }
            | Disc { .. }
            | any_attribute!()
            | any_control!() => unreachable!("{} is not an unpacked primitive", command.name()),
        }
        if let Path(steps) | FilledPath(steps) = &command {
            return self.pack_path(attributes, steps, matches!(command, FilledPath(_)));
        }
        self.weight += OP_WEIGHT
            + if let Text { text, .. } = &command {
                LETTER_WEIGHT * text.len()
            } else {
                CURVE_WEIGHT
            };
        if !matches!(command, Mesh { .. } | QuadMesh { .. } | Scatter { .. }) {
            self.end_primitive(attributes, 0, 1);
        }
        self.keep_unpacked(attributes, command);
    }

    fn pack_path(&mut self, attributes: &Attributes, steps: &[PathStep], is_filled: bool) {
        // Bits are compared, so that a zero is saved with the sign that it was given.
        let bits = |step: &PathStep| step.points().flat_map(|it| [it.x, it.y]).map(f64::to_bits);
        let last = &self.path_steps[self.path_steps.len() - self.last_path_len..];
        let is_repeat = last == steps && last.iter().flat_map(bits).eq(steps.iter().flat_map(bits));
        if !is_repeat {
            self.path_steps.extend(steps);
        }
        self.ops.push(Op::Path { len: steps.len() as u32, is_filled, is_repeat });
        self.weight += OP_WEIGHT
            + steps.iter().map(|step| STROKE_WEIGHT * step.points().count().pow(2)).sum::<usize>();
        self.last_path_len = steps.len();
        self.end_primitive(attributes, steps.len(), MAX_PATH_PARTS);
    }

    fn keep_unpacked(&mut self, attributes: &Attributes, command: Command) {
        self.require_version(command.version());
        match Object::of(command, attributes) {
            Ok(object) => self.keep_object(attributes, object),
            Err(command) => {
                self.heap.add(&command);
                self.ops.push(Op::Command);
                self.unpacked.push(command);
            }
        }
    }

    /// Adds an attribute command that the recorder has made an object of.
    pub(crate) fn push_object(
        &mut self,
        attributes: &Attributes,
        command: &Command,
        object: Object,
    ) {
        self.weight += OP_WEIGHT;
        self.require_version(command.version());
        self.keep_object(attributes, object);
    }

    fn keep_object(&mut self, attributes: &Attributes, object: Object) {
        if let Some(size) = object.part_count() {
            self.weight += FACE_WEIGHT * size;
            self.end_primitive(attributes, size, MAX_PARTS);
        }
        if let Object::ClipPath(path) | Object::IntersectClipPath(path) = &object {
            // A long one is set up only once, whichever batches are under it.
            self.weight += STROKE_WEIGHT * path.steps.len().min(CURVE_WEIGHT);
        }
        object.count_in(&mut self.heap);
        self.ops.push(Op::Object);
        self.objects.push(object);
    }

    /// A primitive that is painted with a drawing may be a mask for that, and so is never divided.
    #[inline]
    fn end_primitive(&mut self, attributes: &Attributes, size: usize, max_parts: usize) {
        self.primitive_count += 1;
        let is_whole = attributes.paint.as_ref().and_then(Paint::drawing).is_some();
        self.last_primitive =
            Some(Divisibility { size, max_parts: if is_whole { 1 } else { max_parts } });
    }

    /// Adds a primitive made of `chains`, if `accept` makes an op of their points.
    #[inline]
    pub(crate) fn push_packed<E>(
        &mut self,
        attributes: &Attributes,
        chains: impl IntoIterator<Item: IntoIterator<Item: Into<Point>>>,
        accept: impl FnOnce(&[Point], usize) -> Result<Op, E>,
    ) -> Result<(), E> {
        let (points, rings, index) = (self.points.len(), self.rings.len(), self.index.len());
        for chain in chains {
            let start = self.points.len();
            self.points.extend(chain.into_iter().map(Into::into));
            self.rings.push((self.points.len() - start) as u32);
            Chain::index(&self.points[start..], &mut self.index);
        }
        let op = accept(&self.points[points..], self.rings.len() - rings);
        if !matches!(op, Ok(Op::PolygonSet(_))) {
            self.rings.truncate(rings);
        }
        if op.is_err() {
            self.points.truncate(points);
            self.index.truncate(index);
        }
        let op = op?;
        let (is_line, count) =
            (matches!(op, Op::Polyline(_) | Op::Circle), self.points.len() - points);
        if is_line || matches!(op, Op::Polymarker(_)) {
            self.colors.direct |= !is_line && attributes.marker_edge.is_some();
            self.colors.note_color(attributes);
        } else {
            self.colors.note_area(attributes);
        }
        let per_point =
            if is_line && !attributes.draws_plain_hairlines() { STROKE_WEIGHT } else { 1 };
        self.weight += per_point * count + OP_WEIGHT * (1 + self.rings.len() - rings);
        self.ops.push(op);
        let max_parts =
            if is_line && !attributes.dash.is_empty() { MAX_DASHED_PARTS } else { MAX_PARTS };
        self.end_primitive(attributes, count, max_parts);
        Ok(())
    }

    /// Puts the last primitive, and those that follow, in `scope`.
    pub(crate) fn put_last_in(&mut self, scope: Option<Arc<Scope>>) {
        self.ops.insert(self.ops.len() - 1, Op::Scope);
        scope.iter().for_each(|it| self.colors.note_scope(it));
        self.scopes.push(scope);
    }

    /// The scopes that its primitives are in.
    pub(crate) fn scopes_mut(&mut self) -> impl Iterator<Item = &mut Arc<Scope>> {
        self.scopes.iter_mut().flatten()
    }

    /// Gives back the memory that growing left spare.
    pub(crate) fn seal(&mut self) {
        self.ops.shrink_to_fit();
        self.points.shrink_to_fit();
        self.rings.shrink_to_fit();
        self.index.shrink_to_fit();
        self.path_steps.shrink_to_fit();
        self.unpacked.shrink_to_fit();
        self.objects.shrink_to_fit();
        self.scopes.shrink_to_fit();
    }

    /// The commands, as they were given.
    pub(crate) fn commands(&self) -> impl Iterator<Item = Command> {
        self.steps().filter_map(Step::into_command)
    }
}

/// The gaps in two polylines are equal, though NaN is not.
impl PartialEq for Batch {
    fn eq(&self, other: &Self) -> bool {
        let same = |a: f64, b: f64| a == b || (a.is_nan() && b.is_nan());
        (&self.ops, &self.rings, &self.path_steps, &self.objects, &self.unpacked)
            == (&other.ops, &other.rings, &other.path_steps, &other.objects, &other.unpacked)
            && self.points.iter().zip(&other.points).all(|(a, b)| same(a.x, b.x) && same(a.y, b.y))
    }
}

#[test]
fn an_op_stays_small() {
    assert_eq!(size_of::<Op>(), 8);
}
