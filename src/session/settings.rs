//! What `set` adjusts: the limits, the seed, the time allowed and the shortening of long output.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::time::Duration;

use crate::factor::FactorError;
use crate::syntax::{Cause, Error, Result};
use crate::work::{self, Exceeded, Limits};

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub nesting: u64,
    pub degree: u64,
    pub dimension: u64,
    pub variables: u64,
    pub digits: u64,
    pub size: u64,
    pub seed: u64,
    pub timeout: Option<Duration>,
    pub elide: bool,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            nesting: 1000,
            degree: 10_000_000,
            dimension: 5000,
            variables: 1000,
            digits: 1_000_000,
            size: 1_000_000_000,
            seed: 0,
            timeout: None,
            elide: true,
        }
    }
}

/// A setting that is a whole number.
pub struct WholeSetting {
    pub name: &'static str,
    pub meaning: &'static str,
    pub range: RangeInclusive<u64>,
    pub slot: fn(&mut Settings) -> &mut u64,
}

pub const NUMBERS: [WholeSetting; 7] = [
    WholeSetting {
        name: "nesting",
        meaning: "limit on the depth of brackets",
        range: 10..=100_000,
        slot: |s| &mut s.nesting,
    },
    // The sum of two exponents must fit in 32 bits.
    WholeSetting {
        name: "degree",
        meaning: "limit on the degree of a polynomial",
        range: 1..=2_000_000_000,
        slot: |s| &mut s.degree,
    },
    WholeSetting {
        name: "dimension",
        meaning: "limit on the dimension of a field or a quotient ring",
        range: 1..=1_000_000,
        slot: |s| &mut s.dimension,
    },
    WholeSetting {
        name: "variables",
        meaning: "limit on the variables of a polynomial or ring",
        range: 1..=1_000_000,
        slot: |s| &mut s.variables,
    },
    WholeSetting {
        name: "digits",
        meaning: "limit on the predicted digits of a number",
        range: 20..=1_000_000_000,
        slot: |s| &mut s.digits,
    },
    WholeSetting {
        name: "size",
        meaning: "limit on the predicted bytes of a power or product",
        range: 1..=u64::MAX,
        slot: |s| &mut s.size,
    },
    WholeSetting {
        name: "seed",
        meaning: "seed of the random choices that explain shows",
        range: 0..=u64::MAX,
        slot: |s| &mut s.seed,
    },
];

/// The settings that are not whole numbers.
pub const OTHERS: [&str; 2] = ["timeout", "elide"];

pub fn names() -> impl Iterator<Item = &'static str> {
    NUMBERS.iter().map(|number| number.name).chain(OTHERS)
}

/// The refusal of something that `passes` the limit called `name`.
pub fn over_limit(passes: impl Display, name: &str, limit: u64) -> Error {
    Error::new(format!("{passes}, above the {name} limit of {limit}")).caused_by(Cause::Limit).hint(how_to_change(name))
}

fn how_to_change(limit: &str) -> String {
    format!("`set {limit} N` changes the limit")
}

pub fn refusal(exceeded: Exceeded, limits: Limits) -> Error {
    match exceeded {
        Exceeded::Degree(degree) => over_limit(format!("the degree would be {degree}"), "degree", limits.degree),
        Exceeded::Digits(digits) => {
            over_limit(format!("too large: a number would have {digits} digits"), "digits", limits.digits)
        }
        Exceeded::Image { degrees, limit } => FactorError::TooWide { degrees, limit }.into(),
    }
}

impl From<FactorError> for Error {
    fn from(why: FactorError) -> Error {
        let error = Error::new(why.to_string());
        match why {
            FactorError::TooWide { .. } => error.caused_by(Cause::Limit),
            FactorError::FieldTooLarge { .. } => error.caused_by(Cause::Limit).hint(how_to_change("dimension")),
            FactorError::Zero | FactorError::OneVariableOnly(_) | FactorError::NumberFieldsOnly(_) => error,
        }
    }
}

impl Settings {
    /// Runs `job` under the limits that the algebra checks as it goes, where no prediction is possible.
    pub fn limiting<T>(self, job: impl FnOnce() -> Result<T>) -> Result<T> {
        let limits = Limits { degree: self.degree, digits: self.digits };
        work::limited(limits, job).unwrap_or_else(|exceeded| Err(refusal(exceeded, limits)))
    }

    /// With each limit at the higher of its two values, and with the other settings of `usual`.
    pub fn highest(mut self, mut usual: Settings) -> Settings {
        for number in &NUMBERS {
            let own = *(number.slot)(&mut self);
            let slot = (number.slot)(&mut usual);
            *slot = own.max(*slot);
        }
        usual
    }

    /// The `set` statements that lead here from the numbers and the `elide` of `earlier`.
    pub fn statements_from(mut self, mut earlier: Settings) -> Vec<String> {
        let elide =
            (self.elide != earlier.elide).then(|| format!("set elide {}", if self.elide { "on" } else { "off" }));
        let changed = NUMBERS.iter().filter_map(|number| {
            let value = *(number.slot)(&mut self);
            (value != *(number.slot)(&mut earlier)).then(|| format!("set {} {value}", number.name))
        });
        changed.chain(elide).collect()
    }

    pub fn allow_degree(&self, degree: f64) -> Result<()> {
        allow(degree, "degree", self.degree, |amount| format!("the degree would be {amount}"))
    }

    pub fn allow_dimension(&self, dimension: f64) -> Result<()> {
        allow(dimension, "dimension", self.dimension, |amount| format!("the dimension would be {amount}"))
    }

    pub fn allow_variables(&self, count: usize) -> Result<()> {
        allow(count as f64, "variables", self.variables, |amount| format!("there are {amount} variables"))
    }

    /// For a number of about 2^`bits`.
    pub fn allow_bits(&self, bits: f64) -> Result<()> {
        self.allow_digits((bits * std::f64::consts::LOG10_2).ceil())
    }

    pub fn allow_digits(&self, digits: f64) -> Result<()> {
        allow(digits, "digits", self.digits, |amount| format!("too large: a number would have {amount} digits"))
    }

    pub fn allow_size(&self, bytes: f64) -> Result<()> {
        allow(bytes.ceil(), "size", self.size, |amount| format!("too large: the result could take {amount} bytes"))
    }

    /// For `count` complex numbers, each part with this many `digits`.
    pub fn allow_decimals(&self, count: usize, digits: usize) -> Result<()> {
        self.allow_size(2.0 * digits as f64 * count as f64)
    }
}

/// Amounts are floats because a prediction may be astronomical.
fn allow(amount: f64, name: &str, limit: u64, passes: impl Fn(String) -> String) -> Result<()> {
    let amount = match amount {
        _ if amount <= limit as f64 => return Ok(()),
        _ if amount < 1e15 => amount.to_string(),
        _ if amount.is_finite() => format!("about 10^{}", amount.log10().round()),
        _ => "more than 10^300".to_owned(),
    };
    Err(over_limit(passes(amount), name, limit))
}
