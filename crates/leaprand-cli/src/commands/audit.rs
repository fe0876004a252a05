use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use leaprand_catalog::{Algorithm, AnyGenerator, Seeding};
use leaprand_jump::{Distance, Jump};
use leaprand_overlap::{Audit, Report};

use crate::failure::{Failure, Verdict};
use crate::files::label;
use crate::input::{Layout, Shape, Source};
use crate::listed::Listed;
use crate::reading::Reading;
use crate::terminal::tell;
use crate::{arguments, plot, plot_file, progress, report};

#[derive(Debug, Args)]
pub(crate) struct Check {
    /// The generator; `leaprand list` shows them
    #[arg(value_name = "GEN", value_parser = arguments::generator)]
    generator: Algorithm,
    /// Seeds or states: one a line, a table, or lists as Python, NumPy, R or JSON prints them; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The steps that each stream takes
    #[arg(long, value_name = "D")]
    length: Distance,
    /// The columns that hold a seed, by name or by position from 1 [default: the one named seed]
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    column: Vec<String>,
    /// Take every number as one seed, however they are grouped
    #[arg(long)]
    each: bool,
    /// Whose seeding to apply to the seeds
    #[arg(long, value_parser = arguments::seeding(), default_value_t, value_name = "SYSTEM")]
    seeding: Seeding,
    /// The greatest lag at which to search [default: the length, if that is quick enough]
    #[arg(long, value_name = "D")]
    within: Option<Distance>,
    /// Draw the worst pair of streams into this file
    #[arg(long, value_name = "OUT.svg")]
    plot: Option<PathBuf>,
    /// Print JSON, for scripts
    #[arg(long)]
    json: bool,
}

impl Check {
    pub(super) fn run(&self, out: &mut dyn Write) -> Result<Verdict, Failure> {
        if let Some(path) = &self.plot {
            plot_file::check(path, &self.files)?;
        }
        let layout = Layout {
            generator: self.generator.entry().name(),
            shape: self.shape(),
            columns: &self.column,
            max_entries: Audit::MAX_STREAMS,
        };
        let listed = Listed::read(&self.files, &layout)?;
        // This comes first, so that its memory is free again before the streams take theirs.
        let reading = progress::show("trying other seedings", |_| {
            Reading::new(&self.generator, self.seeding, &listed, &self.length)
        });
        let streams =
            (0..listed.entries.len()).map(|i| self.start(&listed, i)).collect::<Result<Vec<_>, _>>()?;
        if let Some(path) = self.plot.as_ref().filter(|_| streams.len() < 2) {
            return Err(Failure::of(label(path), "a plot needs two streams"));
        }

        let found = with_progress(&streams, &self.length, self.within.as_ref())?;
        if let Some(path) = &self.plot {
            plot_file::write(path, &self.picture(&found, &listed)?)?;
        }
        let subject = report::Subject {
            generator: &self.generator,
            length: &self.length,
            listed: &listed,
            reading: &reading,
        };
        if self.json { report::json(out, &subject, &found) } else { report::text(out, &subject, &found) }?;
        Ok(if found.findings.is_empty() { Verdict::Success } else { Verdict::Negative })
    }

    fn shape(&self) -> Shape {
        match self.seeding {
            _ if self.each => Shape::Each,
            Seeding::Reference => arguments::reference_shape(self.generator.entry()),
            seeding => {
                let array = leaprand_catalog::Seed::Numbers(&[1, 2]);
                Shape::Named { takes_array: self.generator.start(seeding, array).is_ok() }
            }
        }
    }

    fn start(&self, listed: &Listed, stream: usize) -> Result<AnyGenerator, Failure> {
        let entry = &listed.entries[stream];
        let started = match &entry.source {
            Source::Seed(seed) => arguments::seeded(&self.generator, self.seeding, seed),
            Source::State(snapshot) => self.generator.restore(snapshot.state()),
        };
        started.map_err(|error| Failure::of(format!("{}: line {}", listed.file(stream), entry.line), error))
    }

    /// The pair of the gravest finding, lined up by its lag, or else the first two streams.
    fn picture(&self, found: &Report, listed: &Listed) -> Result<String, Failure> {
        let worst = found.findings.iter().find(|finding| finding.streams.len() > 1);
        let pair = worst.map_or([0, 1], |finding| [finding.streams[0], finding.streams[1]]);
        let mut streams = [self.start(listed, pair[0])?, self.start(listed, pair[1])?];
        let mut names = pair.map(|i| format!("stream {i} ({})", listed.origin(i)));
        if let Some((behind, lag)) = worst.and_then(|finding| finding.lag.as_ref()) {
            let side = usize::from(*behind == pair[1]);
            streams[side].advance(lag);
            names[side] = format!("stream {behind}, {lag:#} steps on");
        }
        let title =
            format!("{}: {}", self.generator, worst.map_or("no finding", |finding| finding.fault.kind()));
        let [x, y] = &mut streams;
        plot::svg(&title, names, [x, y], self.length.to_u64().unwrap_or(u64::MAX))
    }
}

/// Audits under a progress bar, and warns at the start if the search will be partial.
pub(super) fn with_progress(
    streams: &[AnyGenerator],
    length: &Distance,
    within: Option<&Distance>,
) -> Result<Report, leaprand_overlap::Error> {
    const TICKS: u64 = 1000;
    progress::show("auditing", |bar| {
        let show = |share: f64| {
            bar.set_length(TICKS);
            bar.set_position((TICKS as f64 * share) as u64);
        };
        let warn = |window: &Distance| {
            let warning = format!(
                "warning: this audit cannot be complete: it will search lags up to {window:#} only, in streams of \
                 {length:#} steps"
            );
            bar.suspend(|| tell(&warning));
        };
        let audit = Audit::new(length).with_progress(&show).on_partial(&warn);
        within.into_iter().fold(audit, Audit::within).run(streams)
    })
}
