//! The routines that set primitive attributes.

use gks::{Aspect, AspectSource, InteriorStyle, LineType, MarkerType, TextFont};

use crate::arguments::{Int, Ints, Real, point};
use crate::codes::Enumeration;
use crate::entry::{GKOP_OR_LATER, call};
use crate::errors::{IntoOutcome, Outcome};
use crate::session::Session;

/// Runs a routine that can change the line type, marker, font, style or colour that a primitive is drawn with.
fn set_appearance(routine: &str, act: impl FnOnce(&mut Session) -> Outcome) {
    call(routine, GKOP_OR_LATER, |it| {
        it.fit.note_new_attributes();
        act(it)
    });
}

/// Runs a routine that sets the individual attribute of an aspect.
fn set_aspect(routine: &str, aspect: Aspect, act: impl FnOnce(&mut Session) -> Outcome) {
    set_appearance(routine, |it| {
        act(it)?;
        if it.sources_follow_attributes {
            it.gks.set_attributes(
                it.gks.attributes().with_source(&[aspect], AspectSource::Individual),
            )?;
        }
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gspli_(pli: &Int) {
    set_appearance("GSPLI", |it| it.gks.set_line_index(pli.bundle(60)?).into_outcome());
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gsln_(ltype: &Int) {
    set_aspect("GSLN", Aspect::LineType, |it| {
        it.gks.set_line_type(LineType::new(ltype.get())).into_outcome()
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gslwsc_(lwidth: &Real) {
    set_aspect("GSLWSC", Aspect::LineWidth, |it| {
        it.gks.set_line_width(lwidth.get()).into_outcome()
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gsplci_(coli: &Int) {
    set_aspect("GSPLCI", Aspect::LineColor, |it| it.gks.set_line_color(coli.ink()?).into_outcome());
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gspmi_(pmi: &Int) {
    set_appearance("GSPMI", |it| it.gks.set_marker_index(pmi.bundle(66)?).into_outcome());
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gsmk_(mtype: &Int) {
    set_aspect("GSMK", Aspect::MarkerType, |it| {
        it.gks.set_marker_type(MarkerType::new(mtype.get())).into_outcome()
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gsmksc_(mszsf: &Real) {
    set_aspect("GSMKSC", Aspect::MarkerSize, |it| {
        it.gks.set_marker_size(mszsf.get()).into_outcome()
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gspmci_(coli: &Int) {
    set_aspect("GSPMCI", Aspect::MarkerColor, |it| {
        it.gks.set_marker_color(coli.ink()?).into_outcome()
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gstxi_(txi: &Int) {
    set_appearance("GSTXI", |it| it.gks.set_text_index(txi.bundle(72)?).into_outcome());
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gstxfp_(font: &Int, prec: &Int) {
    set_aspect("GSTXFP", Aspect::TextFontAndPrecision, |it| {
        it.gks.set_text_font(TextFont::new(font.get()), prec.decode()?).into_outcome()
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gschxp_(chxp: &Real) {
    set_aspect("GSCHXP", Aspect::CharacterExpansion, |it| {
        it.gks.set_character_expansion(chxp.get()).into_outcome()
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gschsp_(chsp: &Real) {
    set_aspect("GSCHSP", Aspect::CharacterSpacing, |it| {
        it.gks.set_character_spacing(chsp.get()).into_outcome()
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gstxci_(coli: &Int) {
    set_aspect("GSTXCI", Aspect::TextColor, |it| it.gks.set_text_color(coli.ink()?).into_outcome());
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gschh_(chh: &Real) {
    call("GSCHH", GKOP_OR_LATER, |it| it.gks.set_character_height(chh.get()).into_outcome());
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gschup_(chux: &Real, chuy: &Real) {
    call("GSCHUP", GKOP_OR_LATER, |it| it.gks.set_character_up(point(chux, chuy)).into_outcome());
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gstxp_(txp: &Int) {
    call("GSTXP", GKOP_OR_LATER, |it| it.gks.set_text_path(txp.decode()?).into_outcome());
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gstxal_(txalh: &Int, txalv: &Int) {
    call("GSTXAL", GKOP_OR_LATER, |it| {
        it.gks.set_text_align(txalh.decode()?, txalv.decode()?).into_outcome()
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gsfai_(fai: &Int) {
    set_appearance("GSFAI", |it| it.gks.set_fill_index(fai.bundle(80)?).into_outcome());
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gsfais_(ints: &Int) {
    // NCAR uses this non-standard style to fill the characters of its own fonts, and GR for a fill
    // with a border.
    const SOLID_TEXT: i32 = 4;
    set_aspect("GSFAIS", Aspect::InteriorStyle, |it| {
        let style = if ints.get() == SOLID_TEXT { InteriorStyle::Solid } else { ints.decode()? };
        it.gks.set_interior_style(style).into_outcome()
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gsfasi_(styli: &Int) {
    set_aspect("GSFASI", Aspect::StyleIndex, |it| {
        let outcome = it.gks.set_style_index(it.dialect.style_index(styli.get())).into_outcome();
        outcome.map_err(|failure| it.dialect.suggest(failure, |it| it.is_lenient))
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gsfaci_(coli: &Int) {
    set_aspect("GSFACI", Aspect::FillColor, |it| it.gks.set_fill_color(coli.ink()?).into_outcome());
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gspa_(szx: &Real, szy: &Real) {
    call("GSPA", GKOP_OR_LATER, |it| {
        it.gks.set_pattern_size(point(szx, szy))?;
        it.tiles_by_display = false;
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gsparf_(rfx: &Real, rfy: &Real) {
    call("GSPARF", GKOP_OR_LATER, |it| {
        it.gks.set_pattern_reference(point(rfx, rfy)).into_outcome()
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gspkid_(pkid: &Int) {
    call("GSPKID", GKOP_OR_LATER, |it| {
        it.gks.set_pick_id(pkid.non_negative("the pick identifier", 97)? as u32).into_outcome()
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gsasf_(lasf: Ints) {
    set_appearance("GSASF", |it| {
        let mut attributes = it.gks.attributes();
        for (&aspect, code) in Aspect::ALL.iter().zip(lasf.read(13)) {
            attributes = attributes.with_source(&[aspect], Enumeration::decode(code)?);
        }
        it.sources_follow_attributes = false;
        it.gks.set_attributes(attributes).into_outcome()
    });
}
