//! ESCAPE. The only escape functions are those of NCAR Graphics.

use std::path::{Path, PathBuf};

use super::{attributes, fields, pause};
use crate::arguments::{Chars, Int, decode};
use crate::codes::color_index;
use crate::entry::{GKOP_OR_LATER, call};
use crate::errors::{IntoOutcome, Outcome, print_to_stderr};
use crate::record::{RECORD_WIDTH, RecordArray};
use crate::session::{OpenWorkstation, Session};

const SUSPEND: i32 = -1387;
const ATTRIBUTES: i32 = -1388;
const REOPEN: i32 = -1389;
const NAME: i32 = -1391;
const PAUSE: i32 = -1396;

/// What NCAR calls a metafile that has been given no name.
const UNNAMED: &str = "gmeta";

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gesc_(
    fctid: &Int,
    lidr: &Int,
    idr: Chars,
    mlodr: &Int,
    _lodr: &Int,
    odr: Chars,
    in_len: usize,
    out_len: usize,
) {
    // NCAR passes a constant for the output length, so writing to `_lodr` is not safe.
    call("GESC", GKOP_OR_LATER, |it| {
        let function = fctid.get();
        let is_ncars = (-1610..=-1350).contains(&function);
        if it.dialect.is_lenient && !is_ncars {
            ignore(it, "the", function);
            return Ok(());
        }
        ensure!(function != 0, 181, "there is no escape function 0");
        ensure!(is_ncars, 180, "escape function {function} is not supported");
        let data = RecordArray::new(idr, lidr, in_len).read();
        let first = || fields::read::<i32>(&data, 0, (1, 5), 1).map(|it| it[0]);
        match function {
            SUSPEND => suspend(it, first()?)?,
            ATTRIBUTES => {
                // NGSRAT passes four records but declares fewer, so ignore the declared count.
                let data = || idr.read(4 * in_len.min(RECORD_WIDTH)).collect();
                save_or_restore_attributes(
                    it,
                    first()?,
                    data,
                    &RecordArray::new(odr, mlodr, out_len),
                )?;
            }
            REOPEN => reopen(it, &data)?,
            NAME => it.escapes.name = name_in(&data),
            PAUSE => pause(it, first()?)?,
            _ => ignore(it, "NCAR's", function),
        }
        Ok(())
    });
}

fn ignore(session: &mut Session, whose: &str, function: i32) {
    if session.escapes.ignored.insert(function) {
        print_to_stderr(format_args!(
            "GKS: {whose} escape function {function} is not supported, and is ignored"
        ));
    }
}

fn name_in(data: &[u8]) -> Option<PathBuf> {
    let name = decode(data.split(|&byte| byte == 0).next()?.trim_ascii());
    Some(PathBuf::from(name)).filter(|name| name != Path::new("") && name != Path::new(UNNAMED))
}

/// Closes a workstation as the program sees it, but keeps its page open for `reopen`.
fn suspend(session: &mut Session, wkid: i32) -> Outcome {
    let workstation = session.workstation(wkid)?;
    ensure!(workstation.reservation.is_some(), 182, "workstation {wkid} does not write pages");
    let id = workstation.id;
    if session.gks.workstation(id)?.is_active() {
        session.gks.deactivate_workstation(id)?;
    }
    session.escapes.suspended.extend(session.workstations.remove(&wkid));
    Ok(())
}

/// Resumes the suspended workstation that has the given file name, or else opens a new one. Then
/// sets the colours and attributes that the data carries.
fn reopen(session: &mut Session, data: &[u8]) -> Outcome {
    let head: Vec<i32> = fields::read(data, 0, (7, 5), 6)?;
    let [wkid, connection, kind, has_attributes, colors, first_color] = head[..] else {
        return Ok(());
    };
    let name = data.get(RECORD_WIDTH..(5 * RECORD_WIDTH).min(data.len())).and_then(name_in);
    session.check_free(wkid)?;
    let is_named = |workstation: &OpenWorkstation| {
        workstation.reservation.is_some() && workstation.name == name
    };
    match session.escapes.suspended.iter().position(is_named) {
        Some(position) => {
            _ = session.workstations.insert(wkid, session.escapes.suspended.remove(position))
        }
        None => session.open(wkid, connection, session.workstation_type(kind)?, name)?,
    }

    let row = if has_attributes == 1 { 13 } else { 5 };
    let components: Vec<f64> = fields::read(data, row, (12, 6), 3 * colors.max(0) as usize)?;
    for (index, components) in (first_color..).zip(components.as_chunks().0) {
        session.set_color(wkid, color_index(index)?, *components)?;
    }
    if has_attributes != 1 {
        return Ok(());
    }
    // Drop the bundle index that precedes the attributes of each kind of primitive in this layout.
    let mut integers: Vec<i32> = fields::read(data, 5, (8, 10), 18)?;
    for index in [14, 7, 4, 1] {
        integers.remove(index);
    }
    attributes::set(&mut session.gks, &integers, &fields::read(data, 9, (5, 16), 7)?)
}

/// Option 0 saves the attributes, 1 restores them, 2 writes them to `out`, and 3 sets them from
/// `data`.
fn save_or_restore_attributes(
    session: &mut Session,
    option: i32,
    data: impl FnOnce() -> Vec<u8>,
    out: &RecordArray,
) -> Outcome {
    let Session { gks, escapes, .. } = session;
    ensure!((0..=3).contains(&option), 182, "the option {option} is not from 0 to 3");
    match (option, escapes.saved) {
        (0, _) => escapes.saved = Some((gks.attributes(), gks.clipping())),
        (1, Some((attributes, clipping))) => {
            gks.set_clipping(clipping).set_attributes(attributes).into_outcome()?
        }
        (2, _) => {
            let (integers, reals) = attributes::get(gks);
            let integers = fields::write(&integers.map(|it| format!("{it:10}")), 7);
            out.write(
                &[integers, fields::write(&reals.map(|it| format!("{it:16.8E}")), 5)].concat(),
            )?;
        }
        (3, _) => {
            let data = &data();
            // The option takes the five columns before the first seven integers.
            let first: Vec<i32> = fields::read(data.get(5..).unwrap_or_default(), 0, (7, 10), 7)?;
            let integers = [first, fields::read(data, 1, (7, 10), 7)?].concat();
            attributes::set(gks, &integers, &fields::read(data, 2, (5, 16), 7)?)?;
        }
        _ => {}
    }
    Ok(())
}
