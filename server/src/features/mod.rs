//! What Sentential tells and offers its users, on byte offsets. Nothing here knows the protocol or the terminal.

pub mod actions;
mod code;
pub mod diagnostics;
pub mod hover;
mod markdown;
mod settings;
mod slow;
pub mod trees;
pub mod wording;

#[cfg(test)]
mod fixture;

use sentential_engine::syntax::FileKind;

pub use code::{Code, Severity};
pub use settings::Settings;
pub use slow::{SlowResults, verdict_name};

/// What a file's name says about it.
pub fn kind_of_name(name: &str) -> Option<FileKind> {
    match &*name.rsplit_once('.')?.1.to_ascii_lowercase() {
        "cfg" | "y" | "yy" => Some(FileKind::Grammar),
        "aut" => Some(FileKind::Automaton),
        _ => None,
    }
}
