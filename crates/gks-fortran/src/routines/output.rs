//! The routines that draw output primitives.

use display_list::{Ellipse, PathStep, Point};
use gks::Gks;

use crate::arguments::{Chars, Int, Ints, Real, Reals, Subarray, point};
use crate::codes::cells;
use crate::entry::{WSAC_SGOP, call};
use crate::errors::{IntoOutcome, Outcome};

#[unsafe(no_mangle)]
extern "C" fn gpl_(n: &Int, px: Reals, py: Reals) {
    call("GPL", WSAC_SGOP, |it| it.gks.polyline(px.points(py, n)?).into_outcome());
}

#[unsafe(no_mangle)]
extern "C" fn gpm_(n: &Int, px: Reals, py: Reals) {
    call("GPM", WSAC_SGOP, |it| it.gks.polymarker(px.points(py, n)?).into_outcome());
}

#[unsafe(no_mangle)]
extern "C" fn gtx_(px: &Real, py: &Real, chars: Chars, len: usize) {
    call("GTX", WSAC_SGOP, |it| it.gks.text(point(px, py), chars.text(len)).into_outcome());
}

#[unsafe(no_mangle)]
extern "C" fn gtxs_(px: &Real, py: &Real, lstr: &Int, chars: Chars, len: usize) {
    call("GTX", WSAC_SGOP, |it| {
        it.gks.text(point(px, py), chars.prefix(len, lstr)?).into_outcome()
    });
}

#[unsafe(no_mangle)]
extern "C" fn gfa_(n: &Int, px: Reals, py: Reals) {
    call("GFA", WSAC_SGOP, |it| it.gks.fill_area(px.points(py, n)?).into_outcome());
}

#[unsafe(no_mangle)]
extern "C" fn gca_(
    px: &Real,
    py: &Real,
    qx: &Real,
    qy: &Real,
    dimx: &Int,
    dimy: &Int,
    isc: &Int,
    isr: &Int,
    dx: &Int,
    dy: &Int,
    colia: Ints,
) {
    call("GCA", WSAC_SGOP, |it| {
        let subarray = Subarray::new(
            colia,
            [dimx.get(), dimy.get()],
            [isc.get(), isr.get()],
            [dx.get(), dy.get()],
        )?;
        it.gks.cell_array(point(px, py), point(qx, qy), cells(&subarray)?).into_outcome()
    });
}

#[unsafe(no_mangle)]
extern "C" fn ggdp_(n: &Int, pxa: Reals, pya: Reals, primid: &Int) {
    call("GGDP", WSAC_SGOP, |it| {
        generalized(&mut it.gks, primid.get(), &pxa.points(pya, n)?.collect::<Vec<_>>())
    });
}

/// Draws a generalized drawing primitive (GDP). Odd identifiers are outlines, and the even one
/// after each is the same shape filled.
fn generalized(gks: &mut Gks, id: i32, points: &[Point]) -> Outcome {
    ensure!(id != 0, 102, "there is no GDP 0");
    ensure!((-8..0).contains(&id), 104, "GDP {id} is not one of -1 to -8");
    let (count, is_filled) = (points.len(), id % 2 == 0);
    let fits = match id {
        -2..=-1 => count == 2,
        -6..=-3 => count == 3,
        _ => count > 1 && count % 3 == 1,
    };
    ensure!(fits, 100, "GDP {id} cannot have {count} points");

    let distance = |position: usize| (points[position] - points[0]).length();
    let angle = |position: usize| {
        let Point { x, y } = points[position] - points[0];
        y.atan2(x).to_degrees()
    };
    match id {
        -1 => gks.circle(points[0], distance(1)),
        -2 => gks.disc(points[0], distance(1)),
        -4..=-3 => {
            let circle = Ellipse::new(points[0], (distance(1), distance(1)));
            let sweep = 360.0 - (angle(1) - angle(2)).rem_euclid(360.0);
            if is_filled {
                gks.filled_sector(circle, angle(1), sweep)
            } else {
                gks.arc(circle, angle(1), sweep)
            }
        }
        -6..=-5 => {
            let ellipse =
                Ellipse::new(points[0], (distance(1), distance(2))).with_rotation(angle(1));
            if is_filled { gks.filled_ellipse(ellipse) } else { gks.ellipse(ellipse) }
        }
        _ => {
            let curves = points[1..].chunks(3).map(|it| PathStep::CubicTo(it[0], it[1], it[2]));
            let steps: Vec<_> = [PathStep::MoveTo(points[0])].into_iter().chain(curves).collect();
            if is_filled { gks.filled_path(steps) } else { gks.path(steps) }
        }
    }
    .into_outcome()
}
