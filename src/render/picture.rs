//! What every drawing can do.

use super::Tagged;

pub trait Picture: std::fmt::Debug + Send + Sync {
    /// In characters, in at most about `width` columns.
    fn draw(&self, out: &mut Tagged, width: usize);

    fn svg(&self) -> String;
}
