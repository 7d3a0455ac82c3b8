//! The doubts that only the whole grammar shows: names without a rule, and a first rule that is hardly the start.

use super::{GrammarFile, Usefulness};
use crate::grammar::Nonterminal;
use crate::syntax::assumption::listed;
use crate::syntax::{Assumption, AssumptionKind, Fix, text};

/// Each candidate for the start costs a walk through the grammar.
const MAX_CANDIDATES: usize = 16;
const START_NAMES: [&str; 9] = ["s", "start", "root", "program", "grammar", "syntax", "goal", "file", "document"];

impl GrammarFile {
    /// Those that are no problem of the reader's.
    pub(in crate::syntax) fn own_assumptions(&self) -> Vec<Assumption> {
        let mut assumptions = self.assumptions.clone();
        let undefined: Vec<Nonterminal> =
            self.grammar().nonterminals().filter(|&head| self.usefulness(head) == Usefulness::Undefined).collect();
        if let Some(&first) = undefined.first() {
            let names = listed(&undefined.iter().map(|&head| self.spelling(head)).collect::<Vec<_>>());
            let verbs = if undefined.len() == 1 { "has no rule, and is" } else { "have no rule, and are" };
            let text = format!("{names} {verbs} taken to derive nothing");
            assumptions.push(Assumption::new(AssumptionKind::Undefined, self.definition(first), text));
        }
        if let Some((likelier, _)) = self.likelier_start() {
            let start = self.grammar().start();
            let (first, other) = (self.spelling(start), self.spelling(likelier));
            let text = format!("the start symbol is the first head, `{first}`, although `{other}` reaches more rules");
            assumptions.push(Assumption::new(AssumptionKind::Guess, self.definition(start), text));
        }
        assumptions
    }

    /// The rule that reaches nearly all the others, with the fix that starts there, if the start symbol is one only for
    /// coming first and reaches little.
    pub fn likelier_start(&self) -> Option<(Nonterminal, Fix)> {
        let grammar = self.grammar();
        let is_own = |&head: &Nonterminal| self.expression(head).is_none() && !grammar.rule(head).is_empty();
        let heads: Vec<Nonterminal> = grammar.nonterminals().filter(is_own).collect();
        let is_chosen = self.start_span.is_some() || self.origin.is_start_given;
        if is_chosen || heads.iter().all(|&head| self.usefulness(head) == Usefulness::Useful) {
            return None;
        }
        let reach = |head: Nonterminal| {
            let mut reached = vec![false; grammar.nonterminals().len()];
            self.walk(head, &mut reached);
            heads.iter().filter(|head| reached[head.index()]).count()
        };
        // A head that opens a walk in both directions is reached by no rule that it does not reach itself.
        let roots = self.walk_all(self.walk_all(heads.iter().copied()).into_iter().rev());
        let (most, best) = roots.into_iter().take(MAX_CANDIDATES).map(|root| (reach(root), root)).max()?;
        let own = reach(grammar.start());
        let sounds_like_start =
            |head: Nonterminal| START_NAMES.iter().any(|name| grammar.name(head).eq_ignore_ascii_case(name));
        let reaches_little = 3 * own < 2 * most || sounds_like_start(best) && !sounds_like_start(grammar.start());
        if own >= most || !reaches_little || 4 * most < 3 * heads.len() {
            return None;
        }
        let name = self.spelling(best);
        // A tool that has declarations would not see a directive in a comment.
        let has_declarations = self.notation.spelling.token_declaration.is_some();
        let line = format!("{}start {name}", if has_declarations { '%' } else { '@' });
        let edit = if has_declarations { text::prepend_line(&self.text, &line) } else { self.pin(&line) };
        Some((best, Fix { title: format!("Add `{line}`"), edits: vec![edit] }))
    }

    /// Walks from each head that no earlier walk has reached, and returns those.
    fn walk_all(&self, heads: impl Iterator<Item = Nonterminal>) -> Vec<Nonterminal> {
        let (mut reached, mut roots) = (vec![false; self.grammar().nonterminals().len()], Vec::new());
        for head in heads {
            if !reached[head.index()] {
                self.walk(head, &mut reached);
                roots.push(head);
            }
        }
        roots
    }

    /// Marks all that the head mentions, at any depth. Dead alternatives count, since their author meant them too.
    fn walk(&self, head: Nonterminal, reached: &mut [bool]) {
        let grammar = self.grammar();
        let mut pending = vec![head];
        while let Some(head) = pending.pop() {
            if !std::mem::replace(&mut reached[head.index()], true) {
                let symbols = grammar.rule(head).iter().flat_map(|&production| grammar.body(production));
                pending.extend(symbols.filter_map(|symbol| symbol.nonterminal()));
            }
        }
    }
}
