//! Inquiries about the workstation state list, and about pixels.

use crate::arguments::{Array, Chars, Int, Real, Reals};
use crate::c::lists::List;
use crate::c::store::{Out, Store};
use crate::c::types::{Double, Pattern, ScaledBundle, TextBundle};
use crate::c::{OVERFLOW, Text};
use crate::entry::{WSOP_OR_LATER, inquire};
use crate::inquiries::*;

inquiries! {
    fn ginq_ws_conn_type(ws_id: Int, room: Int) -> (err_ind, conn_id: Chars, ws_type: &Int) {
        inquire(err_ind, WSOP_OR_LATER, |it| {
            let workstation = it.workstation(ws_id.get())?;
            ws_type.set(workstation.kind.number);
            let name = workstation.name.as_ref();
            let name = name.map_or(workstation.connection.to_string(), |it| {
                it.display().to_string()
            });
            ensure!((name.len() as i64) < room.get().into(), OVERFLOW, "the string is too short");
            conn_id.write(name.bytes().chain([0]));
            Ok(())
        });
    }

    fn ginq_ws_st(ws_id: Int) -> (err_ind, ws_st: &Int) {
        gqwks_(&ws_id, err_ind, ws_st);
    }

    fn ginq_ws_defer_upd_sts(ws_id: Int) -> (
        err_ind, defer_mode: &Int, irg_mode: &Int, empty: &Int, new_frame: &Int,
    ) {
        gqwkdu_(&ws_id, err_ind, defer_mode, irg_mode, empty, new_frame);
    }

    fn ginq_list_line_inds(ws_id: Int, room: Int, start: Int) -> (
        err_ind, list: &List<i32>, length: &Int,
    ) {
        inquire(err_ind, WSOP_OR_LATER, |it| {
            list.fill(room, start, length, bundle_indices::<gks::LineBundle>(it, &ws_id)?)
        });
    }

    fn ginq_line_rep(ws_id: Int, index: Int, kind: Int) -> (err_ind, bundle: &ScaledBundle) {
        bundle.scale.fill(|it| {
            gqplr_(&ws_id, &index, &kind, err_ind, &bundle.kind, it, &bundle.color)
        });
    }

    fn ginq_list_marker_inds(ws_id: Int, room: Int, start: Int) -> (
        err_ind, list: &List<i32>, length: &Int,
    ) {
        inquire(err_ind, WSOP_OR_LATER, |it| {
            list.fill(room, start, length, bundle_indices::<gks::MarkerBundle>(it, &ws_id)?)
        });
    }

    fn ginq_marker_rep(ws_id: Int, index: Int, kind: Int) -> (err_ind, bundle: &ScaledBundle) {
        bundle.scale.fill(|it| {
            gqpmr_(&ws_id, &index, &kind, err_ind, &bundle.kind, it, &bundle.color)
        });
    }

    fn ginq_list_text_inds(ws_id: Int, room: Int, start: Int) -> (
        err_ind, list: &List<i32>, length: &Int,
    ) {
        inquire(err_ind, WSOP_OR_LATER, |it| {
            list.fill(room, start, length, bundle_indices::<gks::TextBundle>(it, &ws_id)?)
        });
    }

    fn ginq_text_rep(ws_id: Int, index: Int, kind: Int) -> (err_ind, bundle: &TextBundle) {
        let TextBundle { font, precision, expansion, spacing, color } = bundle;
        Double::fill_all([expansion, spacing], |[expansion, spacing]| {
            gqtxr_(&ws_id, &index, &kind, err_ind, font, precision, expansion, spacing, color);
        });
    }

    fn ginq_text_extent(ws_id: Int, position: &[Real; 2], string: Text) -> (
        err_ind, extent: &[[Real; 2]; 5],
    ) {
        let ([x, y], [[next_x, next_y], corners @ ..]) = (position, extent);
        let (xs, ys): &([Real; 4], [Real; 4]) = &Default::default();
        let (to_x, to_y) = (Reals::within(xs), Reals::within(ys));
        gqtxx_(&ws_id, x, y, string.chars, err_ind, next_x, next_y, to_x, to_y, string.len);
        for (at, [x, y]) in corners.iter().enumerate() {
            x.set(xs[at].get());
            y.set(ys[at].get());
        }
    }

    fn ginq_list_fill_inds(ws_id: Int, room: Int, start: Int) -> (
        err_ind, list: &List<i32>, length: &Int,
    ) {
        inquire(err_ind, WSOP_OR_LATER, |it| {
            list.fill(room, start, length, bundle_indices::<gks::FillBundle>(it, &ws_id)?)
        });
    }

    fn ginq_fill_rep(ws_id: Int, index: Int, kind: Int) -> (err_ind, bundle: &[Int; 3]) {
        gqfar_(&ws_id, &index, &kind, err_ind, &bundle[0], &bundle[1], &bundle[2]);
    }

    fn ginq_list_pat_inds(ws_id: Int, room: Int, start: Int) -> (
        err_ind, list: &List<i32>, length: &Int,
    ) {
        inquire(err_ind, WSOP_OR_LATER, |it| {
            let indices = it.display(&ws_id)?.pattern_indices();
            list.fill(room, start, length, indices.iter().map(|it| it.number()))
        });
    }

    fn ginq_pat_rep(ws_id: Int, index: Int, kind: Int, store: Store) -> (
        err_ind, pattern: &Out<Pattern>,
    ) {
        pattern.set(store.pattern(|[room_x, room_y, columns, rows], indices| {
            gqpar_(&ws_id, &index, &kind, room_x, room_y, err_ind, columns, rows, indices);
        })?);
    }

    fn ginq_list_colr_inds(ws_id: Int, room: Int, start: Int) -> (
        err_ind, list: &List<i32>, length: &Int,
    ) {
        inquire(err_ind, WSOP_OR_LATER, |it| {
            list.fill(room, start, length, it.display(&ws_id)?.color_indices())
        });
    }

    fn ginq_colr_rep(ws_id: Int, index: Int, kind: Int) -> (err_ind, rgb: &[Real; 3]) {
        gqcr_(&ws_id, &index, &kind, err_ind, &rgb[0], &rgb[1], &rgb[2]);
    }

    fn ginq_ws_tran(ws_id: Int) -> (
        err_ind, upd_st: &Int, req_win: &[Real; 4], cur_win: &[Real; 4], req_vp: &[Real; 4],
        cur_vp: &[Real; 4],
    ) {
        let [a, b, c, d] = [req_win, cur_win, req_vp, cur_vp].map(Reals::within);
        gqwkt_(&ws_id, err_ind, upd_st, a, b, c, d);
    }

    fn ginq_set_seg_names_ws(ws_id: Int, room: Int, start: Int) -> (
        err_ind, list: &List<i32>, length: &Int,
    ) {
        inquire(err_ind, WSOP_OR_LATER, |it| {
            list.fill(room, start, length, segments_on(it, &ws_id)?)
        });
    }

    fn ginq_pixel_array_dims(ws_id: Int, rect: &[[Real; 2]; 2]) -> (err_ind, dims: &[Int; 2]) {
        gqpxad_(
            &ws_id, &rect[0][0], &rect[0][1], &rect[1][0], &rect[1][1], err_ind, &dims[0], &dims[1],
        );
    }

    fn ginq_pixel_array(
        ws_id: Int, corner: &[Real; 2], dims: &[Int; 2], room: Int, start: Int,
    ) -> (err_ind, invalid: &Int, list: &List<i32>, length: &Int) {
        const MAX_PIXELS: i64 = 1 << 28;
        let ([x, y], [columns, rows], one) = (corner, dims, &Int::new(1));
        let count = i64::from(columns.get().max(0)) * i64::from(rows.get().max(0));
        ensure!(count <= MAX_PIXELS, 91, "the array has over {MAX_PIXELS} pixels");
        let mut pixels = vec![0; count as usize];
        let all = Array::of(&mut pixels);
        gqpxa_(&ws_id, x, y, columns, rows, one, one, columns, rows, err_ind, invalid, all);
        if err_ind.get() == 0 {
            list.fill(room, start, length, pixels)?;
        }
    }

    fn ginq_pixel(ws_id: Int, point: &[Real; 2]) -> (err_ind, colr_ind: &Int) {
        gqpx_(&ws_id, &point[0], &point[1], err_ind, colr_ind);
    }
}
