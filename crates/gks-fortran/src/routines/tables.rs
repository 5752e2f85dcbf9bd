//! The routines that set a workstation's bundles, patterns and colours.

use gks::{
    FillBundle, LineBundle, LineType, MarkerBundle, MarkerType, StyleIndex, TextBundle, TextFont,
};

use crate::arguments::{Int, Ints, Real, Subarray};
use crate::codes::{cells, color_index};
use crate::entry::{WSOP_OR_LATER, call};
use crate::errors::IntoOutcome;

#[unsafe(no_mangle)]
extern "C" fn gsplr_(wkid: &Int, pli: &Int, ltype: &Int, lwidth: &Real, coli: &Int) {
    call("GSPLR", WSOP_OR_LATER, |it| {
        let (gks, id) = it.resolve(wkid)?;
        let bundle = LineBundle::new()
            .with_line_type(LineType::new(ltype.get()))
            .with_width(lwidth.get())
            .with_color(coli.ink()?);
        gks.set_bundle(id, pli.bundle(60)?, bundle).into_outcome()
    });
}

#[unsafe(no_mangle)]
extern "C" fn gspmr_(wkid: &Int, pmi: &Int, mtype: &Int, mszsf: &Real, coli: &Int) {
    call("GSPMR", WSOP_OR_LATER, |it| {
        let (gks, id) = it.resolve(wkid)?;
        let bundle = MarkerBundle::new()
            .with_marker_type(MarkerType::new(mtype.get()))
            .with_size(mszsf.get())
            .with_color(coli.ink()?);
        gks.set_bundle(id, pmi.bundle(66)?, bundle).into_outcome()
    });
}

#[unsafe(no_mangle)]
extern "C" fn gstxr_(
    wkid: &Int,
    txi: &Int,
    font: &Int,
    prec: &Int,
    chxp: &Real,
    chsp: &Real,
    coli: &Int,
) {
    call("GSTXR", WSOP_OR_LATER, |it| {
        let (gks, id) = it.resolve(wkid)?;
        let bundle = TextBundle::new()
            .with_font(TextFont::new(font.get()))
            .with_precision(prec.decode()?)
            .with_expansion(chxp.get())
            .with_spacing(chsp.get())
            .with_color(coli.ink()?);
        gks.set_bundle(id, txi.bundle(72)?, bundle).into_outcome()
    });
}

#[unsafe(no_mangle)]
extern "C" fn gsfar_(wkid: &Int, fai: &Int, ints: &Int, styli: &Int, coli: &Int) {
    call("GSFAR", WSOP_OR_LATER, |it| {
        let (gks, id) = it.resolve(wkid)?;
        let bundle = FillBundle::new()
            .with_interior(ints.decode()?)
            .with_style_index(StyleIndex::new(styli.get()))
            .with_color(coli.ink()?);
        gks.set_bundle(id, fai.bundle(80)?, bundle).into_outcome()
    });
}

#[unsafe(no_mangle)]
extern "C" fn gspar_(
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
extern "C" fn gscr_(wkid: &Int, ci: &Int, cr: &Real, cg: &Real, cb: &Real) {
    call("GSCR", WSOP_OR_LATER, |it| {
        it.display(wkid)?;
        ci.non_negative("the colour index", 93)?;
        it.set_color(wkid.get(), color_index(ci.get())?, [cr, cg, cb].map(Real::get))
    });
}
