//! `sentential compare`: equality or inclusion, with a proof or a word.

use sentential_engine::language::Claim;
use sentential_ide::ComparisonReport;

use super::arguments::{Compare, Format};
use super::operand::LanguageOperand;
use super::{Exit, Terminal, print_json, print_verdict};

pub(super) fn run(options: &Compare, host: &Terminal) -> Exit {
    let operands = LanguageOperand::load_all([&options.left, &options.right], &options.read_as, host)?;
    let (left, right) = (&operands[0], &operands[1]);
    let claim = if options.subset { Claim::Subset } else { Claim::Equal };
    let names = [left.name(), right.name()].map(|name| if name == "-" { "standard input" } else { name });
    let mut report = ComparisonReport::of(left.require_language()?, right.require_language()?, claim, host)
        .about([(names[0], left.reading()), (names[1], right.reading())]);
    if options.explain {
        report = report.with_steps(names);
    }
    let status = report.outcome().into();
    if options.format == Format::Json {
        return print_json(&report).map(|()| status);
    }
    let advice = if report.is_over_budget() { "A larger --timeout searches further.\n" } else { "" };
    print_verdict(&format!("{}\n{advice}", report.text(names)), status)
}
