//! The streams of a generator in blocks, searched by their engines.
//!
//! Two streams overlap if their engines are a whole number of blocks apart. Engines at any other distance still run
//! through the same states, and are given as *strays*.

use leaprand_jump::Distance;
use num_bigint::BigUint;
use num_integer::Integer;

use super::image::{Chain, Image, Link, Reach, Request, Successors, chains};
use super::placed::link_in_order;
use crate::error::Error;
use crate::meter::Meter;
use crate::sorting::sorted_by_key;
use crate::subject::interface::BlockShape;

pub(crate) struct InBlocks<'a> {
    pub(crate) engines: Box<dyn Image + 'a>,
    /// The place of each stream's next output in its block.
    pub(crate) indices: &'a [usize],
    pub(crate) shape: BlockShape,
}

impl InBlocks<'_> {
    fn of_engines(&self, request: &Request) -> Request {
        Request { lags: self.shape.to_steps(&request.lags), ..request.clone() }
    }

    /// Gives an `error` of the engines' search in the steps of the streams.
    fn in_outputs(&self, error: Error, request: &Request) -> Error {
        match error {
            Error::WindowTooWide { limit, .. } => {
                Error::WindowTooWide { asked: request.lags.clone(), limit: self.shape.to_outputs(&limit) }
            }
            error => error,
        }
    }

    /// Links the streams of one `chain` that overlap within `window`.
    fn link(&self, chain: &Chain, window: &Distance, links: &mut [Option<Link>]) {
        let stride = BigUint::from(self.shape.stride);
        let round = chain.round.as_ref().map(Distance::to_biguint);
        // Engines meet at the starts of blocks if their steps are equal modulo this. Going round a cycle can bring into
        // phase what was not.
        let phases = round.as_ref().map_or(stride.clone(), |round| round.gcd(&stride));
        let blocks_round = round.as_ref().map(|round| round / &phases);
        let inverse =
            blocks_round.as_ref().map(|blocks| (&stride / &phases).modinv(blocks).unwrap_or_default());
        let locate = |(steps, point): &(Distance, usize)| {
            let (mut block, phase) = steps.to_biguint().div_rem(&phases);
            if let Some((inverse, blocks)) = inverse.as_ref().zip(blocks_round.as_ref()) {
                block = block * inverse % blocks;
            }
            (phase, (Distance::from(block) * self.shape.kept + self.indices[*point], *point))
        };
        let located = sorted_by_key(chain.points.iter().map(locate).collect(), Clone::clone);
        let period = blocks_round.as_ref().map(|blocks| Distance::from(blocks) * self.shape.kept);
        for in_phase in located.chunk_by(|a, b| a.0 == b.0) {
            let positions: Vec<_> = in_phase.iter().map(|(_, position)| position.clone()).collect();
            link_in_order(&positions, period.as_ref(), window, links);
        }
    }
}

impl Image for InBlocks<'_> {
    fn len(&self) -> usize {
        self.indices.len()
    }

    fn reach(&self, request: &Request) -> Result<Reach, Error> {
        let reach =
            self.engines.reach(&self.of_engines(request)).map_err(|error| self.in_outputs(error, request))?;
        Ok(Reach { window: self.shape.to_outputs(&reach.window).min(request.lags.clone()), time: reach.time })
    }

    fn successors(&self, request: &Request, meter: &Meter<'_>) -> Result<Successors, Error> {
        let found = self.engines.successors(&self.of_engines(request), meter);
        let found = found.map_err(|error| self.in_outputs(error, request))?;
        let window = self.shape.to_outputs(&found.window).min(request.lags.clone());
        let mut links = vec![None; self.len()];
        chains(&found.links).for_each(|chain| self.link(&chain, &window, &mut links));

        let is_out_of_phase = |link: &Link| link.steps.to_biguint() % self.shape.stride != BigUint::ZERO;
        let of_engines = found.links.into_iter().enumerate();
        let out_of_phase = of_engines.filter_map(|(from, link)| Some((from, link.filter(is_out_of_phase)?)));
        let in_outputs =
            |(from, link): (usize, Link)| (from, Link { steps: self.shape.to_outputs(&link.steps), ..link });
        Ok(Successors { links, strays: out_of_phase.chain(found.strays).map(in_outputs).collect(), window })
    }

    /// The engine's components are searched with its other relations.
    fn components(&self) -> Option<Vec<Box<dyn Image + '_>>> {
        Some(Vec::new())
    }

    fn period(&self) -> BigUint {
        self.engines.period() * self.shape.kept
    }

    fn is_zero(&self, point: usize) -> bool {
        self.engines.is_zero(point)
    }
}
