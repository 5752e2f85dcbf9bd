//! The countries of the world at 1:10 million, filled, and then their borders: a million points.
//!
//! The data is Natural Earth's (public domain), as TopoJSON from the npm package world-atlas 2.0.2;
//! its licence is beside it.

use display_list::{Color, Point, Recorder};
use fastrand::Rng;
use flate2::read::GzDecoder;
use serde::Deserialize;

use crate::{Drawn, HEIGHT, WIDTH, color};

const DATA: &[u8] = include_bytes!("../data/countries-10m.json.gz");

#[derive(Deserialize)]
struct Topology {
    transform: Quantization,
    /// Each point is an offset from the one before.
    arcs: Vec<Vec<[f64; 2]>>,
    objects: Objects,
}

#[derive(Deserialize)]
struct Quantization {
    scale: [f64; 2],
    translate: [f64; 2],
}

#[derive(Deserialize)]
struct Objects {
    countries: Countries,
}

#[derive(Deserialize)]
struct Countries {
    geometries: Vec<Country>,
}

/// A ring is a list of arcs, where the complement of a number means that arc backwards.
#[derive(Deserialize)]
#[serde(tag = "type", content = "arcs")]
enum Country {
    Polygon(Vec<Vec<i32>>),
    MultiPolygon(Vec<Vec<Vec<i32>>>),
}

/// Draws the world `count` times over.
pub(crate) fn draw(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    let json = std::io::BufReader::new(GzDecoder::new(DATA));
    let Topology { transform, arcs, objects } =
        serde_json::from_reader(json).expect("the embedded map is sound");
    let ([scale_x, scale_y], origin) = (transform.scale, Point::from(transform.translate));
    let step = |at: &mut Point, &[x, y]: &[f64; 2]| {
        *at = *at + Point::new(x, y);
        Some(origin + Point::new(at.x * scale_x, at.y * scale_y))
    };
    let arcs: Vec<Vec<Point>> =
        arcs.iter().map(|arc| arc.iter().scan(Point::default(), step).collect()).collect();
    let oriented = |&number: &i32| match usize::try_from(number) {
        Ok(index) => arcs[index][1..].to_vec(),
        Err(_) => arcs[!number as usize].iter().rev().skip(1).copied().collect(),
    };

    for _ in 0..count {
        for country in &objects.countries.geometries {
            let rings = match country {
                Country::Polygon(rings) => rings.clone(),
                Country::MultiPolygon(parts) => parts.concat(),
            };
            out.color(color(rng, 255))
                .polygon_set(rings.iter().map(|ring| project(ring.iter().flat_map(oriented))))?;
        }
        out.color(Color::BLACK);
        for arc in &arcs {
            out.polyline(project(arc.iter().copied()))?;
        }
    }
    Ok(())
}

/// Plate carree. A line that crosses 180 degrees runs on past the side of the picture.
fn project(places: impl Iterator<Item = Point>) -> impl Iterator<Item = Point> {
    places.scan(None, |last: &mut Option<f64>, place| {
        let longitude =
            last.map_or(place.x, |last| place.x - 360.0 * ((place.x - last) / 360.0).round());
        *last = Some(longitude);
        Some(Point::new((longitude + 180.0) * WIDTH / 360.0, (90.0 - place.y) * HEIGHT / 180.0))
    })
}
