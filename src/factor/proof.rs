//! Why a factor is irreducible, and how that is said.

/// The degrees of the factors modulo a prime ideal of degree 1 above `prime`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub prime: u64,
    pub degrees: Vec<usize>,
}

/// Why a factor is irreducible.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Proof {
    Linear,
    /// Over a finite field.
    DistinctDegree {
        degree: usize,
    },
    /// `had_help` when irreducibility over a subfield, or as a polynomial in a power, ruled out other degrees first.
    Patterns {
        patterns: Vec<Pattern>,
        had_help: bool,
    },
    /// Irreducible over a subfield, of a degree that an extension of this index cannot split.
    CoprimeDegree {
        degree: usize,
        index: usize,
    },
    /// It belongs to a simple irreducible factor of a characteristic polynomial.
    Charpoly {
        degree: usize,
    },
    /// It belongs to a simple irreducible factor of a norm down to a subfield of this index.
    Norm {
        degree: usize,
        index: usize,
    },
    /// Over Q, the minimal polynomial of the roots of unity of this order.
    Cyclotomic {
        order: u64,
    },
    /// It is an irreducible polynomial in this power of the variable, and Capelli's theorem applies.
    Capelli {
        power: usize,
    },
    /// It is the product of `combined` factors modulo a prime, which lattice reduction showed to be inseparable.
    Knapsack {
        prime: u64,
        local_factors: usize,
        combined: usize,
    },
    /// No choice of its factors modulo the few prime ideals above a prime has the small traces of a true factor.
    Traces {
        prime: u64,
        ideals: usize,
    },
    /// The proof is of the polynomial with a constant added to its variable.
    Shifted(Box<Proof>),
    Multivariate(super::multivariate::Reason),
    Parameters(super::parameters::Reason),
}

impl Proof {
    /// For a polynomial that stays irreducible modulo a prime ideal.
    pub(super) fn inert(prime: u64, degree: usize) -> Proof {
        Proof::Patterns { patterns: vec![Pattern { prime, degrees: vec![degree] }], had_help: false }
    }

    /// A clause to follow "irreducible because", with a name for each variable. Backticks enclose mathematics. Over Q
    /// it speaks of primes, and elsewhere of the prime ideals above them.
    pub fn clause(&self, name: &dyn Fn(usize) -> String, is_rational: bool) -> String {
        let (above, of_degree) = if is_rational { ("", "") } else { ("a prime above ", " of degree 1") };
        match self {
            Proof::Multivariate(reason) => reason.clause(name, is_rational),
            Proof::Parameters(reason) => reason.clause(name, is_rational),
            Proof::Linear => "it is linear".to_owned(),
            Proof::DistinctDegree { degree } => format!(
                "Frobenius powers show that each of its irreducible factors has degree {degree}, which is its own"
            ),
            Proof::Patterns { patterns, .. }
                if let Some(inert) = patterns.iter().find(|pattern| pattern.degrees.len() == 1) =>
            {
                format!("it stays irreducible modulo {above}{}", inert.prime)
            }
            Proof::Patterns { patterns, had_help } => {
                let help = if *had_help {
                    "an irreducible polynomial over a subfield or in a power of the variable limits the degrees of its factors, and "
                } else {
                    ""
                };
                let describe = |pattern: &Pattern| {
                    let degrees: Vec<String> = pattern.degrees.iter().map(usize::to_string).collect();
                    format!("{} at {}", degrees.join("+"), pattern.prime)
                };
                let patterns: Vec<String> = patterns.iter().map(describe).collect();
                format!(
                    "{help}no proper factor fits its degree patterns modulo primes{of_degree}: {}",
                    patterns.join(", ")
                )
            }
            Proof::CoprimeDegree { degree, index } => {
                format!("it is irreducible over a subfield of index {index}, which is coprime to its degree {degree}")
            }
            Proof::Charpoly { degree } => format!(
                "it is gcd(f, q(r)) for an irreducible q of degree {degree} that divides the characteristic polynomial of r only once"
            ),
            Proof::Norm { degree, index } => format!(
                "after a shift, its norm to a subfield of index {index} has degree {degree} and is irreducible there"
            ),
            Proof::Capelli { power } => format!(
                "it is an irreducible polynomial with the variable raised to the power {power}, and power residues or smaller factorizations show that the roots of that polynomial meet the conditions of Capelli's theorem"
            ),
            Proof::Traces { prime, ideals } => {
                let place = if *ideals == 1 { "the one prime".to_owned() } else { format!("the {ideals} primes") };
                format!(
                    "a true factor has traces down to Q that are whole numbers below a proven bound, and no product of its factors modulo {place} above {prime} has such traces"
                )
            }
            Proof::Shifted(proof) => format!("after a shift of the variable, {}", proof.clause(name, is_rational)),
            Proof::Cyclotomic { order } => format!("it is the cyclotomic polynomial of order {order}"),
            Proof::Knapsack { prime, local_factors, combined } => format!(
                "it is the product of {combined} of the {local_factors} factors modulo {above}{prime}, and lattice reduction with proven bounds shows that no true factor separates them"
            ),
        }
    }
}
