//! Which of the numbers that a grammar has found are seeds, and which are states.

mod groups;
mod nested;

pub(super) use groups::{Bounds, Group, read_group, reread_as_r_state};
pub(super) use nested::{read_cell, read_literal, read_r_columns, read_word};
