//! The two kinds of ambiguity that need no search: two derivations of ε, and cycles. Linear time.

use super::findings::Findings;
use crate::Budget;
use crate::grammar::{Grammar, Node, Production, Symbol, Tree};

pub(super) fn search(grammar: &Grammar, findings: &mut Findings, budget: &Budget) {
    let vanished = |symbol: Symbol| symbol.nonterminal().map_or(Node::Leaf(symbol), Node::Empty);
    let empty_tree = |production: Production| {
        let children = grammar.body(production).iter().copied().map(vanished);
        Tree::new(std::iter::once(Node::Branch(production)).chain(children).collect())
    };
    let mut heads: Vec<_> = grammar.nonterminals().filter(|&head| grammar.is_nullable(head)).collect();
    // The shortest must come before the findings fill up.
    heads.sort_by_key(|&head| grammar.contexts().distance(head));
    for head in heads {
        let mut empty = grammar.rule(head).iter().filter(|&&production| grammar.all_nullable(grammar.body(production)));
        if let (Some(&first), Some(&second), false) = (empty.next(), empty.next(), findings.is_full()) {
            findings.offer([empty_tree(first), empty_tree(second)], budget);
        }
    }
    for cycle in grammar.cycle_paths() {
        let head = grammar.head(cycle[0].0);
        // A cycle of nullable symbols has given two derivations of ε above.
        if !grammar.is_nullable(head) && !findings.is_full() {
            let direct = Tree::new(vec![Node::Leaf(head.into())]);
            let roundabout = direct.below(grammar, &cycle, vanished);
            findings.offer([direct, roundabout], budget);
        }
    }
}
