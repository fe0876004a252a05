//! Positions modulo the small factors of a period, by the method of Pohlig and Hellman (1978).
//!
//! Let q divide the order N of a component's group. The power x^(N/q) of a point x then lies among the q powers of
//! the root t^(N/q), and a step multiplies it by that root. So its logarithm counts the steps, modulo q. That holds
//! on every cycle of the generator, each with an origin of its own.

use leaprand_modular::__chinese_remainder as chinese_remainder;
use num_bigint::BigUint;

use super::factors::Factor;
use super::points::Points;
use crate::error::Error;
use crate::keys::{KeyTable, entry};
use crate::meter::{Meter, Nanos};
use crate::ring::algebra::Ring;

/// The most powers of a root that are tabulated, at 19 bytes each.
const MAX_TABLE: u64 = 1 << 22;

/// Sorting one power into a table, and looking one up.
const ENTRY_TIME: Nanos = 60.0;
const LOOK_UP_TIME: Nanos = 8.0;

/// The powers that one task makes.
const CHUNK: usize = 4096;

impl Factor {
    /// One table serves all the points, so the more there are, the longer it pays to make it.
    fn table_len(&self, points: usize) -> u64 {
        let balanced = (self.order as f64 * points as f64).sqrt() as u64;
        balanced.min(self.order).min(MAX_TABLE)
    }

    fn table_time<R: Ring>(&self, ring: &R, points: usize) -> Nanos {
        self.table_len(points) as f64 * (ring.times().walk + ENTRY_TIME)
    }

    /// For one of the points.
    fn logarithm_time<R: Ring>(&self, ring: &R, points: usize) -> Nanos {
        // On average the answer is found half way. The powers that lead to the subgroup and that check the answer
        // take about five products for each bit.
        let giant_steps = self.order.div_ceil(self.table_len(points)) as f64 / 2.0;
        let times = ring.times();
        giant_steps * (times.walk + LOOK_UP_TIME) + 5.0 * (self.order as f64).log2() * times.product
    }
}

/// The time of [`steps_to_landmarks`].
pub(super) fn time<R: Ring>(components: &[R], factors: &[Factor], points: usize) -> Nanos {
    let tables: Nanos = factors.iter().map(|f| f.table_time(&components[f.component], points)).sum();
    tables + points as f64 * time_of_a_point(components, factors, points)
}

fn time_of_a_point<R: Ring>(components: &[R], factors: &[Factor], points: usize) -> Nanos {
    let mut is_seen = vec![false; components.len()];
    let mut time = 0.0;
    for factor in factors {
        let ring = &components[factor.component];
        time += factor.logarithm_time(ring, points);
        if !std::mem::replace(&mut is_seen[factor.component], true) {
            time += factor.group_order.bits() as f64 * ring.times().product;
        }
    }
    time
}

/// What the positions of some points come to.
pub(super) enum Located {
    /// For each point, the steps to the next one whose position is 0 modulo the product of the factors.
    Offsets(Vec<BigUint>),
    /// The orders of the factors in which some point has no position: it is zero in that component, or the component
    /// is no field.
    Unfit(Vec<u64>),
}

pub(super) fn steps_to_landmarks<R: Ring>(
    points: &Points<'_, R>,
    factors: &[Factor],
    meter: &Meter<'_>,
) -> Result<Located, Error> {
    if factors.is_empty() {
        return Ok(Located::Offsets(vec![BigUint::ZERO; points.count()]));
    }
    let components = points.component_rings().expect("factors come from components");
    let product: BigUint = factors.iter().map(|factor| factor.order).product();
    let logarithms = points.bases + points.multipliers.len();
    // Those of each component.
    let mut subgroups: Vec<Vec<Subgroup<'_, R>>> = components.iter().map(|_| Vec::new()).collect();
    for factor in factors {
        let subgroup = Subgroup::new(&components[factor.component], factor, &product, logarithms, meter)?;
        subgroups[factor.component].push(subgroup);
    }

    let locate = |index: usize| {
        // The multipliers come after the bases.
        let element = index
            .checked_sub(points.bases)
            .map_or_else(|| (points.base)(index), |i| points.multipliers[i].clone());
        let mut position = Position::default();
        for (index, subgroups) in subgroups.iter().enumerate().filter(|(_, subgroups)| !subgroups.is_empty())
        {
            let ring = &components[index];
            let part = points.ring.restrict(&element, index, ring);
            let cofactor = &subgroups[0].factor.group_order / order_of(subgroups);
            position.add_logarithms(ring, &ring.pow(&part, &cofactor), subgroups);
        }
        position
    };
    let time = logarithms as f64 * time_of_a_point(components, factors, logarithms);
    let positions = meter.map(logarithms, time, locate)?;
    let unfit: Vec<u64> = positions.iter().flat_map(|position| position.unfit.iter().copied()).collect();
    if !unfit.is_empty() {
        return Ok(Located::Unfit(unfit));
    }

    let (of_bases, of_multipliers) = positions.split_at(points.bases);
    let of_one = [Position::default()];
    let of_multipliers = if of_multipliers.is_empty() { &of_one } else { of_multipliers };
    let sums =
        of_bases.iter().flat_map(|base| of_multipliers.iter().map(|multiplier| &base.sum + &multiplier.sum));
    Ok(Located::Offsets(sums.map(|sum| (&product - sum % &product) % &product).collect()))
}

/// The position of one point, as the Chinese remainder theorem puts it together.
#[derive(Default)]
struct Position {
    /// Each logarithm so far, times its subgroup's weight.
    sum: BigUint,
    /// The orders of the subgroups that had no logarithm.
    unfit: Vec<u64>,
}

impl Position {
    /// Adds the logarithms of `element`, whose order divides that of `subgroups` together.
    ///
    /// A power by the order of one half leaves what lies in the other. Halving again and again takes far fewer
    /// products than a power for each subgroup would.
    fn add_logarithms<R: Ring>(&mut self, ring: &R, element: &R::Element, subgroups: &[Subgroup<'_, R>]) {
        if let [subgroup] = subgroups {
            match subgroup.logarithm(element) {
                Some(logarithm) => self.sum += &subgroup.weight * logarithm,
                None => self.unfit.push(subgroup.factor.order),
            }
            return;
        }
        let (lower, upper) = subgroups.split_at(subgroups.len() / 2);
        self.add_logarithms(ring, &ring.pow(element, &order_of(upper)), lower);
        self.add_logarithms(ring, &ring.pow(element, &order_of(lower)), upper);
    }
}

fn order_of<R: Ring>(subgroups: &[Subgroup<'_, R>]) -> BigUint {
    subgroups.iter().map(|subgroup| subgroup.factor.order).product()
}

/// The powers of one root, prepared for logarithms.
struct Subgroup<'a, R: Ring> {
    ring: &'a R,
    factor: &'a Factor,
    root: R::Element,
    /// The exponents of the first `table_len` powers, by their keys.
    table: KeyTable,
    table_len: u64,
    /// The root to the power -`table_len`.
    giant_step: R::Element,
    /// The number that is 1 modulo this factor, and 0 modulo all the others.
    weight: BigUint,
}

impl<'a, R: Ring> Subgroup<'a, R> {
    /// `product` is that of all the factors in use.
    fn new(
        ring: &'a R,
        factor: &'a Factor,
        product: &BigUint,
        points: usize,
        meter: &Meter<'_>,
    ) -> Result<Self, Error> {
        let root = ring.t_pow(&(&factor.group_order / factor.order));
        let table_len = factor.table_len(points) as usize;
        let chunk_of_keys = |chunk: usize| {
            let first = chunk * CHUNK;
            let mut keys = vec![0; CHUNK.min(table_len - first)];
            ring.walk(&mut ring.pow(&root, &first.into()), &root, &mut keys);
            keys
        };
        let mut entries = Vec::with_capacity(table_len);
        meter.for_each(
            table_len.div_ceil(CHUNK),
            factor.table_time(ring, points),
            chunk_of_keys,
            |keys| {
                let first = entries.len() as u32;
                entries
                    .extend(keys.into_iter().zip(first..).map(|(key, exponent)| entry(key, [exponent, 0])));
            },
        )?;

        let table_len = table_len as u64;
        let giant_step = ring.pow(&root, &(factor.order - table_len).into());
        let others = product / factor.order;
        let weight =
            chinese_remainder::weight(&factor.order.into(), &others).expect("no two factors share a prime");
        Ok(Self { ring, factor, root, table: KeyTable::new(entries), table_len, giant_step, weight })
    }

    fn logarithm(&self, element: &R::Element) -> Option<u64> {
        /// The giant steps that are taken before their keys are looked up.
        const BLOCK: usize = 256;
        let giant_steps = self.factor.order.div_ceil(self.table_len);
        let mut probe = element.clone();
        let mut keys = [0; BLOCK];
        for first in (0..giant_steps).step_by(BLOCK) {
            let keys = &mut keys[..(giant_steps - first).min(BLOCK as u64) as usize];
            self.ring.walk(&mut probe, &self.giant_step, keys);
            for (giant, &key) in (first..).zip(&*keys).filter(|&(_, &key)| self.table.may_hold(key)) {
                let mut candidates =
                    self.table.get(key).map(|[baby, _]| giant * self.table_len + u64::from(baby));
                // Keys can be equal by accident, and a wrong position would hide an overlap.
                let is_right = |&logarithm: &u64| self.ring.pow(&self.root, &logarithm.into()) == *element;
                if let Some(logarithm) = candidates.find(is_right) {
                    return Some(logarithm);
                }
            }
        }
        None
    }
}
