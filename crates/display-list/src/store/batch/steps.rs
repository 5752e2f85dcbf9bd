//! Reading a batch back, without copying.

use std::sync::Arc;

use raster_core::{Chain, Color, PathStep, Point, Scope};

use super::rings::{Chains, Rings, take};
use super::{Batch, Object, Op};
use crate::command::Command;

/// An op with its operands.
pub(crate) enum Step<'a> {
    Color(Color),
    Polyline(Chain<'a>),
    Polymarker(Chain<'a>),
    Polygon(Chain<'a>),
    PolygonSet(Rings<'a>),
    Rect(Point, Point),
    Circle(Point, f64),
    Disc(Point, f64),
    Path(&'a [PathStep]),
    FilledPath(&'a [PathStep]),
    Object(&'a Object),
    Command(&'a Command),
    Scope(Option<&'a Arc<Scope>>),
}

impl Step<'_> {
    /// The command that it was recorded from, if it is one.
    pub(crate) fn into_command(self) -> Option<Command> {
        Some(match self {
            Step::Color(color) => Command::Color(color),
            Step::Polyline(chain) => Command::Polyline(chain.points().to_vec()),
            Step::Polymarker(chain) => Command::Polymarker(chain.points().to_vec()),
            Step::Polygon(chain) => Command::Polygon(chain.points().to_vec()),
            Step::PolygonSet(rings) => {
                Command::PolygonSet(rings.map(|ring| ring.points().to_vec()).collect())
            }
            Step::Rect(min, max) => Command::Rect { min, max },
            Step::Circle(center, radius) => Command::Circle { center, radius },
            Step::Disc(center, radius) => Command::Disc { center, radius },
            Step::Path(steps) => Command::Path(steps.to_vec()),
            Step::FilledPath(steps) => Command::FilledPath(steps.to_vec()),
            Step::Object(object) => object.command(),
            Step::Command(command) => command.clone(),
            Step::Scope(_) => return None,
        })
    }
}

impl Batch {
    #[inline]
    pub(crate) fn steps(&self) -> Steps<'_> {
        let chains = Chains { points: &self.points, index: &self.index };
        Steps {
            ops: &self.ops,
            chains,
            rings: &self.rings,
            path_steps: &self.path_steps,
            last_path: &[],
            objects: &self.objects,
            unpacked: &self.unpacked,
            scopes: &self.scopes,
        }
    }
}

/// What is not yet read of a batch.
pub(crate) struct Steps<'a> {
    ops: &'a [Op],
    chains: Chains<'a>,
    rings: &'a [u32],
    path_steps: &'a [PathStep],
    last_path: &'a [PathStep],
    objects: &'a [Object],
    unpacked: &'a [Command],
    scopes: &'a [Option<Arc<Scope>>],
}

impl Steps<'_> {
    #[inline(always)]
    pub(crate) fn remaining(&self) -> usize {
        self.ops.len()
    }
}

impl<'a> Iterator for Steps<'a> {
    type Item = Step<'a>;

    /// A step that went through memory would cost as much as setting up a short line.
    #[inline(always)]
    fn next(&mut self) -> Option<Step<'a>> {
        let Self { ops, chains, rings, path_steps, last_path, objects, unpacked, scopes } = self;
        Some(match *ops.split_off_first()? {
            Op::Color(color) => Step::Color(color),
            Op::Polyline(len) => Step::Polyline(chains.take(len)),
            Op::Polymarker(len) => Step::Polymarker(chains.take(len)),
            Op::Polygon(len) => Step::Polygon(chains.take(len)),
            Op::PolygonSet(count) => {
                let set = Rings {
                    lengths: take(rings, count as usize),
                    chains: *chains,
                    part: [0, usize::MAX],
                };
                for &len in set.lengths {
                    chains.take(len);
                }
                Step::PolygonSet(set)
            }
            op @ (Op::Rect | Op::Circle | Op::Disc) => {
                let pair = take(&mut chains.points, 2);
                match op {
                    Op::Rect => Step::Rect(pair[0], pair[1]),
                    Op::Circle => Step::Circle(pair[0], pair[1].x),
                    _ => Step::Disc(pair[0], pair[1].x),
                }
            }
            Op::Path { len, is_filled, is_repeat } => {
                if !is_repeat {
                    *last_path = take(path_steps, len as usize);
                }
                if is_filled { Step::FilledPath(last_path) } else { Step::Path(last_path) }
            }
            Op::Object => Step::Object(&take(objects, 1)[0]),
            Op::Command => Step::Command(&take(unpacked, 1)[0]),
            Op::Scope => Step::Scope(take(scopes, 1)[0].as_ref()),
        })
    }
}
