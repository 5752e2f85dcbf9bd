//! The functions that control GKS and its workstations, and those for metafiles.

use std::cell::Cell;
use std::path::PathBuf;

use super::Text;
use super::lists::{Data, Records, WIDTH};
use super::store::{Out, Store};
use super::types::ItemData;
use crate::arguments::Int;
use crate::entry::{GKOP_OR_LATER, WSOP_OR_LATER, call, operating_state};
use crate::error_handling;
use crate::errors::{IntoOutcome, Outcome};
use crate::ncar::gesc_;
use crate::routines::*;
use crate::session::Session;
use crate::state::State;

functions! {
    fn gopen_gks(err_file: Option<Text>, _mem_unit: usize) as GOPKS {
        open_gks(err_file);
    }

    fn gclose_gks() as GCLKS {
        gclks_();
    }

    fn gopen_ws(ws_id: Int, conn_id: Option<Text>, ws_type: Int) as GOPWK {
        call("GOPWK", GKOP_OR_LATER, |it| {
            open_workstation(it, ws_id.get(), conn_id, ws_type.get())
        });
    }

    fn gclose_ws(ws_id: Int) as GCLWK {
        gclwk_(&ws_id);
    }

    fn gactivate_ws(ws_id: Int) as GACWK {
        gacwk_(&ws_id);
    }

    fn gdeactivate_ws(ws_id: Int) as GDAWK {
        gdawk_(&ws_id);
    }

    fn gclear_ws(ws_id: Int, ctrl_flag: Int) as GCLRWK {
        gclrwk_(&ws_id, &ctrl_flag);
    }

    fn gredraw_all_segs_ws(ws_id: Int) as GRSGWK {
        grsgwk_(&ws_id);
    }

    fn gupd_ws(ws_id: Int, upd_regen_flag: Int) as GUWK {
        guwk_(&ws_id, &upd_regen_flag);
    }

    fn gset_defer_st(ws_id: Int, defer_mode: Int, irg_mode: Int) as GSDS {
        gsds_(&ws_id, &defer_mode, &irg_mode);
    }

    fn gmessage(ws_id: Int, message: Text) as GMSG {
        gmsg_(&ws_id, message.chars, message.len);
    }

    fn gescape(
        func_id: Int, in_data: Option<&Data>, _store: Option<&Cell<Store>>,
        out_data: Option<&Out<Data>>,
    ) as GESC {
        out_data.inspect(|it| it.set(std::ptr::null_mut()));
        let mut input = Records::holding(in_data.map(Data::bytes).transpose()?.unwrap_or_default());
        let (count, mut output) = (input.count(), Records::holding(Vec::new()));
        let (room, used) = (output.count(), Int::default());
        gesc_(&func_id, &count, input.chars(), &room, &used, output.chars(), WIDTH, WIDTH);
    }

    fn gemergency_close_gks() as GCLKS {
        geclks_();
    }

    fn gdel_store(store: Store) as GESC {
        store.delete()?;
    }

    fn gwrite_item(ws_id: Int, item_type: Int, length: Int, item: &ItemData) as GWITM {
        let mut records = Records::holding(item.bytes(&length)?);
        gwitm_(&ws_id, &item_type, &length, &records.count(), records.chars(), WIDTH);
    }

    fn gget_item_type(ws_id: Int, item_type: &Int, length: &Int) as GGTITM {
        ggtitm_(&ws_id, item_type, length);
    }

    fn gread_item(ws_id: Int, max_length: Int, item: &ItemData) as GRDITM {
        call("GRDITM", WSOP_OR_LATER, |it| read_item(it, &ws_id, &max_length, item));
    }

    fn ginterpret_item(item_type: Int, length: Int, item: &ItemData) as GIITM {
        let mut records = Records::holding(item.bytes(&length)?);
        giitm_(&item_type, &length, &records.count(), records.chars(), WIDTH);
    }
}

inquiries! {
    fn gcreate_store() -> (err_ind, store: &Cell<Store>) {
        store.set(Store::create());
        err_ind.set(0);
    }
}

fn open_gks(error_file: Option<Text>) {
    if operating_state() == State::Closed {
        error_handling::set_c_error_file(error_file.map(Text::bytes).unwrap_or_default());
    }
    gopks_(&Int::new(0));
}

/// A connection identifier is a number, or else the name of a file.
pub(super) fn open_workstation(
    session: &mut Session,
    wkid: i32,
    connection: Option<Text>,
    number: i32,
) -> Outcome {
    session.check_free(wkid)?;
    let kind = session.workstation_type(number)?;
    let text = connection.map(|it| it.chars.text(it.len)).unwrap_or_default();
    let (text, escaped) = (text.trim(), session.escapes.name.take_if(|_| kind.has_file()));
    let number = text.parse().ok();
    let name =
        (kind.has_file() && number.is_none() && !text.is_empty()).then(|| PathBuf::from(text));
    session.open(wkid, number.unwrap_or(0), kind, name.or(escaped))
}

fn read_item(session: &mut Session, wkid: &Int, max_length: &Int, out: &ItemData) -> Outcome {
    let (gks, id) = session.resolve(wkid)?;
    let item = gks.peek_item(id)?;
    let mut bytes = bytes_of(item);
    bytes.truncate(max_length.non_negative("the greatest length", 166)?);
    let buffer = super::checked(out.data.bytes, bytes.len(), "the item's data")?;
    out.kind.set(item.kind());
    out.length.set(bytes.len());
    buffer.write(bytes);
    gks.read_item(id).into_outcome()
}
