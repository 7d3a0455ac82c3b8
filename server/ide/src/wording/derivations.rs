//! What a course shows of one word: its derivations, and a predictive parser's run.

use sentential_engine::grammar::{Lookahead, Lookaheads, Node, Production, Symbol, Terminal, Tree};

use serde::Serialize;

use super::{Speller, sequence};

/// A derivation is quadratic to print.
pub const MAX_STEPS: usize = 1000;

/// Which nonterminal of a form a derivation replaces next.
#[derive(Clone, Copy)]
pub enum Order {
    Leftmost,
    Rightmost,
}

fn leftmost(tree: &Tree) -> Vec<Production> {
    tree.nodes()
        .iter()
        .filter_map(|node| if let Node::Branch(production) = node { Some(*production) } else { None })
        .collect()
}

/// The sentential forms of the tree's derivation. After `limit` steps comes a count of the rest.
pub fn forms(speller: Speller, tree: &Tree, order: Order, limit: usize) -> Vec<String> {
    let grammar = speller.grammar();
    let steps = match order {
        Order::Leftmost => leftmost(tree),
        Order::Rightmost => tree.rightmost(grammar),
    };
    let mut form = vec![Symbol::from(grammar.start())];
    let mut shown = vec![speller.form(&form)];
    for &step in steps.iter().take(limit) {
        // A subtree that was left out stays in the form, so the place is found by the production's head.
        let is_head = |symbol: &Symbol| *symbol == grammar.head(step).into();
        let place = match order {
            Order::Leftmost => form.iter().position(is_head),
            Order::Rightmost => form.iter().rposition(is_head),
        };
        let Some(at) = place else { break };
        form.splice(at..=at, grammar.body(step).iter().copied());
        shown.push(speller.form(&form));
    }
    if steps.len() > limit {
        shown.push(format!("… ({} more steps)", steps.len() - limit));
    }
    shown
}

/// The stack and the rest of the input, and what an LL(1) parser does next.
#[derive(Debug, Serialize)]
pub struct ParserStep {
    pub stack: String,
    pub input: String,
    pub action: String,
}

/// The steps of an LL(1) parser. The grammar has no conflict.
pub fn predictive_run(speller: Speller, sets: &Lookaheads, word: &[Terminal]) -> Vec<ParserStep> {
    let grammar = speller.grammar();
    let mut stack = vec![Symbol::from(grammar.start())];
    let (mut input, mut rows) = (word, Vec::new());
    while rows.len() < MAX_STEPS {
        let next: Lookahead = input.first().copied();
        let shown_stack = speller.form(&stack.iter().rev().copied().collect::<Vec<_>>());
        let shown_input = sequence(input.iter().map(|&terminal| speller.letter(terminal)), speller.joiner());
        let selected = |head| {
            grammar
                .rule(head)
                .iter()
                .copied()
                .find(|&production| sets.selecting(production).any(|lookahead| lookahead == next))
        };
        let top = stack.pop();
        let (action, goes_on) = match (top, top.and_then(Symbol::nonterminal).and_then(selected)) {
            (None, _) if next.is_none() => ("accept".into(), false),
            (Some(Symbol::Terminal(top)), _) if next == Some(top) => {
                input = &input[1..];
                (format!("match {}", speller.letter(top)), true)
            }
            (_, Some(production)) => {
                stack.extend(grammar.body(production).iter().rev());
                (speller.production(production), true)
            }
            _ => ("error".into(), false),
        };
        rows.push(ParserStep { stack: shown_stack, input: shown_input, action });
        if !goes_on {
            return rows;
        }
    }
    rows.push(ParserStep {
        stack: "…".into(), input: "…".into(), action: format!("stopped after {MAX_STEPS} steps")
    });
    rows
}
