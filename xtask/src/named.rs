//! The generators of the list, with what can be derived from each by running it.

use std::io::Write;

use leaprand_generators::rand_core::SeedableRng;
use leaprand_generators::structure::horner::{horner, zero_like};
use leaprand_generators::structure::{AsBlocks, AsLagged, AsPair, AsWideLcg, Blocks, Pair};
use leaprand_generators::structure::{AsCongruential, AsCounter, AsF2Linear, AsWrapping};
use leaprand_generators::structure::{Congruential, F2Linear, minimal_polynomial};
use leaprand_generators::{Format, Generator, Word};
use leaprand_gf2::Poly;
use leaprand_jump::{Distance, Jump, JumpPolynomial};

use crate::Result;

/// One row of the list.
pub(crate) struct Named {
    pub(crate) type_name: &'static str,
    pub(crate) name: &'static str,
    pub(crate) aliases: &'static [&'static str],
    pub(crate) known_to_fail: &'static str,
    pub(crate) rng: Box<dyn Specimen>,
}

pub(crate) fn all() -> Vec<Named> {
    macro_rules! each {
        ($($label:ident: $type:ident $module:tt (
            $name:literal, aliases: $aliases:expr, seed: $seed:expr, expansion: $expansion:expr,
            expanded_by: $expanded_by:expr, known_to_fail: $fails:literal
        ),)*) => {
            vec![$(Named {
                type_name: stringify!($type),
                name: $name,
                aliases: $aliases,
                known_to_fail: $fails,
                rng: specimen::<leaprand_generators::$type>(),
            }),*]
        };
    }
    leaprand_generators::__named_generators!(each)
}

pub(crate) fn specimen<G: Specimen + SeedableRng + 'static>() -> Box<dyn Specimen> {
    Box::new(G::seed_from_u64(0))
}

/// What of a generator is worth a table.
pub(crate) enum Tabulated {
    Nothing,
    /// Its default spacings, which take a search to find.
    Spacings,
    /// A ladder of its matrices, which is built on first use.
    OrderThree,
    Polynomials(Box<dyn Linear>),
    /// Those of a part of it, which is the type `<G as of_trait>::member`.
    PolynomialsOfPart {
        linear: Box<dyn Linear>,
        of_trait: &'static str,
        member: &'static str,
    },
}

impl Tabulated {
    /// What is worth a table of a generator, where this is what would be of its part.
    fn of_part(self, of_trait: &'static str, member: &'static str) -> Self {
        match self {
            Self::Polynomials(linear) => Self::PolynomialsOfPart { linear, of_trait, member },
            _ => Self::Nothing,
        }
    }
}

pub(crate) trait Specimen {
    fn draws(&self) -> Format;
    fn cycle(&self) -> Option<Distance>;
    fn cycle_divisor(&self) -> Option<Distance>;
    /// Of streams, and of substreams.
    fn spacings(&self) -> [Distance; 2];
    fn tabulated(&self) -> Tabulated;
}

impl<G: Jump + Generator<Structure: Tabulate<G>>> Specimen for G {
    fn draws(&self) -> Format {
        self.format()
    }

    fn cycle(&self) -> Option<Distance> {
        self.period()
    }

    fn cycle_divisor(&self) -> Option<Distance> {
        self.period_divisor()
    }

    fn spacings(&self) -> [Distance; 2] {
        [self.default_spacing(), self.default_substream_spacing()]
    }

    fn tabulated(&self) -> Tabulated {
        G::Structure::tabulated(self)
    }
}

/// Implemented by each structure, for the generators that have it.
trait Tabulate<G> {
    fn tabulated(_rng: &G) -> Tabulated {
        Tabulated::Nothing
    }
}

impl<G: F2Linear + Jump> Tabulate<G> for AsF2Linear {
    fn tabulated(rng: &G) -> Tabulated {
        Tabulated::Polynomials(Box::new(rng.clone()))
    }
}

impl<G: Congruential<C, K>, const C: usize, const K: usize> Tabulate<G> for AsCongruential<C, K> {
    fn tabulated(_rng: &G) -> Tabulated {
        match G::SPACING_LOG2 {
            None => Tabulated::Spacings,
            Some(_) if K == 3 => Tabulated::OrderThree,
            Some(_) => Tabulated::Nothing,
        }
    }
}

impl<G> Tabulate<G> for AsWrapping {
    fn tabulated(_rng: &G) -> Tabulated {
        Tabulated::Spacings
    }
}

impl<G> Tabulate<G> for AsCounter {}
impl<G> Tabulate<G> for AsWideLcg {}
impl<G> Tabulate<G> for AsLagged {}

impl<G: Blocks<Engine: Specimen>> Tabulate<G> for AsBlocks {
    fn tabulated(rng: &G) -> Tabulated {
        rng.place().0.tabulated().of_part("Blocks", "Engine")
    }
}

impl<G: Pair<First: Specimen>> Tabulate<G> for AsPair {
    fn tabulated(rng: &G) -> Tabulated {
        rng.parts().0.tabulated().of_part("Pair", "First")
    }
}

pub(crate) trait Linear {
    fn characteristic_polynomial(&self) -> Result<Poly>;
    fn jump_polynomial(&self, distance: &Distance) -> Poly;
    /// Of streams, and of substreams.
    fn own_spacings(&self) -> [Distance; 2];
    /// Where g(F) takes each state that has just one bit set, in words of 64 bits.
    fn columns(&self, g: &Poly) -> Vec<Vec<u64>>;
}

impl<G: F2Linear + Jump> Linear for G {
    fn characteristic_polynomial(&self) -> Result<Poly> {
        let phi = minimal_polynomial(self)?;
        if phi.degree() != Some(self.dimension()) {
            return Err(format!("{} does not use its whole state", self.name()).into());
        }
        Ok(phi)
    }

    fn own_spacings(&self) -> [Distance; 2] {
        [self.default_spacing(), self.default_substream_spacing()]
    }

    fn columns(&self, g: &Poly) -> Vec<Vec<u64>> {
        let width = G::Word::BITS as usize;
        let column = |bit: usize| {
            let mut unit = zero_like(&self.vector());
            unit.as_mut()[bit / width] = G::Word::truncate(1 << (bit % width));
            let moved = horner(g, |vector| self.transition(vector), &unit);
            let join =
                |words: &[G::Word]| words.iter().rev().fold(0_u64, |sum, &word| (sum << 32) | word.into());
            moved.as_ref().chunks(64 / width).map(join).collect()
        };
        (0..self.dimension()).map(column).collect()
    }

    fn jump_polynomial(&self, distance: &Distance) -> Poly {
        JumpPolynomial::new(self, distance).polynomial().clone()
    }
}

pub(crate) fn print_jump_polynomial(name: &str, distance: &str) -> Result {
    let distance = distance.parse()?;
    let mut names = Vec::new();
    for named in all() {
        let Tabulated::Polynomials(rng) = named.rng.tabulated() else { continue };
        if [named.type_name, named.name].iter().any(|known| known.eq_ignore_ascii_case(name)) {
            let mut words = rng.jump_polynomial(&distance).words().to_vec();
            words.resize(rng.characteristic_polynomial()?.degree().unwrap_or(0).div_ceil(64), 0);
            let text: String = words.iter().map(|word| format!("{word:#018x}\n")).collect();
            return Ok(std::io::stdout().write_all(text.as_bytes())?);
        }
        names.push(named.name);
    }
    Err(format!("{name:?} is none of the generators over GF(2): {}", names.join(", ")).into())
}
