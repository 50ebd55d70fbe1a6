//! Input syntax as it would stand in a picture: with roots, raised exponents and lowered indices. It cannot be typed
//! back in.

use crate::syntax::greek_letter;

const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const LOWERED: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

fn in_digits(number: &str, digits: &[char; 10]) -> String {
    number.chars().map(|c| c.to_digit(10).map_or('⁻', |digit| digits[digit as usize])).collect()
}

pub(super) fn raised(number: &str) -> String {
    in_digits(number, &RAISED)
}

/// The longest start of `text` whose characters `belong`, and the rest.
pub(super) fn split_while(text: &str, belongs: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !belongs(c)).unwrap_or(text.len()))
}

/// What is inside the parentheses that `text` starts with, and what follows them.
fn bracketed(text: &str) -> Option<(&str, &str)> {
    let (inside, mut depth) = (text.strip_prefix('(')?, 1);
    let end = inside.find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    })?;
    Some((&inside[..end], &inside[end + 1..]))
}

/// A radical, if `name` is the word for one.
fn radical(name: &str, arguments: &str) -> Option<String> {
    let (sign, radicand) = match (name, arguments.rsplit_once(", ")) {
        ("sqrt", _) if arguments == "-1" => return Some("i".to_owned()),
        ("zeta", _) => return Some(format!("ζ{}", in_digits(arguments, &LOWERED))),
        ("sqrt", _) => ("√".to_owned(), arguments),
        ("cbrt", _) => ("∛".to_owned(), arguments),
        ("root", Some((radicand, "4"))) => ("∜".to_owned(), radicand),
        ("root", Some((radicand, index))) => (raised(index) + "√", radicand),
        _ => return None,
    };
    let is_number = radicand.trim_start_matches('-').bytes().all(|b| b.is_ascii_digit());
    Some(if is_number { sign + &typeset(radicand) } else { format!("{sign}({})", typeset(radicand)) })
}

pub fn typeset(formula: &str) -> String {
    let (mut shown, mut rest) = (String::new(), formula);
    while let Some(first) = rest.chars().next() {
        let (word, after) = split_while(rest, char::is_alphabetic);
        if let Some((root, after)) = bracketed(after).and_then(|(inside, after)| Some((radical(word, inside)?, after)))
        {
            let is_power = after.starts_with('^') && root.contains(['√', '∛', '∜']);
            shown += &if is_power { format!("({root})") } else { root };
            rest = after;
        } else if !word.is_empty() {
            let (index, after) = split_while(after, |c| c.is_ascii_digit());
            shown += &greek_letter(word).map_or(word.to_owned(), String::from);
            (shown, rest) = (shown + &in_digits(index, &LOWERED), after);
        } else if let Some(power) = rest.strip_prefix('^').filter(|power| !power.starts_with('(')) {
            let digits = split_while(power.strip_prefix('-').unwrap_or(power), |c| c.is_ascii_digit()).0;
            let (exponent, after) = power.split_at(digits.len() + usize::from(power.starts_with('-')));
            (shown, rest) = (shown + &raised(exponent), after);
        } else {
            rest = &rest[first.len_utf8()..];
            match first {
                // After a root or a fraction, a factor needs a sign to stand apart.
                '*' if shown.rsplit([' ', '(']).next().is_some_and(|term| term.contains(['√', '∛', '∜', '/'])) => {
                    shown.push('·')
                }
                '*' => {}
                '-' => shown.push('−'),
                other => shown.push(other),
            }
        }
    }
    shown
}

#[cfg(test)]
mod tests {
    #[test]
    fn formulas_look_as_they_do_in_print() {
        for (formula, shown) in [
            ("Q(a1^2*i - 3)", "Q(a₁²i − 3)"),
            ("sqrt(-1)*root(2, 4)^3 + cbrt(2)*zeta(3)^-1", "i(∜2)³ + ∛2·ζ₃⁻¹"),
            ("root(sqrt(2) + 1, 5) + 1/2*alpha", "⁵√(√2 + 1) + 1/2·α"),
        ] {
            assert_eq!(super::typeset(formula), shown);
        }
    }
}
