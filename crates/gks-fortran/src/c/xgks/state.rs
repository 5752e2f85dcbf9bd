//! Inquiries about the GKS description table, the GKS state list and segments.

use super::types::{
    Allocated, ScaledBundle, SegmentAttributes, TYPE_NAMES, TextBundle, allocated_string, invert,
};
use crate::arguments::{Chars, Int, Ints, Real, Reals};
use crate::inquiries::*;

/// `Gpriattr`.
#[repr(C)]
struct PrimitiveAttributes {
    /// The bundle indices of lines, markers and text.
    indices: [Int; 3],
    height: Real,
    up: [Real; 2],
    width: Real,
    base: [Real; 2],
    path: Int,
    align: [Int; 2],
    fill_index: Int,
    /// Its width, its height and its reference point.
    pattern: [[Real; 2]; 3],
}

/// `Gindattr`.
#[repr(C)]
struct IndividualAttributes {
    line: ScaledBundle,
    marker: ScaledBundle,
    text: TextBundle,
    fill: [Int; 3],
    sources: [Int; 13],
}

/// `Gcliprec`.
#[repr(C)]
struct Clip {
    indicator: Int,
    rect: [Real; 4],
}

xgks_inquiries! {
    fn ginqopst(state: &Int) -> _error {
        gqops_(state);
    }

    fn ginqlevelgks(level: &Int) -> error {
        gqlvks_(error, level);
    }

    fn ginqmaxntrannum(number: &Int) -> error {
        gqmntn_(error, number);
    }

    fn ginqcurntrannum(number: &Int) -> error {
        gqcntn_(error, number);
    }

    fn ginqcurpickid(id: &Int) -> error {
        gqpkid_(error, id);
    }

    fn ginqnameopenseg(name: &Int) -> error {
        gqopsg_(error, name);
    }

    fn ginqmoreevents(more: &Int) -> error {
        gqsim_(error, more);
    }

    fn ginqopenws(list: &Allocated<i32>) -> error {
        list.fill(error, |n, count, it| gqopwk_(n, error, count, it));
    }

    fn ginqactivews(list: &Allocated<i32>) -> error {
        list.fill(error, |n, count, it| gqacwk_(n, error, count, it));
    }

    fn ginqntrannum(list: &Allocated<i32>) -> error {
        list.fill(error, |n, count, it| gqentn_(n, error, count, it));
    }

    fn ginqsegnames(list: &Allocated<i32>) -> error {
        list.fill(error, |n, count, it| gqsgus_(n, error, count, it));
    }

    fn ginqassocws(name: Int, list: &Allocated<i32>) -> error {
        list.fill(error, |n, count, it| gqaswk_(&name, n, error, count, it));
    }

    fn ginqavailwstypes(list: &Allocated<Chars>) -> _error {
        let display = std::env::var("DISPLAY").unwrap_or_default();
        list.set(&Vec::from_iter(TYPE_NAMES.into_iter().chain([&*display]).map(|it| allocated_string(it.as_bytes()))));
    }

    fn ginqwsmaxnum(limits: &[Int; 3]) -> error {
        gqwkm_(error, &limits[0], &limits[1], &limits[2]);
    }

    fn ginqprimattr(all: &PrimitiveAttributes) -> error {
        gqpli_(error, &all.indices[0]);
        gqpmi_(error, &all.indices[1]);
        gqtxi_(error, &all.indices[2]);
        gqchh_(error, &all.height);
        gqchup_(error, &all.up[0], &all.up[1]);
        gqchw_(error, &all.width);
        gqchb_(error, &all.base[0], &all.base[1]);
        gqtxp_(error, &all.path);
        gqtxal_(error, &all.align[0], &all.align[1]);
        gqfai_(error, &all.fill_index);
        let [[wx, wy], [hx, hy], [x, y]] = &all.pattern;
        gqpa_(error, wx, wy, hx, hy);
        gqparf_(error, x, y);
    }

    fn ginqindivattr(all: &IndividualAttributes) -> error {
        let IndividualAttributes { line, marker, text, fill, sources } = all;
        gqln_(error, &line.kind);
        gqlwsc_(error, &line.scale);
        gqplci_(error, &line.color);
        gqmk_(error, &marker.kind);
        gqmksc_(error, &marker.scale);
        gqpmci_(error, &marker.color);
        gqtxfp_(error, &text.font[0], &text.font[1]);
        gqchxp_(error, &text.expansion);
        gqchsp_(error, &text.spacing);
        gqtxci_(error, &text.color);
        gqfais_(error, &fill[0]);
        gqfasi_(error, &fill[1]);
        gqfaci_(error, &fill[2]);
        gqasf_(error, Ints::within(sources));
    }

    fn ginqntran(number: Int, limits: &[[Real; 4]; 2]) -> error {
        gqnt_(&number, error, Reals::within(&limits[0]), Reals::within(&limits[1]));
    }

    fn ginqclip(clip: &Clip) -> error {
        gqclip_(error, &clip.indicator, Reals::within(&clip.rect));
        invert(&clip.indicator);
    }

    fn ginqsegattr(attributes: &SegmentAttributes) -> error {
        let SegmentAttributes { name, matrix, invisible, highlighted, priority, detectable } = attributes;
        matrix.fill(|it| gqsga_(name, error, it, invisible, highlighted, priority, detectable));
        invert(invisible);
    }

    fn ginqinputoverflow(device: &[Int; 2]) -> error {
        gqiqov_(error, &Int::default(), &device[0], &device[1]);
    }
}
