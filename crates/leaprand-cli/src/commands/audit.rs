use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;
use leaprand_jump::{Distance, Jump};
use leaprand_overlap::{Audit, Report};

use crate::arguments;
use crate::failure::{Failure, Verdict};
use crate::files::{label, read_text};
use crate::input::{Entry, Layout, Shape, Source, read_list};
use crate::{plot, progress, report, tell};
use leaprand_catalog::AnyGenerator;
use leaprand_catalog::{Algorithm, Seeding};

const MAX_FILE_MIB: u64 = 256;

#[derive(Debug, Args)]
pub(crate) struct Check {
    /// The generator; `leaprand list` shows them
    #[arg(value_name = "GEN", value_parser = arguments::generator)]
    generator: Algorithm,
    /// One seed or one state a line, or a table; - is standard input
    file: PathBuf,
    /// The steps that each stream takes
    #[arg(long, value_name = "D")]
    length: Distance,
    /// The columns that hold a seed, by name or by position from 1 [default: the one named seed]
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    column: Vec<String>,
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
        let entry = self.generator.entry();
        let name = label(&self.file);
        let layout = Layout {
            generator: entry.name(),
            shape: entry.seed_len().map_or(Shape::Array, Shape::Fixed),
            columns: &self.column,
            max_entries: Audit::MAX_STREAMS,
        };
        let list = read_list(&read_text(&self.file, MAX_FILE_MIB)?, &layout)
            .map_err(|fault| Failure::of(&name, fault))?;
        let start = |entry: &Entry| {
            self.start(entry).map_err(|error| Failure::of(format!("{name}: line {}", entry.line), error))
        };
        let streams = list.entries.iter().map(start).collect::<Result<Vec<_>, _>>()?;
        if let Some(path) = &self.plot {
            self.check_plot(path, list.entries.len())?;
        }
        let found = progress::show("auditing", |bar| {
            let show = |share: f64| {
                bar.set_length(1000);
                bar.set_position((1000.0 * share) as u64);
            };
            let warn = |window: &Distance| {
                let warning = format!(
                    "warning: this audit cannot be complete: it will search lags up to {window:#} only, in streams \
                     of {:#} steps",
                    self.length
                );
                bar.suspend(|| tell(&warning));
            };
            let audit = Audit::new(&self.length).with_progress(&show).on_partial(&warn);
            self.within.iter().fold(audit, Audit::within).run(&streams)
        })?;
        if let Some(path) = &self.plot {
            fs::write(path, self.picture(&found, &list.entries)?)
                .map_err(|error| Failure::of(label(path), error))?;
        }
        let subject = report::Subject { generator: &self.generator, length: &self.length, list: &list };
        if self.json { report::json(out, &subject, &found) } else { report::text(out, &subject, &found) }?;
        Ok(if found.findings.is_empty() { Verdict::Success } else { Verdict::Negative })
    }

    fn start(&self, entry: &Entry) -> Result<AnyGenerator, Failure> {
        Ok(match &entry.source {
            Source::Seed(seed) => arguments::seeded(&self.generator, self.seeding, seed)?,
            Source::State(snapshot) => self.generator.restore(snapshot.state())?,
        })
    }

    /// What can be refused before the long work.
    fn check_plot(&self, path: &Path, streams: usize) -> Result<(), Failure> {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
        let cause = if streams < 2 {
            "a plot needs two streams"
        } else if folder.is_some_and(|folder| !folder.is_dir()) {
            "its folder does not exist"
        } else if path
            .canonicalize()
            .is_ok_and(|plot| self.file.canonicalize().is_ok_and(|list| list == plot))
        {
            "the plot would overwrite the list"
        } else {
            return Ok(());
        };
        Err(Failure::of(label(path), cause))
    }

    /// The pair of the gravest finding, lined up by its lag, or else the first two streams.
    fn picture(&self, found: &Report, entries: &[Entry]) -> Result<String, Failure> {
        let worst = found.findings.iter().find(|finding| finding.streams.len() > 1);
        let pair = worst.map_or([0, 1], |finding| [finding.streams[0], finding.streams[1]]);
        let mut streams = [self.start(&entries[pair[0]])?, self.start(&entries[pair[1]])?];
        let mut names = pair.map(|i| format!("stream {i} ({})", report::origin(&entries[i])));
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
