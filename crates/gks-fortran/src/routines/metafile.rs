//! The routines that write, read and interpret the items of metafiles.

use gks::Item;

use crate::arguments::{Chars, Int, decode, latin_1};
use crate::entry::{WSAC_SGOP, WSOP_OR_LATER, call};
use crate::errors::{Failure, IntoOutcome};
use crate::record::RecordArray;

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gwitm_(
    wkid: &Int,
    kind: &Int,
    idrl: &Int,
    ldr: &Int,
    datrec: Chars,
    len: usize,
) {
    call("GWITM", WSAC_SGOP, |it| {
        let (gks, id) = it.resolve_active(wkid)?;
        let data = latin_1(&read_item_data(idrl, &RecordArray::new(datrec, ldr, len))?);
        gks.write_item(id, kind.non_negative("the item type", 160)? as u32, &data).into_outcome()
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn ggtitm_(wkid: &Int, kind: &Int, idrl: &Int) {
    // After an error it is the end item, or the loop that reads a metafile would never end.
    kind.set(0);
    idrl.set(0);
    call("GGTITM", WSOP_OR_LATER, |it| {
        let workstation_type = it.workstation(wkid.get())?.kind;
        let (gks, id) = it.resolve(wkid)?;
        let item = gks.peek_item(id).map_err(|error| match error.number() {
            34 => workstation_type.suggest(error.into()),
            _ => error.into(),
        })?;
        kind.set(item.kind());
        idrl.set(bytes_of(item).len());
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn grditm_(wkid: &Int, midrl: &Int, mldr: &Int, datrec: Chars, len: usize) {
    call("GRDITM", WSOP_OR_LATER, |it| {
        let ((gks, id), records) = (it.resolve(wkid)?, RecordArray::new(datrec, mldr, len));
        let mut bytes = bytes_of(gks.peek_item(id)?);
        bytes.truncate(midrl.non_negative("the greatest length", 166)?.min(records.capacity()));
        records.write(&bytes)?;
        gks.read_item(id).into_outcome()
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn giitm_(kind: &Int, idrl: &Int, ldr: &Int, datrec: Chars, len: usize) {
    call("GIITM", WSOP_OR_LATER, |it| {
        let data = decode(&read_item_data(idrl, &RecordArray::new(datrec, ldr, len))?);
        it.gks
            .interpret_item(Item::new(kind.non_negative("the item type", 164)? as u32, &data)?)
            .into_outcome()
    });
}

fn read_item_data(count: &Int, records: &RecordArray) -> Result<Vec<u8>, Failure> {
    let (count, capacity) =
        (count.non_negative("the length of the item", 161)?, records.capacity());
    ensure!(
        count <= capacity,
        161,
        "the item has {count} characters, and its record only {capacity}"
    );
    Ok(records.bytes().take(count).collect())
}

/// The bytes of an item's data. `GWITM` stores each byte of a user item as one Latin-1 character,
/// and this reverses that.
pub(crate) fn bytes_of(item: &Item) -> Vec<u8> {
    let data = item.data();
    let bytes = data.chars().map(|it| u8::try_from(it).ok()).collect::<Option<_>>();
    bytes.filter(|_| item.is_user()).unwrap_or_else(|| data.into_bytes())
}
