use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use proptest::prelude::*;
use rand::RngExt;

use super::binary::BinaryField;
use super::*;
use crate::poly::binary::WideBinaryField;
use crate::poly::packed::Packed;
use crate::poly::{Composer, Extension, dense};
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
    kernels::on_all_kernels(|| assert_eq!(all(), plain));
    if let Some(b) = dense::monic(field, &dense::trimmed(field, b)) {
        let (a, rest) = (dense::trimmed(field, a), dense::derivative(field, &b));
        let division = dense::divide(field, &dense::add(field, &dense::mul(field, &a, &b), &rest), &b);
        assert_eq!((&division.quotient, &division.remainder), (&a, &rest));
        if b.len() > 1 {
            let (ring, a) = (Extension::new(field, b.clone()), dense::rem(field, &a, &b));
            let plain_product = |x: &Vec<_>, y: &Vec<_>| dense::rem(field, &dense::mul(field, x, y), &b);
            assert_eq!(ring.mul(&a, &rest), plain_product(&a, &rest));
            assert_eq!(ring.reduce(plain.1.clone()), plain_product(&a, &a));
        }
    }
}

proptest! {
    #![proptest_config(cases(40))]

    #[test]
    fn word_arithmetic_matches_large_arithmetic(bits in 2u32..=63, seed: u64) {
        let (zp, random) = (primes::below(bits).next().unwrap(), &mut seeded(seed));
        let (large, x) = (Zmod::new(zp.p()), signed(random, 100 * bits as usize));
        let (a, b) = (zp.integer(&x), zp.random(random));
        prop_assert_eq!(zp.lift(&a), large.integer(&x));
        let numbers = [x, BigInt::ZERO, signed(random, 300), (BigInt::from(1) << 640) - 1, signed(random, 60)];
        prop_assert_eq!(zp.integers(&numbers), numbers.map(|n| zp.integer(&n)));
        prop_assert_eq!(zp.lift(&zp.mul(&a, &b)), large.mul(&a.into(), &b.into()));
        prop_assert_eq!(zp.inv(&a).map(|x| zp.lift(&x)), large.inv(&a.into()));
    }

    #[test]
    fn vector_and_portable_kernels_match_the_definitions(bits in 2u32..=63, m in 1usize..700, n in 1usize..700, seed: u64) {
        let (zp, random) = (primes::below(bits).next().unwrap(), &mut seeded(seed));
        check_bulk(&zp, [m, n], random);
        let short = [1 + m / 12, 1 + n / 12];
        check_bulk(&Zmod::new(signed(random, 20 * bits as usize).magnitude() + 2u32), short, random);
        check_bulk(&Zmod::new(u128::MAX >> (2 * bits)), short, random);
        check_bulk(&WideBinaryField::new(Packed::from_words(vec![1, 1 << 10, 0, 1 << 41])), [1 + m / 50, 1 + n / 50], random);
        check_bulk(&BinaryField::new(1 << 63 | 3), short, random);
        check_bulk(&Extension::new(&Zp::new(31), vec![1; 7]), short, random);
    }

    #[test]
    fn integer_polynomials_multiply(bits in 1usize..900, m in 1usize..120, n in 1usize..120, seed: u64) {
        let random = &mut seeded(seed);
        let [a, b] = [m, n].map(|length| (0..length).map(|_| signed(random, bits)).collect::<Vec<_>>());
        let weights: Vec<i64> = (0..m).map(|_| random.within(-(1 << 54)..=1 << 54)).collect();
        let sum = a.iter().zip(&weights).map(|(x, weight)| x * weight).sum::<BigInt>();
        prop_assert_eq!(small_combinations(&[weights], &a), [sum]);
        let plain = schoolbook(&Integers, &a, &b);
        kernels::on_all_kernels(|| assert_eq!(Integers.convolve(&a, &b), plain));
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
    fn long_integers_multiply_and_divide(bits in prop::array::uniform2(1usize..60_000), seed: u64) {
        let random = &mut seeded(seed);
        let (a, b) = (signed(random, bits[0]), BigInt::from(signed(random, bits[1]).magnitude() + 1u32));
        let n = &a * &b + signed(random, bits[0]);
        kernels::on_all_kernels(|| {
            assert_eq!(Integers.mul(&a, &b), &a * &b);
            assert_eq!(Divisor::new(b.magnitude()).div_rem(&n), n.div_rem(&b));
        });
    }

    #[test]
    fn long_fractions_come_back_and_lose_their_content(bits in prop::array::uniform3(1usize..25_000), seed: u64) {
        let random = &mut seeded(seed);
        let [numerator, denominator, common] = bits.map(|bits| BigInt::from(signed(random, bits).magnitude() | BigUint::from(1u32)));
        let (exponent, content) = (bits[0] + bits[1] + 200, integer::gcd(&numerator, &denominator));
        let (numerator, denominator) = (numerator / &content, denominator / &content);
        let ring = Zmod::prime_power(2, exponent);
        let inverse = ring.inv(&denominator).unwrap();
        prop_assert!(ring.is_one(&ring.mul(&inverse, &denominator)));
        let guess = Fractions::reconstruct(&[ring.mul(&numerator, &inverse)], &ring.modulus(), 150).unwrap();
        prop_assert_eq!((&guess.numerators[0], &guess.denominator), (&numerator, &denominator));
        let numerators = [1, -2, 0, 6, 12].map(|scale| &numerator * scale).to_vec();
        let lowest = Fractions { numerators, denominator: denominator * 2 };
        let numerators = lowest.numerators.iter().map(|n| n * &common).collect();
        prop_assert_eq!(Fractions { numerators, denominator: &lowest.denominator * common }.in_lowest_terms(), lowest);
    }

    #[test]
    fn composition_is_evaluation(n in 1usize..90, uses in 1usize..30, seed: u64) {
        fn check<F: FiniteField>(field: &F, n: usize, uses: usize, random: &mut Random) {
            let ring = Extension::new(field, (0..n).map(|_| field.random(random)).chain([field.one()]).collect());
            let (a, h) = (ring.random(random), ring.random(random));
            let constants: Vec<_> = a.iter().map(|c| ring.constant(c.clone())).collect();
            assert_eq!(Composer::new(&ring, &h, uses).apply(&ring, &a), dense::evaluate(&ring, &constants, &h));
        }
        let random = &mut seeded(seed);
        check(&Zp::new(1_000_003), 2 * n, uses, random);
        check(&Zmod::new(u128::MAX), n.div_ceil(2), uses, random);
        check(&Extension::new(&Zp::new(31), vec![1; 7]), n.div_ceil(3), uses, random);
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

/// Equal entries of the largest size give the largest sums, at every length that the transform truncates to.
#[test]
fn transforms_hold_the_largest_entries() {
    for (bits, step) in [(2, 1500), (20, 61), (30, 1100), (48, 700), (63, 900)] {
        let zp = primes::below(bits).next().unwrap();
        for (length, value) in (1..40).map(|i| i * step / 8 + 20).zip([zp.p() / 2, zp.p() - 1].into_iter().cycle()) {
            let (a, square) = (vec![value; length], zp.mul(&value, &value));
            let expected = (1..2 * length).map(|k| zp.mul(&square, &zp.reduce(k.min(2 * length - k) as u64)));
            assert!(zp.convolve(&a, &a).into_iter().eq(expected), "{length} entries modulo {}", zp.p());
        }
    }
    // So long a product needs the fourth prime.
    let (bits, one) = (64 << 17, BigInt::from(1));
    let ones = (&one << bits) - 1;
    assert!(Integers.mul(&ones, &ones) == (&one << (2 * bits)) - (&one << (bits + 1)) + 1);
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

#[test]
fn both_ways_to_list_powers_agree() {
    let zp = Zp::new(1_000_003);
    for count in 2..40 {
        let plain: Vec<u64> = (0..count as u64).map(|exponent| zp.pow(&5, exponent)).collect();
        assert_eq!(zp.powers(&5, count), plain);
        assert_eq!(zp.powers_by_doubling(&5, count, count % 2 == 0), plain);
    }
}

/// A binary field has no fast products, and its dot products never poll.
#[test]
fn quadratic_loops_can_be_cancelled() {
    let (field, monitor) = (BinaryField::new(0b1011), crate::work::Monitor::default());
    let ring = Extension::new(&field, vec![1; 600]);
    monitor.cancel();
    assert!(monitor.run(|| ring.reduce(vec![1; 1000])).is_err());
    assert!(monitor.run(|| field.dots(&[&[1]], &vec![vec![1]; 600])).is_err());
}
