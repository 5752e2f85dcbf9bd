//! The functions that draw, and those that set attributes and representations.

use super::lists::PointList;
use super::types::{Pattern, ScaledBundle, TextBundle};
use super::{Text, checked};
use crate::arguments::{Array, Int, Ints, Real, Word};
use crate::error_handling::is_xgks;
use crate::errors::{Failure, IntoOutcome};
use crate::fit::Primitive;
use crate::routines::*;

functions! {
    // XGKS has these names too. It takes a count and an array, where the standard takes a list.
    fn gpolyline(first: Word, second: Word) as GPL {
        let list = point_list(first, second)?;
        draw_with("GPL", Primitive::Line, |it| it.gks.polyline(list.points()?).into_outcome());
    }

    fn gpolymarker(first: Word, second: Word) as GPM {
        let list = point_list(first, second)?;
        draw_with("GPM", Primitive::Marker, |it| it.gks.polymarker(list.points()?).into_outcome());
    }

    fn ggdp(first: Word, second: Word, third: Word) as GGDP {
        let (list, id) = (point_list(first, second)?, if is_xgks() { third } else { second });
        let (mut x, mut y) = list.coordinates()?;
        ggdp_(&list.count, Array::of(&mut x), Array::of(&mut y), &id.value());
    }

    fn gtext(position: &[Real; 2], string: Text) as GTX {
        gtx_(&position[0], &position[1], string.chars, string.len);
    }

    fn gfill_area(list: &PointList) as GFA {
        let (mut x, mut y) = list.coordinates()?;
        gfa_(&list.count, Array::of(&mut x), Array::of(&mut y));
    }

    fn gcell_array(rect: &[[Real; 2]; 2], cells: &Pattern) as GCA {
        let ([[px, py], [qx, qy]], [columns, rows], one) = (rect, &cells.size, &Int::new(1));
        gca_(px, py, qx, qy, columns, rows, one, one, columns, rows, cells.indices()?);
    }

    fn gset_line_ind(index: Int) as GSPLI {
        gspli_(&index);
    }

    fn gset_linetype(linetype: Int) as GSLN {
        gsln_(&linetype);
    }

    fn gset_linewidth(linewidth: Real) as GSLWSC {
        gslwsc_(&linewidth);
    }

    fn gset_line_colr_ind(colr_ind: Int) as GSPLCI {
        gsplci_(&colr_ind);
    }

    fn gset_marker_ind(index: Int) as GSPMI {
        gspmi_(&index);
    }

    fn gset_marker_type(marker_type: Int) as GSMK {
        gsmk_(&marker_type);
    }

    fn gset_marker_size(marker_size: Real) as GSMKSC {
        gsmksc_(&marker_size);
    }

    fn gset_marker_colr_ind(colr_ind: Int) as GSPMCI {
        gspmci_(&colr_ind);
    }

    fn gset_text_ind(index: Int) as GSTXI {
        gstxi_(&index);
    }

    fn gset_text_font_prec(font_prec: &[Int; 2]) as GSTXFP {
        gstxfp_(&font_prec[0], &font_prec[1]);
    }

    fn gset_char_expan(char_expan: Real) as GSCHXP {
        gschxp_(&char_expan);
    }

    fn gset_char_space(char_space: Real) as GSCHSP {
        gschsp_(&char_space);
    }

    fn gset_text_colr_ind(colr_ind: Int) as GSTXCI {
        gstxci_(&colr_ind);
    }

    fn gset_char_ht(char_ht: Real) as GSCHH {
        gschh_(&char_ht);
    }

    fn gset_char_up_vec(up: &[Real; 2]) as GSCHUP {
        gschup_(&up[0], &up[1]);
    }

    fn gset_text_path(text_path: Int) as GSTXP {
        gstxp_(&text_path);
    }

    fn gset_text_align(align: &[Int; 2]) as GSTXAL {
        gstxal_(&align[0], &align[1]);
    }

    fn gset_fill_ind(index: Int) as GSFAI {
        gsfai_(&index);
    }

    fn gset_fill_int_style(int_style: Int) as GSFAIS {
        gsfais_(&int_style);
    }

    fn gset_fill_style_ind(style_ind: Int) as GSFASI {
        gsfasi_(&style_ind);
    }

    fn gset_fill_colr_ind(colr_ind: Int) as GSFACI {
        gsfaci_(&colr_ind);
    }

    fn gset_pat_size(x_size: Real, y_size: Real) as GSPA {
        gspa_(&x_size, &y_size);
    }

    fn gset_pat_ref_point(point: &[Real; 2]) as GSPARF {
        gsparf_(&point[0], &point[1]);
    }

    fn gset_asfs(asfs: &[Int; 13]) as GSASF {
        gsasf_(Ints::within(asfs));
    }

    fn gset_pick_id(pick_id: Int) as GSPKID {
        gspkid_(&pick_id);
    }

    fn gset_line_rep(ws_id: Int, index: Int, bundle: &ScaledBundle) as GSPLR {
        gsplr_(&ws_id, &index, &bundle.kind, &bundle.scale.real(), &bundle.color);
    }

    fn gset_marker_rep(ws_id: Int, index: Int, bundle: &ScaledBundle) as GSPMR {
        gspmr_(&ws_id, &index, &bundle.kind, &bundle.scale.real(), &bundle.color);
    }

    fn gset_text_rep(ws_id: Int, index: Int, bundle: &TextBundle) as GSTXR {
        let TextBundle { font, precision, expansion, spacing, color } = bundle;
        gstxr_(&ws_id, &index, font, precision, &expansion.real(), &spacing.real(), color);
    }

    fn gset_fill_rep(ws_id: Int, index: Int, bundle: &[Int; 3]) as GSFAR {
        gsfar_(&ws_id, &index, &bundle[0], &bundle[1], &bundle[2]);
    }

    fn gset_pat_rep(ws_id: Int, index: Int, cells: &Pattern) as GSPAR {
        let ([columns, rows], one) = (&cells.size, &Int::new(1));
        gspar_(&ws_id, &index, columns, rows, one, one, columns, rows, cells.indices()?);
    }

    fn gset_colr_rep(ws_id: Int, index: Int, rgb: &[Real; 3]) as GSCR {
        gscr_(&ws_id, &index, &rgb[0], &rgb[1], &rgb[2]);
    }
}

/// The points that a function's first two arguments give, in the binding that the program uses.
fn point_list(first: Word, second: Word) -> Result<PointList, Failure> {
    /// A `Gpoint_list`, as a value.
    #[derive(Clone, Copy)]
    #[repr(C)]
    struct Given(i32, Array<[f32; 2]>);

    // A count also shows by its size, if an XGKS program has not yet opened GKS.
    if is_xgks() || first.length().is_some_and(|it| it > 0) {
        return Ok(PointList { count: first.value(), elements: second.array() });
    }
    let Given(count, elements) =
        checked(first.array(), 1, "the list")?.read(1).next().expect("one was asked for");
    Ok(PointList { count: Int::new(count), elements })
}
