//! What to say of a name that is unknown.

/// Characters of an unknown name that are repeated.
pub(super) const QUOTED: usize = 40;

/// With no more valid names than this, listing them helps more than a far-fetched guess.
const LISTED: usize = 16;

/// Names that are less alike than this, by Jaro and Winkler's measure, share little but their first letter.
const MIN_LIKENESS: f64 = 0.86;

/// What other packages call our commands.
const SYNONYMS: [(&str, &[&str]); 23] = [
    ("Polyline", &["line", "lines", "linestrip"]),
    ("Polymarker", &["point", "markers"]),
    ("LinearGradient", &["gradient"]),
    ("Mesh", &["triangles", "trimesh", "trianglemesh", "gouraud"]),
    ("QuadMesh", &["pcolormesh", "grid"]),
    ("BeginGroup", &["group", "layer", "opacity", "alpha"]),
    ("Polygon", &["fillarea", "filledpolygon", "triangle"]),
    ("Disc", &["filledcircle", "fillcircle"]),
    ("Rect", &["box", "filledrect", "fillrect", "square"]),
    ("Text", &["label", "string"]),
    ("TextHeight", &["fontsize", "textsize", "charheight"]),
    ("LineWidth", &["width", "strokewidth", "thickness"]),
    ("Color", &["fill", "stroke", "fillcolor", "linecolor", "strokecolor", "textcolor"]),
    ("CellArray", &["image", "bitmap"]),
    ("Save", &["push", "gsave"]),
    ("Restore", &["pop", "grestore"]),
    ("RoundedRect", &["roundrect", "rrect"]),
    ("ConicGradient", &["sweepgradient", "angulargradient"]),
    ("BeginMask", &["mask"]),
    ("BeginDensity", &["density", "heatmap", "histogram"]),
    ("TextWidth", &["wrap", "textwrap", "wrapwidth"]),
    ("LineSpacing", &["lineheight", "leading"]),
    ("Transform", &["translate", "scale", "rotate", "matrix"]),
];

pub(super) fn unknown(kind: &str, found: &str, valid: &[&str]) -> String {
    let found: String = found.chars().take(QUOTED).collect();
    let lower = found.to_lowercase();
    let synonym =
        SYNONYMS.iter().find(|(name, others)| valid.contains(name) && others.contains(&&*lower));
    let edits = |name: &&str| strsim::osa_distance(&name.to_lowercase(), &lower);
    let slip = valid
        .iter()
        .copied()
        .filter(|name| edits(name) <= (lower.len() / 3).clamp(1, 2).min(lower.len() / 2))
        .min_by_key(edits);
    // Edit distance finds typing errors; Jaro-Winkler similarity finds words that begin alike.
    let likeness = |name: &&str| strsim::jaro_winkler(&name.to_lowercase(), &lower);
    let alike = valid.iter().copied().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    let alike = alike.filter(|it| valid.len() > LISTED && likeness(it) >= MIN_LIKENESS);
    match synonym.map(|it| it.0).or(slip).or(alike) {
        Some(name) => format!("unknown {kind} `{found}`; did you mean `{name}`?"),
        None if valid.len() > LISTED => {
            format!("unknown {kind} `{found}`; docs/format.md lists them all")
        }
        None => format!("unknown {kind} `{found}`; it must be one of `{}`", valid.join("`, `")),
    }
}
