//! Linear recurrences modulo m, and jumps by powers of t modulo the characteristic polynomial
//! P(t) = t^K - a_1 t^(K-1) - ... - a_K (Fiduccia, 1985).
//!
//! If t^J = p_0 + p_1 t + ... mod P, then x_(n+J) = p_0 x_n + p_1 x_(n+1) + ... for every n.

use core::array::from_fn;
use core::hint::select_unpredictable;

use crate::modulus::Sum;
use crate::{Affine, Error, Matrix, Modulus, exponent};

/// The greatest order that can be decimated.
const MAX_DECIMATED_ORDER: usize = 64;
/// Up to this order, a power modulo m < 2^32 keeps a table of t^K, ..., t^(2K-1) on the stack.
const MAX_TABLE_ORDER: usize = 4;

/// The recurrence x_n = a_1 x_(n-1) + ... + a_K x_(n-K) + c mod m, where c = 0 unless K = 1.
///
/// A state is the last K terms, oldest first, and they must be residues. Other numbers give an
/// unspecified state, without a panic. Stepping and jumping do not allocate, and are inlined so that
/// a `const` recurrence pays nothing for its zero coefficients.
///
/// ```
/// # use leaprand_modular::{Modulus, Recurrence};
/// let fibonacci = Recurrence::new(Modulus::new(1000)?, [1, 1], 0)?;
/// let mut state = [0, 1];
/// fibonacci.apply(&fibonacci.power(&[20]), &mut state);
/// assert_eq!(state, [765, 946]);
/// // Every second term obeys y_n = 3 y_(n-1) - y_(n-2).
/// assert_eq!(fibonacci.decimate(&fibonacci.power(&[2]))?.coefficients(), &[3, 999]);
/// # Ok::<(), leaprand_modular::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Recurrence<const K: usize> {
    modulus: Modulus,
    coefficients: [u64; K],
    increment: u64,
    /// Whether the coefficients, taken between -m/2 and m/2, are so small that a step fits a word.
    one_word: bool,
}

/// A prepared jump of a [`Recurrence`]. It has a meaning only for the recurrence that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Power<const K: usize> {
    /// t^J mod P, constant term first.
    pub(crate) polynomial: [u64; K],
    /// What the increment adds over J steps, when K = 1.
    offset: u64,
}

impl<const K: usize> Recurrence<K> {
    /// The recurrence with coefficients `[a_1, ..., a_K]` and increment c.
    ///
    /// # Errors
    /// [`Error::ZeroOrder`] if K = 0, [`Error::IncrementNotAllowed`] if K > 1 and c is not 0, and
    /// [`Error::NotReduced`] unless all the numbers are below the modulus.
    pub const fn new(modulus: Modulus, coefficients: [u64; K], increment: u64) -> Result<Self, Error> {
        if K == 0 {
            return Err(Error::ZeroOrder);
        }
        if K > 1 && increment != 0 {
            return Err(Error::IncrementNotAllowed { order: K });
        }
        if let Err(error) = modulus.check(&coefficients) {
            return Err(error);
        }
        if let Err(error) = modulus.check(&[increment]) {
            return Err(error);
        }
        // The sum of the coefficients' magnitudes. A step adds up at most that many times m.
        let mut weight = 0;
        let mut i = 0;
        while i < K {
            let a = coefficients[i];
            let magnitude = if a > modulus.max() / 2 { modulus.neg(a) } else { a };
            weight += magnitude as u128;
            i += 1;
        }
        let one_word = weight.saturating_mul(modulus.get()) < 1 << 64;
        Ok(Self { modulus, coefficients, increment, one_word })
    }

    /// The modulus m.
    #[inline]
    pub const fn modulus(&self) -> Modulus {
        self.modulus
    }

    /// The coefficients `[a_1, ..., a_K]`.
    #[inline]
    pub const fn coefficients(&self) -> &[u64; K] {
        &self.coefficients
    }

    /// The increment c.
    #[inline]
    pub const fn increment(&self) -> u64 {
        self.increment
    }

    /// Drops the oldest term of `state` and appends the next.
    #[inline(always)]
    pub fn step(&self, state: &mut [u64; K]) {
        let next = self.next_term(state);
        for i in 1..K {
            state[i - 1] = state[i];
        }
        state[K - 1] = next;
    }

    /// The term that follows `state`.
    #[inline(always)]
    fn next_term(&self, state: &[u64; K]) -> u64 {
        let m = self.modulus;
        if K == 1 {
            return self.affine().apply(state[0]);
        }
        let terms = self.coefficients.iter().zip(state.iter().rev());
        if self.one_word {
            let mut sum = 0_u64;
            for (&a, &x) in terms {
                // A coefficient near m is a small negative one, and ax = (m - a)(m - x) mod m.
                let is_negative = a > m.max() / 2;
                let magnitude = if is_negative { m.neg(a) } else { a };
                let term = if is_negative { (m.get() as u64).wrapping_sub(x) } else { x };
                sum = sum.wrapping_add(magnitude.wrapping_mul(term));
            }
            return m.reduce(sum);
        }
        let mut sum = Sum::default();
        for (&a, &x) in terms {
            sum.add_product(a, x);
        }
        m.reduce(m.fold_sum(sum))
    }

    /// Prepares a jump forward by `exponent` steps (little-endian limbs), in O(K^2) products a bit.
    #[inline(always)]
    pub fn power(&self, exponent: &[u64]) -> Power<K> {
        if K == 1 {
            return Power::from_affine(self.affine().pow(exponent));
        }
        let mut polynomial = monomial(0);
        if K <= MAX_TABLE_ORDER && self.modulus.get() < 1 << 32 {
            // `table[i]` is t^(K+i) mod P.
            let mut table = [self.times_t(&monomial(K - 1)); MAX_TABLE_ORDER];
            for i in 1..K {
                table[i] = self.times_t(&table[i - 1]);
            }
            for bit in exponent::bits_from_top(exponent) {
                polynomial = self.square_by_table(&polynomial, bit, &table);
            }
        } else {
            for bit in exponent::bits_from_top(exponent) {
                polynomial = self.square(&polynomial);
                if bit {
                    polynomial = self.times_t(&polynomial);
                }
            }
        }
        Power { polynomial, offset: 0 }
    }

    /// Prepares a jump back by `exponent` steps (little-endian limbs).
    ///
    /// # Errors
    /// [`Error::NotInvertible`] if a_K shares a factor with the modulus.
    pub fn inverse_power(&self, exponent: &[u64]) -> Result<Power<K>, Error> {
        if K == 1 {
            return Ok(Power::from_affine(self.affine().inverse()?.pow(exponent)));
        }
        let m = self.modulus;
        let last_inverse = m.inverse(self.coefficients[K - 1])?;
        let mut polynomial = monomial(0);
        for bit in exponent::bits_from_top(exponent) {
            polynomial = self.square(&polynomial);
            if bit {
                // Add the multiple of P that clears the constant term, and divide by t.
                let multiple = m.mul(polynomial[0], last_inverse);
                for i in 1..K {
                    polynomial[i - 1] = m.sub(polynomial[i], m.mul(multiple, self.coefficients[K - 1 - i]));
                }
                polynomial[K - 1] = multiple;
            }
        }
        Ok(Power { polynomial, offset: 0 })
    }

    /// Makes a prepared jump, in O(K^2) products.
    #[inline(always)]
    pub fn apply(&self, power: &Power<K>, state: &mut [u64; K]) {
        if K == 1 {
            state[0] = self.modulus.mul_add(power.polynomial[0], state[0], power.offset);
            return;
        }
        // Each term of the new state is the same sum, taken over a window that starts one step later.
        let mut window = *state;
        if K == 3 {
            // MRG32k3a's order is written out, so that the window stays in registers.
            state[0] = self.modulus.dot(&power.polynomial, &window);
            self.step(&mut window);
            state[1] = self.modulus.dot(&power.polynomial, &window);
            self.step(&mut window);
            state[2] = self.modulus.dot(&power.polynomial, &window);
            return;
        }
        for term in state {
            *term = self.modulus.dot(&power.polynomial, &window);
            self.step(&mut window);
        }
    }

    /// The recurrence that every J-th term obeys, where `power` jumps J steps. Its characteristic
    /// polynomial is that of the J-th power of the [`matrix`](Self::matrix), and its state is K terms
    /// that lie J steps apart.
    ///
    /// # Errors
    /// [`Error::OrderTooLarge`] if K > 64, since the cost grows as K^4. [`Error::NotReduced`] if
    /// `power` holds numbers from a recurrence with a larger modulus.
    pub fn decimate(&self, power: &Power<K>) -> Result<Self, Error> {
        if const { K > MAX_DECIMATED_ORDER } {
            return Err(Error::OrderTooLarge { order: K, limit: MAX_DECIMATED_ORDER });
        }
        let m = self.modulus;
        m.check(&power.polynomial)?;
        let polynomial = self.matrix_of(power.polynomial).characteristic_polynomial();
        Self::new(m, from_fn(|i| m.neg(polynomial[i + 1])), power.offset)
    }

    /// The companion matrix, which takes a state to the next one, less the increment.
    pub fn matrix(&self) -> Matrix<K> {
        self.matrix_of(self.times_t(&monomial(0)))
    }

    /// The matrix of the jump with polynomial p. Its row i is t^i p.
    fn matrix_of(&self, p: [u64; K]) -> Matrix<K> {
        let mut rows = [p; K];
        for i in 1..K {
            rows[i] = self.times_t(&rows[i - 1]);
        }
        Matrix { modulus: self.modulus, rows }
    }

    /// The step of a recurrence of order 1.
    #[inline(always)]
    fn affine(&self) -> Affine {
        debug_assert!(K == 1);
        Affine { modulus: self.modulus, a: self.coefficients[0], c: self.increment }
    }

    /// tp mod P.
    #[inline(always)]
    fn times_t(&self, p: &[u64; K]) -> [u64; K] {
        // Every coefficient moves up a place, and the top one comes back as t^K = a_1 t^(K-1) + ... + a_K.
        let mut product = [0; K];
        for i in 0..K {
            let below = if i == 0 { 0 } else { p[i - 1] };
            product[i] = self.modulus.mul_add(p[K - 1], self.coefficients[K - 1 - i], below);
        }
        product
    }

    /// p^2 mod P, by long division.
    fn square(&self, p: &[u64; K]) -> [u64; K] {
        // The quotient's K - 1 coefficients lie above the remainder's K.
        let mut halves = [[0; K]; 2];
        let digits = halves.as_flattened_mut();
        for degree in (0..2 * K - 1).rev() {
            let mut sum = square_coefficient(p, degree);
            // Each coefficient of the quotient that is known by now adds its multiple of t^K - P.
            let lowest = K.max(degree + 1);
            for (&quotient, &a) in digits[lowest..].iter().zip(&self.coefficients[lowest - degree - 1..]) {
                sum.add_product(quotient, a);
            }
            digits[degree] = self.modulus.reduce(self.modulus.fold_sum(sum));
        }
        halves[0]
    }

    /// p^2 mod P, times t if `shift`, where `table[i]` is t^(K+i) mod P. Unlike long division, it has
    /// no chain of K reductions that wait for each other, and no branch on the exponent's bits.
    #[inline(always)]
    fn square_by_table(&self, p: &[u64; K], shift: bool, table: &[[u64; K]; MAX_TABLE_ORDER]) -> [u64; K] {
        let m = self.modulus;
        debug_assert!(K <= MAX_TABLE_ORDER && m.get() < 1 << 32);
        let mut square = [0; 2 * MAX_TABLE_ORDER];
        for i in 0..K {
            for j in 0..K {
                square[i + j] = m.accumulate(square[i + j], p[i], p[j]);
            }
        }
        // The coefficients below t^K, and those from t^K up, after the shift.
        let mut low = [0; K];
        let mut high = [0; K];
        for i in 0..K {
            low[i] = select_unpredictable(shift, if i == 0 { 0 } else { square[i - 1] }, square[i]);
            high[i] = m.reduce(select_unpredictable(shift, square[K + i - 1], square[K + i]));
        }
        // The table turns each high coefficient into low ones.
        for j in 0..K {
            for i in 0..K {
                low[j] = m.accumulate(low[j], high[i], table[i][j]);
            }
            low[j] = m.reduce(low[j]);
        }
        low
    }
}

impl<const K: usize> Power<K> {
    /// The jump that `map` makes, for a recurrence of order 1.
    #[inline(always)]
    fn from_affine(map: Affine) -> Self {
        Self { polynomial: [map.a; K], offset: map.c }
    }
}

/// The polynomial t^`degree`, for a degree below K.
#[inline(always)]
fn monomial<const K: usize>(degree: usize) -> [u64; K] {
    from_fn(|i| u64::from(i == degree))
}

/// The coefficient of t^degree in p^2.
#[inline(always)]
fn square_coefficient<const K: usize>(p: &[u64; K], degree: usize) -> Sum {
    let mut sum = Sum::default();
    for i in (degree + 1).saturating_sub(K)..K.min(degree + 1) {
        sum.add_product(p[i], p[degree - i]);
    }
    sum
}
