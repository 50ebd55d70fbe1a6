//! A computer-algebra shell for polynomials over algebraic extension fields.

mod arith;
mod factor;
mod field;
mod groebner;
mod linalg;
mod poly;
mod tower;
mod work;

#[cfg(test)]
mod testing;
