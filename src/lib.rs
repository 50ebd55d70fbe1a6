//! A computer-algebra shell for polynomials over algebraic extension fields.
