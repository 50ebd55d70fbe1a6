use super::{Irreducible, Method, Route};
use crate::field::{Element, Field};
pub fn factor_squarefree(
    field: &Field,
    f: &[Element],
    _: Method,
    _: &mut std::collections::BTreeSet<Route>,
) -> Vec<Irreducible> {
    assert!(field.degree() > 1, "factoring over Q is not built yet");
    super::charpoly::factor_squarefree(field, f)
}
