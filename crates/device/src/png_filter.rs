//! PNG's row filters, which turn pixels into small differences that compress better.

use files::png::paeth;

/// The filters' numbers in a PNG file. `Average` is seldom the best, and is not used.
#[derive(Clone, Copy)]
pub(crate) enum Filter {
    None = 0,
    Sub = 1,
    Up = 2,
    Paeth = 4,
}

impl Filter {
    /// Appends the filter's number and the filtered `row`, whose pixels have `step` bytes.
    pub(crate) fn apply(self, row: &[u8], above: &[u8], step: usize, out: &mut Vec<u8>) {
        out.push(self as u8);
        let differences = |(byte, guess): (&u8, &u8)| byte.wrapping_sub(*guess);
        match self {
            Self::None => out.extend(row),
            Self::Sub => {
                out.extend(&row[..step]);
                out.extend(row[step..].iter().zip(row).map(differences));
            }
            Self::Up => out.extend(row.iter().zip(above).map(differences)),
            Self::Paeth => {
                out.extend(row[..step].iter().zip(above).map(differences));
                let neighbors = row.iter().zip(above[step..].iter().zip(above));
                let guesses = neighbors.map(|(&left, (&up, &corner))| paeth(left, up, corner));
                out.extend(
                    row[step..].iter().zip(guesses).map(|(byte, guess)| byte.wrapping_sub(guess)),
                );
            }
        }
    }
}

/// Appends `row` under the filter that gives the least sum of absolute differences, as the PNG
/// specification suggests. `above` is `None` if the row above is not at hand.
pub(crate) fn apply_best(row: &[u8], above: Option<&[u8]>, step: usize, out: &mut Vec<u8>) {
    let Some(above) = above else { return Filter::Sub.apply(row, &[], step, out) };
    let (start, mut least) = (out.len(), u32::MAX);
    for filter in [Filter::Up, Filter::Sub, Filter::Paeth, Filter::None] {
        let trial = out.len();
        filter.apply(row, above, step, out);
        let sum =
            out[trial + 1..].iter().map(|&byte| u32::from(byte.min(byte.wrapping_neg()))).sum();
        if sum < least {
            least = sum;
            out.copy_within(trial.., start);
        }
        out.truncate(start + 1 + row.len());
        if least == 0 {
            break;
        }
    }
}
