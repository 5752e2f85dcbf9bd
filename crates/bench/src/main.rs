//! Runs Scanband beside other rasterizers, and measures how it scales. `docs/performance.md` has the method.

mod cairo;
mod calls;
mod charts;
mod classic;
mod cliffs;
mod compare;
mod cores;
mod growth;
mod meshes;
mod quality;
mod scaling;
mod socket;
mod stages;
mod svg;
mod timing;
mod vector;

use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use clap::Parser;
use display_list::{DisplayList, Encoding};
use scenes::Scene;
use scenes::matrix::MatrixCase;

/// Scanband beside Blend2D, vello_cpu, tiny-skia and an X server, on the same geometry
#[derive(Debug, Parser)]
struct Options {
    /// Names of scenes, or files with display lists [default: every scene]
    inputs: Vec<String>,

    /// Where to save every engine's picture
    #[arg(long, value_name = "DIR", default_value = "target/bench")]
    out: PathBuf,

    /// How often each engine has its turn; its best frame counts
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,

    /// Race only the two fastest peers, and neither save the pictures nor measure their errors
    #[arg(long)]
    quick: bool,
    /// Race the 72 lists of every shape, size and paint
    #[arg(long, conflicts_with_all = ["inputs", "scaling"])]
    matrix: bool,
    /// Simulate 8, 16 and 64 workers, from the measured tasks of each scene
    #[arg(long, conflicts_with = "scaling")]
    cores: bool,
    /// Measure only how time and memory grow with a list
    #[arg(long, conflicts_with = "inputs")]
    scaling: bool,

    /// Measure only the ways in: the server's socket, and GKS
    #[arg(long, conflicts_with_all = ["inputs", "scaling"])]
    interfaces: bool,

    /// Measure only the classic algorithms
    #[arg(long, conflicts_with_all = ["inputs", "scaling"])]
    classic: bool,

    /// Measure only pairs of lists that should take about the same time
    #[arg(long, conflicts_with_all = ["inputs", "scaling"])]
    cliffs: bool,

    /// Measure only charts by plotters, with Scanband's backend and with its own
    #[arg(long, conflicts_with_all = ["inputs", "scaling"])]
    charts: bool,

    /// Measure only meshes, beside the same faces as polygons
    #[arg(long, conflicts_with_all = ["inputs", "scaling"])]
    meshes: bool,

    /// Race only filters, blend modes and masks, against vello_cpu, resvg and Blend2D
    #[arg(long, conflicts_with = "scaling")]
    layers: bool,

    /// Race only whole commands that draw the SVG files which are named, WIDTH pixels wide, against resvg and rsvg-convert
    #[arg(long, value_name = "WIDTH", conflicts_with = "scaling")]
    svg: Option<u32>,

    /// Measure only PDF and SVG output, beside Cairo's
    #[arg(long, conflicts_with_all = ["inputs", "scaling"])]
    vector: bool,

    /// Measure the best quality beside the normal one, and not the peers
    #[arg(long, conflicts_with = "scaling")]
    quality: bool,

    /// Measure only the stages of a frame, each by itself
    #[arg(long, conflicts_with_all = ["inputs", "scaling"])]
    stages: bool,

    /// Write the scenes as binary lists instead of timing them
    #[arg(long, conflicts_with = "scaling")]
    save_lists: bool,

    /// Used by the scaling checks: print the peak memory for the one input at this scale
    #[arg(long, hide = true)]
    memory_at: Option<f64>,
}

fn main() -> Result<()> {
    let options = Options::parse();
    if let Some(scale) = options.memory_at {
        return scaling::print_memory(options.inputs.first().context("no scene is named")?, scale);
    }
    if options.classic {
        return classic::run(options.rounds);
    }
    if options.cliffs {
        return cliffs::run(options.rounds);
    }
    if options.meshes {
        return meshes::run(options.rounds);
    }
    if options.stages {
        return stages::run(options.rounds);
    }
    if options.interfaces {
        socket::run(options.rounds)?;
        return calls::run(options.rounds);
    }
    std::fs::create_dir_all(&options.out)
        .with_context(|| format!("cannot make {}", options.out.display()))?;
    if options.charts {
        return charts::run(options.rounds, &options.out);
    }
    if options.layers {
        return compare::layers::run(&options.inputs, options.rounds, &options.out);
    }
    if let Some(width) = options.svg {
        return svg::run(&options.inputs, width, options.rounds, &options.out);
    }
    if options.vector {
        return vector::run(options.rounds, &options.out);
    }
    if options.scaling {
        growth::run(options.rounds)?;
        return scaling::run(options.rounds, &options.out);
    }
    let inputs = if options.matrix {
        MatrixCase::all().map(|case| case.name()).collect()
    } else if options.inputs.is_empty() {
        Scene::ALL.map(|scene| scene.name().to_owned()).to_vec()
    } else {
        options.inputs
    };

    if options.cores {
        return cores::run(&inputs, options.rounds);
    }
    if options.quality {
        return quality::run(&inputs, options.rounds);
    }
    if options.save_lists {
        for case in inputs.iter().map(|input| compare::Case::open(input)) {
            for (name, list) in case?.lists {
                list.save(options.out.join(name + ".sbl"), Encoding::Binary)?;
            }
        }
        return Ok(());
    }
    compare::run(&inputs, options.rounds, (!options.quick).then_some(&options.out))
}

/// A list from a file, when `input` names no scene.
fn load(input: &str) -> Result<DisplayList> {
    if !std::path::Path::new(input).exists() {
        bail!(
            "{input:?} is neither a file nor a scene: {}",
            Scene::ALL.map(|scene| scene.name()).join(", ")
        );
    }
    Ok(DisplayList::load(input)?)
}
