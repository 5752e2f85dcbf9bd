use gks::{Aspect, InteriorStyle, LineType, MarkerType, StyleIndex, TextFont};

use crate::arguments::{Int, Ints, Real, point};
use crate::codes::Coded;
use crate::entry::{OPEN, call};
use crate::errors::Done;

#[unsafe(no_mangle)]
extern "C" fn gspli_(pli: &Int) {
    call("GSPLI", OPEN, |it| it.gks.set_line_index(pli.bundle(60)?).done());
}

#[unsafe(no_mangle)]
extern "C" fn gsln_(ltype: &Int) {
    call("GSLN", OPEN, |it| it.gks.set_line_type(LineType::new(ltype.get())).done());
}

#[unsafe(no_mangle)]
extern "C" fn gslwsc_(lwidth: &Real) {
    call("GSLWSC", OPEN, |it| it.gks.set_line_width(lwidth.get()).done());
}

#[unsafe(no_mangle)]
extern "C" fn gsplci_(coli: &Int) {
    call("GSPLCI", OPEN, |it| it.gks.set_line_color(coli.ink()?).done());
}

#[unsafe(no_mangle)]
extern "C" fn gspmi_(pmi: &Int) {
    call("GSPMI", OPEN, |it| it.gks.set_marker_index(pmi.bundle(66)?).done());
}

#[unsafe(no_mangle)]
extern "C" fn gsmk_(mtype: &Int) {
    call("GSMK", OPEN, |it| it.gks.set_marker_type(MarkerType::new(mtype.get())).done());
}

#[unsafe(no_mangle)]
extern "C" fn gsmksc_(mszsf: &Real) {
    call("GSMKSC", OPEN, |it| it.gks.set_marker_size(mszsf.get()).done());
}

#[unsafe(no_mangle)]
extern "C" fn gspmci_(coli: &Int) {
    call("GSPMCI", OPEN, |it| it.gks.set_marker_color(coli.ink()?).done());
}

#[unsafe(no_mangle)]
extern "C" fn gstxi_(txi: &Int) {
    call("GSTXI", OPEN, |it| it.gks.set_text_index(txi.bundle(72)?).done());
}

#[unsafe(no_mangle)]
extern "C" fn gstxfp_(font: &Int, prec: &Int) {
    call("GSTXFP", OPEN, |it| {
        it.gks.set_text_font(TextFont::new(font.get()), prec.decode()?).done()
    });
}

#[unsafe(no_mangle)]
extern "C" fn gschxp_(chxp: &Real) {
    call("GSCHXP", OPEN, |it| it.gks.set_character_expansion(chxp.get()).done());
}

#[unsafe(no_mangle)]
extern "C" fn gschsp_(chsp: &Real) {
    call("GSCHSP", OPEN, |it| it.gks.set_character_spacing(chsp.get()).done());
}

#[unsafe(no_mangle)]
extern "C" fn gstxci_(coli: &Int) {
    call("GSTXCI", OPEN, |it| it.gks.set_text_color(coli.ink()?).done());
}

#[unsafe(no_mangle)]
extern "C" fn gschh_(chh: &Real) {
    call("GSCHH", OPEN, |it| it.gks.set_character_height(chh.get()).done());
}

#[unsafe(no_mangle)]
extern "C" fn gschup_(chux: &Real, chuy: &Real) {
    call("GSCHUP", OPEN, |it| it.gks.set_character_up(point(chux, chuy)).done());
}

#[unsafe(no_mangle)]
extern "C" fn gstxp_(txp: &Int) {
    call("GSTXP", OPEN, |it| it.gks.set_text_path(txp.decode()?).done());
}

#[unsafe(no_mangle)]
extern "C" fn gstxal_(txalh: &Int, txalv: &Int) {
    call("GSTXAL", OPEN, |it| it.gks.set_text_align(txalh.decode()?, txalv.decode()?).done());
}

#[unsafe(no_mangle)]
extern "C" fn gsfai_(fai: &Int) {
    call("GSFAI", OPEN, |it| it.gks.set_fill_index(fai.bundle(80)?).done());
}

#[unsafe(no_mangle)]
extern "C" fn gsfais_(ints: &Int) {
    // NCAR fills its own letters with this.
    const SOLID_TEXT: i32 = 4;
    call("GSFAIS", OPEN, |it| {
        let style = if ints.get() == SOLID_TEXT { InteriorStyle::Solid } else { ints.decode()? };
        it.gks.set_interior_style(style).done()
    });
}

#[unsafe(no_mangle)]
extern "C" fn gsfasi_(styli: &Int) {
    call("GSFASI", OPEN, |it| it.gks.set_style_index(StyleIndex::new(styli.get())).done());
}

#[unsafe(no_mangle)]
extern "C" fn gsfaci_(coli: &Int) {
    call("GSFACI", OPEN, |it| it.gks.set_fill_color(coli.ink()?).done());
}

#[unsafe(no_mangle)]
extern "C" fn gspa_(szx: &Real, szy: &Real) {
    call("GSPA", OPEN, |it| it.gks.set_pattern_size(point(szx, szy)).done());
}

#[unsafe(no_mangle)]
extern "C" fn gsparf_(rfx: &Real, rfy: &Real) {
    call("GSPARF", OPEN, |it| it.gks.set_pattern_reference(point(rfx, rfy)).done());
}

#[unsafe(no_mangle)]
extern "C" fn gspkid_(pkid: &Int) {
    call("GSPKID", OPEN, |it| {
        it.gks.set_pick_id(pkid.count("the pick identifier", 97)? as u32).done()
    });
}

#[unsafe(no_mangle)]
extern "C" fn gsasf_(lasf: Ints) {
    call("GSASF", OPEN, |it| {
        let mut attributes = it.gks.attributes();
        for (&aspect, code) in Aspect::ALL.iter().zip(lasf.read(13)) {
            attributes = attributes.with_source(&[aspect], Coded::decode(code)?);
        }
        it.gks.set_attributes(attributes).done()
    });
}
