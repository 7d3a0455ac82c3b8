//! `sentential combine`: one language of several.

use sentential_engine::language::Operation;
use sentential_engine::syntax;

use super::arguments::{Combination, Combine};
use super::source::Source;
use super::{Failure, Outcome, Status, print, progress};
use sentential_ide::Settings;

pub(super) fn run(options: &Combine, settings: &Settings) -> Outcome {
    let sources = Source::load_operands(&options.operands)?;
    let languages = sources.iter().map(Source::require_language).collect::<Result<Vec<_>, _>>()?;
    let operation = match options.operation {
        Combination::Union => Operation::Union,
        Combination::Concat => Operation::Concatenation,
        Combination::Intersect => Operation::Intersection,
        Combination::Difference => Operation::Difference,
    };
    let result = syntax::combine(&languages, operation, &progress::budget(settings));
    print(&result.map_err(|refusal| Failure::refused("cannot combine them", &refusal))?).map(|()| Status::Yes)
}
