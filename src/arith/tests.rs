use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use proptest::prelude::*;
use rand::RngExt;

use super::binary::BinaryField;
use super::*;
use crate::poly::packed::Packed;
use crate::poly::{Extension, dense};
use crate::testing::cases;

fn signed(random: &mut Random, bits: usize) -> BigInt {
    let digits = (0..bits.div_ceil(32)).map(|_| if random.random_bool(0.2) { u32::MAX } else { random.random() });
    let magnitude = BigInt::from(BigUint::new(digits.collect()) >> (bits.next_multiple_of(32) - bits));
    if random.random() { -magnitude } else { magnitude }
}

fn schoolbook<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let mut product = vec![ring.zero(); a.len() + b.len() - 1];
    for (i, x) in a.iter().enumerate() {
        for (j, y) in b.iter().enumerate() {
            product[i + j] = ring.add(&product[i + j], &ring.mul(x, y));
        }
    }
    product
}

/// Checks the fast bulk operations against `add` and `mul`, on both sets of kernels.
fn check_bulk<F: FiniteField>(field: &F, lengths: [usize; 2], random: &mut Random) {
    let mut value = |_| if random.random_bool(0.3) { field.small(-1) } else { field.random(random) };
    let [a, b] = lengths.map(|length| (0..length).map(&mut value).collect::<Vec<_>>());
    let all = || {
        let mut sum = a.clone();
        field.add_scaled(&mut sum, &a[0], &b);
        (field.convolve(&a, &b), field.convolve(&a, &a), field.dot(&a, &b), sum)
    };
    let dot = a.iter().zip(&b).fold(field.zero(), |sum, (x, y)| field.add(&sum, &field.mul(x, y)));
    let scaled = |(i, x): (usize, &F::Elem)| b.get(i).map_or(x.clone(), |y| field.add(x, &field.mul(&a[0], y)));
    let plain = (schoolbook(field, &a, &b), schoolbook(field, &a, &a), dot, a.iter().enumerate().map(scaled).collect());
    assert_eq!(all(), plain);
    assert_eq!(kernels::portably(all), plain);
    if let Some(b) = dense::monic(field, &dense::trimmed(field, b)) {
        let (a, rest) = (dense::trimmed(field, a), dense::derivative(field, &b));
        let division = dense::divide(field, &dense::add(field, &dense::mul(field, &a, &b), &rest), &b);
        assert_eq!((division.quotient, division.remainder), (a, rest));
    }
}

proptest! {
    #![proptest_config(cases(40))]

    #[test]
    fn word_arithmetic_matches_large_arithmetic(bits in 2u32..=63, seed: u64) {
        let (zp, random) = (primes::below(bits).next().unwrap(), &mut seeded(seed));
        let (large, x) = (Zmod::new(zp.p()), signed(random, 300));
        let (a, b) = (zp.integer(&x), zp.random(random));
        prop_assert_eq!(zp.lift(&a), large.integer(&x));
        prop_assert_eq!(zp.lift(&zp.mul(&a, &b)), large.mul(&a.into(), &b.into()));
        prop_assert_eq!(zp.inv(&a).map(|x| zp.lift(&x)), large.inv(&a.into()));
    }

    #[test]
    fn vector_and_portable_kernels_match_the_definitions(bits in 2u32..=63, m in 1usize..700, n in 1usize..700, seed: u64) {
        let (zp, random) = (primes::below(bits).next().unwrap(), &mut seeded(seed));
        check_bulk(&zp, [m, n], random);
        let short = [1 + m / 12, 1 + n / 12];
        check_bulk(&Zmod::new((1u128 << 127) - 1), short, random);
        check_bulk(&BinaryField::new(1 << 63 | 3), short, random);
        check_bulk(&Extension::new(&Zp::new(31), vec![1; 7]), short, random);
    }

    #[test]
    fn integer_polynomials_multiply(bits in 1usize..900, m in 1usize..120, n in 1usize..120, seed: u64) {
        let random = &mut seeded(seed);
        let [a, b] = [m, n].map(|length| (0..length).map(|_| signed(random, bits)).collect::<Vec<_>>());
        prop_assert_eq!(Integers.convolve(&a, &b), schoolbook(&Integers, &a, &b));
    }

    #[test]
    fn packed_polynomials_multiply_and_divide(m in 1usize..6000, n in 1usize..6000, seed: u64) {
        let (two, random) = (Zp::new(2), &mut seeded(seed));
        let [a, b] = [m, n].map(|length| (0..length).map(|_| two.random(random)).chain([1]).collect::<Vec<_>>());
        let (x, y) = (Packed::from_bits(&a), Packed::from_bits(&b));
        prop_assert_eq!(x.mul(&y).to_bits(), two.convolve(&a, &b));
        prop_assert_eq!(kernels::portably(|| x.mul(&y)).quo(&y), x);
    }

    #[test]
    fn residues_match_long_division(bits in prop::array::uniform2(2usize..700), seed: u64) {
        let random = &mut seeded(seed);
        for _ in 0..200 {
            let (n, modulus) = (signed(random, bits[0] + bits[1]), BigInt::from(signed(random, bits[1]).magnitude() + 2u32));
            prop_assert_eq!(Zmod::new(modulus.clone()).integer(&n), n.mod_floor(&modulus));
        }
    }

    #[test]
    fn lehmer_matches_the_plain_gcd(bits in prop::array::uniform3(1usize..1500), seed: u64) {
        let random = &mut seeded(seed);
        let [a, b, common] = bits.map(|bits| signed(random, bits));
        let (a, b) = (a * &common, b * &common);
        prop_assert_eq!(integer::gcd(&a, &b), a.gcd(&b));
    }

    #[test]
    fn fractions_come_back_from_their_images(bits in prop::array::uniform2(1usize..900), seed: u64) {
        let random = &mut seeded(seed);
        // The first prime divides the denominator, and so gives no image.
        let denominator = (signed(random, bits[0]).magnitude() + 1u32) * primes::word_primes().next().unwrap().p();
        let numerators = (0..5).map(|_| signed(random, bits[1])).collect();
        let fractions = Fractions { numerators, denominator: denominator.into() }.in_lowest_terms();
        let check = |guess: Fractions| Some(guess.in_lowest_terms()).filter(|guess| *guess == fractions);
        prop_assert_eq!(&crt::recover("test", |zp| zp.fractions(&fractions), check), &fractions);
    }
}

#[test]
fn primality_of_words() {
    let sieve = |n: &u64| *n > 1 && (2..=n.isqrt()).all(|d| !u64::is_multiple_of(*n, d));
    assert!((0..5000).all(|n| primes::is_prime_word(n) == sieve(&n)));
    // Strong pseudoprimes to the first four and the first nine prime bases.
    assert!(!primes::is_prime_word(3_215_031_751) && !primes::is_prime_word(3_825_123_056_546_413_051));
}

#[test]
fn the_random_stream_is_fixed() {
    let mut random = seeded(0);
    assert_eq!([(); 3].map(|_| random.word()), [5987356902031041503, 7051070477665621255, 6633766593972829180]);
    let mut random = seeded(1);
    assert_eq!([(); 8].map(|_| random.within(-4..=4)), [3, 2, -4, 2, -3, 1, 4, 0]);
    // So large a bound often draws a second word.
    let mut random = seeded(2);
    let expected = [10587074471163837728, 9010656527954046874, 6792050426707674042, 4665713996291470205];
    assert_eq!([(); 4].map(|_| random.below((3 << 62) + 1)), expected);
}

#[test]
fn the_shared_sort_is_stable() {
    let mut random = seeded(4);
    for length in 0..50 {
        let mut items: Vec<(u64, usize)> = (0..length).map(|i| (random.below(7), i)).collect();
        let mut expected = items.clone();
        expected.sort_unstable();
        sort::by_key(&mut items, |(key, _)| *key);
        assert_eq!(items, expected);
    }
}
