//! `sentential detect`: whether a file is one of ours. Editors ask before they claim a `.cfg` file.

use sentential_engine::syntax::{ProblemKind, Reading};

use super::arguments::Detect;
use super::source::{Source, check_start};
use super::{Exit, Status, print};

#[deny(clippy::wildcard_enum_match_arm)]
pub(super) fn run(options: &Detect) -> Exit {
    let source = Source::load_file(&options.file, &options.read_as)?;
    check_start(&options.read_as, [&source])?;
    let (answer, status) = match source.document.reading() {
        Reading::Grammar(_) | Reading::Unrestricted(_) => ("grammar", Status::Yes),
        Reading::Nothing(problems) if problems.iter().any(|problem| problem.kind != ProblemKind::Syntax) => {
            ("other", Status::No)
        }
        // A file that is only begun could become either.
        Reading::Nothing(_) => ("undecided", Status::Yes),
        Reading::Automaton(_) | Reading::Pushdown(_) => ("automaton", Status::Yes),
        _ => ("automaton", Status::Yes),
    };
    print(&format!("{answer}\n")).map(|()| status)
}
