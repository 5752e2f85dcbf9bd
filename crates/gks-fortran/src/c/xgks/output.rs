//! The functions that draw, and those that set attributes and representations. `gpolyline`, `gpolymarker`, `gtext`,
//! `ggdp` and `gmessage` are shared with the standard's binding.

use super::types::{Pattern, ScaledBundle, TextBundle};
use crate::arguments::{Array, Int, Ints, Real, Word};
use crate::c::checked;
use crate::c::lists::PointList;
use crate::routines::*;

functions! {
    fn gfillarea(count: Int, points: Word) as GFA {
        let list = PointList { count, elements: points.array() };
        let (mut x, mut y) = list.coordinates()?;
        gfa_(&list.count, Array::of(&mut x), Array::of(&mut y));
    }

    fn gcellarray(rect: &[[Real; 2]; 2], size: &[Int; 2], row_length: Int, cells: Word) as GCA {
        let ([[px, py], [qx, qy]], [columns, rows], one) = (rect, size, &Int::new(1));
        let cells = checked(cells.array(), 1, "the colour indices")?;
        gca_(px, py, qx, qy, &row_length, rows, one, one, columns, rows, cells);
    }

    fn gsetlineind(index: Int) as GSPLI {
        gspli_(&index);
    }

    fn gsetlinetype(kind: Int) as GSLN {
        gsln_(&kind);
    }

    fn gsetlinewidth(width: Real) as GSLWSC {
        gslwsc_(&width);
    }

    fn gsetlinecolourind(index: Int) as GSPLCI {
        gsplci_(&index);
    }

    fn gsetmarkerind(index: Int) as GSPMI {
        gspmi_(&index);
    }

    fn gsetmarkertype(kind: Int) as GSMK {
        gsmk_(&kind);
    }

    fn gsetmarkersize(size: Real) as GSMKSC {
        gsmksc_(&size);
    }

    fn gsetmarkercolourind(index: Int) as GSPMCI {
        gspmci_(&index);
    }

    fn gsettextind(index: Int) as GSTXI {
        gstxi_(&index);
    }

    fn gsetcharexpan(expansion: Real) as GSCHXP {
        gschxp_(&expansion);
    }

    fn gsetcharspace(spacing: Real) as GSCHSP {
        gschsp_(&spacing);
    }

    fn gsettextcolourind(index: Int) as GSTXCI {
        gstxci_(&index);
    }

    fn gsetcharheight(height: Real) as GSCHH {
        gschh_(&height);
    }

    fn gsettextpath(path: Int) as GSTXP {
        gstxp_(&path);
    }

    fn gsetfillind(index: Int) as GSFAI {
        gsfai_(&index);
    }

    fn gsetfillintstyle(style: Int) as GSFAIS {
        gsfais_(&style);
    }

    fn gsetfillstyleind(index: Int) as GSFASI {
        gsfasi_(&index);
    }

    fn gsetfillcolourind(index: Int) as GSFACI {
        gsfaci_(&index);
    }

    fn gsetpickid(id: Int) as GSPKID {
        gspkid_(&id);
    }

    fn gsettextfontprec(pair: &[Int; 2]) as GSTXFP {
        gstxfp_(&pair[0], &pair[1]);
    }

    fn gsettextalign(pair: &[Int; 2]) as GSTXAL {
        gstxal_(&pair[0], &pair[1]);
    }

    fn gsetcharup(pair: &[Real; 2]) as GSCHUP {
        gschup_(&pair[0], &pair[1]);
    }

    fn gsetpatsize(pair: &[Real; 2]) as GSPA {
        gspa_(&pair[0], &pair[1]);
    }

    fn gsetpatrefpt(pair: &[Real; 2]) as GSPARF {
        gsparf_(&pair[0], &pair[1]);
    }

    fn gsetasf(sources: &[Int; 13]) as GSASF {
        gsasf_(Ints::within(sources));
    }

    fn gsetlinerep(ws_id: Int, index: Int, bundle: &ScaledBundle) as GSPLR {
        gsplr_(&ws_id, &index, &bundle.kind, &bundle.scale, &bundle.color);
    }

    fn gsetmarkerrep(ws_id: Int, index: Int, bundle: &ScaledBundle) as GSPMR {
        gspmr_(&ws_id, &index, &bundle.kind, &bundle.scale, &bundle.color);
    }

    fn gsettextrep(ws_id: Int, index: Int, bundle: &TextBundle) as GSTXR {
        let TextBundle { font: [font, precision], expansion, spacing, color } = bundle;
        gstxr_(&ws_id, &index, font, precision, expansion, spacing, color);
    }

    fn gsetfillrep(ws_id: Int, index: Int, bundle: &[Int; 3]) as GSFAR {
        gsfar_(&ws_id, &index, &bundle[0], &bundle[1], &bundle[2]);
    }

    fn gsetpatrep(ws_id: Int, index: Int, pattern: &Pattern) as GSPAR {
        let ([columns, rows], one) = (&pattern.size, &Int::new(1));
        let cells = checked(pattern.indices.get(), 1, "the colour indices")?;
        gspar_(&ws_id, &index, columns, rows, one, one, columns, rows, cells);
    }

    fn gsetcolourrep(ws_id: Int, index: Int, rgb: &[Real; 3]) as GSCR {
        gscr_(&ws_id, &index, &rgb[0], &rgb[1], &rgb[2]);
    }
}
