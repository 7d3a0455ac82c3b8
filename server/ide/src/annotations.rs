//! What is shown between the lines: inlay hints, and the lens with the file's summary.

use sentential_engine::grammar::{Form, Proof, Verdict};
use sentential_engine::syntax::{AutomatonFile, GrammarFile, Reading, Span};

use super::wording::{Speller, count};
use super::{Settings, SlowResults, defined_nonterminals, own_nonterminals};

/// Each hint that lies in the span: its offset and its text.
pub fn hints(reading: &Reading, visible: Span, settings: &Settings) -> Vec<(usize, String)> {
    let Reading::Grammar(file) = reading else { return Vec::new() };
    let (grammar, speller, wanted) = (file.grammar(), Speller(file), settings.hints);
    let sets = (wanted.first || wanted.lookaheads).then(|| grammar.lookaheads().ok()).flatten();
    let mut hints = Vec::new();
    for head in defined_nonterminals(file) {
        let definition = file.definition(head);
        if definition.touches(visible) {
            hints.extend((wanted.nullable && grammar.is_nullable(head)).then(|| (definition.end, "(nullable)".into())));
            let first = sets
                .filter(|_| wanted.first)
                .map(|sets| speller.lookaheads(sets.first(head).map(Some), str::to_string));
            hints.extend(first.map(|first| (definition.end, format!("FIRST {{{first}}}"))));
        }
        for &production in grammar.rule(head).iter().filter(|&&production| file.place(production).touches(visible)) {
            let selecting = sets
                .filter(|_| wanted.lookaheads)
                .map(|sets| speller.lookaheads(sets.selecting(production), str::to_string));
            hints.extend(selecting.map(|selecting| (file.place(production).end, format!("on {{{selecting}}}"))));
        }
    }
    hints.sort_by_key(|&(offset, _)| offset);
    hints
}

/// The summary, and the place above which it goes.
pub fn lens(reading: &Reading, slow: &SlowResults) -> Option<(Span, String)> {
    let (span, parts) = match reading {
        Reading::Grammar(file) => (file.rule_spans().next()?.1, grammar_summary(file, slow)),
        Reading::Automaton(file) => {
            automaton_summary(file, file.automaton().moves().len(), file.automaton().is_deterministic())?
        }
        Reading::Pushdown(file) => {
            automaton_summary(file.states(), file.pda().moves().len(), file.pda().is_deterministic())?
        }
        _ => return None,
    };
    Some((Span::new(span.start, span.start), parts.join(" · ")))
}

fn automaton_summary(file: &AutomatonFile, moves: usize, is_deterministic: bool) -> Option<(Span, Vec<String>)> {
    let kind = if is_deterministic { "deterministic" } else { "nondeterministic" };
    let parts = vec![count(file.automaton().states().len(), "state"), count(moves, "transition"), kind.into()];
    Some((file.line_spans().next()?.1, parts))
}

/// The user's own nonterminals, the terminals, and the user's own productions.
pub fn size(file: &GrammarFile) -> [String; 3] {
    let grammar = file.grammar();
    [
        count(own_nonterminals(file).count(), "nonterminal"),
        count(grammar.terminals().len(), "terminal"),
        count(own_nonterminals(file).map(|head| grammar.rule(head).len()).sum(), "production"),
    ]
}

fn grammar_summary(file: &GrammarFile, slow: &SlowResults) -> Vec<String> {
    let grammar = file.grammar();
    let mut parts = size(file).to_vec();
    if file.has_errors() {
        parts.push("syntax errors".into());
        return parts;
    }
    let verdict = slow.ambiguity.as_ref().map(|found| found.verdict);
    let lr = verdict.and_then(|verdict| {
        if let Verdict::Unambiguous(proof @ Proof::Lr(_)) = verdict { Some(proof.to_string()) } else { None }
    });
    let facts = [
        grammar.ll1_conflicts().ok().map(|conflicts| if conflicts.is_empty() { "LL(1)" } else { "not LL(1)" }),
        lr.as_deref().and_then(|proof| proof.rsplit(' ').next()),
        grammar.first_breaking(Form::Chomsky).is_none().then_some("CNF"),
        grammar.first_breaking(Form::Greibach).is_none().then_some("GNF"),
        grammar.regularity().map(|_| "regular"),
        match verdict {
            Some(Verdict::Unknown) => Some("ambiguity unknown"),
            Some(Verdict::Settled) => Some("settled by precedence"),
            _ if !slow.witnesses.is_empty() => Some("ambiguous"),
            _ => slow.verdict_name(),
        },
    ];
    parts.extend(facts.into_iter().flatten().map(String::from));
    parts
}
