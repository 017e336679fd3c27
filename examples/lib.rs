//! What the example programs share.

mod input;
mod output;

pub use input::{read_bytes, read_text};
pub use output::{finish, render_all};
