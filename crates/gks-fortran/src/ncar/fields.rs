//! The fixed columns in which NCAR's escapes carry their data.

use std::str::FromStr;

use crate::errors::Failure;
use crate::record::RECORD_WIDTH;

/// Reads `count` fields of `width` columns, `per_record` in each record, starting at the record
/// `row`.
pub(super) fn read<T: FromStr>(
    data: &[u8],
    row: usize,
    (per_record, width): (usize, usize),
    count: usize,
) -> Result<Vec<T>, Failure> {
    let field = |position: usize| {
        let (record, column) = (row + position / per_record, width * (position % per_record));
        let bytes = data.get(RECORD_WIDTH * record + column..).unwrap_or_default();
        let text = String::from_utf8_lossy(&bytes[..width.min(bytes.len())]);
        text.trim().parse().map_err(|_| {
            let (record, column) = (record + 1, column + 1);
            Failure::new(
                182,
                format!("record {record} has {text:?} at column {column}, not a number"),
            )
        })
    };
    (0..count).map(field).collect()
}

/// Joins fields into blank-padded records, with `per_record` in each.
pub(super) fn write(fields: &[String], per_record: usize) -> Vec<u8> {
    fields
        .chunks(per_record)
        .flat_map(|record| format!("{:RECORD_WIDTH$}", record.concat()).into_bytes())
        .collect()
}
