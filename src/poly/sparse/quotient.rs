//! Exact quotients of polynomials of [words](super::words): the largest term that is left gives the next one.

use super::windows::Windows;
use super::words::{self, MAX_SLOTS, Sum, Word, length, narrowed};
use crate::arith::kernels::runs::{self, Run};
use crate::arith::{Ring, Zp};
use crate::work;

/// An array is used while it has no more slots than this for each term of the dividend.
const SLOTS_PER_TERM: u64 = 32;

pub enum Quotient {
    Exact(Vec<Word>),
    /// There is a remainder, or a term that is not allowed.
    Refused,
    Overflow,
}

/// What is left of a dividend.
enum Rest<'a> {
    /// By key, below `end`, with the runs of the divisor's tail. The sums are kept to one word.
    Lanes {
        slots: Vec<i64>,
        end: usize,
        tail: Vec<Run>,
    },
    /// By key. The last slot is the largest that is left.
    Array(Vec<i128>),
    Windows(Windows<'a>),
}

impl<'a> Rest<'a> {
    fn fits_array(f: &[Word]) -> bool {
        f[0].0 < MAX_SLOTS.min(SLOTS_PER_TERM * f.len() as u64)
    }

    fn on_lanes(f: &[Word], g: &[Word]) -> Option<Rest<'a>> {
        (Rest::fits_array(f) && g[0].0 <= f[0].0 && f.iter().all(|(_, c)| c.unsigned_abs() < 1 << 62)).then_some(())?;
        let (tail, end) = (words::runs(&g[1..])?, f[0].0 as usize + 1);
        let mut slots = vec![0; end + 3];
        f.iter().for_each(|(key, c)| slots[*key as usize] = *c);
        Some(Rest::Lanes { slots, end, tail })
    }

    /// The largest coefficient of a quotient by `g` with which no sum can overflow.
    fn largest(&self, g: &[Word]) -> i128 {
        match self {
            Rest::Lanes { .. } => ((1 << 62) / length(g)).min(i32::MAX.into()),
            _ => ((1 << 126) / length(g)).min(i64::MAX.into()),
        }
    }

    fn new(f: &'a [Word]) -> Rest<'a> {
        if !Rest::fits_array(f) {
            return Rest::Windows(Windows::new(f));
        }
        let mut slots = vec![0; f[0].0 as usize + 1];
        f.iter().for_each(|(key, c)| slots[*key as usize] = i128::from(*c));
        Rest::Array(slots)
    }

    #[inline]
    fn pop(&mut self) -> Option<Sum> {
        match self {
            Rest::Lanes { slots, end, .. } => {
                *end = slots[..*end].iter().rposition(|sum| *sum != 0)?;
                Some((*end as u64, slots[*end].into()))
            }
            Rest::Array(slots) => slots.pop().map(|sum| (slots.len() as u64, sum)),
            Rest::Windows(windows) => windows.pop(),
        }
    }

    fn subtract(&mut self, (i, x): Word, row: &'a [Word]) {
        let products = row.iter().map(|(j, y)| (i + j, i128::from(x) * i128::from(*y)));
        match self {
            Rest::Lanes { slots, tail, .. } => runs::add_multiple(&mut slots[i as usize..], -x as i32, tail),
            Rest::Array(slots) => products.for_each(|(key, product)| slots[key as usize] -= product),
            Rest::Windows(windows) => windows.subtract((i, x), row),
        }
    }
}

/// What a quotient must be like.
pub struct Bounds<'a> {
    /// 0 over Z. Otherwise the first coefficient of the divisor must be a unit.
    pub characteristic: u64,
    pub most_terms: usize,
    /// The keys that it allows must add to those of the divisor as monomials multiply.
    pub allows: &'a dyn Fn(u64) -> bool,
}

/// Of nonzero polynomials.
pub fn quotient(f: &[Word], g: &[Word], bounds: &Bounds) -> Quotient {
    match Rest::on_lanes(f, g).map(|rest| divide(rest, g, bounds)) {
        None | Some(Quotient::Overflow) => divide(Rest::new(f), g, bounds),
        Some(answer) => answer,
    }
}

fn divide<'a>(mut rest: Rest<'a>, g: &'a [Word], &Bounds { characteristic, most_terms, allows }: &Bounds) -> Quotient {
    let ((lead_key, lead), largest, mut terms) = (g[0], rest.largest(g), Vec::new());
    let field = (characteristic > 0).then(|| Zp::new(characteristic));
    let inverse = field.and_then(|zp| Some((zp, zp.inv(&zp.small(lead))?)));
    while let Some((key, sum)) = rest.pop() {
        let coefficient = match inverse {
            _ if sum == 0 => continue,
            Some((zp, inverse)) => zp.mul(&(narrowed(sum, zp.p()).unwrap_or(0) as u64), &inverse).into(),
            None if sum % i128::from(lead) == 0 => sum / i128::from(lead),
            None => return Quotient::Refused,
        };
        if coefficient == 0 {
            continue;
        }
        work::poll();
        let Some(key) = key.checked_sub(lead_key).filter(|key| terms.len() < most_terms && allows(*key)) else {
            return Quotient::Refused;
        };
        if coefficient.abs() > largest {
            return Quotient::Overflow;
        }
        rest.subtract((key, coefficient as i64), &g[1..]);
        terms.push((key, coefficient as i64));
    }
    Quotient::Exact(terms)
}
