//! What the example programs share.

mod input;
mod output;
mod slips;

pub use input::{read_bytes, read_text};
pub use output::{finish, render, render_all};
pub use slips::Slip;
