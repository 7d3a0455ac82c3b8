//! The matched/unmatched rewrite of `S → α S | α S β S | γ S | atoms`.
//!
//! With α, β, γ and the atoms as opaque letters, both grammars derive the same words: any tree can be rearranged so
//! that each β belongs to the nearest open α. Substituting for the letters keeps that equality.

use super::{Alternative, Draft, Role};
use crate::grammar::{Grammar, Node, Nonterminal, Production, Symbol, Terminal, Witness};

pub(super) struct Pattern {
    head: Nonterminal,
    /// `α S`
    short: Production,
    /// `α S β S`
    long: Production,
}

impl Pattern {
    pub fn find(grammar: &Grammar, head: Nonterminal) -> Option<Self> {
        let rule = grammar.rule(head);
        let bodies = || rule.iter().map(|&production| (production, grammar.body(production)));
        let open_ended = || bodies().filter(|(_, body)| body.last() == Some(&head.into()));
        // Left recursion would let an open `if` hide inside a matched statement, and something must end the recursion.
        if bodies().any(|(_, body)| body.first() == Some(&head.into())) || open_ended().count() == rule.len() {
            return None;
        }
        open_ended().find_map(|(short, front)| {
            let (long, _) = open_ended().find(|(_, body)| body.len() > front.len() + 1 && body.starts_with(front))?;
            Some(Self { head, short, long })
        })
    }

    pub fn covers(&self, parting: &[Production]) -> bool {
        parting.contains(&self.short) && parting.contains(&self.long)
    }

    pub fn apply(&self, draft: &mut Draft) {
        let own = Symbol::from(self.head);
        let then_branch = draft.source.body(self.short).len() - 1;
        let matched = draft.add(Role::Matched, self.head, Vec::new());
        let unmatched = draft.add(Role::Unmatched, self.head, Vec::new());
        let (mut closed, mut open) = (Vec::new(), Vec::new());
        for mut alternative in draft.take_rule(self.head) {
            if alternative.origin == Some(self.short) {
                open.push(alternative);
            } else if let [front @ .., last] = &mut alternative.body[..]
                && *last == own
            {
                if alternative.origin == Some(self.long) {
                    front[then_branch] = matched.into();
                }
                closed.push(Alternative::new([&front[..], &[matched.into()]].concat()));
                open.push(Alternative::new([&front[..], &[unmatched.into()]].concat()));
            } else {
                closed.push(alternative);
            }
        }
        draft.set_rule(matched, closed);
        draft.set_rule(unmatched, open);
        draft.set_rule(self.head, vec![Alternative::new([matched.into()]), Alternative::new([unmatched.into()])]);
    }
}

/// The production that a parser could reduce and the token that it could shift, if the witness shows a dangling else.
///
/// This takes in more shapes than the rewrite does: the `if` may have a rule of its own, and so may its `else`.
pub(super) fn choice(grammar: &Grammar, witness: &Witness) -> Option<(Production, Terminal)> {
    let ([Some(Node::Branch(reduced)), Some(Node::Leaf(shifted))]
    | [Some(Node::Leaf(shifted)), Some(Node::Branch(reduced))]) = witness.choice(grammar)
    else {
        return None;
    };
    let (short, parting) = (grammar.body(reduced), witness.parting());
    let is_open = |body: &[Symbol]| matches!(body, [first, .., last @ Symbol::Nonterminal(_)] if first != last);
    let dangles = |body: &[Symbol]| match short {
        // `if c S else_part`, with `else_part → ε`.
        [] => {
            body.strip_suffix(&[grammar.head(reduced).into()]).is_some_and(|front| is_open(front) && parting.len() == 1)
        }
        _ => is_open(short) && body.len() > short.len() && body.starts_with(short),
    };
    parting.iter().any(|&long| dangles(grammar.body(long))).then_some((reduced, shifted.terminal()?))
}
