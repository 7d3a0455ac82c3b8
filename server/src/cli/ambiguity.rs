//! `sentential ambiguity`: the verdict, with its witnesses or its proof.

use ropey::Rope;
use sentential_engine::grammar::Wanted;
use sentential_ide::AmbiguityReport;

use super::arguments::{Ambiguity, Format};
use super::operand::Operand;
use super::source::Source;
use super::{Exit, Terminal, print_json, print_verdict};

pub(super) fn run(options: &Ambiguity, host: &Terminal) -> Exit {
    let source = Operand::load(&options.file, &options.read_as)?.into_source(host)?;
    source.require_no_errors()?;
    source.require_grammar("ambiguity")?;
    let report = source.document.ambiguity(if options.first { Wanted::First } else { Wanted::EachCause }, host)?;
    let status = report.outcome().into();
    match options.format {
        Format::Json => print_json(&report).map(|()| status),
        Format::Human => print_verdict(&describe(&source, &report), status),
    }
}

fn describe(source: &Source, report: &AmbiguityReport) -> String {
    let mut text = report.summary() + "\n";
    if report.is_over_budget() {
        text += "A larger --timeout searches further.\n";
    }
    let causes = report.causes();
    let rope = Rope::from_str(if causes.is_empty() { "" } else { &source.text });
    for cause in causes {
        let line = rope.byte_to_line(cause.span.start) + 1;
        text += &format!("\n{}:{line}: {}\n\n", source.name(), cause.explanation);
        text.extend(cause.trees.lines().map(|row| format!("    {row}").trim_end().to_string() + "\n"));
    }
    text
}
