//! Half blocks. The upper pixel of a cell is the colour of its character, and the lower one its background.

use std::fmt::Write;

/// The pixels in a cell.
pub(super) const CELL: [u32; 2] = [1, 2];
const FOREGROUND: u8 = 38;
const BACKGROUND: u8 = 48;
/// The levels of each channel in the cube of the 256 colours, which begins at 16. The greys begin at 232.
const LEVELS: [u8; 6] = [0, 95, 135, 175, 215, 255];

pub(super) fn encode(pixels: &[u32], width: usize, has_true_color: bool) -> String {
    let mut out = String::new();
    for rows in pixels.chunks(2 * width) {
        let (upper, lower) = rows.split_at(width);
        let mut in_force = [None; 2];
        for (x, top) in upper.iter().enumerate() {
            let wanted = [(FOREGROUND, Some(top)), (BACKGROUND, lower.get(x))];
            for ((layer, pixel), in_force) in wanted.into_iter().zip(&mut in_force) {
                let Some(&pixel) = pixel.filter(|&it| in_force.replace(it) != Some(it)) else {
                    continue;
                };
                let [_, red, green, blue] = pixel.to_be_bytes();
                _ = if has_true_color {
                    write!(out, "\x1b[{layer};2;{red};{green};{blue}m")
                } else {
                    write!(out, "\x1b[{layer};5;{}m", nearest_of_256([red, green, blue]))
                };
            }
            out.push('▀');
        }
        out += "\x1b[0m\n";
    }
    out
}

fn nearest_of_256(color: [u8; 3]) -> u8 {
    let distance = |other: [u8; 3]| {
        (0..3).map(|it| u32::from(color[it].abs_diff(other[it])).pow(2)).sum::<u32>()
    };
    let steps = color
        .map(|it| (0..6).min_by_key(|&step| LEVELS[usize::from(step)].abs_diff(it)).unwrap_or(0u8));
    let in_cube =
        (16 + 36 * steps[0] + 6 * steps[1] + steps[2], steps.map(|it| LEVELS[usize::from(it)]));
    let greys = (0..24).map(|step| (232 + step, [8 + 10 * step; 3]));
    greys.fold(in_cube, |best, it| std::cmp::min_by_key(best, it, |it| distance(it.1))).0
}

#[test]
fn the_colors_of_the_cube_and_the_greys_are_found() {
    assert_eq!(
        [[255, 0, 0], [255; 3], [90, 140, 170], [129; 3]].map(nearest_of_256),
        [196, 231, 67, 244]
    );
}
