//! Inquiries about the workstation state list, and about pixels.

use std::cell::Cell;

use super::types::{
    Allocated, Pattern, Position, ScaledBundle, TYPE_NAMES, TextBundle, allocated,
    allocated_string, invert,
};
use crate::arguments::{Array, Chars, Int, Ints, Real, Reals};
use crate::c::Text;
use crate::entry::{WSOP_OR_LATER, inquire};
use crate::inquiries::*;

/// The most pixels that one inquiry gives.
const MAX_PIXELS: i64 = 1 << 28;

/// `Gwsti`.
#[repr(C)]
struct Transformations {
    is_pending: Int,
    /// The requested window and viewport, and then the current ones.
    limits: [[Real; 4]; 4],
}

/// `Gpxarray`.
#[repr(C)]
struct Pixels {
    has_invalid: Int,
    indices: Cell<Ints>,
}

xgks_inquiries! {
    fn ginqwsconntype(ws_id: Int, names: &[Cell<Chars>; 2]) -> error {
        inquire(error, WSOP_OR_LATER, |it| {
            let workstation = it.workstation(ws_id.get())?;
            let display = std::env::var("DISPLAY").unwrap_or_default();
            let kind = (1..).zip(TYPE_NAMES).find(|it| it.0 == workstation.kind.number).map_or(&*display, |it| it.1);
            let connection = workstation.name.as_ref().map_or(kind.into(), |it| it.to_string_lossy());
            names[0].set(allocated_string(connection.as_bytes()));
            names[1].set(allocated_string(kind.as_bytes()));
            Ok(())
        });
    }

    fn ginqwsst(ws_id: Int, state: &Int) -> error {
        gqwks_(&ws_id, error, state);
    }

    fn ginqwsdeferupdatest(ws_id: Int, states: &[Int; 4]) -> error {
        let [deferral, surface, regeneration, new_frame] = states;
        gqwkdu_(&ws_id, error, deferral, regeneration, surface, new_frame);
        invert(surface);
    }

    fn ginqlineindices(ws_id: Int, list: &Allocated<i32>) -> error {
        list.fill(error, |n, count, it| gqepli_(&ws_id, n, error, count, it));
    }

    fn ginqmarkerindices(ws_id: Int, list: &Allocated<i32>) -> error {
        list.fill(error, |n, count, it| gqepmi_(&ws_id, n, error, count, it));
    }

    fn ginqtextindices(ws_id: Int, list: &Allocated<i32>) -> error {
        list.fill(error, |n, count, it| gqetxi_(&ws_id, n, error, count, it));
    }

    fn ginqfillindices(ws_id: Int, list: &Allocated<i32>) -> error {
        list.fill(error, |n, count, it| gqefai_(&ws_id, n, error, count, it));
    }

    fn ginqpatindices(ws_id: Int, list: &Allocated<i32>) -> error {
        list.fill(error, |n, count, it| gqepai_(&ws_id, n, error, count, it));
    }

    fn ginqcolourindices(ws_id: Int, list: &Allocated<i32>) -> error {
        list.fill(error, |n, count, it| gqeci_(&ws_id, n, error, count, it));
    }

    fn ginqsegnamesws(ws_id: Int, list: &Allocated<i32>) -> error {
        list.fill(error, |n, count, it| gqsgwk_(&ws_id, n, error, count, it));
    }

    fn ginqlinerep(ws_id: Int, index: Int, kind: Int, bundle: &ScaledBundle) -> error {
        gqplr_(&ws_id, &index, &kind, error, &bundle.kind, &bundle.scale, &bundle.color);
    }

    fn ginqmarkerrep(ws_id: Int, index: Int, kind: Int, bundle: &ScaledBundle) -> error {
        gqpmr_(&ws_id, &index, &kind, error, &bundle.kind, &bundle.scale, &bundle.color);
    }

    fn ginqtextrep(ws_id: Int, index: Int, kind: Int, bundle: &TextBundle) -> error {
        let TextBundle { font: [font, precision], expansion, spacing, color } = bundle;
        gqtxr_(&ws_id, &index, &kind, error, font, precision, expansion, spacing, color);
    }

    fn ginqfillrep(ws_id: Int, index: Int, kind: Int, bundle: &[Int; 3]) -> error {
        gqfar_(&ws_id, &index, &kind, error, &bundle[0], &bundle[1], &bundle[2]);
    }

    fn ginqpatrep(ws_id: Int, index: Int, kind: Int, pattern: &Pattern) -> error {
        pattern.fill(|[room_x, room_y, columns, rows], cells| {
            gqpar_(&ws_id, &index, &kind, room_x, room_y, error, columns, rows, cells);
        });
    }

    fn ginqcolourrep(ws_id: Int, index: Int, kind: Int, rgb: &[Real; 3]) -> error {
        gqcr_(&ws_id, &index, &kind, error, &rgb[0], &rgb[1], &rgb[2]);
    }

    fn ginqtextextent(ws_id: Int, at: Position, text: Text, extent: &[[Real; 2]; 5]) -> error {
        let ([x, y], [[next_x, next_y], lower_left, lower_right, upper_left, upper_right]) = (&at.reals(), extent);
        let (xs, ys): &([Real; 4], [Real; 4]) = &Default::default();
        gqtxx_(&ws_id, x, y, text.chars, error, next_x, next_y, Reals::within(xs), Reals::within(ys), text.len);
        for (at, [x, y]) in [lower_left, lower_right, upper_right, upper_left].into_iter().enumerate() {
            x.set(xs[at].get());
            y.set(ys[at].get());
        }
    }

    fn ginqwstran(ws_id: Int, state: &Transformations) -> error {
        let [new_window, new_viewport, window, viewport] = state.limits.each_ref().map(Reals::within);
        gqwkt_(&ws_id, error, &state.is_pending, new_window, window, new_viewport, viewport);
    }

    fn ginqpixelarraydim(ws_id: Int, rect: &[[Real; 2]; 2], size: &[Int; 2]) -> error {
        let [[px, py], [qx, qy]] = rect;
        gqpxad_(&ws_id, px, py, qx, qy, error, &size[0], &size[1]);
    }

    fn ginqpixelarray(ws_id: Int, corner: &[Real; 2], size: &[Int; 2], pixels: &Pixels) -> error {
        let ([x, y], [columns, rows], one) = (corner, size, &Int::new(1));
        let count = i64::from(columns.get().max(0)) * i64::from(rows.get().max(0));
        ensure!(count <= MAX_PIXELS, 91, "the array has over {MAX_PIXELS} pixels");
        let mut indices = vec![0; count as usize];
        let all = Array::of(&mut indices);
        gqpxa_(&ws_id, x, y, columns, rows, one, one, columns, rows, error, &pixels.has_invalid, all);
        pixels.indices.set(allocated(&indices));
    }

    fn ginqpixel(ws_id: Int, at: &[Real; 2], index: &Int) -> error {
        gqpx_(&ws_id, &at[0], &at[1], error, index);
    }
}
