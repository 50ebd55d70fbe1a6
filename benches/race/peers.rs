//! Timing other systems. A case names its call in gp or Singular; FLINT and msolve join wherever they know its
//! statement. A system that is not installed is left out.

use std::io::Write;

use serde_json::{Value, json};

use crate::case::{Case, Peer, System};
use crate::measure::{Error, Run, best_of_three, last_answer, run, run_adjoin};

/// Seconds after which a peer is stopped.
pub const LIMIT: f64 = 20.0;

/// The statements that FLINT knows: its method, the operands and the variable.
const FLINT_CALLS: [(&str, &str, &[&str], &str); 4] = [
    ("factor f", "factor", &["f"], ""),
    ("gcd(f, g)", "gcd", &["f", "g"], ""),
    ("resultant(f, g, x1)", "resultant", &["f", "g"], "x1"),
    ("discriminant(f, x1)", "discriminant", &["f"], "x1"),
];

pub struct PeerTime {
    pub name: &'static str,
    pub seconds: f64,
}

type Timing = Result<Option<PeerTime>, Error>;

pub fn fastest(case: &Case) -> Timing {
    let times = [named(case, "")?, on_last_generator(case)?, flint(case)?, msolve(case)?];
    Ok(times.into_iter().flatten().min_by(|a, b| a.seconds.total_cmp(&b.seconds)))
}

fn after_setup(case: &Case, statement: &str) -> Result<Value, Error> {
    last_answer(&run_adjoin(&format!("{}\n{statement}\n", case.setup), 2)?)
}

fn run_limited(command: &[&str], input: &str) -> Result<Run, Error> {
    run("timeout", &[&[LIMIT.to_string().as_str()], command].concat(), input)
}

/// For a program that times one call and prints the microseconds, or nothing if it declines.
fn reported(name: &'static str, command: &[&str], input: &str) -> Timing {
    let best = best_of_three(|| {
        let mut run = run_limited(command, input)?;
        if run.seconds < LIMIT && !(run.has_succeeded && run.output.is_empty()) {
            let microseconds: f64 =
                run.output.trim().parse().map_err(|_| format!("{name} said {:.200}", run.output))?;
            run.seconds = microseconds / 1e6;
        }
        Ok(run)
    })?;
    Ok((best.seconds >= LIMIT || !best.output.is_empty())
        .then_some(PeerTime { name, seconds: best.seconds.min(LIMIT) }))
}

/// gp's time depends strongly on the primitive element. The one that `export` gives is scaled to be an algebraic integer, so
/// gp is also given the field's last generator as it is, if that is primitive.
fn on_last_generator(case: &Case) -> Timing {
    if !case.peer.as_ref().is_some_and(|peer| peer.call.starts_with("nffactor")) {
        return Ok(None);
    }
    let field = field(case)?;
    let Some([_, .., last]) = field["generators"].as_array().map(Vec::as_slice) else { return Ok(None) };
    let last = last.as_str().unwrap_or_default();
    let rewriting = format!(
        "v_ = variable(K); if(poldegree(minpoly({last})) < poldegree(K), quit); r_ = modreverse({last});
         f = subst(lift(f), v_, r_); K = r_.mod / content(r_.mod);"
    );
    named(case, &rewriting)
}

/// The one call alone, with the field already on a primitive element and after some `preparation`.
fn named(case: &Case, preparation: &str) -> Timing {
    let Some(Peer { system, value, call }) = &case.peer else { return Ok(None) };
    let (name, arguments, timed): (_, &[&str], _) = match system {
        System::Gp => {
            ("gp", &["-q", "-f", "-s", "2G"], format!("s_ = getwalltime(); {call}; print(1000 * (getwalltime() - s_))"))
        }
        System::Singular => (
            "Singular",
            &["-q", "--ticks-per-sec=1000000"],
            format!("LIB \"primdec.lib\"; int s_ = rtimer; def r_ = {call}; print(rtimer - s_); quit;"),
        ),
    };
    if run(name, &["--version"], "").is_err() {
        return Ok(None);
    }
    let exported = after_setup(case, &format!("export {} {value}", name.to_lowercase()))?;
    reported(
        name,
        &[&[name], arguments].concat(),
        &format!("{}\n{preparation}\n{timed}\n", exported["text"].as_str().unwrap_or_default()),
    )
}

/// The JSON object of the last field that the setup declares, or of Q.
fn field(case: &Case) -> Result<Value, Error> {
    let run = run_adjoin(&format!("Q\n{}\n", case.setup), 2)?;
    let mut objects = run.output.lines().rev().filter_map(|line| serde_json::from_str::<Value>(line).ok());
    Ok(objects.find(|object| object["kind"] == "field").ok_or("no field")?)
}

/// The one call alone.
fn flint(case: &Case) -> Timing {
    let Some((_, operation, operands, variable)) = FLINT_CALLS.iter().find(|call| call.0 == case.statement) else {
        return Ok(None);
    };
    if !run("python3", &["-c", "import flint"], "").is_ok_and(|run| run.has_succeeded) {
        return Ok(None);
    }
    let text = |name: &&str| Ok(after_setup(case, name)?["text"].take());
    let operands: Vec<Value> = operands.iter().map(text).collect::<Result<_, Error>>()?;
    let problem = json!({ "operation": operation, "field": field(case)?, "operands": operands, "variable": variable });
    reported("FLINT", &["python3", "-c", include_str!("flint_peer.py")], &problem.to_string())
}

/// As a whole process. Over Q it does not prove its answers.
fn msolve(case: &Case) -> Timing {
    let (name, task): (_, &[&str]) = match case.statement.as_str() {
        "solve I real" => ("msolve", &[]),
        "groebner I" => ("msolve", &["-g", "2"]),
        _ => return Ok(None),
    };
    let (field, ideal) = (field(case)?, after_setup(case, "I")?);
    let characteristic = field["characteristic"].as_str().and_then(|p| p.parse::<i32>().ok());
    let is_known = field["degree"] == 1 && ideal["order"] == "grevlex" && run(name, &["-h"], "").is_ok();
    let Some(characteristic) = characteristic.filter(|_| is_known) else { return Ok(None) };
    let list =
        |key: &str| ideal[key].as_array().into_iter().flatten().filter_map(Value::as_str).collect::<Vec<_>>().join(",");
    let mut file = tempfile::NamedTempFile::new()?;
    writeln!(file, "{}\n{characteristic}\n{}", list("variables"), list("generators").replace(' ', ""))?;
    let path = file.path().to_string_lossy();
    let best = best_of_three(|| {
        let run = run_limited(&[&[name, "-t", "2", "-f", &path], task].concat(), "")?;
        let has_answered = run.output.trim_end().ends_with(':') || run.seconds >= LIMIT;
        if has_answered { Ok(run) } else { Err(format!("{name} said {:.200}", run.output).into()) }
    })?;
    Ok(Some(PeerTime { name, seconds: best.seconds.min(LIMIT) }))
}
