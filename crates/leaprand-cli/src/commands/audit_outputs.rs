use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use leaprand_frontend::Drawn;
use leaprand_frontend::input::outputs::{Arrangement, Direction, Element};

use crate::failure::{Failure, Verdict};
use crate::progress;
use crate::reporting::Reporting;

#[derive(Debug, Args)]
pub(crate) struct Check {
    /// Text or .npy: one file for each stream, a folder of them, or one table; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Each row of a table is a stream
    #[arg(long, conflicts_with = "columns")]
    rows: bool,
    /// Each column is a stream, even if a table has more columns than rows, or there are several files
    #[arg(long)]
    columns: bool,
    /// Take only these columns: names, positions from 1, or ranges such as 2-9 or 2- [default: all but an index]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    column: Vec<String>,
    /// Each file is one stream of little-endian binary values of this type
    #[arg(long, value_name = "TYPE", value_parser = element(), conflicts_with_all = ["rows", "columns", "column"])]
    raw: Option<Element>,
    #[command(flatten)]
    reporting: Reporting,
}

fn element() -> impl TypedValueParser<Value = Element> {
    PossibleValuesParser::new(Element::NAMES).try_map(|name| name.parse::<Element>())
}

impl Check {
    pub(super) fn run(&self, out: &mut dyn Write) -> Result<Verdict, Failure> {
        self.reporting.check(&self.files)?;
        let direction = self.rows.then_some(Direction::Rows).or(self.columns.then_some(Direction::Columns));
        let arrangement = Arrangement { direction, columns: &self.column, raw: self.raw };
        let audited = progress::show("reading", |bar| {
            progress::relayed(bar, |caller| Drawn::read(&self.files, arrangement, caller)?.audit(caller))
        })?;
        self.reporting.print(&audited, out)
    }
}
