//! What is shown between the lines: inlay hints, and the lens with the file's summary.

use sentential_engine::grammar::{Form, LrClass, Proof, Verdict};
use sentential_engine::syntax::{AutomatonFile, GrammarFile, Reading, Span};

use crate::reading::{defined_nonterminals, has_errors, own_nonterminals};
use crate::slow::{SlowResults, verdict_name};
use crate::wording::{Speller, count};
use crate::{Document, Host, Label};

/// Annotations.
impl Document {
    /// The inlay hints that the settings ask for in a span, in the order of the text.
    pub fn hints(&self, visible: Span, host: &dyn Host) -> Vec<Label> {
        let Reading::Grammar(file) = self.reading() else { return Vec::new() };
        let (grammar, speller, wanted) = (file.grammar(), Speller { file }, host.settings().hints);
        let sets = if wanted.first || wanted.lookaheads { grammar.lookaheads().ok() } else { None };
        let mut hints = Vec::new();
        for head in defined_nonterminals(file) {
            let definition = file.definition(head);
            if definition.touches(visible) {
                if wanted.nullable && grammar.is_nullable(head) {
                    hints.push(Label::at(definition.end, "(nullable)".into()));
                }
                if wanted.first
                    && let Some(sets) = sets
                {
                    let first = speller.lookaheads(sets.first(head).map(Some), str::to_string);
                    hints.push(Label::at(definition.end, format!("FIRST {{{first}}}")));
                }
            }
            if wanted.lookaheads
                && let Some(sets) = sets
            {
                for &production in
                    grammar.rule(head).iter().filter(|&&production| file.place(production).touches(visible))
                {
                    let selecting = speller.lookaheads(sets.selecting(production), str::to_string);
                    hints.push(Label::at(file.place(production).end, format!("on {{{selecting}}}")));
                }
            }
        }
        hints.sort_by_key(|hint| hint.span);
        hints
    }

    /// The [`Self::lens`], and then "proved" at each `@equals` and `@subset-of` that is.
    pub fn lenses(&self) -> Vec<Label> {
        let marks = self.reading().directives().iter().filter_map(|directive| {
            let proved = self.slow.proved.iter().find(|proved| proved.is_of(directive))?;
            Some(Label { span: directive.span, text: proved.label.into() })
        });
        self.lens().into_iter().chain(marks).collect()
    }

    /// The file's summary in one line, at the place above which it goes.
    #[deny(clippy::wildcard_enum_match_arm)]
    pub fn lens(&self) -> Option<Label> {
        let (span, mut parts) = match self.reading() {
            Reading::Grammar(file) => {
                let (_, first_rule) = file.rule_spans().next()?;
                (first_rule, grammar_summary(file, &self.slow))
            }
            Reading::Automaton(file) => {
                automaton_summary(file, file.automaton().moves().len(), file.automaton().is_deterministic())?
            }
            Reading::Pushdown(file) => {
                let (span, mut parts) =
                    automaton_summary(file.states(), file.pda().moves().len(), file.pda().is_deterministic())?;
                parts.extend(regularity_name(&self.slow).map(String::from));
                (span, parts)
            }
            Reading::Unrestricted(_) | Reading::Nothing(_) => return None,
            _ => return None,
        };
        let assumptions = self.reading().assumptions().len();
        if assumptions > 0 && !has_errors(self.reading()) {
            parts.push(count(assumptions, "assumption"));
        }
        Some(Label::at(span.start, parts.join(" · ")))
    }
}

fn regularity_name(slow: &SlowResults) -> Option<&'static str> {
    slow.is_regular().map(|is_regular| if is_regular { "regular" } else { "not regular" })
}

fn automaton_summary(file: &AutomatonFile, moves: usize, is_deterministic: bool) -> Option<(Span, Vec<String>)> {
    let kind = if is_deterministic { "deterministic" } else { "nondeterministic" };
    let parts = vec![count(file.automaton().states().len(), "state"), count(moves, "transition"), kind.into()];
    let (_, first_line) = file.line_spans().next()?;
    Some((first_line, parts))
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
    // Whatever else could be said holds only for want of words.
    if !grammar.is_productive(grammar.start()) {
        parts.push("empty language".into());
        return parts;
    }
    let verdict = slow.ambiguity.as_ref().map(|found| found.verdict);
    let lr = if let Some(Verdict::Unambiguous(Proof::Lr(class))) = verdict { lr_name(class) } else { None };
    let facts = [
        grammar.ll1_conflicts().ok().map(|conflicts| if conflicts.is_empty() { "LL(1)" } else { "not LL(1)" }),
        lr,
        grammar.first_breaking(Form::Chomsky).is_none().then_some("CNF"),
        grammar.first_breaking(Form::Greibach).is_none().then_some("GNF"),
        if grammar.regularity().is_some() { Some("regular") } else { regularity_name(slow) },
        match verdict {
            Some(Verdict::Unknown) => Some("ambiguity unknown"),
            Some(Verdict::Settled) => Some("settled by precedence"),
            _ if !slow.witnesses.is_empty() => Some("ambiguous"),
            _ => verdict.map(verdict_name),
        },
    ];
    parts.extend(facts.into_iter().flatten().map(String::from));
    parts
}

#[deny(clippy::wildcard_enum_match_arm)]
fn lr_name(class: LrClass) -> Option<&'static str> {
    match class {
        LrClass::Lr0 => Some("LR(0)"),
        LrClass::Slr1 => Some("SLR(1)"),
        LrClass::Lalr1 => Some("LALR(1)"),
        LrClass::Lr1 => Some("LR(1)"),
        _ => None,
    }
}
