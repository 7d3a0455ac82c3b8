//! How a command ends.

use sentential_engine::Refusal;
use sentential_ide::{Declined, Obstacle, Outcome};

use super::{colour, warn};

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Yes = 0,
    No = 1,
    BadInput = 2,
    Unknown = 3,
}

impl From<Outcome> for Status {
    fn from(outcome: Outcome) -> Self {
        match outcome {
            Outcome::Yes => Self::Yes,
            Outcome::No => Self::No,
            Outcome::Unknown => Self::Unknown,
        }
    }
}

/// Why a command could not give its answer.
#[derive(Debug)]
pub struct Failure {
    status: Status,
    message: String,
}

impl Failure {
    pub fn bad_input(message: impl Into<String>) -> Self {
        Self { status: Status::BadInput, message: message.into() }
    }

    pub fn over_limit(message: impl Into<String>) -> Self {
        Self { status: Status::Unknown, message: message.into() }
    }

    pub fn refused(attempt: &str, refusal: &Refusal) -> Self {
        match refusal {
            Refusal::Exhausted => Self::over_limit(format!("{attempt}: {refusal}; --timeout raises that limit")),
            Refusal::TooLarge { .. } => Self::over_limit(format!("{attempt}: {refusal}, which is the limit")),
            _ => Self::bad_input(format!("{attempt}: {refusal}")),
        }
    }

    pub fn report(&self) -> Status {
        warn(&colour::verdict(&format!("error: {}\n", self.message), Status::BadInput, &std::io::stderr()));
        self.status
    }
}

impl From<Declined> for Failure {
    fn from(declined: Declined) -> Self {
        match declined.obstacle() {
            Obstacle::Unfit => Self::bad_input(declined.to_string()),
            Obstacle::Absent => Self { status: Status::No, message: declined.to_string() },
            Obstacle::TooLarge => Self::over_limit(declined.to_string()),
            Obstacle::OverBudget => Self::over_limit(format!("{declined}; --timeout raises that limit")),
        }
    }
}

/// What a command returns: the status of its answer, or why it has none.
pub type Exit = Result<Status, Failure>;
