//! `sentential words`: the language up to a length.

use sentential_ide::WordsReport;

use super::arguments::{Format, Words};
use super::operand::{LanguageOperand, Operand};
use super::{Exit, Status, Terminal, print, print_json};

pub(super) fn run(options: &Words, host: &Terminal) -> Exit {
    let operand = LanguageOperand::of(Operand::load(&options.file, &options.read_as)?, host)?;
    let language = operand.require_language()?;
    let report = match &operand {
        LanguageOperand::File(source) => source.document.words(options.max_length, host)?,
        LanguageOperand::Expression { .. } => WordsReport::of(language, options.max_length, host)?,
    };
    match options.format {
        Format::Json => print_json(&report)?,
        Format::Human => print(&report.text())?,
    }
    Ok(Status::Yes)
}
