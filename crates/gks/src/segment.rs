//! Segment storage. Each segment is stored once, however many workstations it is associated with.

use std::collections::{BTreeMap, BTreeSet};

use display_list::{Command, Transform};

use crate::primitive::Primitive;
use crate::{Error, SegmentId, WorkstationId};

/// A named group of primitives, and its attributes.
#[derive(Debug)]
pub struct Segment {
    pub(crate) id: SegmentId,
    /// The segment's position in the order of creation.
    serial: u64,
    pub(crate) primitives: Vec<Primitive>,
    pub(crate) has_markers: bool,
    pub(crate) workstations: BTreeSet<WorkstationId>,
    pub(crate) transform: Transform,
    visible: bool,
    highlighted: bool,
    priority: f64,
    detectable: bool,
}

/// A new value for one attribute of a segment.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Edit {
    Transform(Transform),
    Visible(bool),
    Highlighted(bool),
    Priority(f64),
    Detectable(bool),
}

impl Segment {
    /// Its name.
    pub fn id(&self) -> SegmentId {
        self.id
    }

    /// The workstations that have it.
    pub fn workstations(&self) -> impl Iterator<Item = WorkstationId> {
        self.workstations.iter().copied()
    }

    /// Its transformation, from NDC to NDC. Initially the identity.
    pub fn transform(&self) -> Transform {
        self.transform
    }

    /// Whether the segment is visible. Initially true.
    pub fn is_visible(&self) -> bool {
        self.visible
    }

    /// Whether the segment is highlighted. Initially false.
    pub fn is_highlighted(&self) -> bool {
        self.highlighted
    }

    /// The segment's priority. Higher priorities are drawn later and picked first. Initially 0.
    pub fn priority(&self) -> f64 {
        self.priority
    }

    /// Whether the segment can be picked. Initially false.
    pub fn is_detectable(&self) -> bool {
        self.detectable
    }

    pub(crate) fn push(&mut self, primitive: Primitive) {
        self.has_markers |= matches!(primitive.shape, Command::Polymarker(_));
        self.primitives.push(primitive);
    }

    /// The edits that give a new display-list segment the attributes of this one.
    pub(crate) fn edits(&self) -> impl Iterator<Item = Edit> {
        [
            (self.transform != Transform::IDENTITY).then_some(Edit::Transform(self.transform)),
            (!self.visible).then_some(Edit::Visible(false)),
            self.highlighted.then_some(Edit::Highlighted(true)),
            (self.priority != 0.0).then_some(Edit::Priority(self.priority)),
            (!self.detectable).then_some(Edit::Detectable(false)),
        ]
        .into_iter()
        .flatten()
    }

    pub(crate) fn apply(&mut self, edit: Edit) {
        match edit {
            Edit::Transform(transform) => self.transform = transform,
            Edit::Visible(visible) => self.visible = visible,
            Edit::Highlighted(highlighted) => self.highlighted = highlighted,
            Edit::Priority(priority) => self.priority = priority,
            Edit::Detectable(detectable) => self.detectable = detectable,
        }
    }
}

/// All the segments that exist.
#[derive(Debug, Default)]
pub(crate) struct Segments {
    pub(crate) by_id: BTreeMap<SegmentId, Segment>,
    created_count: u64,
    /// The last name that `create_segment` chose.
    pub(crate) last_number: u32,
}

impl Segments {
    pub(crate) fn find_mut(&mut self, id: SegmentId) -> Option<&mut Segment> {
        self.by_id.get_mut(&id)
    }

    /// The segments associated with a workstation, in order of creation.
    pub(crate) fn on_workstation(&self, workstation: WorkstationId) -> Vec<&Segment> {
        let all = self.by_id.values();
        let mut found: Vec<_> = all.filter(|it| it.workstations.contains(&workstation)).collect();
        found.sort_by_key(|segment| segment.serial);
        found
    }

    /// Dissociates every segment from a workstation, and deletes those that are left on none.
    pub(crate) fn remove_workstation(&mut self, workstation: WorkstationId) {
        self.by_id.retain(|_, segment| {
            segment.workstations.remove(&workstation);
            !segment.workstations.is_empty()
        });
    }

    pub(crate) fn get(&self, id: SegmentId) -> Result<&Segment, Error> {
        id.check()?;
        self.by_id.get(&id).ok_or_else(|| error!(122, "there is no segment {id}"))
    }

    pub(crate) fn check_free(&self, id: SegmentId) -> Result<(), Error> {
        id.check()?;
        ensure!(!self.by_id.contains_key(&id), 121, "there is already a segment {id}");
        Ok(())
    }

    pub(crate) fn rename(&mut self, old: SegmentId, new: SegmentId) -> Result<(), Error> {
        old.check()?;
        self.check_free(new)?;
        self.get(old)?;
        let segment = self.by_id.remove(&old).expect("it was there just now");
        self.by_id.insert(new, Segment { id: new, ..segment });
        Ok(())
    }

    pub(crate) fn create(&mut self, id: SegmentId, workstations: BTreeSet<WorkstationId>) {
        self.created_count += 1;
        let segment = Segment {
            id,
            serial: self.created_count,
            primitives: Vec::new(),
            has_markers: false,
            workstations,
            transform: Transform::IDENTITY,
            visible: true,
            highlighted: false,
            priority: 0.0,
            detectable: false,
        };
        self.by_id.insert(id, segment);
    }
}
