//! The public interface, as another crate sees it.

#![expect(clippy::disallowed_methods)]

use adjoin::{Canceller, Error, ErrorKind, Factorization, Field, Output, Polynomial, Session};

#[test]
fn errors_have_kinds() {
    for (text, kind) in [
        ("y +* 1", ErrorKind::Syntax),
        ("1/0", ErrorKind::Invalid),
        ("field K = GF(6)", ErrorKind::NotAField),
        ("y^(10^9)", ErrorKind::Limit),
        ("set nesting 10; ((((((((((((1))))))))))))", ErrorKind::Limit),
        ("set timeout 0.05; factor y^100000 + y + 1", ErrorKind::TimedOut),
    ] {
        assert_eq!(Session::new().evaluate(text).unwrap_err().kind(), kind, "{text}");
    }
}

#[test]
fn a_failure_keeps_what_came_before() {
    let mut session = Session::new();
    let error = session.evaluate("f1 = y + 1\nfactor fl\nf1 = 0").unwrap_err();
    assert_eq!((error.position(), error.hint()), (Some((2, 8)), Some("did you mean `f1`?")));
    let output = session.evaluate("g = f1/2").unwrap().remove(0);
    assert_eq!([output.text(), output.to_string()], ["1/2*y + 1/2", "g = 1/2*y + 1/2"]);
    assert_eq!(output.latex(), r"$\frac{1}{2} y + \frac{1}{2}$");
}

#[test]
fn handles_leave_the_session_alone_and_outlive_it() -> Result<(), Error> {
    let mut session = Session::new();
    session.evaluate("g = y^2 + 1; field F = Q[i]/<i^2 + 1>; field K = F[c]/<c^3 - 2>; use Q")?;
    let tower = session.field("K")?;
    let f = session.polynomial(&tower, "g*(x - c)^2")?;
    assert_eq!(session.evaluate("factor y^2 + 1")?[0].text(), "(y^2 + 1)");
    drop(session);

    let mut session = Session::new();
    assert_eq!(session.field(&tower.to_string())?, tower);
    assert_eq!(tower.generators().chain(f.variables()).collect::<Vec<_>>(), ["i", "c", "x", "y"]);
    let product = session.factor(&f)?;
    assert_eq!(product.factors().map(|(g, power)| g.degree().unwrap() * power as u64).sum::<u64>(), 4);
    assert_eq!(product.factors().len(), 3);
    assert_eq!(session.polynomial(&f.field(), &product.to_string())?, f);
    Ok(())
}

#[test]
fn a_handle_needs_one_expression_of_its_kind() -> Result<(), Error> {
    let mut session = Session::new();
    let field = session.field("Q")?;
    for text in ["", "1; 2", "f = 1"] {
        assert_eq!(session.polynomial(&field, text).unwrap_err().kind(), ErrorKind::Syntax);
    }
    assert_eq!(session.polynomial(&field, "<x, y>").unwrap_err().kind(), ErrorKind::Invalid);
    let zero = session.polynomial(&field, "y - y")?;
    assert_eq!((zero.degree(), session.factor(&zero).unwrap_err().kind()), (None, ErrorKind::Invalid));
    Ok(())
}

#[test]
fn factoring_can_be_cancelled_from_another_thread() -> Result<(), Error> {
    fn shared<T: Send + Sync + 'static>() {}
    shared::<(Session, Canceller, Output, Field, Polynomial, Factorization, Error)>();

    let mut session = Session::new();
    let field = session.field("Q")?;
    let (f, canceller) = (session.polynomial(&field, "y^100000 + y + 1")?, session.canceller());
    let factoring = std::thread::spawn(move || (session.factor(&f).unwrap_err().kind(), session.evaluate("1").is_ok()));
    std::thread::sleep(std::time::Duration::from_millis(50));
    canceller.cancel();
    assert_eq!(factoring.join().unwrap(), (ErrorKind::Cancelled, true));
    Ok(())
}
