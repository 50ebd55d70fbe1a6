//! Commands that steer the session: `assert`, `time`, `try`, `set`, `forget` and `quit`.

use std::time::Duration;

use num_traits::ToPrimitive;

use super::{Command, Group, miswritten};
use crate::render::Text;
use crate::session::eval::Context;
use crate::session::settings::{self, NUMBERS, Settings};
use crate::session::suggest::suggesting;
use crate::session::values::{Message, Truth, Value};
use crate::session::worker::require_nesting;
use crate::syntax::{Call, Error, Expr, Name, Node, Reach, Relation, Result};
use crate::work::Instant;

pub const GROUP: Group = Group {
    title: "The session",
    commands: &[
        Command {
            usage: &["assert condition"],
            summary: "Fail unless a condition is true",
            details: &[
                "A condition is a comparison such as `f == g` or `n < 3`, a test `f in I`, or a command that answers `true` or `false`; `and`, `or` and `not` combine them. A failed comparison shows both sides.",
            ],
            example: &["assert (y + 1)^2 == y^2 + 2*y + 1", "assert irreducible y^2 - 2"],
            reach: Reach::Condition,
            ..Command::new("assert", assert)
        },
        Command {
            usage: &["not condition"],
            summary: "The opposite of a condition",
            example: &["assert not irreducible y^2 - 4"],
            reach: Reach::Comparison,
            ..Command::new("not", |cx, call| Ok(Truth(!cx.truth(&call.args[0])?).into()))
        },
        Command {
            usage: &["time statement"],
            summary: "Run a statement and say how long it took",
            example: &["time F = factor y^12 - 1"],
            reach: Reach::Condition,
            ..Command::new("time", time)
        },
        Command {
            usage: &["try statement"],
            summary: "Run a statement that may fail, and go on",
            details: &["The error is printed as a result, so a lesson can show a mistake without ending the script."],
            example: &["try field K = Q[a]/<a^2 - 1>"],
            arguments: 0..=usize::MAX,
            ..Command::new("try", miswritten)
        },
        Command {
            usage: &["set [name value]"],
            summary: "List the limits and settings, or change one",
            details: &[
                "The limits stand well above real use, and turn a slip such as `(x + y + z)^100000` into an error at once. `set timeout S` allows each statement S seconds, and `set timeout off` any time. `set elide off` makes a terminal show huge results whole.",
            ],
            example: &["set degree 10^8", "set"],
            arguments: 0..=1,
            word: true,
            ..Command::new("set", set)
        },
        Command {
            usage: &["forget name, ..."],
            summary: "Remove names, so that they can be indeterminates again",
            example: &["t = 3", "forget t", "t^2"],
            arguments: 1..=usize::MAX,
            ..Command::new("forget", forget)
        },
        Command {
            aliases: &["exit"],
            usage: &["quit"],
            summary: "End the session",
            details: &["`exit` and Ctrl-D do the same."],
            example: &["quit"],
            arguments: 0..=0,
            saved: false,
            ..Command::new("quit", quit)
        },
    ],
};

fn assert(cx: &mut Context, call: &Call) -> Result<Value> {
    let condition = &call.args[0];
    let failure = Error::new("assertion failed").at(condition.span);
    let failure = match &condition.node {
        Node::Relation(Relation::Equal, sides) => {
            let [left, right] = cx.sides(sides)?;
            let differ = !cx.equal(&left, &right)?;
            let shown = |side: &Value| cx.plain_text(side);
            differ.then(|| {
                failure.hint(format!("the left side is `{}` and the right side is `{}`", shown(&left), shown(&right)))
            })
        }
        _ => (!cx.truth(condition)?).then_some(failure),
    };
    failure.map_or_else(|| Ok(Message::new("assertion", Text::new()).into()), Err)
}

fn time(cx: &mut Context, call: &Call) -> Result<Value> {
    let started = Instant::now();
    let value = cx.value(&call.args[0])?;
    cx.note_time(started);
    Ok(value)
}

fn set(cx: &mut Context, call: &Call) -> Result<Value> {
    let Some(word) = &call.word else {
        return if call.args.is_empty() { Ok(listing(cx.env.settings, None)) } else { miswritten(cx, call) };
    };
    let name = word.name.to_lowercase();
    if !settings::names().any(|known| known == name) {
        let error = Error::new(format!("there is no setting `{name}`")).at(word.span);
        return Err(suggesting(error, &name, settings::names(), "`set` lists the settings"));
    }
    if let Some(value) = call.args.first() {
        change(cx, &name, value).map_err(|error| error.at(value.span))?;
    }
    Ok(listing(cx.env.settings, Some(&name)))
}

fn change(cx: &mut Context, name: &str, value: &Expr) -> Result<()> {
    let switch = value.name().and_then(|word| match word.as_str() {
        "on" | "true" => Some(true),
        "off" | "false" => Some(false),
        _ => None,
    });
    // The new value is read under the usual limits, as the old one may be too low to spell it.
    let mut settings = std::mem::take(&mut cx.env.settings);
    if let Some(number) = NUMBERS.iter().find(|number| number.name == name) {
        let refusal = || {
            Error::new(format!("`{name}` is a whole number from {} to {}", number.range.start(), number.range.end()))
        };
        *(number.slot)(&mut settings) =
            cx.integer(value)?.to_u64().filter(|n| number.range.contains(n)).ok_or_else(refusal)?;
    } else if name == "elide" {
        settings.elide = switch.ok_or_else(|| Error::new("`elide` is `on` or `off`"))?;
    } else if switch == Some(false) {
        settings.timeout = None;
    } else {
        let time = cx.rational(value)?.to_f64().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        let time = time.ok_or_else(|| Error::new("`timeout` is a number of seconds, or `off`"))?;
        settings.timeout = Some(time).filter(|time| !time.is_zero());
    }
    // The rest of the statement may already need the larger stack. If there is no memory for it, the statement fails.
    require_nesting(settings.nesting);
    cx.env.settings = settings;
    Ok(())
}

fn listing(mut settings: Settings, only: Option<&str>) -> Value {
    let timeout = settings.timeout.map_or("off".into(), |time| time.as_secs_f64().to_string());
    let elide = if settings.elide { "on" } else { "off" }.to_owned();
    let numbers = NUMBERS.iter().map(|number| (number.name, (number.slot)(&mut settings).to_string(), number.meaning));
    let others = [
        ("timeout", timeout, "seconds allowed for a statement"),
        ("elide", elide, "shorten huge results on a terminal"),
    ];
    let wanted = numbers.chain(others).filter(|(name, ..)| only.is_none_or(|only| only == *name));
    let rows = wanted.map(|(name, value, meaning)| vec![name.to_owned(), format!("`{value}`"), meaning.to_owned()]);
    Message::new("settings", Text::new().table(rows.collect())).into()
}

fn forget(cx: &mut Context, call: &Call) -> Result<Value> {
    // An indeterminate is forgotten only where it hides a command.
    let mut forget =
        |name: &Name| cx.env.forget(name) || super::find(name).is_some() && cx.env.indeterminates.remove_mut(name);
    for argument in &call.args {
        if !argument.name().is_some_and(&mut forget) {
            let error = Error::new("only a name that was assigned to can be forgotten");
            return Err(error.at(argument.span).hint("`vars` lists them"));
        }
    }
    Ok(Message::silence().into())
}

fn quit(cx: &mut Context, _: &Call) -> Result<Value> {
    cx.quits = true;
    Ok(Message::silence().into())
}
