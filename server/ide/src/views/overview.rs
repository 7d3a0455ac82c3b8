//! All that the preview shows of a file. It is made anew at each edit, so every part has a small limit.

use sentential_engine::draw::Picture;
use sentential_engine::grammar::Nonterminal;
use sentential_engine::syntax::{GrammarFile, Reading};

use super::pictures::{self, Drawing, PictureFormat};
use super::{Block, Medium, tables};
use crate::diagnostics::ambiguous;
use crate::slow::SlowResults;
use crate::wording::{Speller, count};
use crate::{Code, Declined, Document, Settings};

const MAX_WITNESSES: usize = 3;
const MAX_RULES: usize = 200;
/// Of the rules that are shown: their symbols, and their productions times the grammar's terminals.
const MAX_SYMBOLS: usize = 3000;
const MAX_TABLE_ENTRIES: usize = 30_000;
/// In bytes.
const MAX_DOT: usize = 100_000;

pub fn of(document: &Document, settings: &Settings) -> Vec<Block> {
    let reading = document.reading();
    let mut blocks: Vec<Block> = document.lens().map(|lens| Block::text(lens.text)).into_iter().collect();
    if let Some(error) = reading.problems().iter().find(|problem| problem.is_error()) {
        let partial = if blocks.is_empty() { "" } else { "Only what could be read is shown. " };
        blocks.push(Block::text(format!("{partial}{}", error.message)));
    }
    match (reading, pictures::of_states(reading)) {
        (Reading::Grammar(file), _) => {
            if !file.has_errors() && settings.severity(Code::Ambiguous).is_some() {
                blocks.extend(ambiguity(file, &document.slow));
            }
            blocks.extend(rules(file));
        }
        (Reading::Unrestricted(_), _) => {
            blocks.push(Block::text(
                "The grammar is not context-free, so it has no diagrams or tables. Words can be tried.",
            ));
        }
        (_, Some(states)) => blocks.extend([Block::heading("States")].into_iter().chain(drawn(states))),
        _ => {}
    }
    blocks
}

fn drawn(picture: Picture) -> Vec<Block> {
    or_reason(Drawing::new(picture, PictureFormat::Svg).map(|drawing| match drawing.note() {
        Some(note) if drawing.content.len() > MAX_DOT => vec![Block::text(note + " Save the picture to get it.")],
        _ => drawing.into_blocks(),
    }))
}

fn or_reason(part: Result<Vec<Block>, Declined>) -> Vec<Block> {
    part.unwrap_or_else(|declined| vec![Block::text(declined.sentence())])
}

fn ambiguity(file: &GrammarFile, slow: &SlowResults) -> Vec<Block> {
    let mut blocks = vec![Block::heading("Ambiguity")];
    if !slow.witnesses.is_empty() {
        blocks.extend(slow.assumptions.sentences().map(Block::text));
    } else if slow.ambiguity.is_some() {
        blocks.extend(slow.verdict_sentences().into_iter().map(Block::text));
    } else {
        blocks.push(Block::text("Searching…"));
    }
    for witness in slow.witnesses.iter().take(MAX_WITNESSES) {
        blocks.push(Block::text(ambiguous::explain(Speller { file }, witness)));
        blocks.extend(drawn(pictures::of_witness(file, witness)));
    }
    let others = slow.witnesses.len().saturating_sub(MAX_WITNESSES);
    blocks.extend((others > 0).then(|| Block::text(format!("The diagnostics have {}.", count(others, "other cause")))));
    blocks
}

/// The first of the heads, as far as each one's cost fits the limit.
fn first(heads: &[Nonterminal], limit: usize, cost: impl Fn(Nonterminal) -> usize) -> &[Nonterminal] {
    let mut spent = 0;
    let fits = |&&head: &&Nonterminal| {
        spent += cost(head);
        spent <= limit
    };
    &heads[..heads.iter().take(MAX_RULES).take_while(fits).count()]
}

fn rules(file: &GrammarFile) -> Vec<Block> {
    let (speller, grammar, heads) = (Speller { file }, file.grammar(), pictures::heads(file));
    let helpers = grammar.nonterminals().filter(|&head| file.expression(head).is_some());
    let with_helpers: Vec<Nonterminal> = heads.iter().copied().chain(helpers).collect();
    let symbols = |head| grammar.rule(head).iter().map(|&one| grammar.body(one).len() + 1).sum();
    let entries = |head| grammar.rule(head).len() * (grammar.terminals().len() + 1);
    let mut blocks = Vec::new();
    let mut section = |title: &str, all: &[Nonterminal], shown: &[Nonterminal], command: &str, content| {
        blocks.push(Block::heading(title));
        blocks.extend(if shown.is_empty() { Vec::new() } else { content });
        if shown.len() < all.len() {
            let (shown, all) = (shown.len(), count(all.len(), "rule"));
            blocks.push(Block::text(format!("{shown} of {all} fit here. `sentential {command}` has them all.")));
        }
    };
    let shown = first(&heads, MAX_SYMBOLS, symbols);
    section("Rules", &heads, shown, "draw", drawn(Picture::rules(file, shown)));
    let shown = first(&heads, MAX_TABLE_ENTRIES, |_| grammar.terminals().len());
    let sets = || tables::lookaheads(grammar);
    let table = sets().map(|sets| vec![tables::first_and_follow(speller, sets, shown.iter().copied())]);
    section("FIRST and FOLLOW", &heads, shown, "analyze", or_reason(table));
    let shown = first(&with_helpers, MAX_TABLE_ENTRIES, entries);
    let table = sets().map(|sets| tables::ll1(speller, sets, shown.iter().copied(), Medium::Graphics));
    section("LL(1) table", &with_helpers, shown, "analyze --show ll1", or_reason(table));
    blocks
}
