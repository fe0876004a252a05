use std::io::Write;

use leaprand_catalog::{Algorithm, Entry};
use leaprand_generators::Generator;
use leaprand_interop::Form;
use leaprand_jump::Jump;

use crate::failure::Failure;
use crate::numbers::brief;

const FORMS: [(Form, &str); 4] =
    [(Form::NumPy, "numpy"), (Form::Python, "python"), (Form::R, "r"), (Form::Cpp, "cpp")];

pub(super) fn run(out: &mut dyn Write) -> Result<(), Failure> {
    let mut print = |[name, bits, period, spacing, seed, forms]: [&str; 6]| {
        writeln!(
            out,
            "{}",
            format!("{name:<17} {bits:>4}  {period:<13} {spacing:<11} {seed:<13} {forms}").trim_end()
        )
    };
    print(["GENERATOR", "BITS", "PERIOD", "SPACING", "SEED", "OTHER FORMS"])?;
    for entry in Entry::all() {
        let name = entry.name();
        let seed = entry.seed_words();
        if !entry.parameters().is_empty() {
            print([&format!("{name}:{}", entry.parameters().join(",")), "<=64", "<=M", "varies", seed, ""])?;
            continue;
        }
        let rng = name.parse::<Algorithm>()?.specimen()?;
        let bits = rng.format().range().end().ilog2() + 1;
        let as_multiple = || rng.period_divisor().map(|divisor| format!("k*({})", brief(&divisor)));
        let period = rng.period().as_ref().map(brief).or_else(as_multiple).unwrap_or_default();
        let holds = |(form, _): &(Form, &str)| form.generators().is_some_and(|names| names.contains(&name));
        let forms: Vec<&str> = FORMS.into_iter().filter(holds).map(|(_, word)| word).collect();
        print([name, &bits.to_string(), &period, &brief(&rng.default_spacing()), seed, &forms.join(" ")])?;
    }
    writeln!(out, "\nOne number alone seeds any generator. ++ and ** may be spelt plusplus and starstar.")?;
    writeln!(out, "A period with a k is only known to be a multiple of the number after it.")?;
    writeln!(out, "\nOther names, which choose the generator but not its seeding:")?;
    for entry in Entry::all().iter().filter(|entry| !entry.aliases().is_empty()) {
        writeln!(out, "  {:<17} {}", entry.name(), entry.aliases().join(", "))?;
    }
    Ok(())
}
