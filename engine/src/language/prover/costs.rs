//! How long a search puts off each kind of work. The figures change only how soon a proof is found. They were tuned on
//! textbook grammars and exercises, and the results are not sensitive to a unit or two.

/// For each factor of a goal.
pub const PER_FACTOR: u32 = 3;

// For a goal's later moves, once a stage has found some.
pub const AFTER_DECOMPOSING: u32 = 1;
pub const AFTER_FALLING_APART: u32 = 4;
pub const AFTER_TRANSLATING: u32 = 16;
pub const AFTER_FOLDING: u32 = 4;

// For the premises of one move. The other moves are free.
pub const UNFOLDING_WHAT_SPLITS: u32 = 4;
pub const UNFOLDING_IN_CONTEXT: u32 = 1;
pub const UNFOLDING_INTO_UNION: u32 = 8;
pub const QUOTIENT: u32 = 1;
pub const FOLDING: u32 = 2;
pub const ANOTHER_HOLDER: u32 = 12;
pub const PEELING: u32 = 6;
pub const MERGING: u32 = 2;

/// For a goal's other moves, once it has a twin. Between large grammars twins are no accident, and too many to doubt.
pub fn after_twins(productions: usize) -> u32 {
    12 + (productions.saturating_sub(64) / 4).min(1000) as u32
}
