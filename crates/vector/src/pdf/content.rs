//! A content stream. It knows its graphics state, and writes an operator only to change that.
//!
//! The operators are spelled here, and not by `pdf_writer`, so that coordinates are rounded to few digits.

use pdf_writer::Ref;
use raster_core::{Blend, Cap, Color, FillRule, Join, Transform};

use super::objects::{Kind, Objects, Resources, StreamData};
use crate::canvas::Pen;
use crate::deflate::Deflater;
use crate::limits::Usage;
use crate::number::{Precision, Text};
use crate::path::{Path, Step};

/// A colour with no alpha, or a pattern.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Source {
    Color(Color),
    Pattern(Ref),
}

/// The arrays are for fills, and then for lines. `None` is unknown.
#[derive(Clone, Debug)]
struct State {
    sources: [Option<Source>; 2],
    alphas: [f32; 2],
    blend: Blend,
    pen: Option<Pen>,
}

#[derive(Debug)]
pub(super) struct Content {
    deflater: Deflater,
    resources: Resources,
    state: State,
    saved: Vec<State>,
}

impl Content {
    pub(super) fn new(threads: usize) -> Self {
        let state = State { sources: [None; 2], alphas: [1.0; 2], blend: Blend::Over, pen: None };
        Self {
            deflater: Deflater::new(threads),
            resources: Resources::default(),
            state,
            saved: Vec::new(),
        }
    }

    pub(super) fn finish(self) -> (StreamData, Resources) {
        (StreamData::of(self.deflater), self.resources)
    }

    /// Takes what is written so far, to be a stream of its own. The state and the resources go on.
    pub(super) fn take_stream(&mut self, threads: usize) -> StreamData {
        StreamData::of(std::mem::replace(&mut self.deflater, Deflater::new(threads)))
    }

    pub(super) fn usage(&self) -> Usage {
        self.deflater.usage()
    }

    #[inline]
    pub(super) fn out(&mut self) -> &mut Vec<u8> {
        self.deflater.advance();
        &mut self.deflater.input
    }

    /// Writes the name of a resource.
    pub(super) fn name(&mut self, kind: Kind, id: Ref) -> &mut Vec<u8> {
        self.resources.0.insert((kind, id));
        self.out().extend([b'/', kind as u8]);
        self.out().integer(id.get().into())
    }

    pub(super) fn save(&mut self) {
        self.saved.push(self.state.clone());
        self.out().text("q\n");
    }

    pub(super) fn restore(&mut self) {
        self.state = self.saved.pop().expect("each restore follows a save");
        self.out().text("Q\n");
    }

    pub(super) fn transform(&mut self, transform: &Transform) {
        self.out().matrix(transform).text(" cm\n");
    }

    pub(super) fn set_source(&mut self, source: Source, is_for_lines: bool) {
        if self.state.sources[usize::from(is_for_lines)].replace(source) == Some(source) {
            return;
        }
        match source {
            Source::Color(color) => {
                for channel in &color.to_rgba()[..3] {
                    // Some readers round down, so the value is never below the true one.
                    Precision::new(3)
                        .write_units(self.out(), (i64::from(*channel) * 1000 + 254) / 255);
                    self.out().push(b' ');
                }
                self.out().text(if is_for_lines { "RG\n" } else { "rg\n" });
            }
            Source::Pattern(id) => {
                self.out().text(if is_for_lines { "/Pattern CS" } else { "/Pattern cs" });
                self.name(Kind::Pattern, id).text(if is_for_lines { " SCN\n" } else { " scn\n" });
            }
        }
    }

    pub(super) fn set_alpha(&mut self, alpha: f32, is_for_lines: bool, objects: &mut Objects) {
        if std::mem::replace(&mut self.state.alphas[usize::from(is_for_lines)], alpha) != alpha {
            self.name(Kind::State, objects.alpha(alpha, is_for_lines)).text(" gs\n");
        }
    }

    pub(super) fn set_blend(&mut self, blend: Blend, objects: &mut Objects) {
        if std::mem::replace(&mut self.state.blend, blend) != blend {
            self.name(Kind::State, objects.blend(blend)).text(" gs\n");
        }
    }

    pub(super) fn set_pen(&mut self, pen: &Pen) {
        if self.state.pen.as_ref() == Some(pen) {
            return;
        }
        let (old, out) = (self.state.pen.replace(pen.clone()), self.out());
        let changes =
            |is_same: fn(&Pen, &Pen) -> bool| !old.as_ref().is_some_and(|old| is_same(old, pen));
        if changes(|a, b| a.width == b.width) {
            out.rounded(pen.width, Precision::FINE).text(" w\n");
        }
        if changes(|a, b| (a.cap, a.join, a.miter_limit) == (b.cap, b.join, b.miter_limit)) {
            out.text(match pen.cap {
                Cap::Round => "1 J ",
                Cap::Square => "2 J ",
                _ => "0 J ",
            });
            out.text(match pen.join {
                Join::Round => "1 j ",
                Join::Bevel => "2 j ",
                _ => "0 j ",
            });
            out.number(pen.miter_limit).text(" M\n");
        }
        if changes(|a, b| (&a.dash, a.dash_offset) == (&b.dash, b.dash_offset)) {
            out.text("[")
                .numbers(pen.dash.iter().copied())
                .text("]")
                .number(pen.dash_offset)
                .text(" d\n");
        }
    }

    /// Writes a path, and returns whether any of it is left after rounding.
    pub(super) fn path(&mut self, path: &Path, precision: Precision, keeps_dots: bool) -> bool {
        let start = self.deflater.len();
        path.for_each_rounded(precision, keeps_dots, |step| {
            let (points, operator): (&[_], _) = match &step {
                Step::Move(to) => (std::slice::from_ref(to), b'm'),
                Step::Line(to) => (std::slice::from_ref(to), b'l'),
                Step::Cubic(points) => (points, b'c'),
                Step::Close => (&[], b'h'),
            };
            let out = self.out();
            for &units in points.as_flattened() {
                precision.write_units(out, units);
                out.push(b' ');
            }
            out.extend_from_slice(&[operator, b' ']);
        });
        self.deflater.len() > start
    }

    pub(super) fn fill(&mut self, path: &Path, precision: Precision, rule: FillRule) {
        if self.path(path, precision, false) {
            self.out().text(if rule == FillRule::EvenOdd { "f*\n" } else { "f\n" });
        }
    }

    pub(super) fn clip(&mut self, path: &Path, precision: Precision, rule: FillRule) {
        if !self.path(path, precision, false) {
            self.out().text("-9 -9 0 0 re ");
        }
        self.out().text(if rule == FillRule::EvenOdd { "W* n\n" } else { "W n\n" });
    }

    pub(super) fn stroke(&mut self, path: &Path, precision: Precision, keeps_dots: bool) {
        if self.path(path, precision, keeps_dots) {
            self.out().text("S\n");
        }
    }
}
