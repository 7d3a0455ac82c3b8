//! `sentential analyze`: the facts about a grammar or an automaton, or a parse table.

use sentential_ide::{Block, Medium};

use super::arguments::{Analyze, Format};
use super::operand::Operand;
use super::{Exit, Status, Terminal, print, print_json};

pub(super) fn run(options: &Analyze, host: &Terminal) -> Exit {
    let source = Operand::load(&options.file, &options.read_as)?.into_source(host)?;
    // The rules that could be read are still worth analysing.
    source.report_errors();
    if source.document.reading().language().is_none() {
        return Err(source.unreadable());
    }
    if let Some(table) = options.show {
        source.require_grammar("--show")?;
        let report = source.document.table(table, host)?;
        match options.format {
            Format::Human => print(&Block::plain_text(&report.blocks(Medium::Text)))?,
            Format::Json => print_json(&report)?,
        }
    } else {
        let report = source.document.facts(host)?;
        match options.format {
            Format::Human => print(&report.text())?,
            Format::Json => print_json(&report)?,
        }
    }
    Ok(Status::Yes)
}
