//! A list of streams of one generator, and what its structure tells of them.

use std::sync::OnceLock;

use leaprand_jump::Distance;

use super::congruential::CongruentialStreams;
use super::equal::first_equal;
use super::one_sequence::OneSequence;
use super::power_of_two::{PowerOfTwoLcg, Register};
use super::{binary, lagged};
use crate::error::Error;
use crate::place::{Place, StepsBetween};
use crate::ring::wide::Wide;
use crate::search::image::Image;
use crate::search::in_blocks::InBlocks;
use crate::search::placed::Placed;
use crate::search::points::Points;
use crate::subject::interface::{BinaryShape, BinaryState, BlockShape, LaggedShape, Structure, Subject};

/// One stream or more, of one generator with one set of parameters.
pub(crate) struct Streams<'a> {
    members: Members<'a>,
    pub(crate) model: Model,
    one_sequence: OnceLock<Option<OneSequence>>,
}

enum Members<'a> {
    /// The user's own generators.
    Lent(&'a [&'a dyn Subject]),
    /// The parts of those.
    Owned(Vec<Box<dyn Subject>>),
}

/// The parameters, and the state of every stream. The fields are explained on [`Structure`].
pub(crate) enum Model {
    /// The states stay in their generators: see [`Streams::binary_states`].
    Binary(BinaryShape),
    Congruential(CongruentialStreams),
    Wrapping(PowerOfTwoLcg),
    Counter {
        bits: u32,
        positions: Vec<Vec<u64>>,
        origins: Vec<Box<dyn Subject>>,
    },
    WideLcg {
        ring: Wide,
        residues: Vec<Vec<u64>>,
    },
    Lagged {
        shape: LaggedShape,
        lowest_bits: Vec<Vec<u64>>,
    },
    Blocks {
        shape: BlockShape,
        engines: Box<Streams<'static>>,
        indices: Vec<usize>,
    },
    Pair {
        firsts: Box<Streams<'static>>,
        seconds: Box<Streams<'static>>,
    },
}

impl Members<'_> {
    fn len(&self) -> usize {
        match self {
            Self::Lent(subjects) => subjects.len(),
            Self::Owned(subjects) => subjects.len(),
        }
    }

    fn get(&self, stream: usize) -> &dyn Subject {
        match self {
            Self::Lent(subjects) => subjects[stream],
            Self::Owned(subjects) => &*subjects[stream],
        }
    }

    /// What `pick` takes from the structure of each member. It gives `None` for one with other parameters.
    fn each<'s, T, All: FromIterator<T>>(
        &'s self,
        pick: impl Fn(Structure<'s>) -> Option<T>,
    ) -> Result<All, Error> {
        let generator = self.get(0).describe().generator;
        let picked = |stream: usize| {
            let description = self.get(stream).describe();
            let is_same_type = description.generator == generator;
            pick(description.structure).filter(|_| is_same_type).ok_or(Error::MixedParameters(stream))
        };
        (0..self.len()).map(picked).collect()
    }

    fn binary_states(&self) -> Result<Vec<&dyn BinaryState>, Error> {
        self.each(|structure| match structure {
            Structure::Binary(state) => Some(state),
            _ => None,
        })
    }

    fn model(&self) -> Result<Model, Error> {
        Ok(match self.get(0).describe().structure {
            Structure::Binary(first) => {
                let differs =
                    |state: &&dyn BinaryState| state.carried_polynomial() != first.carried_polynomial();
                if let Some(stream) = self.binary_states()?.iter().position(differs) {
                    return Err(Error::MixedParameters(stream));
                }
                Model::Binary(first.shape())
            }
            Structure::Congruential { recurrences, has_known_periods, .. } => {
                let states: Vec<_> = self.each(|structure| match structure {
                    Structure::Congruential { recurrences: own, terms, .. } if own == recurrences => {
                        Some(terms)
                    }
                    _ => None,
                })?;
                Model::Congruential(CongruentialStreams::new(recurrences, &states, has_known_periods))
            }
            Structure::Wrapping { multiplier, bits, .. } => {
                let registers = self.each(|structure| match structure {
                    Structure::Wrapping { state, increment, .. } => Some(Register { state, increment }),
                    _ => None,
                })?;
                Model::Wrapping(PowerOfTwoLcg::new(multiplier, bits, registers))
            }
            Structure::Counter { bits, .. } => {
                let (positions, origins) = self.each(|structure| match structure {
                    Structure::Counter { position, origin, .. } => Some((position, origin)),
                    _ => None,
                })?;
                Model::Counter { bits, positions, origins }
            }
            Structure::WideLcg { modulus, multiplier, .. } => {
                let residues = self.each(|structure| match structure {
                    Structure::WideLcg { residue, .. } => Some(residue.to_u64_digits()),
                    _ => None,
                })?;
                Model::WideLcg { ring: Wide { modulus, multiplier }, residues }
            }
            Structure::Lagged { shape, .. } => {
                let lowest_bits = self.each(|structure| match structure {
                    Structure::Lagged { terms, .. } => Some(lagged::lowest_bits(&terms)),
                    _ => None,
                })?;
                Model::Lagged { shape, lowest_bits }
            }
            Structure::Blocks { shape, .. } => {
                let (engines, indices) = self.each(|structure| match structure {
                    Structure::Blocks { engine, index, .. } => Some((engine, index)),
                    _ => None,
                })?;
                Model::Blocks { shape, engines: Box::new(Streams::owning(engines)?), indices }
            }
            Structure::Pair { .. } => {
                let (firsts, seconds) = self.each(|structure| match structure {
                    Structure::Pair { first, second } => Some((first, second)),
                    _ => None,
                })?;
                let firsts = Box::new(Streams::owning(firsts)?);
                Model::Pair { firsts, seconds: Box::new(Streams::owning(seconds)?) }
            }
        })
    }
}

impl<'a> Streams<'a> {
    /// It is [`Error::MixedParameters`] unless all the `subjects` are one generator. There must be at least one.
    pub(crate) fn new(subjects: &'a [&'a dyn Subject]) -> Result<Self, Error> {
        Self::of(Members::Lent(subjects))
    }

    pub(crate) fn owning(subjects: Vec<Box<dyn Subject>>) -> Result<Self, Error> {
        Self::of(Members::Owned(subjects))
    }

    fn of(members: Members<'a>) -> Result<Self, Error> {
        Ok(Self { model: members.model()?, members, one_sequence: OnceLock::new() })
    }

    pub(crate) fn len(&self) -> usize {
        self.members.len()
    }

    pub(crate) fn get(&self, stream: usize) -> &dyn Subject {
        self.members.get(stream)
    }

    /// Whether that number of `steps` takes one stream to the other, by a real jump.
    pub(crate) fn leads_to(&self, from: usize, steps: &Distance, to: usize) -> bool {
        self.get(from).leads_to(steps, self.get(to))
    }

    /// The bits in a state, or a few more.
    pub(crate) fn state_bits(&self) -> usize {
        match &self.model {
            Model::Binary(shape) => shape.dimension,
            Model::Congruential(all) => all.state_bits(),
            // The state and the increment.
            Model::Wrapping(lcg) => 2 * lcg.width as usize,
            Model::Counter { bits, .. } => *bits as usize,
            Model::WideLcg { ring, .. } => ring.modulus.bits() as usize,
            Model::Lagged { shape, .. } => shape.long_lag * shape.bits as usize,
            Model::Blocks { shape, engines, .. } => {
                engines.state_bits() + shape.kept.next_power_of_two().ilog2() as usize
            }
            Model::Pair { firsts, seconds } => firsts.state_bits() + seconds.state_bits(),
        }
    }

    /// Where each stream starts on its cycle, if that can be computed.
    pub(crate) fn places(&self) -> Option<Vec<Place>> {
        match &self.model {
            Model::Congruential(all) => all.places(),
            Model::Wrapping(lcg) => lcg.places(),
            Model::Counter { bits, positions, origins } => {
                Some(places_of_counters(*bits, positions, origins))
            }
            _ => None,
        }
    }

    /// The steps between the first two streams, if they can be computed.
    pub(crate) fn steps_between(&self) -> Option<StepsBetween> {
        match &self.model {
            Model::Congruential(all) => all.steps_between(),
            _ => Some(StepsBetween::of_places(&self.places()?)),
        }
    }

    /// The streams as points of a ring. A structure that has none has [`Streams::places`].
    pub(crate) fn image(&self) -> Option<Box<dyn Image + '_>> {
        match &self.model {
            Model::Binary(_) => binary::image(self.binary_states()?),
            Model::Congruential(all) => Some(all.image()),
            Model::Wrapping(_) | Model::Counter { .. } => None,
            Model::WideLcg { ring, residues } => Some(Box::new(Points::listed(ring.clone(), residues))),
            Model::Lagged { shape, lowest_bits } => lagged::image(*shape, lowest_bits),
            Model::Blocks { shape, engines, indices } => {
                Some(Box::new(InBlocks { engines: engines.image_as_a_part()?, indices, shape: *shape }))
            }
            Model::Pair { firsts, .. } => firsts.image_as_a_part(),
        }
    }

    /// The image through which a generator that is built on these streams is searched. Places need no search.
    pub(crate) fn image_as_a_part(&self) -> Option<Box<dyn Image + '_>> {
        match self.places() {
            Some(places) => Some(Box::new(Placed(places))),
            None => self.image(),
        }
    }

    /// Whether [`Streams::image`] shows the whole state. If not, two streams can meet in it without overlapping,
    /// which is a fault of its own.
    pub(crate) fn image_is_whole(&self) -> bool {
        match &self.model {
            Model::Binary(shape) => shape.mersenne_exponent.is_none(),
            Model::Lagged { .. } | Model::Blocks { .. } | Model::Pair { .. } => false,
            Model::Congruential(_) | Model::Wrapping(_) | Model::Counter { .. } | Model::WideLcg { .. } => {
                true
            }
        }
    }

    /// The spectral test of `dimension` streams that are `spacing` steps apart, if they lie on a lattice.
    pub(crate) fn merit(&self, spacing: &Distance, dimension: usize) -> Option<f64> {
        match &self.model {
            Model::Congruential(all) => all.merit(spacing, dimension),
            Model::Wrapping(lcg) => lcg.merit(spacing, dimension),
            _ => None,
        }
    }

    /// The states, if the generator is linear over GF(2).
    pub(crate) fn binary_states(&self) -> Option<Vec<&dyn BinaryState>> {
        self.members.binary_states().ok()
    }

    /// Whether the generator is linear over GF(2), or makes its blocks from one that is.
    pub(crate) fn is_built_over_gf2(&self) -> bool {
        match &self.model {
            Model::Binary(_) => true,
            Model::Blocks { engines, .. } => engines.is_built_over_gf2(),
            _ => false,
        }
    }

    pub(crate) fn congruential(&self) -> Option<&CongruentialStreams> {
        if let Model::Congruential(all) = &self.model { Some(all) } else { None }
    }

    /// Whether a step only adds a constant, as that of the counter in XORWOW does.
    pub(crate) fn only_adds(&self) -> bool {
        self.congruential().is_some_and(CongruentialStreams::only_adds)
    }

    /// The LCG modulo a power of two that the generator is, or has beneath its output function.
    pub(crate) fn power_of_two(&self) -> Option<&PowerOfTwoLcg> {
        match &self.model {
            Model::Wrapping(lcg) => Some(lcg),
            _ => self.congruential()?.power_of_two(),
        }
    }

    /// The streams of that LCG as one sequence, if they are one.
    pub(crate) fn one_sequence(&self) -> Option<&OneSequence> {
        self.one_sequence.get_or_init(|| OneSequence::new(self.power_of_two()?)).as_ref()
    }
}

/// A counter holds its position, and its cycle is known by its state at position 0.
fn places_of_counters(bits: u32, positions: &[Vec<u64>], origins: &[Box<dyn Subject>]) -> Vec<Place> {
    let origins: Vec<&dyn Subject> = origins.iter().map(Box::as_ref).collect();
    let place = |(words, cycle): (&Vec<u64>, usize)| Place {
        cycle: vec![cycle as u128],
        position: words.iter().rev().fold(Distance::ZERO, |high, &word| high * (1_u128 << 64) + word),
        period: Distance::pow2(bits),
    };
    positions.iter().zip(first_equal(&origins, bits as usize)).map(place).collect()
}
