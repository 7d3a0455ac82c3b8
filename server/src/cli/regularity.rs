//! `sentential regularity`: a proof that a language is regular, or that it is not.

use sentential_ide::RegularityReport;

use super::arguments::{Format, Regularity};
use super::operand::{LanguageOperand, Operand};
use super::{Exit, Terminal, print_json, print_verdict};

pub(super) fn run(options: &Regularity, host: &Terminal) -> Exit {
    let operand = LanguageOperand::of(Operand::load(&options.file, &options.read_as)?, host)?;
    let mut report = RegularityReport::of(operand.require_language()?, host);
    if let Some(reading) = operand.reading() {
        report = report.about(reading);
    }
    if options.explain {
        report = report.with_steps();
    }
    let status = report.outcome().into();
    if options.format == Format::Json {
        return print_json(&report).map(|()| status);
    }
    let advice = if report.is_over_budget() { "A larger --timeout searches further.\n" } else { "" };
    print_verdict(&format!("{}\n{advice}", report.text()), status)
}
