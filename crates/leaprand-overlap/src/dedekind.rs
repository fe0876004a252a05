//! The correlation of x and r x modulo a prime p, over all x from 1 to p - 1.

use leaprand_modular::Modulus;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

/// How closely r x follows x.
#[derive(Clone, Copy)]
pub(crate) struct Correlation {
    /// The exact correlation, from -1 to 1.
    pub(crate) value: f64,
    /// Greenberger's (1961) bound on its size.
    pub(crate) greenberger: f64,
}

/// The correlation for the residue `r`, or `None` if `r` is 0 or `p` is 2.
///
/// It is s(r, p) / s(1, p), where s is Dedekind's sum.
pub(crate) fn correlation(p: Modulus, r: u64) -> Option<Correlation> {
    let inverse = p.inverse(r).ok()?;
    let prime = p.get();
    if prime == 2 {
        return None;
    }
    // Both sums are taken times 12 p, which makes them whole numbers.
    let of_r = BigInt::from(whole_part(r, prime)) * prime + r + inverse;
    let of_one = (prime - 1) * (prime - 2);
    let value = of_r.to_f64()? / of_one as f64;

    // The bound is 1/b + (b + 6)/p for a multiplier b, and says nothing unless b is small. Negating or inverting r
    // keeps the size of the correlation, so the best of those four is taken.
    let bound = |b: u64| 1.0 / b as f64 + (b as f64 + 6.0) / prime as f64;
    let greenberger = [r, inverse, p.neg(r), p.neg(inverse)].map(bound).into_iter().fold(1.0, f64::min);
    Some(Correlation { value, greenberger })
}

/// 12 s(r, p) less (r + r') / p, where r' is the inverse of r.
///
/// With the continued fraction r / p = [0; a1, ..., an], it is a1 - a2 + a3 - ..., less 3 if n is odd and else 1.
fn whole_part(r: u64, p: u128) -> i128 {
    let mut sum = 0;
    let mut terms_are_odd = false;
    // The a's are the quotients of Euclid's algorithm.
    let mut dividend = p;
    let mut divisor = u128::from(r);
    while let Some(quotient) = dividend.checked_div(divisor) {
        terms_are_odd = !terms_are_odd;
        sum += if terms_are_odd { quotient as i128 } else { -(quotient as i128) };
        let remainder = dividend % divisor;
        dividend = divisor;
        divisor = remainder;
    }
    sum - if terms_are_odd { 3 } else { 1 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_is_the_correlation_that_summing_gives_and_within_the_bound() {
        for p in [3_u64, 5, 31, 101, 1009] {
            let centred = |x: u64| (x % p) as f64 - p as f64 / 2.0;
            let moment = |r: u64| (1..p).map(|x| centred(x) * centred(r * x)).sum::<f64>();
            for r in 1..p {
                let Correlation { value: exact, greenberger: bound } =
                    correlation(Modulus::new(p.into()).unwrap(), r).unwrap();
                assert!((exact - moment(r) / moment(1)).abs() < 1e-12 && exact.abs() <= bound, "{r} mod {p}");
            }
        }
    }
}
