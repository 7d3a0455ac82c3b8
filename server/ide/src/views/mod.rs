//! Answers that are more than a sentence, as blocks that a terminal, a floating window or the preview can show.

mod blocks;
mod cyk;
pub mod language;
pub mod overview;
pub mod pictures;
mod runs;
pub mod tables;
pub mod text;
pub mod word;

pub use blocks::{Block, Cell, Part, linked_indices};

/// What the reader's display can do.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Medium {
    Text,
    Graphics,
}

/// Why there is no view, as a clause without a full stop.
#[derive(Debug)]
pub enum Declined {
    /// The question does not fit this file.
    Unfit(String),
    /// What was to be shown does not exist, such as the tree of a rejected word.
    Absent(String),
    TooLarge(String),
    /// A larger timeout may help.
    OverBudget(String),
}

impl Declined {
    pub fn clause(&self) -> &str {
        let (Self::Unfit(why) | Self::Absent(why) | Self::TooLarge(why) | Self::OverBudget(why)) = self;
        why
    }

    pub fn sentence(&self) -> String {
        let mut rest = self.clause().chars();
        let capital: String = rest.next().into_iter().flat_map(char::to_uppercase).collect();
        format!("{capital}{}.", rest.as_str().trim_end_matches('.'))
    }
}
