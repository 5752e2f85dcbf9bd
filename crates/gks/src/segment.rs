//! Segments. Each is kept once, however many workstations have it.

use std::collections::{BTreeMap, BTreeSet};

use display_list::{Command, Transform};

use crate::primitive::Primitive;
use crate::{Error, SegmentId, WorkstationId};

/// A named group of primitives, and its attributes.
#[derive(Debug)]
pub struct Segment {
    pub(crate) id: SegmentId,
    /// Its place in the order of creation.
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

/// A change to a segment that exists.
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

    /// Its transformation, from NDC to NDC; the identity at first.
    pub fn transform(&self) -> Transform {
        self.transform
    }

    /// It is at first.
    pub fn is_visible(&self) -> bool {
        self.visible
    }

    /// It is not at first.
    pub fn is_highlighted(&self) -> bool {
        self.highlighted
    }

    /// Higher ones are drawn later, and picked first; 0 at first.
    pub fn priority(&self) -> f64 {
        self.priority
    }

    /// Whether it can be picked; at first it cannot.
    pub fn is_detectable(&self) -> bool {
        self.detectable
    }

    pub(crate) fn push(&mut self, primitive: Primitive) {
        self.has_markers |= matches!(primitive.shape, Command::Polymarker(_));
        self.primitives.push(primitive);
    }

    /// What makes a display list's new segment like this one.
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

#[derive(Debug, Default)]
pub(crate) struct Segments {
    pub(crate) by_id: BTreeMap<SegmentId, Segment>,
    created_count: u64,
    /// The last number that was given out.
    pub(crate) last_number: u32,
}

impl Segments {
    pub(crate) fn find_mut(&mut self, id: SegmentId) -> Option<&mut Segment> {
        self.by_id.get_mut(&id)
    }

    /// Those on a workstation, in order of creation.
    pub(crate) fn on_workstation(&self, workstation: WorkstationId) -> Vec<&Segment> {
        let all = self.by_id.values();
        let mut found: Vec<_> = all.filter(|it| it.workstations.contains(&workstation)).collect();
        found.sort_by_key(|segment| segment.serial);
        found
    }

    /// Takes all segments off a workstation. Those that are then on none cease to exist.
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
