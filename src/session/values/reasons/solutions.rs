//! Why a list of solutions is right and complete.

use crate::render::{Text, count, enumerate};
use crate::session::values::Ideal;
use crate::solve::{Bound, ComplexSolutions, FiniteSolutions, Wanted};

fn completeness(bound: &Bound, total: usize) -> String {
    match bound {
        Bound::Inconsistent => {
            "The Groebner basis of the equations is `1`, so a combination of them is never 0.".into()
        }
        Bound::Degree => format!(
            "The solutions are the roots of one polynomial. Without its repeated factors it has degree {total}, and so \
             that many distinct complex roots."
        ),
        Bound::Bezout(degrees) => format!(
            "There are no others. Equations of degrees {} with finitely many solutions have at most {total}, by Bezout's \
             theorem, and a Groebner basis modulo a prime shows that these have finitely many.",
            enumerate(degrees, "and")
        ),
        Bound::Modular => format!(
            "There are no others. Modulo a prime, generators of the same ideal have no solution at infinity, and {} in \
             their Groebner basis. A rank can only drop modulo a prime, so over `Q` there are no more.",
            count(total, "standard monomial")
        ),
        Bound::Radical => format!(
            "There are no others: a proved Groebner basis of the radical of the ideal has {}.",
            count(total, "standard monomial")
        ),
    }
}

pub fn complex(ideal: &Ideal, solutions: &ComplexSolutions, wanted: Wanted) -> Text {
    let (mut text, mut total) = (Text::new(), solutions.count);
    if solutions.needs_embedding() {
        total *= ideal.ring.field.degree();
        text = text.prose(
            "The generators of the field are taken as further unknowns, with their equations. Every embedding has the \
             same number of solutions, and discs are narrowed until just that many can belong to the one that is meant.",
        );
    }
    if !matches!(solutions.bound, Bound::Inconsistent | Bound::Degree) {
        text = text.prose(format!(
            "Each coordinate is a fraction in a root `t` of one squarefree polynomial of degree {total}. These fractions \
             were substituted into every equation exactly. A combination of them is `t` again, so they give {}.",
            count(total, "distinct solution")
        ));
    }
    text = text.prose(completeness(&solutions.bound, total));
    if total == 0 {
        return text;
    }
    let isolation = if wanted == Wanted::Real && !solutions.needs_embedding() {
        "Real solutions come from real roots. Descartes' rule of signs, in exact arithmetic, puts each of those in an \
         interval of its own and shows that there are no others."
    } else {
        "Each root lies in a disc of its own. A root is real when the mirror image of its disc meets no other, since its \
         conjugate is a root too."
    };
    text.prose(isolation).prose(
        "The digits come from ball arithmetic, narrowed until each part can be rounded in one way only. A part that is \
         exactly 0 is proved so by a gcd.",
    )
}

/// `field` is the name of the one that the points lie in.
pub fn finite(solutions: &FiniteSolutions, field: &str) -> Text {
    if solutions.count == 0 {
        return Text::new().prose(completeness(&Bound::Inconsistent, 0));
    }
    Text::new().prose(format!(
        "Over `{field}` the equations split into primes, as `decompose` proves. A prime of degree `d` holds `d` \
         distinct solutions, which lie in `{field}` only if `d = 1`. The degrees add up to {}, and the number of \
         primes of degree 1 is {}.",
        solutions.count,
        solutions.points.len()
    ))
}
