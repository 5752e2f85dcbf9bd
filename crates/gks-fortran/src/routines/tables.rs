//! The routines that set a workstation's bundles, patterns and colours.

use gks::{
    Bundle, BundleIndex, FillBundle, LineBundle, LineType, MarkerBundle, MarkerType, StyleIndex,
    TextBundle, TextFont,
};

use crate::arguments::{Int, Ints, Real, Subarray};
use crate::codes::{cells, color_index};
use crate::dialect::Dialect;
use crate::entry::{WSOP_OR_LATER, call};
use crate::errors::{IntoOutcome, Outcome};
use crate::session::Session;

/// Sets a bundle. `has` says whether a dialect has the number that the error `unsupported` is about.
fn set_bundle(
    session: &mut Session,
    (wkid, index): (&Int, BundleIndex),
    bundle: impl Bundle,
    unsupported: &[i32],
    has: impl Fn(&Dialect) -> bool,
) -> Outcome {
    session.fit.note_new_attributes();
    let (gks, id) = session.resolve(wkid)?;
    let outcome = gks.set_bundle(id, index, bundle).into_outcome();
    outcome.map_err(|failure| {
        let is_unsupported = unsupported.contains(&failure.number);
        session.dialect.suggest(failure, |it| is_unsupported && has(it))
    })
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gsplr_(wkid: &Int, pli: &Int, ltype: &Int, lwidth: &Real, coli: &Int) {
    call("GSPLR", WSOP_OR_LATER, |it| {
        it.resolve(wkid)?;
        let bundle = LineBundle::new()
            .with_line_type(LineType::new(ltype.get()))
            .with_width(lwidth.get())
            .with_color(coli.ink()?);
        set_bundle(it, (wkid, pli.bundle(60)?), bundle, &[64], |it| {
            it.line_types().any(|it| it == ltype.get())
        })
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gspmr_(wkid: &Int, pmi: &Int, mtype: &Int, mszsf: &Real, coli: &Int) {
    call("GSPMR", WSOP_OR_LATER, |it| {
        it.resolve(wkid)?;
        let bundle = MarkerBundle::new()
            .with_marker_type(MarkerType::new(mtype.get()))
            .with_size(mszsf.get())
            .with_color(coli.ink()?);
        set_bundle(it, (wkid, pmi.bundle(66)?), bundle, &[70], |it| {
            it.markers().any(|it| it == mtype.get())
        })
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gstxr_(
    wkid: &Int,
    txi: &Int,
    font: &Int,
    prec: &Int,
    chxp: &Real,
    chsp: &Real,
    coli: &Int,
) {
    call("GSTXR", WSOP_OR_LATER, |it| {
        it.resolve(wkid)?;
        let bundle = TextBundle::new()
            .with_font(TextFont::new(font.get()))
            .with_precision(prec.decode()?)
            .with_expansion(chxp.get())
            .with_spacing(chsp.get())
            .with_color(coli.ink()?);
        set_bundle(it, (wkid, txi.bundle(72)?), bundle, &[76], |it| {
            it.fonts().any(|it| it == font.get())
        })
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gsfar_(wkid: &Int, fai: &Int, ints: &Int, styli: &Int, coli: &Int) {
    call("GSFAR", WSOP_OR_LATER, |it| {
        it.resolve(wkid)?;
        let bundle = FillBundle::new()
            .with_interior(ints.decode()?)
            .with_style_index(it.dialect.style_index(styli.get()))
            .with_color(coli.ink()?);
        set_bundle(it, (wkid, fai.bundle(80)?), bundle, &[84, 86], |it| {
            styli.get() == 0 && it.is_lenient || it.hatches().any(|it| it == styli.get())
        })
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gspar_(
    wkid: &Int,
    pai: &Int,
    dimx: &Int,
    dimy: &Int,
    isc: &Int,
    isr: &Int,
    dx: &Int,
    dy: &Int,
    colia: Ints,
) {
    call("GSPAR", WSOP_OR_LATER, |it| {
        let (gks, id) = it.resolve(wkid)?;
        let subarray = Subarray::new(
            colia,
            [dimx.get(), dimy.get()],
            [isc.get(), isr.get()],
            [dx.get(), dy.get()],
        )?;
        gks.set_pattern(id, StyleIndex::new(pai.get()), cells(&subarray)?).into_outcome()
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gscr_(wkid: &Int, ci: &Int, cr: &Real, cg: &Real, cb: &Real) {
    call("GSCR", WSOP_OR_LATER, |it| {
        it.display(wkid)?;
        ci.non_negative("the colour index", 93)?;
        it.set_color(wkid.get(), color_index(ci.get())?, [cr, cg, cb].map(Real::get))
    });
}
