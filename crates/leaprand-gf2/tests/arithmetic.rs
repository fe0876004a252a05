//! Every back end against arithmetic done one bit at a time, and against published polynomials.

use leaprand_gf2::{Backend, Error, Modulus, Poly, berlekamp_massey};
use quickcheck::{Gen, QuickCheck, Testable};

fn check(cases: u64, property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(40, 1962)).tests(cases).quickcheck(property);
}

fn words(seed: u64, len: usize) -> Vec<u64> {
    let mix = |z: u64| (z ^ z >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (0..len as u64).map(|i| mix(mix(mix(seed).wrapping_add(i + 1)))).collect()
}

fn sparse(exponents: &[usize]) -> Poly {
    exponents.iter().fold(Poly::zero(), |sum, &exponent| sum + Poly::monomial(exponent))
}

/// A random polynomial of exactly this degree.
fn dense(seed: u64, degree: usize) -> Poly {
    let len = degree.div_ceil(64);
    (&Poly::from_words(words(seed, len)) >> (64 * len - degree)) + Poly::monomial(degree)
}

fn naive_product(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut out = vec![0; a.len() + b.len()];
    for i in (0..64 * a.len()).filter(|i| a[i / 64] >> (i % 64) & 1 == 1) {
        for (j, &word) in b.iter().enumerate() {
            let shifted = u128::from(word) << (i % 64);
            out[i / 64 + j] ^= shifted as u64;
            out[i / 64 + j + 1] ^= (shifted >> 64) as u64;
        }
    }
    out
}

fn times(a: &Poly, b: &Poly) -> Poly {
    Poly::from_words(naive_product(a.words(), b.words()))
}

fn naive_remainder(x: &Poly, divisor: &Poly) -> Poly {
    let mut x = x.clone();
    while x.degree() >= divisor.degree() {
        x += &(divisor << (x.degree().unwrap() - divisor.degree().unwrap()));
    }
    x
}

fn shapes() -> impl Iterator<Item = (usize, usize)> {
    let short = (0..36).flat_map(|n| (0..36).map(move |m| (n, m)));
    short.chain([(312, 312), (311, 313), (312, 10), (1, 200), (129, 70), (70, 129), (131, 131)])
}

#[test]
fn products_equal_shifting_and_adding() {
    for (n, m) in shapes() {
        for (a, b) in [(words(1, n), words(2, m)), (vec![u64::MAX; n], vec![u64::MAX; m])] {
            let (a, b) = (Poly::from_words(a), Poly::from_words(b));
            let (product, square) = (times(&a, &b), times(&a, &a));
            for backend in Backend::available() {
                assert_eq!(backend.karatsuba_product(&a, &b), product, "{backend} {n} {m}");
                assert_eq!(backend.schoolbook_product(&a, &b), product, "{backend} {n} {m}");
                assert_eq!(backend.square(&a), square, "{backend} {n}");
            }
        }
    }
}

#[test]
fn a_middle_product_is_the_middle_of_the_product() {
    for (n, m) in shapes() {
        let (a, b) = (words(3, n), words(4, n + m));
        let whole = naive_product(&a, &b);
        for backend in Backend::available() {
            let mut out = vec![7; m];
            backend.middle_product(&a, &b, &mut out).unwrap();
            assert_eq!(out, whole[n..n + m], "{backend} {n} {m}");
        }
    }
}

#[test]
fn low_bits_are_gathered_in_order() {
    let wide = words(5, 192);
    let narrow: Vec<u32> = wide.iter().map(|&word| word as u32).collect();
    for backend in Backend::available() {
        let (mut from_narrow, mut from_wide) = ([0; 3], [0; 3]);
        backend.low_bits_u32(&narrow, &mut from_narrow).unwrap();
        backend.low_bits_u64(&wide, &mut from_wide).unwrap();
        assert_eq!(from_narrow, from_wide);
        assert!((0..192).all(|i| from_wide[i / 64] >> (i % 64) & 1 == wide[i] & 1), "{backend}");
    }
}

#[test]
fn shifts_multiply_and_divide_by_powers_of_t() {
    fn law(a: Vec<u64>, shift: u8) -> bool {
        let (a, shift) = (Poly::from_words(a), usize::from(shift));
        let moved = |p: &Poly, from: usize, to: usize| {
            p.exponents().filter(|&e| e >= from).map(|e| e - from + to).collect::<Vec<_>>()
        };
        moved(&(&a << shift), 0, 0) == moved(&a, 0, shift)
            && moved(&(&a >> shift), 0, 0) == moved(&a, shift, 0)
    }
    check(300, law as fn(_, _) -> _);
}

#[test]
fn division_undoes_multiplication() {
    fn law(seed: u64, divisor: u16, quotient: u16) -> bool {
        let degree = usize::from(divisor % 1500) + 1;
        let (d, q, r) =
            (dense(seed, degree), dense(!seed, usize::from(quotient % 4000)), dense(seed ^ 1, degree - 1));
        (&times(&q, &d) + &r).div_rem(&d) == Ok((q, r))
    }
    check(400, law as fn(_, _, _) -> _);
}

#[test]
fn the_gcd_of_binomials_follows_that_of_their_degrees() {
    for (m, n, common) in [(12, 18, 6), (1000, 625, 125), (997, 64, 1), (640, 640, 640)] {
        assert_eq!(sparse(&[m, 0]).gcd(&sparse(&[n, 0])), sparse(&[common, 0]));
    }
    assert_eq!(Poly::zero().gcd(&sparse(&[3, 1])), sparse(&[3, 1]));
}

/// Dense ones around the size of a digit, and sparse ones for each length of block.
fn moduli() -> Vec<Poly> {
    let dense = [1, 2, 63, 64, 127, 128, 129, 255, 256, 257, 800, 2000].map(|degree| dense(6, degree));
    let with_gap = |k: usize, gap: usize| sparse(&[k, k - gap, 401, 70, 9, 8, 0]);
    let gaps = [63, 64, 65, 255, 256, 511, 512, 513, 600];
    let few = [1024, 1279, 2049].into_iter().flat_map(|k| gaps.map(|gap| with_gap(k, gap)));
    dense.into_iter().chain(few).chain([sparse(&[1500]), sparse(&[1500, 0])]).collect()
}

#[test]
fn reduction_equals_long_division() {
    for f in moduli() {
        let k = f.degree().unwrap();
        for degree in [0, k - 1, k, k + 70, 2 * k - 2, 2 * k - 1, 2 * k, 3 * k + 5] {
            let x = dense(7, degree);
            let expected = naive_remainder(&x, &f);
            for backend in Backend::available() {
                assert_eq!(
                    Modulus::with_backend(f.clone(), backend).unwrap().reduce(&x),
                    expected,
                    "{backend} {f:?} {degree}"
                );
            }
        }
    }
}

#[test]
fn powers_equal_repeated_multiplication() {
    for (f, backend) in
        moduli().into_iter().flat_map(|f| Backend::available().map(move |backend| (f.clone(), backend)))
    {
        let modulus = Modulus::with_backend(f.clone(), backend).unwrap();
        for exponent in [0, 1, 2, 255, 256, 5001] {
            assert_eq!(
                modulus.t_pow(&[exponent as u64]),
                naive_remainder(&Poly::monomial(exponent), &f),
                "{backend} {f:?}"
            );
        }
        let base = dense(8, 300);
        let fifth = (0..5).fold(Poly::one(), |power, _| times(&power, &base));
        assert_eq!(modulus.pow(&base, &[5, 0]), naive_remainder(&fifth, &f));
        let far = words(9, 2);
        assert_eq!(modulus.t_pow(&far), modulus.pow(&Poly::monomial(1), &far));
        match modulus.t_pow_negative(&far) {
            Ok(inverse) => assert_eq!(modulus.mul(&inverse, &modulus.t_pow(&far)), Poly::one()),
            Err(error) => assert_eq!((error, f.coefficient(0)), (Error::NotInvertible, false)),
        }
    }
}

/// The counts follow from Gauss's formula (OEIS A001037). The trinomials are from Zierler (1969).
#[test]
fn irreducible_polynomials_are_recognised() {
    let count = |k: u32| (1 << k..2 << k).filter(|&f| Poly::from_words(vec![f]).is_irreducible()).count();
    assert_eq!((0..=12).map(count).collect::<Vec<_>>(), [0, 2, 1, 2, 3, 6, 9, 18, 30, 56, 99, 186, 335]);
    for (k, middle) in [(127, 1), (521, 32), (1279, 216), (4423, 271)] {
        assert!(sparse(&[k, middle, 0]).is_irreducible());
        assert!(!sparse(&[k, middle + 1, 0]).is_irreducible());
    }
    assert!(!(sparse(&[127, 1, 0]) * sparse(&[127, 7, 0])).is_irreducible());
}

#[test]
fn factors_are_those_that_trial_division_finds() {
    let polynomial = |bits: u64| Poly::from_words(vec![bits]);
    let primes: Vec<Poly> = (2..1 << 11).map(polynomial).filter(Poly::is_irreducible).collect();
    for f in (1..1 << 11).map(polynomial) {
        let expected: Vec<&Poly> = primes.iter().filter(|p| naive_remainder(&f, p) == Poly::zero()).collect();
        let mut found = f.irreducible_factors();
        found.sort_by_key(|factor| factor.words()[0]);
        assert_eq!(found.iter().collect::<Vec<_>>(), expected, "{f}");
    }
    // Zierler's (1969) trinomials: three of one degree, and one of them twice.
    let trinomials = [1, 7, 15].map(|middle| sparse(&[127, middle, 0]));
    let found = trinomials.iter().fold(trinomials[0].clone(), |all, f| &all * f).irreducible_factors();
    assert!(found.len() == 3 && trinomials.iter().all(|f| found.contains(f)));
}

#[test]
fn berlekamp_massey_finds_the_recurrence() {
    // From the state 0, ..., 0, 1 no shorter recurrence fits, whatever the polynomial.
    fn law(seed: u64, degree: u16) -> bool {
        let k = usize::from(degree % 400) + 1;
        let f = dense(seed, k);
        let mut x: Vec<bool> = (1..=k).map(|i| i == k).collect();
        for n in 0..k + 9 {
            x.push(f.exponents().filter(|&e| e < k && x[n + e]).count() % 2 == 1);
        }
        let packed: Vec<u64> = x
            .chunks(64)
            .map(|bits| bits.iter().rev().fold(0, |word, &bit| word << 1 | u64::from(bit)))
            .collect();
        [2 * k, 2 * k + 9].iter().all(|&len| berlekamp_massey(&packed, len).as_ref() == Ok(&f))
    }
    check(200, law as fn(_, _) -> _);
    assert_eq!(berlekamp_massey(&[0], 64), Ok(Poly::one()));
    assert_eq!(berlekamp_massey(&[], 0), Ok(Poly::one()));
    assert_eq!(berlekamp_massey(&[1 << 63], 64).unwrap().degree(), Some(64));
}

#[test]
fn bad_input_is_named() {
    assert_eq!(Poly::one().div_rem(&Poly::zero()), Err(Error::DivisionByZero));
    assert_eq!(Modulus::new(Poly::one()), Err(Error::ConstantModulus));
    assert_eq!(Modulus::new(Poly::zero()), Err(Error::ConstantModulus));
    assert_eq!(berlekamp_massey(&[0], 65), Err(Error::WrongLength { expected: 2, found: 1 }));
    let (backend, mut out) = (Backend::portable(), [7]);
    assert_eq!(
        backend.middle_product(&[1], &[1], &mut out),
        Err(Error::WrongLength { expected: 2, found: 1 })
    );
    assert_eq!(backend.low_bits_u32(&[1], &mut out), Err(Error::WrongLength { expected: 64, found: 1 }));
    assert_eq!(out, [7]);
    assert_eq!("sse9".parse::<Backend>(), Err(Error::UnknownBackend("sse9".into())));
    let foreign = if cfg!(target_arch = "aarch64") { "avx2" } else { "pmull" };
    assert_eq!(foreign.parse::<Backend>(), Err(Error::UnsupportedBackend(foreign)));
}

/// CI sets the variable to each back end in turn, and this shows that it took effect.
#[cfg(feature = "std")]
#[test]
fn the_requested_back_end_is_used() {
    assert_eq!(Some(Backend::detect()), Backend::requested().unwrap().or(Backend::available().last()));
}
