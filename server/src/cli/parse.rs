//! `sentential parse`: whether a word is in the language, and what a course would show of it.

use sentential_ide::{Block, Medium};

use super::arguments::{Format, Parse};
use super::operand::Operand;
use super::{Exit, Terminal, print_json, print_verdict};

pub(super) fn run(options: &Parse, host: &Terminal) -> Exit {
    let source = Operand::load(&options.file, &options.read_as)?.into_source(host)?;
    source.require_no_errors()?;
    let report = source.document.parse(&options.word, options.show, Medium::Text, host)?;
    let status = report.outcome().into();
    match options.format {
        Format::Json => print_json(&report).map(|()| status),
        Format::Human => print_verdict(&Block::plain_text(&report.into_blocks()), status),
    }
}
