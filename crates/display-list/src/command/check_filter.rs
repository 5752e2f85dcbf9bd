//! What makes the steps of a filter fit to run.

use raster_core::{FilterStep, Light};

use super::check::all;
use super::problem::{MAX_FILTER_STEPS, MAX_STOPS, MAX_WEIGHTS, Problem, finite, length};

pub(super) fn steps(steps: &[FilterStep]) -> Result<(), Problem> {
    if steps.len() > MAX_FILTER_STEPS {
        return Err(Problem::LongFilter(steps.len()));
    }
    (1..).zip(steps).try_for_each(|(number, step)| {
        values(step, number).map_err(|problem| Problem::InStep(number, Box::new(problem)))
    })
}

fn values(step: &FilterStep, number: u32) -> Result<(), Problem> {
    use FilterStep::*;
    match *step {
        Input(result)
        | Mask(result)
        | Composite { under: result, .. }
        | Arithmetic { under: result, .. }
        | Displace { map: result, .. }
            if result >= number =>
        {
            Err(Problem::LaterResult(result))
        }
        Blur(blur) => all(length, &[blur]),
        AnisotropicBlur(x, y) | Erode(x, y) | Dilate(x, y) => all(length, &[x, y]),
        Shadow { offset, blur, .. } => all(finite, &[offset.x, offset.y]).and(all(length, &[blur])),
        ColorMatrix(matrix) => all(finite, &matrix),
        Offset(x, y) => all(finite, &[x, y]),
        Crop { min, max } | Tile { min, max, .. } => all(finite, &[min.x, min.y, max.x, max.y]),
        Transfer(ref tables) => tables.iter().try_for_each(|table| match table.len() {
            0..=MAX_STOPS => all(finite, table),
            count => Err(Problem::LongTable(count)),
        }),
        Arithmetic { factors, .. } => all(finite, &factors),
        Convolve { ref weights, columns, target, bias, .. } => {
            kernel(weights.len(), columns, target)
                .and(all(finite, weights))
                .and(all(finite, &[bias]))
        }
        Displace { scale, .. } => all(finite, &[scale]),
        Turbulence { frequency, stitch, .. } => {
            let (min, max) = stitch.unwrap_or_default();
            all(length, &[frequency.x, frequency.y]).and(all(finite, &[min.x, min.y, max.x, max.y]))
        }
        Lighting { light: source, height, reflectance, shininess, .. } => light(source)
            .and(all(finite, &[height]))
            .and(all(length, &[reflectance, shininess.unwrap_or(0.0)])),
        _ => Ok(()),
    }
}

fn kernel(count: usize, columns: u32, (column, row): (u32, u32)) -> Result<(), Problem> {
    match count.checked_div(columns as usize) {
        _ if count > MAX_WEIGHTS => Err(Problem::LargeKernel(count)),
        Some(rows)
            if rows * columns as usize == count && column < columns && (row as usize) < rows =>
        {
            Ok(())
        }
        _ => Err(Problem::KernelShape { count, columns, column, row }),
    }
}

fn light(light: Light) -> Result<(), Problem> {
    match light {
        Light::Distant { azimuth, elevation } => all(finite, &[azimuth, elevation]),
        Light::Point(x, y, z) => all(finite, &[x, y, z]),
        Light::Spot { at, toward, exponent, cone } => {
            all(finite, &[&at[..], &toward, &[exponent, cone]].concat())
        }
        _ => Ok(()),
    }
}
