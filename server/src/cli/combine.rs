//! `sentential combine`: one language of several.

use sentential_engine::language::Operation;
use sentential_engine::syntax;

use super::arguments::{Combination, Combine};
use super::operand::LanguageOperand;
use super::{Exit, Failure, Status, Terminal, print};
use sentential_ide::Host;

pub(super) fn run(options: &Combine, host: &Terminal) -> Exit {
    let operands = LanguageOperand::load_all(&options.operands, &options.read_as, host)?;
    let languages = operands.iter().map(LanguageOperand::require_language).collect::<Result<Vec<_>, _>>()?;
    let operation = match options.operation {
        Combination::Union => Operation::Union,
        Combination::Concat => Operation::Concatenation,
        Combination::Intersect => Operation::Intersection,
        Combination::Difference => Operation::Difference,
    };
    let result = syntax::combine(&languages, operation, &host.budget());
    print(&result.map_err(|refusal| Failure::refused("cannot combine them", &refusal))?).map(|()| Status::Yes)
}
