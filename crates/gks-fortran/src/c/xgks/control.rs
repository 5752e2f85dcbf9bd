//! The functions for GKS itself, its workstations, metafiles, transformations and segments, and XGKS's escapes.

use super::types::{Position, SegmentAttributes, Type, inverted};
use crate::arguments::{Array, Chars, Int, Real, Word};
use crate::c::control::open_workstation;
use crate::c::lists::{Records, WIDTH};
use crate::c::types::Matrix;
use crate::c::{Text, checked};
use crate::entry::{GKOP_OR_LATER, call};
use crate::errors::Failure;
use crate::routines::*;
use crate::xgks_escapes::gessdc_;
use crate::{advice, dialect, error_handling};

functions! {
    fn gopengks(err_file: Word) as GOPKS {
        error_handling::set_xgks_error_file(err_file.pointer());
        open_gks(0, dialect::XGKS);
    }

    fn gopenws(ws_id: Int, connection: Option<Text>, ws_type: Type) as GOPWK {
        call("GOPWK", GKOP_OR_LATER, |it| {
            // A display's name is no name for the pages that may stand in for it.
            let has_file = it.workstation_type(ws_type.0.get())?.has_file();
            open_workstation(it, ws_id.get(), connection.filter(|_| has_file), ws_type.0.get())
        });
    }

    fn gclosegks() as GCLKS {
        gclks_();
    }

    fn gclosews(ws_id: Int) as GCLWK {
        gclwk_(&ws_id);
    }

    fn gactivatews(ws_id: Int) as GACWK {
        gacwk_(&ws_id);
    }

    fn gdeactivatews(ws_id: Int) as GDAWK {
        gdawk_(&ws_id);
    }

    fn gclearws(ws_id: Int, control: Int) as GCLRWK {
        gclrwk_(&ws_id, &control);
    }

    fn gredrawsegws(ws_id: Int) as GRSGWK {
        grsgwk_(&ws_id);
    }

    fn gupdatews(ws_id: Int, regeneration: Int) as GUWK {
        guwk_(&ws_id, &inverted(&regeneration));
    }

    fn gsetdeferst(ws_id: Int, deferral: Int, regeneration: Int) as GSDS {
        gsds_(&ws_id, &deferral, &regeneration);
    }

    fn gsetviewportinputpri(number: Int, reference: Int, priority: Int) as GSVPIP {
        gsvpip_(&number, &reference, &priority);
    }

    fn gselntran(number: Int) as GSELNT {
        gselnt_(&number);
    }

    fn gsetclip(indicator: Int) as GSCLIP {
        gsclip_(&inverted(&indicator));
    }

    fn gcreateseg(name: Int) as GCRSG {
        gcrsg_(&name);
    }

    fn gcloseseg() as GCLSG {
        gclsg_();
    }

    fn grenameseg(old_name: Int, new_name: Int) as GRENSG {
        grensg_(&old_name, &new_name);
    }

    fn gdelseg(name: Int) as GDSG {
        gdsg_(&name);
    }

    fn gdelsegws(ws_id: Int, name: Int) as GDSGWK {
        gdsgwk_(&ws_id, &name);
    }

    fn gassocsegws(ws_id: Int, name: Int) as GASGWK {
        gasgwk_(&ws_id, &name);
    }

    fn gcopysegws(ws_id: Int, name: Int) as GCSGWK {
        gcsgwk_(&ws_id, &name);
    }

    fn gsetwindow(number: Int, limits: &[Real; 4]) as GSWN {
        gswn_(&number, &limits[0], &limits[1], &limits[2], &limits[3]);
    }

    fn gsetviewport(number: Int, limits: &[Real; 4]) as GSVP {
        gsvp_(&number, &limits[0], &limits[1], &limits[2], &limits[3]);
    }

    fn gsetwswindow(ws_id: Int, limits: &[Real; 4]) as GSWKWN {
        gswkwn_(&ws_id, &limits[0], &limits[1], &limits[2], &limits[3]);
    }

    fn gsetwsviewport(ws_id: Int, limits: &[Real; 4]) as GSWKVP {
        gswkvp_(&ws_id, &limits[0], &limits[1], &limits[2], &limits[3]);
    }

    fn gemergencyclosegks() as GCLKS {
        geclks_();
    }

    fn gevaltran(
        point: &[Real; 2], shift: &[Real; 2], angle: Real, scale: &[Real; 2], switch: Int,
        result: &Matrix,
    ) as GEVTM {
        let ([x, y], [dx, dy], [fx, fy]) = (point, shift, scale);
        result.fill(|out| gevtm_(x, y, dx, dy, &angle, fx, fy, &switch, out));
    }

    fn gaccumtran(
        matrix: &Matrix, point: &[Real; 2], shift: &[Real; 2], angle: Real, scale: &[Real; 2],
        switch: Int, result: &Matrix,
    ) as GACTM {
        let ([x, y], [dx, dy], [fx, fy], mut first) = (point, shift, scale, matrix.by_columns());
        result.fill(|out| gactm_(Array::of(&mut first), x, y, dx, dy, &angle, fx, fy, &switch, out));
    }

    fn ginsertseg(name: Int, matrix: &Matrix) as GINSG {
        ginsg_(&name, Array::of(&mut matrix.by_columns()));
    }

    fn gsetsegattr(name: Int, attributes: &SegmentAttributes) as GSSGT {
        gssgt_(&name, Array::of(&mut attributes.matrix.by_columns()));
        gsvis_(&name, &inverted(&attributes.invisible));
        gshlit_(&name, &attributes.highlighted);
        gssgp_(&name, &attributes.priority);
        gsdtec_(&name, &attributes.detectable);
    }

    fn gwritegksm(ws_id: Int, kind: Int, length: Int, data: Option<Chars>) as GWITM {
        let mut records = item_records(&length, data)?;
        gwitm_(&ws_id, &kind, &length, &records.count(), records.chars(), WIDTH);
    }

    fn ggetgksm(ws_id: Int, item: &[Int; 2]) as GGTITM {
        ggtitm_(&ws_id, &item[0], &item[1]);
    }

    fn greadgksm(ws_id: Int, length: Int, data: Option<Chars>) as GRDITM {
        let (kind, whole) = (Int::default(), Int::default());
        ggtitm_(&ws_id, &kind, &whole);
        let len = whole.get().min(length.get()).max(0) as usize;
        let out = checked(data.unwrap_or(Array::NULL), len, "the item's data")?;
        let mut records = Records::holding(vec![b' '; len]);
        grditm_(&ws_id, &length, &records.count(), records.chars(), WIDTH);
        out.write(records.chars().read(len));
    }

    fn ginterpret(item: &[Int; 2], data: Option<Chars>) as GIITM {
        let mut records = item_records(&item[1], data)?;
        giitm_(&item[0], &item[1], &records.count(), records.chars(), WIDTH);
    }

    fn gescsetdcsize(ws_id: Int, size: Position) as GESC {
        let [width, height] = &size.reals();
        gessdc_(&ws_id, width, height);
    }

    fn gescsetcolourmask() as GESC {
        advice::tell_once("XGKS's colour mask is ignored".to_owned());
    }

    fn gescinqxattr() as GESC {
        call("GESC", GKOP_OR_LATER, |_| {
            Err(Failure::new(180, "a window is no X window of the program's own".to_owned()))
        });
    }

    // A window keeps all its primitives and redraws itself, so these have nothing to do.
    fn gescredrawnotify() as GESC {}
    fn gescsetbackingstore() as GESC {}
    fn gescsetprogname() as GESC {}
    fn gescstoreprimi() as GESC {}
}

fn item_records(length: &Int, data: Option<Chars>) -> Result<Records, Failure> {
    let len = length.non_negative("the length of the item", 161)?;
    Ok(Records::holding(
        checked(data.unwrap_or(Array::NULL), len, "the item's data")?.read(len).collect(),
    ))
}
