//! From typed generators to subjects. This code is compiled for each generator, so it only passes calls on.

use std::any::{Any, TypeId};
use std::ops::RangeInclusive;

use leaprand_generators::gf2::{Backend, Modulus};
use leaprand_generators::rand_core::Rng;
use leaprand_generators::structure::{
    AsBlocks, AsCongruential, AsCounter, AsF2Linear, AsLagged, AsPair, AsWideLcg, AsWrapping, Blocks,
    Congruential, Counter, F2Linear, Lagged, Pair, WideLcg, Wrapping, minimal_polynomial,
};
use leaprand_generators::{Generator, Words};
use leaprand_jump::{__polynomial, Distance, Jump};

use super::interface::{
    BinaryShape, BinaryState, BlockShape, Description, LaggedShape, PreparedJump, Structure, Subject,
};
use super::recurrence::Recurrence;

/// A generator whose streams can be compared. Every generator that has [`Jump`] has this trait too. Sealed.
pub trait Analyze: Jump + HasAdapter {}

impl<G: Jump + HasAdapter> Analyze for G {}

/// Gives a generator's structure the name `G::Adapter`, with the bound that it is one.
pub trait HasAdapter: Generator {
    /// The marker of the structure.
    type Adapter: Adapter<Self>;
}

impl<G: Generator<Structure: Adapter<G>>> HasAdapter for G {
    type Adapter = G::Structure;
}

/// Implemented by each marker of `leaprand_generators::structure`, for the generators that carry it.
/// `leaprand-catalog` implements it too, to describe the generator that was chosen at run time.
pub trait Adapter<G> {
    /// The parameters and the state of `rng`.
    fn describe(rng: &G) -> Description<'_>;
}

impl<G: Analyze> Subject for G {
    fn describe(&self) -> Description<'_> {
        G::Adapter::describe(self)
    }

    fn copy(&self) -> Box<dyn Subject> {
        Box::new(self.clone())
    }

    fn equals(&self, other: &dyn Subject) -> bool {
        (other as &dyn Any).downcast_ref() == Some(self)
    }

    fn outputs(&self, count: usize) -> Vec<u64> {
        let mut outputs = vec![G::Output::default(); count];
        self.clone().fill_native(&mut outputs);
        outputs.into_iter().map(Into::into).collect()
    }

    fn output_range(&self) -> RangeInclusive<u64> {
        self.format().range()
    }

    fn advance(&mut self, steps: &Distance) {
        Jump::advance(self, steps);
    }

    fn prepare(&self, steps: &Distance) -> PreparedJump {
        let leap = self.leap(steps);
        Box::new(move |subject| {
            let rng: &mut G =
                (subject as &mut dyn Any).downcast_mut().expect("a list has streams of one type");
            rng.jump(&leap);
        })
    }

    fn is_invertible(&self) -> bool {
        self.clone().try_rewind(1_u8).is_ok()
    }

    fn period(&self) -> Option<Distance> {
        Jump::period(self)
    }

    fn period_divisor(&self) -> Option<Distance> {
        Jump::period_divisor(self)
    }

    fn default_spacing(&self) -> Distance {
        Jump::default_spacing(self)
    }
}

fn description<G: 'static>(structure: Structure<'_>) -> Description<'_> {
    Description { generator: TypeId::of::<G>(), bytes: size_of::<G>(), structure }
}

impl<G: F2Linear> Adapter<G> for AsF2Linear {
    fn describe(rng: &G) -> Description<'_> {
        description::<G>(Structure::Binary(rng))
    }
}

impl<G: Congruential<C, K>, const C: usize, const K: usize> Adapter<G> for AsCongruential<C, K> {
    fn describe(rng: &G) -> Description<'_> {
        description::<G>(Structure::Congruential {
            recurrences: rng.recurrences().map(Recurrence::new).into(),
            terms: rng.terms().as_flattened().to_vec(),
            has_known_periods: rng.component_periods().is_some(),
        })
    }
}

impl<G: Wrapping> Adapter<G> for AsWrapping {
    fn describe(rng: &G) -> Description<'_> {
        description::<G>(Structure::Wrapping {
            multiplier: G::MULTIPLIER,
            increment: rng.increment(),
            state: rng.lcg_state(),
            bits: G::BITS,
        })
    }
}

impl<G: Counter<Structure = AsCounter>> Adapter<G> for AsCounter {
    fn describe(rng: &G) -> Description<'_> {
        let mut origin = rng.clone();
        origin.set_position(Words::zero());
        let position = rng.position().as_ref().to_vec();
        description::<G>(Structure::Counter { bits: G::BITS, position, origin: Box::new(origin) })
    }
}

impl<G: WideLcg> Adapter<G> for AsWideLcg {
    fn describe(rng: &G) -> Description<'_> {
        description::<G>(Structure::WideLcg {
            modulus: G::modulus(),
            multiplier: G::multiplier(),
            residue: rng.residue(),
        })
    }
}

impl<G: Lagged> Adapter<G> for AsLagged {
    fn describe(rng: &G) -> Description<'_> {
        let shape = LaggedShape { bits: G::BITS, long_lag: G::LONG_LAG, short_lag: G::SHORT_LAG };
        description::<G>(Structure::Lagged { shape, terms: rng.lagged_terms() })
    }
}

impl<G: Blocks<Engine: Analyze>> Adapter<G> for AsBlocks {
    fn describe(rng: &G) -> Description<'_> {
        let (engine, index) = rng.place();
        let shape = BlockShape { kept: G::KEPT, stride: G::STRIDE };
        description::<G>(Structure::Blocks { shape, engine: Box::new(engine), index })
    }
}

impl<G: Pair<First: Analyze, Second: Analyze>> Adapter<G> for AsPair {
    fn describe(rng: &G) -> Description<'_> {
        let (first, second) = rng.parts();
        description::<G>(Structure::Pair { first: Box::new(first), second: Box::new(second) })
    }
}

impl<G: F2Linear> BinaryState for G {
    fn shape(&self) -> BinaryShape {
        BinaryShape {
            dimension: self.dimension(),
            is_maximal: G::MAXIMAL,
            mersenne_exponent: G::MERSENNE_EXPONENT,
            telling_words: G::__TELLING_WORDS,
            block: G::BLOCK,
        }
    }

    fn carried_polynomial(&self) -> Option<&Modulus> {
        F2Linear::polynomial(self)
    }

    fn polynomial(&self) -> Option<Modulus> {
        if G::MAXIMAL || G::MERSENNE_EXPONENT.is_some() || self.carried_polynomial().is_some() {
            return Some(__polynomial::modulus(self).into_owned());
        }
        // A generator that says nothing of its polynomial may not even be linear, which a jump would take for granted.
        Modulus::new(minimal_polynomial(self).ok()?).ok()
    }

    fn words(&self) -> Vec<u64> {
        self.vector().as_ref().iter().map(|&word| word.into()).collect()
    }

    fn observed_bits(&self, mask: &[u64], words: usize) -> Vec<u64> {
        if self.steps_to_recover() > 1 {
            // The last plane, because WELL's first ones begin with bits that are no part of its state.
            return self.observe(words, Backend::detect()).iter().last().unwrap_or_default().to_vec();
        }
        let mut vector = self.vector();
        let mut bits = vec![0; words];
        for step in 0..64 * words {
            // The parity of all the words together is that of their XOR.
            let masked =
                vector.as_ref().iter().zip(mask).fold(0, |sum, (&word, mask)| sum ^ (word.into() & mask));
            bits[step / 64] |= u64::from(masked.count_ones() & 1) << (step % 64);
            self.transition(&mut vector);
        }
        bits
    }

    fn reseeded(&self, source: &mut dyn Rng) -> Box<dyn BinaryState> {
        let mut rng = self.clone();
        rng.reseed(source);
        Box::new(rng)
    }
}
