//! Initialising input devices.

use display_list::Rect;
use gks::{
    ChoiceInput, Input, LocatorEcho, LocatorInput, Mode, PickInput, Picked, Position, StringInput,
    StrokeEcho, StrokeInput, Track, ValuatorInput,
};

use crate::advice;
use crate::arguments::{Chars, Int, Real, Reals, decode, point};
use crate::devices::{DeviceArguments, device, echo_types};
use crate::dialect::Dialect;
use crate::entry::{WSOP_OR_LATER, call};
use crate::errors::{Failure, Outcome};
use crate::record::{DataRecord, RecordArray};
use crate::session::Session;

/// The width in pixels of a menu that has only numbers.
const KEYS_WIDTH: f64 = 40.0;

/// The arguments that the initialisation routines of all six input classes share.
struct CommonArguments<'a> {
    pet: &'a Int,
    area: [&'a Real; 4],
    record: DataRecord,
}

impl CommonArguments<'_> {
    fn initialize<C: Input>(
        &self,
        session: &mut Session,
        device_arguments: DeviceArguments,
        settings: impl FnOnce(Rect) -> Result<C, Failure>,
    ) -> Outcome {
        let (device, pet) = (device::<C>(session, device_arguments)?, self.pet.get());
        let is_idle = session.gks.device_state(device)?.mode() == Mode::Request;
        ensure!(is_idle, 141, "{device:?} is not in request mode");
        let area = self.area(session, device_arguments.0)?;
        let (types, dialect) = (echo_types(C::CLASS), session.dialect);
        if !types.contains(&pet) && !dialect.is_lenient {
            let message = format!("the prompt and echo type {pet} is not one of {types:?}");
            return Err(dialect.suggest(Failure::new(144, message), |it| it.is_lenient));
        }
        if !types.contains(&pet) {
            advice::tell_once(format!(
                "there is no echo type {pet} for {:?} input, so the usual one is used",
                C::CLASS
            ));
        }
        let initialized = session.gks.initialize(device, settings(area)?);
        initialized.map_err(|error| dialect.suggest_larger_display(error.into()))?;
        let record = self.record.to_bytes();
        session
            .workstation(device_arguments.0.get())?
            .prompts
            .insert((C::CLASS, device_arguments.1.get()), (pet, record));
        Ok(())
    }

    /// The echo area in pixels.
    fn area(&self, session: &mut Session, wkid: &Int) -> Result<Rect, Failure> {
        let [left, right, bottom, top] = self.area.map(Real::get);
        ensure!(
            left < right && bottom < top,
            51,
            "the echo area, x {:?} by y {:?}, is empty or reversed",
            left..right,
            bottom..top
        );
        let size = session.display(wkid)?.facilities().size();
        let [left, mut right, bottom, mut top] =
            session.in_pixels([left, right, bottom, top], size);
        // NCAR's routines ask for a whole screen, however small the window is.
        if session.workstation(wkid.get())?.kind.is_ncar_window() {
            (right, top) = (right.min(size.width().into()), top.min(size.height().into()));
        }
        Ok(Rect::new((left, bottom), (right, top)))
    }

    fn labels(&self, is_lenient: bool) -> Result<Vec<String>, Failure> {
        let labels: Vec<String> = match self.pet.get() {
            1 => return Ok(Vec::new()),
            2 => (1..=self.record.integers.len()).map(|number| number.to_string()).collect(),
            _ => self.record.labels().iter().map(|it| decode(it.trim_ascii_end())).collect(),
        };
        ensure!(
            is_lenient || !labels.is_empty(),
            146,
            "the data record has no alternatives; GPREC makes one"
        );
        Ok(labels)
    }
}

/// Whether an initial status is OK, and not NOCHOICE or NOPICK.
fn is_ok(status: &Int) -> Result<bool, Failure> {
    ensure!(
        (0..=2).contains(&status.get()),
        2000,
        "the status {} is not from 0 to 2",
        status.get()
    );
    Ok(status.get() == 1)
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn ginlc_(
    wkid: &Int,
    number: &Int,
    tnr: &Int,
    ipx: &Real,
    ipy: &Real,
    pet: &Int,
    xmin: &Real,
    xmax: &Real,
    ymin: &Real,
    ymax: &Real,
    ldr: &Int,
    datrec: Chars,
    len: usize,
) {
    call("GINLC", WSOP_OR_LATER, |it| {
        let echo = match pet.get() {
            2 => LocatorEcho::Crosshair,
            4 => LocatorEcho::RubberBand,
            5 => LocatorEcho::Rectangle,
            6 => LocatorEcho::Digital,
            _ => LocatorEcho::Cross,
        };
        let common = CommonArguments {
            pet,
            area: [xmin, xmax, ymin, ymax],
            record: RecordArray::new(datrec, ldr, len).unpack().unwrap_or_default(),
        };
        common.initialize(it, (wkid, number), |area| {
            let initial = Position::new(tnr.transformation()?, point(ipx, ipy));
            Ok(LocatorInput::new().with_initial(initial).with_echo(echo).with_area(area))
        })
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn ginsk_(
    wkid: &Int,
    number: &Int,
    tnr: &Int,
    n: &Int,
    ipx: Reals,
    ipy: Reals,
    pet: &Int,
    xmin: &Real,
    xmax: &Real,
    ymin: &Real,
    ymax: &Real,
    buflen: &Int,
    ldr: &Int,
    datrec: Chars,
    len: usize,
) {
    call("GINSK", WSOP_OR_LATER, |it| {
        let echo = if pet.get() == 3 { StrokeEcho::Markers } else { StrokeEcho::Line };
        let common = CommonArguments {
            pet,
            area: [xmin, xmax, ymin, ymax],
            record: RecordArray::new(datrec, ldr, len).unpack().unwrap_or_default(),
        };
        common.initialize(it, (wkid, number), |area| {
            n.non_negative("the number of points", 152)?;
            Ok(StrokeInput::new()
                .with_initial(Track::new(tnr.transformation()?, ipx.points(ipy, n)?))
                .with_buffer_size(buflen.non_negative("the buffer size", 146)?)
                .with_echo(echo)
                .with_area(area))
        })
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn ginvl_(
    wkid: &Int,
    number: &Int,
    ival: &Real,
    pet: &Int,
    xmin: &Real,
    xmax: &Real,
    ymin: &Real,
    ymax: &Real,
    loval: &Real,
    hival: &Real,
    ldr: &Int,
    datrec: Chars,
    len: usize,
) {
    call("GINVL", WSOP_OR_LATER, |it| {
        let range = ValuatorInput::new().with_low(loval.get()).with_high(hival.get());
        let common = CommonArguments {
            pet,
            area: [xmin, xmax, ymin, ymax],
            record: RecordArray::new(datrec, ldr, len).unpack().unwrap_or_default(),
        };
        common.initialize(it, (wkid, number), |area| {
            Ok(range.with_initial(ival.get()).with_area(area))
        })
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn ginch_(
    wkid: &Int,
    number: &Int,
    istat: &Int,
    ichnr: &Int,
    pet: &Int,
    xmin: &Real,
    xmax: &Real,
    ymin: &Real,
    ymax: &Real,
    ldr: &Int,
    datrec: Chars,
    len: usize,
) {
    call("GINCH", WSOP_OR_LATER, |it| {
        let common = CommonArguments {
            pet,
            area: [xmin, xmax, ymin, ymax],
            record: RecordArray::new(datrec, ldr, len).unpack().unwrap_or_default(),
        };
        let Dialect { is_lenient, chooses_by_echo_type, .. } = *it.dialect;
        common.initialize(it, (wkid, number), |area| {
            let initial =
                is_ok(istat)?.then(|| ichnr.non_negative("the initial choice", 152)).transpose()?;
            // The vendors' keys and buttons hid none of the page, whatever the echo area.
            let is_keys = is_lenient && pet.get() <= 2;
            let left = if is_keys { area.max().x - KEYS_WIDTH } else { area.min().x };
            let area = Rect::new((left.max(area.min().x), area.min().y), area.max());
            let labelled = match chooses_by_echo_type {
                true if is_keys => ChoiceInput::new().as_menu(false),
                true => ChoiceInput::new().as_menu(true).with_labels(common.labels(is_lenient)?),
                false => ChoiceInput::new().with_labels(common.labels(is_lenient)?),
            };
            Ok(labelled.with_initial(initial.map(|it| it as u32)).with_area(area))
        })
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn ginpk_(
    wkid: &Int,
    number: &Int,
    istat: &Int,
    isgna: &Int,
    ipkid: &Int,
    pet: &Int,
    xmin: &Real,
    xmax: &Real,
    ymin: &Real,
    ymax: &Real,
    ldr: &Int,
    datrec: Chars,
    len: usize,
) {
    call("GINPK", WSOP_OR_LATER, |it| {
        let picked = || {
            isgna.non_negative("the initial segment", 152)?;
            Ok::<_, Failure>(Picked::new(
                isgna.segment()?,
                ipkid.non_negative("the initial pick", 152)? as u32,
            ))
        };
        let common = CommonArguments {
            pet,
            area: [xmin, xmax, ymin, ymax],
            record: RecordArray::new(datrec, ldr, len).unpack().unwrap_or_default(),
        };
        common.initialize(it, (wkid, number), |area| {
            Ok(PickInput::new()
                .with_initial(is_ok(istat)?.then(picked).transpose()?)
                .with_area(area))
        })
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn ginst_(
    wkid: &Int,
    number: &Int,
    lstr: &Int,
    istr: Chars,
    pet: &Int,
    xmin: &Real,
    xmax: &Real,
    ymin: &Real,
    ymax: &Real,
    buflen: &Int,
    inipos: &Int,
    ldr: &Int,
    datrec: Chars,
    str_len: usize,
    len: usize,
) {
    call("GINST", WSOP_OR_LATER, |it| {
        let common = CommonArguments {
            pet,
            area: [xmin, xmax, ymin, ymax],
            record: RecordArray::new(datrec, ldr, len).unpack().unwrap_or_default(),
        };
        // CERN's own example says that its string is longer than it is.
        let is_overstated =
            it.dialect.is_lenient && lstr.get() > 0 && lstr.get() as usize > str_len;
        common.initialize(it, (wkid, number), |area| {
            let initial =
                if is_overstated { istr.text(str_len) } else { istr.prefix(str_len, lstr)? };
            let cursor = (inipos.get().max(1) as usize - 1).min(initial.chars().count());
            Ok(StringInput::new()
                .with_initial(initial)
                .with_buffer_size(buflen.non_negative("the buffer size", 146)?)
                .with_cursor(Some(cursor))
                .with_area(area))
        })
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn ginsts_(
    wkid: &Int,
    number: &Int,
    lstr: &Int,
    istr: Chars,
    pet: &Int,
    xmin: &Real,
    xmax: &Real,
    ymin: &Real,
    ymax: &Real,
    buflen: &Int,
    inipos: &Int,
    ldr: &Int,
    datrec: Chars,
    str_len: usize,
    len: usize,
) {
    ginst_(
        wkid, number, lstr, istr, pet, xmin, xmax, ymin, ymax, buflen, inipos, ldr, datrec,
        str_len, len,
    );
}
