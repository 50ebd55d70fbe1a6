//! Factors a polynomial over a field: `cargo run --example factor -- "Q[i]/<i^2 + 1>" "y^4 + 4"`.

#![expect(clippy::disallowed_methods)]

use std::time::Duration;

use adjoin::{Error, ErrorKind, Session};

fn main() -> Result<(), Error> {
    let mut arguments = std::env::args().skip(1);
    let field = arguments.next().unwrap_or("Q[a,b]/<a^2 - 2, b^2 - 3>".into());
    let polynomial = arguments.next().unwrap_or("2*y^4 - 20*y^2 + 2".into());

    let mut session = Session::new();
    let field = session.field(&field)?;
    let f = session.polynomial(&field, &polynomial)?;
    println!("{f} over {field}, of degree {}", field.degree());

    let canceller = session.canceller();
    std::thread::spawn(move || {
        std::thread::sleep(Duration::from_secs(60));
        canceller.cancel();
    });
    match session.factor(&f) {
        Ok(product) => {
            println!("unit {}", product.unit());
            for (factor, multiplicity) in product.factors() {
                println!("factor {factor}, multiplicity {multiplicity}");
            }
        }
        Err(error) if error.kind() == ErrorKind::Cancelled => println!("gave up after a minute"),
        Err(error) => return Err(error),
    }
    Ok(())
}
