use display_list::Transform;
use gks::{Gks, Movement};

use crate::arguments::{Int, Real, Reals, point};
use crate::entry::{OPEN, WSOP_UP, call};
use crate::errors::{Done, Failure};

#[unsafe(no_mangle)]
extern "C" fn gswn_(tnr: &Int, xmin: &Real, xmax: &Real, ymin: &Real, ymax: &Real) {
    call("GSWN", OPEN, |it| {
        it.gks
            .set_window(tnr.transformation()?, xmin.get()..xmax.get(), ymin.get()..ymax.get())
            .done()
    });
}

#[unsafe(no_mangle)]
extern "C" fn gsvp_(tnr: &Int, xmin: &Real, xmax: &Real, ymin: &Real, ymax: &Real) {
    call("GSVP", OPEN, |it| {
        it.gks
            .set_viewport(tnr.transformation()?, xmin.get()..xmax.get(), ymin.get()..ymax.get())
            .done()
    });
}

#[unsafe(no_mangle)]
extern "C" fn gsvpip_(tnr: &Int, rtnr: &Int, relpri: &Int) {
    call("GSVPIP", OPEN, |it| {
        it.gks
            .set_input_priority(tnr.transformation()?, relpri.decode()?, rtnr.transformation()?)
            .done()
    });
}

#[unsafe(no_mangle)]
extern "C" fn gselnt_(tnr: &Int) {
    call("GSELNT", OPEN, |it| it.gks.select_transformation(tnr.transformation()?).done());
}

#[unsafe(no_mangle)]
extern "C" fn gsclip_(clsw: &Int) {
    call("GSCLIP", OPEN, |it| it.gks.set_clipping(clsw.decode()?).done());
}

#[unsafe(no_mangle)]
extern "C" fn gswkwn_(wkid: &Int, xmin: &Real, xmax: &Real, ymin: &Real, ymax: &Real) {
    call("GSWKWN", WSOP_UP, |it| {
        let (gks, id) = it.on(wkid)?;
        gks.set_workstation_window(id, xmin.get()..xmax.get(), ymin.get()..ymax.get()).done()
    });
}

#[unsafe(no_mangle)]
extern "C" fn gswkvp_(wkid: &Int, xmin: &Real, xmax: &Real, ymin: &Real, ymax: &Real) {
    call("GSWKVP", WSOP_UP, |it| {
        let (gks, id) = it.on(wkid)?;
        gks.set_workstation_viewport(id, xmin.get()..xmax.get(), ymin.get()..ymax.get()).done()
    });
}

#[unsafe(no_mangle)]
extern "C" fn gevtm_(
    x0: &Real,
    y0: &Real,
    dx: &Real,
    dy: &Real,
    phi: &Real,
    fx: &Real,
    fy: &Real,
    sw: &Int,
    mout: Reals,
) {
    call("GEVTM", OPEN, |it| {
        evaluate(&it.gks, [x0, y0, dx, dy, phi, fx, fy], sw).map(|matrix| mout.set_matrix(matrix))
    });
}

#[unsafe(no_mangle)]
extern "C" fn gactm_(
    minp: Reals,
    x0: &Real,
    y0: &Real,
    dx: &Real,
    dy: &Real,
    phi: &Real,
    fx: &Real,
    fy: &Real,
    sw: &Int,
    mout: Reals,
) {
    call("GACTM", OPEN, |it| {
        let matrix = evaluate(&it.gks, [x0, y0, dx, dy, phi, fx, fy], sw)?;
        mout.set_matrix(minp.matrix().then(&matrix));
        Ok(())
    });
}

fn evaluate(gks: &Gks, parts: [&Real; 7], is_ndc: &Int) -> Result<Transform, Failure> {
    let [x0, y0, dx, dy, phi, fx, fy] = parts;
    let movement = Movement::new()
        .with_fixed_point(point(x0, y0))
        .with_shift(point(dx, dy))
        .with_rotation(phi.get().to_degrees())
        .with_scale(point(fx, fy));
    Ok(if is_ndc.decode()? { movement.evaluate() } else { gks.evaluate_in_world(movement) })
}
