//! Lines up the columns of neighbouring moves.

use crate::syntax::automaton::file::AutomatonFile;
use crate::syntax::automaton::lines::{Fact, Line};
use crate::syntax::{Edit, Span, chars, text};

pub(super) fn format(file: &AutomatonFile) -> Vec<Edit> {
    let text = file.text();
    let label = |line: &Line| chars::trim(&text[line.states()[0].end..line.states()[1].start]);
    let are_neighbours = |a: &Line, b: &Line| {
        matches!((a.fact, b.fact), (Fact::Move(_), Fact::Move(_)))
            && (a.span() == b.span() || text::next_line(text, a.span().end) == text::line_start(text, b.span().start))
    };
    let mut edits = Vec::new();
    for block in file.lines.chunk_by(are_neighbours) {
        let moves = || block.iter().filter(|line| matches!(line.fact, Fact::Move(_)) && !file.is_tuples(line));
        let from_width = moves().map(|line| text::width(&text[line.states()[0]])).max().unwrap_or(0);
        let label_width = moves().map(|line| text::width(label(line))).max().unwrap_or(0);
        let pad = |word: &str, width: usize| format!("{word}{} ", " ".repeat(width - text::width(word)));
        for line in block {
            let from = &text[line.states()[0]];
            let tidy = match line.fact {
                Fact::Start(_) => format!("(START) |- {from}"),
                Fact::Final(_) => format!("{from} -| (FINAL)"),
                Fact::Move(_) if file.is_tuples(line) => text[line.span()].into(),
                Fact::Move(_) => {
                    pad(from, from_width) + &pad(label(line), label_width) + &text[line.states()[1].to(line.span())]
                }
            };
            let end = text::line_end(text, line.span().end);
            let end = if chars::trim(&text[line.span().end..end]).is_empty() { end } else { line.span().end };
            edits.push(Edit::new(Span::new(text::line_start(text, line.span().start), end), tidy));
        }
    }
    edits.dedup();
    edits.retain(|edit| text[edit.span] != edit.text);
    if !text.ends_with(['\n', '\r']) {
        edits.push(Edit::new(Span::at(text.len()), text::newline_of(text)));
    }
    edits
}
