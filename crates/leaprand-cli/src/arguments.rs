//! The arguments that name a generator and a seeding.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use leaprand_catalog::{Algorithm, Error, Seeding};

pub(crate) fn generator(text: &str) -> Result<Algorithm, String> {
    text.parse().map_err(|error| match error {
        Error::UnknownName { .. } => format!("{error}\n`leaprand list` shows the generators that it has, and `leaprand audit-outputs` audits any other"),
        _ => error.to_string(),
    })
}

pub(crate) fn seeding() -> impl TypedValueParser<Value = Seeding> {
    let value = |seeding: &Seeding| {
        let row = seeding.__row();
        PossibleValue::new(seeding.name()).aliases(row.aliases).help(row.help)
    };
    PossibleValuesParser::new(Seeding::all().iter().map(value)).try_map(|name| name.parse::<Seeding>())
}
