//! Inquiries about the GKS description table, the GKS state list and segments.

use gks::{Event, Facilities, TransformationId};

use super::{put_ints, put_list_element};
use crate::arguments::{Int, Real, Reals};
use crate::entry::{GKOP_OR_LATER, SGOP, WSOP_OR_LATER, inquire, operating_state};
use crate::workstation_type::WorkstationType;

const LEVEL_2C: i32 = 8;

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqops_(opsta: &Int) {
    opsta.set(operating_state() as i32);
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqlvks_(errind: &Int, level: &Int) {
    inquire(errind, GKOP_OR_LATER, |_| {
        level.set(LEVEL_2C);
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqewk_(n: &Int, errind: &Int, number: &Int, wktyp: &Int) {
    inquire(errind, GKOP_OR_LATER, |it| {
        put_list_element(n, WorkstationType::all(it.dialect)?, number, wktyp)
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqwkm_(errind: &Int, mxopwk: &Int, mxacwk: &Int, mxwkas: &Int) {
    inquire(errind, GKOP_OR_LATER, |_| {
        put_ints([Facilities::MAX_WORKSTATIONS as i32; 3], [mxopwk, mxacwk, mxwkas]);
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqmntn_(errind: &Int, maxtnr: &Int) {
    inquire(errind, GKOP_OR_LATER, |_| {
        maxtnr.set(TransformationId::MAX.number());
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqopwk_(n: &Int, errind: &Int, ol: &Int, wkid: &Int) {
    inquire(errind, GKOP_OR_LATER, |it| {
        put_list_element(n, it.workstations.keys().copied(), ol, wkid)
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqacwk_(n: &Int, errind: &Int, ol: &Int, wkid: &Int) {
    inquire(errind, GKOP_OR_LATER, |it| {
        let active = it.gks.workstations().filter(|workstation| workstation.is_active());
        put_list_element(n, active.filter_map(|workstation| it.wkid(workstation.id())), ol, wkid)
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqcntn_(errind: &Int, ctnr: &Int) {
    inquire(errind, GKOP_OR_LATER, |it| {
        ctnr.set(it.gks.transformation().number());
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqentn_(n: &Int, errind: &Int, ol: &Int, tnr: &Int) {
    inquire(errind, GKOP_OR_LATER, |it| {
        put_list_element(n, it.gks.input_priorities().iter().map(|id| id.number()), ol, tnr)
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqnt_(ntnr: &Int, errind: &Int, window: Reals, viewpt: Reals) {
    inquire(errind, GKOP_OR_LATER, |it| {
        let id = ntnr.transformation()?;
        window.set_rect(it.gks.window(id)?);
        viewpt.set_rect(it.gks.viewport(id)?);
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqclip_(errind: &Int, clsw: &Int, clrect: Reals) {
    inquire(errind, GKOP_OR_LATER, |it| {
        clsw.encode(it.gks.clipping());
        clrect.set_rect(it.gks.viewport(it.gks.transformation())?);
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqopsg_(errind: &Int, sgna: &Int) {
    inquire(errind, SGOP, |it| {
        sgna.set(it.gks.current_segment().map_or(0, |id| id.number()));
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqsgus_(n: &Int, errind: &Int, ol: &Int, sgna: &Int) {
    inquire(errind, WSOP_OR_LATER, |it| {
        put_list_element(n, it.gks.segments().map(|segment| segment.id().number()), ol, sgna)
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqsim_(errind: &Int, flag: &Int) {
    inquire(errind, WSOP_OR_LATER, |it| {
        flag.encode(it.event.as_ref().is_some_and(Event::more_follow));
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqaswk_(sgna: &Int, n: &Int, errind: &Int, ol: &Int, wkid: &Int) {
    inquire(errind, WSOP_OR_LATER, |it| {
        let associated = it.gks.segment(sgna.segment()?)?.workstations();
        put_list_element(n, associated.filter_map(|id| it.wkid(id)), ol, wkid)
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqsga_(
    sgna: &Int,
    errind: &Int,
    segtm: Reals,
    vis: &Int,
    high: &Int,
    sgpr: &Real,
    det: &Int,
) {
    inquire(errind, WSOP_OR_LATER, |it| {
        let segment = it.gks.segment(sgna.segment()?)?;
        segtm.set_matrix(segment.transform());
        vis.encode(segment.is_visible());
        high.encode(segment.is_highlighted());
        sgpr.set(segment.priority());
        det.encode(segment.is_detectable());
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqiqov_(errind: &Int, wkid: &Int, icl: &Int, idn: &Int) {
    inquire(errind, WSOP_OR_LATER, |it| {
        let (id, class, number) = it.gks.queue_overflow()?;
        wkid.set(it.wkid(id).unwrap_or(0));
        icl.encode(Some(class));
        idn.set(number);
        Ok(())
    });
}
