//! Declaring fields and choosing the current one.

use super::{Command, Group, miswritten};
use crate::session::eval::Context;
use crate::session::values::{Message, Value};
use crate::syntax::{Call, Result};

pub const GROUP: Group = Group {
    title: "Fields",
    commands: &[
        Command {
            usage: &[
                "field K = Q",
                "field K = GF(q)",
                "field K = k(t, ...)",
                "field K = k[x, ...]/<f, ...> [order O]",
                "field K = k[x, ...]/I",
            ],
            summary: "Declare a field and make it current",
            details: &[
                "`GF(q)` takes any prime or power of a prime, also written `GF(p^n)`; its generator is `a`, or `b` with `GF(p^n, b)`. The base `k` is `Q`, `GF(q)` or a declared field, which makes a tower.",
                "`k(t, u)` is the field of rational functions in the parameters `t` and `u`. They join the ground field, which `degree`, `matrix` and `charpoly` are over.",
                "The ideal may be given by any generators, or as equations. Its Groebner basis is computed once, in the order `lex`, `grlex` or `grevlex` (the default) with the first variable largest. If the ideal is not maximal, the error says why.",
            ],
            example: &[
                "field K = Q[x1,x2]/<x1^2 + 1, x2^2 + x1>",
                "1/(1 + x2)",
                "field L = K[z]/<z^3 = 2>",
                "field E = GF(2^4)",
                "field F = Q(t)[b]/<b^2 - t>",
                "1/(b + 1)",
            ],
            arguments: 0..=usize::MAX,
            ..Command::new("field", miswritten)
        },
        Command {
            usage: &["use K"],
            summary: "Make a field current",
            details: &[
                "What you type is read over the current field. A named value keeps the field it was made in, and moves up into an extension of it when needed.",
            ],
            example: &["field K = Q[i]/<i^2 + 1>", "use Q", "factor y^2 + 1", "use K", "factor y^2 + 1"],
            ..Command::new("use", switch)
        },
    ],
};

fn switch(cx: &mut Context, call: &Call) -> Result<Value> {
    let field = cx.field(&call.args[0])?;
    cx.make_current(&field)?;
    Ok(Message::note(format!("now over `{}`", cx.env.name_of(&field))).into())
}
