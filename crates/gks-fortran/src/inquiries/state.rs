//! The GKS description table and state list, and segments.

use gks::{Event, Facilities, TransformationId};

use super::{element, put_ints};
use crate::arguments::{Int, Real, Reals};
use crate::entry::{OPEN, SGOP, WSOP_UP, ask, operating_state};
use crate::types::Type;

const LEVEL_2C: i32 = 8;

#[unsafe(no_mangle)]
extern "C" fn gqops_(opsta: &Int) {
    opsta.set(operating_state());
}

#[unsafe(no_mangle)]
extern "C" fn gqlvks_(errind: &Int, level: &Int) {
    ask(errind, OPEN, |_| {
        level.set(LEVEL_2C);
        Ok(())
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqewk_(n: &Int, errind: &Int, number: &Int, wktyp: &Int) {
    ask(errind, OPEN, |_| element(n, Type::all().map(|kind| kind.0), number, wktyp));
}

#[unsafe(no_mangle)]
extern "C" fn gqwkm_(errind: &Int, mxopwk: &Int, mxacwk: &Int, mxwkas: &Int) {
    ask(errind, OPEN, |_| {
        put_ints([Facilities::MAX_WORKSTATIONS as i32; 3], [mxopwk, mxacwk, mxwkas]);
        Ok(())
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqmntn_(errind: &Int, maxtnr: &Int) {
    ask(errind, OPEN, |_| {
        maxtnr.set(TransformationId::MAX.number());
        Ok(())
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqopwk_(n: &Int, errind: &Int, ol: &Int, wkid: &Int) {
    ask(errind, OPEN, |it| element(n, it.stations.keys().copied(), ol, wkid));
}

#[unsafe(no_mangle)]
extern "C" fn gqacwk_(n: &Int, errind: &Int, ol: &Int, wkid: &Int) {
    ask(errind, OPEN, |it| {
        let active = it.gks.workstations().filter(|station| station.is_active());
        element(n, active.filter_map(|station| it.wkid(station.id())), ol, wkid)
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqcntn_(errind: &Int, ctnr: &Int) {
    ask(errind, OPEN, |it| {
        ctnr.set(it.gks.transformation().number());
        Ok(())
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqentn_(n: &Int, errind: &Int, ol: &Int, tnr: &Int) {
    ask(errind, OPEN, |it| {
        element(n, it.gks.input_priorities().iter().map(|id| id.number()), ol, tnr)
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqnt_(ntnr: &Int, errind: &Int, window: Reals, viewpt: Reals) {
    ask(errind, OPEN, |it| {
        let id = ntnr.transformation()?;
        window.set_rect(it.gks.window(id)?);
        viewpt.set_rect(it.gks.viewport(id)?);
        Ok(())
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqclip_(errind: &Int, clsw: &Int, clrect: Reals) {
    ask(errind, OPEN, |it| {
        clsw.encode(it.gks.clipping());
        clrect.set_rect(it.gks.viewport(it.gks.transformation())?);
        Ok(())
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqopsg_(errind: &Int, sgna: &Int) {
    ask(errind, SGOP, |it| {
        sgna.set(it.gks.current_segment().map_or(0, |id| id.number()));
        Ok(())
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqsgus_(n: &Int, errind: &Int, ol: &Int, sgna: &Int) {
    ask(errind, WSOP_UP, |it| {
        element(n, it.gks.segments().map(|segment| segment.id().number()), ol, sgna)
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqsim_(errind: &Int, flag: &Int) {
    ask(errind, WSOP_UP, |it| {
        flag.encode(it.event.as_ref().is_some_and(Event::more_follow));
        Ok(())
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqaswk_(sgna: &Int, n: &Int, errind: &Int, ol: &Int, wkid: &Int) {
    ask(errind, WSOP_UP, |it| {
        let holders = it.gks.segment(sgna.segment()?)?.workstations();
        element(n, holders.filter_map(|id| it.wkid(id)), ol, wkid)
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqsga_(
    sgna: &Int,
    errind: &Int,
    segtm: Reals,
    vis: &Int,
    high: &Int,
    sgpr: &Real,
    det: &Int,
) {
    ask(errind, WSOP_UP, |it| {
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
extern "C" fn gqiqov_(errind: &Int, wkid: &Int, icl: &Int, idn: &Int) {
    ask(errind, WSOP_UP, |it| {
        let (id, class, number) = it.gks.queue_overflow()?;
        wkid.set(it.wkid(id).unwrap_or(0));
        icl.encode(Some(class));
        idn.set(number);
        Ok(())
    });
}
