//! `sentential fmt`: formats files in place, or says which would change.

use sentential_engine::syntax;

use super::arguments::Fmt;
use super::source::{self, Source};
use super::{Exit, Failure, Status, print};

pub(super) fn run(options: &Fmt) -> Exit {
    let mut worst = Status::Yes;
    for source in source::load_all(&options.paths, &options.read_as) {
        let status =
            source.and_then(|source| format(&source, options.check)).unwrap_or_else(|failure| failure.report());
        worst = worst.max(status);
    }
    Ok(worst)
}

fn format(source: &Source, only_check: bool) -> Exit {
    source.require_no_errors()?;
    let edits = source
        .document
        .format()
        .map_err(|refusal| Failure::bad_input(format!("cannot format {}: {refusal}", source.name())))?;
    let result = syntax::apply(&source.text, &edits);
    match (only_check, edits.is_empty()) {
        (true, false) => return print(&format!("{} is not formatted\n", source.name())).map(|()| Status::No),
        (false, _) if source.name() == "-" => print(&result)?,
        (false, false) => source.replace(&result)?,
        (_, true) => {}
    }
    Ok(Status::Yes)
}
