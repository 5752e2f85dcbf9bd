//! The parts of PNG's compression that image files, PDF and SVG all use.

/// What comes before deflated blocks, in a zlib stream.
pub const ZLIB_HEADER: [u8; 2] = [0x78, 0x01];

/// What comes after them: an empty block that is marked as the last, and the Adler-32 of the data.
pub fn zlib_trailer(checksum: u32) -> [u8; 6] {
    let [a, b, c, d] = checksum.to_be_bytes();
    [0x03, 0x00, a, b, c, d]
}

/// Whichever neighbour is nearest to left + up - corner.
#[inline(always)]
pub fn paeth(left: u8, up: u8, corner: u8) -> u8 {
    let (across, down) = (i16::from(up) - i16::from(corner), i16::from(left) - i16::from(corner));
    let (to_left, to_up, to_corner) = (across.abs(), down.abs(), (across + down).abs());
    let other = if to_up <= to_corner { up } else { corner };
    if to_left <= to_up.min(to_corner) { left } else { other }
}
