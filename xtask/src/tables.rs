//! Writes the tables of leaprand-jump, from nothing but the generators.

use std::fmt::Write;

use leaprand_generators::Mcg31;
use leaprand_gf2::{Modulus, Poly};

use crate::Result;
use crate::named::{self, Linear, Tabulated, specimen};

const PATH: &str = "crates/leaprand-jump/src/tables/generated.rs";

/// Up to this degree, t^J is found about as quickly from nothing as from a stored power, and a jump has a matrix.
const SMALL_DEGREE: usize = 256;

const HEADER: &str = "\
// Written by `cargo xtask tables`. Do not edit.

use core::any::TypeId;

use leaprand_generators::structure::bit_matrix::BitMatrix;
use leaprand_generators::structure::lazy::Lazy;
use leaprand_generators::*;

use super::linear::{Linear, StreamMatrices};
use crate::ladder::Ladder;
use crate::order_three::Matrices;
";

pub(crate) fn run(check: bool) -> Result {
    let text = format!("{HEADER}{}{}{}", spacings()?, ladders()?, polynomials()?);
    crate::write_or_check(PATH, &text, check, "tables")
}

fn spacings() -> Result<String> {
    let mut text = String::from("\n#[inline]\npub(super) fn spacings(id: TypeId) -> Option<[u128; 2]> {\n");
    macro_rules! multipliers {
        ($($a:literal),*) => { [$((concat!("Mcg31<", $a, ">"), specimen::<Mcg31<$a>>())),*] };
    }
    // The usual multipliers of MINSTD's family that have no name of their own.
    let unnamed = multipliers!(39373, 69621, 742938285, 950706376, 1226874159, 62089911, 1343714438);
    let listed = named::all().into_iter().map(|named| (named.type_name, named.rng));
    for (type_name, rng) in listed.chain(unnamed) {
        if let Tabulated::Spacings = rng.tabulated() {
            let [streams, substreams] = rng.spacings();
            writeln!(
                text,
                "    if id == TypeId::of::<{type_name}>() {{ return Some([{streams}, {substreams}]); }}"
            )?;
        }
    }
    Ok(text + "    None\n}\n")
}

/// A place for the ladder of each generator that jumps by matrices of order 3.
fn ladders() -> Result<String> {
    let mut text = String::from(
        "\n#[inline]\npub(super) fn order_three(id: TypeId) -> Option<&'static Ladder<Matrices>> {\n",
    );
    for named::Named { type_name, rng, .. } in named::all() {
        if let Tabulated::OrderThree = rng.tabulated() {
            writeln!(text, "    if id == TypeId::of::<{type_name}>() {{")?;
            text += "        static LADDER: Ladder<Matrices> = Ladder::new();\n";
            text += "        return Some(&LADDER);\n    }\n";
        }
    }
    Ok(text + "    None\n}\n")
}

fn polynomials() -> Result<String> {
    let mut lookup =
        String::from("\n#[inline]\npub(super) fn linear(id: TypeId) -> Option<&'static Linear> {\n");
    let mut statics = String::new();
    // Each polynomial so far, with the name of its table.
    let mut written = Vec::<(Poly, String)>::new();
    for named::Named { type_name, rng, .. } in named::all() {
        let (linear, path) = match rng.tabulated() {
            Tabulated::Polynomials(linear) => (linear, type_name.to_owned()),
            Tabulated::PolynomialsOfPart { linear, of_trait, member } => {
                (linear, format!("<{type_name} as structure::{of_trait}>::{member}"))
            }
            _ => continue,
        };
        let phi = linear.characteristic_polynomial()?;
        // Generators that differ only in their output function share a table.
        let name = written.iter().find(|(known, _)| *known == phi).map(|(_, name)| name.clone());
        let name = match name {
            Some(name) => name,
            None => {
                let name = type_name.to_uppercase();
                statics += &table(&name, Modulus::new(phi.clone())?, &*linear)?;
                written.push((phi, name.clone()));
                name
            }
        };
        writeln!(lookup, "    if id == TypeId::of::<{path}>() {{ return Some(&{name}); }}")?;
    }
    Ok(lookup + "    None\n}\n" + &statics)
}

fn table(name: &str, phi: Modulus, linear: &dyn Linear) -> Result<String> {
    let spacings = linear.own_spacings();
    let mut text = format!("\nstatic {name}: Linear = Linear {{\n");
    writeln!(text, "    polynomial: {},", words(phi.polynomial().words()))?;
    text += "    powers: &[";
    for spacing in spacings.iter().filter(|_| phi.degree() > SMALL_DEGREE) {
        let power = phi.t_pow(&spacing.to_biguint().to_u64_digits());
        write!(text, "({}, {}), ", spacing.bits() - 1, words(power.words()))?;
    }
    text = text.trim_end_matches([',', ' ']).to_owned() + "],\n";
    let [streams, _] = &spacings;
    // A matrix is of whole words.
    if phi.degree() <= SMALL_DEGREE && phi.degree().is_multiple_of(64) {
        let exponent = streams.to_biguint().to_u64_digits();
        text += "    stream_matrices: Some(StreamMatrices {\n";
        writeln!(text, "    spacing_log2: {},", streams.bits() - 1)?;
        writeln!(text, "    forward: {},", bit_matrix(&linear.columns(&phi.t_pow(&exponent))))?;
        writeln!(text, "    backward: {},", bit_matrix(&linear.columns(&phi.t_pow_negative(&exponent)?)))?;
        text += "    }),\n";
    } else {
        text += "    stream_matrices: None,\n";
    }
    Ok(text + "    modulus: Lazy::new(),\n    ladder: Ladder::new(),\n};\n")
}

/// Only the columns are written. The compiler makes their sums, which are four times as many.
fn bit_matrix(columns: &[Vec<u64>]) -> String {
    let line = |column: &Vec<u64>| {
        let words: Vec<String> = column.iter().map(|word| format!("{word:#x}")).collect();
        format!("        [{}],\n", words.join(", "))
    };
    let of_word = |columns: &[Vec<u64>]| format!("[\n{}    ]", columns.iter().map(line).collect::<String>());
    format!("&BitMatrix::new(&[{}])", columns.chunks(64).map(of_word).collect::<Vec<_>>().join(", "))
}

fn words(words: &[u64]) -> String {
    let line = |words: &[u64]| words.iter().map(|word| format!(" {word:#x},")).collect::<String>();
    let lines: String = words.chunks(6).map(|words| format!("\n       {}", line(words))).collect();
    if lines.is_empty() { "&[]".into() } else { format!("&[{lines}\n    ]") }
}
