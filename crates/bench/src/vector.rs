//! PDF and SVG, beside Cairo's.

use std::path::Path;

use anyhow::{Context, Result};
use device::{Device, VectorOptions};
use display_list::View;
use files::FileFormat;

use crate::cairo::Cairo;
use crate::compare::drawing::Drawing;
use crate::scaling::scene;
use crate::timing::{Frame, race};

pub(crate) fn run(rounds: u32, out: &Path) -> Result<()> {
    let cairo = Cairo::load().context("cannot load Cairo")?;
    println!(
        "\n| scene | format | ms, 1 thread | 2 threads | Cairo | lead | MB | Cairo's MB |\n|---|---|--:|--:|--:|--:|--:|--:|"
    );
    for name in ["world", "series", "bubbles"] {
        let list = scene(name)?.list(true, 1.0);
        let (drawing, view, options) =
            (Drawing::of(&list)?, View::new(list.size()), VectorOptions::new());
        for format in [FileFormat::Pdf, FileFormat::Svg] {
            let [mut one, mut two, mut theirs] = [const { Vec::new() }; 3];
            let mut frames: Vec<Frame<'_>> = Vec::new();
            for (threads, file) in [(1, &mut one), (2, &mut two)] {
                let (mut device, list, view, options) =
                    (Device::builder().threads(threads).build()?, &list, &view, &options);
                frames.push(Box::new(move || {
                    file.clear();
                    match format {
                        FileFormat::Pdf => {
                            device.write_pdf(&list.picture(), view, options, &mut *file)?
                        }
                        _ => device.write_svg(&list.picture(), view, options, &mut *file)?,
                    };
                    Ok(())
                }));
            }
            frames.push(Box::new(|| {
                theirs.clear();
                cairo.write(&drawing, format, &mut theirs)
            }));
            let times = race(rounds, &mut frames)?;
            drop(frames);
            let ending = format.extension();
            std::fs::write(out.join(format!("{name}-scanband.{ending}")), &two)?;
            std::fs::write(out.join(format!("{name}-cairo.{ending}")), &theirs)?;
            let [ours, theirs] = [two, theirs].map(|it| it.len() as f64 / 1e6);
            println!(
                "| {name} | {} | {:.0} | {:.0} | {:.0} | {:.1}x | {ours:.2} | {theirs:.2} |",
                ending.to_uppercase(),
                times[0],
                times[1],
                times[2],
                times[2] / times[1]
            );
        }
    }
    Ok(())
}
