//! Findings and reports in words.

use std::fmt;

use super::fault::Fault;
use super::finding::{Finding, Report};

/// The most streams that a sentence names.
const NAMED: usize = 6;

impl Fault {
    /// A fixed word for scripts: `duplicate`, `overlap`, `wraps`, `ratio`, `mirror`, `component-ratios`, `low-bits`,
    /// `linear`, `shared-outputs`, `correlated`, `shifted`, `shared-component`, `dead-component`, `bunching`, `stuck`,
    /// `repeats`, `biased`, `planes`, `across-streams` or `common-factor`.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Duplicate => "duplicate",
            Self::Overlap => "overlap",
            Self::Wraps { .. } => "wraps",
            Self::Ratio { b: -1, c: 1, .. } => "mirror",
            Self::Ratio { .. } => "ratio",
            Self::ComponentRatios { .. } => "component-ratios",
            Self::LowBits { .. } | Self::LowDigits { .. } => "low-bits",
            Self::Linear { .. } => "linear",
            Self::SharedOutputs { .. } => "shared-outputs",
            Self::Correlated { .. } => "correlated",
            Self::Shifted { .. } => "shifted",
            Self::SharedComponent { .. } | Self::SharedRecurrence => "shared-component",
            Self::DeadComponent { .. } => "dead-component",
            Self::Bunching { .. } => "bunching",
            Self::Stuck => "stuck",
            Self::Repeats { .. } => "repeats",
            Self::Biased { .. } => "biased",
            Self::Planes { .. } => "planes",
            Self::AcrossStreams { .. } | Self::EqualDifferences { .. } => "across-streams",
            Self::CommonFactor { .. } => "common-factor",
        }
    }

    /// What to do about it, in a sentence.
    pub fn remedy(&self) -> &'static str {
        match self {
            Self::Duplicate => "Count runs with the same seed as one run, and give each task its own stream.",
            Self::Overlap => "Space the streams by at least their length, as a plan does.",
            Self::Wraps { .. } => "Use a generator with a longer period.",
            Self::LowBits { .. } => {
                "Do not space these streams by a power of two; use the default spacing or keys."
            }
            Self::SharedComponent { .. } | Self::SharedRecurrence => {
                "Give every component a seed of its own, or space the streams as a plan does."
            }
            Self::DeadComponent { .. } => "Seed every component; a small seed can leave one at zero.",
            Self::Stuck | Self::Biased { .. } => "Take another seed, or fill the whole state from a key.",
            Self::Repeats { .. } => "Seed each stream once, and use a generator with a long period.",
            Self::CommonFactor { .. } => {
                "Look for a random input that all the streams share. A trend or a season looks the same, so audit the raw draws."
            }
            Self::Ratio { .. }
            | Self::LowDigits { .. }
            | Self::SharedOutputs { .. }
            | Self::Correlated { .. }
            | Self::Shifted { .. }
            | Self::ComponentRatios { .. }
            | Self::Linear { .. }
            | Self::Planes { .. }
            | Self::AcrossStreams { .. }
            | Self::EqualDifferences { .. }
            | Self::Bunching { .. } => {
                "Do not pick seeds by arithmetic; derive the streams from one seed, by a planned spacing or by keys."
            }
        }
    }
}

/// The `items` in words, such as `0, 1 and 2`. Those past the first [`NAMED`] are only counted.
fn list(items: impl ExactSizeIterator<Item = impl fmt::Display>) -> String {
    let unnamed = items.len().saturating_sub(NAMED);
    let mut names: Vec<String> = items.take(NAMED).map(|item| item.to_string()).collect();
    let last = if unnamed > 0 { format!("{unnamed} more") } else { names.pop().unwrap_or_default() };
    if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) }
}

/// `weight` times the variable `name`, such as `3x` or `-x`.
fn multiple(weight: impl Into<i128>, name: &str) -> String {
    match weight.into() {
        1 => name.into(),
        -1 => format!("-{name}"),
        weight => format!("{weight}{name}"),
    }
}

/// The equation c y = b x, such as `2y = -x`.
fn equation(b: i64, c: u64) -> String {
    format!("{} = {}", multiple(c, "y"), multiple(b, "x"))
}

/// The sum of `terms`, each a weight and a name, such as `x - 2y + z`.
fn sum<'a>(terms: impl Iterator<Item = (&'a i8, String)>, xor: bool) -> String {
    let terms: Vec<String> = terms.map(|(&weight, name)| multiple(weight, &name)).collect();
    // A negative weight brings its own sign.
    terms.join(if xor { " XOR " } else { " + " }).replace("+ -", "- ")
}

/// The words that say where a fault is, if that is in the low bits.
fn in_low_bits(low_bits: bool) -> &'static str {
    if low_bits { " in the low eight bits" } else { "" }
}

/// That number of draws from `first` on, where `first` counts from 0 and the words count from 1.
fn draws(first: usize, count: usize) -> String {
    match (first, count) {
        (_, 1) => format!("draw {}", first + 1),
        (0, _) => format!("the first {count} draws"),
        _ => format!("draws {} to {}", first + 1, first + count),
    }
}

/// The ending of a noun of which there is just one, or not.
fn plural(is_one: bool) -> &'static str {
    if is_one { "" } else { "s" }
}

impl Finding {
    /// The clause that tells the lag, with a space before it, or nothing if there is no lag.
    fn lag_clause(&self) -> String {
        let Some((behind, steps)) = &self.lag else { return String::new() };
        let s = plural(*steps == 1_u8.into());
        format!(" once stream {behind} has taken {steps:#} more step{s}")
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let streams = list(self.streams.iter());
        let once = self.lag_clause();
        match &self.fault {
            Fault::Duplicate => write!(f, "Streams {streams} are the same stream."),
            Fault::Overlap => write!(f, "Streams {streams} overlap: they give the same numbers{once}."),
            Fault::Wraps { period } => write!(f, "Stream {streams} repeats itself after {period:#} steps."),
            Fault::Ratio { b, c, lines, correlation, greenberger } => {
                let relation = equation(*b, *c);
                let s = plural(*lines == 1);
                let how = if *b == -1 && *c == 1 { "mirror each other" } else { "move together" };
                let constant = if correlation.is_some() { "" } else { " + a constant" };
                write!(f, "Streams {streams} {how}{once}: {relation}{constant} (mod m) at every step. ")?;
                write!(f, "Their pairs lie on {lines} line{s}")?;
                match (correlation, greenberger) {
                    (Some(exact), Some(bound)) => {
                        write!(f, ", with correlation {exact:.6} (Greenberger's bound is {bound:.6}).")
                    }
                    (Some(near), None) => write!(f, ", with correlation about {near:.6}."),
                    _ => f.write_str("."),
                }
            }
            Fault::ComponentRatios { ratios } => {
                let relations = list(ratios.iter().map(|&(b, c)| equation(b, c)));
                write!(f, "Streams {streams} are tied in every component: {relations}, at every step.")
            }
            Fault::LowBits { bits, offset, negated } => {
                write!(f, "Streams {streams} are tied in the low {bits} bits of their states{once}, ")?;
                match (negated, offset.trailing_zeros()) {
                    (true, _) => write!(f, "which add up to {offset} for ever."),
                    (false, 0) => write!(f, "which differ by {offset} for ever."),
                    (false, u128::BITS) => f.write_str("which stay equal for ever."),
                    (false, equal) => {
                        write!(f, "which differ by {offset} for ever, so that the low {equal} stay equal.")
                    }
                }
            }
            Fault::Linear { weights, xor } => {
                let sum = sum(weights.iter().zip(self.streams.iter().map(|i| format!("s{i}"))), *xor);
                write!(f, "The states of streams {streams} are tied: {sum} is the same at every step.")
            }
            Fault::LowDigits { modulus } => {
                write!(
                    f,
                    "Streams {streams} are tied in their low digits{once}: y - x modulo {modulus} never changes."
                )
            }
            Fault::SharedOutputs { shared, compared, before_start, at_one_lag: false } => {
                let values = if *before_start {
                    "words that they were seeded with"
                } else {
                    "values that they begin with"
                };
                write!(
                    f,
                    "Streams {streams} have {shared} in common of the {compared} {values}, at no one lag."
                )
            }
            Fault::SharedOutputs { shared, compared, before_start: true, .. } => write!(
                f,
                "Streams {streams} were seeded with much the same block: it has the same word in {shared} of \
                 {compared} places{once}."
            ),
            Fault::SharedOutputs { shared, compared, before_start: false, .. } => {
                write!(f, "Streams {streams} give the same value in {shared} of {compared} places{once}.")
            }
            &Fault::Correlated { correlation, measure, compared, first_draw, .. } => {
                match (&self.streams[..], &self.lag) {
                    ([_], Some((_, lag))) => {
                        write!(f, "Stream {streams} follows itself {lag:#} draws later")?
                    }
                    _ => write!(f, "Streams {streams} are correlated{once}")?,
                }
                write!(f, ": {correlation:.3} in {measure}, over {}.", draws(first_draw, compared))
            }
            Fault::Repeats { period, repeated } => {
                write!(
                    f,
                    "Stream {streams} falls into a cycle of {period} values: {repeated} repeat earlier ones."
                )
            }
            &Fault::Biased { share, compared, low_bits } => write!(
                f,
                "Stream {streams} is biased{}: over {}, {:.0}% of its values would have to move to give the expected \
                 distribution.",
                in_low_bits(low_bits),
                draws(0, compared),
                100.0 * share
            ),
            Fault::Planes { weights, concentration, compared, low_bits } => write!(
                f,
                "The values of streams {streams} lie on a few planes{}: {} stays near a constant, modulo the range. Over {} \
                 its concentration is {concentration:.2}, where 1 is a constant and 0 is uniform.",
                in_low_bits(*low_bits),
                sum(weights.iter().zip(["x", "y", "z"].map(String::from)), false),
                draws(0, *compared)
            ),
            Fault::AcrossStreams { weights, xor, first_draw, compared, share, low_bits } => {
                let what = match weights.len() {
                    1 => "the values are".into(),
                    _ => format!(
                        "{} of neighbours is",
                        sum(weights.iter().zip(["x", "y", "z", "w"].map(String::from)), *xor)
                    ),
                };
                write!(
                    f,
                    "Streams {streams} follow a pattern along the list{}: in {}, {what} {:.0}% away from uniform.",
                    in_low_bits(*low_bits),
                    draws(*first_draw, *compared),
                    100.0 * share
                )
            }
            &Fault::EqualDifferences { equal, expected, compared, .. } => write!(
                f,
                "Streams {streams} follow a pattern along the list: in {}, {equal} differences between neighbours equal \
                 another of the same draw, where chance would give {expected:.1}.",
                draws(0, compared)
            ),
            &Fault::CommonFactor { inflation, compared } => write!(
                f,
                "Streams {streams} share a common factor: over {}, the variance of their mean is {inflation:.2} times that \
                 of independent streams.",
                draws(0, compared)
            ),
            Fault::Shifted { negated, constant } => {
                let x = if *negated { "-x" } else { "x" };
                let d = match constant.signum() {
                    0 => String::new(),
                    1 => format!(" + {constant}"),
                    _ => format!(" - {}", constant.unsigned_abs()),
                };
                write!(f, "Streams {streams} are one sequence{once}: y = {x}{d} (mod m) at every step.")
            }
            Fault::SharedComponent { component, period } => {
                write!(f, "Streams {streams} share component {component}, of period {period:#}{once}.")
            }
            Fault::SharedRecurrence => {
                write!(
                    f,
                    "Streams {streams} are made from the same stretch of the generator's main recurrence{once}."
                )
            }
            Fault::DeadComponent { component, period } => {
                write!(
                    f,
                    "In stream {streams}, component {component} never changes. Its period should be {period:#}."
                )
            }
            Fault::Stuck => write!(f, "Stream {streams} begins with one value over and over."),
            Fault::Bunching { step, width, chance } => write!(
                f,
                "Output {} of streams {streams} falls within {width:.1e} of the range. For independent streams the \
                 chance of that is below {chance:.2}.",
                step + 1
            ),
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.findings.len(), self.complete) {
            (0, true) => f.write_str("Clean: nothing found.")?,
            (0, false) => f.write_str("Incomplete: nothing found, but the search was partial.")?,
            (count, _) => {
                write!(f, "Do not use these streams together: {count} finding{}.", plural(count == 1))?
            }
        }
        let mut remedies = Vec::new();
        for finding in &self.findings {
            write!(f, "\n[{}, {}] {finding}", finding.fault.kind(), finding.severity)?;
            finding.effect.iter().try_for_each(|effect| write!(f, " {effect}"))?;
            let remedy = finding.fault.remedy().to_owned();
            if !remedies.contains(&remedy) {
                remedies.push(remedy);
            }
        }
        let sections =
            [("What to do", &remedies), ("Checked", &self.checked), ("Not checked", &self.unchecked)];
        for (heading, lines) in sections.into_iter().filter(|(_, lines)| !lines.is_empty()) {
            write!(f, "\n\n{heading}:")?;
            lines.iter().try_for_each(|line| write!(f, "\n  {line}"))?;
        }
        Ok(())
    }
}
