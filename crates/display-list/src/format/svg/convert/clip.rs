//! Clip paths. One that is a single path is a clip in the list too, and a union of several is a mask.

use raster_core::{Blend, Color, FillRule, MaskKind, PathStep, Rect, Transform};
use usvg::{ClipPath, Group, Node, Path};

use super::path::{rule_of, steps_of};
use super::{Converter, is_drawable, within};
use crate::command::{Command, path_of};

/// With more in force, clip paths become masks. It leaves room for those of a list that an SVG is placed in.
const MAX_CLIPS: usize = 24;

/// Whether two neighbours have the same clip, as all that is in a plot's axes does.
pub(super) fn is_shared(one: &Node, other: &Node) -> bool {
    let (Node::Group(one), Node::Group(other)) = (one, other) else { return false };
    let is_same = one.clip_path().zip(other.clip_path()).is_some_and(|it| std::ptr::eq(it.0, it.1));
    is_same && one.transform() == other.transform()
}

/// The only path in `group`, and the transform that it is under.
fn only_path(group: &Group, transform: Transform) -> Option<(&Path, Transform)> {
    match group.children() {
        [Node::Path(path)] if path.is_visible() && is_drawable(&transform) => {
            Some((path, transform))
        }
        [Node::Group(inner)] if inner.clip_path().is_none() => {
            only_path(inner, within(inner.transform(), transform))
        }
        _ => None,
    }
}

impl Converter {
    pub(super) fn is_one_path(&self, clip: &ClipPath) -> bool {
        let chain = std::iter::successors(Some(clip), |it| it.clip_path()).count();
        self.clips + chain <= MAX_CLIPS
            && only_path(clip.root(), within(clip.transform(), Transform::IDENTITY)).is_some()
    }

    /// Draws `groups`, which all have the clip and the transform of the `first`.
    pub(super) fn clipped_together(&mut self, first: &Group, groups: &[Node], outer: Transform) {
        let clip = first.clip_path().filter(|it| it.clip_path().is_none() && self.is_one_path(it));
        self.within_clips(clip.as_slice(), within(first.transform(), outer), |it| {
            for node in groups {
                if let Node::Group(group) = node {
                    it.group_in_clip(group, outer, group.clip_path().filter(|_| clip.is_none()));
                }
            }
        });
    }

    /// Each of `clips` must be one path.
    pub(super) fn within_clips(
        &mut self,
        clips: &[&ClipPath],
        transform: Transform,
        draw: impl FnOnce(&mut Self),
    ) {
        let paths = clips.iter().map(|it| only_path(it.root(), within(it.transform(), transform)));
        let outlines = paths.map(|it| {
            it.map(|(path, transform)| (steps_of(path.data()), rule_of(path), transform))
        });
        if let Some(outlines) = outlines.collect() {
            self.within_outlines(outlines, draw);
        }
    }

    pub(super) fn within_rect(
        &mut self,
        rect: Rect,
        transform: Transform,
        draw: impl FnOnce(&mut Self),
    ) {
        self.within_outlines(
            vec![(path_of(&rect, &Transform::IDENTITY), FillRule::NonZero, transform)],
            draw,
        );
    }

    fn within_outlines(
        &mut self,
        outlines: Vec<(Vec<PathStep>, FillRule, Transform)>,
        draw: impl FnOnce(&mut Self),
    ) {
        let count = outlines.len();
        if count == 0 {
            return draw(self);
        }
        self.out.save();
        for (steps, rule, transform) in outlines {
            self.out.set_transform(transform);
            self.out.set(Command::FillRule(rule));
            self.out.push(Command::IntersectClipPath(steps));
        }
        self.clips += count;
        draw(self);
        self.clips -= count;
        self.out.restore();
    }

    pub(super) fn clip_as_mask(&mut self, clip: &ClipPath, transform: Transform) {
        self.out.push(Command::BeginMask(MaskKind::Alpha));
        self.silhouette(clip.root(), within(clip.transform(), transform));
        self.out.push(Command::EndMask);
    }

    /// Fills all the paths in `group`. Their paints and opacities do not matter.
    fn silhouette(&mut self, group: &Group, transform: Transform) {
        for node in group.children().iter().filter(|_| is_drawable(&transform)) {
            match node {
                Node::Path(path) if path.is_visible() => {
                    self.out.set(Command::Color(Color::BLACK));
                    self.out.set(Command::Opacity(1.0));
                    self.fill(path, transform);
                }
                Node::Group(inner) => {
                    let transform = within(inner.transform(), transform);
                    let clips = Vec::from_iter(std::iter::successors(inner.clip_path(), |it| {
                        it.clip_path()
                    }));
                    for clip in &clips {
                        self.begin_group(1.0, Blend::Over, Vec::new(), transform);
                        self.clip_as_mask(clip, transform);
                    }
                    self.silhouette(inner, transform);
                    clips.iter().for_each(|_| self.out.push(Command::EndGroup));
                }
                Node::Text(text) => self.silhouette(text.flattened(), transform),
                Node::Path(_) | Node::Image(_) => {}
            }
        }
    }
}
